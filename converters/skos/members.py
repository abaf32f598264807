"""Which resources are concepts, and which scheme they make up. SKOS leaves much of it implied."""

from collections import defaultdict

from pyoxigraph import NamedNode

from classmark.errors import InputError
from classmark.hierarchy import reach
from classmark.model import Relation
from classmark.rdf.nodes import Resource
from classmark.rdf.vocab import CM, MADS, RDF, RDFS, SKOS, SKOSXL

from .graph import Graph

#: Each relation between concepts, and its converse.
RELATIONS = {
    SKOS.broader: SKOS.narrower,
    SKOS.narrower: SKOS.broader,
    SKOS.related: SKOS.related,
}
MAPPINGS = {SKOS[relation] for relation in Relation}
_NAMES = (SKOS.prefLabel, SKOSXL.prefLabel, SKOS.notation)
_MEMBERSHIP = (SKOS.inScheme, SKOS.topConceptOf)


def iris_of(node: Resource, predicate: NamedNode) -> list[str]:
    return [term.value for term in node.get(predicate, ()) if isinstance(term, NamedNode)]


def find_schemes(graph: Graph) -> list[str]:
    found = _instances(graph, SKOS.ConceptScheme)
    for node in graph.values():
        found += (iri for predicate in _MEMBERSHIP for iri in iris_of(node, predicate))
        if SKOS.hasTopConcept in node:
            found.append(node.iri)
    others = {*_instances(graph, SKOS.Concept), *find_collections(graph)}
    return [iri for iri in dict.fromkeys(found) if iri not in others]


def find_collections(graph: Graph) -> list[str]:
    """Those declared so, and whatever has members."""
    found = _instances(graph, SKOS.Collection, SKOS.OrderedCollection)
    return found + [iri for iri, n in graph.items() if SKOS.member in n or SKOS.memberList in n]


def find_concepts(graph: Graph, schemes: list[str]) -> list[str]:
    """Those declared so, and those that the domains and ranges of SKOS make so (S6, S19, S20)."""
    found = _instances(graph, SKOS.Concept)
    others = {*schemes, *find_collections(graph)} - {*found}
    parts = (graph.members(node.value(MADS.componentList)) for node in graph.values())
    outside = {iri for listed in parts for iri in listed}
    outside |= {iri for node in graph.values() for each in MAPPINGS for iri in iris_of(node, each)}
    for node in graph.values():
        linked = [iri for relation in RELATIONS for iri in iris_of(node, relation)]
        is_named = any(name in node for name in _NAMES) and node.iri not in outside
        if linked or SKOS.topConceptOf in node or (is_named and RDF.type not in node):
            found.append(node.iri)
        for iri in (*linked, *iris_of(node, SKOS.hasTopConcept)):
            graph.lines.setdefault(iri, graph.lines[node.iri])
            found.append(iri)
    concepts = [iri for iri in dict.fromkeys(found) if iri not in others and ":" in iri]
    for iri in concepts:
        if not graph.node(iri):
            graph.remark(iri, "a concept that the file names and does not describe is listed bare")
    return concepts


def choose_scheme(graph: Graph, schemes: list[str], concepts: list[str]) -> tuple[str, list[str]]:
    """The scheme's IRI and its concepts. Several schemes side by side go into one new one."""
    members = _members(graph, schemes, concepts)
    listing = ", ".join(f"<{iri}> ({len(members[iri]):,})" for iri in schemes[:20])
    if only := graph.job.options.get("only", "").strip("<>"):
        if not members.get(only):
            cause = f"no concept is in the scheme <{only}>; the file has {listing or 'no scheme'}"
            raise InputError(graph.job.path, cause)
        _keep_only(graph, members[only], concepts)
        return only, [iri for iri in concepts if iri in members[only]]
    placed = set().union(*members.values())
    whole = [iri for iri in schemes if members[iri] == placed]
    whole.sort(key=lambda iri: CM.notationSystem not in graph.node(iri))
    if whole and (placed or len(whole) == 1):
        return whole[0], concepts
    if schemes:
        said = f"the option only=IRI takes one of {listing}; now all are inside a new scheme"
        graph.remark(graph.page, said)
    return graph.page, concepts


def _instances(graph: Graph, *classes: NamedNode) -> list[str]:
    """Subclasses count where the file itself declares them."""
    below = defaultdict(list)
    for node in graph.values():
        for above in iris_of(node, RDFS.subClassOf):
            below[above].append(node.iri)
    kinds = set(reach((each.value for each in classes), below.get))
    return [node.iri for node in graph.values() if not kinds.isdisjoint(node.all(RDF.type))]


def _members(graph: Graph, schemes: list[str], concepts: list[str]) -> dict[str, set[str]]:
    """A concept that names no scheme is in those of the concepts above it."""
    members = {iri: set(iris_of(graph.node(iri), SKOS.hasTopConcept)) for iri in schemes}
    narrower: dict[str, list[str]] = defaultdict(list)
    for iri in concepts:
        narrower[iri] += iris_of(graph[iri], SKOS.narrower)
        for above in iris_of(graph[iri], SKOS.broader):
            narrower[above].append(iri)
        for predicate in _MEMBERSHIP:
            for scheme in iris_of(graph[iri], predicate):
                members.get(scheme, set()).add(iri)
    unplaced = set(concepts).difference(*members.values())
    for own in members.values():
        own.update(reach(own, lambda iri: unplaced.intersection(narrower[iri])))
    return members


def _keep_only(graph: Graph, kept: set[str], concepts: list[str]) -> None:
    """A relation to a concept of another scheme is a mapping."""
    mappings = {
        SKOS.broader: SKOS.broadMatch,
        SKOS.narrower: SKOS.narrowMatch,
        SKOS.related: SKOS.relatedMatch,
    }
    left = dict.fromkeys(iri for iri in concepts if iri not in kept)
    for iri in concepts:
        for relation, converse in RELATIONS.items():
            for other in iris_of(graph[iri], relation):
                if iri in kept and other in left:
                    graph[iri][relation].remove(NamedNode(other))
                    graph[iri].add(mappings[relation], NamedNode(other))
                elif iri in left and other in kept:
                    graph[other].add(mappings[converse], NamedNode(iri))
    for iri in left:
        graph.remark(iri, "a concept of another scheme is left out, and linked by mappings")
        del graph[iri]
