"""From a chain to a `BuiltNumber`: roles, labels, and what the cataloguer should be warned of."""

from classmark.model import NO_SOURCE, Entry, Status
from classmark.notation import MAIN
from classmark.synthesis.dewey.chain import ChainLink, openings
from classmark.synthesis.dewey.clashes import clash, is_guess
from classmark.synthesis.dewey.offers import Ground, Offer
from classmark.synthesis.dewey.own_numbers import own_number
from classmark.synthesis.dewey.schedule import Schedule
from classmark.synthesis.dewey.spans import PLACE_TABLE, STANDARD_TABLE, is_add_table, locate, spell
from classmark.synthesis.result import BuiltNumber, Component, Role
from classmark.synthesis.wording import describe_own_number, describe_unused

_ROLES = {
    MAIN[:2]: Role.SUBJECT,
    "T1": Role.STANDARD_SUBDIVISION,
    "T2": Role.PLACE,
    "T3": Role.LITERATURE,
    "T4": Role.LINGUISTICS,
    "T5": Role.PEOPLE,
    "T6": Role.LANGUAGE,
    "T7": Role.PERSONS,
}
#: Table 2 also has periods, at 01-05, and persons, at 2.
_NOT_PLACES = {"0": Role.TIME, "2": Role.PERSONS}


def role_of(table: str, digits: str = "") -> Role:
    if is_add_table(table):
        return Role.ADD_TABLE
    return _NOT_PLACES.get(digits[:1], Role.PLACE) if table == PLACE_TABLE else _ROLES[table[:2]]


