"""The pages about wholes: the publication, a scheme, a graph, the vocabulary."""

from itertools import groupby
from typing import NamedTuple

from pyoxigraph import NamedNode

from classmark.rdf.iris import set_name
from classmark.rdf.nodes import Nodes, Resource
from classmark.rdf.vocab import CM, RDFS, SKOS
from classmark.store.reader import Build
from classmark.synthesis import ENGINES
from classmark.web.linked.catalogue import VOID_PATH, mapped_pairs
from classmark.web.linked.descriptions import unlisted_among
from classmark.web.linked.dumps import dump_names, other_graphs
from classmark.web.linked.ontology import ontology_triples
from classmark.web.pages.groups import ConceptGroups
from classmark.web.pages.mapping_list import MappingFilter, listed_mappings
from classmark.web.pages.properties import own_properties
from classmark.web.pages.tree import TOP, Tree, paged
from classmark.web.pages.view import Page, shorten
from classmark.web.publication import Publication


class VocabularyTerm(NamedTuple):
    """A class or property of the vocabulary. `facts` are its type, domain and range."""

    name: str
    labels: dict[str, str]
    comments: dict[str, str]
    facts: list[tuple[str, str]]


def home_page() -> Page:
    return Page("home", "", {})


def search_page(number: int = 1, **found: object) -> Page:
    """Make the page of a search's hits, or with none the empty form."""
    empty = {"q": "", "scheme": "", "hits": [], "has_more": False}
    return Page("search", "-/search", empty | found, number)


def buildable(build: Build) -> list[str]:
    """List the schemes in which numbers are built."""
    return [id for id, scheme in build.schemes.items() if scheme.info.system in ENGINES]


def scheme_page(published: Publication, scheme: str, page: int) -> Page:
    found, tree = published.build.schemes[scheme], published.keep(Tree, scheme)
    tops = paged(tree.children(TOP), page)
    content = {
        "scheme": scheme,
        "about": found,
        "tree": tree,
        "tops": tops,
        "groups": list(published.keep(ConceptGroups, scheme).by_path.values()),
        "properties": own_properties(published, scheme, found.info.iri, found.general),
        "tables": [(table, list(of)) for table, of in groupby(tops.items, tree.table_of)],
        "coverage": [row for row in published.build.translator.coverage() if row.source == scheme],
    }
    return Page("scheme", f"{scheme}/", content, page, found.info.iri)


def catalogue_page(published: Publication) -> Page:
    manifest = published.build.manifest
    content = {
        "graphs": {name: path for path, name in other_graphs(manifest).items()},
        "files": [name for name in dump_names(manifest) if name not in manifest.graphs],
    }
    return Page("catalogue", VOID_PATH, content, iri=manifest.base + VOID_PATH)


def graph_page(published: Publication, path: str) -> Page:
    """Make the page of a set of mappings, of worked examples, or of the unlisted numbers."""
    build = published.build
    name = other_graphs(build.manifest)[path]
    iri, pair = build.manifest.graphs[name], mapped_pairs(build).get(name, ())
    coverage = published.build.translator.coverage()
    stem = name.removesuffix("ttl")
    notations = published.build.store.quads_for_pattern(None, SKOS.notation, None, NamedNode(iri))
    numbered = [quad.subject for quad in notations]
    content: dict[str, object] = {
        "name": name,
        "pair": pair,
        "coverage": [row for row in coverage if {row.source, row.target} == set(pair)],
        "files": [file for file in dump_names(build.manifest) if file.startswith(stem)],
        "numbers": {id: unlisted_among(build, id, numbered) for id in build.schemes},
    }
    if pair:
        content |= listed_mappings(published, MappingFilter(set_name(*pair)), 1)
    return Page("graph", path, content, iri=iri)


def ontology_page(published: Publication) -> Page:
    nodes = Nodes(published.keep(ontology_triples))
    content = {
        "namespace": CM.iri,
        "terms": [_term(node) for iri, node in nodes.items() if iri.startswith(CM.iri)],
    }
    return Page("ontology", "ns", content, iri=CM.iri)


def _term(node: Resource) -> VocabularyTerm:
    labels, comments = node.by_language(RDFS.label), node.by_language(RDFS.comment)
    facts = [
        (shorten(predicate.value), shorten(value.value))
        for predicate, values in node.items()
        for value in values
        if isinstance(value, NamedNode)
    ]
    return VocabularyTerm(node.iri.removeprefix(CM.iri), labels, comments, facts)
