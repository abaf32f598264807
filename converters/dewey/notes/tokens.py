"""Note lines as a row of tokens: a language's keywords, printed numbers, signs and other words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from classmark.text.clean import fold

from ...keywords import keywords
from ..blocks import Line

_NO_CUES: frozenset[str] = frozenset()
_WORD = r"(?:[^\W\d_]|[\u064b-\u0652])+"
_SIGNS = {"comma": ",،", "stop": ".;؛", "colon": ":", "open": "([", "close": ")]"}
_SIGN_CUES = {sign: frozenset({cue, "sign"}) for cue, signs in _SIGNS.items() for sign in signs}
_NUMBER_CUES = frozenset({"number"})
_TABLE_CUES = frozenset({"named_table"})
_FOR_CUES = frozenset({"for"})
_SHORTEST_JOINED = 3


@dataclass(slots=True)
class Token:
    """cues: the keyword lists that hold it, or `number`, `named_table`, or a kind of sign.

    start, end: its place in the joined text.
    ends: a number as printed, or both ends of a span.
    table: the table that a `named_table` names, or that a number is written with (`T2--41`).
    """

    cues: frozenset[str]
    text: str
    start: int
    end: int
    line: int
    opens_line: bool = False
    ends: tuple[str, ...] = ()
    table: str = ""

    def has(self, *cues: str) -> bool:
        return not self.cues.isdisjoint(cues)


#: Stands before the first token and after the last.
EDGE = Token(frozenset({"sign", "stop"}), "", 0, 0, 0)


def at(tokens: Sequence[Token], index: int) -> Token:
    return tokens[index] if 0 <= index < len(tokens) else EDGE


def any_has(tokens: Sequence[Token], *cues: str) -> bool:
    return len(until(tokens, *cues)) < len(tokens)


def until(tokens: Sequence[Token], *cues: str) -> Sequence[Token]:
    """Give the tokens before the first that has one of these cues."""
    for index, token in enumerate(tokens):
        if token.cues and not token.cues.isdisjoint(cues):
            return tokens[:index]
    return tokens


def since(tokens: Sequence[Token], cue: str) -> Sequence[Token]:
    """Give the tokens from the first that has this cue."""
    return tokens[len(until(tokens, cue)) :]


folded = lru_cache(maxsize=2**16)(fold)


class Scanner:
    """decimal_comma: the book prints 628.4 as `628, 4`, so such a comma parts no two numbers."""

    def __init__(self, lang: str, decimal_comma: bool = False) -> None:
        self.words = keywords(lang)["notes"]
        self._for = tuple(self.words["for_prefix"])
        self._phrases = _phrases(lang)
        layout = keywords(lang)["layout"]
        self._ordinals = {fold(word): str(n) for n, word in enumerate(layout["ordinals"], 1)}
        self._letters = dict(zip(map(fold, layout["subtables"]), "ABC", strict=False))
        end = rf"[0-9]+(?:(?:\.|[,،٫]{' ?' * decimal_comma})[0-9]+)?"
        self._pattern = re.compile(
            rf"(?:(T[1-7][A-C]?) ?-+|(?<!\w)-+)?({end})(?: ?-+ ?({end}))?(?: ?-+)?"
            rf"|{_WORD}|[{re.escape(''.join(_SIGN_CUES))}]"
        )

    def scan(self, lines: Sequence[Line]) -> tuple[str, list[Token]]:
        """Give the lines joined by spaces, and their tokens."""
        text = " ".join(line.text for line in lines)
        pieces: list[Token] = []
        start = 0
        for line in lines:
            pieces += self._pieces(text, start, line)
            start += len(line.text) + 1
        return text, self._join_phrases(text, pieces)

    def _pieces(self, text: str, start: int, line: Line) -> Iterator[Token]:
        for count, match in enumerate(self._pattern.finditer(text, start, start + len(line.text))):
            table, first, last = match.groups()
            cues = _NUMBER_CUES if first else _SIGN_CUES.get(match[0], _NO_CUES)
            token = Token(cues, match[0], match.start(), match.end(), line.number, not count)
            if first:
                token.ends, token.table = (first, last) if last else (first,), table or ""
            yield token

    def _join_phrases(self, text: str, pieces: Sequence[Token]) -> list[Token]:
        keys = [folded(piece.text) for piece in pieces]
        tokens: list[Token] = []
        index = 0
        while index < len(pieces):
            token, length = pieces[index], 1
            for phrase, cues in self._phrases.get(keys[index], ()):
                if keys[index : index + len(phrase)] == phrase:
                    token.cues, length = cues, len(phrase)
                    break
            if not token.cues and keys[index].startswith(self._for):
                token.cues = _FOR_CUES
            if "table" in token.cues:
                length += self._name_table(token, pieces[index + length : index + length + 2])
            elif token.ends and _closes_span(tokens, token):
                _, first = tokens.pop(), tokens.pop()
                first.ends, token = first.ends + token.ends, first
            index += length
            if token.end != pieces[index - 1].end:
                token.end = pieces[index - 1].end
                token.text = text[token.start : token.end]
            tokens.append(token)
        return tokens

    def _name_table(self, token: Token, following: Sequence[Token]) -> int:
        """Read "Table 3-B" into `token`, and say how many of the following pieces that took."""
        name, letter = at(following, 0), at(following, 1)
        digit = name.ends[0] if len(name.ends) == 1 else self._ordinals.get(folded(name.text))
        if digit not in self._ordinals.values():
            return 0
        subtable = self._letters.get(folded(letter.text), "") if digit == "3" else ""
        token.cues, token.table = _TABLE_CUES, f"T{digit}{subtable}"
        return 2 if subtable else 1


def _closes_span(tokens: Sequence[Token], last: Token) -> bool:
    """Tell whether the tokens so far and `last` read "093 through 099"."""
    if not at(tokens, len(tokens) - 1).has("through"):
        return False
    low, high = at(tokens, len(tokens) - 2).ends, last.ends
    return len(low) == len(high) == 1 and len(low[0]) == len(high[0]) and low < high


@cache
def _phrases(lang: str) -> dict[str, list[tuple[list[str], frozenset[str]]]]:
    """File each keyword and its cues by first word, longest first; also with "and" attached."""
    lists = keywords(lang)["notes"]
    cues: dict[tuple[str, ...], set[str]] = {}
    for cue, phrases in lists.items():
        if cue.endswith("_prefix"):
            continue
        for phrase in phrases:
            cues.setdefault(tuple(re.findall(rf"{_WORD}|[0-9]+|\.", fold(phrase))), set()).add(cue)
    for (first, *rest), own in list(cues.items()):
        if len(first) >= _SHORTEST_JOINED or rest:
            for prefix in lists["and_prefix"]:
                cues.setdefault((prefix + first, *rest), own)
    by_first: dict[str, list[tuple[list[str], frozenset[str]]]] = {}
    for words in sorted(cues, key=len, reverse=True):
        by_first.setdefault(words[0], []).append((list(words), frozenset(cues[words])))
    return by_first
