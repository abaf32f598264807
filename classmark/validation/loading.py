"""Getting files into the graph under validation."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import tee
from pathlib import Path

from pyoxigraph import DefaultGraph, Literal, NamedNode, Quad, Triple

from classmark.errors import InputError
from classmark.model import Source
from classmark.rdf.parse import read_numbered
from classmark.rdf.vocab import RDF, SH, SKOS
from classmark.validation.data import Data
from classmark.validation.findings import Finding, Severity

_OWN_PROPERTIES = f"""SELECT DISTINCT ?own ?standard {{
    ?own rdfs:subPropertyOf+ ?standard
    FILTER (isIRI(?own) && !STRSTARTS(STR(?own), "{SKOS.iri}"))
    FILTER (isIRI(?standard) && STRSTARTS(STR(?standard), "{SKOS.iri}"))
}}"""
_OF_SHAPES = {SH.NodeShape, SH.PropertyShape, SH.targetClass, SH.targetNode, SH.path, SH.sparql}
_OF_VOCABULARIES = {SKOS.Concept, SKOS.ConceptScheme, SKOS.inScheme, SKOS.broader, SKOS.narrower}
_PLAIN_LABELS = """PREFIX xl: <http://www.w3.org/2008/05/skos-xl#>
    INSERT {{ ?node <{skos}{role}> ?text }} WHERE {{ ?node xl:{role}/xl:literalForm ?text }}"""


def load_file(
    data: Data, path: Path, encoding: str = "", are_shapes_run: bool = False
) -> list[Finding]:
    """Load anyone's RDF, and report each ill-formed IRI or language tag, whose statement goes.

    `are_shapes_run` says that the file is also given as shapes.
    """
    faults: list[Finding] = []
    shape_lines: list[int] = []
    vocabulary_lines: list[int] = []

    def statements() -> Iterator[Quad]:
        default, file = DefaultGraph(), str(path)
        for line, quad in read_numbered(path, encoding, lenient=True):
            subject, predicate, value, graph = quad
            if subject not in data.first_seen:
                data.first_seen[subject] = Source(file, line)
            sign = value if predicate == RDF.type else predicate
            if sign in _OF_SHAPES:
                shape_lines.append(line)
            elif not vocabulary_lines and sign in _OF_VOCABULARIES:
                vocabulary_lines.append(line)
            if fault := _fault(subject) or _fault(predicate) or _fault(value):
                faults.append(fault._replace(source=Source(file, line)))
            elif not isinstance(value, Triple):  # a remark on a statement is no part of SKOS
                yield quad if graph == default else Quad(subject, predicate, value)

    quads = statements()
    if data.stated is not None:
        quads, kept = tee(quads)
        data.stated += kept
    data.store.extend(quads)
    if shape_lines and not are_shapes_run:
        if not vocabulary_lines:
            cause = f"this file holds SHACL shapes; to check by them, give --shapes {path}"
            raise InputError(path, cause)
        message = (
            "These shapes were read as data. To check by them, give the file with --shapes too."
        )
        source = Source(str(path), shape_lines[0])
        faults.append(Finding(Severity.WARNING, "Shapes are not data", source, "SHACL", message))
    return faults


def spell_out(data: Data) -> None:
    """Restate in plain SKOS what is said by SKOS-XL, or by a vocabulary's own sub-properties."""
    store = data.store
    for own, standard in list(data.select(_OWN_PROPERTIES)):
        said = list(store.quads_for_pattern(None, own, None))
        store.extend(Quad(quad.subject, standard, quad.object) for quad in said)
    for role in ("prefLabel", "altLabel", "hiddenLabel"):
        store.update(_PLAIN_LABELS.format(skos=SKOS.iri, role=role))


@lru_cache(maxsize=2**12)
def _fault(term: object) -> Finding | None:
    if isinstance(term, Literal) and term.language:
        try:
            Literal("", language=term.language)
        except ValueError:
            message = f"{term.language!r} is not a language tag such as en or pt-BR."
            rule = "Omitted or invalid language tags"
            return Finding(Severity.WARNING, rule, Source(), f'"{term.value}"', message)
    elif isinstance(term, Literal):
        return _fault(term.datatype)
    elif isinstance(term, NamedNode):
        try:
            NamedNode(term.value)
        except ValueError as error:
            rule, message = "An IRI is well formed", f"This is not an IRI: {error}."
            return Finding(Severity.ERROR, rule, Source(), f"<{term.value}>", message)
    return None
