"""Who publishes a scheme or a catalogue, on what terms, when, and from what."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass

from pyoxigraph import Literal, NamedNode, Triple

from classmark.rdf.vocab import DCT, FOAF, OWL, PROV, RDF, RDFS, XSD, describe


@dataclass(frozen=True)
class Imprint:
    """What is empty was not given, and is not published.

    licence, publisher_iri: IRIs. issued, modified: days, as 2025-01-31.
    """

    publisher: str = ""
    publisher_iri: str = ""
    licence: str = ""
    issued: str = ""
    modified: str = ""
    version: str = ""
    source: str = ""

    def given(self) -> dict[str, str]:
        return {name: value for name, value in asdict(self).items() if value}


def imprint_triples(subject: NamedNode, imprint: Imprint, page: str) -> Iterator[Triple]:
    """State an imprint in Dublin Core. Its own nodes are fragments of `page`."""
    if imprint.version:
        yield Triple(subject, OWL.versionInfo, Literal(imprint.version))
    for predicate, day in ((DCT.issued, imprint.issued), (DCT.modified, imprint.modified)):
        if day:
            yield Triple(subject, predicate, Literal(day, datatype=XSD.date))
    if imprint.publisher:
        agent = NamedNode(imprint.publisher_iri or f"{page}#publisher")
        yield Triple(subject, DCT.publisher, agent)
        yield from describe(
            agent, [(RDF.type, FOAF.Agent), (FOAF.name, Literal(imprint.publisher))]
        )
    if imprint.licence:
        yield Triple(subject, DCT.license, NamedNode(imprint.licence))
        yield Triple(NamedNode(imprint.licence), RDF.type, DCT.LicenseDocument)
    if imprint.source:
        yield from _labelled(subject, DCT.source, f"{page}#source", PROV.Entity, imprint.source)


def rights_triples(subject: NamedNode, rights: str, page: str) -> Iterator[Triple]:
    """State rights as a resource, which is what Dublin Core expects."""
    return _labelled(subject, DCT.rights, f"{page}#rights", DCT.RightsStatement, rights)


def _labelled(
    subject: NamedNode, predicate: NamedNode, iri: str, rdf_class: NamedNode, label: str
) -> Iterator[Triple]:
    yield Triple(subject, predicate, NamedNode(iri))
    yield from describe(NamedNode(iri), [(RDF.type, rdf_class), (RDFS.label, Literal(label))])
