"""The best answers that a SPARQL query cannot work out, and so that a build stores.

A stored query answers for any number from the longest beginning of it that has a stored answer.
`beginnings` and `_inherited` do here what it does there, and only what differs is kept.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from classmark.crosswalk.answer import BROAD, DIRECT, Answer
from classmark.crosswalk.network import Network
from classmark.crosswalk.numbers import SchemeNumbers, is_plain_dewey
from classmark.crosswalk.route import Route
from classmark.model import Match, Relation
from classmark.notation import dewey
from classmark.synthesis import Role
from classmark.synthesis.dewey.places import PlaceRule, PlaceRules, place_openings

#: What a query leaves of the confidence of an answer from above.
_INHERITED = 0.9
#: A confidence only ranks, so a query may be out by this much.
_NEAR_ENOUGH = 0.025
#: After a beginning, these make a wider number than it, and not a narrower.
_WIDENING = {"dewey": re.compile("[-:]"), "udc": re.compile("[+/]")}
LONGEST_BEGINNING = 20


class AnswerKind(NamedTuple):
    """All of a stored answer but its number. With no relation, it says that there is no answer.

    covers: it holds for the numbers that go on from this one too, as a broad match.
    derived: no mapping states it.
    """

    target: str
    relation: Relation | None = None
    confidence: float = 0
    covers: bool = True
    derived: bool = False


class StoredAnswers(NamedTuple):
    """What is stored for one scheme.

    answers: for some of its numbers, each kind of answer with the target's number.
    places: for each set of rules, the digits that a place follows by one of them.
    """

    answers: dict[str, list[tuple[AnswerKind, str]]]
    places: dict[PlaceRules, list[str]]

    def numbers(self) -> set[tuple[str, str]]:
        """Give the numbers that are answers, each with its scheme."""
        own = chain.from_iterable(self.answers.values())
        return {(kind.target, number) for kind, number in own if number}


_Stored = dict[str, tuple[AnswerKind, str]]


def stored_answers(network: Network, rows: Iterable[Match]) -> Iterator[tuple[str, StoredAnswers]]:
    """Work out what to store for each scheme. `rows` are the mappings that queries also show."""
    mapped: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for scheme, number, other in (side for row in rows for side in row.sides):
        mapped[scheme][number].add(other)
    for id in (id for id in network.order if id in mapped):
        routes = [network.route(id, other) for other in sorted(mapped) if other != id]
        yield id, _of_scheme(network.numbers(id), routes, mapped[id])


def beginnings(system: str, number: str) -> Iterator[str]:
    """Give the shorter numbers that a query tries for one, the longest first."""
    for size in range(min(len(number) - 1, LONGEST_BEGINNING), 0, -1):
        start = number[:size]
        if system == "dewey" and start[0] != "T":
            start = start.ljust(3, "0")
        elif system == "udc" and start.rfind("(") > start.rfind(")"):
            start += ")"
        elif system == "udc" and start.count('"') == 1:
            start += '"'
        if start != number:
            yield start


def _of_scheme(
    source: SchemeNumbers, routes: list[Route], mapped: dict[str, set[str]]
) -> StoredAnswers:
    stored: dict[str, _Stored] = {route.target.id: {} for route in routes}
    answers: dict[str, list[tuple[AnswerKind, str]]] = defaultdict(list)
    place_starts: dict[str, int] = {}
    for number in _shortest_first(source, {*source.entries, *mapped}):
        is_listed, targets = number in source.entries, mapped.get(number, ())
        starts = list(beginnings(source.system, number)) if source.builds_numbers else []
        for route in routes:
            id = route.target.id
            if is_listed or id in targets:
                best = _best(route, number)
                # Beside stated mappings, a query needs to be told which answer comes first.
                if id in targets or not _follows(
                    best, _inherited(route, number, starts, stored[id])
                ):
                    stored[id][number] = best
                    answers[number].append(best)
        if is_listed and source.system == "dewey" and is_plain_dewey(number):
            place_starts[dewey.significant(number)] = _place_start(source, number)
    return StoredAnswers(answers, _places(source, place_starts))


def _shortest_first(source: SchemeNumbers, numbers: Iterable[str]) -> list[str]:
    """Put each number after all its beginnings."""
    if source.system == "udc":
        return sorted(numbers, key=lambda number: (re.sub('[)"]', "", number), len(number), number))
    return sorted(numbers)


def _best(route: Route, number: str) -> tuple[AnswerKind, str]:
    inherits = route.source.builds_numbers
    answers = route.for_a_book(number, route.of_number(number))
    if answers:
        return _kind(route.target.id, answers[0], inherits), answers[0].notation
    return AnswerKind(route.target.id, covers=inherits), ""


def _kind(target: str, answer: Answer, inherits: bool) -> AnswerKind:
    confidence, covers = round(answer.confidence, 2), inherits and answer.covers
    return AnswerKind(target, answer.relation, confidence, covers, answer.via != DIRECT)


def _inherited(
    route: Route, number: str, starts: list[str], stored: _Stored
) -> tuple[AnswerKind, str] | None:
    """Give what a query finds for a number with no stored answer. None: it is of no use."""
    for start in starts:
        if start in stored and stored[start][0].covers:
            rest = number.removeprefix(start.rstrip('0)"'))
            if stored[start][1] and _WIDENING[route.source.system].search(rest):
                return None
            return stored[start]
    return AnswerKind(route.target.id), ""


def _follows(best: tuple[AnswerKind, str], above: tuple[AnswerKind, str] | None) -> bool:
    """Say whether an answer is what the one from above comes to."""
    (kind, number) = best
    if not above or number != above[1]:
        return False
    is_as_sure = abs(kind.confidence - above[0].confidence * _INHERITED) < _NEAR_ENOUGH
    return not number or (kind.relation is BROAD and is_as_sure)


def _place_start(source: SchemeNumbers, number: str) -> int:
    """Count the digits of a listed class that come before its first place.

    0: it has none. -1: nor can it take one by Table 1, having a standard subdivision already.
    """
    if source.is_simple(number):
        return 0
    built, start = source.explain(number), 0
    for part in built.components if built else ():
        start += len(part.facet)
        if part.role is Role.PLACE and not part.guess:
            return start
        start += len(part.digits)
    return -1 if built and built.with_role(Role.STANDARD_SUBDIVISION) else 0


def _places(source: SchemeNumbers, starts: dict[str, int]) -> dict[PlaceRules, list[str]]:
    """Find where a place follows, and the listed classes there that mean something else."""
    if not starts:
        return {}
    bases = {digits for digits, start in starts.items() if not start}
    rules: dict[str, PlaceRules] = {}
    for digits, more in place_openings(source.scheme, bases):
        if more:
            rules[digits] = rules[digits] | more if digits in rules else more
    places: dict[PlaceRules, list[str]] = defaultdict(list)
    for digits, own in rules.items():
        places[own].append(digits)
    for digits, start in starts.items():
        read = (
            size + len(rule.lead)
            for size in range(1, len(digits))
            for rule in rules.get(digits[:size], ())
            if rule.may_give(digits[size:])
        )
        if max(read, default=start) != start:
            places[frozenset([PlaceRule()])].append(digits)
    return places
