"""A scheme's RDF back as the model: the inverse of `classmark.rdf.concepts`."""

from collections.abc import Mapping

from pyoxigraph import BlankNode, Literal, NamedNode

from classmark.model import (
    CODE_LISTS,
    RESOURCE,
    AddRule,
    Correspondence,
    CorrespondenceKind,
    Entry,
    Instruction,
    InstructionKind,
    Link,
    Note,
    NoteKind,
    Part,
    Reference,
    ReferenceKind,
    Relation,
    Repair,
    Scheme,
    SchemeInfo,
    Source,
    Statement,
    Status,
    Zeros,
)
from classmark.rdf.details import NOTE_PROPERTIES
from classmark.rdf.nodes import Nodes, Resource
from classmark.rdf.vocab import CM, DCT, MADS, OWL, RDF, RDFS, SKOS, XSD, Term

_CODE_PROPERTIES = {name: CM[name] for name in CODE_LISTS}
_LINK_PROPERTIES = {relation: SKOS[relation] for relation in Relation}

_DETAILS = {
    *(SKOS[name] for name in NOTE_PROPERTIES.values()),
    SKOS.scopeNote,
    *(CM.topic, CM.note, CM.reference, CM.addRule, CM.instruction, CM.repair, CM.borrowedLabel),
}
#: The properties that the writer makes from the model's fields. Any other is a `Statement`.
_SCHEME_PROPERTIES = _DETAILS | {
    *(SKOS.prefLabel, SKOS.hasTopConcept, DCT.title, DCT.identifier, DCT.language, DCT.rights),
    *(DCT.rightsHolder, CM.notationSystem, CM.open, CM.hasTable, CM.correspondence),
}
_CONCEPT_PROPERTIES = _DETAILS | {
    *(SKOS.notation, SKOS.prefLabel, SKOS.altLabel, SKOS.broader, SKOS.narrower, SKOS.related),
    *(OWL.deprecated, DCT.isReplacedBy, MADS.componentList),
    *(CM.assignedName, CM.optional, CM.sortKey, CM.sourceFile, CM.sourceLine, CM.zeros),
    *_CODE_PROPERTIES.values(),
    *_LINK_PROPERTIES.values(),
}


def read_scheme(nodes: Nodes) -> Scheme:
    """Read the one scheme that these nodes describe. Raises ValueError where they do not."""
    schemes = list(nodes.of_type(SKOS.ConceptScheme))
    schemes = [node for node in schemes if CM.notationSystem in node] or schemes
    if len(schemes) != 1:
        raise ValueError(f"it describes {len(schemes)} concept schemes, not one")
    concepts = list(nodes.of_type(SKOS.Concept))
    notations = {node.iri: node.value(SKOS.notation) for node in concepts}
    scheme = read_described(schemes[0], nodes, notations)
    own = scheme.general.statements
    for iri in dict.fromkeys(each.value for each in own if each.datatype == RESOURCE):
        if iri in nodes and iri not in notations and iri != scheme.info.iri:  # such as its source
            own += (
                statement(p, value, iri) for p, values in nodes[iri].items() for value in values
            )
    return scheme


def read_described(node: Resource, nodes: Nodes, notations: Mapping[str, str]) -> Scheme:
    """Read the scheme `node` with the concepts in `notations`, which are by IRI."""
    scheme = NamedNode(node.iri)
    entries = (_read_entry(nodes[iri], scheme, nodes, notations) for iri in notations)
    general = Entry("", statements=_other_statements(node, _SCHEME_PROPERTIES, SKOS.ConceptScheme))
    rights = (each for each in node.get(DCT.rights, ()) if isinstance(each, NamedNode))
    general.statements += (statement(DCT.rights, each) for each in rights)
    _read_details(general, node, nodes, notations)
    return Scheme(
        _read_info(node, nodes),
        {entry.notation: entry for entry in entries},
        general,
        [_read_correspondence(row) for row in nodes.linked(node, CM.correspondence)],
    )


def statement(predicate: NamedNode, value: Term, subject: str = "") -> Statement:
    if not isinstance(value, Literal):
        name = str(value) if isinstance(value, BlankNode) else value.value
        return Statement(predicate.value, name, RESOURCE, "", subject)
    datatype = "" if value.language or value.datatype == XSD.string else value.datatype.value
    return Statement(predicate.value, value.value, datatype, value.language or "", subject)


def _other_statements(
    node: Resource, known: set[NamedNode], *implied: NamedNode
) -> list[Statement]:
    """List what the model has no field for, less the class and scheme that are `implied`."""
    return [
        statement(predicate, value)
        for predicate, values in node.items()
        if predicate not in known
        for value in values
        if value not in implied or predicate not in (RDF.type, SKOS.inScheme, SKOS.topConceptOf)
    ]


