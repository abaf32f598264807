"""Footnotes, and the add instructions that hold for each entry marked with their sign."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from classmark.model import AddRule
from classmark.notation import dewey

from ..blocks import PartLayout
from .adding import read_steps
from .listing import prefix_of
from .noted import keep_note
from .numbers import NoteContext, read_notation
from .rules import base_digits, make_rules, short_base, sources_of
from .sentences import Sentence, read_sentences
from .tokens import Scanner, any_has, since

#: Footnotes this many lines apart, or fewer, stand at the foot of one page.
_SAME_PAGE = 4


class _Foot(NamedTuple):
    mark: str
    line: int
    sentences: list[Sentence]


def read_footnotes(reading: PartLayout, noted: Sequence[NoteContext], scanner: Scanner) -> None:
    """Give each footnote to the entries that call it, or else to the general block, `noted[0]`."""
    feet = [
        _Foot(mark, line.number, read_sentences([line], scanner, is_prose=False))
        for mark, line in reading.footnotes
    ]
    general, *entries = noted
    by_notation = {own.entry.notation: own for own in entries}
    heads = [own for own in entries if any("marked" in step.cues for step in own.steps)]
    called: set[int] = set()
    for own in entries:
        rules: list[AddRule] = []
        for foot in _called_by(own, feet):
            called.add(foot.line)
            for sentence in foot.sentences:
                keep_note(sentence, own)
                rules += _follow(sentence, own, by_notation)
        followed = heads if own.marks or _stated_base(own) else []
        for head in followed:
            if head is not own and dewey.contains(head.entry.notation, own.entry.notation):
                under_head = _rules_under(head, own)
                rules = rules or under_head
                head.entry.add_rules += under_head
        own.entry.add_rules += rules
    for foot in feet:
        if foot.line not in called:
            for sentence in foot.sentences:
                keep_note(sentence, general)


def _called_by(own: NoteContext, feet: Sequence[_Foot]) -> Iterator[_Foot]:
    """Find each sign's footnotes at the next foot of a page, or after the last at the last."""
    line = own.entry.source.line
    for mark in own.marks:
        if signed := [foot for foot in feet if foot.mark == mark]:
            nearest = next((foot for foot in signed if foot.line > line), signed[-1])
            on_page = {
                tuple(sentence.text for sentence in foot.sentences): foot
                for foot in signed
                if abs(foot.line - nearest.line) <= _SAME_PAGE
            }
            if len(on_page) > 1:
                own.doubt(line, f"the page has several footnotes with the sign {mark}")
            yield from on_page.values()


def _follow(
    sentence: Sentence, own: NoteContext, by_notation: dict[str, NoteContext]
) -> list[AddRule]:
    """Give a footnote's rules, or those of the entry that it points to ("as under 930-990")."""
    pointer = next((token for token in since(sentence.tokens, "under") if token.ends), None)
    head = pointer and by_notation.get(read_notation(pointer, own.table_prefix, own))
    rules = _rules_under(head, own) if head else []
    followed = [rule._replace(source=own.source(sentence.line)) for rule in rules]
    return followed or make_rules(read_steps(sentence), own)


def _rules_under(head: NoteContext, own: NoteContext) -> list[AddRule]:
    """Give the instructions under `head`, as they apply to one entry."""
    notation = own.entry.notation
    prefix, digits = prefix_of(notation), dewey.own_digits(notation).low
    implied = notation if dewey.is_span(notation) else short_base(prefix, digits)
    base = _stated_base(own) or implied
    if table := head.add_table:
        return [AddRule(base, table, source=head.entry.source)]
    for step in head.steps:
        if "marked" in step.cues:
            rules = sources_of(step, head)
            if "divide_like" in step.cues:  # 792.1 takes the 01 of 792.01, and not only its 1
                rules = [rule._replace(drop=rule.drop.rstrip("0")) for rule in rules]
            return [rule._replace(base=base) for rule in rules]
    found = []
    for rule in head.entry.add_rules:
        table, stem = prefix_of(rule.span), base_digits(rule.base)
        narrowed = table + digits.removeprefix(stem)
        if table and digits.startswith(stem) and dewey.is_notation(narrowed):
            found.append(rule._replace(span=narrowed))
    return found


def _stated_base(own: NoteContext) -> str:
    """Find the number in a note such as "Base number for French: 44", if it is the entry's."""
    for sentence in own.sentences:
        base = next((token.ends[0] for token in since(sentence.tokens, "base") if token.ends), "")
        is_own = base.replace(".", "") == dewey.own_digits(own.entry.notation).low
        if base and is_own and not any_has(sentence.tokens, "add", "named_table"):
            return base
    return ""
