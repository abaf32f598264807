"""A text in its language, and the place where it is printed."""

from collections.abc import Mapping
from typing import NamedTuple


class Source(NamedTuple):
    """Where something is printed: a file's base name, and its line counted from 1 (0: none)."""

    file: str = ""
    line: int = 0

    @property
    def place(self) -> str:
        return f"{self.file}, line {self.line}" if self.line else self.file


NO_SOURCE = Source()


class Text(NamedTuple):
    value: str
    lang: str


def in_language(texts: Mapping[str, str], lang: str) -> Text:
    """Choose among one text's languages: the tag, else its language in any form, else the first."""
    if lang in texts:
        return Text(texts[lang], lang)
    wanted = lang.lower()
    language = wanted.partition("-")[0]
    akin = [tag for tag in texts if tag.lower().partition("-")[0] == language]
    akin.sort(key=lambda tag: (tag.lower() != wanted, tag.lower() != language))
    chosen = next(iter(akin or texts), "")
    return Text(texts.get(chosen, ""), chosen)
