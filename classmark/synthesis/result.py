"""What composing or explaining a number gives, in Dewey and in UDC alike."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from classmark.errors import NoAnswerError, UsageError
from classmark.messages import translate
from classmark.model import NO_SOURCE, AddRule, Source


class Role(StrEnum):
    """What a component says about the work."""

    #: Dewey's base number, or a UDC main number.
    BASE = "base"
    #: Digits taken from another part of the schedules.
    SUBJECT = "subject"
    STANDARD_SUBDIVISION = "standard subdivision"
    PLACE = "place"
    LITERATURE = "literature"
    LINGUISTICS = "linguistics"
    PEOPLE = "people"
    LANGUAGE = "language"
    PERSONS = "persons"
    ADD_TABLE = "add table"
    FORM = "form"
    TIME = "time"
    CHARACTERISTIC = "general characteristic"
    SPECIAL_AUXILIARY = "special auxiliary"
    #: UDC's `+`, `/`, `:`, `::` and square brackets.
    SIGN = "sign"
    #: UDC's `*` and A/Z.
    EXTENSION = "extension"
    #: Digits that nothing in the scheme accounts for. They are this component's notation too.
    UNEXPLAINED = "unexplained"


class Component(NamedTuple):
    """One part of a built number.

    Each component's `facet` and `digits`, joined in order, spell the number (in Dewey, less its
    point and the zeros that only fill three places).

    notation: the whole notation of its class: `T2--62`, `909.6`, `913-919:04`, `(567)`. A Dewey
        base may be a printed short base (`91`), which is no entry: `listed` is then its class.
    label: the heading of `listed`, in the language asked for where there is one.
    digits: what it gives to the number.
    facet: what the rule puts before `digits`: zeros, or a facet indicator.
    listed: the entry that `label` is from: `notation`, the nearest class above it, or none.
    rule: the add instruction that allows it. A base and a standard subdivision need none.
    reason: that rule, or the general rule that applies, in words.
    source: where the rule stands; for a base, where its class does.
    inferred: no source prints the rule; the project derived it from examples or practice.
    unverified: the scheme does not list this notation, so it may not exist.
    guess: these digits may mean something else. It follows a class that is unverified, or whose
        zero subdivisions the scheme does not know, or it follows another guess.
    """

    notation: str
    role: Role
    label: str = ""
    digits: str = ""
    facet: str = ""
    listed: str = ""
    rule: AddRule | None = None
    reason: str = ""
    source: Source = NO_SOURCE
    inferred: bool = False
    unverified: bool = False
    guess: bool = False

    def as_json(self) -> dict[str, object]:
        """Give `notation`, `role` and `label` always, and the rest where they have a value."""
        more = {
            "digits": self.digits,
            "facet": self.facet,
            "listed": self.listed,
            "rule": self.reason,
            "sourceFile": self.source.file,
            "sourceLine": self.source.line,
            "inferred": self.inferred,
            "unverified": self.unverified,
            "guess": self.guess,
        }
        always = {"notation": self.notation, "role": self.role.value, "label": self.label}
        return always | {key: value for key, value in more.items() if value}


class BuiltNumber(NamedTuple):
    """A number with its components in the order in which they are written.

    notation: the number in its normal form.
    complete: every digit is accounted for, by listed classes and with no guess.
    label: its own heading, where the scheme lists the whole number.
    warnings: what a cataloguer should know before relying on it, as sentences.
    alternatives: other readings of the same number, best first. Only `explain` gives any.
    """

    notation: str
    components: tuple[Component, ...]
    complete: bool = True
    label: str = ""
    warnings: tuple[str, ...] = ()
    alternatives: tuple["BuiltNumber", ...] = ()

    def with_role(self, role: Role) -> list[Component]:
        """List the components with a role, less any that is a guess."""
        return [part for part in self.components if part.role is role and not part.guess]

    def translated(self, lang: str) -> "BuiltNumber":
        """Put the rules and warnings into a language."""
        if not lang:
            return self
        return self._replace(
            components=tuple(c._replace(reason=translate(c.reason, lang)) for c in self.components),
            warnings=tuple(translate(warning, lang) for warning in self.warnings),
            alternatives=tuple(reading.translated(lang) for reading in self.alternatives),
        )

    def stretches(self) -> list[str]:
        """Cut the notation by component, with Dewey's point. Filling zeros are in no stretch."""
        found, start = [], 0
        for component in self.components:
            end = start
            for digit in component.facet + component.digits:
                end = self.notation.find(digit, end) + 1 or end
            found.append(self.notation[start:end])
            start = end
        return found

    def as_json(self) -> dict[str, object]:
        """Give the answer of `compose --json` and `explain --json`, less its `input`."""
        more = {
            "label": self.label,
            "warnings": list(self.warnings),
            "alternatives": [reading.as_json() for reading in self.alternatives],
        }
        return {
            "notation": self.notation,
            "complete": self.complete,
            "components": [component.as_json() for component in self.components],
        } | {key: value for key, value in more.items() if value}


class NextStep(NamedTuple):
    """A kind of step that the rules allow next.

    span: where it may come from: `T1--`, `T2--4-9`, `351.1-351.9`, or an add table `913-919:`.
    choices: the listed classes in use that may be added, in filing order.
    """

    span: str
    role: Role
    choices: tuple[str, ...]
    reason: str
    source: Source = NO_SOURCE
    inferred: bool = False
    rule: AddRule | None = None


class OwnNumber(NamedTuple):
    """A base and steps that a scheme uses for a subject with a facet, in place of adding the two.

    is_whole: it expresses all of the facet. Otherwise it is a broader number.
    """

    base: str
    steps: tuple[str, ...] = ()
    is_whole: bool = True


def listed_steps(steps: Sequence[str]) -> Sequence[str]:
    """Refuse a bare string, each of whose characters would be read as a step."""
    if isinstance(steps, str):
        raise UsageError(f"give the steps as a list, such as [{steps!r}]")
    return steps


class RefusalError(NoAnswerError):
    """The rules forbid a number. The message says why, and `instead` holds what to use."""

    def __init__(self, message: str, instead: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.instead = instead
