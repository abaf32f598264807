"""The digits after which a Dewey number surely goes on with a place, as SPARQL needs them."""

from collections.abc import Iterator
from typing import NamedTuple

from classmark.model import Scheme
from classmark.notation import MAIN
from classmark.synthesis.dewey.chain import ChainLink, bar_against, openings
from classmark.synthesis.dewey.clashes import clash, is_guess
from classmark.synthesis.dewey.offers import Offer
from classmark.synthesis.dewey.schedule import Schedule, is_unused
from classmark.synthesis.dewey.spans import HISTORY, PLACE_TABLE, STANDARD_TABLE, is_add_table


class PlaceRule(NamedTuple):
    """What follows is a number of Table 2 from `low` to `high`, less its first digits `drop`."""

    low: str
    high: str
    drop: str = ""

    def may_give(self, digits: str) -> bool:
        """Say whether any of its places begins with these digits, or they with one."""
        place = self.drop + digits
        return self.low[: len(place)] <= place and place[: len(self.high)] <= self.high


def place_openings(scheme: Scheme, bases: set[str]) -> Iterator[tuple[str, PlaceRule]]:
    """List the digits that a place follows, each with its rule: 3309, 91, 6169809.

    They go on from an add instruction's base, or from one of the listed classes `bases`.
    """
    schedule = Schedule(scheme)
    ruled = {digits for table, digits in schedule.rules if table == MAIN}
    leading = _leading_to_places(schedule)
    for digits in sorted(bases | ruled):
        if is_unused(schedule.listed(MAIN, digits)):
            continue
        base = ChainLink(MAIN, digits)
        for opening in openings(schedule, base):
            offer, table = opening[0], opening[0].span.table
            if table == PLACE_TABLE:
                yield digits + offer.facet, _rule(offer)
            for added, onward in leading.get(table, ()) if digits in bases else ():
                if offer.allows(table, added) and _is_sure(schedule, base.then(opening, added)):
                    step = offer.facet + added[len(offer.drop) :]
                    yield digits + step + onward.facet, _rule(onward)


def _leading_to_places(schedule: Schedule) -> dict[str, list[tuple[str, Offer]]]:
    """List, by table, the classes of Table 1 and of the add tables to which a place is added.

    Table 1's ways to a place, but the usual one, would add more than they tell.
    """
    found: dict[str, list[tuple[str, Offer]]] = {}
    for (table, digits), offers in schedule.rules.items():
        if is_add_table(table) or (table, digits) == (STANDARD_TABLE, HISTORY):
            places = (each for each in offers if each.span.table == PLACE_TABLE and not each.after)
            found.setdefault(table, []).extend((digits, offer) for offer in places)
    return found


def _is_sure(schedule: Schedule, step: ChainLink) -> bool:
    return not (is_guess(schedule, step) or bar_against(schedule, step) or clash(schedule, step))


def _rule(offer: Offer) -> PlaceRule:
    """Make an offer's rule. Table 2's 0 is periods, and no place."""
    return PlaceRule(max(offer.span.low, "1"), offer.span.high, offer.drop)
