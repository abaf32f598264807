"""JSKOS concepts and schemes as Turtle, line for line, so that they are read like any RDF."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote

from pyoxigraph import NamedNode

from classmark.errors import InputError
from classmark.model import Relation
from classmark.rdf.vocab import DCT, MADS, OWL, RDF, RDFS, SKOS, XSD, language_fault
from classmark.text.clean import HALF_CHARACTER
from classmark.text.json_records import JsonObject, json_records, members

#: A field that is not read becomes a property under this, for the reader to report.
UNREAD = "urn:classmark:unread:"

_CONTEXT = re.compile(r'"@context"\s*:\s*"https?://gbv\.github\.io/jskos/[^"]*"')
_KEYWORD = re.compile(r'"@\w+"\s*:')
_FIELD = re.compile(r'"(?:uri|prefLabel|notation|memberSet)"\s*:')
_UNSAFE_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]')
_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")

_TEXTS = """prefLabel altLabel hiddenLabel note scopeNote definition example historyNote
    editorialNote changeNote"""
_LANGUAGE_MAPS = {name: SKOS[name] for name in _TEXTS.split()}
_LITERALS = {
    "notation": SKOS.notation,
    **{name: DCT[name] for name in ("identifier", "created", "issued", "modified", "extent")},
    "languages": DCT.language,
    "deprecated": OWL.deprecated,
    "version": OWL.versionInfo,
    "startDate": NamedNode("http://schema.org/startDate"),
    "endDate": NamedNode("http://schema.org/endDate"),
}
#: The sets whose members are concepts or schemes.
_SKOS_SETS = {
    **{name: SKOS[name] for name in ("broader", "narrower", "related", "inScheme", "topConceptOf")},
    "ancestors": SKOS.broaderTransitive,
    "topConcepts": SKOS.hasTopConcept,
    "replacedBy": DCT.isReplacedBy,
}
_OTHER_SETS = {
    **{n: DCT[n] for n in ("creator", "contributor", "publisher", "subject", "source", "license")},
    "type": RDF.type,
    "partOf": DCT.isPartOf,
    "versionOf": DCT.isVersionOf,
    "url": NamedNode("http://xmlns.com/foaf/0.1/page"),
    "depiction": NamedNode("http://xmlns.com/foaf/0.1/depiction"),
    "previous": NamedNode("http://rdf-vocabulary.ddialliance.org/xkos#previous"),
    "next": NamedNode("http://rdf-vocabulary.ddialliance.org/xkos#next"),
}
_MATCHES = {SKOS.iri + relation for relation in Relation}


def is_jskos(text: str) -> bool:
    """Tell JSKOS from JSON-LD: it has its own fields, and no context but its own."""
    if _CONTEXT.search(text):
        return True
    return bool(_FIELD.search(text)) and not _KEYWORD.search(text)


def jskos_as_turtle(path: Path, text: str) -> str:
    """Write each record's statements on the line on which the record starts."""
    records = list(json_records(path, text))
    writer, lines = _TurtleWriter(), [""] * (text.count("\n") + 1)
    for is_writing in (False, True):  # the first pass learns which records are schemes
        for line, record in records:
            try:
                statements = " ".join(writer.record(record))
                statements.encode()
            except UnicodeError:
                raise InputError(path, f"{HALF_CHARACTER}; correct or remove it", line) from None
            except (AttributeError, TypeError, RecursionError):
                cause = "a field has not the form that JSKOS gives it"
                raise InputError(path, cause, line) from None
            except ValueError as error:
                raise InputError(path, str(error), line) from None
            if is_writing:
                lines[line - 1] += f"{statements} "
    return "\n".join(lines)


