"""The fixed words of the UDC tables in one language, known through the scan's misspellings."""

import re
from collections.abc import Iterable

from rapidfuzz import fuzz

from classmark.model import NoteKind, ReferenceKind
from classmark.text.clean import words

from ..keywords import keywords

ARROW = "→"
_CAPTIONS = ("systematic", "special", "common", "examples")
_ALIKE = 88


class UdcKeywords:
    def __init__(self, lang: str) -> None:
        self.lang = lang
        found = keywords(lang)
        self._linking = {*found["layout"]["linking"], *found["notes"]["linking"]}
        parts = found["udc"]
        self._captions = {_bare(text): name for name in _CAPTIONS for text in parts[name]}
        self._table = re.compile(rf"(?!{ARROW})[\W\d]*{_any(parts['table'])} ([1lI][a-k])\.", re.I)
        self._openings = [
            (re.compile(rf"{_any([word])}\b"), NoteKind(kind))
            for kind, openings in found["udc_notes"].items()
            for word in openings
        ]
        self.including = re.compile(rf"(?<=[\w)”][.,] ){_any(found['udc_notes']['including'])}\b")
        self.subdivided = re.compile(rf"(?:{_any(parts['subdivided'])}|[≈≅]) ?")
        self.pointers = {
            ReferenceKind(kind): re.compile(rf"\b{_any(before)} ")
            for kind, before in found["udc_references"].items()
        }

    def table(self, line: str) -> str:
        """Give the id of the table whose title this line is."""
        match = self._table.match(line)
        return "1" + match[1][1].lower() if match else ""

    def breaks_off(self, text: str) -> bool:
        """Tell whether a line plainly goes on: inside parentheses, or after a linking word."""
        return text.count("(") > text.count(")") or text.rpartition(" ")[2] in self._linking

    def caption(self, line: str) -> str:
        """Say which of the captions that divide a table this line is, if any."""
        bare = _bare(line) if line[:1].isalpha() else ""
        alike = ((fuzz.ratio(bare, text), name) for text, name in self._captions.items())
        score, name = max(alike, default=(0, ""))
        return name if score >= _ALIKE else ""

    def opening(self, text: str) -> tuple[NoteKind, str] | None:
        """Give the kind of note that a text begins, and what follows its keyword."""
        if text.startswith(ARROW):
            return NoteKind.SEE, text.removeprefix(ARROW).strip()
        for pattern, kind in self._openings:
            if match := pattern.match(text):
                return kind, text[match.end() :].strip()
        return None


def _any(phrases: Iterable[str]) -> str:
    return f"(?:{'|'.join(map(re.escape, sorted(phrases, key=len, reverse=True))) or '(?!)'})"


def _bare(text: str) -> str:
    return "".join(words(text))
