"""An entry's notes, references, rules and repairs: each a node with a hash IRI of its own."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from classmark.model import (
    AddRule,
    Correspondence,
    Entry,
    Instruction,
    Note,
    NoteKind,
    Reference,
    Repair,
    Source,
)
from classmark.rdf.turtle import Description, quoted, tagged

#: The property that links to a node, the node's IRI as Turtle, and what is said of it.
Detail = tuple[str, str, list[str]]
#: Gives the IRI of a number, as Turtle.
Resolver = Callable[[str], str]

#: The names of SKOS properties. Every other kind of note is a scopeNote.
NOTE_PROPERTIES = {
    NoteKind.CHANGE: "changeNote",
    NoteKind.GENERAL: "note",
    NoteKind.DEFINITION: "definition",
    NoteKind.EXAMPLE: "example",
    NoteKind.EDITORIAL: "editorialNote",
    NoteKind.FORMER_NAME: "historyNote",
    NoteKind.FORMERLY: "historyNote",
    NoteKind.HISTORY: "historyNote",
    NoteKind.RELOCATED: "historyNote",
}


def descriptions(
    subject: str, statements: Iterable[str], nodes: Iterable[Detail] = ()
) -> list[Description]:
    """Give a resource's statements, each once, and then those of the nodes that it links to."""
    own = list(dict.fromkeys(statements))
    found = [(subject, own)]
    for link, node, about in nodes:
        own.append(f"{link} {node}")
        found.append((node, about))
    return found


def note_property(note: Note) -> str:
    return NOTE_PROPERTIES.get(note.kind, "scopeNote")


def note_statements(entry: Entry) -> Iterator[str]:
    for note in entry.notes:
        yield f"skos:{note_property(note)} {tagged(note.text, note.lang)}"
    for topic, lang in entry.topics:
        yield f"cm:topic {tagged(topic, lang)}"


def detail_nodes(entry: Entry, page: str, resolve: Resolver) -> Iterator[Detail]:
    """Give the nodes of an entry, under `page`, an IRI that the build has minted."""
    for number, note in enumerate(entry.notes, 1):
        yield "cm:note", f"<{page}#note-{number}>", _note(note)
    for number, reference in enumerate(entry.references, 1):
        yield "cm:reference", f"<{page}#ref-{number}>", _reference(reference, resolve)
    for number, rule in enumerate(entry.add_rules, 1):
        yield "cm:addRule", f"<{page}#add-{number}>", add_rule_statements(rule)
    for number, instruction in enumerate(entry.instructions, 1):
        yield "cm:instruction", f"<{page}#instruction-{number}>", _instruction(instruction)
    for number, repair in enumerate(entry.repairs, 1):
        yield "cm:repair", f"<{page}#repair-{number}>", _repair(repair)
    for lang, origin in entry.borrowed.items():
        label = tagged(entry.headings[lang], lang)
        about = ["a cm:BorrowedLabel", f"rdf:value {label}", f"dct:source {quoted(origin)}"]
        yield "cm:borrowedLabel", f"<{page}#label-{lang}>", about


@lru_cache(maxsize=8)  # an entry's details mostly share its line
def provenance(source: Source) -> tuple[str, ...]:
    file = [f"cm:sourceFile {quoted(source.file)}"] if source.file else []
    return (*file, f"cm:sourceLine {source.line}") if source.line else (*file,)


def add_rule_statements(rule: AddRule) -> list[str]:
    about = ["a cm:AddRule", f"cm:base {quoted(rule.base)}", f"cm:sourceSpan {quoted(rule.span)}"]
    about += _given(dropDigits=rule.drop, facetIndicator=rule.facet, afterSpan=rule.after)
    if rule.inferred:
        about.append("cm:inferred true")
    return [*about, *provenance(rule.source)]


def correspondence_statements(row: Correspondence) -> list[str]:
    about = ["a cm:Correspondence", f"cm:kind {quoted(row.kind)}"]
    about += _given(editionNotation=row.notation, originalNotation=row.original)
    if row.changed:
        about.append("cm:subjectsChanged true")
    return [*about, *provenance(row.source)]


def _given(**values: str) -> list[str]:
    return [f"cm:{name} {quoted(value)}" for name, value in values.items() if value]


def _note(note: Note) -> list[str]:
    return [
        "a cm:Note",
        f"cm:kind {quoted(note.kind)}",
        f"rdf:value {tagged(note.text, note.lang)}",
        *provenance(note.source),
    ]


def _reference(reference: Reference, resolve: Resolver) -> list[str]:
    about = [
        "a cm:Reference",
        f"cm:kind {quoted(reference.kind)}",
        f"cm:targetNotation {quoted(reference.notation)}",
    ]
    if reference.target:
        about.append(f"cm:target {resolve(reference.target)}")
    return [*about, *provenance(reference.source)]


def _instruction(instruction: Instruction) -> list[str]:
    about = ["a cm:Instruction", f"cm:kind {quoted(instruction.kind)}"]
    about += _given(notations=" ".join(instruction.notations))
    if instruction.inferred:
        about.append("cm:inferred true")
    return [*about, *provenance(instruction.source)]


def _repair(repair: Repair) -> list[str]:
    return [
        "a cm:Repair",
        'cm:kind "erratum"' if repair.by_erratum else 'cm:kind "rule"',
        f"cm:printed {quoted(repair.printed)}",
        f"cm:corrected {quoted(repair.corrected)}",
        f"rdfs:comment {quoted(repair.reason)}",
        *provenance(repair.source),
    ]
