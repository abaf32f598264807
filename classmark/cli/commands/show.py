from collections.abc import Iterator
from pathlib import Path

import click

from classmark.cli.options import HYPHENS_ARE_NUMBERS, asking_options, open_data
from classmark.cli.output import print_json, print_table
from classmark.model import MODEL_LABELLED, AddRule, Entry, Status
from classmark.store.reader import Build


@click.command("show", context_settings=HYPHENS_ARE_NUMBERS)
@click.argument("scheme")
@click.argument("notation")
@asking_options
def command(scheme: str, notation: str, lang: str, as_json: bool, data: Path | None) -> None:
    """Show one class: its place, notes, references, rules, mappings and source."""
    build = open_data(data)
    entry = build.concept(scheme, notation)
    if as_json:
        about = {
            "scheme": scheme,
            "label": entry.heading(lang),
            **vars(entry),
            "narrower": [child.notation for child in build.children(scheme, entry.notation)],
            "matches": build.matches(scheme, entry.notation),
        }
        print_json(about)
        return
    click.echo(f"{scheme} {entry.notation}  {entry.heading(lang)}")
    print_table([*_own_rows(entry, lang), *_linked_rows(build, scheme, entry, lang)], indent="  ")


def _own_rows(entry: Entry, lang: str) -> Iterator[tuple[str, str]]:
    if entry.status is not Status.CURRENT:
        yield "status", entry.status
    for tag, heading in entry.headings.items():
        if heading != entry.heading(lang):
            yield f"heading@{tag}", heading + _credit(entry.borrowed.get(tag, ""))
    yield from (("also called", label.value) for label in entry.alt_labels)
    yield from (("assigned to", label.value) for label in entry.assigned_names)
    yield from ((f"note: {note.kind}", note.text) for note in entry.notes)
    yield from (("add rule", _rule(rule)) for rule in entry.add_rules)
    yield from ((rule.kind, " ".join(rule.notations)) for rule in entry.instructions)
    for repair in entry.repairs:
        if repair.is_doubt:
            yield "doubt", f"{repair.printed}: {repair.reason}"
        else:
            yield "repair", f"{repair.printed} read as {repair.corrected}: {repair.reason}"
    if entry.source.file:
        yield "source", entry.source.place
    yield "iri", entry.iri


def _credit(origin: str) -> str:
    """Say whence a borrowed heading comes. Classmark's own is not taken from anywhere."""
    if origin == MODEL_LABELLED:
        return f"  ({origin})"
    return f"  (from {origin})" if origin else ""


def _linked_rows(build: Build, scheme: str, entry: Entry, lang: str) -> Iterator[tuple[str, str]]:
    def labelled(number: str, within: str = scheme) -> str:
        return f"{number} {build.numbers(within).label(number, lang)}"

    for number in entry.replaced_by:
        yield "replaced by", labelled(number)
    for above in build.ancestors(scheme, entry.notation):
        yield "broader", labelled(above.notation)
    for below in build.children(scheme, entry.notation):
        yield "narrower", labelled(below.notation)
    for reference in entry.references:
        yield reference.kind, labelled(reference.notation)
    for match in build.matches(scheme, entry.notation):
        target = labelled(match.object, match.object_scheme)
        yield match.relation, f"{match.object_scheme} {target}  (confidence {match.confidence:.2f})"
    yield from entry.links


def _rule(rule: AddRule) -> str:
    parts = (
        f"to {rule.base} add {rule.span}",
        rule.drop and f"less its first digits {rule.drop}",
        rule.facet and f"after the facet indicator {rule.facet}",
        rule.after and f"once {rule.after} has been added",
    )
    origin = "inferred" if rule.inferred else rule.source.place
    return f"{', '.join(filter(None, parts))}  ({origin})"
