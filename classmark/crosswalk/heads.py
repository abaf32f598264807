"""The beginnings of a built number that have a match of their own, to which the rest is added."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from classmark.crosswalk.answer import Answer
from classmark.crosswalk.route import Route
from classmark.model import InstructionKind
from classmark.notation import dewey
from classmark.synthesis import Component, Role

_MAX_BASES = 3
#: These go on from the number before them, so that their last digits may be cut off.
_CONTINUING = (Role.SUBJECT, Role.SPECIAL_AUXILIARY)


class Head(NamedTuple):
    """A source's number, its best answers, and the components that it leaves to be added."""

    number: str
    answers: Sequence[Answer]
    rest: Sequence[Component]


def heads(route: Route, parts: Sequence[Component]) -> Iterator[Head]:
    """Give the heads of a number, the one that says most first."""
    for used in range(len(parts), 1, -1):
        yield from _beginning(route, parts[:used], parts[used:])
    if route.source.system == "udc":  # its auxiliaries may be cited in any order
        for at in range(2, len(parts)):
            if _stands_alone(parts[at]) and all(map(_stands_alone, parts[1:at])):
                yield from _beginning(
                    route, [parts[0], parts[at]], [*parts[1:at], *parts[at + 1 :]]
                )
    if parts[0].role not in (Role.SIGN, Role.EXTENSION) and "..." not in parts[0].notation:
        yield from _base(route, parts[0], parts[1:])


def spelt(route: Route, parts: Sequence[Component]) -> str:
    """Write some components of the source as one number."""
    text = "".join(part.facet + part.digits for part in parts)
    return dewey.from_digits(text) if route.source.system == "dewey" else text


def best(route: Route, number: str, answers: Sequence[Answer]) -> list[Answer]:
    """Keep the first answer that can be a base, and others as good."""
    bases = [a for a in answers if not (a.minor or route.target.is_facet(a.notation))]
    good = [answer for answer in bases if answer.relation is bases[0].relation]
    return [route.through(number, answer) for answer in good[:_MAX_BASES]]


def _beginning(
    route: Route, parts: Sequence[Component], rest: Sequence[Component]
) -> Iterator[Head]:
    number, shorter = spelt(route, parts), spelt(route, parts[:-1])
    if number.count("(") != number.count(")") or parts[-1].role is Role.SIGN:
        return
    if answers := best(route, number, route.own(number)):
        yield Head(number, answers, rest)
    elif parts[-1].role in _CONTINUING:
        for above in takewhile(lambda stem: len(stem) > len(shorter), route.source.stems(number)):
            if answers := best(route, above, route.own(above)):
                yield Head(above, [answer.widened() for answer in answers], rest)
                return


def _base(route: Route, base: Component, rest: Sequence[Component]) -> Iterator[Head]:
    number = spelt(route, [base]) if route.source.system == "dewey" else base.notation
    if any(part.role is Role.PLACE for part in rest):
        if answers := best(route, number, route.before_place(number)):
            yield Head(number, answers, rest)
        is_short = len(base.notation) < 3 and route.source.system == "dewey"
        listed = base.listed if is_short and rest[0].role is Role.PLACE else number
        own = best(route, listed, route.own(listed)) if listed else []
        if own and own[0].is_whole:
            yield Head(number, own, rest)  # before a place, the base 9 is 930-990 and not 900
        yield from _as_subject(route, listed, rest)
        if own and is_short:
            yield Head(number, own, rest)
            return
    if answers := best(route, number, route.of_class(number)):
        yield Head(number, answers, rest)


def _as_subject(route: Route, number: str, rest: Sequence[Component]) -> Iterator[Head]:
    """Give the subject that a class stands for with a place: 349 is law, 340, in a jurisdiction."""
    entry = route.source.entries.get(number)
    for instruction in entry.instructions if entry else ():
        if instruction.kind is InstructionKind.STANDS_FOR and "-" in instruction.notations[-1][4:]:
            subject = instruction.notations[0]
            answers = best(route, subject, route.own(subject))
            if answers and answers[0].is_whole:
                yield Head(subject, [answer.at_most_close() for answer in answers], rest)
                return


def _stands_alone(part: Component) -> bool:
    """Say whether a UDC component is a whole auxiliary, and no piece of one in brackets."""
    is_balanced = part.digits.count("(") == part.digits.count(")") and part.digits.count('"') != 1
    return is_balanced and part.role not in (Role.BASE, Role.SIGN)
