"""What can be told of a row where the text runs left to right, and so keeps its numbers in place.

A right-to-left scan moves points and numbers about, and none of this holds there.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from classmark.conversion import LineRole
from classmark.text.clean import is_right_to_left
from classmark.text.clean import words as stems

from ..tables.headings import is_open
from ..words import Words
from .rows import Position, ScheduleLine
from .summaries import agree

NO_ZEROS = "a class below 100, printed without its leading zeros"

_SAMPLE = 200
_BARE = re.compile(r"[-\s]*(?P<number>[0-9]{1,4})[-.…*\s]*")
#: A class number, however damaged, and then anything.
_OPENING = re.compile(r"[*†]?[\[(]?(?:[0-9lIO][0-9]{2}|[0-9][lIO][0-9]|[0-9]{2}[lIO]|\.[0-9])")
_SECOND_ENTRY = re.compile(r"(?<![,\d-])\s([0-9]{3}(?:\.[0-9]+)?)\s+[A-Z][^\W\d]{2}")
_SHORT = re.compile(r"(?P<whole>[0-9]{1,2})(?P<decimals>\.[0-9]+)?")
#: This many lines of other text may stand between two classes below 100.
_WIDEST_GAP = 6
_TITLE = re.compile(r"[^\W\d]\D{3,60}")
_TITLE_LINES = 3
_DITTO = re.compile(r"""(?:^|\s)(?:["”〃]|'')\s""")
#: A heading that starts with a small letter has fewer words than this.
_SENTENCE = 5


def read_typed(rows: list[ScheduleLine], words: Words) -> None:
    """Restore leading zeros, set lone numbers aside, and mark what only begins like an entry."""
    if is_right_to_left(" ".join(row.line.text for row in rows[:: len(rows) // _SAMPLE + 1])):
        return
    _keep_numbers_first(rows)
    _restore_zeros(rows)
    _set_titles_aside(rows)
    for before, row, after in zip([None, *rows], rows, [*rows[1:], None], strict=False):
        if row.role:
            continue
        if _is_prose(row, before) or _is_blank(row):
            row.number = None
        if row.number:
            _doubt_heading(row, words)
        elif _TITLE.fullmatch(row.line.text) and row.line.text.isupper():
            _check_title(row, before, after)
        else:
            _check_unnumbered(row, before, words)


def _restore_zeros(rows: Sequence[ScheduleLine]) -> None:
    """Pad the one- and two-digit numbers that lead up to the classes in 100."""
    if any(row.number and row.number.as_class.startswith("0") for row in rows):
        return
    for at, row in enumerate(rows):
        if row.number and row.number.as_class.startswith("1"):
            for own, number in _leading_up(rows, at):
                assert own.number
                own.number = own.number._replace(ends=(number,))
                own.repair, own.may_be_short = NO_ZEROS, False
    first = next((row for row in rows if row.repair), None)
    if first and first.number:
        first.doubt = (
            f"{first.number.printed} was read as {first.number.ends[0]}, "
            "and the other numbers below 100 likewise"
        )


def _leading_up(rows: Sequence[ScheduleLine], end: int) -> list[tuple[ScheduleLine, str]]:
    """List the short numbers that ascend to a row, each as it is in full. Steps 1 to 9 are none."""
    found: list[tuple[ScheduleLine, str]] = []
    gap = 0
    for at in range(end - 1, -1, -1):
        row = rows[at]
        if not row.number or row.position is not Position.BEFORE:
            gap += not _BARE.fullmatch(row.line.text)
            if gap > _WIDEST_GAP:
                break
            continue
        short = _SHORT.fullmatch("-".join(row.number.ends))
        if not short or row.number.has_point:
            break
        number, gap = short["whole"].zfill(3) + (short["decimals"] or ""), 0
        if found and number > found[-1][1]:
            break
        found.append((row, number))
    return found if found and found[0][1] >= "010" else []


def _keep_numbers_first(rows: list[ScheduleLine]) -> None:
    """Keep a lone number from taking a title or note for a heading, where most open their lines."""
    numbered = [row for row in rows if row.number]
    others = [row for row in numbered if row.position is not Position.BEFORE]
    if 3 * len(others) > len(numbered):
        return
    for at, row in enumerate(rows):
        if not row.number or row.position is Position.BEFORE or row.number.bracket:
            continue
        if row.position is Position.ABOVE and not row.heading.isupper():
            row.doubt = f"the heading of {row.number.printed} was taken from the next line"
        elif not row.is_firm or row.position is not Position.AFTER or "\t" not in row.line.text:
            rows[at] = ScheduleLine(row.line)
            if row.position is Position.AFTER:
                rows[at].doubt = "this line ends in a number, and was not read as an entry"


def _set_titles_aside(rows: Sequence[ScheduleLine]) -> None:
    """Take a few words above a main class for a title, if it repeats them or starts a new list."""
    numbered = [(at, row.number.as_class) for at, row in enumerate(rows) if row.number]
    for (start, last), (end, number) in pairwise(numbered):
        if number.endswith("00"):
            for row in rows[max(start + 1, end - _TITLE_LINES) : end]:
                text = row.line.text
                is_title = number < last or stems(text) == stems(rows[end].heading)
                if is_title and _TITLE.fullmatch(text) and rows[end].position is Position.BEFORE:
                    row.role = LineRole.FURNITURE


def _is_blank(row: ScheduleLine) -> bool:
    """Tell whether a number has only a dash or dots for a heading."""
    return bool(row.position is Position.BEFORE and _BARE.fullmatch(row.line.text))


def _is_prose(row: ScheduleLine, before: ScheduleLine | None) -> bool:
    """Tell whether a number only happens to open a line of a paragraph."""
    if not row.number or row.number.has_point or not before or before.number or before.role:
        return False
    return row.heading[:1].islower() and len(row.heading.split()) >= _SENTENCE


def _check_title(
    row: ScheduleLine, before: ScheduleLine | None, after: ScheduleLine | None
) -> None:
    """Take a few words in capitals for a title, unless they go on with a heading."""
    sides = (before and before.position, after and after.position)
    if sides[0] is Position.ABOVE or sides[1] is Position.BELOW:
        return
    if before and before.line.text.isupper() and not before.line.text.endswith("."):
        return
    row.role = LineRole.FURNITURE
    if before and before.number and not (after and agree(row.line.text, after.heading)):
        row.doubt = "this line was taken for a title, and left out"


def _doubt_heading(row: ScheduleLine, words: Words) -> None:
    if _DITTO.search(row.heading):
        row.doubt = "the heading has a ditto mark, which was left as it is"
    second = _SECOND_ENTRY.search(row.heading)
    if second and not words.closes("linking", row.heading[: second.start()]):
        row.doubt = f"{second[1]} may be another entry, in a second column; it was not read as one"


def _check_unnumbered(row: ScheduleLine, before: ScheduleLine | None, words: Words) -> None:
    """Take a line that opens with a number for a note's only if the line before breaks off."""
    text = row.line.text
    bare = _BARE.fullmatch(text)
    if not bare and not _OPENING.match(text):
        return
    if before and not before.role and _breaks_off(before, text, words):
        return
    if bare:
        row.role = LineRole.FURNITURE
        row.doubt = f"{bare['number']} has no heading, and was left out"
    elif before and not (before.number or before.role or before.line.text.endswith(".")):
        row.doubt = "this line begins like an entry, and was read as part of a note"
    else:
        row.role = LineRole.NOT_UNDERSTOOD


def _breaks_off(before: ScheduleLine, text: str, words: Words) -> bool:
    if before.number and _BARE.fullmatch(text) and not words.find("note", before.heading):
        return False
    if is_open(before.line.text, words) or before.line.text.endswith((":", ";")):
        return True
    is_unfinished_note = not before.number and not before.line.text.endswith(".")
    return is_unfinished_note and (text.endswith(".") or text.partition(" ")[2][:1].islower())
