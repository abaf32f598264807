"""Spreadsheets as people save them: CSV with any separator or encoding, TSV and workbooks."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from classmark.errors import InputError, UsageError
from classmark.files import output_suffix, write_whole
from classmark.resources import read_toml
from classmark.text.cells import Cell, CellKind, Sheet, SheetRow, is_marked, marked, unmarked
from classmark.text.decode import MAX_LINE_CHARACTERS, decode_text, read_bytes, split_lines
from classmark.text.excel import format_workbook
from classmark.text.separated import split_rows
from classmark.text.signatures import markup_of
from classmark.text.workbooks import is_workbook, read_workbook

SUFFIXES = (".csv", ".tsv", ".xlsx")
#: How far down a sheet its header is looked for.
ROWS_ABOVE_HEADER = 50


def sheet_words() -> dict[str, Any]:
    """Load the words that people write in a sheet's header, in each language."""
    return read_toml("sheets.toml")


def read_sheets(path: Path, encoding: str = "") -> list[Sheet]:
    """Read a file as `parse_sheets` reads its content."""
    return parse_sheets(path, read_bytes(path), encoding)


def parse_sheets(
    path: Path, data: bytes, encoding: str = "", verbatim: bool = False
) -> list[Sheet]:
    """Give the sheets that hold anything, at least one. A row ends at its last filled cell.

    The content tells the format; `path` only names it in errors.
    verbatim: keep a cell's outer spaces and first apostrophe, which may be what it is about.
    """
    if is_workbook(data):
        stored = read_workbook(path, data)
    elif markup := markup_of(data):
        cause = f"this is {markup}, not a spreadsheet; save its table as .xlsx or .csv"
        raise InputError(path, cause)
    else:
        lines = split_lines(path, decode_text(path, data, encoding))
        rows = split_rows(path, lines, verbatim)
        stored = [Sheet("", [SheetRow(number, _untyped(fields)) for number, fields in rows])]
    if not verbatim:
        for sheet in stored:
            for row in sheet.rows:
                row.cells[:] = map(_tidy, row.cells)
    sheets = [Sheet(name, [row for row in rows if row.filled()]) for name, rows in stored]
    if not any(sheet.rows for sheet in sheets):
        raise InputError(path, "every cell is empty")
    return [sheet for sheet in sheets if sheet.rows]


def choose_sheets(path: Path, sheets: list[Sheet], name: str) -> list[Sheet]:
    """Give the sheet of this name, in any letter case; or all, if no name is given."""
    chosen = [sheet for sheet in sheets if name.casefold() in ("", sheet.name.casefold())]
    if not chosen:
        names = ", ".join(repr(sheet.name) for sheet in sheets if sheet.name) or "none"
        raise InputError(path, f"there is no sheet {name!r}; the file has {names}")
    return chosen


def write_sheet(path: Path, rows: Iterable[Sequence[str | float | Cell]]) -> None:
    """Write whole, in the format that the extension names."""
    write_whole(path, format_sheet(path, rows))


def format_sheet(path: Path, rows: Iterable[Sequence[str | float | Cell]]) -> bytes:
    """Give the content of a file of this name. Text stays text, and a `Cell` keeps its type."""
    suffix = output_suffix(path, ".csv")
    if suffix not in SUFFIXES:
        raise UsageError(f"{path}: a spreadsheet's name must end in {', '.join(SUFFIXES)}")
    if suffix == ".xlsx":
        return format_workbook(path, list(rows))
    text = io.StringIO()
    writer = csv.writer(text, "excel" if suffix == ".csv" else "excel-tab", lineterminator="\n")
    writer.writerows(map(_field, row) for row in rows)
    for number, line in enumerate(text.getvalue().split("\n"), 1):
        if len(line) > MAX_LINE_CHARACTERS:
            cause = f"the row is longer than the {MAX_LINE_CHARACTERS:,} characters that read back"
            raise InputError(path, cause, number)
    # Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
    return text.getvalue().encode("utf-8-sig" if path.suffix.lower() == ".csv" else "utf-8")


def _untyped(fields: list[str]) -> list[Cell]:
    while not fields[-1].strip():
        fields.pop()
    return [Cell(field, CellKind.UNTYPED) for field in fields]


def _tidy(cell: Cell) -> Cell:
    text = cell.text.strip()
    if cell.kind is CellKind.UNTYPED:
        return unmarked(text)
    if is_marked(text):  # the workbook was a CSV file before
        return Cell(text[1:])
    return cell if text == cell.text else cell._replace(text=text)


def _field(value: str | float | Cell) -> str | float:
    if not isinstance(value, Cell):
        return marked(value) if isinstance(value, str) else value
    if value.kind in (CellKind.NUMBER, CellKind.DATE, CellKind.BOOLEAN) and not value.shown:
        return value.text
    return marked(value.shown or value.text)
