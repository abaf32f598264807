"""A number of the target scheme as it grows, one mapped component at a time."""

from collections.abc import Iterator

from classmark.crosswalk.numbers import SchemeNumbers
from classmark.errors import ClassmarkError
from classmark.notation import dewey, udc
from classmark.notation.facts import facts_of
from classmark.notation.udc.tree import SPECIAL, Kind
from classmark.synthesis import BuiltNumber, Component, Role

#: Components of these roles may read as part of a longer class, and still mean the same.
_MAY_MERGE = (Role.BASE, Role.SUBJECT, Role.STANDARD_SUBDIVISION)
#: A rule that offers more classes than this adds subjects, and not periods.
_MOST_PERIODS = 200


class GrowingNumber:
    """A UDC number, which takes any auxiliary."""

    def __init__(self, target: SchemeNumbers, base: str) -> None:
        self.target, self.notation = target, base
        #: Whether the last step was expressed only in part, by a broader number.
        self.is_widened = False
        self._base, self._steps = base, tuple[str, ...]()

    def add(self, step: str, part: Component) -> bool:
        """Add the match of one of the source's components, if the target's rules allow it."""
        self.is_widened = False
        return self._compose(self._base, (*self._steps, step))

    def working(self, lang: str = "") -> BuiltNumber:
        """Give the number so far as `compose` does, with its components and warnings."""
        return self.target.compose(self._base, self._steps, lang)

    def refine(self, match: str) -> bool:
        """Put a narrower number in place of one that is there: 633.1 for the 63 of 339.5:63.

        To replace the whole base loses its aspect, and so gives a broader number.
        """
        self.is_widened = False
        *earlier, last = self._base, *self._steps
        before, sign, member = last.rpartition(":")
        if member in self.target.above(match):
            self.is_widened = not (earlier or before or udc.parse(match).children)
            base, *steps = *earlier, before + sign + match
            return self._compose(base, tuple(steps))
        return self._refine_auxiliary(match)

    def _refine_auxiliary(self, match: str) -> bool:
        """Lengthen a special auxiliary or a place: 82-3.09 with 82-32 is 82-32.09."""
        *host, added = udc.parse(match).leaves()
        if len(host) != (added.kind in SPECIAL) or added.kind not in (*SPECIAL, Kind.PLACE):
            return False
        for leaf in udc.parse(self.notation).leaves():
            if leaf.kind is added.kind and added.text.startswith(leaf.text):
                start, end = leaf.position - 1, leaf.position - 1 + len(leaf.text)
                return self._compose(self.notation[:start] + added.text + self.notation[end:], ())
        return False

    def _compose(self, base: str, steps: tuple[str, ...]) -> bool:
        try:
            built = self.target.compose(base, steps)
        except ClassmarkError:
            return False
        if not self._is_sound(built):
            return False
        self.notation, self._base, self._steps = built.notation, base, steps
        return True

    def _is_sound(self, built: BuiltNumber) -> bool:
        return True


