"""The project's own tables: TSV whose first line names the table's kind and format version.

    # classmark-errata 1
    line    printed    corrected    reason

Later lines that start with `#` are comments. Cells are never quoted; `\\t`, `\\n` and `\\\\`
stand for a tab, a line feed and a backslash.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from classmark.errors import InputError, NotationError
from classmark.text.decode import read_lines

VERSION = 1
STAMP = re.compile(r"#\s*classmark-([a-z-]+) (\d{1,9})\s*$")

_T = TypeVar("_T")
_ESCAPES = {"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"}
_UNESCAPES = {escape: char for char, escape in _ESCAPES.items()}
_ESCAPE = re.compile(r"\\[\\tnr]")


class TableRow(dict[str, str]):
    """A row's cells by column. A column that the table lacks reads as empty."""

    path: Path
    line: int

    def __missing__(self, column: str) -> str:
        return ""

    def prefixed(self, prefix: str) -> dict[str, str]:
        """Give the filled cells whose column starts so, by the rest of the column's name."""
        names = (name for name, cell in self.items() if cell and name.startswith(prefix))
        return {name.removeprefix(prefix): self[name] for name in names}

    def error(self, cause: str) -> InputError:
        return InputError(self.path, cause, self.line)

    def parse(self, column: str, read: Callable[[str], _T]) -> _T:
        """Give a cell as `read` understands it; a refusal becomes an error that names this row."""
        try:
            return read(self[column])
        except (ValueError, NotationError) as error:
            raise self.error(f"column {column}: {error}") from None

    def integer(self, column: str) -> int:
        if not self[column].isdecimal() or len(self[column]) > 18:
            raise self.error(f"column {column}: {self[column]!r} is not a whole number")
        return int(self[column])


def items(cell: str) -> list[str]:
    """Split a cell that holds several values, with semicolons between them."""
    return [item.strip() for item in cell.split(";") if item.strip()]


def table_kind(path: Path) -> str:
    """Give the kind that a table's first line declares."""
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        stamp = STAMP.match(file.readline())
    if not stamp:
        raise InputError(path, "the first line must name the table: '# classmark-KIND 1'", 1)
    return stamp[1]


def check_stamp(path: Path, first_line: str, kind: str) -> None:
    """Refuse a table whose first line names another kind, or a later version."""
    if stamp := STAMP.match(first_line):
        if stamp[1] != kind:
            raise InputError(path, f"this is a table of {stamp[1]}, not of {kind}", 1)
        if int(stamp[2]) > VERSION:
            raise InputError(path, f"format version {stamp[2]} needs a newer Classmark", 1)


def unescape_cell(cell: str) -> str:
    return _ESCAPE.sub(lambda escape: _UNESCAPES[escape[0]], cell)


def read_table(path: Path, kind: str, required: Sequence[str] = ()) -> Iterator[TableRow]:
    """Read the rows of a table of this kind. One with no first-line stamp is read as version 1."""
    lines = read_lines(path, None)
    check_stamp(path, lines[0], kind)
    header: list[str] = []
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.startswith("#"):
            continue
        cells = line.split("\t")
        if not header:
            header = [cell.strip().lower() for cell in cells]
            if missing := [column for column in required if column not in header]:
                cause = f"the tab-separated header has no column {', '.join(missing)}"
                raise InputError(path, cause, number)
            continue
        if "\\" in line:
            cells = [unescape_cell(cell) for cell in cells]
        row = TableRow(zip(header, cells, strict=False))
        row.path, row.line = path, number
        if any(cells[len(header) :]):
            raise row.error(f"the row has {len(cells)} cells, and the header {len(header)}")
        if empty := [column for column in required if not row[column]]:
            raise row.error(f"column {', '.join(empty)} is empty")
        yield row


def format_table(kind: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    escapes = str.maketrans(_ESCAPES)
    lines = [f"# classmark-{kind} {VERSION}", "\t".join(columns)]
    lines += ("\t".join(str(cell).translate(escapes) for cell in row).rstrip("\t") for row in rows)
    return "\n".join(lines) + "\n"
