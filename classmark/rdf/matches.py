"""Mappings as SKOS, each with its grounds in the RDF form that SSSOM gives them."""

from collections.abc import Iterable, Iterator, Mapping

from pyoxigraph import Literal, NamedNode, Triple

from classmark.model import Match, Relation, Scheme
from classmark.rdf.details import describe
from classmark.rdf.iris import slug
from classmark.rdf.nodes import Nodes
from classmark.rdf.vocab import OWL, RDF, RDFS, SEMAPV, SKOS, SSSOM, XSD, Term


def match_triples(
    matches: Iterable[Match], schemes: Mapping[str, Scheme], mapping_set: str
) -> Iterator[Triple]:
    """Each mapping in both directions, and its grounds as a node of the set with that IRI."""
    for match in matches:
        subject = NamedNode(schemes[match.subject_scheme].entries[match.subject].iri)
        object = NamedNode(schemes[match.object_scheme].entries[match.object].iri)
        predicate = SKOS[match.relation]
        yield Triple(subject, predicate, object)
        yield Triple(object, SKOS[match.relation.inverse], subject)
        grounds: list[tuple[NamedNode, Term]] = [
            (RDF.type, OWL.Axiom),
            (OWL.annotatedSource, subject),
            (OWL.annotatedProperty, predicate),
            (OWL.annotatedTarget, object),
            (SSSOM.mapping_justification, SEMAPV[match.justification]),
            (SSSOM.confidence, Literal(f"{match.confidence:.2f}", datatype=XSD.decimal)),
            (RDFS.comment, Literal(match.evidence)),
        ]
        node = NamedNode(f"{mapping_set}#{slug(match.subject)},{slug(match.object)}")
        yield from describe(node, grounds)


def read_matches(nodes: Nodes, concepts: Mapping[str, tuple[str, str]]) -> Iterator[Match]:
    """The mappings among `concepts`, which gives the scheme and notation of each IRI."""
    for node in nodes.of_type(OWL.Axiom):
        subject = concepts.get(node.value(OWL.annotatedSource))
        object = concepts.get(node.value(OWL.annotatedTarget))
        if subject and object:
            yield Match(
                *subject,
                Relation(node.value(OWL.annotatedProperty).removeprefix(SKOS.iri)),
                *object,
                node.value(SSSOM.mapping_justification).removeprefix(SEMAPV.iri),
                float(node.value(SSSOM.confidence)),
                node.value(RDFS.comment),
            )
