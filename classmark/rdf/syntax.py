"""RDF files in the usual syntaxes. Reading never fetches a remote context or entity."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import pyoxigraph
from pyoxigraph import Quad, RdfFormat, Triple

from classmark.errors import InputError
from classmark.rdf.vocab import PREFIXES
from classmark.text.decode import read_text

#: The syntaxes that Classmark writes, by file extension.
FORMATS = {
    ".ttl": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".jsonld": RdfFormat.JSON_LD,
    ".rdf": RdfFormat.RDF_XML,
}


def serialize(triples: Iterable[Triple], syntax: RdfFormat = RdfFormat.TURTLE) -> bytes:
    """The triples in the order given, so that the same triples give the same bytes."""
    return pyoxigraph.serialize(triples, format=syntax, prefixes=PREFIXES) or b""


def read_rdf(path: Path) -> Iterator[Quad]:
    """The statements of an RDF file, in the syntax that its extension or its content shows."""
    content = read_text(path)
    syntax = _syntax_of(path, content)
    try:
        yield from pyoxigraph.parse(
            content, syntax, base_iri=path.resolve().as_uri(), rename_blank_nodes=True
        )
    except SyntaxError as error:
        raise InputError(
            path, f"this is not valid {syntax.name}: {error.msg}", error.lineno
        ) from None


def _syntax_of(path: Path, content: str) -> RdfFormat:
    if syntax := RdfFormat.from_extension(path.suffix.removeprefix(".").lower()):
        return syntax
    start = content.lstrip()[:200]
    if start.startswith(("<?xml", "<rdf:", "<!")):
        return RdfFormat.RDF_XML
    return RdfFormat.JSON_LD if start.startswith(("{", "[")) else RdfFormat.TURTLE
