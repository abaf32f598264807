"""The namespaces that Classmark writes, and small constructors for terms."""

from collections.abc import Iterable, Iterator
from functools import cache

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

Term = NamedNode | BlankNode | Literal
Statements = Iterable[tuple[NamedNode, Term]]


class Namespace:
    """`SKOS.broader` is that property's `NamedNode`."""

    def __init__(self, iri: str) -> None:
        self.iri = iri

    def __getattr__(self, name: str) -> NamedNode:
        if name.startswith("_"):
            raise AttributeError(name)
        node = NamedNode(self.iri + name)
        setattr(self, name, node)
        return node

    def __getitem__(self, name: str) -> NamedNode:
        return NamedNode(self.iri + name)


CM = Namespace("https://w3id.org/classmark/ns#")
DCAT = Namespace("http://www.w3.org/ns/dcat#")
DCT = Namespace("http://purl.org/dc/terms/")
FOAF = Namespace("http://xmlns.com/foaf/0.1/")
MADS = Namespace("http://www.loc.gov/mads/rdf/v1#")
OWL = Namespace("http://www.w3.org/2002/07/owl#")
PROV = Namespace("http://www.w3.org/ns/prov#")
RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
SEMAPV = Namespace("https://w3id.org/semapv/vocab/")
SH = Namespace("http://www.w3.org/ns/shacl#")
SKOS = Namespace("http://www.w3.org/2004/02/skos/core#")
SKOSXL = Namespace("http://www.w3.org/2008/05/skos-xl#")
SSSOM = Namespace("https://w3id.org/sssom/")
VOID = Namespace("http://rdfs.org/ns/void#")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")

PREFIXES = {
    "cm": CM.iri,
    "dcat": DCAT.iri,
    "dct": DCT.iri,
    "foaf": FOAF.iri,
    "madsrdf": MADS.iri,
    "owl": OWL.iri,
    "prov": PROV.iri,
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "semapv": SEMAPV.iri,
    "sh": SH.iri,
    "skos": SKOS.iri,
    "sssom": SSSOM.iri,
    "void": VOID.iri,
    "xsd": XSD.iri,
}

TRUE = Literal(True)


def text(value: str, lang: str) -> Literal:
    """Make a literal with a language tag, or with none where the language is not known."""
    return Literal(value, language=lang or None)


def describe(subject: NamedNode, statements: Statements) -> Iterator[Triple]:
    """Give a subject's triples, each once."""
    return (Triple(subject, predicate, value) for predicate, value in dict.fromkeys(statements))


@cache
def language_fault(tag: str) -> str:
    """Say why a literal cannot have this language tag, or nothing if it can."""
    try:
        text("", tag)
    except ValueError:
        return f"{tag[:50]!r} is not a language tag such as ar, en or pt-BR"
    return ""
