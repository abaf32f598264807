"""A number under construction, and what the rules allow next. Compose and explain share it."""

from __future__ import annotations

from classmark.model import Instruction
from classmark.notation import MAIN, dewey
from classmark.synthesis.dewey import offers
from classmark.synthesis.dewey.offers import Offer
from classmark.synthesis.dewey.schedule import Schedule
from classmark.synthesis.dewey.spans import PLACE_TABLE, STANDARD_TABLE, Key, is_add_table, locate
from classmark.synthesis.dewey.zeros import standard_offer

#: An offer, and the number to which its rule applies.
Opening = tuple[Offer, Key]

#: Tables 3 and 4 begin with standard subdivisions of their own.
_STANDARD_TABLES = frozenset((STANDARD_TABLE, "T3", "T3B", "T4"))


class ChainLink:
    """A base or a step, with all that came before it.

    frames: what each link so far has grown into within its own table, the whole number first.
        After 332.1, T1--09 and T2--44 they are 332.10944, T1--0944 and T2--44. A rule applies
        when its base is any of them.
    """

    __slots__ = ("anchor", "digits", "frames", "number", "offer", "parent", "subdivision", "table")

    def __init__(
        self,
        table: str,
        digits: str,
        parent: ChainLink | None = None,
        opening: Opening | None = None,
    ) -> None:
        self.table, self.digits, self.parent = table, digits, parent
        self.offer = opening[0] if opening else None
        self.anchor = opening[1] if opening else None
        self.frames: list[Key] = []
        #: The digits of the number's standard subdivision, if it has one.
        self.subdivision: str = ""
        if parent and self.offer:
            added = self.offer.facet + digits[len(self.offer.drop) :]
            self.frames = [(name, so_far + added) for name, so_far in parent.frames]
            is_standard = digits[0] == "0" and table in _STANDARD_TABLES and not self.offer.drop
            self.subdivision = digits if is_standard else parent.subdivision
        self.frames.append((table, digits))
        #: All the digits so far.
        self.number = self.frames[0][1]

    def then(self, opening: Opening, digits: str) -> ChainLink:
        return ChainLink(opening[0].span.table, digits, self, opening)

    def links(self) -> list[ChainLink]:
        return [*self.parent.links(), self] if self.parent else [self]


def openings(schedule: Schedule, link: ChainLink) -> list[Opening]:
    """List all that may be added next: add instructions first, and Table 1 last."""
    if link.parent or link.digits not in schedule.classes.get(MAIN, ()):
        return _find_openings(schedule, link)
    if link.digits not in schedule.base_openings:
        schedule.base_openings[link.digits] = _find_openings(schedule, link)
    return schedule.base_openings[link.digits]


def _find_openings(schedule: Schedule, link: ChainLink) -> list[Opening]:
    found = follow_ups(schedule, link)
    place = link.parent
    if not found and place and link.anchor == (PLACE_TABLE, place.digits):
        found = follow_ups(schedule, place)  # T2--174 with a people is still the place just added
    continued = [offer.span.table for offer, _ in found]
    for frame in reversed(link.frames):
        for offer in schedule.rules.get(frame, ()):
            if not offer.after:
                found.append((offer, frame))
        if continued and frame[0] != MAIN:
            continue  # "then add ..." overrides what a table says of all its numbers
        for span, offer in schedule.span_rules.near(*frame):
            if not offer.after and span.holds_plain(frame[1]) and not _has_used(link, offer):
                found.append((offer, frame))
    for table in filter(is_add_table, continued):
        found = [opening for opening in found if not _gives_way(opening[0].span.table, table)]
    found = [each for opening in found for each in _with_history(schedule, link, opening)]
    whole = link.frames[0]
    standard = None
    if not link.subdivision:
        standard = standard_offer(schedule, link.frames, [offer for offer, _ in found])
    if link.table == PLACE_TABLE and whole[1] in schedule.has_subdivisions:
        found.append((offers.listed_below(whole[1]), whole))
    if standard:
        found.append((standard, whole))
    return found


