"""Judging a publisher's vocabulary by what a build makes of it, so that the two agree."""

from collections.abc import Callable, Iterable

from pyoxigraph import Quad, Triple

from classmark.errors import InputError, NoConceptError, gathering
from classmark.model import Source
from classmark.validation.data import Data
from classmark.validation.findings import REPAIRED, Finding, Severity

_READ = "A build can read the file"

#: Converts a file as a build does, and gives the graph that the build would publish.
Trial = Callable[[], Iterable[Triple]]


def as_built(
    found: set[Finding], trial: Trial, run_shapes: Callable[[Data], Iterable[Finding]]
) -> set[Finding]:
    """Add whatever would stop a build to a file's findings, and mark the errors that would not.

    Those stay errors: the file as its publisher has it still breaks SKOS.
    """
    built, errors = Data(), {finding for finding in found if finding.severity is Severity.ERROR}
    refusals: list[InputError] = []
    with gathering(refusals):
        built.store.extend(Quad(t.subject, t.predicate, t.object) for t in trial())
    if refusals:
        said = {error.source.line for error in errors}
        return found | {
            Finding(Severity.ERROR, _READ, Source(each.file, each.line or 0), "Refused", each.cause)
            for each in refusals
            if each.line not in said and not isinstance(each, NoConceptError)
        }
    stopping = [finding for finding in run_shapes(built) if finding.severity is Severity.ERROR]
    places = {(finding.rule, finding.iri) for finding in stopping}
    repaired = {error for error in errors if (error.rule, error.iri) not in places}
    # Where both find a fault, it is said in the file's own terms.
    rules = {error.rule for error in errors - repaired}
    return (found - repaired).union(
        (finding for finding in stopping if finding.rule not in rules),
        (error._replace(message=error.message + REPAIRED) for error in repaired),
    )