class GrowingDewey(GrowingNumber):
    """A Dewey number, which takes what the rules allow and what explains again as it was meant."""

    def __init__(self, target: SchemeNumbers, base: str) -> None:
        super().__init__(target, base)
        if dewey.is_span(base):
            self._base = dewey.parse(base).digits.stem

    def add(self, step: str, part: Component) -> bool:
        """Prefer the scheme's own number for the two, then a rule, then a standard subdivision."""
        self.is_widened = False
        if dewey.is_span(self.notation):
            return part.role is Role.PLACE and super().add(step, part)
        takes_origin = part.role is Role.PLACE and self.notation in facts_of("dewey").with_origin
        may_be_direct = not takes_origin or is_origin(part)
        if may_be_direct and (self._take_own_number(step) or super().add(step, part)):
            return True
        if _is_a_kind_of_region(step) and self._has_add_table():
            return False  # such a table has numbers for habitats, to which no mapping leads
        if part.role is Role.ADD_TABLE and self._take_listed_period(part):
            return True
        if part.notation.startswith("T7--") and self._take_occupation(step, part):
            return True
        gateways = facts_of("dewey").introduced_by.get(step.partition("--")[0], ())
        return any(self._compose(self._base, (*self._steps, each, step)) for each in gateways)

    def own_periods(self) -> Iterator[str]:
        """Give what may be periods of this number: classes listed below it, or added by rule."""
        after = len(self.notation)
        below = self.target.below(self.notation)
        yield from (number for number in below if number[after:].lstrip(".").startswith("0"))
        for offered in self.target.next_steps(self._base, self._steps):
            if offered.rule and offered.role in (Role.ADD_TABLE, Role.SUBJECT, Role.TIME):
                yield from offered.choices if len(offered.choices) <= _MOST_PERIODS else ()

    def standard_periods(self) -> Iterator[str]:
        """Give the classes of Table 1 that may follow. A territory's history takes none."""
        if not any(dewey.contains(span, self.notation) for span in facts_of("dewey").territories):
            for offered in self.target.next_steps(self._base, self._steps):
                yield from offered.choices if offered.role is Role.STANDARD_SUBDIVISION else ()

    def take_period(self, period: str, part: Component) -> bool:
        if not self.target.is_facet(period) and dewey.contains(self.notation, period):
            return self._compose(period, ())
        return super().add(period, part)

    def _has_add_table(self) -> bool:
        entry = self.target.entries.get(self.notation)
        return bool(entry and any(rule.span.endswith(":") for rule in entry.add_rules))

    def _take_own_number(self, step: str) -> bool:
        if not step.startswith("T"):
            return False
        try:
            own = self.target.engine.own_number(self.notation, step)
        except ClassmarkError:
            return False
        if not own or not self._compose(own.base, own.steps):
            return False
        self.is_widened = not own.is_whole
        return True

    def _take_listed_period(self, part: Component) -> bool:
        """Take a territory's period as a class, where the source has only its add table's span."""
        owner, _, entry = part.listed.partition(":")
        if owner not in facts_of("dewey").territories or "-" not in entry:
            return False
        period = dewey.from_digits(dewey.significant(self.notation) + part.digits)
        is_in_use = period in self.target.entries and not self.target.is_unused(period)
        return is_in_use and self._compose(period, ())

    def _take_occupation(self, step: str, part: Component) -> bool:
        """Add only the subject of a step for an occupation, where a rule takes one for Table 7."""
        subject = step.removeprefix(facts_of("dewey").occupations)
        return subject.isdecimal() and super().add(dewey.from_digits(subject), part)

    def _is_sound(self, built: BuiltNumber) -> bool:
        if any(part.guess for part in built.components):
            return False
        again = self.target.explain(built.notation)
        if not again or (built.complete and not again.complete):
            return False
        roles = {part.role for part in again.components}
        meant = {part.role for part in built.components}
        if Role.STANDARD_SUBDIVISION in meant - roles and built.notation in self.target.entries:
            return not built.warnings
        return meant.difference(_MAY_MERGE) <= roles


class SplicedDewey(GrowingNumber):
    """A base that the target does not list. It has no rules for it, so the source's must serve."""

    def add(self, step: str, part: Component) -> bool:
        """Put the match where the component stood."""
        if part.role in (Role.ADD_TABLE, Role.SUBJECT) or dewey.is_span(step):
            return False
        whole, digits = dewey.parse(part.notation).digits.low, dewey.parse(step).digits.low
        dropped = whole.removesuffix(part.digits)
        if not digits.startswith(dropped):
            return False
        start = dewey.significant(self.notation)
        self.notation = dewey.from_digits(start + part.facet + digits.removeprefix(dropped))
        return True


def is_origin(part: Component) -> bool:
    """Say whether a component is the place that people or things come from."""
    rule = part.rule
    return bool(rule and not rule.after and rule.base in facts_of("dewey").with_origin)


def _is_a_kind_of_region(step: str) -> bool:
    return any(dewey.contains(span, step) for span in facts_of("dewey").regions if step[0] == "T")


def growing(source: SchemeNumbers, target: SchemeNumbers, head: str, base: str) -> GrowingNumber:
    """Start a number of the target from `base`, the match of the source's number `head`."""
    if target.system != "dewey":
        return GrowingNumber(target, base)
    if source.system == "dewey" and base == head and not target.valid(base):
        return SplicedDewey(target, base)
    return GrowingDewey(target, base)
