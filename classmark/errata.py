"""Corrections to a source text that no general rule can make."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from classmark.errors import InputError, InputErrors, raise_together
from classmark.model import Repair, Source
from classmark.text.cells import EMPTY, FORMULA_ERROR, Cell, CellKind, SheetRow
from classmark.text.clean import clean, phrase
from classmark.text.damage import LETTERS_LOST, RETYPE, has_lost_letters
from classmark.text.decode import read_bytes
from classmark.text.sheets import ROWS_ABOVE_HEADER, parse_sheets, sheet_words
from classmark.text.tsv import check_stamp, unescape_cell

_COLUMNS = ("line", "printed", "corrected", "reason")
_LINE = re.compile(r"\s*(\d{1,3}(?:[,. ]\d{3}){1,2}|\d{1,18})(?:[.,]00?)?\s*")
#: A failed formula, or a date or a rounded number as a spreadsheet writes it in text.
_RETYPED = re.compile(rf"{FORMULA_ERROR.pattern}|\d\d?-[A-Z][a-z]{{2}}|\d(?:[.,]\d+)?E\+\d+")

#: So many failures are sooner a fault of the text than of each erratum.
_MANY = 4
_FARTHEST_SHIFT = 100


class Erratum(NamedTuple):
    """On `line` of a text, read `printed` as `corrected`. `origin` is the erratum's own row."""

    line: int
    printed: str
    corrected: str
    reason: str
    origin: Source


def read_errata(path: Path) -> list[Erratum]:
    """Read errata from any spreadsheet, and report every bad row.

    A cell's outer spaces count, since they may be what is corrected.
    """
    sheets = parse_sheets(path, read_bytes(path), verbatim=True)
    check_stamp(path, sheets[0].rows[0].cell(0).text, "errata")
    tables = [[row for row in sheet.rows if not _is_aside(row)] for sheet in sheets]
    errata, errors = [], []
    for header, *rows in _from_their_headers(path, [rows for rows in tables if rows]):
        names = _names(header)
        for row in rows:
            try:
                if row.texts() != header.texts():
                    errata.append(_erratum(names, row, Source(str(path), row.number)))
            except ValueError as error:
                errors.append(InputError(path, str(error), row.number))
    raise_together(errors)
    return errata


def _is_aside(row: SheetRow) -> bool:
    """Tell a comment, or an erratum that was put out of use, from a failed formula."""
    first = row.cell(0).text
    return first.startswith("#") and not (FORMULA_ERROR.fullmatch(first) and len(row.cells) > 1)


def _names(header: SheetRow) -> list[str]:
    """Give each column's name: in English if it is one of an erratum's, else as it is written."""
    roles = sheet_words()["errata"]
    known = {phrase(name): role for role, names in roles.items() for name in names}
    return [known.get(phrase(text), text.strip()) for text in header.texts()]


def _from_their_headers(path: Path, tables: list[list[SheetRow]]) -> list[list[SheetRow]]:
    """Give the rows of each sheet that has a header, less the titles above it."""
    found = []
    for rows in tables:
        known = [len(set(_COLUMNS) & set(_names(row))) for row in rows[:ROWS_ABOVE_HEADER]]
        start = known.index(max(known))
        for row in rows[:start]:
            if len(row.filled()) > 2 and _LINE.fullmatch(row.cell(0).text):
                raise InputError(path, "this erratum stands above the header", row.number)
        if known[start] > 1 or any(len(row.filled()) > 2 for row in rows):
            _check_header(path, rows[start])
            found.append(rows[start:])
    if tables and not found:
        _check_header(path, tables[0][0])
    return found


def _check_header(path: Path, header: SheetRow) -> None:
    """Refuse a header that lacks a column. Only a table of deletions needs no `corrected`."""
    names = _names(header)
    missing = [name for name in _COLUMNS if name not in names]
    if missing and not (missing == ["corrected"] and len(names) == len(_COLUMNS) - 1):
        cause = f"the header has no column {', '.join(missing)}; it must name {', '.join(_COLUMNS)}"
        raise InputError(path, cause, header.number)
    if twice := [name for name in _COLUMNS if names.count(name) > 1]:
        raise InputError(path, f"the header has two columns {twice[0]}", header.number)


