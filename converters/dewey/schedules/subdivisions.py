"""Gives full notations to the rows between one three-digit class and the next.

A subdivision is printed relative to its class, or to a deeper number, or belongs to an add table.
Each reading has a cost, and a beam search finds the ascending sequence that is worth most.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from classmark.notation.dewey import span_key
from classmark.notation.span import Span

from ..lines import read_decimal, span
from .rows import Position, PrintedNumber, ScheduleLine, looks_like_entry

_BEAM = 12
#: What an entry is worth, and what a reading costs that is less likely than the plain one.
_FIRM, _WEAK = 100, 40
_SLIGHT, _UNUSUAL, _UNLIKELY = 1, 10, 30
_AFTER_ALL = "~"

STRAY_POINT = "a class between its neighbours, printed with a subdivision's point"
LOST_POINT = "a subdivision in sequence, printed without its point"
FINAL_ZERO = "no subdivision ends in 0; an Arabic zero and a point look alike"
SWAPPED = "right-to-left printing swapped the halves of the decimal"


class Placement(NamedTuple):
    """A row's notation, why the printed number had to be repaired, and what is unsure of it."""

    notation: str
    repair: str = ""
    doubt: str = ""


class _State(NamedTuple):
    """What the entries so far mean for the next.

    base: the three-digit class that a relative number extends.
    stem: a deeper number, which a relative number that starts with 0 may extend.
    last: the last entry, not counting those of its add table.
    key: the filing key of the last entry of any kind.
    """

    base: str = ""
    stem: str = ""
    last: str = ""
    key: str = ""
    in_add_table: bool = False


class _Path(NamedTuple):
    worth: int
    at: int
    place: Placement
    before: "_Path | None"


_Option = tuple[int, Placement, _State]


def place_rows(rows: Sequence[ScheduleLine], classes: dict[int, str]) -> dict[int, Placement]:
    """Find the place of every row that is an entry, by the row's index."""
    places: dict[int, Placement] = {}
    state, start = _State(), 0
    for at, notation in classes.items():
        places |= _best_sequence(rows, range(start, at), state, _filing_key(notation))
        number = rows[at].number
        places[at] = Placement(notation, STRAY_POINT if number and number.has_point else "")
        state, start = _State(notation, "", notation, _filing_key(notation)), at + 1
    places |= _best_sequence(rows, range(start, len(rows)), state, _AFTER_ALL)
    return dict(sorted((places | _misfiled(rows, places)).items()))


def _misfiled(rows: Sequence[ScheduleLine], places: dict[int, Placement]) -> dict[int, Placement]:
    """Place the rows that are out of order, where all numbers are printed in full."""
    taken = {place.notation for place in places.values()}
    found = {}
    for at, row in enumerate(rows):
        if row.number and not row.may_be_short and at not in places and looks_like_entry(row):
            readings = (place for _, place, _ in _options(row, row.number, _State()))
            place = next(readings, Placement(row.number.as_class))
            if place.notation and place.notation not in taken:
                taken.add(place.notation)
                found[at] = place._replace(doubt="this entry is out of order")
    return found


@lru_cache(maxsize=2**12)
def _filing_key(notation: str) -> str:
    """Give the order in print, where a span precedes its first number even if that is `210`."""
    return "".join(span_key(Span.read(part)) for part in notation.replace(".", "").split(":"))


def _best_sequence(
    rows: Sequence[ScheduleLine], stretch: range, start: _State, limit: str
) -> dict[int, Placement]:
    """Place a stretch of rows. Of two that do equally well, the earlier is a summary."""
    beam = {start: _Path(0, -1, Placement(""), None)}
    for at in stretch:
        row = rows[at]
        if not row.number or _repeats(row, limit):
            continue
        for state, path in list(beam.items()):
            for cost, place, reached in _options(row, row.number, state):
                worth = path.worth + (_FIRM if row.is_firm else _WEAK) - cost
                is_best = reached not in beam or worth >= beam[reached].worth
                if state.key < reached.key < limit and worth > path.worth and is_best:
                    beam[reached] = _Path(worth, at, place, path)
        # The state that has read least stays, so that a long summary cannot crowd out the entries.
        ranked = sorted(beam, key=lambda state: beam[state][:2], reverse=True)
        beam = {state: beam[state] for state in (*ranked[:_BEAM], start)}
    best = max(beam.values(), key=lambda path: path[:2])
    places = []
    while best.before:
        places.append((best.at, best.place))
        best = best.before
    return dict(reversed(places))


