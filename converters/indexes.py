"""Finds a printed schedule's index: terms in alphabetical order, each followed by its number."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from classmark.text.clean import words

from .keywords import keywords

_NUMBER = r"[-=(\[]*\d[\d.()\]/-]*"
_TERM = re.compile(r"\s*(?P<term>[^\W\d]\D{0,100})(?<![^\s,،.(=\[-])(?P<number>\d[^a-z]*)")
_ENTRY = re.compile(rf"\s*{_NUMBER}\s+[^\W\d]")
#: How many terms in order show an index, under its title and with none.
_TITLED_TERMS, _UNTITLED_TERMS = 2, 8
#: This many lines may explain an index, between its title and its first term.
_PREFACE = 60
_TITLE_WORDS = 4
#: This many entries, in order and with no term between them, end an index.
_RESUMING = 5


class _Term(NamedTuple):
    at: int
    words: list[str]
    number: str


def find_indexes(lines: Sequence[str], lang: str) -> Iterator[range]:
    """Give the places in `lines` of each index. It runs until entries resume, or to the end."""
    titles = {word for title in keywords(lang)["layout"]["index"] for word in words(title)}
    title: int | None = None
    terms: list[_Term] = []
    end = 0
    for at, line in enumerate(lines):
        if at < end:
            continue
        if _ENTRY.match(line):
            title, terms = None, []
        elif match := _TERM.fullmatch(line):
            terms.append(_Term(at, words(match["term"]), match["number"]))
            start = _start(title, terms)
            if start is not None:
                end = _end(lines, at)
                yield range(start, end)
                title, terms = None, []
        elif _is_title(line, titles):
            title, terms = at, []


def _is_title(line: str, titles: set[str]) -> bool:
    return len(line.split()) <= _TITLE_WORDS and not titles.isdisjoint(words(line))


def _start(title: int | None, terms: Sequence[_Term]) -> int | None:
    """Say where an index starts, if the latest terms show one.

    With no title, their numbers must be out of order: a schedule may print its numbers last.
    """
    if title is not None and terms[-1].at - title <= _PREFACE:
        return title if _are_in_order(terms, _TITLED_TERMS) else None
    last = terms[-_UNTITLED_TERMS:]
    numbers = [term.number for term in last]
    if _are_in_order(terms, _UNTITLED_TERMS) and numbers != sorted(numbers):
        return last[0].at
    return None


def _are_in_order(terms: Sequence[_Term], count: int) -> bool:
    """Compare the last terms by their first letters, since indexes file words in several ways."""
    last = [term.words for term in terms[-count:]]
    starts = ["".join(own)[:2] for own in last]
    return len(set(map(tuple, last))) == count and starts == sorted(starts) and not _alike(last)


def _alike(terms: Sequence[list[str]]) -> bool:
    """Tell whether most open with one word, as notes do, which are then in order too."""
    return len({tuple(term[:1]) for term in terms}) <= len(terms) // 2


def _end(lines: Sequence[str], start: int) -> int:
    entries: list[int] = []
    for at in range(start, len(lines)):
        if _ENTRY.match(lines[at]):
            if entries and lines[at].split()[0] < lines[entries[-1]].split()[0]:
                entries = []
            entries.append(at)
            if len(entries) == _RESUMING:
                return entries[0]
        elif _TERM.fullmatch(lines[at]):
            entries = []
    return len(lines)
