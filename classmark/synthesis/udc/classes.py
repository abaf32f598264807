"""Finding the listed class behind each number of a UDC expression."""

import re
from functools import cached_property, lru_cache
from typing import NamedTuple

from classmark.errors import NotationError
from classmark.hierarchy import Outline, ancestors
from classmark.model import AddRule, Scheme
from classmark.notation import plain, udc
from classmark.notation.udc.digits import punctuate
from classmark.notation.udc.tree import Kind, Node, enclosed

#: Where a table lists the special auxiliaries that go with any of its numbers.
GENERIC_HOSTS = {Kind.LANGUAGE: "=...", Kind.FORM: "0", Kind.PLACE: "1"}
#: (=1) is peoples by place, and no parallel of =1, the Indo-European languages.
_NO_LANGUAGE = "=1"
_NOT_DIGIT = re.compile("[^0-9]")


class Found(NamedTuple):
    """What a number means.

    notation: the number as a class would be listed: `82-31` for the `-31` of `821.111-31`.
    classes: the listed classes whose headings make its label. With `exact` unset, they are only
        the nearest above it.
    rule: the add rule by which it is subdivided as another class.
    """

    notation: str
    classes: tuple[str, ...] = ()
    exact: bool = False
    rule: AddRule | None = None


class ClassFinder:
    def __init__(self, scheme: Scheme) -> None:
        self._entries = scheme.entries
        self._outline = Outline("udc", scheme.entries)
        self._find = lru_cache(maxsize=2**14)(self._look_up)

    def number(self, leaf: Node) -> Found:
        """Find a main number or common auxiliary."""
        found = self._find(leaf.kind, "", leaf.text, leaf.low, leaf.high)
        if leaf.kind is Kind.ETHNIC and not found.exact and leaf.low != _NO_LANGUAGE:
            language = self._find(Kind.LANGUAGE, "", leaf.text, leaf.low, leaf.high)
            if language.exact or not found.classes:
                return language._replace(notation=found.notation)
        return found

    def special(self, host: Node, leaf: Node) -> Found:
        """Find a special auxiliary, as the nearest class above its number lists it."""
        hosts = [stem for stem in plain.stems(host.low) if stem[-1].isdigit()]
        if generic := GENERIC_HOSTS.get(host.kind):
            hosts.append(generic)
        nearest = Found("")
        for stem in hosts:
            if enclosed(host.kind, stem + leaf.text[0]) in self._special_starts:
                found = self._find(host.kind, stem, leaf.text, leaf.low, leaf.high)
                if found.exact:
                    return found
                nearest = nearest if nearest.classes else found
                if enclosed(host.kind, stem + leaf.text[:3]) in self._special_starts:
                    break  # 621.1.016 shows that the .01 of 621.1 is not that of 621
        return nearest._replace(notation=enclosed(host.kind, host.text + leaf.text))

    def _look_up(self, kind: Kind, prefix: str, text: str, low: str, high: str) -> Found:
        notation = enclosed(kind, prefix + text)
        if notation in self._entries:
            return Found(notation, (notation,), exact=True)
        if high:
            ends = [self._find(kind, prefix, end, end, "") for end in (low, high)]
            if all(end.exact and not end.rule for end in ends):
                return Found(notation, (*ends[0].classes, *ends[1].classes), exact=True)
        nearest = self._nearest(notation, enclosed(kind, prefix) if prefix else "")
        parallel = None if high or not nearest else self._parallel(nearest, notation)
        return parallel or Found(notation, (nearest,) if nearest else ())

    def _nearest(self, notation: str, host: str) -> str:
        """Give the nearest listed class above a number. That of a special auxiliary is one too."""
        nearest = self._outline.nearest(notation)
        if host and nearest and not nearest.rstrip(')"').startswith(host.rstrip(')"')):
            return ""
        return "" if nearest == host else nearest

    def _parallel(self, nearest: str, notation: str) -> Found | None:
        """Read a number by a rule: `811.111` is 811 subdivided as =111."""
        for base in (nearest, *ancestors(self._entries[nearest], self._entries)):
            for rule in self._entries[base].add_rules:
                model = _model(rule, notation)
                if model and model in self._entries and udc.contains(rule.span, model):
                    return Found(notation, (base, model), exact=True, rule=rule)
        return None

    @cached_property
    def _special_starts(self) -> set[str]:
        """Each number that lists special auxiliaries, with how they start: `82-`, `621.1.01`."""
        sign = re.compile(r"(?<=[0-9.])(?:[-'*]|\.(?=0))")
        return {
            listed[: match.end() + more] + (listed[-1] if listed[0] in '("' else "")
            for listed in self._entries
            for match in sign.finditer(listed)
            for more in ((0, 2) if match[0] == "." else (0,))
        }


def _model(rule: AddRule, notation: str) -> str:
    """Give the class of the rule's span whose digits a number has after its base's."""
    added = _NOT_DIGIT.sub("", notation).removeprefix(_NOT_DIGIT.sub("", rule.base))
    try:
        leaves = list(udc.parse(rule.span).leaves())
    except NotationError:
        return ""
    *before, last = leaves
    if not added or (last.high and leaves[0].kind is not Kind.LANGUAGE):
        return ""
    sign = "" if last.low[0].isdigit() else last.low[0]
    own = "" if last.high else last.low.removeprefix(sign)
    number = "".join(leaf.text for leaf in before) + sign + punctuate(own + added)
    return enclosed(leaves[0].kind, number)
