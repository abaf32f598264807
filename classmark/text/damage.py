"""Class numbers that a spreadsheet took for quantities or dates."""

import re
from decimal import Decimal

from classmark.errors import NotationError
from classmark.text.cells import FORMULA_ERROR, Cell, CellKind
from classmark.text.clean import clean, fold

RETYPE = "format the column as text and type the number again"
_MONTH = (
    r"(?:jan|fe[bv]|mar|a[pb]r|ma[yi]|jun|jul|aug|ago|se[pt]|o[ck]t|out|nov|de[cz]"
    "|يناير|فبراير|مارس|ابريل|مايو|يونيو|يوليو|اغسطس|سبتمبر|اكتوبر|نوفمبر|ديسمبر)"
)
_DAY, _YEAR = r"(?:0?[1-9]|[12]\d|3[01])", r"(?:19|20)\d\d"
_DATE = re.compile(
    rf"""(?: {_DAY}[-/. ]{_MONTH}(?:[-/. ]\d+)? | {_MONTH}[-/. ]\d\d?
    | {_DAY}([-/.]){_DAY}\1{_YEAR} | {_DAY}/{_DAY}/\d\d | {_YEAR}([-/])[01]\d\2[0-3]\d )
    (?:[ t][\d:]+)?""",
    re.VERBOSE,
)
_EXPONENT = re.compile(r"\d(?:[.,]\d+)?[Ee][+-]\d+")
#: What a binary fraction leaves in the last places: 616.1 as 616.10000000000002.
_NOISE = re.compile(r"\d+\.\d*(?:0{8}|9{8})\d{1,3}")
#: Most numbers are of this form, which shows no damage.
_WHOLE = re.compile(r"\d{3}(\.\d{0,7}[1-9])?")
#: Dewey's first three digits are always written. In UDC, only a point-nought comes earlier.
_SHORT = {
    "dewey": re.compile(r"(\d\d?)((?:[.,،٫]\d+)?)"),
    "udc": re.compile(r"(\d\d?)(\.[1-9]\d*)"),
}
#: A program that saves in a code page writes `?` for each letter that the code page lacks.
_LOST_LETTERS = re.compile(r"(?<!\S)\?{3}|[^\W\d]\?+[^\W\d]|\ufffd")
LETTERS_LOST = "letters were lost when the file was saved; save the original as .xlsx or UTF-8"


def has_lost_letters(text: str) -> bool:
    """Tell whether letters have become question marks. An address may have one of its own."""
    return "=" not in text and "://" not in text and bool(_LOST_LETTERS.search(text))


def read_number(cell: Cell, system: str) -> str:
    """Read a cell's class number, with the damage undone that can have had only one origin.

    Raises `NotationError` where what was typed cannot be known. A zero lost from the end leaves
    no trace in the cell: only the rest of the sheet can show it.
    """
    text = clean(cell.text).strip()
    if cell.kind is CellKind.TEXT or (cell.kind is CellKind.UNTYPED and _WHOLE.fullmatch(text)):
        return text
    _refuse_lost(text, cell.kind)
    if _NOISE.fullmatch(text):
        text = format(Decimal(f"{float(text):.15g}"), "f")
    if cell.shown.startswith("0"):
        text = cell.shown.partition(".")[0] + "".join(text.partition(".")[1:])
    if system == "udc" and re.fullmatch(r"\d+,\d+", text):
        text = text.replace(",", ".")
    if system == "udc" and re.fullmatch(r"-[1-9][\d.]*", text):
        raise NotationError(f"a spreadsheet makes {text} of ({text[1:]}) or -0{text[1:]}; {RETYPE}")
    if system in _SHORT and re.fullmatch(r"\d{4,6}", text):
        text = _with_point(text, cell.kind)
    if system == "dewey":
        text = re.sub(r"^(\d+)[.,]0+$", r"\1", text)
    short = system in _SHORT and _SHORT[system].fullmatch(text)
    return short[1].zfill(3) + short[2] if short else text


def _with_point(digits: str, kind: CellKind) -> str:
    """Restore the point of 616123, which was 616.123 where a point groups thousands."""
    if len(digits) == 6:
        return f"{digits[:3]}.{digits[3:]}"
    if kind is CellKind.NUMBER:
        readings = f"{digits[:-3].zfill(3)}.{digits[-3:]} or {digits[:3]}.{digits[3:]}"
        raise NotationError(f"{digits} may be {readings}; {RETYPE}")
    return digits


def _refuse_lost(text: str, kind: CellKind) -> None:
    if kind is CellKind.ERROR or FORMULA_ERROR.fullmatch(text):
        raise NotationError(f"{text} is a spreadsheet's error or formula; {RETYPE}")
    if kind is CellKind.DATE or _DATE.fullmatch(fold(text)):
        raise NotationError(f"a spreadsheet has turned this number into the date {text}; {RETYPE}")
    if _EXPONENT.fullmatch(text):
        raise NotationError(f"a spreadsheet has rounded this number to {text}; {RETYPE}")
