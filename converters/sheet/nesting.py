"""The hierarchy that plain notation implies, by spans, wildcards or counts."""

import re
from collections.abc import Collection

from classmark.hierarchy import Outline
from classmark.notation import counted, plain, spans

_OUTLINE = re.compile(r"[^\W_]{1,2}(\.(0|[1-9]\d*))*")
_LAST_COUNT = re.compile(r"(.*\D|)([1-9][0-9]{1,8})")
_NOT_A_FRACTION = re.compile(r"\.\d+0$|\.\d\d?\.")
_DASHED = re.compile(r"\w ?[-–—] ?[\w.]")
_DIGIT_SPAN = re.compile(r"([0-9]+)[-–]([0-9]+)")
#: `70-XX`, `70Axx`, `63x` and `B*`, but not a Roman number such as `2.XX`.
_WILDCARD = re.compile(r"(.*?\d[A-Z]?)(?:[-.]?x+|-?XX+)|(.*\d)X|(.*?\w)[-.]?\*+")


def system_of(numbers: Collection[str]) -> str:
    """Tell how notation that is none of Dewey, UDC and area codes files and nests."""
    if are_spans(numbers):
        return "spans"
    if are_counted(numbers) and not implied_parents(numbers):
        by_count = sorted(numbers, key=counted.sort_key)
        return "plain" if by_count == sorted(numbers, key=plain.sort_key) else "counted"
    return "plain"


def are_counted(numbers: Collection[str]) -> bool:
    """Tell whether 1.10 and A10 come after 1.9 and A9, and are not subdivisions of 1.1 and A1."""
    listed = {number.rstrip(".") for number in numbers}
    ends = (found.groups() for found in map(_LAST_COUNT.fullmatch, listed) if found)
    follows = [f"{stem}{int(count) - 1}" in listed for stem, count in ends]
    if follows and sum(follows) >= 0.9 * len(follows):
        return True
    is_outline = all(map(_OUTLINE.fullmatch, listed)) and any("." in number for number in listed)
    return is_outline and (not follows or any(map(_NOT_A_FRACTION.search, listed)))


def are_spans(numbers: Collection[str]) -> bool:
    """Tell whether dashes make spans that hold other numbers, and are not parts of codes.

    Nearly all must run upwards, and lie either apart or one within another.
    """
    dashed = [number for number in numbers if _DASHED.search(number)]
    ranges = [number for number in dashed if spans.is_span(number) and not _is_code(number)]
    if not ranges or len(ranges) < 0.9 * len(dashed):
        return False
    outline = Outline("spans", numbers)
    starts = {number: re.split(" ?[-–—]", number)[0] for number in numbers}
    overlapping = sum(
        not spans.contains(other, number)
        for number in ranges
        for other in outline.containers(starts[number])
        if spans.is_span(other) and starts[other] != starts[number]
    )
    is_held = any(
        spans.is_span(container) and starts[container] != starts[number]
        for number in numbers
        for container in outline.containers(number)
    )
    has_letters = all(re.match(r"\(?[A-Z]+ ?\d", number) for number in ranges)
    return (is_held or has_letters) and overlapping <= 0.1 * len(ranges)


def _is_code(number: str) -> bool:
    """Tell a code such as 11-1011 from a span such as 1-99 or 100-199."""
    ends = _DIGIT_SPAN.fullmatch(number)
    return bool(ends and len(ends[1]) > 1 and len(ends[2]) > len(ends[1]) + 1)


def implied_parents(numbers: Collection[str]) -> dict[str, str]:
    """Give each class its parent, where some stand for the starts of others; else nothing.

    `70Axx` stands for all that starts with 70A, and `31-33` for all that starts with 31, 32 or 33.
    """
    owners = {number: number for number in numbers}
    stems = {}
    for number in numbers:
        for stem in _stems(number):
            if owners.setdefault(stem, number) == number:
                stems[number] = stem
    parents = {}
    for number in numbers:
        starts = plain.stems(stems.get(number, number)[:-1])
        parents[number] = next((owners[start] for start in starts if start in owners), "")
    return parents if stems.keys() & parents.values() else {}


def _stems(number: str) -> list[str]:
    if wildcard := _WILDCARD.fullmatch(number):
        return ["".join(wildcard.groups(""))]
    span = _DIGIT_SPAN.fullmatch(number)
    if span and len(span[1]) == len(span[2]) <= 3 and 0 < int(span[2]) - int(span[1]) < 10:
        return [str(stem).zfill(len(span[1])) for stem in range(int(span[1]), int(span[2]) + 1)]
    return []
