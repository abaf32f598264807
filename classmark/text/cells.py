"""A spreadsheet's cells, and text that stays text when a spreadsheet opens it."""

import re
from datetime import date, time, timedelta
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
#: What a spreadsheet reads as a number, date, time or truth value, and would save in another form.
_RETYPED = re.compile(
    rf"""0\d[\d.,]* | [\d.,]*[.,]\d*0 | [.,]\d+ | \d+[.,] | [\d.,]{{12,}} | \([\d.,]+\) | [\d.]+%
    | [\d.]+e[+-]?\d+ | \d{{1,4}}([-/:]\d{{1,4}}){{1,2}} | \d\d?\.\d\d?(\.\d+)?
    | \d{{1,3}}(\.\d{{3}})+ | \d+,[\d,.]+ | \d+\ \d+/\d+
    | {_MONTH}[-/ ]?\d+ | \d+[-/ ]?{_MONTH} | true | false""",
    re.VERBOSE | re.IGNORECASE,
)
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_PADDING_FORMAT = re.compile(r"#*(0+)(?:\.(0*)#*)?")

#: No one means these as sums: they are UDC's `=111` and the like, typed into a cell.
TYPED_NOTATION = re.compile(r"=[\d.]+")
#: What a spreadsheet shows for a formula that fails, in any language.
FORMULA_ERROR = re.compile(r"#[^\W\d_][\w/. ]*[!?]|#N/[AD]|#{3,}|Err:\d+")


class CellKind(StrEnum):
    """How a cell was stored. A CSV file does not say, so its cells are `UNTYPED` unless marked."""

    TEXT = "text"
    UNTYPED = "untyped"
    NUMBER = "number"
    DATE = "date"
    BOOLEAN = "boolean"
    ERROR = "error"


class Cell(NamedTuple):
    """`text` is a number's shortest form, or a date's ISO form.

    `shown` is a number as its format pads it with zeros (`004`, `616.10`), where that differs.
    `number_format` is a number's format of any other kind, such as `0%`.
    """

    text: str
    kind: CellKind = CellKind.TEXT
    shown: str = ""
    number_format: str = ""


EMPTY = Cell("")


class SheetRow(NamedTuple):
    """`number` counts from 1: a workbook's row, or the line on which a CSV record starts."""

    number: int
    cells: list[Cell]

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else EMPTY

    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    def filled(self) -> list[int]:
        """List the columns in which the row holds anything."""
        return [at for at, cell in enumerate(self.cells) if cell.text]

    def is_comment(self) -> bool:
        return next((cell.text for cell in self.cells if cell.text), "# ").startswith("# ")


class Sheet(NamedTuple):
    """The rows that hold anything. A CSV file's one sheet has no name."""

    name: str
    rows: list[SheetRow]


def typed_cell(value: object, number_format: str = "") -> Cell:
    """Make the cell for a value that a workbook stores."""
    if isinstance(value, date | time | timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), CellKind.DATE)
    if isinstance(value, bool):
        return Cell(str(value), CellKind.BOOLEAN)
    if not isinstance(value, int | float):
        return Cell(str(value))
    text = format(Decimal(f"{value:.15g}"), "f")  # a spreadsheet keeps 15 digits
    zeros = _PADDING_FORMAT.fullmatch(number_format)
    if value < 0 or not zeros:
        return Cell(text, CellKind.NUMBER, "", "" if number_format == "General" else number_format)
    whole, _, fraction = text.partition(".")
    fraction = fraction.ljust(len(zeros[2] or ""), "0")
    shown = f"{whole.zfill(len(zeros[1]))}.{fraction}".removesuffix(".")
    return Cell(text, CellKind.NUMBER, shown if shown != text else "")


def inert(cell: str) -> str:
    """Make a CSV cell that no spreadsheet runs as a formula: UDC's `=111` is written `'=111`."""
    return f"'{cell}" if cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell


def marked(text: str) -> str:
    """Make an inert CSV cell that also survives being opened and saved: `'004`, `'616.10`."""
    return f"'{text}" if _RETYPED.fullmatch(text) or is_marked(text) else inert(text)


def unmarked(field: str) -> Cell:
    """Read a CSV field. `'004` and `="004"` are the two ways of saying that it is text."""
    if is_marked(field):
        return Cell(field[1:])
    if formula := _TEXT_FORMULA.fullmatch(field):
        return Cell(formula[1])
    return Cell(field, CellKind.UNTYPED)


def is_marked(field: str) -> bool:
    """Tell whether a first apostrophe marks text, and is not the text's own, as in `'Asir`."""
    if not field.startswith("'"):
        return False
    text = field.lstrip("'")
    retyped = _RETYPED.fullmatch(text) or re.fullmatch(r"\d[\d.]*", text)
    return bool(retyped or inert(text) != text)
