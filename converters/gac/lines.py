"""The lines of the area-code list, read into one heading after another."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import repeat
from typing import NamedTuple

from classmark.conversion import Job, LineRole
from classmark.model import Repair
from classmark.notation.gac import valid_code

from ..keywords import keywords

_CODE = re.compile(r"\[([a-z-]{1,7})\]")
_PRINTED_CODE = re.compile(r"\[((?: ?USE FOR| ?USE|[a-z1I -]){1,8})\]")
_FURNITURE = re.compile(r"```\w*|\d+|\w|\\math\w+\{\w\}")
_INLINE_MATH = re.compile(r"\$[^$]{0,8}\$")
#: The scan expanded "uf" to USE FOR wherever it stood, even within a word.
_EXPANDED = re.compile(r"\b[^\W\d]+ USE FOR[a-z]+")
_NAME = re.compile(r"[^\W\d_][^\[\]]{0,100}")


class LineMark(Enum):
    NAME = auto()
    USE = auto()
    USE_FOR = auto()
    ASSIGNED = auto()
    CODES = auto()
    NOTE = auto()


#: The marks whose lists may go on over the next lines.
_LISTING = (LineMark.USE, LineMark.USE_FOR, LineMark.ASSIGNED)


class Piece(NamedTuple):
    """A line, or the part of it that begins at a keyword."""

    line: int
    mark: LineMark
    text: str


class Mention(NamedTuple):
    """A name on a line, with the code that is printed beside it, if any."""

    line: int
    name: str
    code: str = ""


@dataclass
class Heading:
    """A name in the list's sequence, and all that is printed under it."""

    own: Mention
    use: Mention | None = None
    assigned: list[Mention] = field(default_factory=list)
    variants: list[Mention] = field(default_factory=list)
    notes: list[Piece] = field(default_factory=list)


class ListReader:
    """Fills `headings`, `repairs`, and the role of each non-blank line that it is given."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.headings: list[Heading] = []
        self.repairs: list[Repair] = []
        self.roles: dict[int, LineRole] = {}
        words = keywords("en")["areas"]
        marks = {LineMark.USE_FOR: "use_for", LineMark.USE: "use", LineMark.ASSIGNED: "assigned"}
        self._marks = {word: mark for mark, key in marks.items() for word in words[key]}
        self._keyword = re.compile(rf"(?:^| )({'|'.join(map(re.escape, self._marks))})(?= |$)")
        self._running_heads = tuple(words["running_head"])

    def read(self, lines: dict[int, str]) -> None:
        pieces = [piece for number, line in lines.items() for piece in self._pieces(number, line)]
        following = [*(piece.mark for piece in pieces[1:]), LineMark.NAME]
        under = LineMark.NAME
        for piece, then in zip(pieces, following, strict=False):
            if piece.mark is LineMark.NAME and self._is_heading(piece, then, under):
                role = self._open(piece)
            else:
                role = self._extend(piece, under)
            if role is LineRole.ENTRY or piece.mark in _LISTING:
                under = piece.mark
            if role is LineRole.NOT_UNDERSTOOD or piece.line not in self.roles:
                self.roles[piece.line] = role

    def _pieces(self, number: int, printed: str) -> Iterator[Piece]:
        line = " ".join(_INLINE_MATH.sub("", printed).split())
        if not line or _FURNITURE.fullmatch(line) or line.startswith(self._running_heads):
            self.roles[number] = LineRole.FURNITURE
            return
        first, *rest = self._keyword.split(self._repaired(number, line))
        if _CODE.match(first):
            yield Piece(number, LineMark.CODES, first)
        elif first:
            yield Piece(number, LineMark.NOTE if first.startswith("[") else LineMark.NAME, first)
        for word, text in zip(rest[::2], rest[1::2], strict=True):
            yield Piece(number, self._marks[word], text.strip())

    def _repaired(self, number: int, line: str) -> str:
        def note(printed: str, corrected: str, reason: str) -> str:
            if printed != corrected:
                source = self.job.source(number)
                self.repairs.append(Repair(printed, corrected, reason, source=source))
            return corrected

        def code(match: re.Match[str]) -> str:
            letters = match[1].replace("USE FOR", "uf").replace("USE", "use").replace(" ", "")
            corrected = re.sub("[1I]", "l", letters)
            return f"[{note(match[1], corrected, 'a code has only small letters and hyphens')}]"

        def word(match: re.Match[str]) -> str:
            return note(match[0], match[0].replace(" USE FOR", "uf"), "uf was read as USE FOR")

        return _EXPANDED.sub(word, _PRINTED_CODE.sub(code, line))

    @staticmethod
    def _is_heading(piece: Piece, then: LineMark, under: LineMark) -> bool:
        """Tell whether a name is a heading: only a code or a pointer ends a USE FOR list."""
        if _CODE.search(piece.text) or then in (LineMark.USE, LineMark.ASSIGNED):
            return True
        return under is not LineMark.USE_FOR and then is LineMark.USE_FOR

    def _open(self, piece: Piece) -> LineRole:
        own = _name_then_code(piece)
        # An unreadable heading is still opened, so that its lines go to no other place.
        self.headings.append(Heading(own or Mention(piece.line, "")))
        return LineRole.ENTRY if own else LineRole.NOT_UNDERSTOOD

    def _extend(self, piece: Piece, under: LineMark) -> LineRole:
        heading = self.headings[-1] if self.headings else None
        if heading is None or not heading.own.name:
            return LineRole.NOT_UNDERSTOOD
        named = _name_then_code(piece)
        goes_on_assigning = piece.mark is LineMark.CODES and under is LineMark.ASSIGNED
        if piece.mark is LineMark.NOTE and not heading.use:
            heading.notes.append(piece)
        elif piece.mark is LineMark.USE and named and not heading.use and not heading.own.code:
            heading.use = named
        elif piece.mark is LineMark.ASSIGNED or goes_on_assigning:
            return self._assign(heading, piece)
        elif LineMark.USE_FOR in (piece.mark, under) and named and not heading.use:
            heading.variants.append(named)
        else:
            return LineRole.NOT_UNDERSTOOD
        return LineRole.NOTE

    @staticmethod
    def _assign(heading: Heading, piece: Piece) -> LineRole:
        before, *cited = _CODE.split(piece.text)
        codes = [valid_code(code) for code in cited[::2]]
        names = [name.strip(" ]") for name in cited[1::2]]
        if before or heading.own.code or heading.use or not all(codes + names):
            return LineRole.NOT_UNDERSTOOD
        heading.assigned += map(Mention, repeat(piece.line), names, codes)
        return LineRole.NOTE


def cited_codes(note: Piece) -> list[Mention]:
    """List the codes in a note of former coding, each with the name in parentheses after it."""
    found = re.findall(rf"{_CODE.pattern} \(((?:[^()]|\([^()]*\))+)\)", note.text)
    return [Mention(note.line, name, valid_code(code)) for code, name in found if valid_code(code)]


def _name_then_code(piece: Piece) -> Mention | None:
    name, *rest = _CODE.split(piece.text)
    name = name.rstrip(" ]")
    if not _NAME.fullmatch(name) or (rest and (rest[1:] != [""] or not valid_code(rest[0]))):
        return None
    return Mention(piece.line, name, valid_code(rest[0]) if rest else "")
