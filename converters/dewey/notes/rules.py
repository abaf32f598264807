"""Makes add rules of the steps of an instruction, and checks each against the book."""

from collections.abc import Iterator, Sequence

from classmark.model import AddRule
from classmark.notation import dewey
from classmark.notation.span import Span

from ..lines import read_decimal
from .adding import Step
from .listing import exists, prefix_of
from .numbers import NoteContext, likely_prefix, prefix_named_by, read_notation
from .tokens import Token

_PLACES = "T2--"
_STANDARD = "T1--"


def make_rules(steps: Sequence[Step], context: NoteContext) -> list[AddRule]:
    """Make the rules of some steps. One that names no base goes on from the step before it."""
    rules: list[AddRule] = []
    previous: AddRule | None = None
    for step in steps:
        if "period_table" in step.cues:
            # Literary periods differ by language, so no rule: the next step starts from the entry.
            previous = AddRule(context.entry.notation, "")
            continue
        if "each_base" in step.cues or _adds_itself(step, context):
            continue
        based = [_based(source, step, previous, context) for source in sources_of(step, context)]
        if not any(based) and _should_give_a_rule(step):
            context.doubt(step.line, "an add instruction could not be made into a rule")
        made = [rule for rule in based if rule and _holds(rule, step, context)]
        if any(based) and not made:
            break  # The later steps would build on a number that this one did not give.
        rules += made
        previous = made[0] if made else previous
    return rules


def _adds_itself(step: Step, context: NoteContext) -> bool:
    """Tell whether it only says how a table is used: "add this notation to the subject"."""
    added = [context.table_prefix + "-".join(token.ends) for token in step.sources]
    return bool(context.table_prefix) and not step.base and added == [context.entry.notation]


def rules_of_each_base(step: Step, context: NoteContext) -> list[AddRule]:
    """Gather the rules that the branches print, for "add to the base number of each branch"."""
    listing, spans = context.listing, {rule.span for rule in sources_of(step, context)}
    within = (listing.entries[notation] for notation in listing.within(context.entry.notation))
    rules = (rule for entry in within for rule in entry.add_rules if not rule.after)
    source = context.source(step.line)
    return list(dict.fromkeys(r._replace(source=source) for r in rules if r.span in spans))


def _should_give_a_rule(step: Step) -> bool:
    """Tell whether a step is a rule. Not so one that waits for marks, or only allows Table 1."""
    is_table_1 = step.table and f"{step.table.table}--" == _STANDARD and not step.sources
    return step.says_what_to_add and not (is_table_1 or step.cues & {"marked", "as_follows"})


def sources_of(step: Step, context: NoteContext) -> list[AddRule]:
    """Give what a step adds, as rules that still lack their base."""
    source = context.source(step.line)
    if "table_head" in step.cues:
        general = context.reading.general.entry.add_rules
        return [rule._replace(base="", source=source) for rule in general]
    return [
        AddRule("", span, _drop(step, span), step.facet, source=source)
        for span in _spans(step, context)
        if span
    ]


def short_base(prefix: str, digits: str) -> str:
    """Write a base as the books print it: `91`, not 910."""
    return prefix + (dewey.from_digits(digits) if not prefix and len(digits) > 3 else digits)


def base_digits(base: str) -> str:
    return base.removeprefix(prefix_of(base)).replace(".", "")


def _spans(step: Step, context: NoteContext) -> Iterator[str]:
    prefix = prefix_named_by(step.table, context) if step.table else None
    if prefix is None and "place" in step.cues:
        prefix = _PLACES
    if prefix is None and "standard" in step.cues and step.sources:
        prefix = _STANDARD
    if "as_follows" in step.cues:
        yield context.add_table
    elif step.sources:
        for token in step.sources:
            own = f"{token.table}--" if token.table else prefix
            if own is not None or len(token.ends) == 2 or step.base or "divide_like" in step.cues:
                own = _unnamed(token, context) if own is None else own
                yield read_notation(token, own, context)
    elif step.pointer:
        table = f"{read_notation(step.pointer, context.table_prefix, context)}:"
        yield table if context.listing.covers(table) else ""
    elif prefix:
        yield prefix


