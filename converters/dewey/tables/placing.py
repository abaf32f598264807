"""Brings each number and its heading together, and takes the number from a note's line."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise, takewhile

from rapidfuzz.fuzz import ratio

from classmark.conversion import LineRole
from classmark.model import Repair

from ..lines import aligned
from ..words import Words
from .headings import is_note, is_open, is_wrapped, unclosed
from .rows import Side, TableLine

_LONGEST_LONE_HEADING = 10
_SAME_HEADING = 85
_LAST_NUMBER = re.compile(r" (\d+) ?-$")
_CLAUSE_END = re.compile("[،,؛;]")


def place_numbers(
    rows: Sequence[TableLine], summary: Mapping[str, TableLine], words: Words
) -> None:
    """Leave digits only on the rows that may be entries, and give each its heading."""
    for index, row in enumerate(rows):
        if row.digits.isdigit() and row.digits.endswith("0") and row.digits.strip("0"):
            row.renumber(row.digits.rstrip("0"), "no number of a table ends in 0")
        if row.digits:
            above = reversed(rows[max(index - 2, 0) : index])
            before = takewhile(lambda other: not other.digits, above)
            if _ends_a_note(row, [other.text for other in before], words):
                row.digits = ""
            elif _has_only_a_note(row, words):
                _split_off_heading(row, summary.get(row.digits), words)
    for is_numbered, run in groupby(rows, key=lambda row: bool(row.digits)):
        if is_numbered:
            _realign(list(run), words)
    for index, row in enumerate(rows):
        if row.digits:
            below = rows[index + 1 : index + 2]
            _borrow_heading(row, rows[max(index - 2, 0) : index], below, words)
    _number_from_summary(rows, summary)


def _has_only_a_note(row: TableLine, words: Words) -> bool:
    return is_note(row.words, words) and not words.is_all("unused", row.words)


def _ends_a_note(row: TableLine, notes: Sequence[str], words: Words) -> bool:
    """Tell whether the number is only a note's target or example, at the line's start or end.

    `notes` are the unnumbered lines just above, nearest first.
    """
    note = notes[0] if notes else ""
    breaks_off = words.closes("linking", note) or words.closes("example", note)
    if row.side is Side.BEFORE:
        row.sure = not breaks_off and unclosed(row.words) >= 0
    if row.side not in (Side.AFTER, Side.ALONE):
        return False
    if words.closes("linking", row.words) or words.find("example", row.words):
        return True
    if row.sure:
        return False
    if row.side is Side.ALONE and "-" in row.digits and not (breaks_off or is_open(note, words)):
        return False
    in_example = any(words.find("example", text) for text in notes) and not _is_complete(row, note)
    in_note = words.find("note", row.words) or (row.side is Side.ALONE and is_open(note, words))
    return bool(breaks_off or in_example or in_note)


def _is_complete(row: TableLine, note: str) -> bool:
    """Tell whether an example ended with its number, and `row` has a longer one of that table."""
    given = _LAST_NUMBER.search(note)
    return bool(given and row.side is Side.AFTER and len(row.digits) > len(given[1]))


def _split_off_heading(row: TableLine, listed: TableLine | None, words: Words) -> None:
    """Part a heading from the end of the note before, which a scan may run into it."""
    note, tab, heading = row.words.rpartition("\t")
    if not tab:
        start = _summary_heading_at(row.words, listed) or _place_heading_at(row.words, words)
        if not start:
            return
        note, heading = row.words[:start], row.words[start:]
        reason = "the heading ran on from the note before it"
        row.repairs.append(Repair(f"{note.split()[-1]} {heading}", heading, reason))
    row.lead, row.words = note.strip(), heading


def _summary_heading_at(text: str, listed: TableLine | None) -> int:
    if listed is None:
        return 0
    heading = listed.words.strip(" .")
    tail = " ".join(text.split(" ")[-len(heading.split()) :])
    return len(text) - len(tail) if ratio(aligned(tail), aligned(heading)) >= _SAME_HEADING else 0


def _place_heading_at(text: str, words: Words) -> int:
    """Find a heading in a list of places: at a word like "county" within the last item."""
    commas = [comma.end() for comma in _CLAUSE_END.finditer(text)]
    if not commas:
        return 0
    item = len(text) - len(text[commas[-1] :].lstrip())
    return next((start for start in words.positions("place", text) if start > item), 0)


def _realign(run: Sequence[TableLine], words: Words) -> None:
    """Mend a slipped column of numbers, where some stand against notes and as many are doubled."""
    headings = [row for row in run if not _has_only_a_note(row, words)]
    numbers = [digits for digits, _ in groupby(row.digits for row in run)]
    if len(headings) == len(run) or len(numbers) != len(headings):
        return
    notes = [row for row in run if _has_only_a_note(row, words)]
    doubled = next(row for before, row in pairwise(run) if before.digits == row.digits)
    if doubled.line < notes[0].line:
        return
    for row in notes:
        row.digits, row.text = "", row.words
    for row, digits in zip(headings, numbers, strict=True):
        if row.digits != digits:
            row.renumber(digits, "the column of numbers slipped against the headings")


def _borrow_heading(
    row: TableLine, before: Sequence[TableLine], after: Sequence[TableLine], words: Words
) -> None:
    """Take a heading, or its start, from the line before its number or the line after."""
    if not row.words or _has_only_a_note(row, words):
        near = sorted((*before[-1:], *after), key=lambda other: other.text.endswith("."))
        row.borrowed = next((other for other in near if _is_lone_heading(other, words)), None)
        if row.borrowed:
            row.sure = row.sure or "-" in row.digits
        elif row.side is Side.AFTER:
            row.digits = ""
    elif before and not before[-1].digits and before[-1].text == row.words:
        before[-1].role = LineRole.FURNITURE
    elif row.side is Side.AFTER and before and not before[-1].digits:
        start = before[-1]
        follows_entry = len(before) > 1 and before[0].digits and is_wrapped(start.text, words)
        closes_bracket = unclosed(start.text) == -unclosed(row.words) > 0
        has_note = start.marks or words.find("note", start.text)
        if (follows_entry or closes_bracket) and not has_note:
            row.borrowed = start


def _is_lone_heading(row: TableLine, words: Words) -> bool:
    is_short = len(re.findall(r"\w+", row.text)) <= _LONGEST_LONE_HEADING
    has_number = row.digits or re.search(r"\d", row.text)
    return is_short and not has_number and not words.find("note", row.text)


def _number_from_summary(rows: Sequence[TableLine], summary: Mapping[str, TableLine]) -> None:
    """Give a heading that lost its number the one in the summary above."""
    numbered = {row.digits for row in rows}
    borrowed = {row.borrowed for row in rows}
    lost = {aligned(row.words): row for digits, row in summary.items() if digits not in numbered}
    for row in rows:
        listed = lost.get(aligned(row.text))
        if listed and listed.line < row.line and not row.digits and row not in borrowed:
            row.words = row.text
            row.renumber(listed.digits, "the summary gives the number that this heading lost")
