"""Reads each of an entry's notes into it."""

from classmark.conversion import LineRole
from classmark.model import Entry, Note, NoteKind, Status

from .adding import Step, read_steps
from .instructions import read_instructions, read_precedence_table
from .numbers import NoteContext
from .references import read_references
from .rules import make_rules
from .sentences import Sentence
from .tokens import any_has


def read_notes(context: NoteContext) -> None:
    for sentence in context.sentences:
        keep_note(sentence, context)
        steps = _steps_in_force(sentence, context.entry)
        context.steps += steps
        context.entry.add_rules += make_rules(steps, context)
        if sentence.kind in (NoteKind.ADD, NoteKind.EXAMPLE):
            _mark_examples(sentence, context.reading.roles)
    if context.entry.notation:
        read_precedence_table(context)


def keep_note(sentence: Sentence, context: NoteContext) -> None:
    """Record a note, with its references and what it says of standard subdivisions."""
    lang, source = context.reading.job.lang, context.source(sentence.line)
    context.entry.notes.append(Note(sentence.kind, sentence.text, lang, source))
    if context.entry.notation:
        read_references(sentence, context)
        read_instructions(sentence, context)


def _steps_in_force(sentence: Sentence, entry: Entry) -> list[Step]:
    """List the steps that count: an option's only where it is chosen, and prose's of "each"."""
    if not entry.notation:
        return [step for step in read_steps(sentence) if "each" in step.cues]
    if sentence.kind is NoteKind.OPTION:
        is_chosen = entry.status is Status.OPTIONAL or any_has(sentence.tokens, "marked")
        return read_steps(sentence) if is_chosen else []
    return read_steps(sentence) if sentence.kind is NoteKind.ADD else []


def _mark_examples(sentence: Sentence, roles: dict[int, LineRole]) -> None:
    """Mark as an example each line that starts within a worked example."""
    in_example = False
    for token in sentence.tokens:
        in_example = token.has("example") or (in_example and not token.has("add"))
        if in_example and token.opens_line and roles.get(token.line) is LineRole.NOTE:
            roles[token.line] = LineRole.EXAMPLE
