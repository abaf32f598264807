"""Finds the number that a line may define, wherever the page puts it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from classmark.conversion import LineRole
from classmark.model import Status
from classmark.text.clean import is_right_to_left

from ..blocks import Line
from ..lines import split_marks
from ..tables.headings import is_note, split_notes
from ..words import Words

_LONGEST_LONE_HEADING = 90
_LAST_WORDS = 70
_DIGITS = r"(?:[0-9]{1,3} ?[,،٫] ?[0-9]{1,12}|[0-9]{1,12}(?:\.[0-9]{1,12})?)"
_END = rf"(?:\. ?)?{_DIGITS}(?: ?\.(?![0-9]))?"
_NUMBER = rf"(?P<number>(?:[\[(] ?)?{_END}(?: ?- ?{_END})?(?: ?-?[\])])?(?: ?\.(?![0-9]))?)"
_LEADING = re.compile(rf"(?:[x}}] )?{_NUMBER}(?![0-9])(?P<dash> ?-)?(?::(?= ))?\s*(?P<heading>.*)")
_TRAILING = re.compile(rf"(?P<heading>[^0-9]+)\s{_NUMBER}")
_SPACED = re.compile(
    r"^[\[(]?(?:[0-9]{3})?\.[0-9]{3}(?: [0-9]{3})* [0-9]{0,2}[1-9](?=[\])]?\s+[^\W\d])"
)
_SECOND_POINT = re.compile(r"[\[(]?[0-9]*\.[0-9]+\.[0-9]")
#: Where the scan lost a line break: before the next line's number, or after this line's.
_BEFORE_NUMBER = re.compile(r"(?<=[^\W\d]{2}|.[*†)])(?=(?:[0-9]{3}|\[[0-9.]+\]) [^\W\d])")
_AFTER_NUMBER = re.compile(r"(?<= [0-9]{3})(?=[^\W\d]{2})")


class Position(Enum):
    """Where a number stands to its heading."""

    BEFORE = auto()
    AFTER = auto()
    BELOW = auto()
    ABOVE = auto()


class PrintedNumber(NamedTuple):
    """A printed number. `ends` holds one number or a span's two, less any wandering point."""

    printed: str
    ends: tuple[str, ...]
    has_point: bool
    bracket: str

    @property
    def is_full(self) -> bool:
        """Whether it has a point between digits, and so names its own class."""
        return not all(end.isdigit() for end in self.ends)

    @property
    def as_class(self) -> str:
        """The three-digit class that it could be, or nothing."""
        first, *others = self.ends
        return first if len(first) == 3 and first.isdigit() and not others else ""


@dataclass
class ScheduleLine:
    """A tidy line, or one of the lines that the scan ran together.

    is_firm: the number opens the line in a way that a note's wrapped end seldom does.
    announced: the line before says that an add table follows.
    may_be_short: the text prints some subdivisions without their class, as `.97`.
    role: set where the row is known to be no entry, such as one of a summary.
    repair: why its number is not as printed.
    doubt: what the user is told of the row, whatever becomes of it.
    """

    line: Line
    number: PrintedNumber | None = None
    heading: str = ""
    position: Position = Position.BEFORE
    marks: list[str] = field(default_factory=list)
    is_firm: bool = False
    announced: bool = False
    may_be_short: bool = True
    role: LineRole | None = None
    repair: str = ""
    doubt: str = ""


def read_rows(lines: Sequence[Line], words: Words) -> list[ScheduleLine]:
    pieces = [Line(number, piece) for number, text in lines for piece in _unglued(text)]
    texts = ["", *(piece.text for piece in pieces), ""]
    rows = [_read_row(piece, texts[at], texts[at + 2], words) for at, piece in enumerate(pieces)]
    _keep_to_one_side(rows)
    short = [row for row in rows if _is_short(row)]
    if any(is_right_to_left(row.heading) for row in short):
        return rows  # such a scan loses points, so three digits alone may be a subdivision
    return [_in_full(row) if not short or _is_bare_class(row) else row for row in rows]


def _is_bare_class(row: ScheduleLine) -> bool:
    return bool(row.number and row.number.as_class and not row.number.has_point)


def _is_short(row: ScheduleLine) -> bool:
    """Tell whether it is a subdivision with no class. Its point comes last only right to left."""
    if not row.number or not row.number.has_point or row.number.is_full:
        return False
    return row.number.printed.lstrip("[( ").startswith(".") or is_right_to_left(row.heading)


def _in_full(row: ScheduleLine) -> ScheduleLine:
    """Read a row of a text that prints every number in full, where a last point is a full stop."""
    number = row.number
    if number and number.has_point and not (number.is_full or len(number.ends[0]) == 3):
        return ScheduleLine(row.line)
    return replace(row, number=number and number._replace(has_point=False), may_be_short=False)


def _keep_to_one_side(rows: Sequence[ScheduleLine]) -> None:
    """Put all numbers above their headings, if none has one in its line and the first is above."""
    numbered = [at for at, row in enumerate(rows) if row.number]
    sides = [rows[at].position for at in numbered]
    if sides[:1] == [Position.ABOVE] and set(sides) <= {Position.ABOVE, Position.BELOW}:
        for at in numbered:
            if at + 1 < len(rows) and not rows[at + 1].number:
                rows[at].position, rows[at].is_firm = Position.ABOVE, True
                rows[at].heading, rows[at].marks = split_marks(rows[at + 1].line.text)


