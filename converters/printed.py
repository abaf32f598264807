"""What any printed schedule has around its entries: an e-book's wrapper, an index, page numbers."""

import re
from dataclasses import dataclass, field

from classmark.conversion import Account, Conversion, Doubt, Job, LineRole
from classmark.errors import InputError
from classmark.model import Repair
from classmark.text.signatures import markup_of

from .indexes import find_indexes
from .keywords import keywords
from .languages import guess_language
from .pages import page_numbers

_WRAPPER = "e-book wrapper"

#: A scan may have HTML's tags in it, and still be lines of text.
_NOT_LINES = ("XML", "JSON", "RTF", "Turtle")
_EBOOK_START = re.compile(r"\W*START OF TH\w+ PROJECT GUTENBERG", re.IGNORECASE)
_EBOOK_END = re.compile(r"\W*END OF (?:TH\w+ )?PROJECT GUTENBERG", re.IGNORECASE)
_EMPHASIS = re.compile(
    r"(?<![^\s(\[])(?P<sign>[=~])(?P<text>[^\s=~](?:[^=~]*[^\s=~(])?)(?P=sign)(?![\w.][\w.]|\w)"
)
_TYPE_TAGS = re.compile(r"</?[biu]>|\*\*")
_ITALICS = re.compile(r"(?<![^\s(\[=])_{1,2}(?=[^\s_])|(?<=[^\s_])_{1,2}(?!\w)")


@dataclass
class PrintedText:
    """A schedule's lines (line 1 is `lines[0]`), with those that are no part of it emptied.

    repairs: the errata applied, and the page numbers taken off.
    accounts, doubts: of what was set aside.
    """

    lines: list[str]
    repairs: list[Repair]
    lang: str = ""
    accounts: list[Account] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def set_aside(self, stretch: range, role: LineRole, part: str) -> None:
        for at in stretch:
            if self.lines[at].strip():
                self.accounts.append(Account(at + 1, role, part))
                self.lines[at] = ""

    def complete(self, conversion: Conversion, note_keywords: str) -> None:
        """Give a conversion what was set aside, and say so if its notes had no keywords.

        `note_keywords` names the section of a keyword file by which they are read.
        """
        conversion.attach_repairs(self.repairs)
        conversion.accounts = sorted([*conversion.accounts, *self.accounts])
        conversion.doubts += self.doubts
        has_notes = any(entry.notes for entry in conversion.entries)
        if has_notes and not any(keywords(self.lang)[note_keywords].values()):
            message = (
                f"there are no keywords for notes in {self.lang}: they are kept as text, "
                "and their references and add instructions may not be read"
            )
            conversion.doubts.append(Doubt(0, message))
        conversion.doubts.sort()


def read_printed(job: Job) -> PrintedText:
    """Read a file, find its language, and take off all that is around the schedule."""
    text = PrintedText(*job.read())
    markup = markup_of("\n".join(text.lines[:100]).encode())
    if markup in _NOT_LINES:
        raise InputError(job.path, f"this is not plain text but {markup}; save it as text first")
    _unwrap(text)
    text.lines = [_without_emphasis(line) for line in text.lines]
    text.lang = job.lang
    if not job.lang:
        guess = guess_language(text.lines)
        text.lang = guess.lang
        text.doubts += guess.doubts()
    for index in list(find_indexes(text.lines, text.lang)):
        text.set_aside(index, LineRole.PROSE, "index")
        message = f"an index starts here, and was set aside up to line {index.stop}"
        text.doubts.append(Doubt(index.start + 1, message))
    for at, start in page_numbers(text.lines, text.lang):
        line, page = text.lines[at][:start], text.lines[at][start:].strip(" .\t")
        text.lines[at] = line
        text.repairs.append(Repair(page, "", "a page number", source=job.source(at + 1)))
        text.doubts.append(Doubt(at + 1, f"{page} was taken for a page number, and left out"))
    return text


def _without_emphasis(line: str) -> str:
    """Take off the marks for bold and italic type: `=100 Thought.=`, `_Handbooks._`."""
    line = _TYPE_TAGS.sub("", line)
    if "_" in line:
        line = _ITALICS.sub("", line)
    return _EMPHASIS.sub(r"\g<text>", line)


def _unwrap(text: PrintedText) -> None:
    """Set aside Project Gutenberg's header and licence."""
    lines = text.lines
    start = next((at + 1 for at, line in enumerate(lines) if _EBOOK_START.match(line)), 0)
    ends = (at for at in range(start, len(lines)) if _EBOOK_END.match(lines[at]))
    text.set_aside(range(next(ends, len(lines)), len(lines)), LineRole.FURNITURE, _WRAPPER)
    text.set_aside(range(start), LineRole.FURNITURE, _WRAPPER)