def _unnamed(token: Token, context: NoteContext) -> str:
    """Give the prefix where no table is named: none, if it looks like a schedule number."""
    return "" if all(map(read_decimal, token.ends)) else likely_prefix(token, context)


def _drop(step: Step, span: str) -> str:
    if step.drop:
        return "".join(filter(str.isdigit, step.drop))
    if "divide_like" in step.cues and dewey.is_notation(span):
        return dewey.own_digits(span).stem
    return ""


def _based(
    rule: AddRule, step: Step, previous: AddRule | None, context: NoteContext
) -> AddRule | None:
    notation = context.entry.notation
    if step.base:
        base = _printed_base(step.base, context)
    elif previous:
        return rule._replace(base=previous.base, after=previous.span)
    elif "marked" in step.cues:
        base = ""
    elif "each" in step.cues:
        base = notation or context.listing.whole(context.table_prefix)
    else:
        base = _implied_base(rule, notation) if notation and "as_follows" not in step.cues else ""
    return rule._replace(base=base) if base else None


def _printed_base(token: Token, context: NoteContext) -> str:
    prefix = prefix_of(context.entry.notation)
    if len(token.ends) == 2:
        return read_notation(token, prefix if token.ends[0].isdigit() else "", context)
    if token.ends[0].isdigit():
        return short_base(prefix, token.ends[0])
    first, _, second = token.ends[0].partition(".")
    return token.ends[0] if len(first) == 3 and second else read_decimal(token.ends[0])


def _implied_base(rule: AddRule, notation: str) -> str:
    """Give the entry's own number; of a span, the digits that its ends share."""
    low, high = dewey.own_digits(notation).ends
    digits = dewey.own_digits(notation).stem
    if rule.span == _STANDARD and "0" in low:
        digits = low[: low.rindex("0")]
    elif low != high and dewey.is_notation(rule.span):
        added = dewey.own_digits(rule.span).low.removeprefix(rule.drop)
        digits = low.removesuffix(added) if low.endswith(added) else digits
    return short_base(prefix_of(notation), digits) if digits else ""


def _holds(rule: AddRule, step: Step, context: NoteContext) -> bool:
    """Check a rule. One that contradicts its entry or itself fails; a lesser fault is a doubt."""
    span = (
        dewey.own_digits(rule.span) if dewey.is_notation(rule.span) else Span(rule.drop, rule.drop)
    )
    if not all(end.ljust(len(rule.drop), "0").startswith(rule.drop) for end in span.ends):
        context.doubt(step.line, f"the numbers in {rule.span} do not start with {rule.drop}")
        return False
    if dewey.is_notation(rule.span) and not exists(rule.span, context.listing):
        context.doubt(step.line, f"an instruction adds from {rule.span}, which the book lacks")
    if rule.after or "-" in base_digits(rule.base):
        return True
    stem = base_digits(rule.base) + rule.facet
    built = Span(*(stem + end[len(rule.drop) :] for end in span.ends))
    if context.entry.notation and not _agrees(built, context.entry.notation):
        context.doubt(step.line, f"adding {rule.span} to {rule.base} leads out of this entry")
        return False
    if step.examples and not any(_illustrates(one, built, rule.base) for one in step.examples):
        example = step.examples[0].text.strip("- ")
        context.doubt(step.line, f"the example {example} is not {rule.base} + {rule.span}")
        return bool(step.base or "divide_like" not in step.cues)
    return True


def _agrees(built: Span, notation: str) -> bool:
    own = dewey.own_digits(notation)
    return own.contains(built) or built.contains(own)


def _illustrates(example: Token, built: Span, base: str) -> bool:
    """Tell whether an example fits. Under a table, it may have a class's digits in front."""
    printed = example.ends[0]
    digits = (read_decimal(printed) or printed).replace(".", "")
    starts = range(len(digits) if prefix_of(base) and not printed.isdigit() else 1)
    return any(built.contains(Span(digits[n:], digits[n:])) for n in starts)
