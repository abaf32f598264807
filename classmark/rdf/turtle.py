"""Turtle written as text, which is several times as quick as making Oxigraph's terms.

Whatever comes from a user's file goes through one of the functions here, which escape or check it.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice, pairwise
from json.encoder import encode_basestring

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple, parse

from classmark.model import RESOURCE, Statement
from classmark.rdf.vocab import PREFIXES, RDF, XSD

#: A subject, and what is said of it: each a verb and its object, such as `skos:notation "600"`.
Description = tuple[str, list[str]]

#: Writes a plain literal. JSON's escapes are all Turtle's too.
quoted = encode_basestring

_HEAD = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in PREFIXES.items())
_PREFIX_OF = {iri: prefix for prefix, iri in PREFIXES.items()}
_NAME = re.compile(r"(.*[#/])([A-Za-z]\w*)", re.ASCII)
_BARE = {XSD.integer.value: re.compile("[0-9]+"), XSD.boolean.value: re.compile("true|false")}
_TYPE = RDF.type.value
#: The datatypes of tagged text. No literal without a tag may have them.
TAGGED_ONLY = (RDF.langString.value, RDF.dirLangString.value)
_PLAIN = (XSD.string.value, *TAGGED_ONLY)
_SUBJECTS_AT_ONCE = 1000


def reference(iri: str) -> str:
    """Write an IRI. Raises `ValueError` if it is none."""
    return str(NamedNode(iri))


def resource(name: str) -> str:
    """Write an IRI, or a blank node if the name begins with `_:`."""
    return str(BlankNode(name[2:])) if name.startswith("_:") else reference(name)


@lru_cache(maxsize=2**8)
def prefixed(iri: str) -> str:
    """Write the IRI of a property, class or datatype, as a prefixed name if it can be one."""
    name = _NAME.fullmatch(iri)
    return f"{_PREFIX_OF[name[1]]}:{name[2]}" if name and name[1] in _PREFIX_OF else reference(iri)


def tagged(value: str, lang: str) -> str:
    """Write a literal with its language tag, or with none where the language is not known."""
    return quoted(value) + _tag(lang)


@cache
def _tag(lang: str) -> str:
    return f"@{Literal('', language=lang).language}" if lang else ""


@lru_cache(maxsize=2**14)
def typed(value: str, datatype: str) -> str:
    if datatype in _BARE and _BARE[datatype].fullmatch(value):
        return value
    return quoted(value) if datatype in _PLAIN else f"{quoted(value)}^^{prefixed(datatype)}"


def carried(statement: Statement) -> str:
    """Write the verb and object of a statement that the model has no field for."""
    predicate, value, datatype, lang, _ = statement
    if datatype != RESOURCE:
        written = typed(value, datatype) if datatype else tagged(value, lang)
    elif predicate == _TYPE and not value.startswith("_:"):
        written = prefixed(value)
    else:
        written = resource(value)
    return f"a {written}" if predicate == _TYPE else f"{prefixed(predicate)} {written}"


def as_list(label: str, members: Sequence[str]) -> tuple[str, list[Description]]:
    """Give the head of an RDF list, and its cells, whose labels begin with `label`."""
    nodes = [*(f"_:{label}x{position}" for position in range(len(members))), str(RDF.nil)]
    cells = [
        (node, ["a rdf:List", f"rdf:first {member}", f"rdf:rest {rest}"])
        for member, (node, rest) in zip(members, pairwise(nodes), strict=True)
    ]
    return nodes[0], cells


def verb_of(statement: str) -> str:
    return statement.partition(" ")[0]


def turtle(described: Iterable[Description]) -> Iterator[str]:
    """Write a document, piece by piece."""
    yield _HEAD
    join = " ;\n\t".join
    subjects = (f"{subject} {join(about)} .\n" for subject, about in described if about)
    while piece := "".join(islice(subjects, _SUBJECTS_AT_ONCE)):
        yield piece


def as_triples(described: Iterable[Description]) -> Iterator[Triple]:
    for piece in islice(turtle(described), 1, None):
        for quad in parse(_HEAD + piece, RdfFormat.TURTLE):
            yield quad.triple
