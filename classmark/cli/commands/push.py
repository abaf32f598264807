from pathlib import Path

import click

from classmark.cli.options import data_option, json_option, open_data
from classmark.cli.output import print_json, print_table, progress, warn
from classmark.store.push import TIMEOUT_SECONDS, push


@click.command("push")
@click.argument("url")
@click.option(
    "--endpoint",
    default="",
    metavar="URL",
    help="Count at this SPARQL endpoint. [default: Virtuoso's own; else read each graph back]",
)
@click.option(
    "--timeout",
    type=click.IntRange(1, 86400),
    default=TIMEOUT_SECONDS,
    show_default=True,
    help="Seconds to wait for each graph.",
)
@json_option
@data_option
def command(url: str, endpoint: str, timeout: int, as_json: bool, data: Path | None) -> None:
    """Load the build into a triple store, and verify the counts.

    URL is the store's Graph Store Protocol address. Basic or digest credentials are read from
    CLASSMARK_STORE_USER and CLASSMARK_STORE_PASSWORD, and a bearer token from
    CLASSMARK_STORE_TOKEN. It is safe to repeat.

    \b
        classmark push http://localhost:8890/sparql-graph-crud-auth
    """
    pushed = push(open_data(data), url, endpoint, timeout, progress)
    rows = [(graph, count, "verified") for graph, count in pushed.loaded.items()]
    rows += [(graph, 0, "removed") for graph in pushed.removed]
    columns = ("graph", "triples", "state")
    if as_json:
        for row in rows:
            print_json(dict(zip(columns, row, strict=True)))
    else:
        print_table([columns, *rows])
    if pushed.hint:
        warn(f"Hint: {pushed.hint}")
