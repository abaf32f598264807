"""What a book lists, against which every number in its notes is checked."""

from bisect import bisect_left
from collections.abc import Iterable

from classmark.hierarchy import Outline
from classmark.model import Entry, Status
from classmark.notation import MAIN, dewey
from classmark.notation.span import Span

from ..lines import span


def prefix_of(notation: str) -> str:
    """Give what stands before the digits: `T2--`, `913-919:`, or nothing in the schedules."""
    owner, colon, _ = notation.rpartition(":")
    table, dashes, _ = notation.rpartition("--")
    return owner + colon or table + dashes


def ends_of(notation: str) -> list[str]:
    """List a span's two ends, or the one number, in full notation."""
    prefix = prefix_of(notation)
    return [prefix + end for end in notation.removeprefix(prefix).split("-")]


class Listing:
    """The entries of the whole book."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = {
            entry.notation: entry for entry in entries if dewey.is_notation(entry.notation)
        }
        self._filed: dict[str, list[tuple[Span, str]]] = {}
        for digits, notation in sorted((dewey.own_digits(own), own) for own in self.entries):
            self._filed.setdefault(prefix_of(notation), []).append((digits, notation))
        self._outline = Outline("dewey", self.entries)

    def covers(self, prefix: str) -> bool:
        """Tell whether the book has this table, add table, or (for no prefix) the schedules."""
        return prefix in self._filed

    def whole(self, prefix: str) -> str:
        """Give the span from an auxiliary table's first number to its last main division."""
        filed = self._filed.get(prefix)
        return prefix + span(filed[0][0].low, filed[-1][0].high[0]) if prefix and filed else ""

    def within(self, notation: str) -> list[str]:
        """Give the listed classes and spans that lie within a number or span, in order."""
        digits, filed = dewey.own_digits(notation), self._filed.get(prefix_of(notation), [])
        first = bisect_left(filed, digits.low, key=lambda each: each[0].low)
        last = bisect_left(filed, digits.high + "~", key=lambda each: each[0].low)
        return [listed for own, listed in filed[first:last] if digits.contains(own)]

    def above(self, number: str) -> list[str]:
        """List the classes and spans of its table that contain a number, nearest first."""
        found = self._outline.containers(number)
        return [listed for listed in found if prefix_of(listed) == prefix_of(number)]

    def names(self, number: str) -> bool:
        """Tell whether a single number is a class in use, or the end of a listed span."""
        if number in self.entries:
            return self.entries[number].status is not Status.OPTIONAL
        return any(number in ends_of(listed) for listed in self.above(number))


def exists(notation: str, listing: Listing) -> bool:
    """Tell whether a number is listed or can be built. True if the book lacks its whole table."""
    if notation in listing.entries or not listing.covers(prefix_of(notation)):
        return True
    ends = ends_of(notation)
    if len(ends) == 2:
        return len(listing.within(notation)) > 1 or all(exists(end, listing) for end in ends)
    return bool(listing.within(notation)) or _can_be_built(notation, listing)


def _can_be_built(number: str, listing: Listing) -> bool:
    digits = dewey.own_digits(number).low
    if dewey.table_of(number) == MAIN and "." in number and digits.endswith("0"):
        return False
    for nearness, listed in enumerate(listing.above(number)):
        added = digits.removeprefix(dewey.own_digits(listed).low)
        if listing.entries[listed].add_rules or f"T1--{added}" in listing.entries:
            return True
        is_bare_span = dewey.is_span(listed) and listing.within(listed) == [listed]
        if not nearness and (is_bare_span or (added.startswith("0") and not dewey.is_span(listed))):
            return True
    return False
