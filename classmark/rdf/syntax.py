"""Writing RDF in the usual syntaxes."""

import io
from collections.abc import Iterable, Iterator
from pathlib import Path

import pyoxigraph
from pyoxigraph import RdfFormat, Triple

from classmark.errors import InputError
from classmark.files import writing
from classmark.rdf.rdfxml import write_xml, xml_fault
from classmark.rdf.turtle import Description, as_triples, turtle
from classmark.rdf.vocab import PREFIXES

#: The syntaxes that Classmark writes, by file extension.
FORMATS = {
    ".ttl": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".jsonld": RdfFormat.JSON_LD,
    ".rdf": RdfFormat.RDF_XML,
}


def serialize(triples: Iterable[Triple], syntax: RdfFormat = RdfFormat.TURTLE) -> bytes:
    """Write the triples in the order given, so that the same triples give the same bytes."""
    if syntax == RdfFormat.RDF_XML:
        file = io.BytesIO()
        write_xml(triples, file)
        return file.getvalue()
    return pyoxigraph.serialize(triples, format=syntax, prefixes=PREFIXES) or b""


def write_rdf(path: Path, described: Iterable[Description], syntax: RdfFormat) -> None:
    """Write a file whole or not at all, without holding its content in memory."""
    with writing(path) as file:
        if syntax == RdfFormat.TURTLE:
            for piece in turtle(described):
                file.write(piece.encode())
        elif syntax == RdfFormat.RDF_XML:
            write_xml(_fit_for_xml(as_triples(described), path), file)
        else:
            pyoxigraph.serialize(as_triples(described), file, syntax, prefixes=PREFIXES)


def _fit_for_xml(triples: Iterable[Triple], path: Path) -> Iterator[Triple]:
    """Refuse what no XML parser would read back, which Oxigraph would write all the same."""
    for triple in triples:
        if fault := xml_fault(triple):
            raise InputError(path, f"RDF/XML cannot hold {fault}; write .ttl instead")
        yield triple
