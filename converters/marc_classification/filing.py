"""One class for each number, though several records may have it, or none."""

from enum import IntEnum

from classmark.model import Entry, NoteKind, Status, Text
from classmark.rdf.vocab import DCT

from . import notes
from .fields import is_short
from .reading import FileReading, RecordContext

IDENTIFIER = DCT.identifier.value


class Rank(IntEnum):
    """Where records share a number, the first by this order gives the heading and the status."""

    FULL = 0
    DIVISION = 1
    MAIN_CLASS = 2
    OPTIONAL = 3
    UNUSED = 4
    NOTES_ONLY = 5


def rank_of(entry: Entry, printed: str, fixed: str) -> Rank:
    if fixed[6:7] == "m" or not (entry.headings or entry.broader or entry.parts):
        return Rank.NOTES_ONLY
    if entry.status is not Status.CURRENT:
        return Rank.UNUSED if entry.status is Status.UNUSED else Rank.OPTIONAL
    return Rank(3 - len(printed)) if is_short(printed) else Rank.FULL


def file_class(context: RecordContext, rank: Rank, reading: FileReading) -> None:
    entry, number = context.entry, context.entry.notation
    other = reading.entries.setdefault(number, entry)
    if other is entry:
        reading.ranks[number] = rank
        return
    other_rank = reading.ranks[number]
    if rank < other_rank:
        entry, other = other, entry
        reading.entries[number], reading.ranks[number] = other, rank
    kept = other.headings.get(context.lang, entry.heading())
    if rank == other_rank and entry.heading() != kept:
        reading.doubt(context, f"{number} is listed before, as {kept!r}; that heading is kept")
    if max(rank, other_rank) in (Rank.OPTIONAL, Rank.UNUSED) and rank != other_rank:
        _set_aside(entry, context, reading)
    add_to(other, entry)


def _set_aside(entry: Entry, context: RecordContext, reading: FileReading) -> None:
    """An optional or former meaning of a number in use must not pass for its present one."""
    kind = NoteKind.OPTION if entry.status is Status.OPTIONAL else NoteKind.HISTORY
    names = [Text(heading, lang) for lang, heading in entry.headings.items()] + entry.alt_labels
    entry.notes = [note._replace(kind=kind) for note in entry.notes]
    for name in names:
        context._replace(entry=entry, lang=name.lang, source=entry.source).note(kind, name.value)
    entry.headings, entry.alt_labels, entry.topics, entry.links = {}, [], [], []
    entry.references, entry.parts = [], ()
    reading.add_notes[:] = (each for each in reading.add_notes if each[1].entry is not entry)
    reading.tally(context.place, "another meaning of a number in use is kept only as notes")


def add_to(entry: Entry, more: Entry) -> None:
    for lang, heading in more.headings.items():
        if entry.headings.setdefault(lang, heading) != heading:
            entry.alt_labels.append(Text(heading, lang))
    entry.broader, entry.parts = entry.broader or more.broader, entry.parts or more.parts
    entry.notes += more.notes
    entry.topics += more.topics
    entry.links += more.links
    entry.instructions += more.instructions
    for reference in more.references:
        notes.refer(entry, reference)
    if entry.notation:
        entry.alt_labels += more.alt_labels
        entry.statements += (each for each in more.statements if each.predicate == IDENTIFIER)


def settle_hierarchy(reading: FileReading) -> None:
    """List each broader class that has no record, so that no link leads nowhere."""
    entries = reading.entries
    if not any(entry.broader for entry in entries.values()):
        for entry in entries.values():
            entry.is_top = False  # the file states no hierarchy, so the notation must
    for number, (heading, broader, context) in reading.mentions.items():
        if number not in entries:
            headings = {context.lang: heading} if heading else {}
            entries[number] = Entry(number, headings, source=context.source)
            entries[number].broader = [broader] if broader else []
            reading.tally(context.place, "a broader class has no record, and is listed bare")
