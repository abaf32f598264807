"""Finding a shelf list's header, and its column of numbers."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from classmark.errors import InputError
from classmark.text.cells import Cell, SheetRow
from classmark.text.clean import phrase, words
from classmark.text.sheets import ROWS_ABOVE_HEADER, choose_sheets, parse_sheets, sheet_words


class NumberColumn(NamedTuple):
    """Where the numbers are. `name` is a heading, or a position from 1.

    by_position: `name` is a position, even if a heading is that very number.
    """

    path: Path
    name: str = ""
    sheet: str = ""
    has_header: bool = True
    encoding: str = ""
    by_position: bool = False


class ShelfList(NamedTuple):
    """All of a sheet's rows. `header` has the number 0 where there is none."""

    rows: list[SheetRow]
    header: SheetRow
    position: int
    remarks: list[InputError]


def read_shelf_list(
    column: NumberColumn, data: bytes, system: str, is_number: Callable[[Cell], bool]
) -> ShelfList:
    """Read the content of `column.path`, and say what was assumed of it."""
    sheets = parse_sheets(column.path, data, column.encoding)
    sheets = choose_sheets(column.path, sheets, column.sheet)
    if len(sheets) == 1:
        return _read(column, sheets[0].rows, system, is_number)
    if column.name:
        headed = [sheet for sheet in sheets if _named(sheet.rows, column.name)]
    else:
        headed = [sheet for sheet in sheets if _known(sheet.rows[:ROWS_ABOVE_HEADER], system)]
    if len(headed) != 1 or column.name.strip().isdecimal():
        names = ", ".join(repr(sheet.name) for sheet in sheets)
        raise InputError(column.path, f"choose one sheet with --sheet; the file has {names}")
    shelves = _read(column, headed[0].rows, system, is_number)
    remark = f"only the sheet {headed[0].name!r} has the column, and no other was copied"
    shelves.remarks.append(InputError(column.path, remark))
    return shelves


def _read(
    column: NumberColumn, rows: list[SheetRow], system: str, is_number: Callable[[Cell], bool]
) -> ShelfList:
    path = column.path
    top = [row for row in rows[:ROWS_ABOVE_HEADER] if not row.is_comment()] or rows[:1]
    if any(len(row.filled()) > 1 for row in top) and column.has_header:
        top = _below_titles(top, is_number)
    no_header = SheetRow(0, [])
    if not column.has_header:
        return ShelfList(rows, no_header, _position(column, no_header, rows), [])
    named = column.name and not column.by_position and _named(rows, column.name)
    if named:
        return ShelfList(rows, *named, [])
    filled = {at for row in rows for at in row.filled()}
    known = _known(top, system)
    if known and not column.name and len(filled) > 1:
        header, position = known
        remark = f"the column {header.cells[position].text!r} was taken for the numbers"
        return ShelfList(rows, header, position, [InputError(path, remark, header.number)])
    position = _position(column, top[0], rows)
    headers = (row for row in top if _names_numbers(row.cell(position).text, system))
    header = next(headers, top[0])
    if is_number(top[0].cell(position)) and header is top[0]:
        remark = f"{top[0].cell(position).text} is a number, so this row was not taken for a header"
        return ShelfList(rows, no_header, position, [InputError(path, remark, top[0].number)])
    if any(is_number(row.cell(position)) for row in top[: top.index(header)]):
        header = no_header
    return ShelfList(rows, header, position, [])


def _below_titles(rows: list[SheetRow], is_number: Callable[[Cell], bool]) -> list[SheetRow]:
    """Pass over the first rows of a wide sheet that hold one cell of words."""
    for index, row in enumerate(rows):
        if len(row.filled()) > 1 or is_number(row.cell(row.filled()[0])):
            return rows[index:]
    return rows


def _named(rows: Sequence[SheetRow], name: str) -> tuple[SheetRow, int] | None:
    """Find the heading as it is typed, or else in any case and spelling. It must stand once."""
    if name.strip().isdecimal():
        rows = rows[:1]
    for spelling, searched in ((str.strip, rows), (phrase, rows[:ROWS_ABOVE_HEADER])):
        wanted = spelling(name)
        for row in searched:
            found = [at for at in row.filled() if spelling(row.cells[at].text) == wanted]
            if wanted and found:
                return (row, found[0]) if len(found) == 1 else None
    return None


def _known(rows: Sequence[SheetRow], system: str) -> tuple[SheetRow, int] | None:
    """Find the first row that names a column of numbers, unless it names several."""
    for row in rows:
        found = [at for at in row.filled() if _names_numbers(row.cells[at].text, system)]
        if found:
            return (row, found[0]) if len(found) == 1 else None
    return None


def _names_numbers(heading: str, system: str) -> bool:
    """Tell whether a heading is such as `Call number`, `DDC 23` or `رقم ديوي`."""
    known, said = sheet_words(), [word for word in words(heading[:100]) if not word.isdigit()]
    for system_name in map(words, known["systems"].get(system, ())):
        if set(system_name) <= set(said):
            rest = [word for word in said if word not in system_name]
            notation = (name for names in known["columns"]["notation"].values() for name in names)
            return not rest or rest in map(words, notation)
    return said in map(words, known["shelf list"]["numbers"])


def _position(column: NumberColumn, header: SheetRow, rows: Sequence[SheetRow]) -> int:
    wanted, width = column.name.strip(), max(len(row.cells) for row in rows)
    if wanted.isdecimal() and len(wanted) < 10 and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    if not wanted and {at for row in rows for at in row.filled()} == {width - 1}:
        return width - 1
    choices = "".join(f"{heading!r}, " for heading in header.texts() if heading)
    cause = f"choose one column with --column: {choices}or a position from 1 to {width}"
    raise InputError(column.path, cause, header.number or None)
