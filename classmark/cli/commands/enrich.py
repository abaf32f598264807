from __future__ import annotations

import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import classmark
from classmark.build.default import build_folder
from classmark.cli.options import PATH, data_option, encoding_option
from classmark.cli.output import progress, summary_of, warn
from classmark.errors import UsageError

if TYPE_CHECKING:
    from classmark.catalogues.findings import AuditFinding

_NAMED_MISFITS = 10


@click.command("enrich")
@click.argument("source", type=PATH, metavar="IN")
@click.option("-o", "--out", type=PATH, help="The file to write; with --audit, the folder.")
@click.option("--scheme", default="", metavar="ID", help="For fields that name no edition.")
@click.option("--ignore-editions", is_flag=True, help="Use --scheme whatever a field names.")
@click.option(
    "--add", multiple=True, metavar="ID", help="A scheme to add. [default: gac, ddc and udc]"
)
@click.option("--weak", is_flag=True, help="Add broader numbers and less sure places too.")
@click.option("--iris", is_flag=True, help="Add the IRIs of the classes.")
@click.option("--rdf", type=PATH, metavar="FILE", help="Write subjects and places to .ttl or .nt.")
@click.option("--record-base", metavar="IRI", help="In RDF, what each 001 is put after.")
@click.option("--audit", is_flag=True, help="Change nothing, and report in CSV and HTML.")
@click.option("--jobs", type=click.IntRange(1), help="Processes. [default: one for each core]")
@encoding_option
@data_option
def command(source: Path, out: Path | None, audit: bool, data: Path | None, **options: Any) -> None:
    """Add area codes and class numbers to MARC 21 or UNIMARC records, or audit them.

    IN is ISO 2709, MARCXML or MARC-in-JSON, and may be gzipped. It is written out in the same
    syntax, and gzipped if the name ends in .gz.

    \b
        classmark enrich books.mrc -o enriched.mrc
        classmark enrich books.mrc --audit -o report
    """
    adding = {name: options.pop(name) for name in ("add", "weak", "iris", "rdf")}
    record_base, rdf, scheme = options.pop("record_base"), adding["rdf"], options["scheme"]
    if audit and any(adding.values()):
        raise UsageError("--audit adds nothing, so it takes no --add, --weak, --iris or --rdf")
    if not (audit or out or rdf):
        raise UsageError("name the file to write with -o or --rdf, or ask for --audit")
    with _ProgressLine(source) as status, _stopping_cleanly():
        options |= {"build": build_folder(data, progress), "progress": status.progress}
        options["jobs"] = options["jobs"] or 0
        if audit:
            report = classmark.audit(source, out, **options)
        else:
            options |= adding | {"record_base": record_base, "on_fault": status.report}
            report = classmark.enrich(source, out, **options)
    with summary_of(out, rdf):
        _print_report(report, has_enriched=bool(out) and not audit)
    if scheme and scheme not in report.schemes and not options["ignore_editions"]:
        warn(
            f"classmark: no number was read in {scheme}; a field's own edition comes first, "
            "unless you give --ignore-editions"
        )


def _print_report(report: classmark.CatalogueReport, has_enriched: bool) -> None:
    rows = [("records", report.records), *report.formats.items()]
    rows += ((f"classed in {scheme}", count) for scheme, count in report.schemes.items())
    if has_enriched:
        rows.append(("enriched", report.enriched))
        rows += ((f"  with {tag}", count) for tag, count in report.added.items())
    rows += report.faults.items()
    width = len(f"{max(count for _, count in rows):,}")
    for name, count in rows:
        click.echo(f"{count:{width},}  {name}")
    for remark in report.remarks:
        click.echo(remark)


class _ProgressLine:
    """Progress on standard error: redrawn on a terminal, and a line now and then in a log."""

    def __init__(self, source: Path) -> None:
        self._source, self._is_live = source, sys.stderr.isatty()
        self._shown = time.monotonic()
        self._width = self._misfits = 0

    def __enter__(self) -> _ProgressLine:
        return self

    def __exit__(self, *_: object) -> None:
        self._clear()

    def progress(self, records: int, share: float | None) -> None:
        if time.monotonic() - self._shown >= (0.2 if self._is_live else 5):
            self._shown = time.monotonic()
            line = f"{records:,} records" + ("" if share is None else f", {share:.0%}")
            self._clear()
            click.echo(line, err=True, nl=not self._is_live)
            self._width = len(line) if self._is_live else 0

    def report(self, finding: AuditFinding) -> None:
        """Name a faulty record. Of a whole file in the wrong encoding, only the first are named."""
        from classmark.catalogues.findings import FaultKind

        is_misfit = finding.fault.kind is FaultKind.ENCODING
        self._misfits += is_misfit
        if not is_misfit or self._misfits <= _NAMED_MISFITS:
            self._clear()
            outcome = "" if is_misfit else "; it is written as it was"
            warn(f"{self._source}, {finding}{outcome}")

    def _clear(self) -> None:
        if self._width:
            click.echo(f"\r{' ' * self._width}\r", err=True, nl=False)
            self._width = 0


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    """Make `kill` do what Ctrl-C does, so that it leaves no scratch file behind."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
