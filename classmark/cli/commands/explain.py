from pathlib import Path

import click

from classmark.cli import working
from classmark.cli.options import HYPHENS_ARE_NUMBERS, asking_options, open_data
from classmark.cli.output import print_json
from classmark.notation import udc
from classmark.notation.udc.tree import Node


@click.command("explain", context_settings=HYPHENS_ARE_NUMBERS)
@click.argument("scheme")
@click.argument("number", nargs=-1, required=True, metavar="NUMBER")
@working.format_option
@asking_options
def command(
    scheme: str, number: tuple[str, ...], layout: str, as_json: bool, lang: str, data: Path | None
) -> None:
    """Take a number apart, and say what each part means.

    NUMBER may be as catalogued: 338.9/009172/4, 823'.914, 016.967 s, Arabic digits. With -, each
    line of standard input holds a number, and is answered in JSON.

    \b
        classmark explain ddc 330.944
        classmark explain udc '94(44)=111'
    """
    build, typed = open_data(data), " ".join(number)
    found = build.scheme(scheme)
    is_udc = found.info.system == "udc"

    def answer(text: str) -> dict[str, object]:
        explained = {"input": text} | build.explain(scheme, text, lang).as_json()
        return explained | {"tree": udc.parse(text)} if is_udc else explained

    if typed == "-":
        working.answer_batch(answer, layout, found)
    elif as_json or layout == "json":
        print_json(answer(typed))
    elif layout == "turtle":
        working.print_turtle(build.explain(scheme, typed, lang), found, build.base)
    else:
        working.print_working(build.explain(scheme, typed, lang))
        if is_udc and udc.parse(typed).children:
            click.echo()
            _print_tree(udc.parse(typed), "")


def _print_tree(node: Node, indent: str) -> None:
    click.echo(f"{indent}{node.text}  {node.kind}")
    for child in node.children:
        _print_tree(child, indent + "  ")
