"""The endpoint's SPARQL 1.1 Service Description."""

from collections.abc import Iterator

from pyoxigraph import Literal, NamedNode, QueryResultsFormat, Triple

from classmark.rdf.syntax import FORMATS
from classmark.rdf.vocab import CM, RDF, RDFS, VOID, Namespace, describe
from classmark.store.functions import FUNCTIONS
from classmark.store.manifest import Manifest
from classmark.web.workers.job import Limits

SD = Namespace("http://www.w3.org/ns/sparql-service-description#")

_RESULT_FORMATS = (
    QueryResultsFormat.JSON,
    QueryResultsFormat.XML,
    QueryResultsFormat.CSV,
    QueryResultsFormat.TSV,
)


def service_triples(endpoint: str, manifest: Manifest, limits: Limits) -> Iterator[Triple]:
    service, dataset, union = (NamedNode(endpoint + end) for end in ("", "#dataset", "#union"))
    terms = (
        f"Read-only, with no SERVICE. A query may take {limits.seconds:g} s and "
        f"{limits.memory_mb} MB of memory, and give {limits.result_mb} MB of results."
    )
    formats = [table.iri for table in _RESULT_FORMATS] + [graph.iri for graph in FORMATS.values()]
    yield from describe(
        service,
        [
            (RDF.type, SD.Service),
            (RDFS.comment, Literal(terms, language="en")),
            (SD.endpoint, service),
            (SD.supportedLanguage, SD.SPARQL11Query),
            (SD.feature, SD.UnionDefaultGraph),
            *((SD.resultFormat, NamedNode(iri)) for iri in formats),
            *((SD.extensionFunction, CM[name]) for name in FUNCTIONS),
            (SD.defaultDataset, dataset),
        ],
    )
    yield from (Triple(CM[name], RDF.type, SD.Function) for name in FUNCTIONS)
    named = {name: NamedNode(f"{endpoint}#named-{n}") for n, name in enumerate(manifest.graphs, 1)}
    yield from describe(dataset, [(RDF.type, SD.Dataset), (SD.defaultGraph, union)])
    yield from describe(dataset, [(SD.namedGraph, node) for node in named.values()])
    yield Triple(union, RDF.type, SD.Graph)
    for name, node in named.items():
        graph, iri = NamedNode(f"{node.value}-graph"), NamedNode(manifest.graphs[name])
        size = Literal(manifest.triples[name])
        yield from describe(node, [(RDF.type, SD.NamedGraph), (SD.name, iri), (SD.graph, graph)])
        yield from describe(graph, [(RDF.type, SD.Graph), (VOID.triples, size)])
