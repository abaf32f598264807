"""Parts an entry's lines into notes, joining wrapped lines and splitting run-on ones."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from classmark.model import NoteKind

from ..blocks import Line
from .tokens import EDGE, Scanner, Token, any_has, at, folded, until

#: What opens a note wherever it stands, and what does so only at the start of a line.
_OPENERS = (
    "class",
    "class_here",
    "including",
    "add",
    "former_name",
    "guidance",
    "use_of",
    "divide_like",
    "under_each",
)
_LINE_OPENERS = ("do_not_use", "discontinued", "option", "other_edition", "opener")
#: After these a sentence cannot end.
_HANGING = (
    "comma",
    "colon",
    "open",
    "in",
    "to",
    "from",
    "under",
    "see",
    "example",
    "then",
    "linking",
    "prefer",
    "formerly",
    "including",
    "class_here",
    "following",
)
_KIND_BY_OPENER = {
    "guidance": NoteKind.GUIDANCE,
    "other_edition": NoteKind.HISTORY,
    "including": NoteKind.INCLUDING,
    "class_here": NoteKind.CLASS_HERE,
    "former_name": NoteKind.FORMER_NAME,
    "example": NoteKind.EXAMPLE,
    "formerly": NoteKind.FORMERLY,
    "do_not_use": NoteKind.DO_NOT_USE,
    "class": NoteKind.CLASS_ELSEWHERE,
}
_KIND_BY_FIRST_CUE = {
    "option": NoteKind.OPTION,
    "prefer": NoteKind.OPTION,
    "relocated": NoteKind.RELOCATED,
    "discontinued": NoteKind.DO_NOT_USE,
    "add": NoteKind.ADD,
    "divide_like": NoteKind.ADD,
    "base": NoteKind.ADD,
    "see": NoteKind.SEE,
    "class": NoteKind.CLASS_ELSEWHERE,
    "classed": NoteKind.CLASS_ELSEWHERE,
}
_STEP = re.compile(r"[0-9]{1,2} ?- ")
_SHORTEST_WRAPPED_LINE = 30
_LOOK_AHEAD = 40


class Sentence(NamedTuple):
    """One note, still with its tokens. `offset` is where `text` starts among their places."""

    kind: NoteKind
    text: str
    line: int
    tokens: Sequence[Token]
    offset: int

    def between(self, first: Token, last: Token) -> str:
        return self.text[first.start - self.offset : last.end - self.offset]


def read_sentences(lines: Sequence[Line], scanner: Scanner, is_prose: bool) -> list[Sentence]:
    """Put every character of `lines` in one sentence. Prose is parted only between paragraphs."""
    text, tokens = scanner.scan(lines)
    if not tokens:
        return [Sentence(NoteKind.SCOPE, text, lines[0].number, [], 0)] if text.strip() else []
    starts = [0, *_Splitter(text, tokens, scanner, is_prose).starts(), len(tokens)]
    sentences = []
    for first, last in pairwise(starts):
        own = tokens[first:last]
        offset = own[0].start if first else 0
        printed = text[offset : tokens[last].start if last < len(tokens) else None].rstrip()
        kind = NoteKind.GUIDANCE if is_prose or _is_step(text, own[0]) else _kind(own)
        sentences.append(Sentence(kind, printed, own[0].line, own, offset))
    return sentences


def bars_standard_subdivisions(tokens: Sequence[Token], index: int) -> bool:
    return tokens[index].has("do_not_use") and any_has(tokens[index + 1 : index + 4], "standard")


def _is_step(text: str, token: Token) -> bool:
    return token.opens_line and len(token.ends) == 1 and bool(_STEP.match(text, token.start))


def _kind(tokens: Sequence[Token]) -> NoteKind:
    words = [token for token in tokens if "sign" not in token.cues]
    for cue, kind in _KIND_BY_OPENER.items():
        if at(words, 0).has(cue):
            return kind
    if at(words, 0).has("notation") and any_has(words[1:4], "named_table"):
        return NoteKind.ADD
    cued = (word for word in words if word.has(*_KIND_BY_FIRST_CUE))
    first = next(cued, EDGE)
    if first.has("class", "classed") and not any_has(words, "number", "with"):
        return NoteKind.SCOPE
    kinds = (kind for cue, kind in _KIND_BY_FIRST_CUE.items() if first.has(cue))
    return next(kinds, NoteKind.SCOPE)


class _Splitter:
    def __init__(self, text: str, tokens: list[Token], scanner: Scanner, is_prose: bool) -> None:
        self._text, self._tokens, self._is_prose = text, tokens, is_prose
        self._and = tuple(scanner.words["and_prefix"])
        self._start = self._line_start = self._depth = 0
        self._seen: set[str] = set()

    def starts(self) -> Iterator[int]:
        """List the tokens, after the first, with which a note starts."""
        for index, token in enumerate(self._tokens):
            if index and (token.cues or token.opens_line):
                start = self._start_at(index)
                if start > self._start:
                    self._start, self._depth = start, 0
                    self._seen = {cue for own in self._tokens[start:index] for cue in own.cues}
                    yield start
            if token.opens_line:
                self._line_start = index
            if token.cues:
                self._seen |= token.cues
                self._depth = max(0, self._depth + token.has("open") - token.has("close"))

    def _start_at(self, index: int) -> int:
        """Say where the note starts that the token at `index` shows to be a new one, or 0."""
        token, first = self._tokens[index], self._tokens[self._start]
        if token.opens_line and _is_step(self._text, token):
            return index
        if self._is_prose or _is_step(self._text, first):
            return index if token.opens_line and not self._wraps(index) else 0
        if self._opens(index) or (token.opens_line and self._opens_line(index)):
            return index
        if token.has("see") and first.has("including", "class_here") and not self._depth:
            return self._start_of_see(index)
        return 0

    def _opens(self, index: int) -> bool:
        tokens, seen = self._tokens, self._seen
        token, before = tokens[index], tokens[index - 1]
        if token.has("open"):
            return at(tokens, index + 1).has("option")
        if bars_standard_subdivisions(tokens, index):
            return "add" not in seen and not seen <= {"sign", "open"}
        if not token.has(*_OPENERS) or before.has("then", "open", "option"):
            return False
        if token.text[0].islower() and not before.has("stop"):
            return False
        if token.opens_line and not before.has("colon", "linking"):
            return not (token.has("add") and "then" in seen and "add" in seen)
        if self._depth or (before.has("colon") and "option" in seen):
            return False
        if token.has("class"):
            return seen.isdisjoint(("do_not_use", "discontinued", "option", "unless", "class"))
        if token.has("add"):
            return seen.isdisjoint(("add", "option", "marked", "unless", "base", "with"))
        return not (token.has("including") and not seen.isdisjoint(("including", "class")))

    def _opens_line(self, index: int) -> bool:
        """Tell whether a line with no opening keyword of its own starts a note."""
        tokens, seen = self._tokens, self._seen
        token, before = tokens[index], tokens[index - 1]
        ahead = until(tokens[index : index + _LOOK_AHEAD], *_OPENERS)
        line = [other for other in ahead if other.line == token.line]
        if token.has(*_LINE_OPENERS) and not before.has("linking"):
            return True
        is_within = self._depth or before.has(*_HANGING)
        if is_within or token.has("number", "then", "not", "close", "named_table"):
            return False
        if token.has("example"):
            return seen.isdisjoint(("add", "class", "see", "with", "including", "class_here"))
        if any_has(line, "relocated") or (token.has("see") and "see" in seen):
            return True
        if any_has(line, "see"):
            if "class" in seen and not before.has("number", "stop"):
                return not any_has(until(line, "see"), "number") and not token.has("see")
            return not token.has("see") and (before.has("number", "stop") or "see" not in seen)
        if not seen.isdisjoint(("class", "classed", "see", "add")) and any_has(line, "number"):
            return False
        if token.has("for") and any_has(ahead, "see"):
            return True
        return not self._wraps(index)

    def _wraps(self, index: int) -> bool:
        """Tell whether nothing but the width of the page seems to have ended the line before."""
        token, before = self._tokens[index], self._tokens[index - 1]
        if before.has(*_HANGING) or token.text[0].islower():
            return True
        if before.text == "." or before.has("standard"):
            return False
        if folded(token.text).startswith(self._and):
            return True
        is_list = "including" in self._seen and "comma" in self._seen
        width = before.end - self._tokens[self._line_start].start
        return width >= _SHORTEST_WRAPPED_LINE and (is_list or not token.text[0].isupper())

    def _start_of_see(self, index: int) -> int:
        """Find where a see note runs on from a list: at its "for", or after the last stop."""
        for start in range(index, self._start + 1, -1):
            token = self._tokens[start]
            if token.has("for") or self._tokens[start - 1].has("stop"):
                return start
        return index
