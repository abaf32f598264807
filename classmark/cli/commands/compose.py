from pathlib import Path

import click

from classmark.cli import working
from classmark.cli.options import HYPHENS_ARE_NUMBERS, asking_options, open_data
from classmark.cli.output import print_json
from classmark.errors import UsageError


@click.command("compose", context_settings=HYPHENS_ARE_NUMBERS)
@click.argument("scheme")
@click.argument("base")
@click.argument("steps", nargs=-1, metavar="STEP...")
@working.format_option
@asking_options
def command(
    scheme: str,
    base: str,
    steps: tuple[str, ...],
    layout: str,
    as_json: bool,
    lang: str,
    data: Path | None,
) -> None:
    """Build a number step by step, or say which rule forbids it.

    BASE is a class or a short base (91). A STEP is a class's whole notation (T2--62, 909.6,
    add--04 for the local add table; in UDC "(44)", =111, +669). With - for BASE, each line of
    standard input holds a base and its steps, and is answered in JSON.

    \b
        classmark compose ddc 330.9 T2--44
        classmark compose ddc 91 T2--62 add--04 T1--05
    """
    build = open_data(data)

    def answer(line: str) -> dict[str, object]:
        if not line:
            raise UsageError("give a base and its steps")
        first, *rest = line.split()
        return {"input": line} | build.compose(scheme, first, rest, lang).as_json()

    if base == "-" and not steps:
        working.answer_batch(answer, layout, build.scheme(scheme))
        return
    number = build.compose(scheme, base, steps, lang)
    if as_json or layout == "json":
        print_json({"input": " ".join((base, *steps))} | number.as_json())
    elif layout == "turtle":
        working.print_turtle(number, build.scheme(scheme), build.base)
    else:
        working.print_working(number)
