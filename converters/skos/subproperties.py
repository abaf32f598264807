"""What a vocabulary says with its own sub-properties of SKOS, said again in plain SKOS."""

import re

from pyoxigraph import NamedNode

from classmark.hierarchy import reach
from classmark.model import Entry, Note, NoteKind, Text
from classmark.rdf.nodes import Resource
from classmark.rdf.vocab import RDFS, SKOS

from .graph import Graph
from .members import iris_of

#: The UDC Summary's notes, which a file with a part of it uses without declaring them.
_UDC_NOTES = {
    NamedNode("http://udcdata.info/udc-schema#includingNote"): NoteKind.INCLUDING,
    NamedNode("http://udcdata.info/udc-schema#applicationNote"): NoteKind.GUIDANCE,
}
_TOPIC_END = re.compile(r"[.;]\s+")


def restate_in_skos(graph: Graph) -> None:
    """Add each statement again with the nearest SKOS property above its own, which stays."""
    standard = {
        NamedNode(iri): _nearest_in_skos(graph, iri)
        for iri, node in graph.items()
        if RDFS.subPropertyOf in node and ":" in iri and not iri.startswith(SKOS.iri)
    }
    for node in graph.values():
        for own in [predicate for predicate in node if predicate in standard]:
            for predicate in standard[own]:
                node[predicate] = list(dict.fromkeys([*node.get(predicate, ()), *node[own]]))


def _nearest_in_skos(graph: Graph, iri: str) -> list[NamedNode]:
    def above(own: str) -> list[str]:
        is_own = own in graph and not own.startswith(SKOS.iri)
        return iris_of(graph[own], RDFS.subPropertyOf) if is_own else []

    return [NamedNode(each) for each in reach([iri], above) if each.startswith(SKOS.iri)]


def add_udc_notes(entry: Entry, node: Resource) -> None:
    """Read the notes whose kind SKOS cannot tell. What a class includes can be searched for."""
    for predicate, kind in _UDC_NOTES.items():
        for text, lang in node.texts(predicate):
            if any((note.text, note.lang) == (text, lang) for note in entry.notes):
                continue
            entry.notes.append(Note(kind, text, lang, entry.source))
            if kind is NoteKind.INCLUDING:
                topics = (topic.strip(" .") for topic in _TOPIC_END.split(text))
                entry.topics += (Text(topic, lang) for topic in topics if topic)
