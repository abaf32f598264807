"""Skosmos's `data`: a concept's RDF, with JSON-LD in the very shape that its clients read."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Query, Request, Response
from fastapi.responses import JSONResponse, RedirectResponse
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple

from classmark.model import Relation
from classmark.rdf.syntax import serialize
from classmark.rdf.vocab import PREFIXES, RDF, SKOS, XSD
from classmark.web.api.classes import Json, Listed, iri_of
from classmark.web.api.skosmos.terms import Uri, Vocabulary, find_class
from classmark.web.linked.descriptions import concept_triples
from classmark.web.linked.dumps import dump_path
from classmark.web.negotiation import choose_media_type
from classmark.web.pages.view import shorten
from classmark.web.publication import Publication, Published

_OFFERED = ("application/rdf+xml", "text/turtle", "application/ld+json", "application/json")
_KEYWORDS = {
    "uri": "@id",
    "type": "@type",
    "lang": "@language",
    "value": "@value",
    "graph": "@graph",
}
_SKOS_TERMS = ("prefLabel", "altLabel", "hiddenLabel", "broader", "narrower", "related", "inScheme")
_TERMS = {f"skos:{name}": str(name) for name in (*_SKOS_TERMS, *Relation)} | {"rdfs:label": "label"}
_CONTEXT = PREFIXES | _KEYWORDS | {term: name for name, term in _TERMS.items()}

Format = Annotated[
    str, Query(description="A media type, in place of Accept", examples=["text/turtle"])
]

router = APIRouter(
    default_response_class=Response,
    responses={200: {"content": {media_type: {} for media_type in _OFFERED}}},
)


@router.get("/data")
def any_data(request: Request, published: Published, uri: Uri, format: Format = "") -> Response:
    return _describe(
        published, find_class(published.build, uri), _chosen(request, format, _OFFERED)
    )


@router.get("/{vocid}/data", responses={302: {"description": "The whole vocabulary, in Turtle"}})
def data(
    request: Request, published: Published, scheme: Vocabulary, uri: Uri = "", format: Format = ""
) -> Response:
    """A concept with the labels of its neighbours; with no `uri`, the whole vocabulary."""
    if uri:
        found = find_class(published.build, uri, scheme)
        return _describe(published, found, _chosen(request, format, _OFFERED))
    _chosen(request, format, ["text/turtle"])
    return RedirectResponse(f"{request.base_url}{dump_path(f'{scheme.info.id}.ttl')}", 302)


def _chosen(request: Request, format: str, offered: Sequence[str]) -> str:
    accept = format.replace(" ", "+") or request.headers.get("accept", "")  # a + left unescaped
    if not (media_type := choose_media_type(accept, offered)):
        raise HTTPException(406, f"the formats are {', '.join(offered)}")
    return media_type


def _describe(published: Publication, found: Listed, media_type: str) -> Response:
    triples = concept_triples(published, found.scheme.info.id, found.entry.notation)
    for neighbour in (*found.broader(), *found.narrower(), *found.related()):
        triples += _named(neighbour)
    triples, vary = list(dict.fromkeys(triples)), {"Vary": "Accept"}
    if media_type.endswith("json"):
        content = {"@context": _CONTEXT, "graph": _graph(triples)}
        return JSONResponse(content, headers=vary, media_type=media_type)
    syntax = RdfFormat.TURTLE if media_type == "text/turtle" else RdfFormat.RDF_XML
    return Response(serialize(triples, syntax), headers=vary, media_type=media_type)


def _named(found: Listed) -> Iterator[Triple]:
    node = NamedNode(found.entry.iri)
    yield Triple(node, RDF.type, SKOS.Concept)
    yield Triple(node, SKOS.notation, Literal(found.entry.notation))
    for lang, heading in found.entry.headings.items():
        yield Triple(node, SKOS.prefLabel, Literal(heading, language=lang or None))


def _graph(triples: Iterable[Triple]) -> list[Json]:
    """Compacted JSON-LD, in which a single value is not in a list."""
    nodes: dict[str, dict[str, list[Any]]] = {}
    for subject, predicate, value in triples:
        node = nodes.setdefault(iri_of(subject), {})
        if predicate == RDF.type:
            node.setdefault("type", []).append(shorten(iri_of(value)))
        else:
            name = shorten(iri_of(predicate))
            node.setdefault(_TERMS.get(name, name), []).append(_value(value))
    return [
        {"uri": id} | {key: values if values[1:] else values[0] for key, values in node.items()}
        for id, node in nodes.items()
    ]


def _value(term: object) -> Json | str:
    if not isinstance(term, Literal):
        return {"uri": iri_of(term)}
    if term.language:
        return {"lang": term.language, "value": term.value}
    if term.datatype == XSD.string:
        return term.value
    return {"type": shorten(term.datatype.value), "value": term.value}