def _repeats(row: ScheduleLine, limit: str) -> bool:
    """Tell whether a row names the next class, as a division does before its sections."""
    number = row.number
    return bool(number and not row.may_be_short and _filing_key(number.as_class) == limit)


def _options(row: ScheduleLine, number: PrintedNumber, state: _State) -> Iterator[_Option]:
    if number.is_full:
        for option in _in_full(number):
            if option[1].repair != SWAPPED or not row.heading[:1].isascii():
                yield option
        return
    is_span = len(set(number.ends)) > 1
    if is_span and all(len(end) == 3 for end in number.ends) and not number.has_point:
        yield 0, *_main(span(*number.ends), "")
    if row.position is not Position.BEFORE and not number.has_point:
        return
    if state.base and row.may_be_short:
        yield from _relative(number, state)
    if state.last and row.is_firm:
        yield from _in_add_table(row, number, state)


def _in_full(number: PrintedNumber) -> Iterator[_Option]:
    """Read a full number. One end of a span may still be relative: `7141-210.7143`."""
    full = {end: read_decimal(end) for end in number.ends if not end.isdigit()}
    base = next(iter(full.values()))[:3]
    if not all(full.values()):
        return
    ends = [
        full.get(end) or (end if len(end) == 3 and end > base else f"{base}.{end}")
        for end in number.ends
    ]
    notation = span(*ends)
    if any("." in end and end.endswith("0") for end in ends):
        return
    is_swapped = any(not printed.startswith(read[:3]) for printed, read in full.items())
    yield 0, *_main(notation, SWAPPED if is_swapped else "")


def _relative(number: PrintedNumber, state: _State) -> Iterator[_Option]:
    ends = [end.rstrip("0") for end in number.ends]
    if not all(ends):
        return
    cost, repair = 0, ""
    if not number.has_point and not number.bracket:
        cost, repair = (_UNLIKELY, LOST_POINT) if len(ends) == 1 else (_UNUSUAL, "")
    if tuple(ends) != number.ends:
        cost, repair = cost + (_UNLIKELY if number.has_point else _FIRM), FINAL_ZERO
    notation = span(*(f"{state.base}.{end}" for end in ends))
    place, reached = _main(notation, repair)
    if not number.has_point and number.as_class.startswith(state.base[0]):
        doubt = f"read as {notation}; it may be {number.as_class} out of order"
        place = place._replace(doubt=doubt)
    yield cost, place, reached
    if state.stem and all(end.startswith("0") for end in ends):
        place, reached = _main(span(*(state.stem + end for end in ends)), repair)
        yield cost + _SLIGHT, place, reached._replace(stem=state.stem)


def _in_add_table(row: ScheduleLine, number: PrintedNumber, state: _State) -> Iterator[_Option]:
    """Place a row in an add table, which follows a span or an announcement and starts in 0."""
    digits = span(*number.ends)
    if state.in_add_table:
        cost = _UNLIKELY if number.has_point and not digits.startswith("0") else _UNUSUAL
    elif digits.startswith("0") and (row.announced or "-" in state.last):
        cost = 0 if row.announced else _UNLIKELY
    else:
        return
    notation = f"{state.last}:{digits}"
    reached = state._replace(stem="", key=_filing_key(notation), in_add_table=True)
    yield cost, Placement(notation), reached


@lru_cache(maxsize=2**12)
def _main(notation: str, repair: str) -> tuple[Placement, _State]:
    """Place an entry. A span of several classes leaves none for a relative number to extend."""
    low, _, high = notation.partition("-")
    base = low[:3] if "." in low or not high else ""
    stem = "" if high else notation
    doubt = "the number's last digit is unsure" if repair == FINAL_ZERO else ""
    return Placement(notation, repair, doubt), _State(base, stem, notation, _filing_key(notation))
