"""Triples grouped by subject, in the order in which they were written."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from pyoxigraph import Literal, NamedNode, Quad, Triple

from classmark.model import Text
from classmark.rdf.vocab import RDF, SKOS, Term


class Resource(dict[NamedNode, list[Term]]):
    """One subject's values by property."""

    iri = ""

    def add(self, predicate: NamedNode, value: Term) -> None:
        values = self.setdefault(predicate, [])
        if value not in values:
            values.append(value)

    def all(self, predicate: NamedNode) -> list[str]:
        return [term.value for term in self.get(predicate, ())]

    def value(self, predicate: NamedNode) -> str:
        terms = self.get(predicate)
        return terms[0].value if terms else ""

    def flag(self, predicate: NamedNode) -> bool:
        return self.value(predicate) in ("true", "1")

    def texts(self, predicate: NamedNode) -> list[Text]:
        literals = (term for term in self.get(predicate, ()) if isinstance(term, Literal))
        return [Text(literal.value, literal.language or "") for literal in literals]

    def by_language(self, predicate: NamedNode) -> dict[str, str]:
        return {lang: value for value, lang in self.texts(predicate)}


class Nodes(dict[str, Resource]):
    """Subjects by IRI or blank node id."""

    def __init__(self, triples: Iterable[Triple | Quad]) -> None:
        super().__init__()
        for subject, statements in groupby(triples, attrgetter("subject")):
            if isinstance(subject, Triple):
                continue
            node = self.get(subject.value, Resource())
            for triple in statements:
                value = triple.object
                if not isinstance(value, Triple):
                    node.setdefault(triple.predicate, []).append(value)
            if node:
                node.iri = subject.value
                self[node.iri] = node

    def of_type(self, rdf_class: NamedNode) -> Iterator[Resource]:
        return (node for node in self.values() if rdf_class in node.get(RDF.type, ()))

    def linked(self, node: Resource, predicate: NamedNode) -> list[Resource]:
        return [self[term.value] for term in node.get(predicate, ()) if term.value in self]

    def notation(self, iri: str) -> str:
        return self[iri].value(SKOS.notation) if iri in self else ""

    def cells(self, head: str) -> list[Resource]:
        """List the cells of an RDF list, each once even if the list runs in a circle."""
        found: dict[str, Resource] = {}
        while head in self and head not in found:
            found[head] = self[head]
            head = self[head].value(RDF.rest)
        return list(found.values())

    def members(self, head: str) -> list[str]:
        return [cell.value(RDF.first) for cell in self.cells(head)]