def _erratum(names: list[str], row: SheetRow, origin: Source) -> Erratum:
    if len(row.cells) > len(names):
        raise ValueError(f"the row has {len(row.cells)} cells, and the header {len(names)}")
    cells = dict.fromkeys(_COLUMNS, EMPTY) | dict(zip(names, row.cells, strict=False))
    if empty := [name for name in _COLUMNS if name != "corrected" and not cells[name].text]:
        raise ValueError(f"column {', '.join(empty)} is empty")
    if not cells["corrected"].text and any(not names[at] for at in row.filled()):
        raise ValueError("column corrected is empty, and a column with no name is not")
    line = _LINE.fullmatch(clean(cells["line"].text))
    if not line:
        raise ValueError(f"column line: {cells['line'].text[:40]!r} is not a whole number")
    printed, corrected = (_value(name, cells[name]) for name in ("printed", "corrected"))
    if cells["line"].text != cells["line"].text.strip():  # the columns are padded to line up
        printed, corrected = printed.strip(), corrected.strip()
    if _RETYPED.fullmatch(corrected) and corrected != printed:
        raise ValueError(f"column corrected: a spreadsheet has made {corrected} of it; {RETYPE}")
    if has_lost_letters(corrected) and not has_lost_letters(printed):
        raise ValueError(f"column corrected: {LETTERS_LOST}")
    number = int(re.sub(r"\D", "", line[1]))
    return Erratum(number, printed, corrected, unescape_cell(cells["reason"].text), origin)


def _value(name: str, cell: Cell) -> str:
    """Give a cell's text, unless a workbook has stored it in a way that may have changed it."""
    is_whole = cell.shown or re.fullmatch(r"\d{3}(\.\d+)?", cell.text)
    if cell.kind is CellKind.DATE or (cell.kind is CellKind.NUMBER and not is_whole):
        raise ValueError(f"column {name}: {cell.text} is stored as a {cell.kind}; {RETYPE}")
    if cell.kind is CellKind.ERROR and name == "corrected":
        raise ValueError(f"column {name}: {cell.text} is a spreadsheet's error; {RETYPE}")
    return clean(unescape_cell(cell.shown or cell.text))


def apply_errata(lines: list[str], errata: Sequence[Erratum], file: str) -> list[Repair]:
    """Correct `lines` in place. Each printed value must stand exactly once on its line.

    An erratum that corrects a value to itself changes nothing, and only records its reason.
    """
    repairs, failed = [], []
    for erratum in errata:
        line, printed, corrected, reason, _ = erratum
        if _times(printed, lines, line) == 1:
            lines[line - 1] = lines[line - 1].replace(printed, corrected)
            repairs.append(Repair(printed, corrected, reason, True, Source(file, line)))
        else:
            failed.append(erratum)
    if failed:
        raise InputErrors(_faults(failed, len(errata), lines, file))
    return repairs


def _times(printed: str, lines: Sequence[str], line: int) -> int:
    return lines[line - 1].count(printed) if printed and 0 < line <= len(lines) else 0


def _faults(
    failed: Sequence[Erratum], total: int, lines: Sequence[str], file: str
) -> list[InputError]:
    """Name one fault of the text that explains many errata, or else one for each erratum."""
    shift = _shift(failed, lines) if len(failed) >= _MANY else 0
    if shift:
        first = min(erratum.line for erratum in failed)
        cause = (
            f"lines have been {'added' if shift > 0 else 'removed'} at or above this one: what "
            f"{len(failed)} errata correct has moved by {abs(shift)}; "
            "use the text as scanned, and correct it with --errata"
        )
        return [InputError(file, cause, first)]
    if len(failed) >= _MANY and 2 * len(failed) > total:
        cause = (
            f"this is not the text that the errata were written for ({len(failed)} of {total} do "
            "not match); to read another text, use classmark convert"
        )
        return [InputError(file, cause)]
    return [_mismatch(erratum, lines, file) for erratum in failed]


def _shift(failed: Sequence[Erratum], lines: Sequence[str]) -> int:
    """Tell by how many lines most of what these errata correct has moved, or 0."""

    def found(shift: int) -> int:
        return sum(_times(own.printed, lines, own.line + shift) == 1 for own in failed)

    best = max(range(-_FARTHEST_SHIFT, _FARTHEST_SHIFT + 1), key=found)
    return best if 2 * found(best) > len(failed) else 0


def _mismatch(erratum: Erratum, lines: Sequence[str], file: str) -> InputError:
    line, printed, _, _, origin = erratum
    count = _times(printed, lines, line)
    fault = f"stands {count} times" if count else "does not stand"
    cause = f"the erratum does not match: {printed!r} {fault} on line {line} of {file}"
    return InputError(origin.file, cause, origin.line)
