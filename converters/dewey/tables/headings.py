"""Where a heading ends: it may wrap to the next line, and a note may run on in its own."""

import re

from classmark.text.clean import fold
from classmark.text.clean import words as stems

from ..words import Words

#: A printed line of fewer characters than this had room for more, so it did not wrap.
_FULL_LINE = 38
_LONGEST_END = 9
_SHORT_WORD = 3
_BRACKETED_NOTE = re.compile(r" ?\[[^\[\]\d]*\d[^\[\]]*\]\.?")
_ABBREVIATION = re.compile(r"\b[^\W\d]\.[^\W\d]$")
_EDGES = " -.:،,؛;"


def unclosed(text: str) -> int:
    """Count how many more brackets a line opens than it closes."""
    return text.count("(") + text.count("[") - text.count(")") - text.count("]")


def is_open(text: str, words: Words) -> bool:
    """Tell whether a line plainly goes on: inside brackets, or after a comma or a linking word."""
    return unclosed(text) > 0 or text.endswith(("،", ",")) or words.closes("linking", text)


def is_wrapped(text: str, words: Words) -> bool:
    return is_open(text, words) or (len(text) >= _FULL_LINE and not text.endswith(tuple(".:)]")))


def continues(heading: str, line: str, words: Words) -> bool:
    """Tell whether the line after a heading goes on with it, and is not its first note."""
    if words.opens("note", line) or words.find("note", heading):
        return False
    if is_open(heading, words):
        return True
    end, note = split_notes(line, words)
    if heading.endswith((".", ":")) or line[0].isupper() or re.search(r"\d", end):
        return False
    if line.startswith(("(", "[")) and line.rstrip(" -").endswith((")", "]")):
        return len(heading) >= _FULL_LINE or not end
    is_short = len(end.split()) <= _LONGEST_END or words.closes("linking", end)
    is_end = is_short and not re.search(r"\d ?-?$", note)
    # A definition takes up a word of its heading: "Usage in general" under "Standard usage".
    defines = any(len(word) > _SHORT_WORD and word in fold(heading) for word in stems(end)[:1])
    return is_end and not defines and is_wrapped(heading, words)


def split_notes(text: str, words: Words) -> tuple[str, str]:
    """Give a heading, and the notes in its line: what follows a keyword, and "[formerly 8175]"."""
    heading, _, cells = text.partition("\t")
    start = note_start(heading, words)
    run_on = ""
    if start is not None:
        start = len(heading[:start].rstrip("(["))
        heading, run_on = heading[:start], heading[start:]
    bracketed = [note.strip() for note in _BRACKETED_NOTE.findall(heading)]
    heading = _BRACKETED_NOTE.sub("", heading).strip(_EDGES)
    if _ABBREVIATION.search(heading):
        heading += "."
    if heading.startswith("[") and heading.endswith("]"):
        heading = heading[1:-1]
    return heading, " ".join(filter(None, (*bracketed, run_on, cells)))


def note_start(text: str, words: Words) -> int | None:
    """Find where the first note starts, if any. "Middle class" and "Class struggle" have none."""
    for at in words.positions("note", text):
        rest = text[at:]
        is_last_word = " " not in rest and rest[0].isupper()
        is_within_phrase = rest[0].islower() and not text[:at].rstrip().endswith((";", "("))
        if not is_last_word and not is_within_phrase and not _points_nowhere(rest, words):
            return at
    return None


def is_note(text: str, words: Words) -> bool:
    """Tell whether the words beside a number are a note, and no heading."""
    return note_start(text.lstrip("([ "), words) == 0


def _points_nowhere(text: str, words: Words) -> bool:
    """Tell whether a keyword that is an everyday word has no number or instruction after it."""
    keyword = words.find("note", text)
    if not keyword or not words.is_all("everyday", keyword[0]):
        return False
    return not (
        re.search(r"[\d:]", text) or words.find("instructing", text) or is_open(text, words)
    )
