"""Which nodes pySHACL needs to look at.

pySHACL spends from a tenth of a millisecond to several on each node for each shape, and nearly
every node passes. So each constraint is first asked of the whole store in one query, and the shape
is aimed at the nodes that may fail. Screening never reports anything itself. A constraint that it
does not know clears no node, and shapes that it cannot take apart go to pySHACL as they are.
"""

import re
from collections.abc import Iterator
from functools import cache

from rdflib import OWL, RDF, RDFS, SH, Graph, URIRef
from rdflib.term import Node

from classmark.hierarchy import reach
from classmark.rdf.vocab import Term
from classmark.store.sparql import syntax_of, uses_keyword
from classmark.validation.data import Data
from classmark.validation.terms import rdflib_term

_TARGETS = {
    SH.targetClass: "{{ $this a {0} }} UNION {{ ?class rdfs:subClassOf+ {0} . $this a ?class }}",
    SH.targetSubjectsOf: "$this {0} ?any",
    SH.targetObjectsOf: "?any {0} $this",
}
#: For each Core constraint, a pattern that every node that breaks it matches.
_BROKEN_BY: dict[Node, str] = {
    SH["class"]: "$this {path} ?value FILTER NOT EXISTS {{ ?value a {0} }}",
    SH.disjoint: "$this {0} ?value FILTER EXISTS {{ $this {path} ?value }}",
    SH.equals: """{{ $this {0} ?value FILTER NOT EXISTS {{ $this {path} ?value }} }}
        UNION {{ $this {path} ?value FILTER NOT EXISTS {{ $this {0} ?value }} }}""",
    SH.maxCount: "SELECT $this {{ $this {path} ?value }} GROUP BY $this HAVING (COUNT(*) > {0})",
    SH.uniqueLang: """SELECT $this {{ $this {path} ?value }}
        GROUP BY $this (LANG(?value)) HAVING (COUNT(*) > 1)""",
}
_NO_CONSTRAINT = {*_TARGETS, RDF.type, RDFS.label, SH.message, SH.path, SH.property, SH.severity}
#: What a shape cannot have and be aimed on its own: other targets, and what reads its neighbours.
_BINDING = (SH.target, SH.targetNode, SH.closed, SH.deactivated, SH.qualifiedValueShape)
_FEW = 100
_REPEATS = {SH.zeroOrMorePath: "*", SH.oneOrMorePath: "+", SH.zeroOrOnePath: "?"}
_FIRST_PATTERNS = re.compile(r"\{(.*?)(?:[{}]|\b(?:FILTER|BIND|SELECT)\b)", re.DOTALL | re.I)


def aimed_at_suspects(shapes: Graph, data: Data) -> Graph:
    """Copy the shapes so that each one targets just the nodes that may fail it."""
    screen, screened = _Screen(shapes, data), _separable(shapes)
    aimed = Graph()
    aimed += (t for t in shapes if t[0] not in screened or t[1] not in (*_TARGETS, SH.property))
    for shape in screened:
        for node in screen.suspects(shape):
            aimed.add((shape, SH.targetNode, rdflib_term(node)))
    return aimed


def _separable(shapes: Graph) -> set[Node]:
    """Find the shapes that can be run one by one, apart from those that hold them."""
    held = set(shapes.objects(None, SH.property))
    found = held.union(*(shapes.subjects(target) for target in (*_TARGETS, SH.property)))
    bound = {
        shape
        for shape in found
        if any((shape, parameter, None) in shapes for parameter in _BINDING)
        or {RDFS.Class, OWL.Class} & set(shapes.objects(shape, RDF.type))
        or set(shapes.predicates(None, shape)) - {SH.property}
        or any(
            shape in shapes.transitive_objects(inner, SH.property)
            for inner in shapes.objects(shape, SH.property)
        )
    }
    for shape in bound:
        found -= set(shapes.objects(shape, (SH.property | ~SH.property) * "*"))
    return found


def _runs_unbound(query: str) -> bool:
    """Say whether a query finds the same nodes in one run as it does node by node."""
    syntax = syntax_of(query)
    first = _FIRST_PATTERNS.search(syntax)
    return (
        bool(first and re.search(r"[$?]this\b", first[1]))
        and not re.search(r"[$?](PATH|currentShape|shapesGraph)\b", syntax)
        and not any(uses_keyword(query, word) for word in ("LIMIT", "OFFSET"))
    )


