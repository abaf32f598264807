"""A name reduced to what identifies it, in words and in sound."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from rapidfuzz import fuzz

from classmark.resources import read_toml
from classmark.text.clean import words

#: A name's words in alphabetical order, so that "Asia, Central" is "Central Asia".
Key = tuple[str, ...]

_QUALIFIER = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")
_INVERTED = re.compile(r"[A-Za-z ]+, (?!.* and )[A-Za-z() -]+")
_JOINER = re.compile(r"\s*[,،;؛]\s*(?:and |و(?=\S))?|\.\s+|\s(?:and|&|e)\s|\sو\s?")

#: Consonants that transliteration confuses share a letter. Vowels and weak letters go.
_ARABIC = str.maketrans("بپتطثدضذجچغحخرزسصشظفڤڨقكگلمنه", "bbtttdddkkkhkrssssdfffkkklmnh", "اويىءع")
_DIGRAPHS = re.compile(r"[sct]h|ph|gh|kh|c(?=[eiy])|x")
_SOUNDS = {"sh": "s", "ch": "s", "th": "t", "ph": "f", "gh": "k", "kh": "k", "c": "s", "x": "ks"}
_LATIN = str.maketrans("pvgjqcz", "bfkkkks", "aeiouyw")
_SILENT = re.compile(r"h|(.)(?=\1)")
_ALIKE = 90
#: Anything shorter is too easily another name.
_FEWEST_LETTERS, _FEWEST_CONSONANTS = 5, 3


class CommonWords(NamedTuple):
    generic: frozenset[str]
    historical: frozenset[str]
    same: dict[str, list[str]]
    common: frozenset[str]


@cache
def _vocabulary() -> CommonWords:
    lists = read_toml("mappings/matcher-words.toml")
    same = {word: to.split() for to, others in lists["same"].items() for word in words(others)}
    generic, historical = (frozenset(words(lists[name])) for name in ("generic", "historical"))
    return CommonWords(generic, historical, same, frozenset(" ".join(lists["same"]).split()))


def significant(name: str) -> list[str]:
    """List the words that tell a name from others, in English where they are common words."""
    generic, _, same, _ = _vocabulary()
    return [each for word in words(name) if word not in generic for each in same.get(word, [word])]


def key(name: str) -> Key:
    return tuple(sorted(significant(name)))


def literal(name: str) -> Key:
    """Make a key that tells South Africa from Southern Africa, as `key` does not."""
    return tuple(sorted(word for word in words(name) if word != "and"))


def shorn(name: str) -> str:
    """Drop the words that only say what kind of thing it is."""
    return " ".join(word for word in words(name) if word not in _vocabulary().generic)


def is_historical(name: str) -> bool:
    return not _vocabulary().historical.isdisjoint(words(name))


def unqualified(name: str) -> str:
    return _QUALIFIER.sub("", name).strip()


def qualifiers(name: str) -> list[str]:
    return _QUALIFIER.findall(name)


def members(heading: str) -> list[str]:
    """List the names in a joint heading. One that is only inverted, "Europe, Central", has none."""
    found = [name for name in _JOINER.split(unqualified(heading)) if key(name)]
    is_inverted = _INVERTED.fullmatch(heading) or not all(map(proper, found))
    return found if len(found) > 1 and not is_inverted else []


def proper(name: str) -> str:
    """Give what is left of a name without common words: nothing, of "Northern region"."""
    return "".join(word for word in significant(name) if word not in _vocabulary().common)


class Spelling(NamedTuple):
    """A name's proper part as letters and as consonants, and its common words in English."""

    letters: str
    consonants: str
    common: Key


def are_spelt_alike(first: Sequence[Spelling], second: Sequence[Spelling]) -> bool:
    """Compare letters, allowing for a misprint; or consonants, where no script is shared."""
    pairs = list(product(first, second))
    in_one_script = [(a, b) for a, b in pairs if a.letters.isascii() == b.letters.isascii()]
    akin = [(a, b) for a, b in in_one_script or pairs if a.common == b.common]
    if in_one_script:
        return any(_are_alike(a.letters, b.letters, _FEWEST_LETTERS) for a, b in akin)
    return any(_are_alike(a.consonants, b.consonants, _FEWEST_CONSONANTS) for a, b in akin)


def spelling(name: str) -> Spelling:
    letters = proper(name)
    latin = _DIGRAPHS.sub(lambda found: _SOUNDS[found[0]], letters).translate(_LATIN)
    common = tuple(word for word in key(name) if word in _vocabulary().common)
    return Spelling(letters, _SILENT.sub("", latin.translate(_ARABIC)), common)


def _are_alike(first: str, second: str, fewest: int) -> bool:
    return min(len(first), len(second)) >= fewest and fuzz.ratio(first, second) >= _ALIKE
