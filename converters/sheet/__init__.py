"""A scheme in a spreadsheet: a row for each class, with a notation and a heading at the least.

Options: `system`; `sheet`, to read only the one of that name; `column:NAME`, the role of a column
whose name is not understood; `part`, where other files list more of the scheme; and
`bad-records=skip`, to list the rows that are refused and convert the rest.
"""

from dataclasses import replace

from classmark.conversion import Conversion, Doubt, Job
from classmark.model import SchemeInfo, Source
from classmark.notation import FREE_SYSTEMS
from classmark.rdf.iris import id_from
from classmark.text.clean import fold

from .description import read_description
from .entries import read_entries
from .languages import doubt_lost_letters, language_of_headings, language_of_notes
from .layout import read_table
from .numbers import read_numbers
from .rows import RowReader
from .systems import guess_system
from .table import NOTATION, SCHEME_MARK, FilledRow, Table
from .tree import link_rows


def convert(job: Job) -> Conversion:
    table = read_table(job)
    while True:
        attempt = replace(table, errors=[*table.errors], doubts=[*table.doubts], refused=set())
        facts = _read(attempt)
        if not attempt.errors or job.options.get("bad-records") != "skip":
            attempt.raise_errors()
            return facts
        table = _without_refused(table, attempt)


def _without_refused(table: Table, attempt: Table) -> Table:
    """Turn errors into doubts, and leave their rows out. A row that needs one goes next time."""
    kept = [row for row in table.records if (row.sheet, row.row) not in attempt.refused]
    is_stuck = len(kept) == len(table.records) and not table.errors
    if is_stuck or all(row.text("notation") in ("", SCHEME_MARK) for row in kept):
        attempt.raise_errors()
    skipped = [Doubt(error.line or 0, f"left out: {error.cause}") for error in attempt.errors]
    return replace(table, records=kept, errors=[], doubts=table.doubts + skipped)


def _read(table: Table) -> Conversion:
    job = table.job
    id = id_from(fold(job.path.stem)) or "scheme"
    facts = Conversion(SchemeInfo(id, "", ""), [], doubts=table.doubts)
    info, described = facts.info, read_description(table, facts)
    records = _class_records(table)
    info.id = job.scheme or info.id
    is_export = "format" in described
    # An export's notes leave out the language that it names, whatever the scheme's is to be.
    lang = info.lang if is_export else language_of_headings(table, job.lang or info.lang)
    info.lang = job.lang or lang
    given, hint = job.options.get("system") or info.system or table.header.system, ""
    info.system = "plain" if given in FREE_SYSTEMS else given  # their numbers are read alike
    if not info.system:
        info.system = guess_system(table, records)
        hint = f" (most rows are {info.system}; if the scheme is not, name its system)"

    if not (is_export or job.lang or "lang" in described):
        lang = language_of_notes(table, lang)
    reader = RowReader(table, info, lang, is_export)
    rows = read_numbers(table, records, info.system, hint)
    entries = read_entries(reader, rows)
    link_rows(reader, rows, entries, given)
    _read_own_row(reader, facts)
    doubt_lost_letters(table)
    facts.entries = list(entries.values())
    facts.attach_repairs(table.repairs)
    return facts


def _class_records(table: Table) -> list[FilledRow]:
    for record in table.records:
        if NOTATION not in record.cells:
            first = next(iter(record.cells.values())).text
            table.refuse(record, f"the row with {first[:40]!r} has no notation")
    return [record for record in table.records if record.text("notation") not in ("", SCHEME_MARK)]


def _read_own_row(reader: RowReader, facts: Conversion) -> None:
    """Read the scheme's titles, IRI, notes and rules, which stand in a row like a class's."""
    general = facts.general
    for record in reader.table.records:
        if record.text("notation") == SCHEME_MARK:
            reader.read(general, record)
    facts.info.titles, facts.info.iri = general.headings, general.iri
    general.headings, general.iri, general.source = {}, "", Source()
