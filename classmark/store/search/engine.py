"""The one search behind the command, the pages, the APIs and reconciliation."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from itertools import chain

from classmark import notation
from classmark.errors import ClassmarkError, NotationError
from classmark.model import Relation
from classmark.store.index import Index
from classmark.store.labels import NOTE_KINDS
from classmark.store.search.facets import LEAST_SCORE, leading
from classmark.store.search.hits import (
    BUILT,
    CARRYING_RELATIONS,
    MAX_QUERY_LENGTH,
    SearchHit,
    SearchResult,
    best_first,
)
from classmark.store.search.names import LITERAL, MAPPED, Names, Words
from classmark.store.search.phrases import PhraseReader
from classmark.store.search.places import is_sent_elsewhere
from classmark.store.search.searched import SearchedBuild
from classmark.store.search.stems import stemming
from classmark.synthesis import Role
from classmark.text.clean import clean, words

_NUMBERED = """
    SELECT notation FROM entries WHERE scheme = ? AND notation >= ? AND notation < ?
    ORDER BY notation LIMIT ?"""

#: Rows to read for each hit wanted, as several may be labels of one class.
_ROWS_FOR_A_HIT = 4
#: A text with more words that say something is not read as a phrase.
_LONGEST_PHRASE = 8
#: A result with this score needs no help from another scheme, and with this no guesses.
_GOOD, _FAIR = 85, 79
#: What a result loses by being broader than the subject, and by needing the classes above it.
_BROADER, _IN_CONTEXT = 10, 18
#: What a built number loses by being carried from the standard scheme.
_CARRIED = 2
_MOST_GUESSES, _MOST_IN_CONTEXT = 3, 8
_PLACED = [Role.BASE, Role.PLACE]


class SearchRun:
    """One search. `scheme` may be empty, for all of them."""

    def __init__(
        self, build: SearchedBuild, index: Index, text: str, scheme: str, lang: str
    ) -> None:
        self._build, self._index, self._scheme, self._lang = build, index, scheme, lang
        self._schemes = [build.numbers(scheme).id] if scheme else list(build.schemes)
        self._text = clean(text[:MAX_QUERY_LENGTH]).encode(errors="replace").decode().strip()
        self._names = Names(index, build.schemes)
        self._phrase = cache(self._read_phrase)
        self._folded = tuple(words(self._text))
        self._telling = [word for word in self._folded if word not in self._names.stop]
        self._is_phrase = 1 < len(self._telling) <= _LONGEST_PHRASE

    def results(self, limit: int, only_listed: bool = False) -> list[SearchResult]:
        """List each number once, best first. `only_listed` leaves out guesses too."""
        found: dict[tuple[str, str], SearchResult] = {}
        for result in self._candidates(limit) if limit > 0 else ():
            is_listed = result.hit.notation in self._build.schemes[result.hit.scheme].entries
            if not only_listed or (is_listed and not result.guess):
                found.setdefault(result.hit[:2], result)
            if len(found) >= limit:
                break
        return list(found.values())

    def _readings(self) -> Iterator[SearchResult]:
        """Read the text as a built number, in each scheme that does not list it."""
        for id in self._schemes:
            number = self._build.numbers(id).valid(self._text, self._lang)
            if number and number.notation not in self._build.schemes[id].entries:
                hit = SearchHit(id, number.notation, number.notation, "", BUILT, True)
                yield SearchResult(hit, LITERAL, number)

    def _candidates(self, limit: int) -> Iterator[SearchResult]:
        """Give results in an order that the limit does not change, working no further than read."""
        has_digit = any(char.isdigit() for char in self._text)
        numbered = [hit for id in self._schemes for hit in self._by_notation(id, limit)]
        yield from self._readings() if has_digit else ()
        yield from (SearchResult(hit, LITERAL) for hit in numbered if hit.exact)
        whole, guesses = self._whole() if self._folded else ([], [])
        yield from (result for result in whole if result.hit.exact or not has_digit)
        yield from map(SearchResult, numbered if has_digit else ())
        yield from whole
        notes: list[SearchHit] = []
        yield from map(SearchResult, self._by_words(_ROWS_FOR_A_HIT * limit, notes))
        yield from (guess for guess in guesses if guess.score)
        yield from map(SearchResult, chain(notes, self._by_broader(), numbered))
        yield from guesses

    def _by_notation(self, scheme: str, limit: int) -> Iterator[SearchHit]:
        """Give the notations that start so, in the order of their characters."""
        spellings = [self._text, self._text.upper(), self._text.lower()]
        with suppress(NotationError):
            system = notation.system(self._build.schemes[scheme].info.system)
            spellings.insert(0, system.normalize(self._text))
        for start in filter(None, dict.fromkeys(spellings)):
            for (number,) in self._index.rows(
                _NUMBERED, (scheme, start, f"{start}\U0010ffff", limit)
            ):
                yield SearchHit(scheme, number, number, "", "notation", number == start)

    def _whole(self) -> tuple[list[SearchResult], list[SearchResult]]:
        """List the numbers that account for all the words, and the guesses if none does well."""
        found = list(self._names.within(self._folded, self._scheme))
        is_named = _has_good(found)
        for id in self._schemes if self._is_phrase else ():
            built = map(self._doubted, self._built(id))
            found += [each for each in built if not is_named or _has_good([each], _FAIR)]
        if self._scheme and not is_named:
            named = self._names.anywhere(self._folded)
            others = [r for r in named if r.hit.scheme != self._scheme and r.score >= LEAST_SCORE]
            found += self._carried(others, self._scheme, MAPPED)
        if self._is_phrase and not _has_good(found, _FAIR):
            found += self._by_some_words()
        found = best_first([_ahead_of_its_base(result, found) for result in found])
        found = [r._replace(left_out=self._as_typed(r.left_out)) for r in found]
        sure = [result for result in found if not result.guess or result.score >= LEAST_SCORE]
        guesses = [result for result in found if result not in sure]
        if self._is_phrase and not found:
            guesses = list(self._by_one_word())
        most = 1 if sure else _MOST_GUESSES
        return sure, [] if _has_good(found, _FAIR) else guesses[:most]

    def _read_phrase(self, scheme: str) -> list[SearchResult]:
        if not self._build.numbers(scheme).builds_numbers:
            return []
        named = (self._names.anywhere((word,))[:1] for word in self._telling)
        tags = Counter(result.hit.lang for result in chain.from_iterable(named))
        lang = self._lang or max(tags, key=tags.__getitem__, default="")
        return PhraseReader(self._build, self._names, scheme, self._folded, lang).results()

    def _built(self, scheme: str) -> list[SearchResult]:
        """Build the phrase's number, for an edition by way of the standard scheme if that serves.

        The standard's headings stand by themselves, and it knows where a subject has a number of
        its own for a place: 330.9, and not 330.09.
        """
        standard = self._names.standards.get(scheme)
        carried = self._carried(self._phrase(standard), scheme, _CARRIED) if standard else []
        if any(each.hit.relation in CARRYING_RELATIONS and not each.left_out for each in carried):
            return carried
        own = self._phrase(scheme)
        if any(not result.left_out for result in carried):
            return carried + [
                each._replace(score=each.score - _BROADER, guess=True) for each in own
            ]
        return carried + own

    def _doubted(self, result: SearchResult) -> SearchResult:
        numbers = self._build.numbers(result.hit.scheme)
        if result.number and is_sent_elsewhere(numbers, result.number):
            return result._replace(guess=True)
        return result

    def _carried(self, sources: list[SearchResult], scheme: str, loss: int) -> list[SearchResult]:
        """Carry the best results of other schemes over to one, by the crosswalk."""
        target, found = self._build.numbers(scheme), []
        for source in leading(sources):
            hit = source.hit
            try:
                answers = self._build.translator.translate(hit.scheme, scheme, hit.notation)
            except ClassmarkError:
                continue
            for answer in (answer for answer in answers[:1] if answer.covers):
                is_listed, number = answer.notation in target.entries, None
                if source.number or not is_listed:
                    number = target.valid(answer.notation, self._lang)
                if is_listed or number:
                    via = f"{hit.scheme} {hit.notation}"
                    mapped = SearchHit(
                        scheme, answer.notation, *hit[2:5], False, via, answer.relation
                    )
                    score = source.score - loss - _BROADER * (not answer.is_whole)
                    found.append(source._replace(hit=mapped, score=score, number=number))
        return found

    def _by_some_words(self) -> Iterator[SearchResult]:
        """Give the classes that the first or last words name. Those above may have the rest."""
        folded = self._folded
        for cut in range(1, len(folded)):
            for named, rest in ((folded[:cut], folded[cut:]), (folded[cut:], folded[:cut])):
                if {named[0], named[-1]} & self._names.stop or self._names.stop.issuperset(rest):
                    continue
                share = len(named) / len(folded)
                found = self._names.within(named, self._scheme)[:_MOST_IN_CONTEXT]
                is_place = bool(found) and found[0].hit.exact and self._names.is_place(found[0].hit)
                for hit, score, *_ in (r for r in found if r.hit.exact or not is_place):
                    partly = hit._replace(exact=False)
                    if self._stands_under(hit, rest):
                        yield SearchResult(partly, score - _IN_CONTEXT)
                    elif not self._build.numbers(hit.scheme).is_facet(hit.notation):
                        left_out = " ".join(word for word in rest if word not in self._names.stop)
                        yield SearchResult(partly, score * (1 + share) / 4, None, left_out, True)

    def _by_one_word(self) -> Iterator[SearchResult]:
        """Give the class with the shortest name that has each word, as a last resort."""
        for word in self._telling:
            left_out = self._as_typed(" ".join(other for other in self._telling if other != word))
            for hit in self._names.holding([self._names.as_typed(word)], self._scheme, 1):
                if hit.kind not in NOTE_KINDS:
                    yield SearchResult(hit, 0, None, left_out, True)

    def _stands_under(self, hit: SearchHit, folded: Words) -> bool:
        """Say whether the names of a class and of those above it have all these words."""
        numbers, language = self._build.numbers(hit.scheme), stemming(hit.lang)
        names = [
            name
            for above in (hit.notation, *numbers.above(hit.notation))
            if (entry := numbers.entries.get(above))
            for name in (entry.heading(hit.lang), *(label.value for label in entry.alt_labels))
        ]
        return language.stems(folded) <= language.stems(words(" ".join(names)))

    def _by_words(self, rows: int, notes: list[SearchHit]) -> Iterator[SearchHit]:
        """Give the labels with all the words, their stems or their beginnings; set notes aside."""
        names, scheme = self._names, self._scheme
        telling = self._telling or self._folded
        begun = list(dict.fromkeys([*telling, *self._folded[-1:]]))
        for form, asked in (
            (names.as_typed, telling),
            (names.inflected, telling),
            (names.beginning, begun),
        ):
            choices = [form(word) for word in asked]
            direct = names.holding(choices, scheme, rows)
            notes += [_excerpt(hit, telling) for hit in direct if hit.kind in NOTE_KINDS]
            yield from (hit for hit in direct if hit.kind not in NOTE_KINDS)
            mapped = names.mapped(names.holding(choices, "", rows) if scheme else direct, scheme)
            yield from (hit for hit in mapped if hit.relation in CARRYING_RELATIONS)

    def _by_broader(self) -> Iterator[SearchHit]:
        """Give where a subject goes in a scheme that has no class for it alone."""
        named = (result.hit for result in self._names.anywhere(self._folded) if result.hit.exact)
        for hit in self._names.mapped(named, self._scheme):
            if hit.relation is Relation.BROAD:
                yield hit._replace(exact=False)

    def _as_typed(self, folded: str) -> str:
        wanted = set(folded.split())
        typed = re.split(r"[\s,،;-]+", self._text) if wanted else []
        return " ".join(word for word in typed if wanted.intersection(words(word)))


def _has_good(results: list[SearchResult], least: int = _GOOD) -> bool:
    return any(result.score >= least and not result.guess for result in results)


def _ahead_of_its_base(result: SearchResult, others: list[SearchResult]) -> SearchResult:
    """Put a subject in a place before its base, if only a mapped class's entry term led to that."""
    if result.guess or not result.number or [c.role for c in result.number.components] != _PLACED:
        return result
    base = result.hit.scheme, result.number.components[0].notation
    mapped = (r for r in others if r.hit.via and r.hit.kind == "alternative label")
    scores = (r.score + 1 for r in mapped if r.hit[:2] == base)
    return result._replace(score=max([result.score, *scores]))


def _excerpt(hit: SearchHit, folded: Iterable[str], around: int = 7) -> SearchHit:
    """Cut a long note down to the words around the first that was asked for."""
    written, starts = hit.matched.split(), [word[:4] for word in folded]
    if len(written) <= 2 * around:
        return hit
    places = (
        at for at, word in enumerate(written) if any(s in " ".join(words(word)) for s in starts)
    )
    first = max(next(places, 0) - around, 0)
    last = first + 2 * around
    kept = ["…"] * bool(first) + written[first:last] + ["…"] * (last < len(written))
    return hit._replace(matched=" ".join(kept))