def _gives_way(table: str, other: str) -> bool:
    """Say whether an add table is for a span around another's, as 784-788 is around 785.2-785.9."""
    return table != other and is_add_table(table) and dewey.contains(table[:-1], other[:-1])


def bar_against(schedule: Schedule, step: ChainLink) -> Instruction | None:
    """Find the instruction that bars this step, if it is a standard subdivision."""
    if not is_standard(step) or not step.parent:
        return None
    for frame in step.parent.frames:
        for bar in schedule.bars(*frame):
            if any(locate(barred).holds(step.digits) for barred in bar.notations):
                return bar
            if not bar.notations and not is_set_aside(step, step.number):
                return bar
    return None


def displaced(schedule: Schedule, step: ChainLink) -> Offer | None:
    """Find the instruction that moves this step of an add table to other zeros, if there is one.

    The 001-009 of an add table go where the standard subdivisions do: 004 is 973.04 and 970.004.
    """
    if not (step.parent and step.digits.startswith("00") and is_add_table(step.table)):
        return None
    own = schedule.standard_offers.get(step.parent.frames[0])
    return own if own and own.place and not own.place.holds(step.number) else None


def is_standard(step: ChainLink) -> bool:
    return step.table == STANDARD_TABLE and step.offer is not None and not step.offer.drop


def is_set_aside(step: ChainLink, number: str) -> bool:
    """Tell whether the schedule itself says that this number is for a standard subdivision."""
    place = step.offer and step.offer.place
    return bool(place and place.table == MAIN and not place.is_single and place.holds(number))


def follow_ups(schedule: Schedule, link: ChainLink) -> list[Opening]:
    """List the "then add ..." of the rule that gave the last step."""
    if not (link.anchor and link.offer and link.offer.rule):
        return []
    candidates = schedule.rules.get(link.anchor, [])
    for span, offer in schedule.span_rules.near(*link.anchor):
        if offer.after and offer.after.table == link.table and span.holds(link.anchor[1]):
            candidates = [*candidates, offer]
    return [
        (offer, link.anchor)
        for offer in candidates
        if offer.after
        and offer.after.table == link.table
        and (offer.after == link.offer.span or offer.after.holds_plain(link.digits))
        and _is_new(link, offer)
    ]


def _is_new(link: ChainLink, offer: Offer) -> bool:
    """Refuse a rule that was followed already, or one for several authors after one author."""
    return not any(
        earlier.offer is offer or (earlier.table, offer.span.table[:3]) == ("T3A", "T3B")
        for earlier in link.links()
    )


def _with_history(schedule: Schedule, link: ChainLink, opening: Opening) -> list[Opening]:
    """Offer a place its own periods, or those of the nearest in its country with a history."""
    offer, anchor = opening
    if not (offer.rule and offer.drop.startswith(offers.OWN_HISTORY)):
        return [opening]
    place = next((each for each in reversed(link.links()) if each.table == PLACE_TABLE), None)
    if not place:
        return []
    history, found = offer.span.low[0] + place.digits, []
    shortest = max(schedule.nearest(MAIN, history)[1], 3)
    for size in range(len(history), shortest - 1, -1):
        found.append((offers.for_history(offer, offer.rule, history[:size]), anchor))
        territory = schedule.listed(PLACE_TABLE, history[1:size])
        if territory and len(territory.codes.get("iso3166", "")) == 2:
            break  # a country has periods of its own, known or not
    return found


def _has_used(link: ChainLink | None, offer: Offer) -> bool:
    """Tell whether a rule for a whole span was applied: its result still lies in that span."""
    while link and link.offer:
        if link.offer.rule and offer.rule and link.offer.rule.base == offer.rule.base:
            return True
        link = link.parent
    return False
