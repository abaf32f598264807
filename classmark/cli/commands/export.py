from pathlib import Path

import click

from classmark.build.export import export_from_build
from classmark.cli.options import data_option, open_data, out_option
from classmark.cli.output import summary_of


@click.command("export")
@click.argument("scheme")
@out_option
@data_option
def command(scheme: str, out: Path, data: Path | None) -> None:
    """Write a scheme of a build as .xlsx, .csv or .tsv, to correct and read back."""
    found = export_from_build(open_data(data), scheme, out)
    with summary_of(out):
        click.echo(f"{out}: {len(found.entries):,} concepts of {scheme}")
