"""Dewey notation: `616.97`, `523.3-523.7`, `T2--62`, `T1--093-099`, `913-919:04`."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from classmark.errors import NotationError
from classmark.notation import MAIN
from classmark.notation.span import Span
from classmark.text.clean import clean

MAX_LENGTH = 500

_NUMBER = r"[0-9]{3}(?:\.[0-9]+)?"
_DIGIT_SPAN = r"([0-9]+)(?:-([0-9]+))?"
_NOTATION = re.compile(
    rf"(?:(T[1-7][A-C]?)--{_DIGIT_SPAN}|({_NUMBER})(?:-({_NUMBER}))?)(?::{_DIGIT_SPAN})?"
)
_TYPED = str.maketrans("‐‑–—−,،٫", "-----...", " '’′/")
_TYPED_TABLE = re.compile(r"^T([1-7])-?([A-C]?)[-:]+")
_LETTERED = re.compile(r"\s*([A-Z][A-Za-z]?)8[1-9][0-9]")
_DESCENDING = str.maketrans("0123456789", "9876543210")


class Parts(NamedTuple):
    """A notation's table, its significant digits, and its digits in a local add table if any."""

    table: str
    digits: Span
    added: Span | None


def significant(number: str) -> str:
    """Give a schedule number's digits, less its point and the zeros that only fill it out."""
    return number.replace(".", "") if "." in number else number.rstrip("0") or "0"


def from_digits(digits: str) -> str:
    """Give the schedule number that these digits spell: `6` is 600, and `61697` is 616.97."""
    return f"{digits[:3]}.{digits[3:]}" if len(digits) > 3 else digits.ljust(3, "0")


def from_identifier(name: str) -> str:
    """Spell out a number as WebDewey shortens it: `6` is 600, and `2--44` is T2--44."""
    if re.fullmatch(r"[0-9]{1,2}", name):
        return from_digits(name)
    return re.sub(r"^(?=[1-7][A-C]?--)", "T", name)


@lru_cache(maxsize=2**14)
def parse(notation: str) -> Parts:
    match = _NOTATION.fullmatch(notation)
    if not match:
        raise NotationError(
            f"{notation!r} is not Dewey notation such as 616.97, 523.3-523.7 or T2--62"
        )
    table, low, high, first, last, added_low, added_high = match.groups()
    if not table:
        low, high = significant(first), significant(last or first)
    added = Span(added_low, added_high or added_low) if added_low else None
    return Parts(table or MAIN, Span(low, high or low), added)


def own_digits(notation: str) -> Span:
    """Give the digits that a notation ends in: those of its add table, if it is from one."""
    parts = parse(notation)
    return parts.added or parts.digits


def is_notation(text: str) -> bool:
    return len(text) <= MAX_LENGTH and bool(_NOTATION.fullmatch(text))


def normalize(text: str) -> str:
    """Read any digits and dashes, a decimal comma, segmentation marks, `t2-62` and `T2:62`."""
    if len(text) > MAX_LENGTH:
        raise NotationError(f"the number is longer than {MAX_LENGTH} characters")
    notation = _TYPED_TABLE.sub(r"T\1\2--", clean(text).strip().upper().translate(_TYPED))
    parse(notation if _NOTATION.fullmatch(notation) else text)
    return notation


def country_letters(typed: str) -> str:
    """Give the letters by which a library may set one country's literature apart: B in B869.3."""
    lettered = _LETTERED.match(typed)
    return lettered[1] if lettered else ""


def below(notation: str, digits: str) -> str:
    """Give the span of a class, these digits, and 1 to 9: 636 and 00 give 636.001-636.009."""
    table, own, added = parse(notation)
    if table == MAIN and not added:
        return "-".join(from_digits(own.low + digits + last) for last in "19")
    start = (added or own).low + digits
    return f"{notation}{digits}1-{start}9"


def is_span(notation: str) -> bool:
    return "-" in notation.rpartition("--")[2] and not own_digits(notation).is_single


def sort_key(notation: str) -> str:
    table, digits, added = parse(notation)
    prefix = "" if table == MAIN else f"{table}!"
    return prefix + span_key(digits) + (span_key(added) if added else "")


def span_key(span: Span) -> str:
    return f"{span.low}!{span.high.translate(_DESCENDING)}!"


def table_of(notation: str) -> str:
    return parse(notation).table


def contains(outer: str, inner: str) -> bool:
    big, small = parse(outer), parse(inner)
    if big.table != small.table:
        return False
    if big.added is None:
        return big.digits.contains(small.digits)
    return big.digits == small.digits and bool(small.added and big.added.contains(small.added))


def stems(notation: str) -> Iterator[str]:
    table, digits, added = parse(notation)
    if added:
        owner = notation[: notation.index(":")]
        yield from (f"{owner}:{added.stem[:size]}" for size in range(len(added.stem), 0, -1))
        yield owner
    stem = digits.stem
    while stem:
        yield from_digits(stem) if table == MAIN else f"{table}--{stem}"
        stem = stem[:-1]
