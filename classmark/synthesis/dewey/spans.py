"""Notations as the engine handles them: a table and digits, with no point and no filling zeros."""

import re
from functools import lru_cache

from classmark.notation import MAIN, dewey
from classmark.notation.facts import facts_of
from classmark.notation.span import Span

#: A table id and digits. A local add table's id is its owner and a colon: `913-919:`.
Key = tuple[str, str]

STANDARD_TABLE = "T1"
PLACE_TABLE = facts_of("dewey").places
#: The digits of the standard subdivision that usually leads to a place.
HISTORY = dewey.own_digits(facts_of("dewey").history).low

_WHOLE_TABLE = re.compile(r"(T[1-7][A-C]?)--|(.+:)")
SHORT_BASE = re.compile(r"[0-9]{1,2}")


@lru_cache(maxsize=2**12)
def locate(notation: str) -> Span:
    """Read any notation that an entry or a rule may hold: also `91`, `T3--` and `913-919:`."""
    if SHORT_BASE.fullmatch(notation):
        return Span(notation, notation, MAIN)
    if whole := _WHOLE_TABLE.fullmatch(notation):
        return Span("0", "9", whole[1] or whole[2])
    table, digits, added = dewey.parse(notation)
    if added:
        return added._replace(table=notation[: notation.index(":") + 1])
    return digits._replace(table=table)


def spell(table: str, digits: str) -> str:
    """Write the whole notation of some digits of a table."""
    if table == MAIN:
        return dewey.from_digits(digits)
    return table + digits if is_add_table(table) else f"{table}--{digits}"


def is_add_table(table: str) -> bool:
    return table.endswith(":")


def split_zeros(digits: str) -> tuple[str, str]:
    """Give digits less their last zeros, and those zeros."""
    stem = digits.rstrip("0") or "0"
    return stem, digits[len(stem) :]
