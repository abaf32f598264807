"""Finding a number's answers: stated, through a third scheme, from its parts, or from above."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from classmark.crosswalk.answer import (
    BROAD,
    CLOSE,
    RELATED,
    Answer,
    answer_from,
    chained,
    distinct,
    ranked,
    weaker,
)
from classmark.crosswalk.domains import Domain, domain_of
from classmark.crosswalk.numbers import SchemeNumbers, is_plain_dewey
from classmark.errors import NotationError
from classmark.model import Mark, Match, Relation
from classmark.synthesis import BuiltNumber, Role

#: Of the many narrower classes that may be mapped to a subject, so many are worth showing.
_MAX_MINOR = 5

Answers = tuple[Answer, ...]
Lookup = Callable[[str, str, str], Sequence[Match]]


class Route:
    """From one scheme to another. Every method gives its answers best first.

    stated: gives the mappings between a number of one scheme and another scheme.
    chains: for each third scheme on the way, the route to it and the route on from it.
    map_built: maps a number by its components, for each of which it asks this route.
    """

    def __init__(
        self,
        source: SchemeNumbers,
        target: SchemeNumbers,
        stated: Lookup,
        chains: Sequence[tuple[Route, Route]],
        map_built: Callable[[Route, BuiltNumber], list[Answer]],
    ) -> None:
        self.source, self.target, self.chains, self._map_built = source, target, chains, map_built
        remembering = lru_cache(source.remembered)
        self._matches = remembering(lambda number: stated(source.id, number, target.id))
        self._matches_back = remembering(lambda number: stated(target.id, number, source.id))
        self.own = remembering(self._own)
        self.of_class = remembering(self._of_class)
        self.of_number = remembering(self._of_number)

    def before_place(self, number: str) -> Answers:
        """Give the base that a mapping names for a number with a place: 320.9 for politics."""
        marked = (a for a in self._stated(number) if a.grounds[0].mark is Mark.BEFORE_PLACE)
        return tuple(answer._replace(relation=CLOSE, minor=False) for answer in marked)

    def of_built(self, built: BuiltNumber) -> Answers:
        """Answer for a number that has been explained: as a class, or else from its components."""
        number = built.notation
        own = self.own(number)
        if self.source.is_unused(number):
            return own
        is_covered = any(answer.covers and not answer.inherited for answer in own)
        if is_covered or len(built.components) == 1:
            return self.of_class(number)
        if renewed := self._renewed(built):
            return renewed
        if _only_subdivides_its_base(built) and self._unchanged(number):
            return self.of_class(number)
        if not self.target.builds_numbers:
            answers = list(self._of_places(built))
        elif self.chains and self.source.system != self.target.system:
            answers = list(self._chained(lambda leg: leg.of_built(built)))
        else:
            answers = self._map_built(self, built)
        # Subjects and places stay in the order in which the number cites them.
        cited = distinct(sorted([*own, *answers], key=lambda answer: answer.minor))
        return self._allowed(number, cited) or self.of_class(number)

    def stated_back(self, number: str) -> list[Answer]:
        """Give the source's numbers that are stated for one of the target's."""
        matches = self._matches_back(number)
        return [answer_from(match, self.target.id) for match in matches if not match.negated]

    def for_a_book(self, number: str, answers: Answers) -> Answers:
        """Keep the answers that can stand on a book, if the number asked about can.

        Where only a span or a table's number covers it, the nearest class above answers.
        """
        if not (self.source.builds_numbers and self.source.stands_on_a_book(number)):
            return answers
        kept = [answer for answer in answers if self.target.stands_on_a_book(answer.notation)]
        if len(kept) < len(answers) and not any(answer.covers for answer in kept):
            kept = list(ranked([*kept, *islice(self._above_for_a_book(number, answers), 1)]))
        minor = [answer for answer in kept if answer.minor]
        return (*(answer for answer in kept if not answer.minor), *minor[:_MAX_MINOR])

    def through(self, number: str, answer: Answer) -> Answer:
        """Note that an answer was reached through a number of the source."""
        return answer.through(f"{self.source.id} {number}")

    def _above_for_a_book(self, number: str, answers: Answers) -> Iterator[Answer]:
        for above in (number, *self.source.above(number)):
            for answer in answers if above == number else self.own(above):
                if answer.covers and not self.target.is_facet(answer.notation):
                    stems = self.target.stems(answer.notation)
                    wider = answer.widened()._replace(notation=next(stems, ""))
                    if wider.notation:
                        yield wider if above == number else self.through(above, wider)

    def _stated(self, number: str) -> list[Answer]:
        matches = self._matches(number)
        return [answer_from(match, self.source.id) for match in matches if not match.negated]

    def _denied(self, number: str) -> set[str]:
        matches = self._matches(number)
        return {answer_from(match, self.source.id).notation for match in matches if match.negated}

    def _allowed(self, number: str, answers: Answers) -> Answers:
        denied = self._denied(number)
        return tuple(answer for answer in answers if answer.notation not in denied)

    def _own(self, number: str) -> Answers:
        """Give what is stated about this very number, or about its match in a third scheme."""
        if self.source.is_unused(number):
            return self._of_successors(number)
        answers = self._stated(number)
        if not any(answer.is_whole for answer in answers):
            said = {answer.notation for answer in answers}
            onward = self._chained(lambda leg: leg.own(number))
            answers += (answer for answer in onward if answer.notation not in said)
        return self._allowed(number, ranked(answers))

    def _of_successors(self, number: str) -> Answers:
        """Answer for a number that is no longer used, through those that replaced it."""
        answers = []
        for successor in self.source.successors(number):
            moved = self.source.how_moved(number, successor)
            for answer in self.of_number(successor)[:1]:
                answers.append(self._as_replaced(answer, moved, successor))
        return ranked(answers)

    def _as_replaced(self, answer: Answer, moved: Relation, successor: str) -> Answer:
        replaced = answer.restated(
            weaker(moved, answer.relation), answer.principal and moved is CLOSE
        )
        return replaced.through(f"{self.source.id} {successor}, which replaced it")

    def _renewed(self, built: BuiltNumber) -> Answers:
        """Answer for a UDC number that begins with a cancelled one: 820-31 is now 821.111-31."""
        if self.source.system != "udc":
            return ()
        for used in range(len(built.components) - 1, 0, -1):
            old = "".join(part.digits for part in built.components[:used])
            successors = self.source.successors(old) if self.source.is_unused(old) else []
            if len(successors) == 1:
                try:
                    new = self.source.normalize(successors[0] + built.notation.removeprefix(old))
                except NotationError:
                    return ()
                moved = self.source.how_moved(old, successors[0])
                return tuple(self._as_replaced(each, moved, new) for each in self.of_number(new))
        for part in built.components[1:2]:  # 634.023.2 lies under the old 634.02, and not under 634
            if self.source.is_unused(part.listed) and built.notation.startswith(part.listed):
                return tuple(answer.widened() for answer in self.own(part.listed))
        return ()

    def _chained(self, ask: Callable[[Route], Answers]) -> Iterator[Answer]:
        """Ask the first leg of each chain, and carry its answers on to the target."""
        for first_leg, second_leg in self.chains:
            firsts = ask(first_leg)
            for first in firsts:
                is_redundant = first.minor or (first.relation is BROAD and firsts[0].is_whole)
                if first is firsts[0] or not is_redundant:
                    seconds = second_leg.of_number(first.notation)
                    via = second_leg.source.id
                    yield from filter(None, (chained(first, via, each) for each in seconds))

    def _of_class(self, number: str) -> Answers:
        """Give a class's own answers and, unless one of them covers it, one from above."""
        own = self.own(number)
        covering = next((answer for answer in own if answer.covers), None)
        if covering and not covering.inherited:
            return own
        inherited = self._unchanged(number) or self._inherited(number)
        if covering:  # it came from above in the third scheme, and our own hierarchy may do better
            closer = [a for a in inherited if covering.notation in self.target.above(a.notation)]
            return self._allowed(number, distinct([*closer, *own]))
        said = {answer.notation for answer in own}
        unsaid = [answer for answer in inherited if answer.notation not in said]
        return self._allowed(number, ranked([*own, *unsaid]))

    def _inherited(self, number: str) -> Answers:
        """Give the answer of the nearest broader class that has one, as a broad match."""
        overlapping: Answers = ()
        denied: set[str] = set()
        for above in self.source.above(number):
            if self.source.is_facet(number) and not self.source.is_facet(above):
                break  # an entry of an add table is no part of the class that holds the table
            for answer in sorted(self.own(above), key=lambda answer: not answer.principal):
                if answer.notation in denied:
                    continue
                if answer.covers:
                    return (self.through(above, answer.widened()),)
                if answer.relation is RELATED and not (answer.minor or overlapping):
                    overlapping = (self.through(above, answer.widened()),)
            denied |= self._denied(above)
        # Attica has to do with Greece as ancient Greece has. A topic's parts need not be so.
        return overlapping if domain_of(self.source, number) is Domain.PLACES else ()

    def _unchanged(self, number: str) -> Answers:
        """Give the same number, where a mapping says that a whole range is alike in both."""
        if not (self.source.system == self.target.system == "dewey" and is_plain_dewey(number)):
            return ()
        for stem in (number[:3], number[:2] + "0", number[0] + "00"):
            for answer in self._stated(stem):
                if answer.grounds[0].mark is Mark.UNCHANGED:
                    same = answer._replace(notation=number, relation=CLOSE)
                    return self._as_meant(self.through(stem, same))
        return ranked(self._chained(lambda leg: leg._unchanged(number)))

    def _as_meant(self, answer: Answer) -> Answers:
        """Cut off digits that the target reads as a place or a language: they may name another."""
        nearest = self.target.nearest(answer.notation)
        if nearest and self.target.is_unused(nearest.notation):
            return ()
        if self.target.is_simple(answer.notation):
            return (answer,)
        built = self.target.explain(answer.notation)
        if built and (built.with_role(Role.PLACE) or built.with_role(Role.LANGUAGE)):
            return (answer._replace(notation=built.components[0].notation.ljust(3, "0")).widened(),)
        return (answer,)

    def _of_number(self, number: str) -> Answers:
        own = self.own(number)
        if (own and own[0].is_whole) or self.source.is_unused(number):
            return own
        if number in self.source.entries and self.source.is_simple(number):
            return self.of_class(number)
        built = self.source.explain(number)
        return self.of_built(built) if built else self.of_class(number)

    def _of_places(self, built: BuiltNumber) -> Iterator[Answer]:
        """Give the areas that a number is about. A work's number and its area are only related."""
        for place in built.with_role(Role.PLACE):
            for area in self.of_class(place.notation)[:1]:
                yield self.through(place.notation, area.restated(RELATED, principal=False))


def _only_subdivides_its_base(built: BuiltNumber) -> bool:
    """Say whether all that follows the base is unexplained, with no zero to start a facet."""
    return all(
        part.role is Role.UNEXPLAINED and "0" not in (part.facet + part.digits).rstrip("0")
        for part in built.components[1:]
    )
