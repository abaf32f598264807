"""Excel workbooks: .xlsx both ways, and the older .xls for reading."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime, time
from pathlib import Path
from typing import Any

from classmark.errors import InputError
from classmark.text.cells import (
    EMPTY,
    TYPED_NOTATION,
    Cell,
    CellKind,
    SheetRow,
    inert,
    is_marked,
    typed_cell,
)
from classmark.text.clean import NOT_XML

#: Excel's own limits.
MAX_ROWS, MAX_COLUMNS, MAX_CELL_CHARACTERS = 1_048_576, 16_384, 32_767

_EMPTY_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]*(?:/>|></(?:\w+:)?c>)")
_UNPLACED_CELL = re.compile(rb"<(?:\w+:)?c(?:\s(?![^<>]*\br=)|/?>)")
_FIXED_TIME = datetime(2000, 1, 1)


def read_xlsx(archive: zipfile.ZipFile) -> Iterator[tuple[str, Iterator[SheetRow]]]:
    """Give the name and the rows of each sheet that is not hidden."""
    from openpyxl import load_workbook

    data = _without_empty_cells(archive)
    typed, computed = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=values).worksheets
        for values in (False, True)
    )
    for sheet, results in zip(typed, computed, strict=True):
        if sheet.sheet_state == "visible":
            yield sheet.title, _xlsx_rows(sheet, results)


def _without_empty_cells(archive: zipfile.ZipFile) -> bytes:
    """Pack the workbook again without the cells that have only a format.

    openpyxl parses each of them, and fills out its row as far as the last.
    """
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as copy:
        for name in archive.namelist():
            part = archive.read(name)
            if "worksheets/" in name and not _UNPLACED_CELL.search(part):
                part = _EMPTY_CELL.sub(b"", part)
            copy.writestr(name, part)
    return packed.getvalue()


def _xlsx_rows(sheet: Any, results: Any) -> Iterator[SheetRow]:
    """Read the rows. The formulas' results are a second pass, made only as far as needed."""
    sheet.reset_dimensions()  # many programs write a wrong size
    results.reset_dimensions()
    computed = enumerate(results.iter_rows(), 1)
    for number, row in enumerate(sheet.iter_rows(), 1):
        values = row
        if any(cell.data_type == "f" for cell in row):
            values = next(cells for at, cells in computed if at == number)
        yield SheetRow(number, [_xlsx_cell(*pair) for pair in zip(row, values, strict=True)])


def _xlsx_cell(typed: Any, result: Any) -> Cell:
    if typed.data_type == "f":
        if TYPED_NOTATION.fullmatch(str(typed.value)):
            return Cell(typed.value)
        if result.value is None and result.data_type == "n":  # saved without being computed
            return Cell(str(typed.value), CellKind.ERROR)
    if result.value is None:
        return EMPTY
    if result.data_type == "e":
        return Cell(str(result.value), CellKind.ERROR)
    return typed_cell(result.value, result.number_format)


def read_xls(data: bytes) -> Iterator[tuple[str, Iterator[SheetRow]]]:
    """Give the name and the rows of each sheet that is not hidden."""
    import xlrd  # type: ignore[import-untyped]

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def read(cell: Any) -> Cell:
        if cell.value == "":
            return EMPTY
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Cell(xlrd.error_text_from_code[cell.value], CellKind.ERROR)
        if cell.ctype == xlrd.XL_CELL_DATE:
            return typed_cell(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return typed_cell(bool(cell.value))
        style = book.xf_list[cell.xf_index]
        return typed_cell(cell.value, book.format_map[style.format_key].format_str or "")

    for sheet in book.sheets():
        if not sheet.visibility:
            rows = enumerate(sheet.get_rows(), 1)
            yield sheet.name, (SheetRow(number, list(map(read, row))) for number, row in rows)


def format_workbook(path: Path, rows: Sequence[Sequence[str | float | Cell]]) -> bytes:
    """Make one sheet whose columns are formatted as text, so that what is typed later is text."""
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    if len(rows) > MAX_ROWS or any(len(row) > MAX_COLUMNS for row in rows):
        cause = f"Excel holds only {MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns"
        raise InputError(path, f"{cause}; write .csv or .tsv")
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.freeze_panes = "A2"
    widths: dict[int, int] = {}
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            text = value.text if isinstance(value, Cell) else str(value)
            if len(text) > MAX_CELL_CHARACTERS or NOT_XML.search(text):
                cause = "a cell is too long for Excel or has a control character; write .tsv"
                raise InputError(path, cause, number)
            widths[column] = max(widths.get(column, 8), len(text))
            if text:
                _fill(sheet.cell(number, column), value)
    for column, width in widths.items():
        dimension = sheet.column_dimensions[get_column_letter(column)]
        dimension.width, dimension.number_format = min(width + 2, 50), "@"
    return _saved(book)


def _fill(target: Any, given: str | float | Cell) -> None:
    value = _value(given) if isinstance(given, Cell) else given
    if isinstance(value, str):
        target.value = f"'{value}" if is_marked(value) else value
        target.data_type, target.number_format = "s", "@"
        target.quotePrefix = inert(value) != value
        return
    target.value = value
    if isinstance(given, Cell) and given.kind is CellKind.NUMBER:
        padding = re.sub(r"\d", "0", given.shown)
        plain = "0" if len(given.text) > 11 and isinstance(value, int) else "General"  # no 3E+13
        target.number_format = padding or given.number_format or plain


def _value(cell: Cell) -> object:
    """Give what a workbook stores for a cell. A length of time stays text."""
    if cell.kind is CellKind.NUMBER:
        return int(cell.text) if cell.text.lstrip("-").isdecimal() else float(cell.text)
    if cell.kind is CellKind.BOOLEAN:
        return cell.text == "True"
    if cell.kind is CellKind.DATE:
        with suppress(ValueError):
            moment = datetime.fromisoformat(cell.text).replace(tzinfo=None)
            return moment.date() if moment.time() == time() else moment
        with suppress(ValueError):
            return time.fromisoformat(cell.text)
    return cell.text


def _saved(book: Any) -> bytes:
    """Save a workbook with no time in it or its archive, so that its bytes never vary."""
    from openpyxl.writer.excel import ExcelWriter

    book.properties.created = book.properties.modified = _FIXED_TIME
    draft, final = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as parts, zipfile.ZipFile(final, "w") as archive:
        for name in parts.namelist():
            archive.writestr(zipfile.ZipInfo(name), parts.read(name), zipfile.ZIP_DEFLATED)
    return final.getvalue()