def _unglued(text: str) -> list[str]:
    if _LEADING.match(text):
        return _BEFORE_NUMBER.split(text)
    pieces = _AFTER_NUMBER.split(text)
    return pieces if all(map(_TRAILING.fullmatch, pieces)) else [text]


def _read_row(line: Line, before: str, after: str, words: Words) -> ScheduleLine:
    text, marks = split_marks(line.text)
    if not is_right_to_left(text):
        text = _SPACED.sub(lambda number: _closed_up(number, words), text)
        if _SECOND_POINT.match(text):
            return ScheduleLine(line)
    if match := _LEADING.fullmatch(text):
        number = _read_number(match["number"])
        row = ScheduleLine(line, number, match["heading"].strip(), marks=marks)
        row.announced = bool(words.find("add_table", before[-_LAST_WORDS:]))
        return _leading(row, bool(match["dash"]), before, after, words)
    match = _TRAILING.fullmatch(text)
    if match and not text.endswith(" .") and _stands_alone(match["heading"], words):
        number = _read_number(match["number"])
        is_set_off = bool(marks) or "\t" in text or number.printed.startswith(".")
        if number.bracket != "(" and (is_set_off or number.as_class):
            heading = match["heading"].strip()
            is_firm = is_set_off or not _runs_on(before, words)
            return ScheduleLine(line, number, heading, Position.AFTER, marks, is_firm)
    return ScheduleLine(line)


def _closed_up(number: re.Match[str], words: Words) -> str:
    """Join the digits that the print spaces in threes, unless the last are the heading's year."""
    heading = number.string[number.end() :].lstrip()
    if heading[0].islower() or words.opens("era", heading):
        return number[0]
    return number[0].replace(" ", "")


def _read_number(printed: str) -> PrintedNumber:
    ends = [end.strip("[]() ") for end in re.split(r"-(?![\])])", printed)]
    has_point = any(end.startswith(".") or end.endswith(".") for end in ends)
    bracket = "(" if printed[0] == "(" and ")" in printed else ""
    bare = tuple(end.strip("[]().- ") for end in ends)
    return PrintedNumber(printed.strip(), bare, has_point, "[" if "[" in printed else bracket)


def _leading(
    row: ScheduleLine, has_dash: bool, before: str, after: str, words: Words
) -> ScheduleLine:
    """Find the heading of a number that opens a line. With none, it is a note's wrapped end."""
    assert row.number
    number, heading = row.number, row.heading
    is_marked = number.bracket == "[" or (number.has_point and not number.is_full)
    breaks_off = words.closes("linking", before)
    if heading and not _is_note(heading, words):
        goes_on = (
            (heading[0].islower() and _runs_on(before, words))
            or words.opens("era", heading)
            or (words.opens("linking", heading) and not heading[0].isupper())
        )
        if heading[0] in "،,؛;:)" or (goes_on and not is_marked):
            return ScheduleLine(row.line)
        row.is_firm = is_marked or not (has_dash or number.bracket or breaks_off)
        return row
    if breaks_off or (heading and not is_marked) or (not heading and number.printed.endswith(" .")):
        return ScheduleLine(row.line)
    for position, text in ((Position.BELOW, before), (Position.ABOVE, after)):
        own = split_notes(text, words)[0] if position is Position.ABOVE and heading else text
        if _stands_alone(own, words) and not re.search("[0-9]", text):
            row.position, row.is_firm = position, is_marked
            row.heading, marks = split_marks(text)
            row.marks += marks
            return row
    if number.bracket == "[":
        return ScheduleLine(row.line, number, is_firm=True)
    return ScheduleLine(row.line)


def _is_note(text: str, words: Words) -> bool:
    is_status = words.opens("unused", text) or words.status(text) is not Status.CURRENT
    return is_note(text, words) and not is_status


def _stands_alone(text: str, words: Words) -> bool:
    """Tell whether some words could be a whole heading."""
    if words.is_all("unused", text):
        return True
    is_short = 0 < len(text) <= _LONGEST_LONE_HEADING and not text[0].islower()
    return is_short and not _runs_on(text, words) and not words.find("note", text)


def _runs_on(text: str, words: Words) -> bool:
    return text.rstrip().endswith(("،", ",", ":")) or words.closes("linking", text)


def looks_like_entry(row: ScheduleLine) -> bool:
    """Tell whether a row is more like an entry than like the wrapped end of a note."""
    if not row.number or row.position is not Position.BEFORE or row.number.bracket == "(":
        return False
    if row.number.has_point or row.number.bracket or f"{row.number.printed} -" in row.line.text:
        return True
    return row.is_firm and not (row.may_be_short and re.search("[0-9]", row.heading))


def text_after_number(row: ScheduleLine) -> str:
    """Give what stands in the number's own line when the heading is on another: any note."""
    match = _LEADING.fullmatch(split_marks(row.line.text)[0])
    return match["heading"] if match else ""
