"""Explaining: every way in which the rules give a number's digits, the least doubtful first."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from classmark.notation import MAIN
from classmark.synthesis.dewey.chain import (
    ChainLink,
    Opening,
    bar_against,
    displaced,
    follow_ups,
    openings,
)
from classmark.synthesis.dewey.clashes import clash
from classmark.synthesis.dewey.offers import Ground, Offer
from classmark.synthesis.dewey.schedule import Schedule, is_unused
from classmark.synthesis.dewey.spans import HISTORY, PLACE_TABLE, STANDARD_TABLE, is_add_table
from classmark.synthesis.dewey.zeros import GUESSED, KNOWN

# What makes a reading doubtful. Digits that are not in the scheme outweigh all the rest.
_UNLISTED_DIGIT = 200
_UNLISTED_CLASS = 100
_UNUSED_CLASS = 100
_GUESSED_ZEROS = 150
_ONLY_IN_A_SPAN = 60
_NO_STEP = 5
_STEP = 1
#: A place or a form says more than the listed class that holds it: 956.7 is 9 + T2--567.
_TELLING_STEP = -10
#: Readings this much more doubtful than the best are not worth showing.
_MARGIN = 40

#: No real number has more steps, or a longer class. They bound the search.
_MAX_STEPS = 9
_MAX_CLASS = 14

#: The tables that a fuller edition subdivides further: places, peoples, languages and persons.
_OPEN_TABLES = ("T2", "T5", "T6", "T7")
_SUBDIVIDING = re.compile("[1-9]{1,3}")


class Reading(NamedTuple):
    """A chain, and the digits after it that nothing accounts for."""

    doubt: int
    last: ChainLink
    rest: str


class Reader:
    """The search for the readings of one string of digits."""

    def __init__(self, schedule: Schedule, digits: str) -> None:
        self._schedule, self._digits = schedule, digits
        self._found: list[Reading] = []
        #: The lengths at which the number so far is built on a place. As a plain base, 943 would
        #: miss the add table that it has as 9 + T2--43.
        self._built: set[int] = set()
        self._least = _UNLISTED_DIGIT * (len(digits) + 2)

    def read(self) -> list[Reading]:
        """List the readings of a whole number. There is always one."""
        digits = self._digits
        known = 0
        for size in range(1, min(len(digits), _MAX_CLASS) + 1):
            entry = self._schedule.listed(MAIN, digits[:size])
            if entry or (MAIN, digits[:size]) in self._schedule.rules:
                known = size
                if size not in self._built:
                    base = ChainLink(MAIN, digits[:size])
                    self._visit(base, _UNUSED_CLASS * is_unused(entry), verified=True)
        if known not in self._built:
            for size in self._unlisted_ends(digits, max(known, 1)):
                doubt = _UNLISTED_CLASS + _UNLISTED_DIGIT * (size - known)
                self._extend(ChainLink(MAIN, digits[:size]), doubt, verified=False)
        if not known:
            self._keep(_UNLISTED_DIGIT * len(digits), ChainLink(MAIN, digits))
        return [self._with_finer_class(reading) for reading in self._ranked()]

    def read_after(self, link: ChainLink, opening: Opening) -> list[Reading]:
        """List the readings in which this chain goes on by this opening."""
        self._take(link, opening, 0, verified=True)
        return self._ranked()

    def _with_finer_class(self, reading: Reading) -> Reading:
        """Join a few last digits to a place or a people: with no rule, they only subdivide it."""
        doubt, last, rest = reading
        if not (_SUBDIVIDING.fullmatch(rest) and last.parent and last.offer and last.anchor):
            return reading
        if last.table not in _OPEN_TABLES or follow_ups(self._schedule, last):
            return reading
        return Reading(doubt, last.parent.then((last.offer, last.anchor), last.digits + rest), "")

    def _ranked(self) -> list[Reading]:
        close = [reading for reading in self._found if reading.doubt <= self._least + _MARGIN]
        return sorted(close, key=lambda reading: reading.doubt)

    def _keep(self, doubt: int, link: ChainLink) -> None:
        read = len(link.number)
        doubt += _UNLISTED_DIGIT * (len(self._digits) - read) + (0 if link.parent else _NO_STEP)
        if doubt <= self._least + _MARGIN:
            self._least = min(self._least, doubt)
            self._found.append(Reading(doubt, link, self._digits[read:]))

    def _visit(self, link: ChainLink, doubt: int, verified: bool) -> None:
        whole = len(link.number) == len(self._digits)
        if whole or _may_stop_short(link, verified):
            self._keep(doubt, link)
        if not whole:
            self._extend(link, doubt, verified)

    def _extend(self, link: ChainLink, doubt: int, verified: bool) -> None:
        if len(link.frames) > _MAX_STEPS or doubt > self._least + 2 * _MARGIN:
            return
        start = len(link.number)
        for opening in openings(self._schedule, link):
            offer = opening[0]
            if self._digits.startswith(offer.lead, start):
                self._take(link, opening, doubt, verified)
            is_single = offer is KNOWN[0] or offer is GUESSED[0]
            if is_single and self._digits.startswith("00", start) and start > 2:
                # An abridged scheme or a skeleton does not say where all the double zeros are.
                more = GUESSED[2 if self._digits.startswith("000", start) else 1]
                self._take(link, (more, opening[1]), doubt + _GUESSED_ZEROS, False)

    def _take(self, link: ChainLink, opening: Opening, doubt: int, verified: bool) -> None:
        """Go on with each class of an offer that the next digits may be."""
        offer = opening[0]
        table, dropped = offer.span.table, len(offer.drop)
        ahead = offer.drop + self._digits[len(link.number) + len(offer.facet) :][:_MAX_CLASS]
        if len(ahead) == dropped:
            return
        known = 0
        for size, penalty in self._classes(offer, ahead):
            if known and ahead[size] != "0" and self._is_dead_end(opening, ahead[:size]):
                continue
            step = link.then(opening, ahead[:size])
            if bar_against(self._schedule, step) or clash(self._schedule, step):
                continue
            if ahead[0] == "0" and displaced(self._schedule, step):
                continue
            is_continent = penalty == _ONLY_IN_A_SPAN and len(link.number) < 3
            if is_continent and not self._schedule.knows_all_zeros:
                continue  # a continent has the periods that are listed, and no others
            known = known or size
            is_place = table == PLACE_TABLE and not link.parent
            if verified and not penalty and (is_place or offer.ground is Ground.LISTED_BELOW):
                self._built.add(len(step.number))
            self._visit(step, doubt + penalty + _step_doubt(step), verified)
        if table == MAIN or (table != STANDARD_TABLE and known > (0 if verified else 1)):
            self._take_unlisted(link, opening, ahead, max(known, dropped), doubt)

    def _is_dead_end(self, opening: Opening, digits: str) -> bool:
        """Tell whether only a zero could follow: no rule builds on a class, or goes on after."""
        offer, anchor = opening
        table, rules = offer.span.table, self._schedule.rules
        if table not in (STANDARD_TABLE, *_OPEN_TABLES) or (table, digits) in rules:
            return False
        return not any(rule.after for rule in rules.get(anchor, ()))

    def _take_unlisted(
        self, link: ChainLink, opening: Opening, ahead: str, known: int, doubt: int
    ) -> None:
        """Go on with a class below the listed ones, if a further step shows where it ends."""
        span = opening[0].span
        for size in self._unlisted_ends(ahead, known):
            if span.holds(ahead[:size]) and (span.table == MAIN or "0" not in ahead[known:size]):
                step = link.then(opening, ahead[:size])
                penalty = _UNLISTED_CLASS + _UNLISTED_DIGIT * (size - known)
                self._extend(step, doubt + penalty + _step_doubt(step), verified=False)

    def _classes(self, offer: Offer, ahead: str) -> Iterator[tuple[int, int]]:
        """Give the length and the doubt of each class of an offer that starts these digits."""
        span, schedule = offer.span, self._schedule
        classes = schedule.classes.get(span.table, {})
        depths = schedule.span_depths(span.table, ahead) if is_add_table(span.table) else ()
        for size in range(len(ahead), len(offer.drop), -1):
            digits = ahead[:size]
            if digits in classes:
                if span.holds(digits):
                    yield size, _UNUSED_CLASS * is_unused(schedule.entries[classes[digits]])
            elif (span.table, digits) in schedule.rules:
                if offer.rule and digits != "0" and span.holds(digits):
                    yield size, 0
            elif size in depths and span.holds(digits):
                yield size, _ONLY_IN_A_SPAN

    @staticmethod
    def _unlisted_ends(digits: str, known: int) -> list[int]:
        """List where a class that the scheme lacks may end: before one of the next few zeros."""
        ends = range(known + 1, min(len(digits) - 1, _MAX_CLASS))
        return [end for end in ends if digits[end] == "0" and digits[end - 1] != "0"][:3]


def _step_doubt(step: ChainLink) -> int:
    if step.table == PLACE_TABLE:
        names_no_place = step.digits == "1" or step.digits[0] in "02"
        return _STEP if names_no_place else _TELLING_STEP
    if is_add_table(step.table):
        return _TELLING_STEP
    from_a_table = step.table not in (MAIN, STANDARD_TABLE)
    return _TELLING_STEP if from_a_table and step.parent and step.parent.table == MAIN else _STEP


def _may_stop_short(link: ChainLink, verified: bool) -> bool:
    """Tell whether digits may be left. After Table 1 or a continent, they show a chance zero."""
    if link.table == STANDARD_TABLE:
        return verified and bool(link.offer and (link.offer.rule or link.offer.place))
    if link.table != PLACE_TABLE:
        return True
    if not link.subdivision:
        return verified or len(link.digits) > 1
    return len(link.digits) > 1 and (verified or link.subdivision.startswith(HISTORY))
