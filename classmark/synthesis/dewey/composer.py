"""Composing: each step is added by a rule that allows it, or refused with what to do instead."""

import re
from collections.abc import Sequence
from typing import NamedTuple, NoReturn

from classmark.errors import NotationError
from classmark.model import Source
from classmark.notation import MAIN, dewey
from classmark.notation.facts import facts_of
from classmark.synthesis.dewey.chain import ChainLink, Opening, bar_against, displaced, openings
from classmark.synthesis.dewey.clashes import clash, is_guess
from classmark.synthesis.dewey.offers import Ground, Offer, span_name
from classmark.synthesis.dewey.own_numbers import own_number
from classmark.synthesis.dewey.reader import Reader, Reading
from classmark.synthesis.dewey.schedule import Schedule, is_unused
from classmark.synthesis.dewey.spans import (
    SHORT_BASE,
    STANDARD_TABLE,
    Key,
    is_add_table,
    locate,
    spell,
    split_zeros,
)
from classmark.synthesis.result import RefusalError, listed_steps
from classmark.synthesis.wording import cite, describe_own_number, describe_unused
from classmark.text.clean import clean

MAX_STEPS = 30

_LOCAL_STEP = re.compile(r"add[-–—:]+([0-9]+)", re.IGNORECASE)
#: Stands for whichever add table applies.
_LOCAL_TABLE = "add:"


class Composed(NamedTuple):
    """A chain. Its links up to `base` are the parts of a base that is itself a built number."""

    base: ChainLink
    last: ChainLink


def compose(schedule: Schedule, base: str, steps: Sequence[str]) -> Composed:
    if len(steps) > MAX_STEPS or len(base) + sum(map(len, steps)) > dewey.MAX_LENGTH:
        raise NotationError(
            f"a number has at most {MAX_STEPS} steps and {dewey.MAX_LENGTH} characters"
        )
    keys = [read_step(step) for step in listed_steps(steps)]
    first = link = _start(schedule, *read_step(base))
    for key in keys:
        try:
            link = add(schedule, link, key)
        except RefusalError:
            recorded = _as_recorded(schedule, link, key) if link is first else None
            if not recorded:
                raise
            first, link = recorded
    return Composed(first, link)


def _as_recorded(schedule: Schedule, base: ChainLink, step: Key) -> Composed | None:
    """Add a step to a base as MARC 085 records it, which may hold the start of that step.

    The 4 of 914 is the start of T2--43, and the 09 of 069.09 is what introduces a place.
    """
    reading = Reader(schedule, base.number).read()[0]
    built = reading.last
    if not (built.parent and _is_sure(schedule, reading)):
        return None
    if built.table == step[0] and step[1].startswith(built.digits):
        built = built.parent
    try:
        return Composed(built, add(schedule, built, step))
    except RefusalError:
        return None


def add(schedule: Schedule, link: ChainLink, step: Key) -> ChainLink:
    """Give the chain with one more step."""
    table, digits = step
    allowed = openings(schedule, link)
    if table == _LOCAL_TABLE:
        table = _local_table(schedule, link, allowed, digits)
    opening = next((each for each in allowed if each[0].allows(table, digits)), None)
    if not opening:
        _refuse_unused(schedule, table, digits)
        _refuse_step(schedule, link, allowed, (table, digits))
    return _apply(schedule, link, opening, digits)


def refuse_table_number(notation: str) -> NoReturn:
    raise RefusalError(
        f"{notation} is from a table, and is never used alone: "
        "start from a number of the schedules, and add it to that"
    )


def read_step(text: str) -> Key:
    typed = clean(text).strip()
    if local := _LOCAL_STEP.fullmatch(typed):
        return _LOCAL_TABLE, local[1]
    notation = typed if SHORT_BASE.fullmatch(typed) else dewey.normalize(text)
    span = locate(notation)
    if not span.is_single:
        raise RefusalError(f"{notation} is a span; give one number from it")
    return span.table, split_zeros(span.low)[0] if span.table == MAIN else span.low


def _start(schedule: Schedule, table: str, digits: str) -> ChainLink:
    """Take apart a base such as 944 or 305.8924, since its parts decide what may follow."""
    if table != MAIN:
        refuse_table_number(f"add--{digits}" if table == _LOCAL_TABLE else spell(table, digits))
    reading = Reader(schedule, digits).read()[0]
    # The 02 of an unlisted 355.02 need not be a standard subdivision.
    by_chance = reading.last.table == STANDARD_TABLE and not schedule.listed(MAIN, digits)
    is_built = _is_sure(schedule, reading) and not by_chance
    link = reading.last if is_built else ChainLink(MAIN, digits)
    if not link.parent or schedule.listed(MAIN, digits):
        _refuse_unused(schedule, MAIN, digits)
    return link


def _is_sure(schedule: Schedule, reading: Reading) -> bool:
    return not reading.rest and all(
        (link.table, link.digits) in schedule.rules
        or schedule.nearest(link.table, link.digits)[1] == len(link.digits)
        for link in reading.last.links()
    )


