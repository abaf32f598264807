"""A language's layout keywords, found in text as printed."""

import re
from functools import cache

from classmark.model import Entry, Repair, Status
from classmark.text.clean import fold

from ..keywords import keywords
from ..pages import is_page_line
from .lines import aligned

_VOWEL_SIGNS = "[ء\u064b-\u0652]?"


class Words:
    """Some sections of a language's keywords, in which the lists of one name are joined."""

    def __init__(self, lang: str, *sections: str) -> None:
        self.lists: dict[str, list[str]] = {}
        for section in sections:
            for name, listed in keywords(lang)[section].items():
                self.lists.setdefault(name, []).extend(listed)
        self.patterns = {name: _any_of(listed) for name, listed in self.lists.items()}

    def find(self, name: str, text: str) -> re.Match[str] | None:
        return self.patterns[name].search(aligned(text))

    def positions(self, name: str, text: str) -> list[int]:
        return [match.start() for match in self.patterns[name].finditer(aligned(text))]

    def opens(self, name: str, text: str) -> bool:
        return bool(self.patterns[name].match(aligned(text.lstrip("([ "))))

    def closes(self, name: str, text: str) -> bool:
        """Test the last word. A full stop ends "Philosophy of.", but strays in other scripts."""
        last = text.rstrip(" :").rpartition(" ")[2]
        return self.is_all(name, last) and not (last.endswith(".") and last.isascii())

    def is_all(self, name: str, text: str) -> bool:
        return bool(self.patterns[name].fullmatch(aligned(text.strip(" .:"))))

    def is_furniture(self, text: str) -> bool:
        """Tell whether a tidy line is empty, names its page, or is the book's running head."""
        return not text or is_page_line(text) or self.is_all("running_head", text)

    def status(self, heading: str) -> Status:
        """Give the status that words in place of a heading state: `(Vacant)`, `[Unassigned]`."""
        bare = heading.strip("[]() .")
        if self.is_all("unused", bare) or self.is_all("vacant", bare):
            return Status.UNUSED
        return Status.OPTIONAL if self.is_all("optional", bare) else Status.CURRENT


@cache
def layout(lang: str, *more_sections: str) -> Words:
    return Words(lang, "layout", *more_sections)


def _any_of(phrases: list[str]) -> re.Pattern[str]:
    """Match any of these phrases as whole words of folded text, the longest first."""
    folded = sorted({fold(phrase) for phrase in phrases}, key=lambda text: (-len(text), text))
    spelt = (_VOWEL_SIGNS.join(map(re.escape, [*phrase, ""])) for phrase in folded)
    return re.compile(rf"(?<!\w)(?:{'|'.join(spelt) or '(?!)'})(?![^\W\d])")


def respell(entry: Entry, lang: str) -> None:
    """Put right the words of a heading that the language's scans are known to misread."""
    for word, misreadings in keywords(lang).get("misread", {}).items():
        for printed in misreadings:
            if printed in entry.heading().split():
                entry.headings[lang] = entry.heading().replace(printed, word)
                reason = "scans often misread this word"
                entry.repairs.append(Repair(printed, word, reason, source=entry.source))
