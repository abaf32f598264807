"""Dewey number building, from the add instructions and zero rules that a scheme holds."""

import re
from collections.abc import Sequence

from classmark.errors import NotationError
from classmark.model import Scheme
from classmark.notation import MAIN, dewey
from classmark.synthesis.dewey import composer
from classmark.synthesis.dewey.answer import Describer, role_of
from classmark.synthesis.dewey.chain import ChainLink, openings
from classmark.synthesis.dewey.offers import Offer
from classmark.synthesis.dewey.own_numbers import own_number
from classmark.synthesis.dewey.reader import Reader, Reading
from classmark.synthesis.dewey.schedule import Schedule, is_unused
from classmark.synthesis.dewey.spans import HISTORY, STANDARD_TABLE, locate
from classmark.synthesis.result import BuiltNumber, NextStep, OwnNumber, RefusalError
from classmark.text.clean import clean

_MAX_ALTERNATIVES = 3

_PLAIN = re.compile(r"[0-9]{3}(\.[0-9]+)?")
#: A number between a prefix (`j`, `C`) or brackets, and a series mark or a book number.
_CATALOGUED = re.compile(
    r"[\[(]?[A-Za-z]{0,2}[])]? ?([0-9]{3}[0-9.,،٫'’′/ ]*)[])*]? ?([^\W\d].*|\[.*|\([^\W\d].*)?"
)


class DeweyEngine:
    """See `classmark.synthesis.Engine`."""

    def __init__(self, scheme: Scheme) -> None:
        self._schedule = Schedule(scheme)

    def compose(self, base: str, steps: Sequence[str], lang: str = "") -> BuiltNumber:
        """Build a number. `base` may be a printed short base (`91`), and a step `add--04`."""
        first, last = composer.compose(self._schedule, base, steps)
        return Describer(self._schedule, lang).composed(first, last)

    def explain(self, number: str, lang: str = "") -> BuiltNumber:
        """Take a number apart, even a listed one if a rule builds it: 956.7 is 9 + T2--567."""
        notation, marks = _class_number(number)
        readings = Reader(self._schedule, dewey.significant(notation)).read()
        best, *alternatives = (
            Describer(self._schedule, lang).explained(notation, last, rest)
            for _, last, rest in _distinct(readings)[: 1 + _MAX_ALTERNATIVES]
        )
        if letters := dewey.country_letters(number):
            warning = f"{letters!r} may stand for a country's literature, and was not read"
            best = best._replace(warnings=(*best.warnings, warning))
        if marks:
            best = best._replace(warnings=(*best.warnings, f"{marks!r} is no part of the number"))
        return best._replace(alternatives=tuple(alternatives))

    def may_have_steps(self, number: str) -> bool:
        if not _PLAIN.fullmatch(number):
            return False
        digits, schedule = dewey.significant(number), self._schedule
        if "0" in digits[1:]:
            return True
        for base in (digits[:size] for size in range(1, len(digits))):
            if schedule.listed(MAIN, base) or (MAIN, base) in schedule.rules:
                for offer, _ in openings(schedule, ChainLink(MAIN, base)):
                    if digits.startswith(offer.lead, len(base)):
                        return True
        return False

    def own_number(self, subject: str, facet: str) -> OwnNumber | None:
        return own_number(self._schedule, locate(subject).low, composer.read_step(facet))

    def next_steps(self, base: str, steps: Sequence[str]) -> list[NextStep]:
        link = composer.compose(self._schedule, base, steps).last
        found = []
        for offer, _ in openings(self._schedule, link):
            role, choices = role_of(offer.span.table), self._choices(link, offer)
            if choices:
                grounds = offer.reason, offer.source, offer.inferred, offer.rule
                found.append(NextStep(offer.span_notation, role, choices, *grounds))
        return found

    def _choices(self, link: ChainLink, offer: Offer) -> tuple[str, ...]:
        """Give the listed classes of an offer that `compose` accepts."""
        table = offer.span.table
        classes = self._schedule.classes.get(table, {})
        return tuple(
            classes[digits]
            for digits in sorted(classes)
            if offer.allows(table, digits) and self._accepts(link, table, digits)
        )

    def _accepts(self, link: ChainLink, table: str, digits: str) -> bool:
        if table != STANDARD_TABLE and not is_unused(self._schedule.listed(table, digits)):
            return True
        try:
            composer.add(self._schedule, link, (table, digits))
        except RefusalError:
            return False
        return True


def _distinct(readings: list[Reading]) -> list[Reading]:
    """Keep the best reading, and those that cut the digits at other places or into other tables."""
    kept = readings[:1]
    for reading in readings[1:]:
        if reading.rest or _adds_itself(reading):
            continue
        if not any(_says_the_same(reading, other) for other in kept):
            kept.append(reading)
    return kept


def _adds_itself(reading: Reading) -> bool:
    """Tell whether a step adds the very number that it makes: 9 + T2--56 + 956.7."""
    steps = reading.last.links()[1:]
    return any(step.table == MAIN and step.digits == step.number for step in steps)


def _says_the_same(first: Reading, second: Reading) -> bool:
    """Tell whether the first adds nothing: 330 + T1--09 + T2--44 to 330.9 + T2--44, say."""
    ours, theirs = (
        {(link.table, link.digits) for link in reading.last.links() if link.table != MAIN}
        for reading in (first, second)
    )
    return ours <= theirs or ours - theirs == {(STANDARD_TABLE, HISTORY)}


def _class_number(text: str) -> tuple[str, str]:
    """Give a number as catalogued in its normal form, and whatever follows it."""
    marks = ""
    if len(text) <= dewey.MAX_LENGTH:
        if _PLAIN.fullmatch(text):
            return text, marks
        if catalogued := _CATALOGUED.fullmatch(clean(text).strip()):
            text, marks = catalogued[1].rstrip(".,/' "), catalogued[2] or ""
    notation = dewey.normalize(text)
    if dewey.table_of(notation) != MAIN or ":" in notation:
        composer.refuse_table_number(notation)
    if "-" in notation:
        raise NotationError(f"{notation} is a span; give one number from it")
    return notation, marks
