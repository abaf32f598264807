"""The numbers to which a note sends the reader. Years, counts and examples are not among them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from classmark.model import NoteKind, Reference, ReferenceKind, Status

from .listing import exists
from .numbers import NoteContext, likely_prefix, named_prefix, read_notation
from .sentences import Sentence
from .tokens import Token, at

_VERBS = {
    "class": ReferenceKind.CLASS_ELSEWHERE,
    "classed": ReferenceKind.CLASS_ELSEWHERE,
    "prefer": ReferenceKind.CLASS_ELSEWHERE,
    "see": ReferenceKind.SEE,
    "relocated": ReferenceKind.RELOCATED,
}
#: A number after one of these is only mentioned.
_MENTIONS = ("not", "under", "notation", "base", "following", "do_not_use", "except", "standard")


@dataclass
class _Clause:
    """What has been read since the last verb.

    needs_no_number: it said "with the subject", or has just given its number; so an example that
        follows illustrates the instruction, and not the topic.
    expects_in: a number counts only after "in", for "with ..." or an example came before it.
    examples: for each number of such an example so far, whether "in" stood before it.
    """

    kind: ReferenceKind | None = None
    needs_no_number: bool = False
    expects_in: bool = False
    examples: list[bool] | None = None
    interdisciplinary: bool = False


def read_references(sentence: Sentence, context: NoteContext) -> None:
    if sentence.kind in (NoteKind.GUIDANCE, NoteKind.HISTORY):
        return
    entry, tokens = context.entry, sentence.tokens
    for index, kind, interdisciplinary in _targets(tokens, sentence.kind):
        token = tokens[index]
        prefix = named_prefix(tokens, index, context)
        if prefix is None:
            prefix = likely_prefix(token, context, interdisciplinary)
        notation = read_notation(token, prefix, context)
        if kind is ReferenceKind.CLASS_ELSEWHERE and entry.status is Status.UNUSED:
            kind = ReferenceKind.RELOCATED
        if not notation:
            context.doubt(token.line, f"a note points to {token.text}, which is no Dewey number")
        elif notation == entry.notation:
            if kind is not ReferenceKind.FORMERLY:
                context.doubt(token.line, f"a note under {notation} points to {notation} itself")
        elif all(known[:2] != (kind, notation) for known in entry.references):
            entry.references.append(Reference(kind, notation, context.source(token.line)))


def check_references(context: NoteContext) -> None:
    """Doubt each target that is neither listed nor can be built. All add rules must be known."""
    for kind, notation, source, _ in context.entry.references:
        if kind is not ReferenceKind.FORMERLY and not exists(notation, context.listing):
            context.doubt(source.line, f"a note points to {notation}, which the book does not have")


def _targets(tokens: Sequence[Token], kind: NoteKind) -> Iterator[tuple[int, ReferenceKind, bool]]:
    """List each target's position and kind, and whether it is for interdisciplinary works."""
    clause = _Clause(examples=[] if kind is NoteKind.EXAMPLE else None)
    is_mention = False
    for index, token in enumerate(tokens):
        if not token.cues:
            clause.needs_no_number &= not at(tokens, index - 1).has("number", "comma")
            continue
        if "number" not in token.cues:
            clause = _after_keyword(clause, tokens, index)
            continue
        before = _word_before(tokens, index)
        goes_on = is_mention and before.has("number", "or", "and")
        is_mention = goes_on or _is_mention(tokens, index)
        if before.has("formerly"):
            yield index, ReferenceKind.FORMERLY, False
        elif not is_mention and _is_target(clause, tokens, index):
            verb = clause.kind or ReferenceKind.CLASS_ELSEWHERE
            yield index, verb, clause.interdisciplinary and verb is not ReferenceKind.SEE


def _after_keyword(clause: _Clause, tokens: Sequence[Token], index: int) -> _Clause:
    token = tokens[index]
    if token.has("classed") and clause.examples is not None and all(clause.examples):
        return clause
    if verb := next((kind for cue, kind in _VERBS.items() if cue in token.cues), None):
        return _Clause(verb, needs_no_number=verb is ReferenceKind.SEE)
    if token.has("add", "divide_like"):
        return _Clause(examples=[True])
    if token.has("class_here", "including"):
        return _Clause()
    if token.has("example") and clause.examples is None:
        if clause.needs_no_number or not clause.kind or clause.kind is ReferenceKind.SEE:
            clause.examples = []
        else:
            clause.expects_in = True
    clause.expects_in |= token.has("with") and clause.kind is not ReferenceKind.SEE
    clause.needs_no_number |= token.has("with", "named_table")
    clause.interdisciplinary |= token.has("interdisciplinary")
    return clause


def _is_target(clause: _Clause, tokens: Sequence[Token], index: int) -> bool:
    before, after = _word_before(tokens, index), at(tokens, index + 1)
    is_pointed_at = before.has("in", "to", *_VERBS)
    if clause.examples is not None:
        resumes = bool(clause.kind and clause.examples) and is_pointed_at and not clause.examples[0]
        clause.examples.append(is_pointed_at)
        if not resumes:
            return False
        clause.examples = None
    expects_in, clause.expects_in = clause.expects_in, False
    clause.needs_no_number = True
    if after.has("unit"):
        return False
    if not clause.kind:
        return before.has("in") and _looks_like_a_class(tokens[index])
    return is_pointed_at or (not expects_in and _looks_like_a_class(tokens[index]))


def _looks_like_a_class(token: Token) -> bool:
    """Tell a class from a year or a count: three digits, a decimal sign, a first 0 or a dash."""
    return token.text.endswith("-") or all(
        len(end) == 3 or not end.isdigit() or (end[0] == "0" and len(end) > 1) for end in token.ends
    )


def _is_mention(tokens: Sequence[Token], index: int) -> bool:
    before, earlier = _word_before(tokens, index), at(tokens, index - 2)
    if before.has("notation") and earlier.has("see", "in"):
        return False
    if before.has("under") and earlier.has("class", "classed"):
        return False
    if before.has("from"):
        return earlier.has("relocated", *_MENTIONS) or tokens[index].ends[0].isdigit()
    return before.has(*_MENTIONS) or (before.has("in") and earlier.has("not", "under"))


def _word_before(tokens: Sequence[Token], index: int) -> Token:
    before = at(tokens, index - 1)
    return at(tokens, index - 2) if before.has("sign", "also") else before
