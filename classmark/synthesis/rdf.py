"""A built number as a SKOS concept, with all that the synthesis shapes need to check it."""

from collections.abc import Iterator

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from classmark.model import NO_SOURCE, AddRule, Scheme, Source
from classmark.notation import dewey
from classmark.rdf import iris
from classmark.rdf.details import Statements, add_rule_statements, describe, provenance
from classmark.rdf.vocab import CM, MADS, RDF, SKOS, TRUE, text
from classmark.synthesis.result import BuiltNumber, Component, Role

_CLASSES = {"dewey": CM.BuiltDeweyNumber, "udc": CM.BuiltUdcNumber}


def built_number_triples(
    number: BuiltNumber, scheme: Scheme, base: str, source: Source = NO_SOURCE
) -> Iterator[Triple]:
    """Describe the concept, its list of classes, and a node for each component and each rule.

    `source` is where a book works the number out.
    """
    return _NumberWriter(number, scheme, base).triples(source)


class _NumberWriter:
    def __init__(self, number: BuiltNumber, scheme: Scheme, base: str) -> None:
        self.number, self.scheme, self.base = number, scheme, base
        self.page = iris.concept_iri(base, scheme.info.id, number.notation)

    def triples(self, source: Source) -> Iterator[Triple]:
        classes = [self._class_of(c) for c in self.number.components if _is_class(c)]
        label = f"{self.scheme.info.id}/{self.number.notation}".encode().hex()
        cells = [BlankNode(f"n{label}x{position}") for position in range(len(classes))]
        about = [*self._about(source), (MADS.componentList, cells[0] if cells else RDF.nil)]
        yield from describe(self._concept(self.number.notation), about)
        for after, (cell, concept) in enumerate(zip(cells, classes, strict=True), 1):
            yield Triple(cell, RDF.type, RDF.List)
            yield Triple(cell, RDF.first, concept)
            yield Triple(cell, RDF.rest, cells[after] if after < len(cells) else RDF.nil)
        so_far = ""
        for position, component in enumerate(self.number.components, 1):
            rule = self._rule(component, so_far)
            so_far += component.facet + component.digits
            about = list(self._about_component(component, position, so_far))
            iri = f"{self.page}#rule-{position}"
            rules = [(CM.rule, iri, add_rule_statements(rule))] if rule else []
            yield from describe(self._step(position), about, rules)

    def _concept(self, notation: str) -> NamedNode:
        return NamedNode(iris.number_iri(self.base, self.scheme, notation))

    def _class_of(self, component: Component) -> NamedNode:
        """Give its concept. For a short base such as 55, that is the class with its rule."""
        is_listed = component.listed and not component.unverified
        return self._concept(component.listed if is_listed else component.notation)

    def _step(self, position: int) -> NamedNode:
        return NamedNode(f"{self.page}#step-{position}")

    def _about(self, source: Source) -> Statements:
        info, number = self.scheme.info, self.number
        for rdf_class in (SKOS.Concept, CM.BuiltNumber, _CLASSES[info.system]):
            yield RDF.type, rdf_class
        yield SKOS.inScheme, NamedNode(info.iri or iris.scheme_iri(self.base, info.id))
        yield SKOS.notation, Literal(number.notation)
        if listed := self.scheme.entries.get(number.notation):
            for lang, name in listed.headings.items():
                yield SKOS.prefLabel, text(name, lang)
        else:
            yield SKOS.prefLabel, text(self._joined_headings(), info.lang)
            yield from provenance(source)
        for position in range(1, len(number.components) + 1):
            yield CM.component, self._step(position)

    def _joined_headings(self) -> str:
        entries, lang = self.scheme.entries, self.scheme.info.lang
        return " — ".join(
            (part.listed and entries[part.listed].heading(lang)) or part.notation
            for part in self.number.components
            if part.role is not Role.SIGN
        )

    def _about_component(self, component: Component, position: int, so_far: str) -> Statements:
        yield RDF.type, CM.Component
        yield CM.position, Literal(position)
        yield CM.role, Literal(component.role.value)
        yield CM.componentNotation, Literal(component.notation)
        if _is_class(component):
            yield CM.concept, self._class_of(component)
        if component.listed:
            yield CM.listedClass, self._concept(component.listed)
        yield CM.facetDigits, Literal(component.facet)
        yield CM.digits, Literal(component.digits)
        yield CM.digitsSoFar, Literal(so_far)
        if position > 1:
            yield CM.follows, self._step(position - 1)
        if component.unverified:
            yield CM.unverified, TRUE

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
