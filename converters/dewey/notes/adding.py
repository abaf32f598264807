"""Takes an add instruction apart into steps, each with the numbers printed in it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from classmark.model import NoteKind

from .sentences import Sentence
from .tokens import Token, any_has, at, since, until

_VERBS = ("add", "divide_like")
_LEAD_INS = ("sign", "notation", "from")


@dataclass
class Step:
    """One "add ..." of an instruction. A part that is not printed is empty.

    sources: the numbers to add from; several where the instruction reads "1 or 3-9".
    table: the table that they are from.
    pointer: the entry whose instructions it says to follow.
    cues: all the keywords in it.
    """

    line: int
    base: Token | None = None
    facet: str = ""
    drop: str = ""
    sources: list[Token] = field(default_factory=list)
    table: Token | None = None
    pointer: Token | None = None
    examples: list[Token] = field(default_factory=list)
    cues: set[str] = field(default_factory=set)

    @property
    def says_what_to_add(self) -> bool:
        named = self.sources or self.table or self.pointer
        return bool(named or self.cues & {"as_follows", "period_table", "table_head", "place"})


def read_steps(sentence: Sentence) -> list[Step]:
    """List the steps. One that adds only a 0 is the facet indicator of the step after it."""
    tokens = sentence.tokens
    starts = [index for index, token in enumerate(tokens) if token.has(*_VERBS)]
    lead = until(tokens, *_VERBS)
    if any_has(lead, "marked") or (sentence.kind is NoteKind.ADD and at(lead, 0).has("notation")):
        starts[:1] = [0]
    steps: list[Step] = []
    for start, end in zip(starts, [*starts[1:], None], strict=False):
        if not steps or steps[-1].says_what_to_add:
            steps.append(Step(tokens[start].line))
        _read_into(steps[-1], tokens[start:end])
    return steps


def _read_into(step: Step, tokens: Sequence[Token]) -> None:
    head = until(tokens, "example", "class", "see", "except")
    if any_has(head, "number"):
        first = len(until(head, "number"))
        head = head[: first + len(until(head[first:], "stop"))]
    for index, token in enumerate(head):
        if not (token.has("place") and at(head, index - 1).has("to")):
            step.cues |= token.cues
        if token.has("named_table", "this_table", "schedules"):
            step.table = step.table or token
        elif token.has("number"):
            _place_number(step, head, index)
    step.examples = [own for own in until(since(tokens, "example"), "class") if own.has("number")]


def _place_number(step: Step, tokens: Sequence[Token], index: int) -> None:
    token, back = tokens[index], index - 1
    while back >= 0 and tokens[back].has(*_LEAD_INS) and not tokens[back].has("to"):
        back -= 1
    before = at(tokens, back)
    if before.has("under") and step.sources and token.ends[0].endswith(step.sources[0].ends[0]):
        step.drop = token.ends[0].removesuffix(step.sources[0].ends[0])  # "01-08 as in 956.01-08"
        step.sources = [token]
    elif before.has("under"):
        step.pointer = step.pointer or token
    elif before.has("following") and not step.drop:
        step.drop = token.ends[0]
    elif before.has("base", "to") and not step.base:
        step.base = token
    elif not token.text.strip("0- "):
        step.facet = token.ends[0]
    elif before.has("or"):
        step.sources.append(token)
    elif not step.sources:
        step.sources = [token]
