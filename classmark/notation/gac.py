"""MARC geographic area codes: `a`, `aw`, `a-iq`, `n-usn`, `n-us-ak`."""

import re
from collections.abc import Iterator

from classmark.errors import NotationError
from classmark.notation import plain
from classmark.notation.facts import facts_of
from classmark.notation.plain import is_span, table_of
from classmark.text.clean import clean

__all__ = ["contains", "is_span", "normalize", "padded", "sort_key", "stems", "table_of"]

FIELD_WIDTH = 7

#: Continent, region, country, region within a country, state. Planets have three letters.
_CODE = re.compile("[a-z]{1,3}|[a-z][a-z-][a-z]{2}(?:[a-z]|[a-z-][a-z]{2})?")
_DASHES = str.maketrans("‐‑–—−", "-----")


def normalize(text: str) -> str:
    """Read a code in any case, with or without the hyphens of the seven-character form."""
    code = clean(text).strip().lower().translate(_DASHES).rstrip("-")
    if not _CODE.fullmatch(code):
        raise NotationError(f"{text[:40]!r} is not an area code such as a-iq, n-us-ak or aw")
    return code


def valid_code(text: str) -> str:
    """Do as `normalize`, but give nothing for a text that is no code."""
    try:
        return normalize(text)
    except NotationError:
        return ""


def padded(code: str) -> str:
    """Give the seven-character form that MARC 21 field 043 and UNIMARC field 660 hold."""
    return code.ljust(FIELD_WIDTH, "-")


def sort_key(notation: str) -> str:
    return notation


def contains(outer: str, inner: str) -> bool:
    return inner == outer or (inner.startswith(outer) and inner not in facts_of("gac").unnested)


def stems(notation: str) -> Iterator[str]:
    return (stem for stem in plain.stems(notation) if contains(stem, notation))
