"""One line of an auxiliary table: a number before or after some words, or either alone."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto

from classmark.conversion import LineRole
from classmark.model import Repair, Status
from classmark.notation.dewey import span_key
from classmark.notation.span import Span

from ..blocks import Line
from ..lines import span, split_marks

_LOW = r"(?P<low>\d{3}(?: \d{3}){0,3} \d{1,3}(?= )|\d{1,20})(?!\d)"
_OPEN = r"-{0,2} ?(?P<open>[\[(])?-{0,2} ?"
_CLOSE = r" ?-{0,2}(?P<close>[\])])?"
_SPAN = rf"{_OPEN}{_LOW}(?: ?-{{1,3}} ?(?P<high>\d{{1,20}})(?!\d))?{_CLOSE}"
_ONE = rf"{_OPEN}{_LOW}(?P<high>){_CLOSE}"
_REST = r"(?! ?[,،.] ?\d)[-. \t]{0,8}(?P<words>.*)"
_LEADING = [re.compile(_SPAN + _REST), re.compile(_ONE + _REST)]
_CELL = re.compile(rf"{_SPAN}[-. ]*")
_TRAILING = re.compile(r"(?<![\d-]) (?P<cell>- ?\[?\d{1,20}\]?|\[?\d{1,20} ?-\]?)$")
_HEADING_START = re.compile(r"[\[(«\"]?[^\W\d].|\d{1,4}\b.*[^\W\d]|\d+[a-z]|\d{3,4} ?- ?\d{3,4}$")


class Side(Enum):
    """Where a row's number stands. A number in a cell of its own is `CELL`, on either side."""

    NONE = auto()
    BEFORE = auto()
    CELL = auto()
    AFTER = auto()
    ALONE = auto()


@dataclass(eq=False)
class TableLine:
    """A tidy line, and what has been found out about it so far.

    digits: its number (`62`, `3-9`), or nothing once it is known to have none of its own.
    words: the text beside the number.
    sure: the layout leaves no doubt that the number is the line's own, not a note's last word.
    role: set once the line is known not to be an entry or a note.
    lead: the end of the entry before's note, which the scan ran into this line.
    borrowed: the line that holds this number's heading, or the heading's start.
    owner: for a line of a local add table, the entry that the table is under.
    """

    line: int
    text: str
    digits: str = ""
    words: str = ""
    side: Side = Side.NONE
    status: Status = Status.CURRENT
    sure: bool = False
    marks: list[str] = field(default_factory=list)
    role: LineRole | None = None
    lead: str = ""
    borrowed: "TableLine | None" = None
    owner: "TableLine | None" = None
    repairs: list[Repair] = field(default_factory=list)

    @property
    def range(self) -> Span:
        return Span.read(self.digits)

    @property
    def key(self) -> str:
        return span_key(self.range)

    def renumber(self, digits: str, reason: str) -> None:
        self.repairs.append(Repair(self.digits, digits, reason))
        self.digits = digits


def read_row(line: Line) -> TableLine:
    """Say what a tidy line is on its face, without regard to its neighbours."""
    row = TableLine(line.number, line.text)
    text, row.marks = split_marks(line.text)
    first, _, others = text.partition("\t")
    start, _, last = text.rpartition("\t")
    in_first, in_last = _CELL.fullmatch(first), _CELL.fullmatch(last)
    leading, end = _leading(text), _TRAILING.search(text)
    trailing = end and _CELL.fullmatch(end["cell"])
    if others and in_first:
        _number(row, in_first, others, Side.CELL)
    elif others and in_last:
        _number(row, in_last, start, Side.CELL)
    elif leading:
        _number(row, leading, leading["words"], Side.BEFORE if leading["words"] else Side.ALONE)
    elif end and trailing:
        _number(row, trailing, text[: end.start()], Side.AFTER)
        row.sure = end["cell"].startswith(("-", "["))
    return row


def _leading(text: str) -> re.Match[str] | None:
    for pattern in _LEADING:
        match = pattern.fullmatch(text)
        if match and _is_span(match["low"], match["high"] or match["low"]):
            words = match["words"]
            return match if not words or _HEADING_START.match(words) else None
    return None


def _is_span(low: str, high: str) -> bool:
    """Tell whether two numbers are a span. The second may start the heading, as a year does."""
    return low[0] == high[0] or max(len(low), len(high)) <= 2 or len(low) == len(high) == 3


def _number(row: TableLine, match: re.Match[str], words: str, side: Side) -> None:
    low, high = match["low"].replace(" ", ""), match["high"] or ""
    row.digits = f"{low}-{high}" if high else low
    if row.digits != span(low, high):
        row.renumber(span(low, high), "a span runs from low to high")
    row.words, row.side, row.sure = words.strip(), side, side is not Side.ALONE
    bracket = match["open"] or match["close"]
    if bracket:
        row.status = Status.UNUSED if bracket in "[]" else Status.OPTIONAL
