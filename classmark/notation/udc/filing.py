"""The filing order of Table 1a, and which numbers lie within which."""

import re
from collections.abc import Iterator
from functools import lru_cache
from string import ascii_lowercase

from classmark.errors import NotationError
from classmark.notation import plain
from classmark.notation.span import Span
from classmark.notation.udc.digits import filing_digits
from classmark.notation.udc.grammar import parse
from classmark.notation.udc.tree import SIGNS, Kind, Node
from classmark.text.clean import fold

#: Every mark sorts before any digit, so a number's compounds come before its subdivisions.
_MARK = {kind: "!" + letter for kind, letter in zip(Kind, ascii_lowercase, strict=False)}
#: The signs are no numbers, but a scheme may list them, each in its table.
SIGN_TABLES = {"+": "1a", "/": "1a", ":": "1b", "::": "1b", "[]": "1b"}

_END = _MARK[Kind.SIMPLE]
_DESCENDING = str.maketrans("0123456789", "9876543210")
_PLAIN = re.compile("[0-9.]+")


@lru_cache(maxsize=2**15)
def sort_key(notation: str) -> str:
    """File 622+669, 622/623, 622, 622:669, then auxiliaries: = (0) (1/9) (=) "" * A/Z -0 - .0 '."""
    if notation in SIGN_TABLES:  # before every number, and holding none
        return f"!!{list(SIGN_TABLES).index(notation)}{_END}"
    return _key(parse(notation)) + _END


def contains(outer: str, inner: str) -> bool:
    """Tell whether one number holds another.

    A compound lies where its first number does, and `a+b` where both do.
    """
    if outer in SIGN_TABLES or inner in SIGN_TABLES:
        return outer == inner
    inner_key, outer_key = sort_key(inner), sort_key(outer)
    if inner_key < outer_key:
        return False
    if inner_key.startswith(_stem(outer_key) + _END):
        return True
    reach = _own_reach(outer)
    return reach is not None and all(reach.contains(part) for part in _reaches(inner))


def is_span(notation: str) -> bool:
    return "/" in notation and notation != "/"


def stems(notation: str) -> Iterator[str]:
    if _PLAIN.fullmatch(notation):
        return (start for start in plain.stems(notation) if start[-1] != ".")
    return iter([notation] if notation in SIGN_TABLES else _compound_stems(notation))


@lru_cache(maxsize=2**13)
def _compound_stems(notation: str) -> list[str]:
    """Cut a number after each digit, and close what is open. (0.0...) heads (0.02) and its kin."""
    found = [] if is_span(notation) else [notation]
    has_signs = is_span(notation) or "+" in notation
    for start in plain.stems(notation):
        if start[-1].isdigit():
            closing = '"' * (start.count('"') % 2) + ")" * (start.count("(") - start.count(")"))
            stem = start + "..." * (start == "(0.0" and notation[4:5].isdigit()) + closing
            is_plain = not has_signs and _PLAIN.fullmatch(stem)
            if stem != notation and (is_plain or _is_stem(stem, notation)):
                found.append(stem)
    return found


def _is_stem(stem: str, notation: str) -> bool:
    try:
        return not is_span(stem) and parse(stem).text == stem and contains(stem, notation)
    except NotationError:
        return False


def _key(node: Node) -> str:
    if not node.children:
        span = _MARK[Kind.EXTENSION] + _wider_first(node) if node.high else ""
        return _number_key(node.kind, node.low) + span
    joint = _MARK[node.kind] if node.kind in SIGNS else ""
    return joint.join(map(_key, node.children)) + _closing(node)


def _closing(node: Node) -> str:
    return _END if node.kind in (Kind.ENCLOSURE, Kind.SUBGROUP) else ""


def _wider_first(span: Node) -> str:
    """Reverse and end the last number, so that 1/8 files before 1/82, which it contains."""
    return _number_key(span.kind, span.high).translate(_DESCENDING) + _MARK[Kind.COORDINATION]


def _number_key(kind: Kind, number: str) -> str:
    if kind in (Kind.NAME, Kind.NON_UDC):
        figures = fold(number).replace(" ", "#").encode("unicode_escape").decode()
    elif kind is Kind.TIME:
        figures = number.lstrip("+").replace(".", "")
        figures = figures.translate(_DESCENDING) if figures.startswith("-") else figures
    else:
        figures = filing_digits(number.lstrip("=-'.")).replace(" ", _MARK[Kind.POINT])
    return _MARK[kind] + figures


def _stem(key: str) -> str:
    while key.endswith(_END):
        key = key.removesuffix(_END)
    return key


@lru_cache(maxsize=2**13)
def _own_reach(notation: str) -> Span | None:
    """Give what a class covers. One with a sum, or a span that is not last, has no one range."""
    tree = parse(notation)
    if any(leaf.high for leaf in list(tree.leaves())[:-1]) or _has_sum(tree):
        return None
    low, high = map(_stem, _alternatives(tree)[0].ends)
    while is_span(notation) and high.endswith("99"):  # up to .99 is as far as up to .9
        high = high[:-1]
    return Span(low, high)


def _has_sum(node: Node) -> bool:
    return node.kind is Kind.COORDINATION or any(map(_has_sum, node.children))


@lru_cache(maxsize=2**13)
def _reaches(notation: str) -> list[Span]:
    return [Span(low, _stem(high)) for low, high, _ in _alternatives(parse(notation))]


def _alternatives(node: Node) -> list[Span]:
    """Place each member of a leading sum. A later sum is narrowed to its first member."""
    if not node.children:
        low = _number_key(node.kind, node.low)
        open_ended = node.high == "..."
        high = _MARK[node.kind] + "2" if open_ended else _number_key(node.kind, node.high)
        return [Span(low, high if node.high else low)]
    if node.kind is Kind.COORDINATION:
        return [reach for child in node.children for reach in _alternatives(child)]
    joint = _MARK[node.kind] if node.kind in SIGNS else ""
    rest = [_alternatives(child)[0] for child in node.children[1:]]
    low = "".join(joint + reach.low for reach in rest) + _closing(node)
    high = "".join(joint + reach.high for reach in rest) + _closing(node)
    return [Span(head.low + low, head.high + high) for head in _alternatives(node.children[0])]
