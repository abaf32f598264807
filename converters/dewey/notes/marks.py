"""Footnotes, and the add instructions that they give to the entries marked with their sign."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from classmark.model import AddRule
from classmark.notation import dewey

from .adding import Step, read_steps
from .numbers import Context, digits_of, is_notation, prefix_of
from .rules import base_digits, make_rules, pointed_at, short_base, sources_of
from .sentences import Sentence
from .tokens import any_has, until

#: Footnotes this many lines apart, or fewer, stand at the foot of one page.
_SAME_PAGE = 4


class Foot(NamedTuple):
    mark: str
    line: int
    sentences: list[Sentence]


class Instructing(NamedTuple):
    """An entry and the steps of its add instructions."""

    context: Context
    steps: list[Step]


def footnotes_for(mark: str, line: int, feet: Sequence[Foot]) -> list[Foot]:
    """Those with this sign at the next foot of a page; after the last, those of the last."""
    signed = [foot for foot in feet if foot.mark == mark]
    nearest = next((foot for foot in signed if foot.line > line), signed[-1] if signed else None)
    return [foot for foot in signed if nearest and abs(foot.line - nearest.line) <= _SAME_PAGE]


def stated_base(sentences: Sequence[Sentence]) -> str:
    """The number in a note such as "Base number for French: 44"."""
    for sentence in sentences:
        rest = sentence.tokens[len(until(sentence.tokens, "base")) :]
        if rest and not any_has(sentence.tokens, "add", "named_table"):
            return next((token.ends[0] for token in rest if token.ends), "")
    return ""


def follow(
    sentence: Sentence, context: Context, base: str, instructing: Mapping[str, Instructing]
) -> list[AddRule]:
    """The rules that a footnote gives one marked entry. `base` is the one its notes state."""
    rules: list[AddRule] = []
    for step in read_steps(sentence):
        owner = instructing.get(pointed_at(step, context))
        if owner:
            source = context.job.source(step.line)
            rules += (rule._replace(source=source) for rule in rules_under(owner, context, base))
        else:
            rules += make_rules([step], context)
    return rules


def rules_under(owner: Instructing, context: Context, base: str) -> list[AddRule]:
    """The instructions under `owner`, as they apply to one entry."""
    notation, head = context.entry.notation, owner.context.entry
    prefix, digits = prefix_of(notation), digits_of(notation).low
    base = base or (notation if dewey.is_span(notation) else short_base(prefix, digits))
    if context.listing.covers(f"{head.notation}:"):
        return [AddRule(base, f"{head.notation}:", source=head.source)]
    marked = [step for step in owner.steps if "marked" in step.cues]
    rules = [rule._replace(base=base) for step in marked for rule in _for_each(step, owner)]
    return rules or [
        rule._replace(span=narrowed)
        for rule in head.add_rules
        if digits.startswith(stem := base_digits(rule.base)) and prefix_of(rule.span)
        if is_notation(narrowed := prefix_of(rule.span) + digits.removeprefix(stem))
    ]


def _for_each(step: Step, owner: Instructing) -> list[AddRule]:
    """To divide each class like 792.01-792.09 is to keep the 0 of those numbers."""
    rules = sources_of(step, owner.context)
    if "divide_like" in step.cues:
        return [rule._replace(drop=rule.drop.rstrip("0")) for rule in rules]
    return rules
