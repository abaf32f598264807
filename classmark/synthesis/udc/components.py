"""The labelled components of a UDC expression, in the order in which they are written."""

from collections.abc import Mapping

from classmark.model import Entry
from classmark.notation.udc.dates import in_words
from classmark.notation.udc.tree import SIGNS, SPECIAL, Kind, Node
from classmark.synthesis.result import Component, Role
from classmark.synthesis.udc.classes import GENERIC_HOSTS, ClassFinder, Found

ROLES = {
    Kind.MAIN: Role.BASE,
    Kind.LANGUAGE: Role.LANGUAGE,
    Kind.FORM: Role.FORM,
    Kind.PLACE: Role.PLACE,
    Kind.ETHNIC: Role.PEOPLE,
    Kind.TIME: Role.TIME,
    Kind.GENERAL: Role.CHARACTERISTIC,
    Kind.NAME: Role.EXTENSION,
    Kind.NON_UDC: Role.EXTENSION,
    **dict.fromkeys(SPECIAL, Role.SPECIAL_AUXILIARY),
}


class Labeller:
    def __init__(self, entries: Mapping[str, Entry], classes: ClassFinder, lang: str) -> None:
        self._entries, self._classes, self._lang = entries, classes, lang

    def components(self, node: Node) -> list[Component]:
        if not node.children:
            return [self._number(node)]
        if node.kind is Kind.COMPOUND:
            return self._compound(node)
        if node.kind is Kind.ENCLOSURE:
            return self._enclosure(node)
        if node.kind is Kind.SUBGROUP:
            inner = self.components(node.children[0])
            return [_sign("[", node.kind), *inner, _sign("]", node.kind)]
        sign = _sign(SIGNS[node.kind], node.kind)
        return [part for child in node.children for part in (sign, *self.components(child))][1:]

    def _enclosure(self, node: Node) -> list[Component]:
        kind = node.first().kind
        if node.text in self._entries:
            return [self._labelled(Found(node.text, (node.text,), True), ROLES[kind], node.text)]
        parts = self.components(node.children[0])
        if node.text.startswith("(0:"):
            reason = "a form that Table 1d lacks is named by a main number"
            parts[0] = Component("(0:...)", Role.FORM, digits="0", reason=reason)
        parts[0] = parts[0]._replace(digits=node.text[0] + parts[0].digits)
        parts[-1] = parts[-1]._replace(digits=parts[-1].digits + node.text[-1])
        return parts

    def _compound(self, node: Node) -> list[Component]:
        """Label the parts. A special auxiliary is of the last number that lists it, or the main."""
        parts: list[Component] = []
        hosts: list[Node] = []
        for child in node.children:
            if child.kind in SPECIAL or (child.kind in (Kind.GENERAL, Kind.NON_UDC) and hosts):
                parts.append(self._special(child, hosts))
                continue
            parts += self.components(child)
            if child.kind not in (Kind.ENCLOSURE, Kind.NAME):
                hosts.append(child.first())
        first, second = node.children[:2]
        if second.kind in SPECIAL and first.text == GENERIC_HOSTS.get(first.kind):
            # The 0 of (0.034) and the 1 of (1-87) only carry the auxiliary.
            whole = parts[1]._replace(role=ROLES[first.kind], digits=first.text + second.text)
            parts[:2] = [whole]
        return parts

    def _special(self, leaf: Node, hosts: list[Node]) -> Component:
        readings = [self._classes.special(host, leaf) for host in reversed(hosts)]
        own = next((found for found in readings if found.classes), None)
        if leaf.kind is Kind.GENERAL and own is None:
            return self._number(leaf)
        role = Role.EXTENSION if leaf.kind is Kind.NON_UDC else Role.SPECIAL_AUXILIARY
        unlisted = readings[-1] if readings else Found(leaf.text)
        return self._labelled(own or unlisted, role, leaf.text)

    def _number(self, leaf: Node) -> Component:
        role = ROLES[leaf.kind]
        if leaf.kind is Kind.NAME:
            return Component(leaf.text, role, leaf.text, leaf.text, reason="a name (Table 1h)")
        found = self._classes.number(leaf)
        years = in_words(leaf) if leaf.kind is Kind.TIME else ""
        if years and found.notation not in self._entries:
            reason = "a date (Table 1g)"
            return Component(found.notation, role, years, leaf.text, reason=reason, inferred=True)
        return self._labelled(found, role, leaf.text)

    def _labelled(self, found: Found, role: Role, digits: str) -> Component:
        if not found.classes:
            return Component(found.notation, role, digits=digits, unverified=True)
        entries, rule = [self._entries[listed] for listed in found.classes], found.rule
        return Component(
            found.notation,
            role,
            (": " if rule else " / ").join(entry.heading(self._lang) for entry in entries),
            digits,
            listed=found.classes[0] if rule or len(entries) == 1 else "",
            rule=rule,
            reason=f"{rule.base} is subdivided as {rule.span}: {found.classes[1]}" if rule else "",
            source=rule.source if rule else entries[0].source,
            inferred=bool(rule and rule.inferred),
            unverified=not found.exact,
        )


def _sign(sign: str, kind: Kind) -> Component:
    return Component(sign, Role.SIGN, kind.value, sign)
