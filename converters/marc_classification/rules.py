"""Add instructions (761) as rules. What the subfields leave open gives no rule, and a remark."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from classmark.model import AddRule, Entry
from classmark.notation import MAIN, dewey
from classmark.notation.span import Span

from .fields import Piece, is_short
from .parts import digits
from .reading import FileReading, RecordContext

#: An instruction for "each subdivision identified by *" holds only where a footnote points to it.
_MARKED = re.compile(r"(?<!\w)[*†‡](?!\w)")
_UNCODED_FACET = re.compile(r"(?<![\w.-])0+(?![\w.-])")
_TABLE = re.compile(r"^.*(?:--|:)")
_EXAMPLE_DIGITS = 24


class _UnclearError(Exception):
    """Why an instruction gives no rule."""


@dataclass
class _AddStep:
    """One addition. `pointer` is the class under which its table or instruction stands."""

    base: str = ""
    facet: str = ""
    root: str = ""
    span: str = ""
    pointer: str = ""
    #: It is another choice for the step before ("notation 1 or 3-9"), and does not follow it.
    is_choice: bool = False
    wording: str = ""
    examples: list[str] = field(default_factory=list)


def settle_rules(reading: FileReading) -> None:
    """Instructions that point to others are made last, when those are known."""
    maker = _RuleMaker(reading)
    instructions = [(_steps(pieces), context) for pieces, context in reading.add_notes]
    instructions.sort(key=lambda each: any(step.pointer and not step.span for step in each[0]))
    for steps, context in instructions:
        try:
            maker.make(steps, context)
        except _UnclearError as error:
            number = context.entry.notation
            reading.doubt(context, f"an add instruction under {number} gives no rule: {error}")


def _steps(pieces: Sequence[Piece]) -> list[_AddStep]:
    steps, wording = [_AddStep()], ""
    for code, text in pieces:
        step, number = steps[-1], text.strip(" .,;:()،؛")
        if code in ("e", "n"):
            step.examples += [number] if code == "e" else []
        elif code not in ("a", "b", "d", "f", "r"):
            wording += f" {text}"
            continue
        elif code == "a" and step.span and not step.examples and ";" not in wording:
            step.pointer = number
        else:
            if step.span or step.pointer:
                is_choice = code == "d" and not step.examples and len(wording.split()) < 3
                step = _AddStep(is_choice=is_choice and ";" not in wording)
                if step.is_choice:
                    step.facet, step.root = steps[-1].facet, steps[-1].root
                steps.append(step)
            step.wording += wording
            name = {"a": "pointer", "b": "base", "d": "span", "f": "facet", "r": "root"}[code]
            setattr(step, name, number)
        wording = ";" if text.endswith(";") else ""
    if steps[-1].span and wording.endswith(":"):
        steps.append(_AddStep())
    steps[-1].wording += wording if not (steps[-1].span or steps[-1].pointer) else ""
    return steps


class _RuleMaker:
    def __init__(self, reading: FileReading) -> None:
        self.reading, numbers = reading, reading.entries
        self.add_tables = {number.rpartition(":")[0] for number in numbers if ":" in number}
        self.tables = {number.partition("--")[0] if "--" in number else MAIN for number in numbers}
        #: The rules that name no base, by the class whose instruction they are.
        self.patterns: dict[str, list[AddRule]] = defaultdict(list)

    def make(self, steps: Sequence[_AddStep], context: RecordContext) -> None:
        entry = self.reading.entries.get(context.entry.notation, self.reading.general)
        base = after = last = ""
        for step in steps:
            if step.base:
                base, after = _base(step.base, entry), ""
            elif not step.is_choice:
                after = last
            for rule in self._rules(step, entry):
                rule = rule._replace(after=rule.after or after, source=context.source)
                last = rule.span
                if not base:
                    self.patterns[entry.notation].append(rule)
                    if _MARKED.search(steps[0].wording) and not steps[0].pointer:
                        continue
                if not (base or entry.notation):
                    raise _UnclearError("it names no base")
                rule = rule._replace(base=base or entry.notation)
                _check(rule, step, entry.add_rules)
                self._keep(rule, entry, context)

    def _keep(self, rule: AddRule, entry: Entry, context: RecordContext) -> None:
        if rule not in entry.add_rules:
            entry.add_rules.append(rule)
        table = dewey.table_of(rule.span.removesuffix(":"))
        if table not in self.tables:
            name = "the schedules" if table == MAIN else f"Table {table[1:]}"
            lack = f"a rule adds from {name}, which a build must then get from another source"
            self.reading.tally(context.place, lack)

    def _rules(self, step: _AddStep, entry: Entry) -> Iterator[AddRule]:
        """What a step adds, as rules that still lack their base."""
        pointer = self.reading.numbers.cited(step.pointer) if step.pointer else ""
        drop, facet = digits(step.root), digits(step.facet)
        if step.span:
            yield AddRule("", self._span(step, pointer), drop, facet)
        elif pointer in self.patterns and pointer != entry.notation:
            yield from self.patterns[pointer][:]
        elif pointer in self.add_tables:
            yield AddRule("", f"{pointer}:", drop, facet)
        elif step.pointer:
            raise _UnclearError(f"no table or instruction for others stands under {step.pointer}")
        elif step.wording.endswith(":") and entry.notation in self.add_tables:
            yield AddRule("", f"{entry.notation}:", drop, facet)
        elif step.wording.endswith(":"):
            raise _UnclearError("the add table that should follow is not in the file")
        elif step.base or step.facet or step.root:
            raise _UnclearError("no $d says what to add")

    def _span(self, step: _AddStep, pointer: str) -> str:
        span = step.span
        if not _TABLE.match(span):
            if pointer in self.add_tables and "." not in span:
                span = f"{pointer}:{span}"
            elif table := _TABLE.match(step.root):
                span = table[0] + span
        if not dewey.is_notation(span):
            cause = f"{step.span} is no number of the schedules, and no $z names a table"
            raise _UnclearError(cause)
        return span


def _base(printed: str, entry: Entry) -> str:
    """Under a table's entry, a base with no table of its own is of that table."""
    table = _TABLE.match(entry.notation)
    base = table[0] + printed if table and printed.isdigit() else printed
    if not (dewey.is_notation(base) or is_short(base)):
        raise _UnclearError(f"the base {printed!r} is not a Dewey number")
    return base