class _Screen:
    def __init__(self, shapes: Graph, data: Data) -> None:
        self._shapes, self._data = shapes, data
        self._matching, self._links = cache(self._select), cache(data.links)

    def suspects(self, shape: Node) -> set[Term]:
        found: set[Term] = set()
        for parameter, value in self._shapes.predicate_objects(shape):
            if parameter not in _NO_CONSTRAINT:
                found |= self._may_break(shape, parameter, value)
        return found

    def _may_break(self, shape: Node, parameter: Node, value: Node) -> set[Term]:
        path = self._path(shape)
        if "*)" in path or "?)" in path:  # a step of no length also starts where no triple does
            return self._focus(shape)
        step = self._path(self._shapes.value(shape, SH.path), SH.oneOrMorePath) if path else ""
        query = str(self._shapes.value(value, SH.select)) if parameter == SH.sparql else ""
        if query and not self._has_few(shape, 0) and _runs_unbound(query):
            try:
                found = self._this_of(query)
            except SyntaxError:  # it has prefixes of its own
                return self._focus(shape)
        elif parameter == SH.maxCount and self._has_few(shape):
            return self._focus(shape)
        elif step and parameter == SH.disjoint:
            found = self._reaching(step, value.n3())
        elif path and parameter in _BROKEN_BY:
            found = self._matching(_BROKEN_BY[parameter].format(value.n3(), path=path))
        elif path and parameter == SH.minCount and str(value) == "1":
            lacking = f"FILTER NOT EXISTS {{ $this {path} ?value }}"
            return self._matching(f"{{ {self._focus_pattern(shape)} }} {lacking}")
        else:
            return self._focus(shape)
        return found and found & self._focus(shape)

    def _reaching(self, step: str, link: str) -> set[Term]:
        """The nodes from which steps lead to where a link does. A query would repeat each walk."""
        steps = self._links(step)
        return {
            node
            for node, ends in self._links(link).items()
            if not ends.isdisjoint(reach(steps.get(node, ()), steps.get))
        }

    def _focus(self, shape: Node) -> set[Term]:
        return self._matching(self._focus_pattern(shape))

    def _has_few(self, shape: Node, most: int = _FEW) -> bool:
        """Say whether a shape has so few nodes that pySHACL is the quicker way through them."""
        query = f"SELECT DISTINCT $this {{ {self._focus_pattern(shape)} }} LIMIT {most + 1}"
        return len(self._this_of(query)) <= most

    def _focus_pattern(self, shape: Node) -> str:
        patterns = [f"{{ {pattern} }}" for pattern in self._focus_patterns(shape)]
        return " UNION ".join(patterns) or "VALUES $this {}"

    def _focus_patterns(self, shape: Node) -> Iterator[str]:
        """A shape's own targets, and the values of each shape that has it as a property."""
        for target, pattern in _TARGETS.items():
            yield from (pattern.format(term.n3()) for term in self._shapes.objects(shape, target))
        for outer in self._shapes.subjects(SH.property, shape):
            for pattern in self._focus_patterns(outer):
                if path := self._path(outer):
                    holder = f"?holder{pattern.count('?holder')}"
                    pattern = f"{{ {pattern.replace('$this', holder)} }} {holder} {path} $this"
                yield pattern

    def _path(self, holder: Node | None, predicate: Node = SH.path) -> str:
        """A SHACL path as SPARQL, or nothing if there is none."""
        path = self._shapes.value(holder, predicate)
        return self._as_sparql(path) if path else ""

    def _as_sparql(self, path: Node) -> str:
        shapes = self._shapes
        if isinstance(path, URIRef):
            return path.n3()
        if (path, RDF.first, None) in shapes:
            return f"({'/'.join(map(self._as_sparql, shapes.items(path)))})"
        if choices := shapes.value(path, SH.alternativePath):
            return f"({'|'.join(map(self._as_sparql, shapes.items(choices)))})"
        for kind, sign in _REPEATS.items():
            if (path, kind, None) in shapes:
                return f"({self._path(path, kind)}{sign})"
        return f"(^{self._path(path, SH.inversePath)})"

    def _select(self, pattern: str) -> set[Term]:
        return self._this_of(f"SELECT DISTINCT $this {{ {pattern} }}")

    def _this_of(self, query: str) -> set[Term]:
        return {row["this"] for row in self._data.select(query)}
