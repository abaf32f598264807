"""The graph under validation, and how its nodes are named and placed for a reader."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, QuerySolutions, Store, Triple

from classmark.model import NO_SOURCE, Source
from classmark.rdf.vocab import CM, DCT, PREFIXES, RDFS, SKOS, Term
from classmark.validation.findings import Finding, Severity

Links = Mapping[Term, set[Term]]


class Data:
    """Files merged into the default graph of one store.

    first_seen: where a file first describes each node, for those that state no source.
    stated: with `keeps_stated`, the statements as the files have them, for a user's own shapes.
    """

    def __init__(self, keeps_stated: bool = False) -> None:
        self.stated: list[Quad] | None = [] if keeps_stated else None
        self.store = Store()
        self.first_seen: dict[object, Source] = {}
        self.name = cache(self._name)

    def select(self, query: str) -> QuerySolutions:
        rows = self.store.query(query, prefixes=PREFIXES)
        assert isinstance(rows, QuerySolutions)
        return rows

    def has(self, pattern: str) -> bool:
        return bool(self.store.query(f"ASK {{ {pattern} }}", prefixes=PREFIXES))

    def links(self, path: str) -> Links:
        """The values of a property path, for each node that has any."""
        found = defaultdict(set)
        for node, value in self.select(f"SELECT ?node ?value {{ ?node {path} ?value }}"):
            found[node].add(value)
        return dict(found)

    def values(self, node: Term, predicate: NamedNode) -> list[Term]:
        if isinstance(node, Literal):
            return []
        found = (quad.object for quad in self.store.quads_for_pattern(node, predicate, None))
        return sorted((value for value in found if not isinstance(value, Triple)), key=str)

    def finding(
        self, severity: Severity, rule: str, node: Term, message: str, *values: Term
    ) -> Finding:
        names = tuple(sorted(map(self.name, values)))
        iri = node.value if isinstance(node, NamedNode) else ""
        return Finding(severity, rule, self._source(node), self.name(node), message, names, iri)

    def _name(self, node: Term) -> str:
        """`ddc 616.97`; in a thesaurus, a heading; failing all else, the IRI."""
        if isinstance(node, Literal):
            return f'"{node.value}"' + (f"@{node.language}" if node.language else "")
        node = self._owner(node)
        if notation := self._text(node, SKOS.notation):
            ids = (self._text(s, DCT.identifier) for s in self.values(node, SKOS.inScheme))
            return f"{next(ids, '')} {notation}".lstrip()
        return self._text(node, SKOS.prefLabel) or self._text(node, RDFS.label) or _short(node)

    def _owner(self, node: NamedNode | BlankNode) -> NamedNode | BlankNode:
        """An add rule goes by the name of the class that has it."""
        owners = (quad.subject for quad in self.store.quads_for_pattern(None, CM.addRule, node))
        return next((owner for owner in owners if isinstance(owner, NamedNode)), node)

    def _source(self, node: Term) -> Source:
        """A node that is described nowhere is placed where another links to it."""
        if file := self._text(node, CM.sourceFile):
            line = self._text(node, CM.sourceLine)
            return Source(file, int(line) if line.isdecimal() and len(line) < 12 else 0)
        if node in self.first_seen:
            return self.first_seen[node]
        naming = (quad.subject for quad in self.store.quads_for_pattern(None, None, node))
        return min(filter(None, map(self.first_seen.get, naming)), default=NO_SOURCE)

    def _text(self, node: Term, predicate: NamedNode) -> str:
        """A literal value, in English where there is a choice."""
        texts = [value for value in self.values(node, predicate) if isinstance(value, Literal)]
        texts.sort(key=lambda text: text.language != "en")
        return texts[0].value.strip() if texts else ""


def _short(node: NamedNode | BlankNode) -> str:
    if isinstance(node, BlankNode):
        return "(a node without an IRI)"
    for prefix, namespace in PREFIXES.items():
        if node.value.startswith(namespace):
            return f"{prefix}:{node.value.removeprefix(namespace)}"
    return f"<{node.value}>"
