"""The area codes of a work: from its numbers, checked against its subject headings."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from classmark.catalogues.description import AREAS, SURE, Classed, Grounds, NumberUse, PlaceName
from classmark.catalogues.numbers import Numbers
from classmark.catalogues.places import CodedPlace, PlaceReader
from classmark.catalogues.recall import REMEMBERED
from classmark.errors import ClassmarkError, NoAnswerError
from classmark.notation import gac
from classmark.synthesis.areas import AreaAssigner

#: The confidence in a place that a heading narrows down, and in one that the headings contradict.
_NARROWED, _CONTRADICTED = 0.8, 0.3
#: The oceans, their halves, and the Mediterranean, Black and Red Seas.
_SEA = re.compile("[ilpr]|[lp][ns]|m[mbr]")


class Coding(NamedTuple):
    codes: tuple[str, ...]
    grounds: Grounds


class Named(NamedTuple):
    """The areas in subject headings. `is_whole`: no heading names a place that is unknown."""

    codes: tuple[str, ...] = ()
    is_whole: bool = False


class AreaCoder:
    def __init__(self, numbers: Numbers) -> None:
        self.numbers, scheme = numbers, numbers.build.scheme(AREAS)
        self.entries, self._assigner = scheme.entries, AreaAssigner(scheme)
        self._regions = self._assigner.regions
        self.places = PlaceReader(numbers, self._regions).places
        self.current = lru_cache(maxsize=2**12)(self._current)
        self._heading = lru_cache(maxsize=REMEMBERED)(self._look_up)
        self._assigned = lru_cache(maxsize=2**12)(self._assign)
        self._enclosing = cache(lambda code: frozenset(self._regions.enclosing(code)))

    def of_work(
        self, classed: Sequence[Classed], least: float, headings: Callable[[], list[PlaceName]]
    ) -> Coding | None:
        """At most three codes for the places in a work's numbers that are at least this sure."""
        found = [(place, n) for n in classed for place in self.places(n.scheme, n.text)]
        if not found:
            return None
        # A component does not show what the place is to the subject, as the whole number does.
        found = [each for each in found if each[1].use is not NumberUse.COMPONENT] or found
        named, places = self.named(headings()), [place for place, _ in found]
        if named.is_whole and self.contradict(places, named.codes):
            found = [(place._replace(confidence=_CONTRADICTED), n) for place, n in found]
        weighed = [
            (code, Grounds(what, number.tag, number.scheme, confidence))
            for place, number in found
            for code, what, confidence in self._narrowed(place, named.codes)
            if confidence >= least
        ]
        if not (codes := self._assigned(tuple(code for code, _ in weighed))):
            return None
        return Coding(codes, min((each for _, each in weighed), key=lambda each: each.confidence))

    def catalogued(self, written: Iterable[str] | None) -> list[str]:
        """Today's codes for those in a record. An invalid one gives none."""
        return list(dict.fromkeys(code for each in written or () for code in self.current(each)))

    def named(self, headings: Sequence[PlaceName]) -> Named:
        if not headings:
            return Named()
        found = list(map(self._heading, headings))
        return Named(tuple(dict.fromkeys(code for codes in found for code in codes)), all(found))

    def contradict(self, places: Sequence[CodedPlace], codes: Sequence[str]) -> bool:
        """Whether no place, in any of its meanings, is, holds or lies in any of these areas.

        A sea borders many lands, so it contradicts none.
        """
        if any(map(_SEA.fullmatch, [*codes, *(place.code for place in places)])):
            return False
        return not any(self._overlaps(area, codes) for place in places for area in place.extent)

    def _overlaps(self, area: str, codes: Sequence[str]) -> bool:
        above = self._enclosing(area)
        return any(code in above or area in self._enclosing(code) for code in codes)

    def _narrowed(self, place: CodedPlace, named: Sequence[str]) -> list[tuple[str, str, float]]:
        """Where a number leaves a choice, the headings make it. They never bring a place in."""
        within = [code for code in named if not self._enclosing(code).isdisjoint(place.extent)]
        is_plain = place.confidence >= SURE and place.code not in self._regions.stated
        if within and not (is_plain and all(place.code in self._enclosing(c) for c in within)):
            return [(code, "area, by the headings,", _NARROWED) for code in within]
        return [(place.code, "area", place.confidence)]

    def _assign(self, codes: tuple[str, ...]) -> tuple[str, ...]:
        """A code is left out beside one within it."""
        inner = [a for a in codes if not any(a != b and gac.contains(a, b) for b in codes)]
        with suppress(NoAnswerError):
            return tuple(area.code for area in self._assigner.assign(inner))
        return ()

    def _current(self, written: str) -> tuple[str, ...]:
        with suppress(ClassmarkError):
            return self._assigner.places.by_code(written).codes
        return ()

    def _look_up(self, heading: PlaceName) -> tuple[str, ...]:
        """`Georgia` may mean the country, outside the Library of Congress."""
        for name in heading:
            if place := self._assigner.places.look_up(name.strip(" .,،")):
                return place.codes + place.namesakes
        return ()
