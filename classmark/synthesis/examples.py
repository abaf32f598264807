"""The books' worked examples. The tables hold only base and steps; the engine gives the result."""

from collections.abc import Iterator
from pathlib import Path

from classmark.errors import ClassmarkError
from classmark.model import Scheme, Source
from classmark.rdf.turtle import Description
from classmark.resources import DATA
from classmark.synthesis import BuiltNumber, engine
from classmark.synthesis.rdf import describe_built_number
from classmark.text.tsv import read_table


def worked_examples(
    scheme: Scheme, table: Path | None = None
) -> Iterator[tuple[BuiltNumber, Source]]:
    """Compose each example of a table, by default the scheme's own. A refused one is an error."""
    table = table or DATA / scheme.info.id / "examples" / "worked.tsv"
    if not table.is_file():
        return
    rules = engine(scheme)
    for row in read_table(table, "examples", required=("base", "file", "line")):
        try:
            number = rules.compose(row["base"], row["steps"].split())
        except ClassmarkError as error:
            raise row.error(str(error)) from None
        yield number, Source(row["file"], row.integer("line"))


def describe_examples(scheme: Scheme, base: str) -> Iterator[Description]:
    """Describe a bundled scheme's worked examples as built numbers. Most schemes have none."""
    for number, source in worked_examples(scheme):
        yield from describe_built_number(number, scheme, base, source)
