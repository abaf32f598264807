"""Recognising the words of a phrase that name a place, language, form or period."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from classmark.crosswalk.numbers import SchemeNumbers
from classmark.store.search.hits import SearchResult
from classmark.store.search.names import LITERAL, Names, Words
from classmark.store.search.stems import SHORTEST_STEM, Stemming, search_words
from classmark.synthesis import Role
from classmark.text.clean import words

#: A name that scores less is too far from the words to build on.
LEAST_SCORE = 60
#: Classes that score within this of the best are each a reading of the words.
_AS_GOOD = 3
_FROM_ADJECTIVE = 8

_YEARS = re.compile("(1[0-9]{3}|20[0-9]{2})(?: (1[0-9]{3}|20[0-9]{2}))?")
_CENTURY = re.compile("(?:century|seculo|قرن) ([1-9]|1[0-9]|2[01])")


class PhraseFacet(NamedTuple):
    """A class that some words name. A period is in UDC's notation, whatever the scheme.

    A qualifier such as "modern" is unexplained: it has no class, and is left out.
    """

    role: Role
    notation: str
    score: float
    words: Words
    #: The words name a language too, so that the place is only one reading of them.
    is_doubtful: bool = False


def facets(
    names: Names, target: SchemeNumbers, times: SchemeNumbers | None, folded: Words
) -> list[PhraseFacet]:
    """List what the words may add to a subject. `times` is the scheme that lists periods."""
    form = listed_for("form", names, folded, target.system)
    found = [PhraseFacet(Role.FORM, form, LITERAL, folded)] if form else []
    if any(language.qualifiers.issuperset(folded) for language in names.languages):
        return [PhraseFacet(Role.UNEXPLAINED, "", LITERAL, folded)]
    by_role = _by_role(target, names.within(folded, target.id))
    if found:
        by_role.pop(Role.FORM, None)
    by_role[Role.PLACE] = _places(names, target, folded, by_role.get(Role.PLACE, []))
    if any(result.hit.exact for result in by_role[Role.PLACE]):  # India is not "Manda (India)"
        languages = by_role.get(Role.LANGUAGE, ())
        by_role[Role.LANGUAGE] = [result for result in languages if "(" not in result.hit.matched]
    if times:
        by_role[Role.TIME] = _by_role(times, names.within(folded, times.id)).get(Role.TIME, [])
        if time := _dated(" ".join(folded)):
            return [PhraseFacet(Role.TIME, time, LITERAL, folded)]
    is_language = any(result.hit.exact for result in by_role.get(Role.LANGUAGE, ()))
    for role, results in by_role.items():
        is_doubtful = is_language and role is Role.PLACE
        found += [
            PhraseFacet(role, result.hit.notation, result.score, folded, is_doubtful)
            for result in leading(results)
        ]
    return found


def leading(results: list[SearchResult]) -> list[SearchResult]:
    """Keep the first result, and the next if it is about as good."""
    return [result for result in results[:2] if result.score >= results[0].score - _AS_GOOD]


def _by_role(target: SchemeNumbers, results: list[SearchResult]) -> dict[Role, list[SearchResult]]:
    roles = search_words()["system"][target.system]["tables"]
    found: dict[Role, list[SearchResult]] = {}
    for result in results:
        role = roles.get(target.table_of(result.hit.notation))
        if role and result.score >= LEAST_SCORE and not target.is_unused(result.hit.notation):
            found.setdefault(Role(role), []).append(result)
    return found


def _places(
    names: Names, target: SchemeNumbers, folded: Words, named: list[SearchResult]
) -> list[SearchResult]:
    """List the places that the words name, or are the adjective of.

    A shared stem makes no place of a noun that is a subject: الرياضة is not الرياض.
    """
    if any(result.hit.exact for result in named):
        return named
    is_adjective = any(folded[-1].endswith(language.adjectives) for language in names.languages)
    is_subject = any(result.hit.exact for result in names.anywhere(folded))
    if not is_adjective and (is_subject or len(folded[-1]) <= SHORTEST_STEM + 1):
        return [result for result in named if _is_written(folded[-1], result.hit.matched)]
    if named and not named[0].hit.via:
        return named
    for noun in _nouns(names, folded[-1]):
        results = [r for r in names.within((*folded[:-1], noun), target.id) if r.hit.exact]
        if places := _by_role(target, results).get(Role.PLACE):
            return [place._replace(score=place.score - _FROM_ADJECTIVE) for place in places]
    return named


def _is_written(word: str, name: str) -> bool:
    """Say whether a name has a word, which may have a letter joined to its front."""
    return not {word, word[1:]}.isdisjoint(words(name))


def _nouns(names: Names, adjective: str) -> Iterator[str]:
    """Give what may be the name of an adjective's place: Kenya for Kenyan."""
    for language in names.languages:
        for ending in language.adjectives:
            stem = adjective.removesuffix(ending)
            if stem != adjective and len(stem) >= SHORTEST_STEM:
                yield from (stem + other for other in language.place_endings)


def _dated(text: str) -> str:
    """Write a year, a span of years or a century in figures as an auxiliary of time."""
    if century := _CENTURY.fullmatch(text):
        return f'"{int(century[1]) - 1:02}"'
    years = _YEARS.fullmatch(text)
    return f'"{"/".join(filter(None, years.groups()))}"' if years else ""


def listed_for(section: str, names: Names, folded: Words, system: str) -> str:
    """Give the class that a section of data/search-words.toml has for some words, if any."""
    rows = (_by_key(section, each).get(each.key(folded), {}) for each in names.languages)
    return next((row[system] for row in rows if system in row), "")


@cache
def _by_key(section: str, language: Stemming) -> dict[str, dict[str, str]]:
    return {
        language.key(words(name)): row
        for row in search_words()[section]
        for name in row["words"].split(";")
    }