class Describer:
    """Describes the links of one number in turn, and gathers the warnings."""

    def __init__(self, schedule: Schedule, lang: str) -> None:
        self._schedule, self._lang = schedule, lang
        self.warnings: list[str] = []

    def composed(self, base: ChainLink, last: ChainLink) -> BuiltNumber:
        steps = last.links()[len(base.frames) :]
        components = self._components(base.number, steps, base if base.parent else None)
        for step in steps:
            self._check_choice(step)
        return self._number(spell(MAIN, last.number), components)

    def explained(self, notation: str, last: ChainLink, rest: str) -> BuiltNumber:
        base, *steps = last.links()
        components = self._components(base.digits, steps)
        if rest:
            filling = rest[: max(3 - len(last.number), 0)].rstrip("123456789")
            rest = rest.removeprefix(filling)
            components.append(Component(rest, Role.UNEXPLAINED, digits=rest, facet=filling))
        return self._number(notation, components)

    def _number(self, notation: str, components: list[Component]) -> BuiltNumber:
        complete = not any(
            part.unverified or part.guess or part.role is Role.UNEXPLAINED for part in components
        )
        entries = self._schedule.entries
        label = entries[notation].heading(self._lang) if notation in entries else ""
        return BuiltNumber(notation, tuple(components), complete, label, tuple(self.warnings))

    def _components(
        self, base: str, steps: list[ChainLink], built: ChainLink | None = None
    ) -> list[Component]:
        following = [step.offer for step in steps] + [None]
        if built and not self._schedule.listed(MAIN, base):
            components = [self._built_base(built, following[0])]
        else:
            components = [self._component(MAIN, base, None, following[0])]
        for step, next_offer in zip(steps, following[1:], strict=True):
            before = components[-1]
            component = self._component(step.table, step.digits, step.offer, next_offer)
            if before.guess or self._is_guess(step, before):
                component = component._replace(guess=True)
            components.append(component)
        zeros = _zeros_of_base(base, following[0])
        if zeros:
            first, second = components[:2]
            notation = spell(MAIN, base + zeros)
            components[0] = first._replace(notation=notation, digits=base + zeros)
            components[1] = second._replace(facet=second.facet[len(zeros) :])
        return components

    def _built_base(self, built: ChainLink, following: Offer | None) -> Component:
        """Describe a base such as 378.73, which is not listed and is sound all the same."""
        if following and _is_base_of(following, MAIN, built.number):
            return self._component(MAIN, built.number, None, following)
        first, *steps = built.links()
        parts = self._components(first.digits, steps)
        label = " — ".join(part.label for part in parts if part.label)
        reason = "built as " + " + ".join(part.notation for part in parts)
        inferred = any(part.inferred for part in parts)
        notation = spell(MAIN, built.number)
        base = Component(notation, Role.BASE, label, built.number, reason=reason, inferred=inferred)
        return base._replace(guess=parts[-1].guess)

    def _component(
        self, table: str, digits: str, offer: Offer | None, following: Offer | None
    ) -> Component:
        notation = spell(table, digits)
        entry, depth = self._schedule.nearest(table, digits)
        if following and following.rule and _is_base_of(following, table, digits):
            # A rule vouches for its base. A short base such as 91 is named by the rule's class.
            is_short = len(following.rule.base) < 3
            if following.owner and (is_short or depth < len(digits)):
                entry = self._schedule.entries[following.owner]
            notation, depth = following.rule.base if is_short else notation, len(digits)
        unverified = depth < len(digits)
        if unverified:
            self._warn_of_unlisted(notation, entry, digits[depth:], "" if offer else "the base ")
        if entry:
            self._warn_of_class(entry)
        label, listed = (entry.heading(self._lang), entry.notation) if entry else ("", "")
        if not offer:
            source = entry.source if entry and not unverified else NO_SOURCE
            base = Component(notation, Role.BASE, label, digits, listed=listed, source=source)
            return base._replace(unverified=True) if unverified else base
        role, given = role_of(table, digits), digits[len(offer.drop) :]
        source = offer.source if offer.source.file or not entry else entry.source
        grounds = offer.rule, offer.reason, source, offer.inferred, unverified
        return Component(notation, role, label, given, offer.facet, listed, *grounds)

    def _warn_of_unlisted(self, notation: str, entry: Entry | None, rest: str, name: str) -> None:
        nearest = f", and {entry.notation} does not account for {rest}" if entry else ""
        self.warnings.append(
            f"{name}{notation} is unverified: {self._schedule.id} does not list it{nearest}"
        )

    def _warn_of_class(self, entry: Entry) -> None:
        if entry.status is Status.UNUSED:
            self.warnings.append(describe_unused(entry))
        elif entry.status is Status.OPTIONAL:
            self.warnings.append(f"{entry.notation} is an option, not the preferred number")
        for repair in entry.repairs:
            if repair.is_doubt:
                doubted = f"{repair.printed} (line {repair.source.line})"
                self.warnings.append(
                    f"under {entry.notation}, {doubted} is in doubt: {repair.reason}"
                )

    def _is_guess(self, step: ChainLink, before: Component) -> bool:
        """Say whether a step is a guess, and warn if it is."""
        if not (step.parent and (before.unverified or is_guess(self._schedule, step))):
            return False
        number, added = spell(MAIN, step.parent.number), spell(step.table, step.digits)
        self.warnings.append(
            f"{added} is a guess: {self._schedule.id} does not know how {number} is subdivided"
            + (" with a zero" if step.offer and step.offer.is_guess else "")
        )
        return True

    def _check_choice(self, step: ChainLink) -> None:
        """Warn of a step that is allowed, and yet may not be what the schedule intends."""
        schedule, added = self._schedule, spell(step.table, step.digits)
        if taken := clash(schedule, step):
            what = "the standard subdivision " if step.table == STANDARD_TABLE else ""
            self.warnings.append(
                f"{schedule.id} lists {taken.notation} as {taken.heading(self._lang)}: "
                f"check that this is {what}{added}"
            )
        subject = step.parent
        if subject and subject.offer and subject.offer.ground is Ground.STANDARD:
            subject = subject.parent  # the standard subdivision only introduces this step
        elif step.table != STANDARD_TABLE:
            return
        if not subject:
            return
        number = spell(MAIN, subject.number)
        if own := own_number(schedule, subject.number, (step.table, step.digits)):
            self.warnings.append(describe_own_number(number, added, own))
        for opening in openings(schedule, subject):
            if step.table == PLACE_TABLE and opening[0].allows(step.table, step.digits):
                direct = spell(MAIN, subject.then(opening, step.digits).number)
                self.warnings.append(f"{number} also takes a place directly, which gives {direct}")


def _is_base_of(offer: Offer, table: str, digits: str) -> bool:
    if not offer.rule or offer.after:
        return False
    base = locate(offer.rule.base)
    return base.table == table and base.is_single and base.low.rstrip("0") == digits


def _zeros_of_base(digits: str, offer: Offer | None) -> str:
    """Give the zeros in which a rule's printed base ends, as 920.0 does."""
    if offer and offer.rule and offer.facet and _is_base_of(offer, MAIN, digits):
        return offer.facet[: len(offer.facet) - len(offer.rule.facet)]
    return ""
