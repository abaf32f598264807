"""What Skosmos's routes share: their parameters, and the JSON-LD context of their answers."""

from typing import Annotated

from fastapi import Depends, Path, Query

from classmark.errors import NoAnswerError
from classmark.model import Scheme, in_language
from classmark.rdf.vocab import PREFIXES
from classmark.store.reader import Build
from classmark.web.api.classes import Json, Listed, by_iris
from classmark.web.publication import Published

_LINKS = ("broader", "narrower", "related")
_CONTEXT: Json = {
    **{prefix: PREFIXES[prefix] for prefix in ("skos", "rdfs", "dct")},
    "onki": "http://schema.onki.fi/onki#",
    "uri": "@id",
    "type": "@type",
    "id": {"@id": "onki:vocabularyIdentifier", "@language": None},
    "title": "dct:title",
    "vocabularies": "onki:hasVocabulary",
    "conceptschemes": "onki:hasConceptScheme",
    "types": "onki:hasType",
    "results": {"@id": "onki:results", "@container": "@list"},
    "topconcepts": "skos:hasTopConcept",
    "label": "skos:prefLabel",
    "prefLabel": "skos:prefLabel",
    "altLabel": "skos:altLabel",
    "notation": {"@id": "skos:notation", "@language": None},
    "hasChildren": "onki:hasChildren",
    "top": {"@id": "skos:topConceptOf", "@type": "@id"},
    **{name: {"@id": f"skos:{name}", "@type": "@id"} for name in _LINKS},
    "broaderTransitive": {"@id": "skos:broaderTransitive", "@container": "@index"},
    "narrowerTransitive": {"@id": "skos:narrowerTransitive", "@container": "@index"},
}

Lang = Annotated[str, Query(description="The language of labels", examples=["en"])]
Uri = Annotated[
    str, Query(description="A class's IRI", examples=["http://localhost:8000/gac/f-ua"])
]


def answer(uri: str, lang: str, **content: object) -> Json:
    return {"@context": _CONTEXT | ({"@language": lang} if lang else {}), "uri": uri, **content}


def find_vocabulary(build: Build, id: str) -> Scheme:
    if id not in build.schemes:
        raise NoAnswerError(f"there is no vocabulary {id!r}; there are {', '.join(build.schemes)}")
    return build.schemes[id]


def find_class(build: Build, uri: str, scheme: Scheme | None = None) -> Listed:
    for found in by_iris(build, [uri]):
        if scheme is None or found.scheme is scheme:
            return found
    raise NoAnswerError(
        f"there is no concept <{uri}>" + (f" in {scheme.info.id}" if scheme else "")
    )


def label(found: Listed, lang: str) -> str:
    """As in Skosmos, a heading in another language than the one asked for says which."""
    heading, own = in_language(found.entry.headings, lang)
    if lang and own and own.lower().partition("-")[0] != lang.lower().partition("-")[0]:
        return f"{heading} ({own})"
    return heading or found.entry.notation


def brief(found: Listed, lang: str) -> Json:
    return {
        "uri": found.entry.iri,
        "prefLabel": label(found, lang),
        "notation": found.entry.notation,
    }


async def _vocabulary(
    published: Published, vocid: Annotated[str, Path(examples=["gac"])]
) -> Scheme:
    return find_vocabulary(published.build, vocid)


Vocabulary = Annotated[Scheme, Depends(_vocabulary)]


def _concept(published: Published, scheme: Vocabulary, uri: Uri) -> Listed:
    return find_class(published.build, uri, scheme)


Concept = Annotated[Listed, Depends(_concept)]
