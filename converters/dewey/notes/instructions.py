"""What notes say of standard subdivisions and of the order of precedence."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from classmark.model import Instruction, InstructionKind, NoteKind, Status
from classmark.notation import dewey

from .numbers import NoteContext, likely_prefix, read_notation
from .sentences import Sentence, bars_standard_subdivisions
from .tokens import Token, any_has, at, since, until

_Found = Iterator[tuple[InstructionKind, Sequence[str]]]
_DIVISIONS = "123456789"


def read_instructions(sentence: Sentence, context: NoteContext) -> None:
    if sentence.kind in (NoteKind.GUIDANCE, NoteKind.OPTION):
        return
    tokens, known = sentence.tokens, context.entry.instructions
    for index, token in enumerate(tokens):
        if not token.cues:
            continue
        if bars_standard_subdivisions(tokens, index):
            found = _barred(tokens[index + 1 :], context)
        elif token.has("use") and not index:
            found = _placed(tokens[1:], context)
        elif token.has("coming_first", "coming_last") and any_has(tokens, "unless"):
            found = _precedence(token.has("coming_last"), context)
        else:
            continue
        for kind, notations in found:
            if all(other[:2] != (kind, tuple(notations)) for other in known):
                source = context.source(token.line)
                known.append(Instruction(kind, tuple(notations), source=source))


def read_precedence_table(context: NoteContext) -> None:
    """Read the numbers that open or close the lines after "observe this table of precedence"."""
    entry = context.entry
    tokens = since([own for note in context.sentences for own in note.tokens], "order_below")
    if not tokens or any(own.kind is InstructionKind.PRECEDENCE for own in entry.instructions):
        return
    prose = {token.line for token in tokens if token.has("order_below", "example", "not")}
    below = [token for token in tokens if token.line not in prose]
    rows = until(below, "class", "class_here", "see")
    numbers = [
        token
        for token, after in zip(rows, [*rows[1:], None], strict=False)
        if token.ends and (token.opens_line or not after or after.opens_line)
    ]
    order = [_read(token, context) for token in numbers]
    order = [own for own, _ in groupby(order) if own and dewey.contains(entry.notation, own)]
    if len(order) > 1:
        # A note to class a topic elsewhere may stand above the rows, which are not its targets.
        lines = {token.line for token in numbers}
        entry.references = [own for own in entry.references if own.source.line not in lines]
        kind, source = InstructionKind.PRECEDENCE, context.source(tokens[0].line)
        entry.instructions.append(Instruction(kind, tuple(order), source=source))


def _read(number: Token, context: NoteContext) -> str:
    return read_notation(number, likely_prefix(number, context), context)


def _barred(tokens: Sequence[Token], context: NoteContext) -> _Found:
    """Read a bar on all of Table 1, on the part that it names, or on all but its exception."""
    rest = until(since(tokens, "standard")[1:], "stop", "class", "example")
    first = at([token for token in rest if not token.has("comma")], 0)
    number = next((token for token in rest if token.has("number")), None)
    if first.has("number"):
        if barred := read_notation(first, "T1--", context):
            yield InstructionKind.NO_STANDARD_SUBDIVISIONS, [barred]
    elif first.has("except") and number:
        yield from _all_but(_read(number, context))
    elif not first.has("for", "with"):
        yield InstructionKind.NO_STANDARD_SUBDIVISIONS, []


def _all_but(allowed: str) -> _Found:
    if not allowed:
        return
    low, high = dewey.own_digits(allowed).ends
    if dewey.is_span(allowed):
        yield InstructionKind.STANDARD_SUBDIVISIONS, [allowed]
    if barred := [f"T1--0{digit}" for digit in _DIVISIONS if not low[-1] <= digit <= high[-1]]:
        yield InstructionKind.NO_STANDARD_SUBDIVISIONS, barred


def _placed(tokens: Sequence[Token], context: NoteContext) -> _Found:
    """Read "use 636.001-636.009 for standard subdivisions"."""
    head = until(tokens, "example", "stop")
    number = next((token for token in head if len(token.ends) == 2), None)
    if not number or not any_has(head, "standard"):
        return
    if notation := _read(number, context):
        yield InstructionKind.STANDARD_SUBDIVISIONS, [notation]


def _precedence(last_first: bool, context: NoteContext) -> _Found:
    """Order the entry's main divisions, for a note to class in the number coming first or last."""
    divisions: list[str] = []
    for notation in context.listing.within(context.entry.notation):
        is_class = notation != context.entry.notation and not dewey.is_span(notation)
        in_use = context.listing.entries[notation].status is Status.CURRENT
        if is_class and in_use and not (divisions and dewey.contains(divisions[-1], notation)):
            divisions.append(notation)
    if divisions:
        yield InstructionKind.PRECEDENCE, divisions[::-1] if last_first else divisions
