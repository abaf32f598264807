"""Putting a base and its steps together in the citation order of Tables 1a-1d."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from classmark.errors import NotationError
from classmark.notation import udc
from classmark.notation.udc.grammar import check_length, joined
from classmark.notation.udc.tree import ENCLOSING, SIGNS, SPECIAL, Kind, Node, enclosed
from classmark.synthesis.result import RefusalError
from classmark.synthesis.udc.classes import GENERIC_HOSTS, ClassFinder

#: Table 1a has place, form, time; Table 1c puts language last. They do not place the others.
ORDER = (Kind.MAIN, Kind.GENERAL, Kind.ETHNIC, Kind.PLACE, Kind.FORM, Kind.TIME, Kind.LANGUAGE)
#: Table 1d: a form that shapes the subject comes before one that is only the carrier's.
INNER_FORMS, OUTER_FORMS = ("(09", "(0:"), ("(086", "(0.0")
#: The order of a translation and its target language is the cataloguer's choice.
TRANSLATION = "=03"

_LINK = re.compile(r"\s*(::|[:+/])?(.*)", re.DOTALL)
_KIND_OF_SIGN = {sign: kind for kind, sign in SIGNS.items()}
_ATTACHED = SPECIAL | {Kind.NAME, Kind.NON_UDC}
_STAND_IN = "9"


@dataclass
class _Facet:
    """A main number or common auxiliary, with whatever has been attached to it."""

    number: Node
    text: str

    def attach(self, more: str) -> None:
        inside = self.number.kind in ENCLOSING and self.text[-1] in ')"'
        text, closing = (self.text[:-1], self.text[-1]) if inside else (self.text, "")
        space = " " if text[-1].isalpha() and more[0].isalpha() else ""
        self.text = text + space + more + closing


def cite(base: str, steps: Sequence[str], classes: ClassFinder) -> Node:
    """Give the number that a base and its steps make. The base stays first, even an auxiliary."""
    check_length(base + "".join(steps))
    citation = _Citation(udc.parse(base), classes)
    waiting = ""
    for step in steps:
        sign, operand = _split(waiting + step)
        waiting = "" if operand else sign
        if operand:
            citation.add(sign, operand)
        elif not sign:
            raise NotationError("a step is empty")
    if waiting:
        raise NotationError(f"the sign {waiting} needs a number after it")
    return citation.tree()


def _split(step: str) -> tuple[str, str]:
    match = _LINK.fullmatch(step)
    return (match[1] or "", match[2].strip()) if match else ("", step)


class _Citation:
    def __init__(self, base: Node, classes: ClassFinder) -> None:
        self._classes = classes
        self._restart(base)

    def _restart(self, tree: Node) -> None:
        self._linked = tree if tree.kind in SIGNS else None
        self._facets = _facets(tree)

    def tree(self) -> Node:
        first, *others = self._facets
        if self._linked and first.text == f"[{self._linked.text}]" and not others:
            return self._linked
        translated = any(facet.text.startswith(TRANSLATION) for facet in self._facets)
        others.sort(key=lambda facet: _rank(facet, translated))
        return udc.parse("".join(facet.text for facet in (first, *others)))

    def add(self, sign: str, step: str) -> None:
        if sign == "/":
            self._restart(udc.parse(f"{self.tree().text}/{step}"))
        elif sign:
            self._link(_KIND_OF_SIGN[sign], udc.parse(step))
        elif parts := _bare_attachment(step):
            self._host_for(parts[0]).attach("".join(part.text for part in parts))
        else:
            self._add_number(udc.parse(step))

    def _link(self, kind: Kind, operand: Node) -> None:
        """Join auxiliaries of one table within their marks, and anything else to the whole."""
        last = self._facets[-1]
        is_akin = operand.kind is Kind.ENCLOSURE and operand.first().kind is last.number.kind
        if is_akin and last.text[-1] == operand.text[-1]:
            last.text = f"{last.text[:-1]}{SIGNS[kind]}{operand.text[1:]}"
            return
        members = [_grouped(member, kind) for member in (self.tree(), operand)]
        self._restart(udc.parse(joined(kind, members).text))

    def _add_number(self, step: Node) -> None:
        if self._attach_special(step):
            return
        if step.first().text == "=...":
            raise RefusalError(f"{step.text} is a special auxiliary of language: give a language")
        kinds = [facet.number.kind for facet in self._facets]
        if step.first().kind is Kind.MAIN and (Kind.MAIN in kinds or kinds[0] not in ENCLOSING):
            self._link(Kind.RELATION, step)
            return
        for facet in _facets(step):
            if facet.text in (known.text for known in self._facets):
                raise RefusalError(f"{facet.text} is in the number already")
            self._facets.append(facet)

    def _attach_special(self, step: Node) -> bool:
        """Attach a listed special auxiliary (`82-31`, `=...'01`) to a number that takes it."""
        host, *specials = step.leaves()
        whole = step.children[0] if step.kind is Kind.ENCLOSURE else step
        if whole.kind is not Kind.COMPOUND or not all(self._is_special(host, s) for s in specials):
            return False
        for facet in reversed(self._facets):
            if applies(host, facet.number):
                facet.attach("".join(leaf.text for leaf in specials))
                return True
        return False

    def _is_special(self, host: Node, leaf: Node) -> bool:
        """Say whether it is a special auxiliary. The -02 of 616-02 is, as 616 lists it."""
        if leaf.kind is Kind.GENERAL:
            return bool(self._classes.special(host, leaf).classes)
        return leaf.kind in SPECIAL

    def _host_for(self, part: Node) -> _Facet:
        """Choose the step just before, unless it is an auxiliary that lists no such part."""
        last = self._facets[-1]
        if part.kind not in SPECIAL or self._classes.special(last.number, part).classes:
            return last
        return next((facet for facet in self._facets if facet.number.kind is Kind.MAIN), last)


def applies(host: Node, number: Node) -> bool:
    """Tell whether the special auxiliaries listed under `host` may go with `number`."""
    if host.kind is not number.kind:
        return False
    if host.text == GENERIC_HOSTS.get(host.kind):
        return number.text != host.text
    return udc.contains(enclosed(host.kind, host.text), enclosed(number.kind, number.text))


def _bare_attachment(step: str) -> tuple[Node, ...] | None:
    """Read a step that cannot stand alone (`-31`, `.09`, a name) as it would be after a number."""
    if step[0].isdigit() or step[0] in '([="“':
        return None
    try:
        tree = udc.parse(f"{_STAND_IN}{step}")
    except NotationError:
        udc.parse(step)
        return None
    parts = tree.children[1:]
    attached = tree.kind is Kind.COMPOUND and all(part.kind in _ATTACHED for part in parts)
    return parts if attached and tree.first().text == _STAND_IN else None


def _facets(tree: Node) -> list[_Facet]:
    if tree.kind in SIGNS:
        return [_Facet(tree.first()._replace(kind=Kind.MAIN), f"[{tree.text}]")]
    facets: list[_Facet] = []
    for part in tree.children if tree.kind is Kind.COMPOUND else (tree,):
        if part.kind in _ATTACHED or (part.kind is Kind.SUBGROUP and facets):
            facets[-1].text += part.text
        else:
            facets.append(_Facet(part.first(), part.text))
    return facets


def _grouped(member: Node, kind: Kind) -> Node:
    """Put it in square brackets if the new sign would bind only a part of it (Table 1b)."""
    looser = list(SIGNS)[: list(SIGNS).index(kind)]
    return udc.parse(f"[{member.text}]") if member.kind in looser else member


def _rank(facet: _Facet, translated: bool) -> tuple[int, bool, bool, str]:
    kind, text = facet.number.kind, facet.text
    filed = udc.sort_key(text) if kind is Kind.LANGUAGE and not translated else ""
    return ORDER.index(kind), not text.startswith(INNER_FORMS), text.startswith(OUTER_FORMS), filed
