"""Reading a phrase as a subject with facets, and building its number by the scheme's rules."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from classmark.crosswalk.growing import GrowingDewey, GrowingNumber
from classmark.crosswalk.periods import narrowest_period
from classmark.errors import ClassmarkError
from classmark.notation import dewey
from classmark.notation.facts import facts_of
from classmark.store.labels import NOTE_KINDS
from classmark.store.search.facets import LEAST_SCORE, PhraseFacet, facets, leading, listed_for
from classmark.store.search.hits import BUILT, SearchHit, SearchResult, best_first
from classmark.store.search.names import LITERAL, Names, Words
from classmark.store.search.places import is_divided_by_place
from classmark.store.search.searched import SearchedBuild
from classmark.store.search.stems import search_words
from classmark.synthesis import Component, Role

_MOST_FACETS, _MOST_READINGS = 3, 8
#: What a reading loses for being built, for each facet, for a form where the phrase's head is
#: not, and for each facet that the rules do not take.
_BUILDING, _FACET, _MISPLACED, _LEFT_OUT = 9, 3, 14, 25
#: A reading that scores this much under the best is not offered.
_OUTDONE = 10
#: What a reading loses where its place may be a language: "Greek pottery".
_DOUBTFUL = 8
#: A reading that scores less rests on names that are too unlike the words, and is a guess.
_SURE = 71
#: So is one whose subject scores less than this.
_SURE_SUBJECT = 80
#: Beside a place, what a subject gains if the schedule divides it by place.
_DIVIDED = 4

#: The order in which facets are added.
_CITATION = (
    Role.LITERATURE,
    Role.LINGUISTICS,
    Role.LANGUAGE,
    Role.PLACE,
    Role.TIME,
    Role.FORM,
    Role.UNEXPLAINED,
)
_OF_A_LANGUAGE = (Role.LITERATURE, Role.LINGUISTICS)
_SPECIAL_AUXILIARY = re.compile("(?=[-'])")

Facets = tuple[PhraseFacet, ...]


class PhraseSubject(NamedTuple):
    notation: str
    score: float
    guess: bool = False


class PhraseReader:
    """Reads one phrase in one scheme that builds numbers."""

    def __init__(
        self, build: SearchedBuild, names: Names, scheme: str, folded: Words, lang: str
    ) -> None:
        self._build, self._names, self._folded, self._lang = build, names, folded, lang
        self._target = build.numbers(scheme)
        self._known = search_words()["system"][self._target.system]
        standard = facts_of("udc").standard
        self._times = self._target if self._target.system == "udc" else None
        if not self._times and standard in build.schemes:
            self._times = build.numbers(standard)
        #: Where the words that say something stand.
        self._at = [at for at, word in enumerate(folded) if word not in names.stop]
        self._facets = cache(self._facets_between)

    def results(self) -> list[SearchResult]:
        """List the numbers for the phrase, best first. `left_out` is in folded words."""
        readings = sorted(dict.fromkeys(self._readings()), key=lambda reading: -reading[0])
        found: list[SearchResult] = []
        for score, subject, added in readings[:_MOST_READINGS]:
            if not any(result.score - _OUTDONE > score for result in found):
                built = self._built(score, subject.notation, added)
                found += (each._replace(guess=each.guess or subject.guess) for each in built)
        found = best_first(found)
        found = [result for result in found if result.score >= found[0].score - _OUTDONE]
        return [result for result in found if not result.guess] or found

    def _readings(self) -> Iterator[tuple[float, PhraseSubject, Facets]]:
        """Give each way to cut the phrase into a subject and facets, with its score."""
        size = len(self._at)
        for start in range(size):
            for before in self._cuts(0, start):
                for end in range(start + 1, size + 1):
                    for after in self._cuts(end, size):
                        added = before + after
                        if 0 < len({each.role for each in added}) == len(added) <= _MOST_FACETS:
                            loss = _BUILDING + _FACET * len(added)
                            loss += _MISPLACED * self._is_misplaced(after, end)
                            for subject in self._subjects(start, end, added):
                                scores = [subject.score, *(facet.score for facet in added)]
                                yield sum(scores) / len(scores) - loss, subject, added

    def _cuts(self, start: int, end: int, most: int = _MOST_FACETS) -> Iterator[Facets]:
        """Give each way to read some words as facets alone."""
        if start == end:
            yield ()
        elif most:
            for middle in range(start + 1, end + 1):
                for facet in self._facets(start, middle):
                    yield from ((facet, *rest) for rest in self._cuts(middle, end, most - 1))

    def _words(self, start: int, end: int) -> Words:
        return self._folded[self._at[start] : self._at[end - 1] + 1]

    def _facets_between(self, start: int, end: int) -> list[PhraseFacet]:
        found = facets(self._names, self._target, self._times, self._words(start, end))
        is_place = any(f.role is Role.PLACE and not f.is_doubtful for f in found)
        languages = [facet for facet in found if facet.role is Role.LANGUAGE]
        if languages and self._follows_in(start):  # in French, but not in France
            return [f for f in found if f not in languages] if is_place else languages
        return found

    def _follows_in(self, start: int) -> bool:
        before = self._folded[: self._at[start]][-1:]
        return any(language.written_in.intersection(before) for language in self._names.languages)

    def _is_misplaced(self, after: Facets, end: int) -> bool:
        """Say whether a form follows the subject, where it is more likely the subject itself.

        "Philosophy of history" is no history of philosophy, but "art history" is one of art.
        """
        if not any(facet.role is Role.FORM for facet in after):
            return False
        is_joined = self._at[end] == self._at[end - 1] + 1
        named = self._names.anywhere(self._words(end - 1, end))
        tags = {result.hit.lang for result in named if result.hit.exact}
        head_last = {each.language for each in self._names.languages if each.head_last}
        return not is_joined or not self._folded[0].isascii() or bool(tags and not tags & head_last)

    def _subjects(self, start: int, end: int, added: Facets) -> list[PhraseSubject]:
        """List the classes for some words, as the facets beside them would have it."""
        folded, own = self._words(start, end), self._facets(start, end)
        roles = {facet.role for facet in added}
        base = listed_for("with_place", self._names, folded, self._target.system)
        if base and Role.PLACE in roles:
            return [PhraseSubject(base, LITERAL)]
        for role in roles.intersection(_OF_A_LANGUAGE):  # "Russian novels" are of a literature
            implied = (each.implied.get(role) for each in self._names.languages)
            subjects = self._classes([(word, *folded) for word in implied if word])
            subjects = subjects[:1] or self._classes([folded])[:_MOST_FACETS]  # the rules choose
            return [PhraseSubject(result.hit.notation, result.score) for result in subjects]
        subjects = self._classes([folded])
        if any(facet.role is Role.PLACE and not facet.is_doubtful for facet in own):
            is_history = all(facet.notation in self._through_place() for facet in added)
            subjects = [s for s in subjects if is_history and self._is_territory(s.hit.notation)]
        if subjects:
            return self._chosen(subjects, added)
        if "by_language" in self._known and roles == {Role.FORM}:  # "dicionário de inglês"
            return [PhraseSubject(f.notation, f.score) for f in own if f.role is Role.LANGUAGE]
        return [] if own else self._holding(folded)

    def _chosen(self, subjects: list[SearchResult], added: Facets) -> list[PhraseSubject]:
        """Choose among the classes that words name. One of several loose matches is a guess."""
        best, *rivals = leading(subjects)
        least = max(best.score - _DIVIDED, _SURE_SUBJECT)
        divided = {
            hit.notation: PhraseSubject(hit.notation, score + _DIVIDED)
            for hit, score, *_ in subjects
            for place in added
            if score >= least and place.role is Role.PLACE
            if is_divided_by_place(self._target, hit.notation, place.notation)
        }
        is_loose = best.score < _SURE_SUBJECT or (not best.hit.exact and bool(rivals or divided))
        others = [rival for rival in rivals if rival.hit.exact]
        if any(facet.role in (Role.LANGUAGE, Role.PLACE) for facet in added):
            others += [each for each in subjects if self._by_language(each.hit.notation)][:1]
        found = {best.hit.notation: PhraseSubject(best.hit.notation, best.score, is_loose)}
        found |= {hit.notation: PhraseSubject(hit.notation, score) for hit, score, *_ in others}
        return list((found | divided).values())

    def _classes(self, asked: Sequence[Words]) -> list[SearchResult]:
        """List the main classes in use that any of these names."""
        target = self._target
        named = [result for words in asked for result in self._names.within(words, target.id)]
        found = [
            result
            for result in best_first(named)
            if result.score >= LEAST_SCORE
            and not (result.guess or target.is_facet(result.hit.notation))
            and not target.is_unused(result.hit.notation)
        ]
        return [each for each in found if not self._is_only_above(each, found)]

    def _holding(self, folded: Words) -> list[PhraseSubject]:
        """Give the class with the shortest name that has all of several words, if there is one."""
        choices = [self._names.inflected(word) for word in folded if word not in self._names.stop]
        hits = self._names.holding(choices, self._target.id, 1) if len(choices) > 1 else []
        return [
            PhraseSubject(hit.notation, LEAST_SCORE)
            for hit in hits
            if hit.kind not in NOTE_KINDS and not self._target.is_facet(hit.notation)
        ]

    def _is_only_above(self, subject: SearchResult, others: list[SearchResult]) -> bool:
        """Say whether a heading only lists the subject, which has a class of its own just below."""
        return not subject.hit.exact and any(
            next(self._target.above(other.hit.notation), "") == subject.hit.notation
            for other in leading(others)
        )

    def _is_territory(self, number: str) -> bool:
        spans = facts_of(self._target.system).territories
        return any(dewey.contains(span, number) for span in spans)

    def _through_place(self) -> Sequence[str]:
        """List the standard subdivisions that a place's number stands for too."""
        facts = facts_of(self._target.system)
        return facts.introduced_by.get(facts.places, ())

    def _by_language(self, subject: str) -> tuple[str, ...]:
        """Give the base that takes a language in a subject's place, and what follows it."""
        head, *auxiliaries = _SPECIAL_AUXILIARY.split(subject)
        base = self._known.get("by_language", {}).get(head)
        return (base, *auxiliaries) if base else ()

    def _built(self, score: float, subject: str, added: Facets) -> Iterator[SearchResult]:
        by_role = {facet.role: facet for facet in added}
        language, place = by_role.get(Role.LANGUAGE), by_role.get(Role.PLACE)
        if self._target.is_facet(subject):
            base = next(iter(self._known["by_language"].values()))
            yield from self._grown(score, _in_parallel(base, subject), [], added)
        elif self._by_language(subject) and (language or place):
            base, *auxiliaries = self._by_language(subject)
            rest = tuple(facet for facet in added if facet is not language)
            spoken = [language.notation] if language else self._spoken_in(by_role[Role.PLACE])
            for each in spoken:
                for result in self._grown(score, _in_parallel(base, each), auxiliaries, rest):
                    if language:
                        yield result._replace(score=result.score + _OUTDONE / 2)
                    else:
                        yield result._replace(guess=result.guess or len(spoken) > 1)
        elif not language or Role.LINGUISTICS in by_role or self._is_written_in(language):
            yield from self._grown(score, subject, [], added)

    def _is_written_in(self, language: PhraseFacet) -> bool:
        return self._follows_in(self._at.index(self._folded.index(language.words[0])))

    def _spoken_in(self, place: PhraseFacet) -> list[str]:
        """List the classes of a country's official languages, as CLDR has them."""
        from babel import Locale
        from babel.languages import get_official_languages

        country = self._target.entries[place.notation].codes.get("iso3166", "")[:2]
        in_english, spoken = Locale("en").languages, []
        for code in get_official_languages(country, de_facto=True)[:2]:
            name = tuple(in_english.get(code.partition("_")[0], code).lower().split())
            named = facets(self._names, self._target, None, name)
            spoken += [facet.notation for facet in named if facet.role is Role.LANGUAGE][:1]
        return spoken

    def _grown(
        self, score: float, base: str, steps: Sequence[str], added: Facets
    ) -> Iterator[SearchResult]:
        """Give the number of a base and steps, with as many of the facets as the rules take."""
        target = self._target
        number = (GrowingDewey if target.system == "dewey" else GrowingNumber)(target, base)
        if not all(number.add(step, Component(step, Role.SPECIAL_AUXILIARY)) for step in steps):
            return
        ordered = sorted(added, key=lambda facet: _CITATION.index(facet.role))
        left_out = [facet for facet in ordered if not self._add(number, facet, added)]
        if added and len(left_out) == len(added) and not steps and number.notation == base:
            return
        if number.notation in target.entries or target.valid(number.notation):
            built = number.working(self._lang)
            label = " — ".join(dict.fromkeys(p.label for p in built.components if p.label))
            hit = SearchHit(target.id, number.notation, label, self._lang, BUILT, False)
            missing = " ".join(word for facet in left_out for word in facet.words)
            score -= _LEFT_OUT * len(left_out)
            is_doubtful = any(facet.is_doubtful for facet in added)
            is_doubtful &= number.notation not in target.entries
            score -= _DOUBTFUL * is_doubtful
            is_assumed = is_doubtful or score < _SURE
            yield SearchResult(hit, score, built, missing, bool(missing) or is_assumed)

    def _add(self, number: GrowingNumber, facet: PhraseFacet, added: Facets) -> bool:
        """Add a facet, and say whether the number now expresses it."""
        if facet.role is Role.UNEXPLAINED:
            return False
        part = Component(facet.notation, facet.role)
        if isinstance(number, GrowingDewey):
            if facet.role is Role.TIME:
                return self._add_period(number, part)
            has_place = any(other.role is Role.PLACE for other in added)
            has_place = has_place or self._is_territory(number.notation)
            if has_place and facet.notation in self._through_place():
                return True  # a place's number is that of the subject's history there too
        return number.add(facet.notation, part) and not number.is_widened

    def _add_period(self, number: GrowingDewey, part: Component) -> bool:
        assert self._times
        try:
            way = self._build.translator.route(self._times.id, self._target.id)
            period = narrowest_period(way, part.notation, number)
        except ClassmarkError:
            return False
        return bool(period and number.take_period(period.notation, part))


def _in_parallel(base: str, language: str) -> str:
    """Write UDC's parallel subdivision, which `compose` then checks: 821 and =111 are 821.111."""
    return f"{base}.{language.removeprefix('=')}"
