"""Telling a scheme's notation system from its numbers, where nothing names it."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from classmark.errors import NotationError
from classmark.text.cells import Cell, CellKind

from .numbers import bare, read_notation
from .table import NOTATION, FilledRow, Table

_SAMPLE = 2_000
_QUANTITY = re.compile(r"(\d{1,3})(?:[.,]\d+)?")
_AUXILIARY = re.compile(r'^=\d|\(\d[\d./-]*\)|"\d')
_AREA_CODE = re.compile(r"-?[a-z]-[a-z]{2}[a-z-]{0,3}")
_REGION_CODE = re.compile(r"-?[a-z]{1,3}-*")


def guess_system(table: Table, records: Sequence[FilledRow]) -> str:
    """Name the system that most of the numbers fit, else `plain`."""
    cells = [record.cells[NOTATION] for record in records]
    wholes = set(_whole_parts(cell.text for cell in cells))
    sample = cells[:: len(cells) // _SAMPLE + 1]
    numbers = list(filter(None, (_readable(cell, "plain") for cell in sample)))
    quantities = _whole_parts(numbers)
    short = sum(len(whole) < 3 for whole in quantities)
    in_dewey = sum(bool(_readable(Cell(number), "dewey")) for number in numbers)
    has_auxiliary = any(map(_AUXILIARY.search, numbers))
    needed = len(numbers) if has_auxiliary else len(numbers) / 2
    if in_dewey and in_dewey + short >= needed and not _short_are_meant(wholes):
        return "dewey"
    if has_auxiliary and sum(bool(_readable(cell, "udc")) for cell in sample) >= 0.8 * len(numbers):
        return "udc"
    if are_area_codes(numbers):
        return "gac"
    is_text = all(cell.kind is CellKind.TEXT for cell in sample)
    has_zeros = any(re.search(r"^0\d|\.\d*[1-9]0$", cell.text) for cell in sample)
    if short and len(quantities) == len(numbers) and not (is_text or has_zeros):
        message = "the numbers were read as they stand; if they are Dewey or UDC and have lost"
        table.doubt(records[0], f"{message} their first zeros, name the system")
    return "plain"


def are_area_codes(texts: Sequence[str]) -> bool:
    """Tell whether most are such as `a-iq`, or all are that or a region's, such as `aw`."""
    countries = sum(bool(_AREA_CODE.fullmatch(text)) for text in texts)
    regions = sum(bool(_REGION_CODE.fullmatch(text)) for text in texts)
    return 2 * countries > len(texts) or (4 * countries >= len(texts) == countries + regions > 0)


def _whole_parts(texts: Iterable[str]) -> list[str]:
    return [found[1] for found in map(_QUANTITY.fullmatch, texts) if found]


def _short_are_meant(wholes: set[str]) -> bool:
    """Tell whether 5 and 53 are classes above 531, or serial numbers, and not 005 and 053."""
    if wholes and wholes == {str(count) for count in range(1, len(wholes) + 1)}:
        return True
    short = {whole for whole in wholes if len(whole) < 3}
    parents = {whole[:-1] for whole in wholes if not whole.endswith("0")}
    above = [whole for whole in short & parents if whole.ljust(3, "0") not in wholes]
    return 2 * len(above) >= len(short) > 0


def _readable(cell: Cell, system: str) -> str:
    with suppress(NotationError):
        return read_notation(bare(cell, system)[0], system)
    return ""
