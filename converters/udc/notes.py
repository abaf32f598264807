"""What a note of a UDC table says: its references, its add rule and its topics."""

import re
from collections.abc import Iterator

from classmark.model import AddRule, Entry, Note, NoteKind, Reference, ReferenceKind, Text
from classmark.notation import MAIN, udc

from .numbers import UdcNumber, number_at, numbers_in
from .vocabulary import ARROW, UdcKeywords

_AND = re.compile(r",? (?:[^\W\d_]{1,3} )?")
_SENTENCE_END = re.compile(r"(?<!\betc)\.(?: |$)")
_CLAUSE_END = re.compile(r"[,;(]|\.(?: |$)")


def add_note(entry: Entry, note: Note, vocabulary: UdcKeywords) -> None:
    """Give an entry a note, and all that can be read from it."""
    entry.notes.append(note)
    _, body = vocabulary.opening(note.text) or (None, note.text)
    for kind, target in _targets(note.text, body, vocabulary):
        entry.references.append(Reference(kind, target.notation, note.source))
        entry.repairs += target.repairs(note.source)
    entry.add_rules += _add_rules(entry.notation, note, vocabulary)
    entry.topics += (Text(topic, note.lang) for topic in _topics(note.kind, body))


def _targets(
    text: str, body: str, vocabulary: UdcKeywords
) -> Iterator[tuple[ReferenceKind, UdcNumber]]:
    if text.startswith(ARROW):
        if target := number_at(body):
            yield ReferenceKind.SEE, target
        return
    for kind, pointer in vocabulary.pointers.items():
        for match in pointer.finditer(text):
            following: re.Match[str] | None = match
            while following and (target := number_at(text, following.end())):
                yield kind, target
                following = _AND.match(text, target.end)


def _add_rules(base: str, note: Note, vocabulary: UdcKeywords) -> Iterator[AddRule]:
    """Make rules. Subdividing as X adds the digits after X's; specifying by a span adds it all."""
    if note.kind is NoteKind.SUBDIVIDED_AS:
        keyword = vocabulary.subdivided.search(note.text)
        model = keyword and number_at(note.text, keyword.end())
        if model:
            last = list(udc.parse(model.notation).leaves())[-1]
            drop = "" if last.high else re.sub("[^0-9]", "", model.notation)
            yield AddRule(base, model.notation, drop, source=note.source)
    elif note.kind is NoteKind.ADD:
        for number in numbers_in(note.text):
            if "/" in number.notation and udc.table_of(number.notation) != MAIN:
                yield AddRule(base, number.notation, source=note.source)


def _topics(kind: NoteKind, body: str) -> Iterator[str]:
    topics, clause = [], _CLAUSE_END.split(body)[0]
    if kind is NoteKind.INCLUDING:
        topics = _SENTENCE_END.split(body)
    elif kind is NoteKind.CLASS_HERE and len(clause.split()) > 1 and not any(numbers_in(clause)):
        topics = [clause]
    return filter(None, (topic.strip(" .“”") for topic in topics))
