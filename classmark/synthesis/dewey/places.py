"""The digits after which a Dewey number surely goes on with a place, as SPARQL needs them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from classmark.model import Scheme
from classmark.notation import MAIN
from classmark.synthesis.dewey.chain import ChainLink, Opening, bar_against, openings
from classmark.synthesis.dewey.clashes import clash, is_guess
from classmark.synthesis.dewey.offers import Ground, Offer
from classmark.synthesis.dewey.schedule import Schedule, is_unused
from classmark.synthesis.dewey.spans import PLACE_TABLE, is_add_table

_PEOPLES = "T5"


class PlaceRule(NamedTuple):
    """After `lead`, a number of Table 2 from `low` to `high`, less its first digits `drop`.

    With no `low`, no place follows.
    """

    lead: str = ""
    low: str = ""
    high: str = ""
    drop: str = ""

    def may_give(self, digits: str) -> bool:
        """Say whether these digits go past the lead, into one of its places."""
        if len(digits) <= len(self.lead) or not digits.startswith(self.lead):
            return False
        place = self.drop + digits[len(self.lead) :]
        return self.low[: len(place)] <= place and place[: len(self.high)] <= self.high


PlaceRules = frozenset[PlaceRule]


def place_openings(scheme: Scheme, bases: set[str]) -> Iterator[tuple[str, PlaceRules]]:
    """List the digits that a place follows, at once or after one step: 91, and 33 with 09 or 079.

    They are an add instruction's base, or one of the listed classes `bases`, with any extra zeros.
    """
    schedule = Schedule(scheme)
    leading = _leading_to_places(schedule)
    alike: dict[Offer, PlaceRules] = {}
    for digits in sorted(bases | {digits for table, digits in schedule.rules if table == MAIN}):
        if is_unused(schedule.listed(MAIN, digits)):
            continue
        base = ChainLink(MAIN, digits)
        for opening in openings(schedule, base):
            offer = opening[0]
            start, steps = digits + offer.facet, leading[offer.span.table]
            if offer.span.table == PLACE_TABLE:
                if not _runs_on(schedule, opening):
                    yield start, frozenset([_rule("", offer)])
            elif digits in bases and _is_plain(schedule, base, offer):
                if offer not in alike:
                    alike[offer] = frozenset(_rules_after(schedule, base, opening, steps))
                yield start, alike[offer]
            elif digits in bases or offer.rule:
                yield start, frozenset(_rules_after(schedule, base, opening, steps))


def _leading_to_places(schedule: Schedule) -> dict[str, set[str]]:
    """List, by table, the classes to which a place may be added."""
    found = defaultdict(set, {_PEOPLES: set(schedule.classes.get(_PEOPLES, ()))})
    for (table, digits), offers in schedule.rules.items():
        if any(offer.span.table == PLACE_TABLE for offer in offers):
            found[table].add(digits)
    return found


def _is_plain(schedule: Schedule, base: ChainLink, offer: Offer) -> bool:
    """Say whether a class takes Table 1 as most do: with no bar, and nothing listed in its way."""
    zero = f"{base.digits}{offer.facet}0"
    is_clear = len(zero) > 3 and zero not in schedule.has_subdivisions
    return offer.ground is Ground.STANDARD and is_clear and not schedule.bars(MAIN, base.digits)


def _runs_on(schedule: Schedule, opening: Opening) -> bool:
    """Say whether an add table may follow a place with no zero to show where the place ends."""
    onward = (offer for offer in schedule.rules.get(opening[1], ()) if offer.after)
    tables = (offer.span.table for offer in onward if not offer.facet)
    return any(is_add_table(t) and max(schedule.classes.get(t) or "0")[0] != "0" for t in tables)


def _rules_after(
    schedule: Schedule, base: ChainLink, opening: Opening, steps: set[str]
) -> Iterator[PlaceRule]:
    offer, table = opening[0], opening[0].span.table
    for digits in (digits for digits in steps if offer.allows(table, digits)):
        step = base.then(opening, digits)
        if is_guess(schedule, step) or bar_against(schedule, step) or clash(schedule, step):
            continue
        if table == _PEOPLES:
            onward = [each for each, _ in openings(schedule, step)]
        else:
            onward = [each for each in schedule.rules[table, digits] if not each.after]
        lead = digits[len(offer.drop) :]
        yield from (_rule(lead + o.facet, o) for o in onward if o.span.table == PLACE_TABLE)


def _rule(lead: str, offer: Offer) -> PlaceRule:
    """Make an offer's rule. Table 2's 0 is periods, and no place."""
    return PlaceRule(lead, max(offer.span.low, "1"), offer.span.high, offer.drop)
