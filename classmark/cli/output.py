"""How the subcommands print: answers on standard output, progress on standard error."""

import json
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext, redirect_stdout
from pathlib import Path

import click

from classmark.errors import ClassmarkError
from classmark.files import is_standard_output


def progress(stage: str) -> None:
    warn(f"{stage}...")


def warn(message: str) -> None:
    click.echo(message, err=True)


def summary_of(*outputs: Path | None) -> AbstractContextManager[object]:
    """Print to standard error within this block, if one of the files went to standard output."""
    if any(map(is_standard_output, outputs)):
        return redirect_stdout(sys.stderr)
    return nullcontext()


def print_json(answer: object) -> None:
    """Print one line of JSON. Every `--json` goes through here."""
    click.echo(json.dumps(_as_json(answer), ensure_ascii=False))


def _as_json(value: object) -> object:
    """Turn a value into JSON's types: by its own `as_json`, or a named tuple by its fields."""
    if isinstance(value, str | int | float | None):
        return value
    if hasattr(value, "as_json"):
        return value.as_json()
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {key: _as_json(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return [_as_json(item) for item in value]
    return value


def print_table(rows: Iterable[Sequence[object]], indent: str = "") -> None:
    """Print rows in aligned columns."""
    cells = [[" ".join(str(cell).split()) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (cell.ljust(width) for cell, width in zip(row, widths, strict=True))
        click.echo(indent + "  ".join(padded).rstrip())


def answer_each_line(answer: Callable[[str], Mapping[str, object]]) -> None:
    """Answer each line of standard input with one line of JSON, a failure too."""
    for line in sys.stdin:
        request = line.strip().removeprefix("\ufeff")
        try:
            print_json(answer(request))
        except ClassmarkError as error:
            print_json({"input": request, "error": str(error)})
