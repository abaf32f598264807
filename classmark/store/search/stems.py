"""The stems by which words are compared, in the index and in a search alike."""

import threading
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

import Stemmer  # type: ignore[import-not-found]

from classmark.resources import read_toml
from classmark.text.clean import fold, words

#: An ending is replaced only after so many letters.
SHORTEST_STEM = 3


def search_words() -> dict[str, Any]:
    return read_toml("search-words.toml")


class Stemming:
    """One language's words. See data/search-words.toml; one that it lacks has Snowball alone."""

    def __init__(self, language: str) -> None:
        known = search_words()["language"].get(language, {})
        self.language = language
        self.stop = frozenset(words(known.get("stop", "")))
        self.written_in = frozenset(words(known.get("written_in", "")))
        self.adjectives = tuple(fold(known.get("adjectives", "")).split())
        self.place_endings = [fold(ending) for ending in known.get("place_endings", ())]
        self.implied = {role: fold(word) for role, word in known.get("implied", {}).items()}
        self.clitics = tuple(known.get("clitics", "").split())
        self.head_last: bool = known.get("head_last", False)
        self._endings = [(fold(old), fold(new)) for old, new in known.get("endings", ())]
        self._any_ending = tuple(old for old, _ in self._endings)
        same = known.get("same", {}).items()
        self._same = {word: fold(usual) for usual, others in same for word in words(others)}
        self._unchanged = words(known.get("unchanged", ""))
        self._snowball = _snowball(language) if known.get("snowball", True) else None
        self._lock = threading.Lock()
        self.stem = lru_cache(2**16)(self._stem)
        self.light = frozenset(map(self.stem, words(known.get("light", ""))))
        self.vague = frozenset(map(self.stem, words(known.get("vague", ""))))
        self.qualifiers = frozenset(words(known.get("qualifiers", "")))

    def stems(self, folded: Iterable[str]) -> set[str]:
        """Give the stems of the words that say something, or of all if none does."""
        return {self.stem(word) for word in folded if word not in self.stop} or set(folded)

    def key(self, folded: Iterable[str]) -> str:
        """Give what two texts share if they have the same stems, in any order."""
        return f"{self.language} {' '.join(sorted(self.stems(folded)))}"

    def _stem(self, word: str) -> str:
        word = self._same.get(word, word)
        if word.endswith(self._any_ending) and word not in self._unchanged:
            for old, new in self._endings:
                if word.endswith(old) and len(word) - len(old) >= SHORTEST_STEM:
                    word = word.removesuffix(old) + new
                    break
        if not self._snowball:
            return word
        with self._lock:
            return str(self._snowball.stemWord(word))


def _snowball(language: str) -> Any:
    try:
        return Stemmer.Stemmer(language, 0)
    except (KeyError, UnicodeError):
        return None


@cache
def stemming(tag: str) -> Stemming:
    """Give the stemming for a language tag. pt-BR has that of pt."""
    language = tag.partition("-")[0].lower()
    return Stemming(language) if language == tag else stemming(language)
