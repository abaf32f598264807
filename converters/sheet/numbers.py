"""The notation column, and the damage to it that only the whole column shows."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from classmark import notation
from classmark.errors import NotationError
from classmark.model import Repair, Status
from classmark.text.cells import Cell, CellKind
from classmark.text.clean import clean
from classmark.text.damage import RETYPE, read_number

from .table import NOTATION, FilledRow, Table

MAX_NOTATION_CHARACTERS = 500

#: Dewey prints a number that is no longer used in brackets, and an option in parentheses.
_ENCLOSED = {"[]": Status.UNUSED, "()": Status.OPTIONAL}
_SUMMARY = re.compile("[0-9][0-9x]x", re.IGNORECASE)


class Numbered(NamedTuple):
    """A row and its notation in normal form."""

    record: FilledRow
    notation: str
    status: Status = Status.CURRENT
    repair: Repair | None = None


def read_notation(cell: Cell, system: str) -> str:
    if len(cell.text) > MAX_NOTATION_CHARACTERS:
        raise NotationError(f"the notation is longer than {MAX_NOTATION_CHARACTERS} characters")
    if is_summary(cell, system):
        return cell.text.lower().replace("x", "0")
    return notation.system(system).normalize(read_number(cell, system))


def is_summary(cell: Cell, system: str) -> bool:
    """Tell whether a cell is Dewey's `6xx` or `63x`, for the main class 600 or the division 630."""
    return system == "dewey" and bool(_SUMMARY.fullmatch(cell.text))


def bare(cell: Cell, system: str) -> tuple[Cell, Status]:
    """Give a cell less the marks of a status: brackets, or a discontinued area code's hyphen."""
    if system == "gac" and cell.text.startswith("-"):
        return Cell(cell.text[1:]), Status.UNUSED
    status = _ENCLOSED.get(cell.text[0] + cell.text[-1]) if system == "dewey" else None
    return (Cell(cell.text[1:-1]), status) if status else (cell, Status.CURRENT)


def read_numbers(
    table: Table, records: Sequence[FilledRow], system: str, hint: str
) -> list[Numbered]:
    """List the rows whose notation can be read. `hint` is added to the refusal of any other."""
    shown = _meant_as_shown(records, system)
    found = []
    for record in records:
        saved, status = bare(record.cells[NOTATION], system)
        cell = Cell(saved.shown) if saved in shown else saved
        try:
            repaired = read_number(cell, system)
        except NotationError as error:
            table.refuse(record, str(error))
            continue
        try:
            number = read_notation(Cell(repaired), system)
        except NotationError as error:
            table.refuse(record, f"{error}{hint}")
            continue
        repair = None
        if repaired != clean(saved.text).strip():
            reason = "a spreadsheet took the notation for a quantity"
            repair = Repair(saved.text, number, reason, False, table.job.source(record.row))
            table.doubt(record, f"{saved.text} was read as {number}: {reason}")
        found.append(Numbered(record, number, status, repair))
    _check_order(table, found, system)
    _doubt_quantities(table, found, system)
    return found


def _meant_as_shown(records: Sequence[FilledRow], system: str) -> set[Cell]:
    """Find the cells whose format shows a last zero that was typed, and does not pad a column."""
    cells = [record.cells[NOTATION] for record in records]
    cells = [cell for cell in cells if cell.kind is CellKind.NUMBER]
    places = {len((cell.shown or cell.text).partition(".")[2]) for cell in cells}
    padded = [cell for cell in cells if "." in cell.shown and cell.shown.endswith("0")]
    if any("." not in cell.text for cell in padded):
        return set()
    if system == "plain":
        return set(padded)
    return {cell for cell in padded if len(places) > 1 and cell.shown.index(".") == 3}


def _check_order(table: Table, rows: list[Numbered], system: str) -> None:
    """Report a number that is out of order as it stands, and in order with other zeros."""
    key = notation.system(system).sort_key
    for before, row, after in zip([None, *rows], rows, [*rows[1:], None], strict=False):
        cell = row.record.cells[NOTATION]
        if cell.kind is CellKind.TEXT or not re.fullmatch(r"[1-9]\d?", cell.text) or cell.shown:
            continue
        low, high = key(before.notation) if before else "", key(after.notation) if after else "~"
        if low <= key(row.notation) <= high:
            continue
        meant = cell.text.ljust(3, "0") if system == "dewey" else cell.text.zfill(3)
        if system == "dewey" and before and after and not before.repair and low < key(meant) < high:
            cause = f"{cell.text} may be {row.notation}, or by its place {meant}; {RETYPE}"
            table.refuse(row.record, cause)
        elif system == "udc" and low < key(meant) < high:
            table.doubt(row.record, f"{cell.text} may by its place be {meant}; if so, {RETYPE}")


def _doubt_quantities(table: Table, rows: list[Numbered], system: str) -> None:
    """Say where a zero or a parenthesis may be lost, though nothing proves it."""
    saved = [(row, row.record.cells[NOTATION]) for row in rows]
    widths = {len(row.notation) for row in rows if re.fullmatch(r"0\d+", row.notation)}
    fractions = []
    for row, cell in saved:
        if cell.kind is not CellKind.NUMBER or row.notation == cell.shown:
            continue
        if cell.text.startswith("-"):
            message = f"{cell.text} is stored as a quantity, as ({cell.text[1:]}) would be"
            table.doubt(row.record, f"{message}; {RETYPE}")
        elif "." in cell.text:
            fractions.append(row)
        elif system == "plain" and len(widths) == 1 and len(cell.text) < min(widths):
            table.doubt(row.record, f"{cell.text} may be {cell.text.zfill(min(widths))}; {RETYPE}")
    for before, row in pairwise(rows):
        is_tenth = row.notation.endswith(".1") and before.notation == row.notation[:-1] + "9"
        if is_tenth and row.record.cells[NOTATION].kind is not CellKind.TEXT:
            message = f"{row.notation} follows {before.notation}, and may be {row.notation}0"
            table.doubt(row.record, f"{message}; if so, {RETYPE}")
    if fractions:
        listed = ", ".join(f"{row.notation} (row {row.record.row})" for row in fractions[:10])
        more = f" and {len(fractions) - 10:,} more" if len(fractions) > 10 else ""
        message = f"stored as quantities, which lose any last zero: {listed}{more}"
        table.doubt(fractions[0].record, message)
