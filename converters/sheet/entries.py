"""The rows as entries. A class may have several rows."""

import re
from collections.abc import Sequence

from classmark.model import Entry, Text
from classmark.text.cells import CellKind

from .headers import Column
from .numbers import Numbered, is_summary
from .rows import LISTS, RowReader
from .table import NOTATION, FilledRow, Table


def read_entries(reader: RowReader, rows: Sequence[Numbered]) -> dict[str, Entry]:
    """Make the entries. A later row with the same notation may add, but not contradict."""
    table = reader.table
    entries: dict[str, Entry] = {}
    firsts: dict[str, FilledRow] = {}
    iris: dict[str, str] = {}
    system, joined = reader.info.system, set()
    own = {row.notation for row in rows if not is_summary(row.record.cells[NOTATION], system)}
    for record, number, status, repair in rows:
        entry = entries.setdefault(number, Entry(number, status=status))
        if is_summary(record.cells[NOTATION], system) and (number in own or number in firsts):
            _join_summary(reader, entry, record)
            joined.add(number)
            continue
        first = firsts.setdefault(number, record)
        added = record if first is record else _additions(table, first, record, number)
        if not added:
            continue
        reader.read(entry, added)
        entry.repairs += [repair] if repair else []
        if entry.iri and iris.setdefault(entry.iri, number) != number:
            table.refuse(record, f"{iris[entry.iri]} has the IRI {entry.iri} too")
    for number, entry in entries.items():
        if number in joined:
            labels = dict.fromkeys(entry.alt_labels)
            entry.alt_labels = [own for own in labels if own.value != entry.heading(own.lang)]
        if not entry.headings and not firsts[number].text("source file"):
            table.doubt(firsts[number], f"{number} has no heading")
    return entries


def _join_summary(reader: RowReader, entry: Entry, record: FilledRow) -> None:
    """Add the row of `63x` to the class 630, which has a row and a heading of its own."""
    summary = Entry(entry.notation)
    reader.read(summary, record)
    entry.alt_labels += (Text(text, lang) for lang, text in summary.headings.items())
    rest = {column: cell for column, cell in record.cells.items() if column.role.startswith(LISTS)}
    source = entry.source
    reader.read(entry, record._replace(cells=rest))
    entry.source = source
    message = f"{record.text('notation')} was read as {entry.notation}, which has a row of its own"
    reader.table.doubt(record, f"{message}; this heading became an alternative label")


def _additions(table: Table, first: FilledRow, later: FilledRow, number: str) -> FilledRow | None:
    """Give what a later row says of a class that the first did not."""
    if first.text("language") != later.text("language"):
        return later
    place = f"row {first.row}" + (f" of {first.sheet!r}" if first.sheet != later.sheet else "")
    said = {column: cell.text for column, cell in first.cells.items()}
    new = {column for column, cell in later.cells.items() if said.get(column) != cell.text}
    new -= {NOTATION}
    if not new:
        table.doubt(later, f"{number} repeats {place}")
        return None
    if all(column not in said or column.role.startswith(LISTS) for column in new):
        kept = new | {Column("source file"), Column("language")}
        return later._replace(cells={c: cell for c, cell in later.cells.items() if c in kept})
    cause = f"{number} is also on {place}"
    kinds = {record.cells[NOTATION].kind for record in (first, later)}
    if kinds != {CellKind.TEXT} and re.fullmatch(r"\d+\.\d+", number):
        cause += f"; if a spreadsheet made it of {number}0, type that again as text"
    elif kinds != {CellKind.TEXT} and re.fullmatch(r"[1-9]\d?", number):
        cause += "; if a spreadsheet dropped its first zeros, type it again as text"
    table.refuse(later, cause)
    return None
