"""The lines of a UDC table, gathered into blocks: entries, notes and examples."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from classmark.conversion import LineRole
from classmark.model import NoteKind
from classmark.notation import MAIN, udc

from ..pages import is_page_line
from .listing import TABLES_OF_SIGNS, UdcLine, is_simple, systematic_start, with_notations
from .numbers import UdcNumber, number_at
from .vocabulary import ARROW, UdcKeywords

#: A heading is a run of short phrases; a scope note is a sentence.
_LONGEST_PHRASE = 7
#: A shorter line had room for more, so it did not wrap.
_FULL_LINE = 50
_WRAPPED = re.compile(r"[^\W\d_](?![0-9])|\([^\W\d]{2}")
#: Saved in Windows-1252, which has no arrow, it becomes a question mark.
_ARROW = re.compile(r"^(?:->|=>|⇒|\?(?= ?[0-9(=]))")
#: A number too damaged to read, or a special auxiliary printed without its class.
_LIKE_A_NUMBER = re.compile(r"[=(]|[\"“]\.|[-.'’\"“\[]?[lI]?[0-9](?!\S*, )")
_WIDE_BRACKETS = str.maketrans("\uff08\uff09", "()")
_AS_EXAMPLE = "this line was read as an example, and its number is not listed as a class"


@dataclass
class Paragraph:
    """A line and those that it wraps onto. `text` is what follows the number, if there is one.

    doubt: what the user is told, unless another line lists the number.
    """

    role: LineRole
    lines: list[int]
    text: str
    part: str
    number: UdcNumber | None = None
    kind: NoteKind | None = None
    doubt: str = ""


def read_blocks(texts: list[str], vocabulary: UdcKeywords) -> Iterator[Paragraph]:
    """Put every non-blank line, in exactly one block."""
    lines = [_line(number, text) for number, text in enumerate(texts, 1) if text.strip()]
    table, before, tables = "", "", {}
    for line in lines:
        title = vocabulary.table(line.text)
        if title and not vocabulary.breaks_off(before):
            table = title
        tables[line.number], before = table, line.text
    for table, grouped in groupby(lines, key=lambda line: tables[line.number]):
        section = with_notations(list(grouped), table)
        start = systematic_start(section, table, vocabulary)
        yield from (_introductory(line, table or "introduction") for line in section[:start])
        yield from _Systematic(section[start:], table, vocabulary).blocks


def _line(number: int, printed: str) -> UdcLine:
    spaced = printed.expandtabs()
    text = _ARROW.sub(ARROW, " ".join(printed.translate(_WIDE_BRACKETS).split()))
    return UdcLine(number, text, len(spaced) - len(spaced.lstrip()), "\t" in printed.strip())


def _after(number: UdcNumber, text: str) -> str:
    """Give what follows a number, less a sign that only parts it from its heading."""
    rest = text[number.end :].strip()
    bare = rest.lstrip(".,;:|–—- ")
    return bare if bare[:1].isupper() else rest


def _introductory(line: UdcLine, part: str) -> Paragraph:
    number = number_at(line.text)
    caption = line.text[number.end :].strip() if number else ""
    if number and caption and not number.notation.endswith("...)"):
        doubt = _AS_EXAMPLE if line.notation and part not in TABLES_OF_SIGNS else ""
        return Paragraph(LineRole.EXAMPLE, [line.number], caption, part, number, doubt=doubt)
    return Paragraph(LineRole.PROSE, [line.number], line.text, part)


class _Systematic:
    """The blocks of the part of a table that lists its numbers."""

    def __init__(self, lines: list[UdcLine], table: str, vocabulary: UdcKeywords) -> None:
        self.blocks: list[Paragraph] = []
        self._table, self._vocabulary = table, vocabulary
        self._to_come = Counter(line.notation for line in lines)
        self._listed = [line.notation for line in reversed(lines) if line.notation]
        self._among_examples = self._is_lost = False
        #: The last entry's line, with its number as it was read.
        self._entry = UdcLine(0, "", 0, has_tab=False)
        self._last: Paragraph | None = None
        for line in lines:
            if line.notation:
                self._to_come[self._listed.pop()] -= 1
            self._read(line)

    def _read(self, line: UdcLine) -> None:
        text = line.text
        number = number_at(text, after=self._entry.notation)
        rest = _after(number, text) if number else text
        if text.isdigit() or is_page_line(text):
            self._add(LineRole.FURNITURE, line, text)
        elif caption := self._vocabulary.caption(text):
            self._among_examples = caption == "examples"
            kind = NoteKind.SPECIAL_AUXILIARIES if caption == "special" else None
            self._add(LineRole.FURNITURE, line, text, kind=kind)
        elif self._vocabulary.subdivided.match(rest):
            self._add(LineRole.NOTE, line, text, kind=NoteKind.SUBDIVIDED_AS)
        elif opening := self._vocabulary.opening(text):
            self._add(LineRole.NOTE, line, text, kind=opening[0])
        elif number and self._ends_note(number, rest, line):
            self._join(line)
        elif number and any(map(str.isalnum, rest)):
            self._read_numbered(number, rest, line)
        else:
            self._read_unmarked(line)

    def _ends_note(self, number: UdcNumber, rest: str, line: UdcLine) -> bool:
        """Tell whether a number opens a line only because a sentence wrapped there."""
        last = self._last
        if not last or self._is_lost or last.text.endswith((".", ":")):
            return False
        if rest.startswith((",", ";", ")")):
            return True
        is_open = self._vocabulary.breaks_off(last.text) or last.text.endswith(",")
        if not any(map(str.isalnum, rest)):
            return is_open or (last.role is LineRole.NOTE and rest == ".")
        if line.has_tab or self._fits(number.notation):
            return is_open and rest[0].islower()
        return rest[0].islower() and (is_open or last.role is LineRole.NOTE)

    def _fits(self, notation: str) -> bool:
        """Tell whether a number files between the last entry and the next, in their table."""
        last = self._entry.notation
        if not last or udc.table_of(last) != udc.table_of(notation):
            return False
        following = (own for own in self._listed[-1:] if udc.table_of(own) == udc.table_of(last))
        keys = list(map(udc.sort_key, (last, notation, *following)))
        return keys == sorted(set(keys))

    def _read_numbered(self, number: UdcNumber, rest: str, line: UdcLine) -> None:
        role = self._role_of(number.notation, line)
        if role is LineRole.ENTRY:
            self._among_examples = self._is_lost = False
            self._entry = line._replace(notation=number.notation)
            self._table = udc.table_of(number.notation)
        self._add(role, line, rest, number)
        is_alike = line.has_tab == self._entry.has_tab and self._table != "1c"
        if role is LineRole.EXAMPLE and line.notation and is_alike:
            is_plain = not _is_combination(line.notation, self._entry.notation)
            if is_plain or line.indent <= self._entry.indent:
                self.blocks[-1].doubt = _AS_EXAMPLE

    def _role_of(self, notation: str, line: UdcLine) -> LineRole:
        """Tell an entry from an example. Examples have no end mark, and may repeat entries."""
        is_indented = line.indent > self._entry.indent
        # A language's periods are given as examples under it, and look just like entries.
        is_level = not is_indented and self._table != "1c"
        is_in_place = is_level and self._fits(notation)
        is_tabbed = is_level and line.has_tab and self._entry.has_tab
        is_set_as_entry = is_tabbed and (is_in_place or not self._among_examples)
        if not line.notation:
            is_announced = self._among_examples or not self._last or self._last.text.endswith(":")
            is_built = not is_simple(notation) and udc.table_of(notation) == self._table
            if is_built and (is_set_as_entry or (is_in_place and not is_announced)):
                return LineRole.ENTRY
            if is_announced or (self._last and self._last.role is not LineRole.ENTRY):
                return LineRole.EXAMPLE
            return LineRole.NOT_UNDERSTOOD
        if not self._among_examples:
            return LineRole.ENTRY
        if is_indented or self._to_come[notation] > 0:
            return LineRole.EXAMPLE
        if _is_combination(notation, self._entry.notation) and not is_set_as_entry:
            return LineRole.EXAMPLE
        return LineRole.ENTRY

    def _read_unmarked(self, line: UdcLine) -> None:
        last, text = self._last, line.text
        if last and not self._is_lost and self._continues(last, line):
            self._join(line)
        elif last and not _LIKE_A_NUMBER.match(text) and _is_note(line, self._entry):
            self._add(LineRole.NOTE, line, text, kind=NoteKind.SCOPE)
        else:
            self._add(LineRole.NOT_UNDERSTOOD, line, text)

    def _continues(self, last: Paragraph, line: UdcLine) -> bool:
        text = line.text
        if not _WRAPPED.match(text):
            return False
        if text[0].islower() or text[0] == "(" or self._vocabulary.breaks_off(last.text):
            return True
        is_ended = last.text.endswith(".") or len(last.text) < _FULL_LINE
        is_set_off = line.indent > self._entry.indent or ": " in text
        is_set_off |= last.text.endswith(".") and not text.endswith((".", ","))
        if last.role is LineRole.ENTRY and is_ended and is_set_off:
            return False
        return all(len(phrase.split()) <= _LONGEST_PHRASE for phrase in text.split(". "))

    def _join(self, line: UdcLine) -> None:
        assert self._last
        self._last.lines.append(line.number)
        self._last.text += " " + line.text

    def _add(
        self,
        role: LineRole,
        line: UdcLine,
        text: str,
        number: UdcNumber | None = None,
        kind: NoteKind | None = None,
    ) -> None:
        """Add a block. What follows an unreadable entry is not the note of the entry before."""
        if role is LineRole.NOT_UNDERSTOOD and _LIKE_A_NUMBER.match(line.text):
            self._is_lost = True
        elif self._is_lost and role is not LineRole.FURNITURE:
            role = LineRole.NOT_UNDERSTOOD
        self.blocks.append(Paragraph(role, [line.number], text, self._table or MAIN, number, kind))
        if role not in (LineRole.FURNITURE, LineRole.NOT_UNDERSTOOD):
            self._last = self.blocks[-1]


def _is_combination(notation: str, entry: str) -> bool:
    """Tell a built number from a special auxiliary, listed on (0) or =..., or after its kin."""
    first, *others = udc.parse(notation).leaves()
    if not others or first.low in ("0", "="):
        return False
    before = list(udc.parse(entry).leaves()) if entry else []
    return len(before) < 2 or before[0].text != first.text


def _is_note(line: UdcLine, entry: UdcLine) -> bool:
    """Tell whether a line has several words, or is indented."""
    fewest = 1 if line.indent > entry.indent else 3
    return len(re.findall(r"[^\W\d_]{2,}", line.text)) >= fewest
