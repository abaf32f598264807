from pathlib import Path

import click

from classmark.build.default import DEFAULT_FOLDER
from classmark.build.pipeline import BuildReport, make_build
from classmark.cli.options import PATH
from classmark.cli.output import print_table, progress
from classmark.errors import UsageError
from classmark.project.bundled import bundled_project


@click.command("build")
@click.option("--sources", type=PATH, metavar="DIR", help="Read your copies of the texts.")
@click.option("--out", type=PATH, default=DEFAULT_FOLDER, show_default=True, metavar="DIR")
@click.option(
    "--base", metavar="IRI", help="What IRIs start with. [default: http://localhost:8000/]"
)
@click.option("--open-only", is_flag=True, help="Give Dewey and UDC as bare notations.")
@click.option("--errata", type=PATH, multiple=True, metavar="FILE", help="Your own corrections.")
@click.option("--scheme", "only", multiple=True, metavar="ID", help="Only this; may be repeated.")
def command(
    sources: Path | None,
    out: Path,
    base: str | None,
    open_only: bool,
    errata: tuple[Path, ...],
    only: tuple[str, ...],
) -> None:
    """Convert the schemes to SKOS and write the result."""
    project = bundled_project(sources, errata)
    project.base = base or project.base
    if unknown := [id for id in only if id not in project.schemes]:
        raise UsageError(f"there is no scheme {unknown[0]!r}; use {', '.join(project.schemes)}")
    project.schemes = {id: spec for id, spec in project.schemes.items() if id in only or not only}
    report = make_build(out, project, open_only=open_only, progress=progress)
    _print_report(report)


def _print_report(report: BuildReport) -> None:
    print_table(
        (id, f"{len(scheme.entries):,} concepts", scheme.info.title())
        for id, scheme in report.schemes.items()
    )
