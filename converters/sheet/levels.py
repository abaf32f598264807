"""The hierarchy that a sheet's layout states: a column of levels, or a column for each level."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from classmark.notation import plain
from classmark.text.cells import Cell, SheetRow
from classmark.text.clean import clean

from .headers import Header
from .table import BROADER, HEADING, NOTATION, TOP, FilledRow, Table

_LEVEL = re.compile(r"[^\d-]{0,12}(\d{1,3})(?:[.,]0+)?")
#: So many of the rows must fit for a layout to be meant.
_MOST = 0.8
_MOST_COLUMNS = 12

#: The headings from the top class down to a row's own.
HeadingPath = tuple[str, ...]


def heading_columns(rows: Sequence[SheetRow], candidates: set[int]) -> list[int]:
    """Find the longest run of columns in which a row names its broader classes and then itself."""
    for length in range(_MOST_COLUMNS, 1, -1):
        for start in sorted(candidates):
            run = list(range(start, start + length))
            if candidates.issuperset(run) and _are_levels(rows, run):
                return run
    return []


def _are_levels(rows: Sequence[SheetRow], columns: Sequence[int]) -> bool:
    """Tell whether each column is the last for rows whose broader class has a row too."""
    if not any(_is_above(row, columns) for row in rows):
        return False
    paths = _heading_paths(rows, columns)
    listed = set(paths)
    if paths.count(()) > (1 - _MOST) * len(paths) or len(listed) < _MOST * len(paths):
        return False
    for depth in range(2, len(columns) + 1):
        found = [path[:-1] in listed for path in paths if len(path) == depth]
        if not found or sum(found) < _MOST * len(found):
            return False
    return True


def _is_above(row: SheetRow, columns: Sequence[int]) -> bool:
    return bool(row.cell(columns[0]).text) and not any(row.cell(at).text for at in columns[1:])


def place_by_headings(
    records: list[FilledRow], rows: list[SheetRow], levels: list[int], header: Header
) -> None:
    """Give each record the heading and the broader class that the columns of levels say."""
    by_number = {row.number: row for row in rows}
    paths = _heading_paths([by_number[record.row] for record in records], levels)
    is_heading = any(header.columns.get(at) == HEADING for at in levels)
    for record, path, parent in zip(records, paths, _parents_by_path(paths), strict=True):
        if path and is_heading:
            record.cells[HEADING] = by_number[record.row].cell(levels[len(path) - 1])
        if path and "broader" not in header.roles():
            above = Cell(TOP) if parent is None else records[parent].cells.get(NOTATION)
            record.cells[BROADER] = above or Cell(TOP)


def _heading_paths(rows: Sequence[SheetRow], columns: Sequence[int]) -> list[HeadingPath]:
    """Give each row's headings. An empty cell to the left of its own repeats the one above."""
    paths = []
    above: HeadingPath = ()
    for row in rows:
        texts = [row.cell(at).text for at in columns]
        while texts and not texts[-1]:
            texts.pop()
        path = tuple(text or "".join(above[at : at + 1]) for at, text in enumerate(texts))
        paths.append(path)
        above = path or above
    return paths


def _parents_by_path(paths: Sequence[HeadingPath]) -> list[int | None]:
    """Give the index of each row's broader row: the last before it with that path, or a later."""
    rows = {path: index for index, path in reversed(list(enumerate(paths)))}
    parents = []
    for index, path in enumerate(paths):
        starts = (path[:depth] for depth in range(len(path) - 1, 0, -1))
        parents.append(next((rows[start] for start in starts if start in rows), None))
        rows[path] = index
    return parents


def parents_by_level(
    table: Table, records: Mapping[str, FilledRow], by_notation: dict[str, str], overrule: bool
) -> dict[str, str]:
    """Give each class its parent by the column of levels, or nothing if that cannot be used.

    Where the notation agrees with the levels, the order of the rows does not count.
    overrule: the levels count for more than the notation, as they do unless it is Dewey's or such.
    """
    levels = {}
    for number, record in records.items():
        found = _LEVEL.fullmatch(clean(record.text("level")))
        if not found:
            cause = f"{record.text('level')[:40]!r} is no number"
            table.doubt(record, f"the column of levels was not read: {cause}")
            return {}
        levels[number] = int(found[1])
    top, first = min(levels.values()), next(iter(records.values()))
    by_start = _parents_by_start(levels)
    for parents in (by_notation, by_start):
        if all(levels.get(parents[n], top - 1) == level - 1 for n, level in levels.items()):
            return parents
    if not overrule:
        table.doubt(first, "the levels differ from the notation's, and were not read")
        return {}
    if _is_outline(list(levels.values())):
        return _parents_by_order(levels)
    cause = "the rows are not in the order of their hierarchy"
    table.doubt(first, f"{cause}, so a class was placed only under a start of its notation")
    return by_start


def _parents_by_order(levels: Mapping[str, int]) -> dict[str, str]:
    """Give each class the nearest one before it that is at a higher level, or nothing."""
    parents = {}
    open_classes: list[str] = []
    for number, level in levels.items():
        while open_classes and levels[open_classes[-1]] >= level:
            open_classes.pop()
        parents[number] = open_classes[-1] if open_classes else ""
        open_classes.append(number)
    return parents


def _is_outline(levels: Sequence[int]) -> bool:
    """Tell whether rows at these levels stand under their broader classes, or were sorted."""
    is_by_level = list(levels) == sorted(levels) and any(
        levels.count(level) > 2 for level in set(levels) - {levels[-1]}
    )
    leaps = sum(below > above + 1 for above, below in pairwise(levels))
    descents = sum(below > above for above, below in pairwise(levels))
    return levels[0] == min(levels) and not is_by_level and leaps <= max(1, (1 - _MOST) * descents)


def _parents_by_start(levels: Mapping[str, int]) -> dict[str, str]:
    """Give each class the longest listed start of its notation at a higher level, or nothing."""
    parents = {}
    for number, level in levels.items():
        starts = plain.stems(number[:-1])
        parents[number] = next((s for s in starts if levels.get(s, level) < level), "")
    return parents
