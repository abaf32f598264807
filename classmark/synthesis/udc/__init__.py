"""Composing and explaining UDC numbers."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from classmark.model import Scheme, Status
from classmark.notation import udc
from classmark.notation.udc.digits import punctuate
from classmark.notation.udc.tree import SPECIAL, Kind, Node, enclosed
from classmark.synthesis.result import (
    BuiltNumber,
    NextStep,
    OwnNumber,
    Role,
    listed_steps,
)
from classmark.synthesis.udc.citation import ORDER, applies, cite
from classmark.synthesis.udc.classes import ClassFinder
from classmark.synthesis.udc.components import ROLES, Labeller
from classmark.synthesis.wording import describe_unused
from classmark.text.clean import clean

_SPAN_OF = {
    Kind.GENERAL: "-02/-05",
    Kind.ETHNIC: "(=1/=9)",
    Kind.PLACE: "(1/9)",
    Kind.FORM: "(01/09)",
    Kind.TIME: '"0/7"',
    Kind.LANGUAGE: "=00/=9",
}
_NEITHER_DIGIT_NOR_POINT = re.compile("[^0-9.]")


class UdcEngine:
    def __init__(self, scheme: Scheme) -> None:
        self._entries = scheme.entries
        self._classes = ClassFinder(scheme)

    def compose(self, base: str, steps: Sequence[str], lang: str = "") -> BuiltNumber:
        """Cite the steps in order. A step may begin with a sign: `+669`, `:7`, `/623`."""
        return self._built(cite(base, listed_steps(steps), self._classes), (base, *steps), lang)

    def explain(self, number: str, lang: str = "") -> BuiltNumber:
        """List the components as they are written. `notation.udc.parse` gives the whole tree."""
        return self._built(udc.parse(number), (number,), lang)

    def may_have_steps(self, number: str) -> bool:
        return ".0" in number or not number.replace(".", "").isdecimal()

    def own_number(self, subject: str, facet: str) -> OwnNumber | None:
        """Give none, since any UDC number takes any common auxiliary."""
        return None

    def next_steps(self, base: str, steps: Sequence[str]) -> list[NextStep]:
        """Offer the special auxiliaries of the numbers so far, and any common auxiliary."""
        numbers = list(cite(base, listed_steps(steps), self._classes).leaves())
        common, special = self._choices
        found = []
        for host, choices in special.items():
            if any(applies(host, number) for number in numbers):
                span = enclosed(host.kind, host.text)
                reason = f"the special auxiliaries of {span}"
                found.append(NextStep(span, Role.SPECIAL_AUXILIARY, tuple(choices), reason))
        for kind in ORDER:
            if kind is not Kind.MAIN and kind in common:
                reason = f"a common auxiliary: {kind}"
                found.append(NextStep(_SPAN_OF[kind], ROLES[kind], tuple(common[kind]), reason))
        return found

    @cached_property
    def _choices(self) -> tuple[dict[Kind, list[str]], dict[Node, list[str]]]:
        """The classes in use: plain numbers by their table, special auxiliaries by their host."""
        plain, special = defaultdict(list), defaultdict(list)
        for listed in sorted(self._entries.keys() - udc.SIGN_TABLES, key=udc.sort_key):
            if self._entries[listed].status is Status.UNUSED or listed.endswith("...)"):
                continue
            first, *others = udc.parse(listed).leaves()
            if others and others[0].kind in SPECIAL:
                special[first].append(listed)
            else:
                plain[first.kind].append(listed)
        return plain, special

    def _built(self, tree: Node, typed: Sequence[str], lang: str) -> BuiltNumber:
        components = Labeller(self._entries, self._classes, lang).components(tree)
        unlisted = [component for component in components if component.unverified]
        label = self._entries[tree.text].heading(lang) if tree.text in self._entries else ""
        warnings = _moved_points(typed, tree)
        for part in unlisted:
            nearest = f"the label is that of {part.listed}" if part.listed else "it has no label"
            warnings.append(f"{part.notation} is not listed, so {nearest}.")
        for part in components:
            entry = self._entries.get(part.listed)
            if entry and entry.status is Status.UNUSED:
                warnings.append(f"{describe_unused(entry)}.")
        return BuiltNumber(tree.text, tuple(components), not unlisted, label, tuple(warnings))


def _moved_points(typed: Sequence[str], tree: Node) -> list[str]:
    """Warn of a misplaced point, which may be a sign of a mistyped digit or another scheme."""
    text = " ".join(typed)
    if text == tree.text:
        return []
    given = _NEITHER_DIGIT_NOR_POINT.sub(" ", clean(text)).split()
    written = set(_NEITHER_DIGIT_NOR_POINT.sub(" ", tree.text).split())
    warnings = []
    for number in given:
        moved = punctuate(number.rstrip("."))
        if number[0] != "." and number not in written and moved != number.rstrip("."):
            warnings.append(
                f"{number} was read as {moved}: a point belongs after every third digit."
            )
    return warnings
