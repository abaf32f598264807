"""Splits a book into its introduction, auxiliary tables, concordance and schedules."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from classmark.notation import MAIN

from .blocks import Line
from .lines import aligned, tidy
from .words import Words

INTRODUCTION = "introduction"
CONCORDANCE = "concordance"

#: What a number has before it where it names its own table: `T2--62`.
TABLE_PREFIX = re.compile(r"(?P<table>T[1-7][A-C]?) ?-+(?=\[?\d)")

_LONGEST_TITLE = 100
_FIRST_NUMBER = re.compile(r"(?:T\d\w?)?-*\.?\d[\d.]*(?: ?-+(?! ?\d))?")
_IN_SCHEDULES = re.compile(r"\d{3}(?:\.\d+)?|\.\d+")
_SCHEDULE_ENTRY = re.compile(r"^[*\[ ]*\d{3}\b|\t[*\[( ]*\d{3}[\d.\])]*$")


@dataclass
class BookPart:
    """name: a table's id (`T2`), `INTRODUCTION`, `CONCORDANCE` or `MAIN`."""

    name: str
    lines: list[Line] = field(default_factory=list)

    @property
    def is_table(self) -> bool:
        return self.name.startswith("T")


def split_book(lines: Sequence[Line], words: Words) -> list[BookPart]:
    """List the parts in order. Text with no title is schedules, unless titled ones follow."""
    parts = [BookPart(INTRODUCTION)]
    texts = [tidy(line.text) for line in lines]
    names = [_titled(text, words) for text in texts]
    has_tables = any(name.startswith("T") for name in names)
    previous = ""
    for line, text, name in zip(lines, texts, names, strict=True):
        awaits_table = has_tables and len(parts) == 1 and not name.startswith("T")
        is_new = name and not awaits_table and _follows(name, parts)
        if is_new and not words.closes("linking", previous):  # "... notation from / Table 2"
            parts.append(BookPart(name))
        parts[-1].lines.append(line)
        previous = text or previous
    if all(part.name != MAIN for part in parts):
        start = _schedules_start(parts[-1].lines) if parts[-1].is_table else 0
        if _holds_schedules(parts[0].lines):
            parts[0].name = MAIN
        elif start:
            name, both = parts[-1].name, parts.pop().lines
            parts += BookPart(name, both[:start]), BookPart(MAIN, both[start:])
    return [part for part in parts if any(line.text.strip() for line in part.lines)]


def table_titled(text: str, words: Words) -> str:
    """Name the table (`T3B`) of which a tidy line is the title or running head, or nothing."""
    word = words.patterns["table"].match(aligned(text))
    if not word or len(text) > _LONGEST_TITLE:
        return ""
    number = rf" (?:(?P<digit>[1-7])|(?P<ordinal>{words.patterns['ordinals'].pattern}))"
    letter = rf"(?:(?<=3)[-: ]*(?P<letter>[abc]|{words.patterns['subtables'].pattern})\b)?"
    match = re.match(number + letter + r"(?P<title>\D*)$", aligned(text[word.end() :]))
    if not match:
        return ""
    title = text[len(text) - len(match["title"]) :]
    if title and not (title.lstrip()[:1] in ":.-\t" or (title[0] == " " and title[1].isupper())):
        return ""
    digit = match["digit"] or _place_in("ordinals", match["ordinal"], words) + 1
    if not match["letter"]:
        return f"T{digit}"
    return f"T{digit}{'ABC'[_place_in('subtables', match['letter'], words)]}"


def _place_in(name: str, word: str, words: Words) -> int:
    listed = [aligned(known) for known in words.lists[name]]
    return listed.index(word) if word in listed else max("abc".find(word), 0)


def _titled(text: str, words: Words) -> str:
    if len(text) > _LONGEST_TITLE:
        return ""
    if prefix := TABLE_PREFIX.match(text):
        return prefix["table"]
    if words.is_all("concordance", text):
        return CONCORDANCE
    return MAIN if words.is_all("schedules", text) else table_titled(text, words)


def _follows(name: str, parts: Sequence[BookPart]) -> bool:
    """Tell whether a title starts a part. Each starts once, and tables ascend."""
    if name.startswith("T"):
        return all(part.name < name for part in parts if part.is_table)
    return all(part.name != name for part in parts)


def _schedules_start(lines: Sequence[Line]) -> int:
    """Find where untitled schedules follow a table, or 0: from there all numbers are theirs."""
    matches = (_FIRST_NUMBER.match(tidy(line.text)) for line in lines)
    numbers = {at: match[0] for at, match in enumerate(matches) if match}
    last = max((at for at, own in numbers.items() if not _IN_SCHEDULES.fullmatch(own)), default=0)
    after = {at: own for at, own in numbers.items() if at > last}
    if not last or len(after) < 2:
        return 0
    start = min(after)
    is_dashed = "-" in numbers[last]
    differs = is_dashed or after[start] < numbers[last] or any("." in own for own in after.values())
    return start if differs else 0


def _holds_schedules(lines: Sequence[Line]) -> bool:
    texts = [tidy(line.text) for line in lines if tidy(line.text)]
    return bool(texts) and 25 * sum(bool(_SCHEDULE_ENTRY.search(t)) for t in texts) >= len(texts)
