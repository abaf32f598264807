"""A built number as a SKOS concept, with all that the synthesis shapes need to check it."""

from collections.abc import Iterator

from pyoxigraph import Triple

from classmark.model import NO_SOURCE, AddRule, Scheme, Source
from classmark.notation import dewey
from classmark.rdf import iris
from classmark.rdf.details import add_rule_statements, descriptions, provenance
from classmark.rdf.turtle import Description, as_list, as_triples, quoted, reference, tagged
from classmark.synthesis.result import BuiltNumber, Component, Role

_CLASSES = {"dewey": "cm:BuiltDeweyNumber", "udc": "cm:BuiltUdcNumber"}


def built_number_triples(number: BuiltNumber, scheme: Scheme, base: str) -> Iterator[Triple]:
    return as_triples(describe_built_number(number, scheme, base))


def describe_built_number(
    number: BuiltNumber, scheme: Scheme, base: str, source: Source = NO_SOURCE
) -> Iterator[Description]:
    """Describe the concept, its list of classes, and a node for each component and each rule.

    `source` is where a book works the number out.
    """
    return _NumberWriter(number, scheme, base).describe(source)


class _NumberWriter:
    def __init__(self, number: BuiltNumber, scheme: Scheme, base: str) -> None:
        self.number, self.scheme, self.base = number, scheme, base
        self.page = iris.concept_iri(base, scheme.info.id, number.notation)

    def describe(self, source: Source) -> Iterator[Description]:
        classes = [self._class_of(c) for c in self.number.components if _is_class(c)]
        label = f"{self.scheme.info.id}/{self.number.notation}".encode().hex()
        head, cells = as_list(f"n{label}", classes)
        about = [*self._about(source), f"madsrdf:componentList {head}"]
        yield self._concept(self.number.notation), about
        yield from cells
        so_far = ""
        for position, component in enumerate(self.number.components, 1):
            rule = self._rule(component, so_far)
            so_far += component.facet + component.digits
            about = list(self._about_component(component, position, so_far))
            node = reference(f"{self.page}#rule-{position}")
            rules = [("cm:rule", node, add_rule_statements(rule))] if rule else []
            yield from descriptions(self._step(position), about, rules)

    def _concept(self, notation: str) -> str:
        return reference(iris.number_iri(self.base, self.scheme, notation))

    def _class_of(self, component: Component) -> str:
        """Give its concept. For a short base such as 55, that is the class with its rule."""
        is_listed = component.listed and not component.unverified
        return self._concept(component.listed if is_listed else component.notation)

    def _step(self, position: int) -> str:
        return reference(f"{self.page}#step-{position}")

    def _about(self, source: Source) -> Iterator[str]:
        info, number = self.scheme.info, self.number
        yield from ("a skos:Concept", "a cm:BuiltNumber", f"a {_CLASSES[info.system]}")
        yield f"skos:inScheme {reference(info.iri or iris.scheme_iri(self.base, info.id))}"
        yield f"skos:notation {quoted(number.notation)}"
        if listed := self.scheme.entries.get(number.notation):
            for lang, name in listed.headings.items():
                yield f"skos:prefLabel {tagged(name, lang)}"
        else:
            yield f"skos:prefLabel {tagged(self._joined_headings(), info.lang)}"
            yield from provenance(source)
        for position in range(1, len(number.components) + 1):
            yield f"cm:component {self._step(position)}"

    def _joined_headings(self) -> str:
        entries, lang = self.scheme.entries, self.scheme.info.lang
        return " — ".join(
            (part.listed and entries[part.listed].heading(lang)) or part.notation
            for part in self.number.components
            if part.role is not Role.SIGN
        )

    def _about_component(self, component: Component, position: int, so_far: str) -> Iterator[str]:
        yield "a cm:Component"
        yield f"cm:position {position}"
        yield f"cm:role {quoted(component.role.value)}"
        yield f"cm:componentNotation {quoted(component.notation)}"
        if _is_class(component):
            yield f"cm:concept {self._class_of(component)}"
        if component.listed:
            yield f"cm:listedClass {self._concept(component.listed)}"
        yield f"cm:facetDigits {quoted(component.facet)}"
        yield f"cm:digits {quoted(component.digits)}"
        yield f"cm:digitsSoFar {quoted(so_far)}"
        if position > 1:
            yield f"cm:follows {self._step(position - 1)}"
        if component.unverified:
            yield "cm:unverified true"

    def _rule(self, component: Component, so_far: str) -> AddRule | None:
        """Give a Dewey step's rule. One that needs none gets one, to be checked alike."""
        if self.scheme.info.system != "dewey" or component.role in (Role.BASE, Role.UNEXPLAINED):
            return None
        if component.rule:
            return component.rule
        base = so_far if len(so_far) < 3 else dewey.from_digits(so_far)
        grounds = component.inferred, component.source
        if component.role is Role.STANDARD_SUBDIVISION:
            return AddRule(base, "T1--", "", component.facet, "", *grounds)
        return AddRule(base, base, so_far, "", "", *grounds)


def _is_class(component: Component) -> bool:
    """Tell whether it is a class. A frame such as (0:...) only holds one, unless it is listed."""
    if "..." in component.notation and not component.listed:
        return False
    return component.role not in (Role.SIGN, Role.EXTENSION, Role.UNEXPLAINED)
