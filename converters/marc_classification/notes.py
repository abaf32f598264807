"""Notes and the references in them (253, 353, 6XX, 76X), and tracings (453, 553)."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from classmark.marc_files.record import Field
from classmark.model import (
    Entry,
    Instruction,
    InstructionKind,
    NoteKind,
    Reference,
    ReferenceKind,
    Status,
    Text,
)

from .codes import NOTE_KINDS, PHRASES, WEBDEWEY_KINDS
from .fields import Piece, first_number, sentence, tidy
from .reading import FileReading, RecordContext, Tracing

_EXAMPLE = re.compile("|".join(map(re.escape, PHRASES["example"])), re.IGNORECASE)
_VARIANT_NAME = ("9", "ess=nvn")
_TOPICAL = (NoteKind.CLASS_HERE, NoteKind.INCLUDING)

_MOVED = {"a": ReferenceKind.RELOCATED, "b": ReferenceKind.FORMERLY}
#: The subfields that hold references, by tag and the indicator that tells the kind of note.
_REFERENCES: dict[str, Mapping[str, ReferenceKind]] = {
    "253": {"a": ReferenceKind.SEE},
    **{f"253{kind}": {"a": ReferenceKind.CLASS_ELSEWHERE} for kind in "123"},
    "353": {"a": ReferenceKind.SEE_ALSO},
    "6850": _MOVED,
    "6851": dict.fromkeys("ab", ReferenceKind.FORMERLY),
    "6852": _MOVED,
    "7612": {"x": ReferenceKind.CLASS_ELSEWHERE},
}
#: By the first character of $w: the reference from the traced number, and its converse.
_TRACED = {
    "a": (ReferenceKind.RELOCATED, ReferenceKind.FORMERLY),
    "b": (ReferenceKind.FORMERLY, ReferenceKind.RELOCATED),
    "j": (ReferenceKind.SEE, ReferenceKind.SEE_ALSO),
    "k": (ReferenceKind.CLASS_ELSEWHERE, ReferenceKind.SEE_ALSO),
    "m": (ReferenceKind.CLASS_ELSEWHERE, ReferenceKind.SEE_ALSO),
}


def read_note(field: Field, context: RecordContext, reading: FileReading) -> None:
    _add_note(field, reading.numbers.pieces(field), context, reading)


def read_history(field: Field, context: RecordContext, reading: FileReading) -> None:
    """Field 685, whose $d, $e and $2 date the change and are no class numbers."""
    pieces = reading.numbers.pieces(field.without("def"))
    dates = [re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", day) for day in field.values("d")]
    editions = [f"ed. {edition}" for edition in field.values("2")]
    if when := ", ".join([*editions, *field.values("f"), *dates, *field.values("e")]):
        pieces.append(("i", f"({when})"))
    _add_note(field, pieces, context, reading)


def read_add_note(field: Field, context: RecordContext, reading: FileReading) -> None:
    """Field 761. Its second indicator marks the parts of a note that are no instruction."""
    pieces = reading.numbers.pieces(field)
    _add_note(field, pieces, context, reading)
    if pieces and field.indicators[1:] not in ("2", "3"):
        reading.add_notes.append((pieces, context))


def read_preference(field: Field, context: RecordContext, reading: FileReading) -> None:
    """Field 768. Each row of a table of preference is a field with a caption and a number."""
    pieces = reading.numbers.pieces(field)
    _add_note(field, pieces, context, reading)
    number = reading.numbers.cited(first_number(pieces))
    if field.first("j") and number and " " not in number:
        instructions = context.entry.instructions
        if not instructions:
            instructions.append(Instruction(InstructionKind.PRECEDENCE, source=context.source))
        instructions[0] = instructions[0]._replace(notations=(*instructions[0].notations, number))


def read_tracing(field: Field, context: RecordContext, reading: FileReading) -> None:
    printed = first_number(reading.numbers.pieces(field))
    if number := reading.numbers.cited(printed):
        heading, relation = tidy(field.first("j")), field.first("w")[:1]
        reading.tracings.append(Tracing(number, heading, relation, field.tag == "553", context))
    else:
        reading.doubt(context, f"field {field.tag} traces {printed!r}, which is no class number")


def settle_tracings(reading: FileReading) -> None:
    """Give each reference to the class that it leads from, or else its converse to the other."""
    for number, heading, relation, is_valid, context in reading.tracings:
        own, source = reading.entries.get(context.entry.notation, reading.general), context.source
        if not is_valid and number not in reading.entries:
            headings = {context.lang: heading} if heading else {}
            reading.entries[number] = Entry(number, headings, Status.UNUSED, source)
        plain = ReferenceKind.SEE_ALSO if is_valid else ReferenceKind.CLASS_ELSEWHERE
        kind, converse = _TRACED.get(relation, (plain, ReferenceKind.SEE_ALSO))
        if number in reading.entries and own.notation:
            refer(reading.entries[number], Reference(kind, own.notation, source))
        else:
            refer(own, Reference(converse, number, source))


def refer(entry: Entry, new: Reference) -> None:
    if new.notation != entry.notation and all(new[:2] != old[:2] for old in entry.references):
        entry.references.append(new)


def _add_note(
    field: Field, pieces: Sequence[Piece], context: RecordContext, reading: FileReading
) -> None:
    tag, entry = field.tag, context.entry
    kind = NOTE_KINDS.get(tag + field.indicators[:1]) or NOTE_KINDS[tag]
    if tag in ("680", "683"):
        for mark in field.values("9"):
            kind = WEBDEWEY_KINDS.get(mark, kind)
        if kind in _TOPICAL:
            entry.topics += _topics(pieces, context.lang)
        elif _VARIANT_NAME in field.subfields:
            entry.alt_labels += _topics(pieces, context.lang)
    context.note(kind, sentence(pieces))
    telling = field.indicators[:1] if tag == "253" else field.indicators[1:]
    if kinds := _REFERENCES.get(tag + telling) or _REFERENCES.get(tag):
        for code, printed in _cited(pieces, kinds):
            if number := reading.numbers.cited(printed):
                refer(entry, Reference(kinds[code], number, context.source))
            else:
                reading.doubt(context, f"field {tag} refers to {printed!r}, which is no number")


def _topics(pieces: Sequence[Piece], lang: str) -> list[Text]:
    return [Text(tidy(text).strip(" ,;"), lang) for code, text in pieces if code == "t"]


def _cited(pieces: Sequence[Piece], codes: Mapping[str, object]) -> Iterator[Piece]:
    """Older records give examples in $a too. They run from "e.g." to the end of the clause."""
    in_examples = False
    for code, text in pieces:
        if code in codes and not in_examples:
            yield code, text
        if text[-1] == ";" or text[0] == ";" or (code in codes and text[-1] == "."):
            in_examples = False
        if code == "i" and _opens_examples(text):
            in_examples = True


@lru_cache(maxsize=2**10)  # most notes are worded alike
def _opens_examples(text: str) -> bool:
    return len(text) > 3 and bool(_EXAMPLE.search(text))
