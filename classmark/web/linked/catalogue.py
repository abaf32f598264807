"""The publication described in VoID and DCAT: its counts, rights and dumps."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from pyoxigraph import Literal, NamedNode, Triple

from classmark.model import Relation, Scheme
from classmark.rdf import iris
from classmark.rdf.imprint import Imprint, imprint_triples
from classmark.rdf.vocab import (
    CM,
    DCAT,
    DCT,
    FOAF,
    OWL,
    RDF,
    RDFS,
    SKOS,
    VOID,
    Statements,
    Term,
    describe,
    text,
)
from classmark.store.reader import Build
from classmark.web.linked.dumps import dump_path

VOID_PATH = ".well-known/void"

_TURTLE = NamedNode("https://www.iana.org/assignments/media-types/text/turtle")
_PROTOCOL = NamedNode("https://www.w3.org/TR/sparql11-protocol/")
#: DCAT-AP asks that the value of each of these be declared of its class.
_RANGES = {
    DCAT.landingPage: FOAF.Document,
    DCAT.mediaType: DCT.MediaType,
    DCT.conformsTo: DCT.Standard,
    DCT.license: DCT.LicenseDocument,
    DCT.publisher: FOAF.Agent,
    DCT.rights: DCT.RightsStatement,
}


def mapped_pairs(build: Build) -> dict[str, tuple[str, str]]:
    """Give the two schemes of each file of mappings."""
    pairs = {iris.mapping_set_iri(build.base, *two): two for two in permutations(build.schemes, 2)}
    return {name: pairs[iri] for name, iri in build.manifest.graphs.items() if iri in pairs}


class DatasetDescription:
    """`address` is where the publication is reached, which need not be the build's base."""

    def __init__(self, build: Build, address: str, has_endpoint: bool) -> None:
        self._build, self._address, self._has_endpoint = build, address, has_endpoint
        self._manifest, self._pairs = build.manifest, mapped_pairs(build)
        self._document = NamedNode(build.base + VOID_PATH)
        self._whole, self._service = self._node("dataset"), self._node("sparql")

    def triples(self) -> Iterator[Triple]:
        triples = dict.fromkeys(self._described())
        for _, predicate, value in list(triples):
            if predicate in _RANGES and isinstance(value, NamedNode):
                triples[Triple(value, RDF.type, _RANGES[predicate])] = None
                triples |= dict.fromkeys(
                    describe(value, self._stated(value, FOAF.name, RDFS.label))
                )
        return iter(triples)

    def _described(self) -> Iterator[Triple]:
        imprint, page = Imprint(**self._manifest.imprint), self._document.value
        yield from describe(self._document, self._about_document())
        yield from imprint_triples(self._document, imprint, page)
        yield from describe(self._whole, self._about_whole())
        yield from imprint_triples(self._whole, replace(imprint, licence=""), page)
        if self._has_endpoint:
            yield from describe(self._service, self._about_service())
        for name in self._manifest.graphs:
            dump = self._node(f"file/{name}")
            yield from describe(self._dataset(name), self._about_graph(name))
            yield Triple(self._dataset(name), DCAT.distribution, dump)
            yield from describe(dump, self._about_dump(name))

    def _stated(self, node: NamedNode, *predicates: NamedNode) -> list[tuple[NamedNode, Term]]:
        """List what the build says of a node, where it is of the kind that DCAT-AP allows."""
        found = (q for p in predicates for q in self._build.store.quads_for_pattern(node, p, None))
        return [
            (quad.predicate, quad.object)
            for quad in sorted(found, key=str)
            if isinstance(quad.object, NamedNode if quad.predicate in _RANGES else Literal)
        ]

    def _node(self, name: str) -> NamedNode:
        return NamedNode(f"{self._document.value}#{name}")

    def _dataset(self, name: str) -> NamedNode:
        return self._node(f"graph/{name.removesuffix('.ttl')}")

    def _dump(self, name: str) -> NamedNode:
        return NamedNode(self._address + dump_path(name))

    def _about_document(self) -> Statements:
        yield RDF.type, VOID.DatasetDescription
        yield RDF.type, DCAT.Catalog
        yield DCT.title, text("Catalogue of classification schemes", "en")
        yield DCT.description, text("The datasets that this server publishes.", "en")
        yield FOAF.primaryTopic, self._whole
        yield DCAT.dataset, self._whole
        yield from ((DCAT.dataset, self._dataset(name)) for name in self._manifest.graphs)
        if self._has_endpoint:
            yield DCAT.service, self._service

    def _about_whole(self) -> Statements:
        yield RDF.type, VOID.Dataset
        yield RDF.type, DCAT.Dataset
        yield DCT.title, text("Classification schemes and their mappings", "en")
        yield DCT.description, text(f"{', '.join(self._build.schemes)}, in SKOS.", "en")
        yield DCT.rights, text("Each scheme states its own rights.", "en")
        yield DCAT.landingPage, NamedNode(self._address)
        yield VOID.uriSpace, Literal(self._build.base)
        yield VOID.triples, Literal(sum(self._manifest.triples.values()))
        yield VOID.entities, Literal(sum(len(s.entries) for s in self._build.schemes.values()))
        yield from ((VOID.vocabulary, NamedNode(v.iri.rstrip("#"))) for v in (SKOS, DCT, CM))
        if self._has_endpoint:
            yield VOID.sparqlEndpoint, NamedNode(f"{self._address}sparql")
        yield from ((VOID.subset, self._dataset(name)) for name in self._manifest.graphs)
        yield from ((VOID.dataDump, self._dump(name)) for name in self._manifest.graphs)

    def _about_service(self) -> Statements:
        yield RDF.type, DCAT.DataService
        yield DCT.title, text("SPARQL endpoint", "en")
        yield DCT.conformsTo, _PROTOCOL
        yield DCAT.endpointURL, NamedNode(f"{self._address}sparql")
        yield DCAT.servesDataset, self._whole

    def _about_graph(self, name: str) -> Statements:
        yield RDF.type, VOID.Dataset
        yield RDF.type, DCAT.Dataset
        yield VOID.triples, Literal(self._manifest.triples[name])
        yield VOID.dataDump, self._dump(name)
        yield DCAT.landingPage, NamedNode(self._manifest.graphs[name])
        if scheme := self._build.schemes.get(name.removesuffix(".ttl")):
            yield from self._about_scheme(scheme)
        elif name in self._pairs:
            yield from self._about_mappings(name)
        else:
            yield DCT.title, Literal(name.removesuffix(".ttl"))
            yield DCT.description, text(f"The statements in the build's file {name}.", "en")

    def _about_scheme(self, scheme: Scheme) -> Statements:
        info = scheme.info
        yield from ((DCT.title, text(v, k)) for k, v in (info.titles or {"": info.id}).items())
        yield DCT.description, text(f"{info.title()}: {len(scheme.entries):,} classes.", "en")
        yield DCT.identifier, Literal(info.id)
        for predicate in (OWL.versionInfo, DCT.publisher, DCT.issued, DCT.modified):
            yield from self._stated(NamedNode(info.iri), predicate)[:1]
        if info.rights:
            yield DCT.rights, Literal(info.rights)
        yield from ((DCT.rightsHolder, Literal(holder)) for holder in info.rights_holders)
        yield VOID.rootResource, NamedNode(info.iri)
        yield VOID.entities, Literal(len(scheme.entries))
        if first := next(iter(scheme.entries), None):
            yield VOID.exampleResource, NamedNode(scheme.entries[first].iri)

    def _about_mappings(self, name: str) -> Statements:
        first, second = self._pairs[name]
        yield RDF.type, VOID.Linkset
        yield DCT.title, text(f"Mappings between {first} and {second}", "en")
        yield DCT.description, text(f"SKOS mappings of {first} and {second}, with grounds.", "en")
        yield from ((VOID.target, self._dataset(f"{id}.ttl")) for id in (first, second))
        graph = NamedNode(self._manifest.graphs[name])
        for relation in Relation:
            if next(self._build.store.quads_for_pattern(None, SKOS[relation], None, graph), None):
                yield VOID.linkPredicate, SKOS[relation]

    def _about_dump(self, name: str) -> Statements:
        yield RDF.type, DCAT.Distribution
        yield DCAT.accessURL, self._dump(name)
        yield DCAT.downloadURL, self._dump(name)
        yield DCAT.mediaType, _TURTLE
        if scheme := self._build.schemes.get(name.removesuffix(".ttl")):
            for predicate in (DCT.license, DCT.rights):
                yield from self._stated(NamedNode(scheme.info.iri), predicate)[:1]
