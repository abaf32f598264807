"""The hierarchy and the related concepts, whichever way the file states them."""

from collections import defaultdict
from collections.abc import Mapping

from pyoxigraph import NamedNode

from classmark import notation
from classmark.errors import InputError
from classmark.hierarchy import ancestors, reach
from classmark.model import Entry, Reference, ReferenceKind
from classmark.rdf.reader import statement
from classmark.rdf.vocab import CM, RDF, SKOS, TRUE

from .graph import Graph
from .members import RELATIONS, iris_of

MAX_LEVELS = 200


def state_broader(graph: Graph, concepts: list[str]) -> None:
    """Whatever is narrower has a broader concept (S25)."""
    listed = set(concepts)
    for iri in concepts:
        for below in iris_of(graph[iri], SKOS.narrower):
            if below in listed:
                graph[below].add(SKOS.broader, NamedNode(iri))


def regroup(
    graph: Graph, scheme: str, concepts: list[str], notations: Mapping[str, str], system: str
) -> None:
    """A concept with no number, such as a table's title, becomes a collection of those below it."""
    groups = dict.fromkeys(iri for iri in concepts if iri not in notations)
    if not groups:
        return
    above = {iri: iris_of(graph[iri], SKOS.broader) for iri in concepts}
    for iri in concepts:
        node = graph[iri]
        for group in (each for each in above[iri] if each in groups):
            graph[group].add(SKOS.member, NamedNode(iri))
        for relation in RELATIONS:
            kept = [term for term in node.pop(relation, ()) if term.value not in groups]
            if iri not in groups:
                node[relation] = kept
        if iri not in groups:
            for parent in reach(above[iri], lambda up: above[up] if up in groups else ()):
                if parent not in groups:
                    node.add(SKOS.broader, NamedNode(parent))
    for iri in groups:
        node = graph[iri]
        kinds = [kind for kind in node.get(RDF.type, ()) if kind != SKOS.Concept]
        node[RDF.type] = [SKOS.Collection, *kinds]
        node.pop(SKOS.topConceptOf, None)
        node.add(SKOS.inScheme, NamedNode(scheme))
        graph.remark(iri, f"a concept with no {system} number of its own becomes a collection")
    for node in graph.values():
        tops = node.get(SKOS.hasTopConcept, [])
        tops[:] = (top for top in tops if top.value not in groups)


def check_levels(graph: Graph, entries: Mapping[str, Entry]) -> None:
    """Walk down from the top. What is never reached lies in or under a cycle."""
    below = defaultdict(list)
    waiting = {number: len(entry.broader) for number, entry in entries.items()}
    for number, entry in entries.items():
        for parent in entry.broader:
            below[parent].append(number)
    level = [number for number, parents in waiting.items() if not parents]
    for _ in range(MAX_LEVELS):
        reached, level = [child for number in level for child in below[number]], []
        for child in reached:
            waiting[child] -= 1
            if not waiting[child]:
                level.append(child)
    if level:
        iri = entries[level[0]].iri
        cause = f"the hierarchy is more than {MAX_LEVELS} levels deep, at <{iri}>"
        raise InputError(graph.job.path, cause, graph.lines.get(iri) or None)
    for number, parents in waiting.items():
        if parents:
            graph.remark(entries[number].iri, "a concept lies in or under a cycle of the hierarchy")


def mark_own_nesting(graph: Graph, entries: Mapping[str, Entry], system: str) -> None:
    """Mark each class that its publisher puts where its number does not, for the shapes to warn."""
    if system not in ("dewey", "udc", "gac"):
        return
    contains, mark = notation.system(system).contains, statement(CM.nestedAsPublished, TRUE)
    for number, entry in entries.items():
        if not all(contains(parent, number) for parent in entry.broader):
            graph.remark(entry.iri, "a number stays under a broader class that does not contain it")
            if mark not in entry.statements:
                entry.statements.append(mark)


def refer_to_related(
    graph: Graph, entries: Mapping[str, Entry], notations: Mapping[str, str]
) -> None:
    """A file that Classmark wrote has references for its related concepts already."""
    known = {
        frozenset((number, reference.target))
        for number, entry in entries.items()
        for reference in entry.references
    }
    for number, entry in entries.items():
        for iri in iris_of(graph[entry.iri], SKOS.related):
            other = entries.get(notations.get(iri, ""))
            if not other or frozenset((number, other.notation)) in known:
                continue
            entry.references.append(Reference(ReferenceKind.SEE_ALSO, other.notation, entry.source))
            is_above = other.notation in (number, *ancestors(entry, entries))
            if is_above or number in ancestors(other, entries):
                clash = "skos:related to itself or along the hierarchy is kept only as a reference"
                graph.remark(entry.iri, clash)