def _check(rule: AddRule, step: _AddStep, earlier: Sequence[AddRule]) -> None:
    """A rule must agree with itself, with its wording and with one of its examples."""
    if not rule.facet and _UNCODED_FACET.search(step.wording):
        raise _UnclearError("its wording adds a zero that is not coded in $f")
    ends = _digit_range(rule.span).ends if dewey.is_notation(rule.span) else ()
    if not all(end.ljust(len(rule.drop), "0").startswith(rule.drop) for end in ends):
        raise _UnclearError(f"the numbers in {rule.span} do not start with {rule.drop}")
    is_for_many = dewey.is_notation(rule.base) and dewey.is_span(rule.base)
    examples = [digits(each)[:_EXAMPLE_DIGITS] for each in step.examples]
    is_testable = examples and step.span and not is_for_many
    if is_testable and not any(_builds(rule, each, earlier) for each in examples):
        raise _UnclearError(f"it would not build its own example {step.examples[0]}")


def _digit_range(span: str) -> Span:
    return dewey.own_digits(span) if dewey.is_notation(span) else Span("0", "9")


def _builds(rule: AddRule, example: str, earlier: Sequence[AddRule]) -> bool:
    low, high = _digit_range(rule.span).ends
    return any(
        example[:cut].endswith(rule.facet)
        and low <= rule.drop + example[cut:] <= high + "~"
        and _leads_to(rule, example[: cut - len(rule.facet)], earlier)
        for cut in range(len(example))
    )


def _leads_to(rule: AddRule, start: str, earlier: Sequence[AddRule]) -> bool:
    """Whether the rule applies after these digits. A table's example may begin with any class."""
    if rule.after:
        return any(
            before.span == rule.after and _builds(before, start, earlier[:at])
            for at, before in enumerate(earlier)
        )
    base = digits(rule.base)
    fills = rule.span.startswith(("T3", "T4")) and len(base) == 3
    stem = base.rstrip("0") if fills else base
    return start.endswith(stem) if _TABLE.match(rule.base) else start == stem
