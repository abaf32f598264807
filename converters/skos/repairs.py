"""A publisher's links that no build could hold, each restated as something that it implies.

A flaw with no one safe repair, such as a cycle in the hierarchy, is left for the shapes to refuse.
"""

from collections import defaultdict
from collections.abc import Collection

from pyoxigraph import NamedNode

from classmark.hierarchy import reach
from classmark.rdf.nodes import Resource
from classmark.rdf.vocab import DCT, OWL, RDF, SKOS, Term

from .graph import Graph
from .members import MAPPINGS, RELATIONS, find_collections, iris_of

_UP = (SKOS.broader, SKOS.broaderTransitive, SKOS.broadMatch)
_DOWN = (SKOS.narrower, SKOS.narrowerTransitive, SKOS.narrowMatch)
_CONVERSE = {SKOS.broadMatch: SKOS.narrowMatch, SKOS.narrowMatch: SKOS.broadMatch}
_NO_CONCEPTS = (SKOS.ConceptScheme, SKOS.Collection, SKOS.OrderedCollection)
_MATCHES = sorted(MAPPINGS, key=str)
_TOP = (SKOS.topConceptOf, SKOS.hasTopConcept)

#: A statement: its subject's node, its property and its value.
_Said = tuple[Resource, NamedNode, Term]


def repair_links(graph: Graph, concepts: Collection[str], scheme: str, others: list[str]) -> None:
    """Repair the links of the scheme that is read. `others` are all the file's schemes."""
    _concepts_alone(graph, concepts)
    _links_to_itself(graph)
    _links_to_other_things(graph, concepts, {scheme, *others})
    _links_to_nothing(graph, concepts, scheme)
    _rival_relations(graph)
    _matches_of_deprecated(graph, concepts)
    _shared_exact_matches(graph, concepts)
    _related_along_chains(graph)


def _said(graph: Graph, *predicates: NamedNode) -> list[_Said]:
    return [
        (node, predicate, value)
        for node in graph.values()
        for predicate in predicates
        for value in node.get(predicate, ())
    ]


def _restate(graph: Graph, said: _Said, weaker: NamedNode | None, remark: str) -> None:
    node, predicate, value = said
    node[predicate].remove(value)
    if not node[predicate]:
        del node[predicate]
    if weaker:
        node.add(weaker, value)
    graph.remark(node.iri, remark)


def _concepts_alone(graph: Graph, concepts: Collection[str]) -> None:
    """S9 and S37: what is declared a concept is not also a scheme or a collection."""
    remark = "a concept that is also a scheme or a collection stays a concept"
    for said in _said(graph, RDF.type, SKOS.member):
        node, predicate, value = said
        if node.iri in concepts and predicate == SKOS.member:
            _restate(graph, said, DCT.hasPart, remark)
        elif node.iri in concepts and value in _NO_CONCEPTS:
            _restate(graph, said, DCT.type, remark)


def _links_to_itself(graph: Graph) -> None:
    for said in _said(graph, *_UP, *_DOWN):
        node, _, value = said
        if value.value == node.iri:
            _restate(graph, said, None, "a link that puts a concept above itself is left out")


def _links_to_other_things(
    graph: Graph, concepts: Collection[str], schemes: Collection[str]
) -> None:
    """S9 and S37: only concepts are broader, narrower, related or at the top."""
    collections = set(find_collections(graph))
    for said in _said(graph, *RELATIONS, *_TOP):
        node, predicate, value = said
        upper, lower = node.iri, value.value
        if predicate in (SKOS.broader, SKOS.topConceptOf):
            upper, lower = lower, upper
        is_link = isinstance(value, NamedNode)
        if is_link and lower in concepts and upper in (schemes if predicate in _TOP else concepts):
            continue
        is_nested = is_link and predicate in (SKOS.broader, SKOS.narrower)
        if is_nested and upper in schemes and lower in concepts:
            graph[lower].add(SKOS.topConceptOf, NamedNode(upper))
            _restate(graph, said, None, "a concept below a scheme becomes its top concept")
        elif is_nested and upper in collections and lower not in schemes:
            graph[upper].add(SKOS.member, NamedNode(lower))
            _restate(graph, said, None, "what is below a collection becomes its member")
        else:
            _restate(graph, said, DCT.relation, "a link to or from no concept becomes dct:relation")


