"""Mappings as SKOS, each with its grounds in the RDF form that SSSOM gives them."""

from collections.abc import Iterable, Iterator, Mapping

from classmark import notation
from classmark.model import Mark, Match, Relation, Scheme
from classmark.rdf.iris import match_iri, number_iri
from classmark.rdf.nodes import Nodes
from classmark.rdf.slots import read_date, slot_statements
from classmark.rdf.turtle import Description, prefixed, quoted, reference, tagged
from classmark.rdf.vocab import CM, OWL, RDFS, SEMAPV, SKOS, SSSOM

_MARKS = {
    Mark.PRINCIPAL: CM.principal,
    Mark.BEFORE_PLACE: CM.beforePlace,
    Mark.UNCHANGED: CM.subdivisionsUnchanged,
    Mark.DERIVED: CM.derived,
}
#: By whether a mapping is denied: its node's class, and the properties of its three terms.
_FORMS = {
    False: (OWL.Axiom, OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget),
    True: (
        OWL.NegativePropertyAssertion,
        OWL.sourceIndividual,
        OWL.assertionProperty,
        OWL.targetIndividual,
    ),
}


def describe_matches(
    matches: Iterable[Match], schemes: Mapping[str, Scheme], base: str
) -> Iterator[Description]:
    """Give each mapping both ways, and its grounds as a node. A denial is only the node."""
    for match in matches:
        subject, object = (reference(number_iri(base, schemes[id], n)) for id, n in match.ends)
        predicate = f"skos:{match.relation}"
        if not match.negated:
            yield subject, [f"{predicate} {object}"]
            yield object, [f"skos:{match.relation.inverse} {subject}"]
        rdf_class, source, relation, target = (prefixed(t.value) for t in _FORMS[match.negated])
        grounds = [
            f"a {rdf_class}",
            f"{source} {subject}",
            f"{relation} {predicate}",
            f"{target} {object}",
            f"sssom:mapping_justification {prefixed(SEMAPV.iri + match.justification)}",
            confidence_statement(match.confidence),
            f"rdfs:comment {quoted(match.evidence)}",
            *slot_statements(match.slots),
        ]
        if match.mark:
            grounds.append(f"{prefixed(_MARKS[match.mark].value)} true")
        yield reference(match_iri(base, match)), list(dict.fromkeys(grounds))


def confidence_statement(confidence: float) -> str:
    return f'sssom:confidence "{confidence:.2f}"^^xsd:double'


def describe_unlisted_number(
    scheme: Scheme, number: str, labels: Mapping[str, str], base: str
) -> Description:
    """Describe a number that no entry does, such as UDC's 94(44).

    Where none of its parts has a heading, the number itself is all that it can be called.
    """
    about = [
        "a cm:UnlistedNumber",
        f"skos:inScheme {reference(scheme.info.iri)}",
        f"skos:notation {quoted(number)}",
        f"cm:sortKey {quoted(notation.system(scheme.info.system).sort_key(number))}",
        *(f"skos:prefLabel {tagged(label, lang)}" for lang, label in labels.items()),
    ]
    if not labels:
        about.append(f"rdfs:label {quoted(number)}")
    return reference(number_iri(base, scheme, number)), about


def read_matches(nodes: Nodes, schemes: Iterable[Scheme]) -> Iterator[Match]:
    """Read the mappings between these schemes' classes and the unlisted numbers of the nodes."""
    ids: dict[str, str] = {}
    numbers: dict[str, tuple[str, str]] = {}
    for scheme in schemes:
        id = ids[scheme.info.iri] = scheme.info.id
        numbers |= {entry.iri: (id, entry.notation) for entry in scheme.entries.values()}
    for node in nodes.of_type(CM.UnlistedNumber):
        numbers[node.iri] = ids.get(node.value(SKOS.inScheme), ""), node.value(SKOS.notation)
    for node in nodes.values():
        negated = OWL.sourceIndividual in node
        subject, predicate, object = map(node.value, _FORMS[negated][1:])
        if subject in numbers and object in numbers:
            yield Match(
                *numbers[subject],
                Relation(predicate.removeprefix(SKOS.iri)),
                *numbers[object],
                node.value(SSSOM.mapping_justification).removeprefix(SEMAPV.iri),
                float(node.value(SSSOM.confidence)),
                node.value(RDFS.comment),
                mark=next((mark for mark, flag in _MARKS.items() if flag in node), Mark.NONE),
                negated=negated,
                slots=read_date(node),
            )
