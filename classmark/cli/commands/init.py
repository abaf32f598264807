import shlex
from pathlib import Path

import click

from classmark.cli.options import PATH, base_option
from classmark.cli.output import summary_of
from classmark.project.file import DEFAULT_NAME
from classmark.tasks.init import start_project


@click.command("init")
@click.argument("sources", metavar="[FILE]...", type=PATH, nargs=-1)
@click.option("--scheme", default="", metavar="ID", help="[default: from the first file's name]")
@click.option("--extends", default="", metavar="ID", help="The scheme that the files expand.")
@base_option
@click.option(
    "-o",
    "--out",
    type=PATH,
    default=DEFAULT_NAME,
    show_default=True,
    metavar="FILE",
    help="The file to write.",
)
def command(sources: tuple[Path, ...], scheme: str, extends: str, base: str, out: Path) -> None:
    """Write a commented project file, for a scheme in the files named."""
    place = start_project(out, sources, scheme, extends, base)
    with summary_of(out):
        click.echo(f"Wrote {out}. Next: classmark build --project {shlex.quote(str(place))}")
