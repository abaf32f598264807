"""The options that several subcommands share."""

from collections.abc import Callable, Iterable
from pathlib import Path

import click

from classmark.build.default import open_build
from classmark.cli.output import progress
from classmark.errors import UsageError
from classmark.rdf.iris import DEFAULT_BASE
from classmark.store.reader import Build

PATH = click.Path(path_type=Path, readable=False)

#: A command's settings, where a UDC number such as `-05` is no option.
HYPHENS_ARE_NUMBERS = {"ignore_unknown_options": True}

data_option = click.option(
    "--data",
    type=PATH,
    metavar="DIR",
    help="The build to read. [default: ./rdf_out if it holds one, else the bundled data]",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
lang_option = click.option(
    "--lang", default="", metavar="TAG", help="Prefer this language for headings and explanations."
)
encoding_option = click.option(
    "--encoding", default="", help="The input's text encoding. [default: detected]"
)
base_option = click.option(
    "--base", default=DEFAULT_BASE, show_default=True, metavar="IRI", help="What IRIs start with."
)
out_option = click.option(
    "-o", "--out", type=PATH, required=True, metavar="FILE", help="The file to write."
)
errata_option = click.option(
    "--errata", type=PATH, multiple=True, metavar="FILE", help="Your own corrections."
)
schemes_option = click.option(
    "--scheme", "schemes", multiple=True, metavar="ID", help="Only this; may be repeated."
)


def asking_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command that asks a build about numbers its `lang`, `as_json` and `data`."""
    return lang_option(json_option(data_option(command)))


def open_data(data: Path | None) -> Build:
    """Open the build that `--data` names, or the default one."""
    return open_build(data, progress)


def key_values(option: str, given: Iterable[str]) -> dict[str, str]:
    """Read the values of an option that takes KEY=VALUE."""
    values = {}
    for pair in given:
        key, equals, value = pair.partition("=")
        if not (key and equals):
            raise UsageError(f"{option} {pair!r} is not KEY=VALUE")
        values[key] = value
    return values
