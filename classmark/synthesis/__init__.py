"""Building numbers, and taking them apart, by the rules that a scheme holds.

    dewey = engine(build.scheme("ddc"))
    dewey.compose("330.9", ["T2--44"]).notation        # '330.944'
    dewey.explain("330.9/44").with_role(Role.PLACE)    # the component T2--44

An engine remembers what it has looked up, so keep it for as long as its scheme. Threads may share
one.
"""

from collections.abc import Sequence
from importlib import import_module
from typing import Protocol

from classmark.errors import UsageError
from classmark.model import Scheme
from classmark.synthesis.result import (
    BuiltNumber,
    Component,
    NextStep,
    OwnNumber,
    RefusalError,
    Role,
)

__all__ = ["BuiltNumber", "Component", "Engine", "NextStep", "RefusalError", "Role", "engine"]

#: The class of each notation system's engine, in the sub-package named after the system.
ENGINES = {"dewey": "DeweyEngine", "udc": "UdcEngine"}


class Engine(Protocol):
    """Notations may be given as people type them. `lang` chooses the language of labels.

    A malformed notation raises `NotationError`, and what the rules forbid `RefusalError`.
    """

    def compose(self, base: str, steps: Sequence[str], lang: str = "") -> BuiltNumber:
        """Build the number that a base and the whole notations of further classes give."""

    def explain(self, number: str, lang: str = "") -> BuiltNumber:
        """Give the best reading of a number. In Dewey, its components compose to it again."""

    def may_have_steps(self, number: str) -> bool:
        """Say, faster than `explain`, if anything may be added to a normal number's base."""

    def own_number(self, subject: str, facet: str) -> OwnNumber | None:
        """Find the scheme's own number for a subject with a facet: 591.9 for 590 and a place."""

    def next_steps(self, base: str, steps: Sequence[str]) -> list[NextStep]:
        """List what the rules allow to be added after these steps."""


def check_builds_numbers(scheme: Scheme) -> None:
    if scheme.info.system not in ENGINES:
        id = scheme.info.id
        raise UsageError(f"numbers are built only in Dewey and UDC, and {id} is neither")


def engine(scheme: Scheme) -> Engine:
    """Make the engine for a scheme's notation system. Only that system's code is imported."""
    check_builds_numbers(scheme)
    system = scheme.info.system
    made: Engine = getattr(import_module(f"{__name__}.{system}"), ENGINES[system])(scheme)
    return made
