"""Each class's broader classes: as the sheet states them, or as its levels or notation imply."""

import re
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from classmark import notation
from classmark.errors import NotationError
from classmark.hierarchy import inferred_parents
from classmark.model import Entry, Scheme
from classmark.notation import counted
from classmark.text.cells import Cell, CellKind

from . import levels, nesting
from .headers import Column
from .numbers import Numbered, is_summary, read_notation
from .rows import RowReader
from .table import NOTATION, TOP, FilledRow, Table

MAX_DEPTH = 100

_FIELDS = {"broader": "broader", "replaced by": "replaced_by"}
_MAX_SUGGESTIONS = 20


def link_rows(
    reader: RowReader, rows: Sequence[Numbered], entries: dict[str, Entry], given: str
) -> None:
    """Set each entry's broader and replacing classes, as far as the notation does not give them.

    given: the system that the user or the sheet names. With none, plain notation may turn out to
        be counted, or to have spans.
    """
    table, info = reader.table, reader.info
    records = {row.notation: row.record for row in reversed(rows)}
    is_stated = _link_stated(reader, rows, entries)
    is_free = info.system == "plain"
    is_typed_whole = not (reader.is_export or table.job.options.get("part"))
    if is_free:
        info.system = given or nesting.system_of(entries)
    scheme = Scheme(info, entries)
    has_levels = any(record.text("level") for record in records.values())
    if has_levels and not (reader.is_export or is_stated):
        in_order = {number: records[number] for number in entries}
        overrule = is_free or not given
        parents = levels.parents_by_level(table, in_order, _nearest(info.system, entries), overrule)
        _place(entries, parents)
        is_stated = bool(parents)
    if info.system == "counted" and not given and any(map(_cuts_a_count, entries.values())):
        info.system = "plain"
    if is_free and is_typed_whole:
        if is_stated:
            for entry in entries.values():
                entry.is_top = not entry.broader
        elif info.system == "plain":
            _place(entries, _plain_parents(entries))
    if any(entry.broader or len(entry.notation) > MAX_DEPTH // 2 for entry in entries.values()):
        _check_depth(table, records, scheme)
    if is_typed_whole and _is_flat(scheme) and not any(row.record.text("broader") for row in rows):
        message = "no hierarchy was found; to give one, add a column broader or level"
        table.doubt(rows[0].record, message)


def _link_stated(reader: RowReader, rows: Sequence[Numbered], entries: dict[str, Entry]) -> bool:
    """Read the columns broader and replaced by, and tell whether any class has a parent so."""
    system = reader.info.system
    finder = _Finder(reader.table, rows, entries, system)
    for record, number, _, _ in rows:
        entry = entries[number]
        entry.is_top = entry.is_top or record.text("broader") == TOP
        for role, name in _FIELDS.items():
            if record.text(role) not in ("", TOP):
                listed = getattr(entry, name)
                for item in reader.items(record.cells[Column(role)]):
                    if is_summary(item, system) and read_notation(item, system) == number:
                        continue  # 630 is not under 63x, which is read as the same class
                    listed.append(finder.find(record, role, item))
                listed[:] = dict.fromkeys(filter(None, listed))
    return any(entry.broader for entry in entries.values())


def _cuts_a_count(entry: Entry) -> bool:
    """Tell whether a class stands as 12 under 1, which shows that its digits are no count."""
    starts = (above for above in entry.broader if entry.notation.startswith(above))
    return any(not counted.contains(start, entry.notation) for start in starts)


def _plain_parents(entries: Mapping[str, Entry]) -> dict[str, str]:
    """Give the parents that are not simply the longest listed start of each notation."""
    if nesting.are_spans(entries):
        return _nearest("spans", entries)
    implied = nesting.implied_parents(entries)
    if not implied and nesting.are_counted(entries):
        return _nearest("counted", entries)
    return implied


def _nearest(system: str, entries: Mapping[str, Entry]) -> dict[str, str]:
    return {number: "".join(above) for number, above in inferred_parents(system, entries).items()}


def _place(entries: Mapping[str, Entry], parents: Mapping[str, str]) -> None:
    for number, parent in parents.items():
        entry = entries[number]
        entry.is_top = entry.is_top or not parent
        entry.broader = [] if entry.is_top else [parent]


def _is_flat(scheme: Scheme) -> bool:
    entries = scheme.entries
    if len(entries) < 3 or any(entry.broader for entry in entries.values()):
        return False
    system = notation.system(scheme.info.system)

    def nests(numbers: Iterable[str]) -> bool:
        pairs = pairwise(numbers)
        return any(system.contains(one, two) and not entries[two].is_top for one, two in pairs)

    return not (nests(entries) or nests(sorted(entries, key=system.sort_key)))


class _Finder:
    """Finds the class that a cell names: by notation, heading or IRI, or by its quantity."""

    def __init__(
        self, table: Table, rows: Sequence[Numbered], entries: Mapping[str, Entry], system: str
    ) -> None:
        self.table, self.entries, self.system = table, entries, system
        #: A spreadsheet that left these as they were typed would have left them so in any column.
        self.intact = {
            row.notation
            for row in rows
            if row.record.cells[NOTATION] == Cell(row.notation, CellKind.UNTYPED)
        }
        #: Other files list more of the scheme, so a number that this one lacks is no fault yet.
        self.is_part = bool(table.job.options.get("part"))

    @cached_property
    def names(self) -> dict[str, set[str]]:
        names: dict[str, set[str]] = {}
        for number, entry in self.entries.items():
            for name in (*entry.headings.values(), entry.iri, _as_quantity(number)):
                names.setdefault(name, set()).add(number)
        return names

    def find(self, record: FilledRow, role: str, cell: Cell) -> str:
        named = self.names.get(cell.text, set())
        try:
            number = read_notation(cell, self.system)
        except NotationError as error:
            if len(named) != 1:
                self.table.refuse(record, f"column {role}: {error}")
                return ""
            return min(named)
        others = ", ".join(sorted(named - {number} - self.intact))
        if others and number in named and cell.kind is not CellKind.TEXT:
            self.table.doubt(record, f"column {role}: {number} may have been typed as {others}")
        if number in self.entries or self.is_part:
            return number
        if len(named) == 1:
            return min(named)
        self.table.refuse(record, f"column {role}: no row has {number}{self._nearest(number)}")
        return ""

    def _nearest(self, number: str) -> str:
        is_early = len(self.table.errors) < _MAX_SUGGESTIONS  # each one reads every notation
        near = get_close_matches(number, self.entries, 1) if is_early else []
        return f"; did you mean {near[0]}?" if near else ""


def _as_quantity(number: str) -> str:
    """Give what a spreadsheet makes of a notation: 4 of 004, and 1.1 of 1.10."""
    found = re.fullmatch(r"0*(\d+)(?:(\.\d*[1-9])0*|\.0+)?", number)
    return found[1] + (found[2] or "") if found else ""


def _check_depth(table: Table, records: Mapping[str, FilledRow], scheme: Scheme) -> None:
    """Refuse each circle of broader classes, and a hierarchy deeper than any real one."""
    above = inferred_parents(scheme.info.system, scheme.entries)
    for number, entry in scheme.entries.items():
        if entry.broader or entry.is_top:
            above[number] = [up for up in entry.broader if up in records]
    depths: dict[str, int] = {}
    for _ in range(_MAX_SUGGESTIONS):
        try:
            order = list(TopologicalSorter(above).static_order())
        except CycleError as error:
            circle = error.args[1][::-1]
            path = " under ".join(circle[:10]) + (" ..." if len(circle) > 10 else "")
            table.refuse(records[circle[0]], f"the broader classes run in a circle: {path}")
            above[circle[0]] = []
            continue
        for number in order:
            depths[number] = 1 + max((depths[up] for up in above[number]), default=0)
            if depths[number] > MAX_DEPTH:
                table.refuse(records[number], f"the class is more than {MAX_DEPTH} levels deep")
                break
        return
