"""`classmark areas`: the geographic area codes for a work."""

from pathlib import Path

import click

from classmark.cli.options import asking_options, open_data
from classmark.cli.output import print_json, print_table, warn
from classmark.notation import gac
from classmark.notation.facts import facts_of
from classmark.synthesis.areas import AreaAssigner


@click.command("areas")
@click.argument("places", nargs=-1, required=True, metavar="NAME_OR_CODE...")
@asking_options
def command(places: tuple[str, ...], data: Path | None, lang: str, as_json: bool) -> None:
    """Assign at most three area codes (MARC 043, UNIMARC 660) to a work on these places.

    A town or other unlisted place takes the code of its qualifier, as in "Rabat (Morocco)".
    """
    scheme = open_data(data).scheme(facts_of("gac").standard)
    assigner = AreaAssigner(scheme)
    found = [assigner.places.find(place) for place in places]
    assigned = assigner.assign(code for place in found for code in place.codes)

    def label(code: str) -> str:
        return scheme.entries[code].heading(lang)

    if as_json:
        codes = [
            {"notation": code, "marc": gac.padded(code), "label": label(code), "covers": covers}
            for code, covers in assigned
        ]
        print_json({"input": places, "areas": codes, "places": found})
        return
    print_table(
        (gac.padded(code), label(code), "" if code in covers else f"for {', '.join(covers)}")
        for code, covers in assigned
    )
    for place in found:
        if place.ground not in ("a code", "a heading"):
            warn(f"{place.given}: {place.ground} ({', '.join(place.codes)})")
        for code in place.namesakes:
            warn(f"{place.given}: if you mean {label(code)}, give {code}")
