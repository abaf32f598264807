"""An excerpt may start in the middle of a table, where nothing says which table it is."""

import re
from collections.abc import Sequence

from .blocks import Line
from .lines import tidy
from .parts import BookPart
from .tables.rows import TableLine, read_row

UNTITLED = "untitled table"

_DASHED = re.compile(r"^-+ ?\d|^\d+ ?-+\s*[^\d\s]|\t- ?\d+$|\t\d+ ?-$")


def name_untitled(parts: list[BookPart]) -> list[BookPart]:
    """Join opening table lines to the table whose running head follows, if its numbers go on."""
    first, *others = parts
    rows = [] if first.is_table else _table_rows(first.lines)
    if not rows:
        return parts
    following = _numbered(others[0].lines) if others and others[0].is_table else []
    if (
        following
        and rows[-1].key < following[0].key
        and rows[-1].digits[0] == following[0].digits[0]
    ):
        return [BookPart(others[0].name, first.lines + others[0].lines), *others[1:]]
    return [BookPart(UNTITLED, first.lines), *others]


def _numbered(lines: Sequence[Line]) -> list[TableLine]:
    rows = (read_row(Line(line.number, tidy(line.text))) for line in lines)
    return [row for row in rows if row.sure]


def _table_rows(lines: Sequence[Line]) -> list[TableLine]:
    """Give the numbered lines, if most have a dash and some have other than three digits."""
    rows = _numbered(lines)
    dashed = [row for row in rows if _DASHED.search(row.text) and len(row.range.low) > 1]
    is_table = 2 * len(dashed) > len(rows) and any(len(row.range.low) != 3 for row in dashed)
    return rows if is_table else []
