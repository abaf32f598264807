from pathlib import Path

import click

from classmark.cli.options import (
    HYPHENS_ARE_NUMBERS,
    PATH,
    asking_options,
    encoding_option,
    open_data,
)
from classmark.cli.output import answer_each_line, print_json, print_table, summary_of, warn
from classmark.crosswalk import Answer
from classmark.errors import NoAnswerError, UsageError
from classmark.messages import translate


@click.command("crosswalk", context_settings=HYPHENS_ARE_NUMBERS)
@click.argument("source", metavar="FROM")
@click.argument("target", metavar="TO")
@click.argument("number", nargs=-1, metavar="NUMBER")
@click.option("--file", type=PATH, metavar="FILE", help="A spreadsheet of class or call numbers.")
@click.option("--column", default="", help="Its column of numbers: a heading, or 1, 2, 3...")
@click.option("--sheet", default="", help="Its sheet, if it has several.")
@click.option("--no-header", is_flag=True, help="Its first row is a number too.")
@click.option("-o", "--out", type=PATH, metavar="FILE", help="The copy with result columns.")
@encoding_option
@asking_options
def command(
    source: str,
    target: str,
    number: tuple[str, ...],
    file: Path | None,
    column: str,
    sheet: str,
    no_header: bool,
    out: Path | None,
    encoding: str,
    as_json: bool,
    lang: str,
    data: Path | None,
) -> None:
    """Turn a number of one scheme into another's, best answer first.

    NUMBER may be listed or built. With -, each line of standard input holds a number, and is
    answered in JSON. With --file, a whole column is answered.

    \b
        classmark crosswalk ddc-ar11 gac T2--566
        classmark crosswalk udc ddc '94(567)'
        classmark crosswalk ddc-ar11 ddc --file shelves.xlsx --column Dewey -o renumbered.xlsx
    """
    if bool(number) == bool(file) or bool(file) != bool(out):
        raise UsageError("give a NUMBER, or else --file and -o")
    if not file and (column or sheet or no_header):
        raise UsageError("--column, --sheet and --no-header need --file")
    build = open_data(data)
    typed = " ".join(number)
    build.translator.check(source, target)

    def answers(text: str) -> list[Answer]:
        found = build.crosswalk(source, target, text, lang)
        if not found:
            raise NoAnswerError(translate(build.translator.why_none(source, target, text), lang))
        return found

    def as_object(text: str) -> dict[str, object]:
        return {"input": text, "matches": answers(text)}

    if file and out:
        from classmark.crosswalk.column import NumberColumn
        from classmark.tasks.shelf_list import renumber_shelf_list

        numbers = NumberColumn(file, column, sheet, not no_header, encoding)
        tally = renumber_shelf_list(build, source, target, numbers, out, lang, warn)
        with summary_of(out):
            counts = ", ".join(f"{n:,} {what}" for what, n in tally.items())
            click.echo(f"{out}: {counts or 'no rows below the header'}")
    elif typed == "-":
        answer_each_line(as_object)
    elif as_json:
        print_json(as_object(typed))
    else:
        _print_answers(answers(typed))


def _print_answers(answers: list[Answer]) -> None:
    print_table((a.notation, a.relation, f"{a.confidence:.2f}", a.label) for a in answers)
    best = answers[0]
    click.echo(f"\nGrounds for {best.notation}: {best.evidence}")
    if best.via != "direct":
        click.echo(f"Through {best.via}")