def _apply(schedule: Schedule, link: ChainLink, opening: Opening, digits: str) -> ChainLink:
    step = link.then(opening, digits)
    if bar := bar_against(schedule, step):
        what = f"does not take T1--{digits}" if bar.notations else "takes no standard subdivisions"
        _refuse(f"{_number(link)} {what}", bar.source, _number(link))
    if own := displaced(schedule, step):
        instead = spell(MAIN, link.number + own.facet + digits[1:])
        raise RefusalError(
            f"{_number(link)} has zeros of its own{cite(own.source)}; use {instead}", (instead,)
        )
    if not schedule.listed(step.table, digits):
        built = Reader(schedule, step.number).read_after(link, opening)
        if built and built[0].last.parent is not link and _is_sure(schedule, built[0]):
            return built[0].last  # a step such as T1--0944 is itself built
        if step.table != MAIN and not schedule.nearest(step.table, digits)[0]:
            raise RefusalError(f"{schedule.id} has no {spell(step.table, digits)}")
    _refuse_unused(schedule, step.table, digits)
    taken, depth = schedule.nearest(MAIN, step.number)
    if taken and step.table == STANDARD_TABLE and depth > len(link.number):
        _refuse_unused(schedule, MAIN, step.number)
    return step


def _local_table(schedule: Schedule, link: ChainLink, allowed: list[Opening], digits: str) -> str:
    """Find the add table that applies here; of several, the one that lists most of the digits."""
    tables = [offer.span.table for offer, _ in allowed if is_add_table(offer.span.table)]
    if not tables:
        raise RefusalError(f"no add table applies to {_number(link)}; {_choices(allowed)}")
    return max(tables, key=lambda table: schedule.nearest(table, digits)[1])


def _refuse_unused(schedule: Schedule, table: str, digits: str) -> None:
    """Refuse an unused number, and its subdivisions unless they are listed or take a rule."""
    entry, _ = schedule.nearest(table, digits)
    if entry and is_unused(entry) and (table, digits) not in schedule.rules:
        raise RefusalError(describe_unused(entry), entry.successors())


def _refuse_step(
    schedule: Schedule, link: ChainLink, allowed: list[Opening], step: Key
) -> NoReturn:
    table, digits = step
    notation, number = spell(table, digits), _number(link)
    if table == STANDARD_TABLE and link.subdivision:
        _refuse_second_subdivision(schedule, link.subdivision, digits)
    if own := own_number(schedule, link.number, step):
        raise RefusalError(describe_own_number(number, notation, own), (own.base, *own.steps))
    same_table = [offer for offer in _by_rule(allowed) if offer.span.table == table]
    if same_table:
        spans = " or ".join(dict.fromkeys(offer.span_notation for offer in same_table))
        message = f"{notation} is outside {spans}, from which {number} is subdivided"
        source = same_table[0].source
    else:
        message, source = f"no rule adds {notation} to {number}; {_choices(allowed)}", Source()
    for gateway in facts_of("dewey").introduced_by.get(table, ()):
        way = _through(schedule, link, read_step(gateway), step)
        if way:
            message += f"{cite(source)}. Add {gateway} first, which gives {_number(way)}"
            raise RefusalError(message, (gateway, notation))
    raise RefusalError(message + cite(source))


def _through(schedule: Schedule, link: ChainLink, gateway: Key, step: Key) -> ChainLink | None:
    """Add a step after the standard subdivision that introduces it, if that is sure to be right."""
    if link.table == step[0]:
        return None
    try:
        introduced = add(schedule, link, gateway)
        way = add(schedule, introduced, step)
    except RefusalError:
        return None
    if is_guess(schedule, introduced) or clash(schedule, introduced) or clash(schedule, way):
        return None
    return way


def _refuse_second_subdivision(schedule: Schedule, first: str, second: str) -> NoReturn:
    order = [locate(notation) for notation in schedule.precedence.notations]

    def rank(digits: str) -> int:
        holding = [place for place, span in enumerate(order) if span.holds(digits)]
        return max(holding, key=lambda place: len(order[place].low), default=len(order))

    message = f"a number takes one standard subdivision, not both T1--{first} and T1--{second}"
    if rank(first) == rank(second):
        raise RefusalError(f"{message}; choose one")
    message += ", and the table of precedence decides"
    _refuse(message, schedule.precedence.source, f"T1--{min(first, second, key=rank)}")


def _refuse(message: str, source: Source, instead: str) -> NoReturn:
    raise RefusalError(f"{message}{cite(source)}; use {instead} alone", (instead,))


def _by_rule(allowed: list[Opening]) -> list[Offer]:
    return [offer for offer, _ in allowed if offer.ground is not Ground.LISTED_BELOW]


def _choices(allowed: list[Opening]) -> str:
    spans = dict.fromkeys(offer.span_notation for offer in _by_rule(allowed))
    return f"it takes {', '.join(map(span_name, spans))}" if spans else "it takes nothing more"


def _number(link: ChainLink) -> str:
    return spell(MAIN, link.number)
