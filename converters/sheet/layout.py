"""Finding the table in a sheet: its header, its rows, and what stands around it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from classmark.conversion import Job
from classmark.errata import apply_errata
from classmark.errors import InputError, UsageError
from classmark.model import Repair
from classmark.text.cells import Cell, Sheet, SheetRow
from classmark.text.clean import clean
from classmark.text.sheets import ROWS_ABOVE_HEADER, choose_sheets, read_sheets

from ..options import check_options
from .headers import Header, is_role, language_named, read_header
from .levels import heading_columns, place_by_headings
from .systems import are_area_codes
from .table import HEADING, NOTATION, SCHEME_MARK, FilledRow, Setting, Table

_OPTIONS = {"system": (), "sheet": (), "bad-records": ("stop", "skip"), "column:NAME": ()}
_SETTING = re.compile(rf"{SCHEME_MARK} ([^:]+):(.*)", re.DOTALL)
_CODE = re.compile(r"\S*\d")
_CELL_END = "\x1f"


def read_table(job: Job) -> Table:
    """Read every sheet that has a header. Only a file with no header at all is read without one."""
    sheets = read_sheets(job.path, job.encoding)
    sheets = choose_sheets(job.path, sheets, job.options.get("sheet", ""))
    table = Table(job, len(sheets) > 1, repairs=_correct(job, sheets))
    sheets = [_take_settings(table, sheet) for sheet in sheets]
    sheets = [sheet for sheet in sheets if sheet.rows]
    given = _explained_columns(job)
    found = [(sheet, _find_header(sheet.rows, given)) for sheet in sheets]
    if sheets and not any(header for _, header in found):
        _read_without_header(table, max(sheets, key=lambda sheet: len(sheet.rows)))
    for sheet, header in found:
        if header:
            _read_sheet(table, sheet, *header)
        elif all(record.sheet != sheet.name for record in table.records):
            first = FilledRow(sheet.name, sheet.rows[0].number, {})
            table.doubt(first, "the sheet has no notation column, and was not read")
    if not table.errors and all(row.text("notation") == SCHEME_MARK for row in table.records):
        raise InputError(job.path, "there is a header, but no class below it")
    return table


def _explained_columns(job: Job) -> dict[str, str]:
    given, others = {}, {}
    for key, value in job.options.items():
        name = key.removeprefix("column:")
        if name == key:
            others[key] = value
        elif is_role(value):
            given[name] = value
        else:
            raise UsageError(f"column {name}: {value!r} is no role such as notation or heading@en")
    check_options(replace(job, options=others), "table", _OPTIONS)
    return given


def _correct(job: Job, sheets: Sequence[Sheet]) -> list[Repair]:
    """Apply the errata, whose line is a row. A corrected cell is text."""
    lines = {erratum.line for erratum in job.errata}
    rows = [row for sheet in sheets for row in sheet.rows if row.number in lines]
    printed = [""] * max((row.number for row in rows), default=0)
    for row in rows:
        printed[row.number - 1] += "".join(clean(cell.text) + _CELL_END for cell in row.cells)
    repairs = apply_errata(printed, job.errata, job.name)
    corrected = {row.number: iter(printed[row.number - 1].split(_CELL_END)) for row in rows}
    for row in rows:
        texts = zip(row.cells, corrected[row.number], strict=False)
        row.cells[:] = [cell if clean(cell.text) == text else Cell(text) for cell, text in texts]
    return repairs


def _find_header(
    rows: list[SheetRow], given: dict[str, str]
) -> tuple[int, list[str], Header] | None:
    """Find the last row of the header, the names in it, and what they mean.

    A row in which only the notation's name is known may be a title, so it is the last resort.
    """
    last_resort = None
    is_wide = any(len(row.filled()) > 1 for row in rows)
    for index, row in enumerate(rows[:ROWS_ABOVE_HEADER]):
        names = row.texts()
        if row.is_comment() or (is_wide and len(row.filled()) < 2):
            continue
        header = read_header(names, given)
        if "notation" not in header.roles():
            continue
        below = rows[index + 1].texts() if index + 1 < len(rows) else []
        if is_wide and any(below) and all(language_named(name) for name in below if name):
            names = _with_languages(names, below)
            return index + 1, names, read_header(names, given)
        if len(header.columns) > 1:
            return index, names, header
        if given or len(row.filled()) > 2 or not _has_digit(row):
            last_resort = last_resort or (index, names, header)
    return last_resort


def _with_languages(names: list[str], languages: list[str]) -> list[str]:
    """Join a header of two rows: one name, in merged cells, over a column for each language."""
    names, above = names + [""] * (len(languages) - len(names)), ""
    for position, language in enumerate(languages):
        above = names[position] or above
        if language:
            names[position] = f"{above}@{language_named(language)}"
    return names


def _read_sheet(table: Table, sheet: Sheet, last: int, names: list[str], header: Header) -> None:
    top, below = FilledRow(sheet.name, sheet.rows[last].number, {}), sheet.rows[last + 1 :]
    repeated = sheet.rows[last].texts()
    rows = [row for row in below if row.texts() != repeated and not _is_aside(row)]
    used = {at for row in rows if not row.is_comment() for at in row.filled()}
    unread = [at for at, name in enumerate(names) if name and at not in header.columns]
    headed = [at for at, column in header.columns.items() if column == HEADING]
    if levels := heading_columns(rows, used.intersection([*unread, *headed])):
        listed = ", ".join(repr(names[at]) for at in levels)
        table.doubt(top, f"the columns {listed} were read as the headings of each level")
        unread = [at for at in unread if at not in levels]
        if not set(levels) & set(headed) and "heading" not in header.roles():
            header.columns[levels[0]] = HEADING
    elif unread and header.roles() <= {"notation", "level", "broader"}:
        best = max(unread, key=lambda at: _variety(rows, at))
        header.columns[best] = HEADING
        unread.remove(best)
        table.doubt(top, f"the column {names[best]!r} was taken for the headings")
    for at in sorted(used.intersection(unread)):
        table.doubt(top, f"the column {names[at]!r} was not read: its name gives it no free role")
    named = {at for at, name in enumerate(names) if name}
    if nameless := sorted(at + 1 for at in used - named if at < max(named)):
        table.doubt(top, f"column {', '.join(map(str, nameless))} has no name, and was not read")
    if not table.header.columns:
        table.header = header
    records = list(_records(table, sheet.name, rows, header, max(named)))
    if levels:
        place_by_headings(records, rows, levels, header)
    table.records += (record for record in records if record.cells)


def _variety(rows: Sequence[SheetRow], at: int) -> int:
    """Count the different texts in a column, as headings have most. Codes count for less."""
    texts = {row.cell(at).text for row in rows} - {""}
    return sum(1 if _CODE.match(text) else 2 for text in texts)


def _read_without_header(table: Table, sheet: Sheet) -> None:
    """Read two columns, one of them of numbers, which need no names."""
    rows = [row for row in sheet.rows if not row.is_comment()]
    while len(rows) > 1 and len(rows[0].filled()) == 1 and not _has_digit(rows[0]):
        del rows[0]
    positions = sorted({at for row in rows for at in row.filled()})
    numbered = [at for at in positions if _CODE.match(rows[0].cell(at).text)]
    numbered += (at for at in positions if are_area_codes([row.cell(at).text for row in rows]))
    if len(positions) != 2 or not numbered:
        cause = (
            "no row names a notation column: call it notation, number or code (or رقم التصنيف, "
            "notação), or give its name as the option column:NAME=notation"
        )
        raise InputError(table.job.path, cause, sheet.rows[0].number)
    table.header = Header({at: NOTATION if at == numbered[0] else HEADING for at in positions})
    table.records += _records(table, sheet.name, rows, table.header, positions[-1])
    message = f"there is no header, so column {numbered[0] + 1} was taken for the notation"
    table.doubt(table.records[0], message)


def _records(
    table: Table, sheet: str, rows: list[SheetRow], header: Header, last: int
) -> Iterator[FilledRow]:
    for row in rows:
        cells = {column: row.cell(at) for at, column in header.columns.items() if row.cell(at).text}
        record = FilledRow(sheet, row.number, cells)
        if beyond := [row.cells[at].text for at in row.filled() if at > last]:
            cause = f"{beyond[0][:40]!r} stands beyond the last named column"
            if sheet:
                table.doubt(record, f"{cause}, and was not read")
            else:
                table.refuse(record, f"{cause}; put a cell that holds the separator in quotes")
                continue
        yield record


def _take_settings(table: Table, sheet: Sheet) -> Sheet:
    """Give the sheet less the rows that describe the scheme, wherever sorting has put them."""
    rest = []
    for row in sheet.rows:
        marked = (cell.text for cell in row.cells if cell.text.startswith(SCHEME_MARK))
        if setting := _SETTING.fullmatch(next(marked, "")):
            record = FilledRow(sheet.name, row.number, {})
            table.settings.append(Setting(setting[1].strip(), setting[2].strip(), record))
        else:
            rest.append(row)
    return Sheet(sheet.name, rest)


def _is_aside(row: SheetRow) -> bool:
    return row.is_comment() and len(row.filled()) == 1  # one with more cells may be a class


def _has_digit(row: SheetRow) -> bool:
    return any(_CODE.match(cell.text) for cell in row.cells)
