"""Where an entry's heading ends, and what its brackets and first note say of its status."""

import re
from collections.abc import Sequence

from classmark.model import Status

from ..blocks import Block, Footnote
from ..tables.headings import is_open, split_notes
from ..words import Words

#: A heading that fills this many characters of its line may have wrapped.
_FULL_LINE = 72
_LONGEST_END = 60
#: A few words in parentheses give another name for the heading above them.
_GLOSS = re.compile(r"\([^()0-9]{1,30}\) ?[.:]?")
_OPEN_PERIOD = re.compile(r"[0-9][^0-9]{0,3}-[ .]*$")
_NUMBERS = "0123456789.- "
_STRAY_BRACKETS = re.compile(r"^\[\] *|^\[(?=[^\]]*$)")


def goes_on(heading: str, line: str, words: Words) -> bool:
    """Tell whether the line under a heading is its wrapped end. Most such lines are notes."""
    if words.find("note", heading) or words.find("note", line):
        return False
    if is_open(heading, words):
        return True
    if line[0].islower() and not heading.endswith(".") and not re.search("[0-9]", line):
        return True
    if _GLOSS.fullmatch(line) or (len(heading) >= _FULL_LINE and line.startswith("(")):
        return not words.find("optional", line)
    is_full = len(heading) >= _FULL_LINE and not heading.endswith((".", ")", "-"))
    return is_full and len(line) <= _LONGEST_END and not line[0].isupper()


def clean_heading(text: str, words: Words) -> tuple[str, str]:
    """Give a heading, and any note in its line. A period with no end keeps its dash: `1945-`."""
    text = _STRAY_BRACKETS.sub("", text).lstrip(" .")
    if words.status(text) is not Status.CURRENT:
        return text.strip(" .[]()"), ""
    heading, note = split_notes(text, words)
    if not note and _OPEN_PERIOD.search(text):
        heading = text.rstrip(" .")
    return heading, note


def read_status(block: Block, bracket: str, feet: Sequence[Footnote], words: Words) -> Status:
    """Find the status. Square brackets also hold options, as the first note or footnote says."""
    stated = words.status(block.entry.heading())
    if stated is not Status.CURRENT:
        return stated
    first = [line.text for line in block.body[:1]]
    line = block.entry.source.line
    for mark in block.marks:
        called = (foot.line for foot in feet if foot.mark == mark)
        first += [foot.text for foot in called if foot.number > line][:1]
    if bracket == "(" or (bracket and any(words.find("optional", text) for text in first)):
        return Status.OPTIONAL
    says_unused = any(words.opens("unused", text) for text in (block.entry.heading(), *first))
    only_sends_on = len(block.body) == 1 and words.is_all("sent_on", first[0].rstrip(_NUMBERS))
    return Status.UNUSED if bracket or says_unused or only_sends_on else Status.CURRENT
