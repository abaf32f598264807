"""Enriching or auditing a file of MARC records."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from classmark.arguments import StrPath, Texts, as_path, as_texts, optional_path
from classmark.build.default import open_build
from classmark.catalogues import enrich as enriching
from classmark.catalogues.audit import report as auditing
from classmark.catalogues.findings import AuditFinding
from classmark.catalogues.run import RECORDS, Progress, totals
from classmark.catalogues.settings import Settings
from classmark.errors import UsageError, explaining_os_errors
from classmark.files import output_suffix
from classmark.marc_files.catalogue import open_catalogue
from classmark.store.reader import Build


@dataclass
class CatalogueReport:
    """How many records a run read, by their format and by the schemes that they are classed in.

    faults: how many were found of each kind.
    enriched: the records that gained a field. added: how many gained each tag.
    remarks: what was written, and what else the person who ran it should know.
    """

    records: int
    formats: dict[str, int]
    schemes: dict[str, int]
    faults: dict[str, int]
    enriched: int
    added: dict[str, int]
    remarks: list[str] = field(default_factory=list)


@explaining_os_errors()
def enrich(
    file: StrPath,
    out: StrPath | None = None,
    *,
    build: Build | StrPath | None = None,
    scheme: str = "",
    ignore_editions: bool = False,
    add: Texts = (),
    weak: bool = False,
    iris: bool = False,
    rdf: StrPath | None = None,
    record_base: str = "",
    encoding: str = "",
    jobs: int = 1,
    on_fault: Callable[[AuditFinding], None] = lambda finding: None,
    progress: Progress | None = None,
) -> CatalogueReport:
    """Copy MARC records to `out` with the area codes and class numbers that they lack.

    The options are those of `classmark enrich`.

    jobs: how many processes to use, or 0 for one on each core.
    on_fault: is told of each record that is damaged, or cannot take its new fields.
    """
    file, out, rdf = as_path(file), optional_path(out), optional_path(rdf)
    if not (out or rdf):
        raise UsageError("name a file for the records, or one for their RDF")
    if rdf and _suffix(rdf) not in (".ttl", ".nt"):
        raise UsageError(f"--rdf writes Turtle or N-Triples, so {rdf} must end in .ttl or .nt")
    with open_catalogue(file, encoding) as catalogue:
        build = open_build(build)
        base = record_base or f"{build.base}records/{quote(_name(file), errors='replace')}/"
        schemes = tuple(as_texts(add))
        settings = Settings(build.folder, scheme, ignore_editions, schemes, weak, iris, base)
        counts = enriching.enrich(catalogue, settings, out, rdf, on_fault, _checked(jobs), progress)
    report = _report(counts)
    if filler := counts["filler",]:
        size = f"{filler:,} byte{'s' * (filler > 1)}"
        report.remarks.append(f"Left out {size} of line ends or padding between the records.")
    if out:
        aside = "" if _suffix(out) in catalogue.syntax.suffixes else ", like the input"
        report.remarks.append(f"Wrote {out} in {catalogue.syntax.name}{aside}.")
    if rdf:
        report.remarks.append(f"Wrote {rdf}.")
    return report


@explaining_os_errors()
def audit(
    file: StrPath,
    out: StrPath | None = None,
    *,
    build: Build | StrPath | None = None,
    scheme: str = "",
    ignore_editions: bool = False,
    encoding: str = "",
    jobs: int = 1,
    progress: Progress | None = None,
) -> CatalogueReport:
    """Check the numbers and area codes of MARC records, and write a page and CSV files.

    `out` is their folder, by default one named after the file. The rest is as in `enrich`.
    """
    file = as_path(file)
    folder = optional_path(out) or Path(f"{_name(file)}-audit")
    with open_catalogue(file, encoding) as catalogue:
        settings = Settings(open_build(build).folder, scheme, ignore_editions)
        summary = auditing.audit(catalogue, settings, folder, _checked(jobs), progress)
    report = _report(summary.counts)
    report.remarks.append(summary.fit.verdict)
    report.remarks.append(f"Wrote {folder / auditing.PAGE}, and CSV files beside it.")
    return report


def _report(counts: Counter[tuple[str, ...]]) -> CatalogueReport:
    def by(topic: str) -> dict[str, int]:
        return {str(name): count for (name,), count in totals(counts, topic).items()}

    return CatalogueReport(
        counts[RECORDS], by("format"), by("scheme"), by("finding"), counts["enriched",], by("added")
    )


def _checked(jobs: int) -> int:
    if not isinstance(jobs, int) or jobs < 0:
        raise UsageError(f"jobs is a number of processes, or 0 for one on each core, not {jobs!r}")
    return jobs


def _name(file: Path) -> str:
    return file.name.removesuffix(".gz").rsplit(".", 1)[0]


def _suffix(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix or output_suffix(path, ".ttl")
