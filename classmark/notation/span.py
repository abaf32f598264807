"""A run of numbers, in any notation system."""

from typing import NamedTuple


class Span(NamedTuple):
    """The numbers from `low` to `high` and all their subdivisions, in one table."""

    low: str
    high: str
    table: str = ""

    @classmethod
    def read(cls, digits: str) -> "Span":
        """Read `3-9`, or one number such as `62`."""
        low, _, high = digits.partition("-")
        return cls(low, high or low)

    @property
    def ends(self) -> tuple[str, str]:
        return self.low, self.high

    @property
    def is_single(self) -> bool:
        return self.low == self.high

    @property
    def stem(self) -> str:
        """What all its numbers begin with: 930-990 has the stem 9."""
        stem = self.low
        while not self.high.startswith(stem):
            stem = stem[:-1]
        return stem

    def contains(self, other: "Span") -> bool:
        return self.low <= other.low and other.high + "~" <= self.high + "~"

    def holds(self, digits: str) -> bool:
        """Say whether a number lies in the span. A span that ends in 9 runs to its class's end."""
        return self.low <= digits and digits + "~" <= self.high.rstrip("9") + "~"

    def holds_plain(self, digits: str) -> bool:
        """Say whether it holds a number that is a subdivision with no facet added to it."""
        return self.holds(digits) and "0" not in digits[len(self.low) :]
