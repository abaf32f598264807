"""Letters and a count, with spans of them: `QA`, `QA1-939`, `QA76.9`, `KJ-KKZ`, `A00-B99`.

The Library of Congress outline is written so. What follows a count files as a decimal does.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

from classmark.notation import plain
from classmark.notation.counted import count_key
from classmark.notation.plain import normalize, table_of
from classmark.notation.span import Span

__all__ = ["contains", "is_span", "normalize", "sort_key", "stems", "table_of"]

_POINT = re.compile(r"([^0-9]*)([0-9]*)(.*)")
_SPAN = re.compile(r"([A-Za-z0-9. ]+?) ?[-–—] ?([A-Za-z0-9. ]+)")
_CUTTER = re.compile(r"(.*[0-9][. ]+)[A-Z][0-9]*")
_LAST = "\U0010ffff"
_DESCENDING = {code: 158 - code for code in range(34, 125)}


def sort_key(notation: str) -> str:
    """File a span before its first number, and the wider of two spans first."""
    low, high = _ends(notation).ends
    return f"{low}!{high.translate(_DESCENDING)}!{notation}"


def contains(outer: str, inner: str) -> bool:
    big, small = _ends(outer), _ends(inner)
    if big == small:  # of two spellings of one number, neither is above the other
        return outer == inner
    if small.is_single and big.low < small.low <= big.high:
        return True  # 76.9 lies in 75-76.95, though not all that extends it does
    return big.low <= small.low and small.high + _LAST <= big.high + _LAST


def is_span(notation: str) -> bool:
    return not _ends(notation).is_single


def stems(notation: str) -> Iterator[str]:
    """Give the starts that contain a notation, and between them its tens, hundreds and so on.

    Those round spans (QA70-79 for QA76) keep apart the many spans of one class.
    """
    text = re.sub(r"[()]", "", notation)
    letters, count, _ = _parts(re.split("[-–—]", text)[0])
    whole = count.lstrip("0")
    starts = [text[:cut] for cut in range(len(text), 0, -1) if text[cut - 1].isalnum()]
    starts = [start for start in starts if not is_span(start)]
    rounds = (
        f"{letters.strip()}{whole[:cut]:0<{len(whole)}}-{whole[:cut]:9<{len(whole)}}"
        for cut in range(len(whole) - 1, 0, -1)
    )
    numbered = (start for start in starts if len(start) >= len(letters + count))
    lettered = (start for start in starts if len(start) < len(letters + count))
    return (stem for stem in chain(numbered, rounds, lettered) if contains(stem, notation))


@lru_cache(maxsize=2**16)
def _ends(notation: str) -> Span:
    """Give the filing keys of a notation's ends, less the parentheses that mark it as unused."""
    text = re.sub(r"[()]", "", notation)
    if span := _SPAN.fullmatch(text):
        low, high = _key(span[1]), _key(_in_full(span[1], span[2]))
        if low < high:
            return Span(low, high)
    return Span(_key(text), _key(text))


def _in_full(first: str, last: str) -> str:
    """Give the end of a span with what it shares with the start: QA939 for `QA1-939`."""
    letters, count, _ = _parts(first)
    cutter = _CUTTER.fullmatch(first)
    if cutter and re.fullmatch(r"\.?[A-Z][0-9]*", last):
        return cutter[1] + last.lstrip(".")
    if last.startswith("."):
        return letters + count + last
    if last[0].isdigit():
        return letters + last if count else ""
    return last if bool(count) == bool(_parts(last)[1]) else ""


def _parts(text: str) -> tuple[str, str, str]:
    letters, count, rest = next(_POINT.finditer(text)).groups()
    return letters, count, rest


def _key(text: str) -> str:
    letters, count, rest = _parts(text)
    key = plain.sort_key(letters.strip()).replace("!", "$").replace(" ", "%")
    if not count:
        return key
    fraction, cutter = next(re.finditer(r"(?:\.([0-9]+))?[. ]*(.*)", rest)).groups("")
    key = f"{key}#{count_key(count)}.{fraction}"
    return f"{key}#{cutter.replace(' ', '%')}" if cutter else key
