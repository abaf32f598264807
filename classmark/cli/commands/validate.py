from pathlib import Path
from typing import Any

import click

import classmark
from classmark.cli.options import PATH, data_option, encoding_option, json_option
from classmark.cli.output import print_json, progress, summary_of, warn

_SHOWN = 10


@click.command("validate")
@click.argument("files", nargs=-1, type=PATH, metavar="[FILE]...")
@click.option(
    "--shapes",
    type=PATH,
    multiple=True,
    metavar="FILE",
    help="Add your own SHACL shapes; may be repeated.",
)
@click.option("--report", type=PATH, metavar="FILE", help="Write the standard SHACL report.")
@click.option(
    "--quality/--no-quality",
    default=None,
    help="Add the quality checks' warnings. [default: for files, not for a build]",
)
@click.option("--strict", is_flag=True, help="Fail on warnings too.")
@click.option("--all", "show_all", is_flag=True, help=f"Show more than {_SHOWN} findings a rule.")
@click.option("--accept", is_flag=True, help="Take your edits into the build, if it conforms.")
@encoding_option
@json_option
@data_option
def command(
    files: tuple[Path, ...],
    report: Path | None,
    strict: bool,
    show_all: bool,
    accept: bool,
    as_json: bool,
    data: Path | None,
    **options: Any,
) -> None:
    """Check SKOS files as one graph, or with no file the build.

    Built numbers and mappings in the files are checked against the build's schemes.
    """
    from classmark.validation.findings import grouped

    validation = classmark.validate(
        files or None,
        build=data,
        report=report,
        accept=accept,
        progress=progress,
        warn=lambda message: warn(f"Warning: {message}"),
        **options,
    )
    if accept:
        warn("The build is accepted as it is." if validation.conforms else "Nothing is accepted.")
    with summary_of(report):
        if as_json:
            for finding in validation.findings:
                print_json(finding)
        else:
            for line in grouped(validation.findings, None if show_all else _SHOWN):
                click.echo(line)
        click.echo(validation.summary(), err=as_json)
    if validation.errors or (strict and validation.findings):
        raise click.exceptions.Exit(1)
