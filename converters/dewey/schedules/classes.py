"""Chooses the rows that define three-digit classes: the weightiest sequence that ascends."""

from bisect import bisect
from collections.abc import Sequence

from .rows import Position, ScheduleLine
from .summaries import Summaries

_CLASSES = 1000
_SURE, _LIKELY, _POSSIBLE = 4, 2, 1
#: `335.` is a subdivision, unless the classes around it are at most this far apart and leave room.
_WIDEST_GAP = 4


def find_classes(rows: Sequence[ScheduleLine], summaries: Summaries) -> dict[int, str]:
    """Give the class that each chosen row defines, by the row's index.

    Of two rows that would do equally well the later is the entry, since a table of precedence
    or a summary comes before the classes that it lists.
    """
    numbers = {
        at: row.number.as_class for at, row in enumerate(rows) if row.number and row.number.as_class
    }
    sure = [at for at in numbers if _is_plain(rows[at])]
    # For each class, the weight and last row of the best sequence that ends below it.
    best = [(0, -1)] * (_CLASSES + 1)
    previous: dict[int, int] = {}
    for at, number in numbers.items():
        around = [int(numbers[near]) for near in sure[max(bisect(sure, at) - 1, 0) :][:2]]
        if weight := _weight(rows[at], number, around, summaries):
            total, previous[at] = best[int(number)]
            ending = (total + weight, at)
            for above in range(int(number) + 1, _CLASSES + 1):
                if best[above] > ending:
                    break
                best[above] = ending
    chosen = []
    at = best[_CLASSES][1]
    while at >= 0:
        chosen.append(at)
        at = previous[at]
    return {at: numbers[at] for at in reversed(chosen)}


def _is_plain(row: ScheduleLine) -> bool:
    number = row.number
    is_bare = bool(number and not number.has_point and not number.bracket)
    return is_bare and row.is_firm and row.position is Position.BEFORE


def _weight(row: ScheduleLine, number: str, around: Sequence[int], summaries: Summaries) -> int:
    assert row.number
    if _is_plain(row):
        return _SURE
    if row.number.printed.lstrip("[(").startswith("."):
        return 0
    if row.number.has_point:
        # Where the text ends before another class, only the very next number is likely.
        low, high = around if len(around) == 2 else (sum(around), sum(around) + 2)
        return _LIKELY if low < int(number) < high <= low + _WIDEST_GAP else 0
    if summaries.confirms(number, row.heading):
        return _SURE - 1
    return _LIKELY if row.is_firm else _POSSIBLE
