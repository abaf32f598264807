"""Makes blocks of the placed rows, and gives every other line its role."""

import re
from collections.abc import Sequence
from itertools import pairwise

from classmark.conversion import Doubt, LineRole
from classmark.model import Repair
from classmark.notation import dewey

from ..blocks import Block, Footnote, Line, PartLayout
from ..words import Words
from .headings import clean_heading, goes_on, read_status
from .rows import Position, ScheduleLine, looks_like_entry, text_after_number
from .subdivisions import Placement
from .summaries import agree

#: A footnote's sign stands on an entry at most this many lines above it.
_PAGE = 80
#: A summary with no title lists some of this many entries that follow it.
_PREVIEWED = 30
_FOOTNOTE = re.compile(r"([*†‡]) ?(\S.*)")


class Assembler:
    def __init__(self, reading: PartLayout, words: Words) -> None:
        self._reading, self._words = reading, words
        self._last_marked = -_PAGE
        self._owners: dict[str, str] = {}
        self._defining: dict[str, ScheduleLine] = {}

    def assemble(self, rows: Sequence[ScheduleLine], places: dict[int, Placement]) -> None:
        reading = self._reading
        lent = {at - 1 for at in places if rows[at].position is Position.BELOW}
        lent |= {at + 1 for at in places if rows[at].position is Position.ABOVE}
        notations = [place.notation for place in places.values()]
        self._defining = {place.notation: rows[at] for at, place in places.items()}
        for order, (at, end) in enumerate(pairwise([-1, *places, len(rows)])):
            under = [rows[own] for own in range(at + 1, end) if own not in lent]
            while under and end in places and _is_title(under[-1], places[end]):
                reading.roles[under.pop().line.number] = LineRole.FURNITURE
            block = self._open(rows[at], places[at], under) if at >= 0 else reading.general
            self._fill(block, under, notations[order : order + _PREVIEWED])
        reading.doubts += (Doubt(row.line.number, row.doubt) for row in rows if row.doubt)
        for at in (*places, *lent):
            reading.roles[rows[at].line.number] = LineRole.ENTRY
        for at, block in zip(places, reading.blocks, strict=True):
            number = rows[at].number
            bracket = number.bracket if number else ""
            block.entry.status = read_status(block, bracket, reading.footnotes, self._words)

    def _open(self, row: ScheduleLine, place: Placement, under: list[ScheduleLine]) -> Block:
        """Make an entry's block. The wrapped end of its heading is taken out of `under`."""
        assert row.number
        line, text = row.line.number, row.heading
        notation = self._owned(place.notation)
        is_free = under and not under[0].number and under[0].role is not LineRole.FURNITURE
        if is_free and goes_on(text, under[0].line.text, self._words):
            wrapped = under.pop(0).line
            text += f" {wrapped.text}"
            self._reading.roles[wrapped.number] = LineRole.ENTRY
        heading, note = clean_heading(text, self._words)
        if row.position is Position.BELOW or not text:
            note = text_after_number(row)
        elif row.position is Position.ABOVE and text_after_number(row):
            above = self._reading.blocks[-1] if self._reading.blocks else self._reading.general
            above.body.append(Line(line, text_after_number(row)))
        entry = self._reading.new_entry(notation, heading, line)
        block = Block(entry, [Line(line, note)] if note else [], row.marks)
        if reason := place.repair or row.repair:
            entry.repairs.append(Repair(row.number.printed, notation, reason, source=entry.source))
        if place.doubt:
            self._reading.doubt(line, place.doubt, entry.notation)
        if row.marks:
            self._last_marked = line
        self._reading.blocks.append(block)
        return block

    def _owned(self, notation: str) -> str:
        """Give an add table to the class that its instruction names as the base.

        That may be a class above the one that it is printed under; the instruction moves with it.
        """
        under, colon, digits = notation.partition(":")
        if colon and under not in self._owners:
            self._owners[under] = under
            *earlier, last = self._reading.blocks
            named = re.findall(r"[0-9]{3}\.[0-9]+", last.body[-1].text) if last.body else []
            for block in earlier:
                above = block.entry.notation
                if above in named and under not in named and dewey.contains(above, under):
                    self._owners[under] = above
                    block.body.append(last.body.pop())
                    break
        return f"{self._owners[under]}:{digits}" if colon else notation

    def _fill(self, block: Block, under: Sequence[ScheduleLine], coming: Sequence[str]) -> None:
        """Sort the lines under an entry into its notes, a summary, footnotes and the unread."""
        reading = self._reading
        is_lost = False
        for row in under:
            number, text = row.line
            role = row.role or self._role_of(row, block, coming)
            if sign := _FOOTNOTE.fullmatch(text):
                text = sign[2]
            # A footnote that sends the reader to instructions is one even if its signs are lost.
            if sign and (number - self._last_marked <= _PAGE or self._words.find("footnote", text)):
                reading.footnotes.append(Footnote(sign[1], Line(number, text)))
            elif role is LineRole.NOT_UNDERSTOOD:
                reading.doubt(number, _why_unplaced(row, block))
                is_lost = True
            elif role is LineRole.FURNITURE or self._summarises(row, block):
                is_lost = False
            elif is_lost:  # Its notes are not those of the entry above it.
                role = LineRole.NOT_UNDERSTOOD
            elif role is not LineRole.SUMMARY:
                block.body.append(Line(number, text))
            reading.roles[number] = role

    def _role_of(self, row: ScheduleLine, block: Block, coming: Sequence[str]) -> LineRole:
        if _previews(row, coming) or self._summarises(row, block):
            return LineRole.SUMMARY
        if looks_like_entry(row):
            return LineRole.NOT_UNDERSTOOD
        return LineRole.NOTE if block.entry.notation else LineRole.PROSE

    def _summarises(self, row: ScheduleLine, block: Block) -> bool:
        """Tell whether a row names a class that is listed further on.

        It does if it stands before all entries, or has that class's heading.
        """
        entry = self._defining.get(row.number.as_class) if row.number else None
        if not entry or row.may_be_short or entry.line.number < row.line.number:
            return False
        return not block.entry.notation or agree(row.heading, entry.heading)


def _why_unplaced(row: ScheduleLine, above: Block) -> str:
    if not above.entry.notation and row.number and row.number.has_point:
        return "this is a subdivision, but no line above it gives its class"
    return "this looks like an entry, but its number is repeated, ill-formed or out of order"


def _is_title(row: ScheduleLine, following: Placement) -> bool:
    """Tell whether a row is a main class as the title of its pages, before its first entry."""
    is_same = row.number and row.number.ends == (following.notation,)
    return bool(is_same and row.heading and row.is_firm)


def _previews(row: ScheduleLine, coming: Sequence[str]) -> bool:
    """Tell whether a row names one of the next entries in full, as a summary with no title does."""
    if not row.number or not row.is_firm or len(row.number.ends) > 1:
        return False
    digits = row.number.ends[0].replace(".", "")
    return any(digits == notation.replace(".", "") for notation in coming)
