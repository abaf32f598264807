import gc
from pathlib import Path
from typing import Any

import click

from classmark.build.single import convert
from classmark.cli.options import (
    PATH,
    base_option,
    encoding_option,
    errata_option,
    key_values,
    out_option,
)
from classmark.cli.output import summary_of, warn
from classmark.conversion import formats
from classmark.notation import SYSTEMS


@click.command("convert")
@click.argument("file", type=PATH)
@click.option("--format", type=click.Choice(formats()), required=True, help="The input's layout.")
@click.option("--scheme", default="", metavar="ID", help="The scheme's id, used in its IRIs.")
@click.option("--lang", default="", metavar="TAG", help="The language of the input.")
@out_option
@base_option
@click.option("--system", type=click.Choice(SYSTEMS), help="The notation. [default: the input's]")
@click.option(
    "--option",
    "settings",
    multiple=True,
    metavar="KEY=VALUE",
    help="An option of the format, such as iris=dewey.info for marc.",
)
@encoding_option
@errata_option
def command(out: Path, system: str | None, settings: tuple[str, ...], **given: Any) -> None:
    """Convert one file to .ttl, .nt, .jsonld, .rdf, .tsv, .csv or .xlsx. -o - prints Turtle."""
    options = key_values("--option", settings)
    result = convert(out=out, system=system or "", options=options, **given)
    gc.freeze()  # or the collector's first run would search all that was read
    for remark in result.remarks:
        warn(remark)
    count = len(result.scheme.entries)
    with summary_of(out):
        click.echo(f"{out}: {count:,} concept{'s' * (count != 1)} of {result.scheme.info.id}")
