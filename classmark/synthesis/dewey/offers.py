"""An offer is one rule made ready to run: where the next digits may come from, and how."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property, lru_cache

from classmark.model import NO_SOURCE, AddRule, Source
from classmark.notation import MAIN
from classmark.notation.span import Span
from classmark.synthesis.dewey.spans import STANDARD_TABLE, locate, spell, split_zeros

#: Tables that fill a base such as 840 from its third place.
_FILLING_TABLES = ("T3", "T4")

#: In a rule's `drop`, the history number of the place just added, or of the country it lies in.
#: So one rule lets every place take periods: 972.35 takes 08 from 972.08.
OWN_HISTORY = "*"


class Ground(Enum):
    """Why a step is allowed."""

    ADD_INSTRUCTION = auto()
    #: Any number takes Table 1, unless it is barred.
    STANDARD = auto()
    #: The schedule lists a class below a number that ends in a place, such as a period.
    LISTED_BELOW = auto()


@dataclass(frozen=True, eq=False)
class Offer:
    """`facet`, then a number of `span` less its first digits `drop`.

    facet: includes the zeros that the rule's base ends in, since a base is filed without them.
    owner: the entry that holds the rule.
    place: for Table 1, the numbers that the schedule sets aside for it, such as 905-907.
    is_guess: for Table 1, the scheme does not know that it takes these zeros here.
    """

    ground: Ground
    span: Span
    facet: str = ""
    drop: str = ""
    rule: AddRule | None = None
    owner: str = ""
    after: Span | None = None
    source: Source = NO_SOURCE
    inferred: bool = False
    place: Span | None = None
    is_guess: bool = False

    @cached_property
    def lead(self) -> str:
        """The digits that every step under this offer starts with."""
        return self.facet + self.span.stem[len(self.drop) :]

    @cached_property
    def zeros(self) -> int:
        """How many zeros the lowest step under this offer starts with. A whole table has none."""
        first = self.facet + self.span.low[len(self.drop) :].rstrip("0")
        return len(first) - len(first.lstrip("0"))

    @cached_property
    def span_notation(self) -> str:
        if self.rule:
            return self.rule.span
        return "T1--" if self.ground is Ground.STANDARD else spell(MAIN, self.drop)

    @cached_property
    def reason(self) -> str:
        """The rule in words."""
        if self.ground is Ground.LISTED_BELOW:
            return f"the schedule lists it under {self.span_notation}"
        if not self.rule:
            zeros = f", here with {len(self.facet) + 1} zeros" if self.facet else ""
            return f"a standard subdivision{zeros}"
        opening = "then add" if self.after else f"add to {self.rule.base}"
        facet = f" {self.rule.facet} and" if self.rule.facet else ""
        what = f"the digits after {self.drop} in" if self.drop else "a number from"
        return f"{opening}{facet} {what} {span_name(self.rule.span)}"

    def allows(self, table: str, digits: str) -> bool:
        gives_digits = digits.startswith(self.drop) and len(digits) > len(self.drop)
        return table == self.span.table and self.span.holds(digits) and gives_digits


def from_rule(rule: AddRule, owner: str) -> tuple[Span, Offer]:
    """Give the numbers that an add instruction applies to, and what it offers them."""
    base, span = locate(rule.base), locate(rule.span)
    zeros = ""
    if base.is_single:
        printed = rule.base.replace(".", "") if base.table == MAIN else base.low
        stem = split_zeros(base.low)[0]
        fills = base.table == MAIN and span.table.startswith(_FILLING_TABLES)
        if not rule.after and not (fills and "." not in rule.base):
            zeros = printed[len(stem) :]
        base = Span(stem, stem, base.table)
    after = locate(rule.after) if rule.after else None
    place = locate(owner) if owner and span.table == STANDARD_TABLE else None
    grounds = rule, owner, after, rule.source, rule.inferred, place
    return base, Offer(Ground.ADD_INSTRUCTION, span, zeros + rule.facet, rule.drop, *grounds)


def standard(extra_zeros: str) -> Offer:
    """Offer Table 1, with the zeros that go before its own."""
    return Offer(Ground.STANDARD, Span("01", "09", STANDARD_TABLE), extra_zeros)


@lru_cache(maxsize=2**12)
def for_history(offer: Offer, rule: AddRule, history: str) -> Offer:
    """Narrow a rule that adds periods to those of one history number."""
    span = Span(history + "01", history + "09", MAIN)
    drop = rule.drop.replace(OWN_HISTORY, history)
    narrowed = rule._replace(span=f"{spell(MAIN, span.low)}-{spell(MAIN, span.high)}", drop=drop)
    return replace(offer, span=span, drop=drop, rule=narrowed)


@lru_cache(maxsize=2**12)
def listed_below(digits: str) -> Offer:
    return Offer(Ground.LISTED_BELOW, Span(digits, digits, MAIN), drop=digits)


def span_name(span: str) -> str:
    if span.endswith("--"):
        return f"Table {span[1:-2]}"
    return f"the add table under {span[:-1]}" if span.endswith(":") else span
