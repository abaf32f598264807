"""What a printed number means, judged by its form, its context and what the book lists."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from classmark.conversion import Doubt, Job
from classmark.errors import NotationError
from classmark.model import Entry, Repair, Status
from classmark.notation import MAIN, dewey

from ..blocks import Reading
from ..lines import read_decimal, span
from .tokens import Token, at

_DECIMAL_SIGN = re.compile(r"[.,،٫] ?")


def is_notation(text: str) -> bool:
    try:
        dewey.parse(text)
    except NotationError:
        return False
    return True


def prefix_of(notation: str) -> str:
    """What stands before the digits: `T2--`, `913-919:`, or nothing in the schedules."""
    owner, colon, _ = notation.rpartition(":")
    table, dashes, _ = notation.rpartition("--")
    return owner + colon or table + dashes


def digits_of(notation: str) -> dewey.Range:
    parts = dewey.parse(notation)
    return parts.added or parts.digits


def ends_of(notation: str) -> list[str]:
    """A span's two ends, or the one number, in full notation."""
    prefix = prefix_of(notation)
    return [prefix + end for end in notation.removeprefix(prefix).split("-")]


class Listing:
    """The entries of the whole book."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = {entry.notation: entry for entry in entries if is_notation(entry.notation)}
        self._filed: dict[str, list[tuple[dewey.Range, str]]] = {}
        self._spans: dict[str, list[str]] = {}
        for notation in self.entries:
            self._filed.setdefault(prefix_of(notation), []).append((digits_of(notation), notation))
            if dewey.is_span(notation):
                self._spans.setdefault(prefix_of(notation), []).append(notation)
        for filed in self._filed.values():
            filed.sort()

    def covers(self, prefix: str) -> bool:
        """Whether the book has this table, add table, or (for no prefix) the schedules."""
        return prefix in self._filed

    def whole(self, prefix: str) -> str:
        """The span from a table's first number to its last main division."""
        filed = self._filed[prefix]
        return prefix + span(filed[0][0].low, filed[-1][0].high[0])

    def within(self, notation: str) -> list[str]:
        """The listed classes and spans that lie within a number or span, in order."""
        digits, filed = digits_of(notation), self._filed.get(prefix_of(notation), [])
        first, last = (
            bisect_left(filed, ((end, ""), "")) for end in (digits.low, digits.high + "~")
        )
        return [listed for own, listed in filed[first:last] if digits.contains(own)]

    def above(self, number: str) -> list[str]:
        """The listed classes and spans that contain a single number, itself too, nearest first."""
        prefix, digits = prefix_of(number), digits_of(number)
        heads = (digits.low[:length] for length in range(1, len(digits.low) + 1))
        classes = (prefix + head if prefix else dewey.from_digits(head) for head in heads)
        found = {listed for listed in classes if listed in self.entries}
        found.update(s for s in self._spans.get(prefix, ()) if digits_of(s).contains(digits))
        return sorted(found, key=dewey.sort_key, reverse=True)

    def names(self, number: str) -> bool:
        """Whether a single number is a class in use, or the end of a listed span."""
        if number in self.entries:
            return self.entries[number].status is not Status.OPTIONAL
        return any(number in ends_of(listed) for listed in self.above(number))


@dataclass
class Context:
    """The entry whose notes are being read, and where to record what reading them took."""

    entry: Entry
    reading: Reading
    listing: Listing
    job: Job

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
        source = self.job.source(token.line)
        repair = Repair(token.text.strip("- "), corrected, reason, source=source)
        if repair not in self.entry.repairs:
            self.entry.repairs.append(repair)


def named_prefix(tokens: Sequence[Token], index: int, context: Context) -> str | None:
    """The prefix that the words around a number give it: "41 from Table 2"."""
    if tokens[index].table:
        return f"{tokens[index].table}--"
    after = at(tokens, index + 1)
    return prefix_named_by(at(tokens, index + 2) if after.has("from", "in") else after, context)


def prefix_named_by(token: Token, context: Context) -> str | None:
    if token.has("named_table"):
        return f"{token.table}--"
    if token.has("this_table"):
        return context.table_prefix
    return "" if token.has("schedules") else None


def likely_prefix(token: Token, context: Context, leans_to_schedules: bool = False) -> str:
    """Whether a number with no table named is of the schedules, its own table or an add table."""
    ends, listing, table = token.ends, context.listing, context.table_prefix
    if not all(end.isdigit() for end in ends):
        return ""
    has_dash = token.text.endswith("-") or token.text.startswith("-")
    three_digits = all(len(end) == 3 for end in ends)
    local = context.add_table
    is_local = local and not has_dash and all(listing.above(local + end) for end in ends)
    if is_local and (":" in context.entry.notation or not (table or three_digits)):
        if table or not three_digits or all(listing.names(local + end) for end in ends):
            return local
    if not table or has_dash or not three_digits:
        return table
    if leans_to_schedules or any(end.endswith("0") or end.startswith("00") for end in ends):
        return ""
    return table if all(_could_be_in(table, end, listing) for end in ends) else ""


def _could_be_in(table: str, digits: str, listing: Listing) -> bool:
    if table + digits in listing.entries:
        return listing.names(table + digits)
    return not digits.startswith("0") and table + digits[:2] in listing.entries


def read_notation(token: Token, prefix: str, context: Context) -> str:
    """A printed number or span in full notation, or nothing if it has no such reading."""
    if prefix:
        ends = [end if end.isdigit() else "" for end in token.ends]
    else:
        ends = [read_decimal(end) for end in token.ends]
        if len(ends) == 2 and "." in ends[0] and len(token.ends[1]) < 3:
            ends[1] = ends[0][: -len(token.ends[1])] + token.ends[1]
    if not all(ends) or not is_notation(notation := prefix + span(*ends)):
        return ""
    as_printed = [_DECIMAL_SIGN.sub(".", end) for end in token.ends]
    if any(
        len(end) == len(printed) and end != printed
        for end, printed in zip(ends, as_printed, strict=True)
    ):
        context.repair(token, notation, "right-to-left printing swapped the halves of the number")
    elif ends != sorted(ends):
        context.repair(token, notation, "a span runs from low to high")
    return notation


def exists(notation: str, listing: Listing) -> bool:
    """Whether a number is listed or can be built. True if the book lacks its whole table."""
    if notation in listing.entries or not listing.covers(prefix_of(notation)):
        return True
    ends = ends_of(notation)
    if len(ends) == 2:
        return len(listing.within(notation)) > 1 or all(exists(end, listing) for end in ends)
    return bool(listing.within(notation)) or _can_be_built(notation, listing)


def _can_be_built(number: str, listing: Listing) -> bool:
    digits = digits_of(number).low
    if dewey.table_of(number) == MAIN and "." in number and digits.endswith("0"):
        return False
    for nearness, listed in enumerate(listing.above(number)):
        if listing.entries[listed].add_rules:
            return True
        if not nearness:
            if dewey.is_span(listed):
                if listing.within(listed) == [listed]:
                    return True
            elif digits.removeprefix(digits_of(listed).low).startswith("0"):
                return True
    return False