class _TurtleWriter:
    def __init__(self) -> None:
        self._schemes: set[str] = set()
        self._by_notation: dict[str, str] = {}
        self._blanks: dict[object, str] = {}

    def record(self, record: JsonObject) -> Iterator[str]:
        if "from" in record or "fromScheme" in record:
            raise ValueError("these are JSKOS mappings: name the file under mappings in a project")
        for notation in members(record.get("notation"))[:1]:
            if record.get("uri"):
                self._by_notation.setdefault(notation, _iri(record["uri"]))
        node, kinds = self._node(record), members(record.get("type"))
        if not any(kind.startswith(SKOS.iri) for kind in kinds):
            is_scheme = node in self._schemes or "topConcepts" in record or "concepts" in record
            yield f"{node} a {SKOS.ConceptScheme if is_scheme else SKOS.Concept} ."
        yield from self._describe(node, record)

    def _node(self, item: JsonObject | str) -> str:
        """Name an object. With no `uri`, it is the one that has its notation."""
        if isinstance(item, str):
            return _iri(item)
        if item.get("uri"):
            return _iri(item["uri"])
        key = next(iter(members(item.get("notation"))), id(item))
        if key in self._by_notation:
            return self._by_notation[key]
        return self._blanks.setdefault(key, f"_:n{len(self._blanks)}")

    def _describe(self, node: str, item: JsonObject | str) -> Iterator[str]:
        if isinstance(item, str):
            return
        for name, value in item.items():
            if name in ("uri", "@context") or not members(value):
                continue
            if name in _LANGUAGE_MAPS:
                yield from (f"{node} {_LANGUAGE_MAPS[name]} {text} ." for text in _texts(value))
            elif name in _LITERALS:
                yield from (f"{node} {_LITERALS[name]} {_literal(v)} ." for v in members(value))
            elif name == "memberList":
                parts = " ".join(map(self._node, members(value)))
                yield f"{node} {MADS.componentList} ( {parts} ) ."
                for part in members(value):
                    yield from self._describe(self._node(part), part)
            else:
                for member in members(value):
                    yield from self._link(node, name, member)

    def _link(self, node: str, name: str, member: JsonObject | str) -> Iterator[str]:
        if name in _SKOS_SETS:
            other = self._node(member)
            if name in ("inScheme", "topConceptOf"):
                self._schemes.add(other)
            yield f"{node} {_SKOS_SETS[name]} {other} ."
            yield from self._describe(other, member)
        elif name == "concepts" and isinstance(member, dict):
            yield from self.record(member)
            yield f"{self._node(member)} {SKOS.inScheme} {node} ."
        elif name in _OTHER_SETS:
            other = self._node(member)
            yield f"{node} {_OTHER_SETS[name]} {other} ."
            names = member.get("prefLabel") if isinstance(member, dict) else None
            yield from (f"{other} {RDFS.label} {text} ." for text in _texts(names or {}))
        elif name == "mappings" and isinstance(member, dict) and _match(node, member):
            yield _match(node, member)
        else:
            yield f"{node} <{UNREAD}{quote(name, safe='')}> true ."


def _match(node: str, mapping: JsonObject) -> str:
    """State a concept's mapping, if it is a SKOS match from that concept alone to one other."""
    kinds = [kind for kind in members(mapping.get("type")) if kind in _MATCHES]
    sources, targets = (
        [_iri(each.get("uri", "")) for each in members(mapping.get(side, {}).get("memberSet"))]
        for side in ("from", "to")
    )
    if kinds and sources in ([], [node]) and len(targets) == 1 and targets != ["<>"]:
        return f"{node} <{kinds[0]}> {targets[0]} ."
    return ""


def _texts(language_map: JsonObject) -> Iterator[str]:
    """Give the literals of a language map. A key that ends in a hyphen only says there is more."""
    for tag, value in language_map.items():
        if tag.endswith("-"):
            continue
        if fault := language_fault(tag):
            raise ValueError(fault)
        for text in members(value):
            if text.strip():
                yield json.dumps(text, ensure_ascii=False) + (tag and f"@{tag}")


def _literal(value: object) -> str:
    if isinstance(value, bool):
        return json.dumps(value)
    if not isinstance(value, str | int):
        raise TypeError
    is_day = _DAY.fullmatch(str(value))
    return json.dumps(str(value), ensure_ascii=False) + (f"^^{XSD.date}" if is_day else "")


def _iri(uri: str) -> str:
    """Write an IRI so that an ill-formed one is reported as such, and ends no statement."""
    escaped = _UNSAFE_IN_IRI.sub(lambda unsafe: f"\\u{ord(unsafe[0]):04X}", uri)
    return f"<{escaped}>"
