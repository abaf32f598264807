"""Checking a build, or anyone's SKOS: the shapes give errors, the quality checks warnings."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from rdflib import Graph

from classmark.arguments import Paths, StrPath, as_path, as_paths
from classmark.errors import InputError, InputErrors, gathering
from classmark.rdf.parse import read_rdf
from classmark.rdf.vocab import SKOS
from classmark.store.dataset import load_turtle
from classmark.store.manifest import Manifest, read_manifest
from classmark.store.reader import Build
from classmark.validation import shacl
from classmark.validation.context import add_context, needs_context, unchecked_numbers
from classmark.validation.data import Data
from classmark.validation.findings import REPAIRED, Finding, Severity
from classmark.validation.loading import load_file, spell_out
from classmark.validation.own_shapes import OwnShapes
from classmark.validation.quality import check_quality
from classmark.validation.report import add_results
from classmark.validation.trial import Trial, as_built

__all__ = ["Finding", "Severity", "Validation", "validate_build", "validate_files"]

_ANY_SKOS = f"""{{ ?s ?p ?o FILTER STRSTARTS(STR(?p), "{SKOS.iri}") }}
    UNION {{ ?s a ?class FILTER STRSTARTS(STR(?class), "{SKOS.iri}") }}"""


class Validation(NamedTuple):
    """`report` is the standard SHACL report, which holds what the shapes found and no more."""

    findings: list[Finding]
    report: Graph
    triples: int

    @property
    def errors(self) -> int:
        return sum(finding.severity is Severity.ERROR for finding in self.findings)

    @property
    def conforms(self) -> bool:
        return not self.errors

    @property
    def builds(self) -> bool:
        """Whether there is no error but those that a build repairs."""
        errors = (finding for finding in self.findings if finding.severity is Severity.ERROR)
        return all(error.message.endswith(REPAIRED) for error in errors)

    def summary(self) -> str:
        counts = {
            "triple": self.triples,
            "error": self.errors,
            "warning": len(self.findings) - self.errors,
        }
        said = ", ".join(f"{n:,} {noun}{'' if n == 1 else 's'}" for noun, n in counts.items())
        if self.conforms:
            return f"Conforms: {said}."
        return f"Does not conform: {said}." + " A build repairs every error." * self.builds


def validate_build(
    folder: StrPath,
    manifest: Manifest | None = None,
    *,
    quality: bool = False,
    shapes: Paths = (),
) -> Validation:
    """Check a build. `shapes` are files of the user's own, which are run beside Classmark's."""
    folder, shapes = as_path(folder), as_paths(shapes)
    own = OwnShapes(shapes) if shapes else None
    data = Data(keeps_stated=bool(own))
    for name in (manifest or read_manifest(folder)).graphs:
        load_turtle(data.store, folder / name)
        if data.stated is not None:
            data.stated += read_rdf(folder / name)
    report = shacl.run_shapes(data)
    found = {*shacl.findings(report, data), *(check_quality(data) if quality else ())}
    return _with_own_shapes(data, Validation(sorted(found), report, len(data.store)), own)


def validate_files(
    paths: Paths,
    context: Build | Callable[[], Build] | None = None,
    *,
    quality: bool = True,
    encoding: str = "",
    shapes: Paths = (),
    trial: Trial | None = None,
) -> Validation:
    """Check files as one graph.

    `context` is the build whose schemes their built numbers and mappings refer to. A function
    that opens one is called only for built numbers, or SSSOM mappings, without their scheme.
    `shapes` are files of the user's own, which see the files as they are and not the context.
    With a `trial`, a publisher's file is also judged by what a build would make of it.
    """
    paths, shapes = as_paths(paths), as_paths(shapes)
    own = OwnShapes(shapes, encoding) if shapes else None
    data = Data(keeps_stated=bool(own))
    found: list[Finding] = []
    errors: list[InputError] = []
    for path in paths:
        with gathering(errors):
            found += load_file(data, path, encoding, path.resolve() in map(Path.resolve, shapes))
    if errors:
        raise InputErrors(errors)
    triples = len(data.store)
    spell_out(data)
    if not (found or own) and not data.has(_ANY_SKOS):
        raise InputError(", ".join(map(str, paths)), "there is no SKOS here to check")
    if quality:
        found += check_quality(data)
    is_publishers = not data.has("{ ?s cm:notationSystem ?any } UNION { ?s a cm:BuiltNumber }")
    report = _run_shapes(data, context)
    findings = {*found, *unchecked_numbers(data), *shacl.findings(report, data)}
    if trial and is_publishers:
        findings = as_built(findings, trial, lambda d: shacl.findings(_run_shapes(d, context), d))
    return _with_own_shapes(data, Validation(sorted(findings), report, triples), own)


def _run_shapes(data: Data, context: Build | Callable[[], Build] | None) -> Graph:
    if isinstance(context, Build):
        add_context(data, context)
    elif context and needs_context(data):
        add_context(data, context())
    return shacl.run_shapes(data)


def _with_own_shapes(data: Data, validation: Validation, own: OwnShapes | None) -> Validation:
    if not own:
        return validation
    more = own.run(data.stated or ())
    add_results(validation.report, more)
    findings = {*validation.findings, *own.doubts(), *shacl.findings(more, data, own.graph)}
    return validation._replace(findings=sorted(findings))
