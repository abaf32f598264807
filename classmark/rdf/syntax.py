"""Writing RDF in the usual syntaxes."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import pyoxigraph
from pyoxigraph import Literal, RdfFormat, Triple

from classmark.errors import InputError
from classmark.files import writing
from classmark.rdf.turtle import Description, as_triples, turtle
from classmark.rdf.vocab import PREFIXES
from classmark.text.clean import NOT_XML

#: The syntaxes that Classmark writes, by file extension.
FORMATS = {
    ".ttl": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".jsonld": RdfFormat.JSON_LD,
    ".rdf": RdfFormat.RDF_XML,
}

_XML_NAME = re.compile(r"[^\W\d][\w.-]*$")


def serialize(triples: Iterable[Triple], syntax: RdfFormat = RdfFormat.TURTLE) -> bytes:
    """Write the triples in the order given, so that the same triples give the same bytes."""
    return pyoxigraph.serialize(triples, format=syntax, prefixes=PREFIXES) or b""


def write_rdf(path: Path, described: Iterable[Description], syntax: RdfFormat) -> None:
    """Write a file whole or not at all, without holding its content in memory."""
    with writing(path) as file:
        if syntax == RdfFormat.TURTLE:
            for piece in turtle(described):
                file.write(piece.encode())
        else:
            triples = as_triples(described)
            checked = _fit_for_xml(triples, path) if syntax == RdfFormat.RDF_XML else triples
            pyoxigraph.serialize(checked, file, syntax, prefixes=PREFIXES)


def _fit_for_xml(triples: Iterable[Triple], path: Path) -> Iterator[Triple]:
    """Refuse what no XML parser would read back, which Oxigraph would write all the same."""
    for triple in triples:
        if not _XML_NAME.search(triple.predicate.value):
            fault = f"the property {triple.predicate}, which does not end in a name"
        elif isinstance(triple.object, Literal) and NOT_XML.search(triple.object.value):
            fault = f"a control character in a text of {triple.subject}"
        else:
            yield triple
            continue
        raise InputError(path, f"RDF/XML cannot hold {fault}; write .ttl instead")
