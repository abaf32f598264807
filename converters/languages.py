"""Tells the language of a text that names none, by the marks in data/languages.toml."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from classmark.conversion import Doubt
from classmark.resources import read_toml

UNDETERMINED = "und"

_SAMPLE_LINES = 1000
_WORD = re.compile(r"\b[^\W\d_]+(?:[\u200c·][^\W\d_]+)?\b")
#: A short word says more of its language than a spelling does.
_WORD_WEIGHT = 2
#: A language's marks are on at least this share of the words of a text in it.
_LEAST_SHARE = 0.25
#: Fewer words than this may show no mark of their language at all.
_FEW_WORDS = 25
#: A sure language has this many times the evidence that any rival has against it.
_MARGIN = 2


class LanguageGuess(NamedTuple):
    lang: str
    is_sure: bool

    def doubts(self) -> list[Doubt]:
        """Ask for the language, unless it is sure."""
        if self.is_sure:
            return []
        return [Doubt(0, f"the language is unsure, and was tagged {self.lang}; give --lang")]


def guess_language(lines: Sequence[str]) -> LanguageGuess:
    """Find the language whose marks are most used, or `UNDETERMINED` if too few words have them."""
    sample = " ".join(lines[:: len(lines) // _SAMPLE_LINES + 1])
    words = Counter(_WORD.findall(sample.lower()))
    evidence = {lang: _evidence(words, own) for lang, own in read_toml("languages.toml").items()}
    best = max(evidence, key=lambda lang: evidence[lang].total())
    own = evidence.pop(best)
    if own.total() < max(_LEAST_SHARE * words.total(), 1):
        is_few = words.total() < _FEW_WORDS and sample.isascii()
        return LanguageGuess("en" if is_few else UNDETERMINED, is_sure=False)
    is_sure = all(
        (own - rival).total() > _MARGIN * (rival - own).total() for rival in evidence.values()
    )
    return LanguageGuess(best, is_sure)


def _evidence(words: Counter[str], marks: dict[str, str]) -> Counter[str]:
    """Weigh each word by the marks of a language that it has."""
    listed = set(marks["words"].split())
    spellings = [re.compile(pattern) for pattern in marks["spellings"].split()]
    found: Counter[str] = Counter()
    for word, times in words.items():
        if word in listed:
            found[word] = _WORD_WEIGHT * times
        elif len(word) > 2:
            found[word] = sum(bool(own.search(word)) for own in spellings) * times
    return found