def _read_entry(
    node: Resource, scheme: NamedNode, nodes: Nodes, notations: Mapping[str, str]
) -> Entry:
    def numbers(predicate: NamedNode) -> list[str]:
        return [notations[iri] for iri in node.all(predicate) if iri in notations]

    assigned = node.texts(CM.assignedName)
    entry = Entry(
        notations[node.iri],
        headings=node.by_language(SKOS.prefLabel),
        status=_status(node),
        source=_source(node),
        alt_labels=[label for label in node.texts(SKOS.altLabel) if label not in assigned],
        assigned_names=assigned,
        broader=numbers(SKOS.broader),
        replaced_by=numbers(DCT.isReplacedBy),
        codes={name: node.value(p) for name, p in _CODE_PROPERTIES.items() if p in node},
        links=[
            Link(relation, iri)
            for relation, predicate in _LINK_PROPERTIES.items()
            if predicate in node
            for iri in node.all(predicate)
        ],
        iri=node.iri,
        zeros=Zeros(node.value(CM.zeros)),
        statements=_other_statements(node, _CONCEPT_PROPERTIES, SKOS.Concept, scheme),
    )
    if MADS.componentList in node:
        entry.parts = tuple(
            Part(notations[iri]) if iri in notations else Part(nodes.notation(iri), iri)
            for iri in nodes.members(node.value(MADS.componentList))
        )
    _read_details(entry, node, nodes, notations)
    return entry


def _read_details(entry: Entry, node: Resource, nodes: Nodes, notations: Mapping[str, str]) -> None:
    entry.topics = node.texts(CM.topic)
    for part in nodes.linked(node, CM.note):
        kind = NoteKind(part.value(CM.kind))
        entry.notes += (Note(kind, *value, _source(part)) for value in part.texts(RDF.value))
    entry.references = [
        Reference(
            ReferenceKind(part.value(CM.kind)),
            part.value(CM.targetNotation),
            _source(part),
            notations.get(part.value(CM.target), ""),
        )
        for part in nodes.linked(node, CM.reference)
    ]
    entry.add_rules = [_read_rule(part) for part in nodes.linked(node, CM.addRule)]
    entry.instructions = [_read_instruction(part) for part in nodes.linked(node, CM.instruction)]
    entry.repairs = [_read_repair(part) for part in nodes.linked(node, CM.repair)]
    for part in nodes.linked(node, CM.borrowedLabel):
        for label in part.texts(RDF.value):
            entry.borrowed[label.lang] = part.value(DCT.source)


def _read_info(node: Resource, nodes: Nodes) -> SchemeInfo:
    return SchemeInfo(
        node.value(DCT.identifier),
        node.value(CM.notationSystem) or "plain",
        node.value(DCT.language),
        node.by_language(SKOS.prefLabel),
        next((rights for rights, _ in node.texts(DCT.rights)), ""),
        node.all(DCT.rightsHolder),
        node.flag(CM.open),
        {
            table.value(DCT.identifier): table.by_language(RDFS.label)
            for table in nodes.linked(node, CM.hasTable)
        },
        node.iri,
    )


def _read_rule(node: Resource) -> AddRule:
    return AddRule(
        node.value(CM.base),
        node.value(CM.sourceSpan),
        node.value(CM.dropDigits),
        node.value(CM.facetIndicator),
        node.value(CM.afterSpan),
        node.flag(CM.inferred),
        _source(node),
    )


def _read_instruction(node: Resource) -> Instruction:
    kind, notations = InstructionKind(node.value(CM.kind)), node.value(CM.notations).split()
    return Instruction(kind, tuple(notations), node.flag(CM.inferred), _source(node))


def _read_repair(node: Resource) -> Repair:
    values = node.value(CM.printed), node.value(CM.corrected), node.value(RDFS.comment)
    return Repair(*values, node.value(CM.kind) == "erratum", _source(node))


def _read_correspondence(node: Resource) -> Correspondence:
    return Correspondence(
        CorrespondenceKind(node.value(CM.kind)),
        node.value(CM.editionNotation),
        node.value(CM.originalNotation),
        node.flag(CM.subjectsChanged),
        _source(node),
    )


def _status(node: Resource) -> Status:
    if node.flag(OWL.deprecated):
        return Status.UNUSED
    return Status.OPTIONAL if node.flag(CM.optional) else Status.CURRENT


def _source(node: Resource) -> Source:
    return Source(node.value(CM.sourceFile), int(node.value(CM.sourceLine) or 0))
