"""Classmark's words in other languages, from the gettext catalogues in `locale/`.

The engines and the bundled mappings speak English. A sentence of theirs is translated where it is
shown, by finding the message that it fits. `locale/messages.pot` says how messages are written.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from classmark.errors import NoAnswerError, UsageError

if TYPE_CHECKING:
    from babel.messages import Catalog

ENGLISH = "en"
LOCALE = Path(__file__).with_name("locale")

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
#: What a placeholder stands for, by its name less any digit. Any other is one word or number.
_FITS = {"phrase": "[^;]+", "list": "[^;]+", "text": ".+?"}
_CLAUSE_BREAK = "; "
_LIST_BREAKS = (", then ", " + ", " or ", ", ")
#: Only a long quotation makes a longer clause, and the cost of fitting one grows with its square.
_LONGEST = 700
#: Unicode's FIRST STRONG ISOLATE and POP DIRECTIONAL ISOLATE.
ISOLATE, END_ISOLATE = "\u2068", "\u2069"


@cache
def languages() -> list[str]:
    """List English, and then each language that has a catalogue."""
    return [ENGLISH, *sorted(path.stem for path in LOCALE.glob("*.po"))]


def spoken(tag: str) -> str:
    """Give the one of `languages` that a tag such as `pt-BR` asks for, or nothing."""
    if not tag:
        return ""
    language = tag.lower().partition("-")[0]
    return language if language in languages() else ""


@cache
def catalogue(lang: str) -> Catalog:
    """Read a language's catalogue. That of English is the template, with no translations."""
    from babel.messages.pofile import read_po

    with (LOCALE / ("messages.pot" if lang == ENGLISH else f"{lang}.po")).open("rb") as file:
        return read_po(file, abort_invalid=True)


def translate(text: str, lang: str, isolate: bool = False) -> str:
    """Put an English sentence of Classmark's into a language. What no message fits stays as it is.

    isolate: mark off each value, so that a number keeps its direction among Arabic words.
    """
    lang = spoken(lang)
    if not text or lang in ("", ENGLISH):
        return text
    return _translator(lang, isolate).sentence(text)


@contextmanager
def translating_refusals(lang: str) -> Iterator[None]:
    """Put the message of a refusal that leaves the block into a language."""
    try:
        yield
    except (NoAnswerError, UsageError) as error:
        error.args = (translate(str(error), lang),)
        raise


class _Translator:
    def __init__(self, lang: str, isolate: bool) -> None:
        self._isolate = isolate
        said = {
            str(message.id): str(message.string)
            for message in catalogue(lang)
            if message.id and message.string and not message.context and not message.fuzzy
        }
        self._fixed = {id: text for id, text in said.items() if "{" not in id}
        open_ended = sorted(said.keys() - self._fixed.keys(), key=_precedence)
        self._open = [
            (max(_PLACEHOLDER.split(id)[::2], key=len), id, said[id]) for id in open_ended
        ]
        self._phrase = lru_cache(2**12)(self._fit)

    def sentence(self, text: str) -> str:
        clauses = text.split(_CLAUSE_BREAK)
        if not all(map(self._phrase, clauses)) and self._phrase(text):
            return self._phrase(text)
        if not any(map(self._phrase, clauses)):
            return text
        said = (self._phrase(clause) or self._value(clause) for clause in clauses)
        return self._fixed.get(_CLAUSE_BREAK, _CLAUSE_BREAK).join(said)

    def _fit(self, text: str) -> str:
        """Translate by the first message that fits, or give nothing."""
        if text in self._fixed:
            return self._fixed[text]
        if len(text) > _LONGEST:
            return ""
        for longest_words, message, translation in self._open:
            match = longest_words in text and _pattern(message).fullmatch(text)
            if match:
                values = {name: self._fill(name, got) for name, got in match.groupdict().items()}
                if all(values.values()):
                    return translation.format_map(values)
        return ""

    def _fill(self, name: str, text: str) -> str:
        if _kind(name) == "phrase":
            return self._phrase(text)
        if _kind(name) == "list":
            return self._list(text)
        return self._value(text)

    def _list(self, text: str) -> str:
        for joint in _LIST_BREAKS:
            if joint in text and (joint != ", " or not self._phrase(text)):
                return self._fixed.get(joint, joint).join(map(self._list, text.split(joint)))
        return self._phrase(text) or self._value(text)

    def _value(self, text: str) -> str:
        return f"{ISOLATE}{text}{END_ISOLATE}" if self._isolate else text


_translator = cache(_Translator)


def _kind(placeholder: str) -> str:
    return placeholder.rstrip("0123456789")


def _precedence(message: str) -> tuple[bool, bool, int, str]:
    """Rank a citation first, then whatever else ends a phrase, and then the wordiest message."""
    is_cited, is_ended = message.startswith("{phrase} ("), message.startswith("{phrase}")
    return not is_cited, not is_ended, -len(_PLACEHOLDER.sub("", message)), message


@cache
def _pattern(message: str) -> re.Pattern[str]:
    parts = _PLACEHOLDER.split(message)
    parts[::2] = map(re.escape, parts[::2])
    parts[1::2] = (f"(?P<{name}>{_FITS.get(_kind(name), '[^ ;]+')})" for name in parts[1::2])
    return re.compile("".join(parts), re.DOTALL)
