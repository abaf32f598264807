"""Schemes and classes as JSKOS."""

from collections.abc import Iterable

from classmark.model import Scheme, Status, Text
from classmark.rdf.details import note_property
from classmark.rdf.vocab import SKOS
from classmark.web.api.classes import CONCEPT, Json, Listed, languages, other_labels
from classmark.web.publication import Publication

CONTEXT = {"@context": "https://gbv.github.io/jskos/context.json"}

#: JSKOS's way to say that a list has members which are not given here.
_MORE = [None]
_NOTES = (
    "scopeNote",
    "definition",
    "example",
    "historyNote",
    "editorialNote",
    "changeNote",
    "note",
)


def scheme_reference(scheme: Scheme) -> Json:
    return {"uri": scheme.info.iri, "notation": [scheme.info.id]}


def scheme_object(published: Publication, scheme: Scheme) -> Json:
    info = scheme.info
    return (
        CONTEXT
        | scheme_reference(scheme)
        | {
            "type": [SKOS.ConceptScheme.value],
            "prefLabel": info.titles or {info.lang: info.id},
            "languages": published.keep(languages, info.id),
            "extent": str(len(scheme.entries)),
            "note": _language_lists([Text(info.rights, "")] if info.rights else []),
            "topConcepts": _MORE,
            "concepts": _MORE,
        }
    )


def concept_reference(found: Listed) -> Json:
    entry = found.entry
    return {
        "uri": entry.iri,
        "notation": [entry.notation],
        "prefLabel": {lang or "und": heading for lang, heading in entry.headings.items()},
        "inScheme": [scheme_reference(found.scheme)],
    }


def concept_object(found: Listed, properties: str = "") -> Json:
    """`properties` may ask for `narrower` and `ancestors` in full."""
    entry = found.entry
    if entry.notation not in found.scheme.entries:  # a built number has no place in the hierarchy
        return CONTEXT | concept_reference(found) | {"type": [CONCEPT]}
    concept = (
        CONTEXT
        | concept_reference(found)
        | {
            "type": [CONCEPT],
            "broader": _references(found.broader()),
            "narrower": _MORE if found.has_narrower() else [],
        }
    )
    if "narrower" in properties:
        concept["narrower"] = _references(found.narrower())
    if "ancestors" in properties:
        concept["ancestors"] = _references(reversed(found.ancestors()))
    more = {
        "altLabel": _language_lists(other_labels(entry)),
        **_notes(found),
        "related": _references(found.related()),
        "topConceptOf": [] if entry.broader else concept["inScheme"],
        "deprecated": entry.status is Status.UNUSED,
        "replacedBy": _references(found.neighbours(entry.replaced_by)),
    }
    return concept | {key: value for key, value in more.items() if value}


def _references(classes: Iterable[Listed]) -> list[Json]:
    return [concept_reference(found) for found in classes]


def _notes(found: Listed) -> Json:
    """Each note under the SKOS property that the RDF gives it."""
    notes = found.entry.notes
    return {
        name: _language_lists(
            Text(n.text, n.lang.lower()) for n in notes if note_property(n) == name
        )
        for name in _NOTES
    }


def _language_lists(texts: Iterable[Text]) -> dict[str, list[str]]:
    lists: dict[str, list[str]] = {}
    for text in texts:
        lists.setdefault(text.lang or "und", []).append(text.value)
    return lists
