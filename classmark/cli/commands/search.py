from pathlib import Path

import click

from classmark.cli.options import HYPHENS_ARE_NUMBERS, asking_options, open_data
from classmark.cli.output import print_json, print_table
from classmark.errors import NoAnswerError
from classmark.model import Entry, Status
from classmark.rdf.iris import number_iri
from classmark.store.reader import Build
from classmark.store.search import BUILT, SearchHit, SearchResult


@click.command("search", context_settings=HYPHENS_ARE_NUMBERS)
@click.argument("text", nargs=-1, required=True)
@click.option("--scheme", default="", metavar="ID", help="Only classes of this scheme.")
@click.option(
    "--limit",
    type=click.IntRange(1, 10**6),
    default=20,
    show_default=True,
    help="The most hits to print.",
)
@asking_options
def command(
    text: tuple[str, ...], scheme: str, limit: int, lang: str, as_json: bool, data: Path | None
) -> None:
    """Find the numbers for a subject or a notation, listed or built, in any of the languages."""
    build, wanted = open_data(data), " ".join(text)
    results = build.find(wanted, scheme, limit, lang)
    if not results:
        raise NoAnswerError(f"nothing matches {wanted!r}")
    if as_json:
        for result in results:
            print_json(_as_json(build, result, lang))
    else:
        print_table((*result.hit[:2], _describe(build, result, lang)) for result in results)


def _entry(build: Build, hit: SearchHit, lang: str) -> Entry:
    """Give a hit's class, or one that stands for a built number."""
    numbers = build.numbers(hit.scheme)
    if hit.notation in numbers.entries:
        return numbers.entries[hit.notation]
    iri = number_iri(build.base, build.schemes[hit.scheme], hit.notation)
    return Entry(hit.notation, {lang: numbers.label(hit.notation, lang or hit.lang)}, iri=iri)


def _above(build: Build, hit: SearchHit, lang: str) -> list[str]:
    if hit.notation not in build.schemes[hit.scheme].entries:
        return []
    above = build.ancestors(hit.scheme, hit.notation)
    return [entry.heading(lang) or entry.notation for entry in above]


def _as_json(build: Build, result: SearchResult, lang: str) -> dict[str, object]:
    entry = _entry(build, result.hit, lang)
    working = result.number.as_json() if result.number else {}
    return result.hit._asdict() | {
        "label": entry.heading(lang),
        "status": entry.status,
        "iri": entry.iri,
        "above": _above(build, result.hit, lang),
        "built": bool(result.number),
        "components": working.get("components", []),
        "warnings": working.get("warnings", []),
        "guess": result.guess,
        "leftOut": result.left_out,
    }


def _describe(build: Build, result: SearchResult, lang: str) -> str:
    hit, entry = result.hit, _entry(build, result.hit, lang)
    heading = entry.heading(lang)
    remarks = [] if entry.status is Status.CURRENT else [entry.status.value]
    if result.guess:
        remarks.append(f"a guess, without {result.left_out}" if result.left_out else "a guess")
    if result.number:
        remarks.append("built number: " + " + ".join(c.notation for c in result.number.components))
        remarks += result.number.warnings
    if hit.via:
        remarks.append(f"{hit.relation} of {hit.via} {hit.matched}")
    elif hit.kind != BUILT and hit.matched not in (heading, entry.notation):
        remarks.append(f"{hit.kind}: {hit.matched}")
    above = _above(build, hit, lang)
    if above:
        remarks.append(f"under {above[-1]}")
    return f"{heading}  ({'; '.join(remarks)})" if remarks else heading
