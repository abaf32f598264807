import shlex
import shutil
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import click

from classmark.build.default import DEFAULT_FOLDER
from classmark.build.pipeline import BuildReport, make_build
from classmark.cli.options import PATH, encoding_option, errata_option, schemes_option
from classmark.cli.output import print_table, progress
from classmark.model import Scheme


@click.command("build")
@click.option("--sources", type=PATH, metavar="DIR", help="Read your copies of the texts.")
@click.option(
    "--out",
    type=PATH,
    default=DEFAULT_FOLDER,
    show_default=True,
    metavar="DIR",
    help="The folder to write.",
)
@click.option(
    "--base", metavar="IRI", help="What IRIs start with. [default: http://localhost:8000/]"
)
@click.option("--project", type=PATH, metavar="FILE", help="See `classmark init`.")
@click.option("--open-only", is_flag=True, help="Give Dewey and UDC as bare notations.")
@errata_option
@schemes_option
@click.option(
    "--keep-vanished/--drop-vanished",
    default=None,
    help="Keep, as deprecated, the IRIs that only the previous build has; or drop those kept.",
)
@click.option("--previous", type=PATH, metavar="DIR", help="The previous build. [default: --out]")
@encoding_option
def command(out: Path, base: str | None, **options: Any) -> None:
    """Convert the schemes to SKOS, validate them, and write the result."""
    _print_report(make_build(out, base=base or "", progress=progress, **options))


def _print_report(report: BuildReport) -> None:
    triples = sum(report.manifest.triples.values())
    click.echo(f"Built {report.folder}: {triples:,} triples, which conform to the shapes")
    rows = [
        (id, f"{len(scheme.entries):>7,} concepts", scheme.info.title())
        for id, scheme in report.schemes.items()
    ]
    print_table(rows, indent="  ")
    for remark in report.remarks:
        click.echo(remark)
    click.echo("Try next:")
    data = [] if report.folder == DEFAULT_FOLDER else ["--data", str(report.folder)]
    for words in _suggestions(report.schemes):
        click.echo(f"  {shlex.join([_program(), *words, *data])}")


def _suggestions(schemes: Mapping[str, Scheme]) -> Iterator[list[str]]:
    if {"ddc", "ddc-ar11", "gac"} <= schemes.keys():
        yield ["search", "Iraq"]
        yield ["explain", "ddc", "330.9538"]
        yield ["crosswalk", "ddc-ar11", "gac", "T2--566"]
    if schemes:
        yield ["query", "top-concepts", "--param", f"scheme={list(schemes)[-1]}"]
    yield ["serve"]


def _program() -> str:
    """Name the command as it must be typed. After `make` it is not on the PATH."""
    is_script = Path(sys.argv[0]).stem == "classmark"
    return sys.argv[0] if is_script and not shutil.which("classmark") else "classmark"
