"""What a printed number means, judged by its form, its context and what the book lists."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from classmark.conversion import Doubt
from classmark.model import Entry, Repair, Source
from classmark.notation import dewey

from ..blocks import PartLayout
from ..lines import read_decimal, span
from .adding import Step
from .listing import Listing
from .sentences import Sentence
from .tokens import Token, at

_DECIMAL_SIGN = re.compile(r"[.,،٫] ?")


@dataclass
class NoteContext:
    """An entry with its notes, and where to record what reading them took.

    steps: those of all its add instructions, for the entries that point to them.
    """

    entry: Entry
    reading: PartLayout
    listing: Listing
    marks: list[str]
    sentences: list[Sentence]
    steps: list[Step] = field(default_factory=list)

    def source(self, line: int) -> Source:
        return self.reading.job.source(line)

    @property
    def table_prefix(self) -> str:
        return f"{self.reading.part}--" if self.reading.part.startswith("T") else ""

    @property
    def add_table(self) -> str:
        """The prefix of the local add table in which, or at whose head, the entry stands."""
        prefix = self.entry.notation.partition(":")[0] + ":"
        return prefix if self.listing.covers(prefix) else ""

    def doubt(self, line: int, message: str) -> None:
        doubt = Doubt(line, message, self.entry.notation)
        if doubt not in self.reading.doubts:
            self.reading.doubts.append(doubt)

    def repair(self, token: Token, corrected: str, reason: str) -> None:
        repair = Repair(token.text.strip("- "), corrected, reason, source=self.source(token.line))
        if repair not in self.entry.repairs:
            self.entry.repairs.append(repair)


def named_prefix(tokens: Sequence[Token], index: int, context: NoteContext) -> str | None:
    """Give the prefix that the words around a number give it: "41 from Table 2"."""
    if tokens[index].table:
        return f"{tokens[index].table}--"
    after = at(tokens, index + 1)
    return prefix_named_by(at(tokens, index + 2) if after.has("from", "in") else after, context)


def prefix_named_by(token: Token, context: NoteContext) -> str | None:
    if token.has("named_table"):
        return f"{token.table}--"
    if token.has("this_table"):
        return context.table_prefix
    return "" if token.has("schedules") else None


def likely_prefix(token: Token, context: NoteContext, leans_to_schedules: bool = False) -> str:
    """Guess if a number with no table named is of the schedules, its own table or an add table."""
    ends, listing, table = token.ends, context.listing, context.table_prefix
    if not all(end.isdigit() for end in ends):
        return ""
    has_dash = token.text.endswith("-") or token.text.startswith("-")
    three_digits = all(len(end) == 3 for end in ends)
    if not has_dash and _is_local(ends, context):
        return context.add_table
    if not table or has_dash or not three_digits:
        return table
    if leans_to_schedules or any(end.endswith("0") or end.startswith("00") for end in ends):
        return ""
    return table if all(_could_be_in(table, end, listing) for end in ends) else ""


def _is_local(ends: Sequence[str], context: NoteContext) -> bool:
    """Tell whether a number is of the add table, which comes first but for the schedules."""
    local, listing = context.add_table, context.listing
    if not local or not all(listing.above(local + end) for end in ends):
        return False
    is_within = ":" in context.entry.notation
    if context.table_prefix:
        return is_within
    if any(len(end) != 3 for end in ends):
        return True
    return is_within and all(end.startswith("00") for end in ends)


def _could_be_in(table: str, digits: str, listing: Listing) -> bool:
    if table + digits in listing.entries:
        return listing.names(table + digits)
    return not digits.startswith("0") and table + digits[:2] in listing.entries


def read_notation(token: Token, prefix: str, context: NoteContext) -> str:
    """Give a printed number or span in full notation, or nothing if it has no such reading."""
    if prefix:
        ends = [end if end.isdigit() else "" for end in token.ends]
    else:
        ends = [read_decimal(end) for end in token.ends]
        if len(ends) == 2 and "." in ends[0] and len(token.ends[1]) < 3:
            ends[1] = ends[0][: -len(token.ends[1])] + token.ends[1]
    notation = prefix + span(*ends)
    if not all(ends) or not dewey.is_notation(notation):
        return ""
    pairs = zip(ends, (_DECIMAL_SIGN.sub(".", end) for end in token.ends), strict=True)
    if any(len(end) == len(printed) and end != printed for end, printed in pairs):
        context.repair(token, notation, "right-to-left printing swapped the halves of the number")
    elif ends != sorted(ends):
        context.repair(token, notation, "a span runs from low to high")
    return notation