def _links_to_nothing(graph: Graph, concepts: Collection[str], scheme: str) -> None:
    """A match or replacement under the scheme's own IRI must be one of its concepts."""
    remark = "a link to a concept of this scheme that the file lacks becomes dct:relation"
    for said in (*_said(graph, *_MATCHES), *_said(graph, DCT.isReplacedBy)):
        iri = said[2].value
        is_placed = iri in concepts or SKOS.inScheme in graph.get(iri, ())
        if iri[: iri.rfind("/") + 1] == scheme and not is_placed:
            _restate(graph, said, DCT.relation, remark)


def _rival_relations(graph: Graph) -> None:
    """S46, and its like for the other matches. An exact match is a close one too."""
    pairs: dict[frozenset[str], dict[NamedNode, list[_Said]]] = defaultdict(dict)
    for said in _said(graph, *_MATCHES):
        node, predicate, value = said
        kind = _CONVERSE.get(predicate, predicate) if node.iri > value.value else predicate
        kind = SKOS.closeMatch if kind == SKOS.exactMatch else kind
        pairs[frozenset((node.iri, value.value))].setdefault(kind, []).append(said)
    remark = "matches that contradict each other become skos:mappingRelation"
    for kinds in pairs.values():
        if len(kinds) > 1:
            for said in (each for alike in kinds.values() for each in alike):
                _restate(graph, said, SKOS.mappingRelation, remark)


def _matches_of_deprecated(graph: Graph, concepts: Collection[str]) -> None:
    """A deprecated concept may link to an outside list, and nothing may lead to it."""
    gone = {iri for iri in concepts if {"true", "1"} & {*graph[iri].all(OWL.deprecated)}}
    remark = "a match with a deprecated concept of the file becomes skos:mappingRelation"
    for said in _said(graph, *_MATCHES):
        node, _, value = said
        is_within = value.value in concepts or SKOS.inScheme in graph.get(value.value, ())
        if value.value in gone or (node.iri in gone and is_within):
            _restate(graph, said, SKOS.mappingRelation, remark)


def _shared_exact_matches(graph: Graph, concepts: Collection[str]) -> None:
    """Two classes of one scheme never have the same extent."""
    claims: dict[str, dict[str, list[_Said]]] = defaultdict(dict)
    for said in _said(graph, SKOS.exactMatch):
        node, _, value = said
        for ours, theirs in ((node.iri, value.value), (value.value, node.iri)):
            if ours in concepts:
                claims[theirs].setdefault(ours, []).append(said)
    remark = "an exact match that two concepts share becomes a close match"
    for rivals in claims.values():
        if len(rivals) > 1:
            for said in (each for own in rivals.values() for each in own):
                node, _, value = said
                if value in node.get(SKOS.exactMatch, ()):
                    _restate(graph, said, SKOS.closeMatch, remark)


def _related_along_chains(graph: Graph) -> None:
    """S27. Along `skos:broader` itself, `skos:related` is kept as a reference instead."""
    related = _said(graph, SKOS.related, SKOS.relatedMatch)
    if not related:
        return
    direct, every = _steps_up(graph, 1), _steps_up(graph, len(_UP))
    remark = "a related concept that is also above or below becomes dct:relation"
    for said in related:
        node, predicate, value = said
        pair = node.iri, value.value
        is_reference = predicate == SKOS.related and (len({*pair}) == 1 or _nest(direct, *pair))
        if not is_reference and _nest(every, *pair):
            _restate(graph, said, DCT.relation, remark)


def _steps_up(graph: Graph, kinds: int) -> dict[str, list[str]]:
    steps: dict[str, list[str]] = defaultdict(list)
    for node in graph.values():
        for up, down in zip(_UP[:kinds], _DOWN, strict=False):
            steps[node.iri] += iris_of(node, up)
            for below in iris_of(node, down):
                steps[below].append(node.iri)
    return steps


def _nest(steps: dict[str, list[str]], one: str, other: str) -> bool:
    return any(a in reach(steps.get(b, ()), steps.get) for a, b in ((one, other), (other, one)))
