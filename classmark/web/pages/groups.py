"""A scheme's own collections, each with an address beside those of its classes."""

import re
from collections import defaultdict
from typing import NamedTuple
from urllib.parse import unquote

from pyoxigraph import BlankNode, NamedNode

from classmark.rdf.vocab import CM, RDF, SKOS
from classmark.store.reader import Build
from classmark.web.pages.links import concept_path
from classmark.web.pages.stored import Node, described, list_items, names_of

_LONGEST_NAME = 40


class ConceptGroup(NamedTuple):
    """A skos:Collection. Its members come in their own order if they have one, else as filed."""

    node: Node
    path: str
    names: dict[str, str]
    members: list[Node]


class ConceptGroups:
    """Made once for a scheme. The tables that Classmark itself describes are not among them."""

    def __init__(self, build: Build, scheme: str) -> None:
        self.by_path: dict[str, ConceptGroup] = {}
        self.by_iri: dict[str, ConceptGroup] = {}
        self._holders: dict[Node, list[ConceptGroup]] = defaultdict(list)
        entries, nodes = build.schemes[scheme].entries, _collections(build, scheme)
        places = {entry.iri: at for at, entry in enumerate(entries.values())} if nodes else {}
        for node in nodes:
            name = _name(node)
            while name in entries or concept_path(scheme, name) in self.by_path:
                name += "~"
            about = described(build, node)
            ordered = (
                m for head in about.get(SKOS.memberList, ()) for m in list_items(build, head)
            )
            others = sorted(about.get(SKOS.member, ()), key=lambda m: places.get(m.value, -1))
            members = [m for m in dict.fromkeys([*ordered, *others]) if isinstance(m, Node)]
            path = concept_path(scheme, name)
            group = ConceptGroup(node, path, names_of(about) or {"": name}, members)
            self.by_path[path] = self.by_iri[node.value] = group
            for member in members:
                self._holders[member].append(group)

    def holding(self, member: Node) -> list[ConceptGroup]:
        return self._holders.get(member, [])


def _collections(build: Build, scheme: str) -> list[Node]:
    if not build.has_collections(scheme):
        return []
    graph = NamedNode(build.manifest.graphs[f"{scheme}.ttl"])
    signs = [
        (RDF.type, SKOS.Collection),
        (RDF.type, SKOS.OrderedCollection),
        (SKOS.member, None),
        (SKOS.memberList, None),
    ]
    quads = build.store.quads_for_pattern
    tables = {quad.object for quad in quads(None, CM.hasTable, None, graph)}
    found = {quad.subject for sign in signs for quad in quads(None, *sign, graph)}
    own = (node for node in found if isinstance(node, Node) and node not in tables)
    return sorted(own, key=lambda node: _order(build, node))


def _order(build: Build, node: Node) -> tuple[list[str], str]:
    """Order by name, since a blank node has another id each time that it is read."""
    return sorted(names_of(described(build, node)).values()), node.value


def _name(node: Node) -> str:
    if isinstance(node, BlankNode):
        return "collection"
    return unquote(re.split("[/#:]", node.value.rstrip("/#"))[-1])[:_LONGEST_NAME] or "collection"
