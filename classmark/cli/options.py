"""The options that several subcommands share."""

from pathlib import Path

import click

from classmark.build.default import open_build
from classmark.cli.output import progress
from classmark.store.reader import Build

PATH = click.Path(path_type=Path, readable=False)

data_option = click.option(
    "--data",
    type=PATH,
    metavar="DIR",
    help="The build to read. [default: ./rdf_out if it holds one, else the bundled data]",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
lang_option = click.option(
    "--lang", default="", metavar="TAG", help="Show headings in this language where there are any."
)
encoding_option = click.option(
    "--encoding", default="", help="The input's text encoding. [default: detected]"
)


def open_data(data: Path | None) -> Build:
    """The build that `--data` names, or the default one."""
    return open_build(data, progress)
