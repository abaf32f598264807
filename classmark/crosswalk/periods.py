"""Carrying a UDC auxiliary of time into Dewey, whose periods differ by country and literature."""

from collections.abc import Iterable

from classmark.crosswalk.answer import BROAD, CLOSE, Answer
from classmark.crosswalk.growing import GrowingDewey
from classmark.crosswalk.route import Route
from classmark.notation import udc
from classmark.notation.udc.dates import FOR_EVER, years

#: By how many years, and by what share of its length, a period's ends may differ from another's.
_SLACK = 1
_SLACK_SHARE = 0.1


def time_of(number: str) -> str:
    """Give the auxiliary of time that a UDC number ends in, if it ends in one."""
    if not number.endswith('"'):
        return ""
    return number[number.rindex('"', 0, -1) :]


def narrowest_period(route: Route, time: str, number: GrowingDewey) -> Answer | None:
    """Choose the Dewey period that holds a time most closely, by the time each is mapped to.

    A number that has periods of its own takes none from Table 1.
    """
    wanted = _years(time)
    if not wanted:
        return None
    first, last = wanted
    length = last - first if last - first < FOR_EVER / 2 else 0
    slack = _SLACK + length * _SLACK_SHARE
    periods = _dated(route, number.own_periods()) or _dated(route, number.standard_periods())
    periods.sort(key=lambda each: each[0][1] - each[0][0])
    for (start, end), period in periods:
        if abs(start - first) <= slack and abs(end - last) <= slack:
            return period._replace(relation=CLOSE, principal=False)
    for (start, end), period in periods:
        if start <= first and last <= end:
            return period._replace(relation=BROAD, principal=False)
    return None


def _dated(route: Route, periods: Iterable[str]) -> list[tuple[tuple[int, int], Answer]]:
    """List those of the target's classes that are mapped to a time, each with its years."""
    found = []
    for period in periods:
        for answer in route.stated_back(period):
            span = _years(time_of(answer.notation)) if answer.is_whole else None
            if span:
                found.append((span, answer._replace(notation=period)))
    return found


def _years(time: str) -> tuple[int, int] | None:
    leaves = list(udc.parse(time).leaves()) if time else []
    return years(leaves[0]) if len(leaves) == 1 else None
