"""Writing RDF in the usual syntaxes."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path

import pyoxigraph
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple

from classmark.errors import InputError
from classmark.files import writing
from classmark.rdf.details import Description, as_triples
from classmark.rdf.vocab import PREFIXES, RDF, XSD, Term
from classmark.text.clean import NOT_XML

#: The syntaxes that Classmark writes, by file extension.
FORMATS = {
    ".ttl": RdfFormat.TURTLE,
    ".nt": RdfFormat.N_TRIPLES,
    ".jsonld": RdfFormat.JSON_LD,
    ".rdf": RdfFormat.RDF_XML,
}

_PREFIX_OF = {iri: prefix for prefix, iri in PREFIXES.items()}
_NAME = re.compile(r"(.*[#/])([A-Za-z]\w*)", re.ASCII)
_BARE = re.compile(rf'"(?:([0-9]+)"\^\^{XSD.integer}|(true|false)"\^\^{XSD.boolean})')
_XML_NAME = re.compile(r"[^\W\d][\w.-]*$")


def serialize(triples: Iterable[Triple], syntax: RdfFormat = RdfFormat.TURTLE) -> bytes:
    """Write the triples in the order given, so that the same triples give the same bytes."""
    return pyoxigraph.serialize(triples, format=syntax, prefixes=PREFIXES) or b""


def write_rdf(path: Path, described: Iterable[Description], syntax: RdfFormat) -> None:
    """Write a file whole or not at all, without holding its content in memory."""
    with writing(path) as file:
        if syntax == RdfFormat.TURTLE:
            pieces = turtle(described)
            while text := "".join(islice(pieces, 1000)):
                file.write(text.encode())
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


def turtle(described: Iterable[Description]) -> Iterator[str]:
    """Write Turtle, a subject at a time. Making Oxigraph's `Triple`s would take longer."""
    yield from (f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in PREFIXES.items())
    verbs = {RDF.type: "a"}
    for subject, statements in described:
        lines = []
        for predicate, value in statements:
            verb = verbs.get(predicate) or verbs.setdefault(predicate, _prefixed(predicate))
            written = _prefixed(value) if verb == "a" else str(value)
            if written[-1] == ">" and written[0] == '"':
                written = _typed(written)
            lines.append(f"{verb} {written}")
        if lines:
            body = " ;\n\t".join(lines)
            yield f"{subject} {body} .\n"


@lru_cache(maxsize=2**8)
def _prefixed(term: Term) -> str:
    name = _NAME.fullmatch(str(term)[1:-1]) if isinstance(term, NamedNode) else None
    return f"{_PREFIX_OF[name[1]]}:{name[2]}" if name and name[1] in _PREFIX_OF else str(term)


@lru_cache(maxsize=2**14)
def _typed(literal: str) -> str:
    if bare := _BARE.fullmatch(literal):
        return bare[1] or bare[2]
    value, _, datatype = literal.rpartition("^^<")
    return f"{value}^^{_prefixed(NamedNode(datatype[:-1]))}"
