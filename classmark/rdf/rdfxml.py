"""RDF/XML that an XML parser reads back unchanged, which Oxigraph's alone is not."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import IO, cast

import pyoxigraph
from pyoxigraph import Literal, NamedNode, RdfFormat, Triple

from classmark.rdf.vocab import PREFIXES, RDF
from classmark.text.clean import NOT_XML

_NAME_START = (
    "A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u2070-\u218f\u2c00-\u2fef"
    "\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
)
_NAME_AT_END = f"[{_NAME_START}][{_NAME_START}0-9.\xb7\u0300-\u036f-]*$"
_SYNTAX_TERMS = "RDF Description ID about parseType resource nodeID datatype li aboutEach bagID"
_RESERVED = {RDF.iri + name for name in [*_SYNTAX_TERMS.split(), "aboutEachPrefix"]}
_XMLNS = "http://www.w3.org/2000/xmlns/"
#: Oxigraph names an element after its class, even if the class's IRI ends in no name.
#: This stands in for `rdf:type` there, until the line is written.
_TYPE_AS_PROPERTY = NamedNode(f"{RDF.iri}type.as.property")


def xml_fault(triple: Triple) -> str:
    """Name what RDF/XML cannot hold in a triple, or nothing if it can hold it."""
    if not _names_an_element(triple.predicate.value):
        return f"the property {triple.predicate}, which does not end in a name that it allows"
    found = NOT_XML.search(triple.object.value) if isinstance(triple.object, Literal) else None
    if found:
        return f"the control character U+{ord(found[0]):04X} in a text of {triple.subject}"
    return ""


def write_xml(triples: Iterable[Triple], file: IO[bytes]) -> None:
    """Write triples that have no `xml_fault`."""
    lines = _LineMender(file)
    pyoxigraph.serialize(
        _with_stand_ins(triples), cast(IO[bytes], lines), RdfFormat.RDF_XML, prefixes=PREFIXES
    )
    file.write(lines.rest)  # the root's end tag


@lru_cache(maxsize=2**8)
def _names_an_element(iri: str) -> bool:
    return (
        bool(re.search(_NAME_AT_END, iri)) and iri not in _RESERVED and not iri.startswith(_XMLNS)
    )


def _with_stand_ins(triples: Iterable[Triple]) -> Iterator[Triple]:
    rdf_type = RDF.type
    for triple in triples:
        kind = triple.object if triple.predicate == rdf_type else None
        if isinstance(kind, NamedNode) and not _names_an_element(kind.value):
            yield Triple(triple.subject, _TYPE_AS_PROPERTY, kind)
        else:
            yield triple


class _LineMender:
    """Restores `rdf:type`, and escapes carriage returns, which XML would read as line feeds."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self.rest = file, b""

    def write(self, data: bytes) -> int:
        lines, end, self.rest = (self.rest + data).rpartition(b"\n")
        lines = lines.replace(b"<rdf:type.as.property ", b"<rdf:type ")
        self._file.write(lines.replace(b"\r", b"&#13;") + end)
        return len(data)

    def flush(self) -> None:
        self._file.flush()
