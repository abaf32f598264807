"""A file's statements by subject, checked, with the line on which each subject first stands."""

import zlib
from collections import defaultdict
from collections.abc import Collection
from functools import cache
from urllib.parse import unquote

from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad, Triple

from classmark.conversion import Doubt, Job
from classmark.errors import InputError, InputErrors
from classmark.rdf.iris import is_iri
from classmark.rdf.jskos import UNREAD
from classmark.rdf.nodes import Nodes, Resource
from classmark.rdf.parse import read_numbered
from classmark.rdf.turtle import TAGGED_ONLY
from classmark.rdf.vocab import RDF, SKOS, Term, language_fault

MAX_TEXT_CHARACTERS = 1_000_000


class Graph(Nodes):
    """Blank nodes get IRIs under `page`, but for the cells of lists, which get steady labels."""

    def __init__(self, job: Job, page: str) -> None:
        super().__init__(())
        self.job, self.page = job, page
        self.lines: dict[str, int] = {}
        self._remarks: dict[str, list[tuple[int, str]]] = defaultdict(list)
        self._blanks: dict[BlankNode, NamedNode | BlankNode] = {}
        self._stem = f"b{zlib.crc32(job.path.name.encode(errors='replace')):08x}"
        self._fault_of = cache(_fault_of)
        self._load(list(read_numbered(job.path, job.encoding, page, lenient=True)))

    def node(self, iri: str) -> Resource:
        if iri not in self:
            self[iri] = Resource()
            self[iri].iri = iri
        return self[iri]

    def remark(self, iri: str, message: str) -> None:
        """Said once, with the first few resources of which it holds."""
        self._remarks[message].append((self.lines.get(iri, 0), f"<{iri}>"))

    def doubts(self) -> list[Doubt]:
        found = []
        for message, places in self._remarks.items():
            names = list(dict.fromkeys(name for _, name in places))
            more = f" and {len(names) - 3:,} more" if names[3:] else ""
            found.append(Doubt(places[0][0], f"{message}: {', '.join(names[:3])}{more}"))
        return found

    def _load(self, quads: list[tuple[int, Quad]]) -> None:
        cells = {quad.subject for _, quad in quads if quad.predicate == RDF.first}
        errors = []
        for line, (subject, predicate, value, graph) in quads:
            if isinstance(subject, Triple) or isinstance(value, Triple):
                self._remarks["a statement about a statement is left out"].append(
                    (line, str(value))
                )
            elif not line and ":" not in predicate.value:
                self.remark(predicate.value, "a key that the JSON-LD context lacks is left out")
            elif predicate.value.startswith(UNREAD):
                field = unquote(predicate.value.removeprefix(UNREAD))
                self._remarks["a JSKOS field is left out"].append((line, field))
            elif fault := self._fault(subject, predicate, value):
                errors.append(InputError(self.job.path, fault, line or None))
            else:
                self._add(
                    line, self._named(subject, subject in cells).value, predicate, value, cells
                )
                if not isinstance(graph, DefaultGraph):
                    self.remark(graph.value, "a named graph is merged with the rest")
        if errors and self.job.options.get("bad-records") != "skip":
            raise InputErrors(list({str(error): error for error in errors}.values()))
        for error in errors:
            self._remarks[f"left out, since {error.cause}"].append((error.line or 0, "a statement"))
        for node in self.values():
            node.update({predicate: list(dict.fromkeys(node[predicate])) for predicate in node})

    def _add(
        self, line: int, name: str, predicate: NamedNode, value: Term, cells: Collection[object]
    ) -> None:
        if isinstance(value, BlankNode):
            value = self._named(value, value in cells)
        elif isinstance(value, Literal) and value.language:
            if value.direction:
                self._remarks["a text's base direction is left out"].append((line, f"<{name}>"))
            if not value.language.islower():
                value = Literal(value.value, language=value.language)
        elif isinstance(value, Literal) and value.datatype.value in TAGGED_ONLY:
            value = Literal(value.value)
            remark = "an rdf:langString with no language is kept as plain text"
            self._remarks[remark].append((line, f"<{name}>"))
        self.node(name).setdefault(predicate, []).append(value)
        if name not in self.lines or predicate == SKOS.notation:
            self.lines[name] = line

    def _named(self, term: NamedNode | BlankNode, is_cell: bool) -> NamedNode | BlankNode:
        if isinstance(term, NamedNode):
            return term
        if term not in self._blanks:
            label = f"{self._stem}-{len(self._blanks) + 1}"
            self._blanks[term] = BlankNode(label) if is_cell else NamedNode(f"{self.page}#{label}")
        return self._blanks[term]

    def _fault(self, subject: Term, predicate: NamedNode, value: Term) -> str:
        if isinstance(value, Literal):
            if len(value.value) > MAX_TEXT_CHARACTERS:
                return f"a text is longer than {MAX_TEXT_CHARACTERS:,} characters"
            tag = value.language
            last = language_fault(tag) if tag else self._fault_of(value.datatype)
        else:
            last = self._fault_of(value)
        return self._fault_of(subject) or self._fault_of(predicate) or last


def _fault_of(term: Term) -> str:
    if isinstance(term, NamedNode) and not is_iri(term.value):
        return f"{term.value[:200]!r} is not a well-formed IRI"
    return ""
