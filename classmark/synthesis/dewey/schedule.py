"""A Dewey scheme's classes and rules, filed by table and digits."""

from contextlib import suppress
from dataclasses import replace
from typing import Generic, TypeVar

from classmark.errors import NotationError
from classmark.hierarchy import Outline
from classmark.model import Entry, Instruction, InstructionKind, Scheme, Status
from classmark.notation import MAIN
from classmark.notation.dewey import significant
from classmark.notation.span import Span
from classmark.synthesis.dewey import offers
from classmark.synthesis.dewey.offers import Offer
from classmark.synthesis.dewey.spans import STANDARD_TABLE, Key, locate, spell, split_zeros

_T = TypeVar("_T")


class _BySpan(Generic[_T]):
    """Things filed under spans, so that those over a number are found without reading all."""

    def __init__(self) -> None:
        self._filed: dict[Key, list[tuple[Span, _T]]] = {}

    def add(self, span: Span, thing: _T) -> None:
        for first in range(int(span.low[0]), int(span.high[0]) + 1):
            self._filed.setdefault((span.table, str(first)), []).append((span, thing))

    def near(self, table: str, digits: str) -> list[tuple[Span, _T]]:
        return self._filed.get((table, digits[0]), [])


class Schedule:
    """What the engine looks up. A rule that is not well formed is the shapes' to report."""

    def __init__(self, scheme: Scheme) -> None:
        self.id = scheme.info.id
        self.entries = scheme.entries
        #: The notation of each listed class, by table and digits.
        self.classes: dict[str, dict[str, str]] = {}
        self.rules: dict[Key, list[Offer]] = {}
        self.span_rules = _BySpan[Offer]()
        self.standard_offers: dict[Key, Offer] = {}
        #: By a subject's digits: a facet, and the class that stands for the two together.
        self.own_numbers: dict[str, list[tuple[Span, str]]] = {}
        self.precedence = Instruction(InstructionKind.PRECEDENCE)
        #: False for a skeleton, which knows a class's zeros only where the class says so.
        self.knows_all_zeros = True
        #: Every number that a listed class lies below.
        self.has_subdivisions: set[str] = set()
        #: What `chain.openings` found for each listed base.
        self.base_openings: dict[str, list[tuple[Offer, Key]]] = {}
        self._outline = Outline("dewey", scheme.entries)
        self._bars = _BySpan[Instruction]()
        self._barred_classes: dict[Key, list[Instruction]] = {}
        for notation in scheme.entries:
            self._file_class(notation)
        for entry in (*scheme.rule_holders(), scheme.general):
            self._file_rules(entry)

    def listed(self, table: str, digits: str) -> Entry | None:
        classes = self.classes.get(table)
        return self.entries[classes[digits]] if classes and digits in classes else None

    def nearest(self, table: str, digits: str) -> tuple[Entry | None, int]:
        """Give the narrowest class or span that holds a number, and how many digits it covers."""
        if entry := self.listed(table, digits):
            return entry, len(digits)
        for notation in self._containers(table, digits):
            return self.entries[notation], min(len(locate(notation).low), len(digits))
        return None, 0

    def span_depths(self, table: str, digits: str) -> list[int]:
        """List how many of these digits each listed span that holds them covers."""
        spans = map(locate, self._containers(table, digits))
        return [len(span.low) for span in spans if not span.is_single]

    def _containers(self, table: str, digits: str) -> list[str]:
        found = self._outline.containers(spell(table, digits))
        return [notation for notation in found if locate(notation).table == table]

    def bars(self, table: str, digits: str) -> list[Instruction]:
        """List the instructions that bar standard subdivisions from a number."""
        own = self._barred_classes.get((table, digits), [])
        spans = self._bars.near(table, digits)
        return own + [bar for span, bar in spans if span.holds(digits)] if spans else own

    def _file_class(self, notation: str) -> None:
        """File a class, without parsing a plain one: a command files thousands to start."""
        table, _, digits = notation.rpartition("--")
        if not table:
            table, digits = MAIN, significant(notation)
        if not digits.isdigit():
            span = locate(notation)
            if not span.is_single:
                return
            table, digits = span.table, span.low
        self.classes.setdefault(table, {})[digits] = notation
        while table == MAIN and len(digits) > 3 and digits[:-1] not in self.has_subdivisions:
            digits = digits[:-1]
            self.has_subdivisions.add(digits)

    def _file_rules(self, entry: Entry) -> None:
        for rule in entry.add_rules:
            with suppress(NotationError):
                base, offer = offers.from_rule(rule, entry.notation)
                if base.is_single:
                    self.rules.setdefault((base.table, base.low), []).append(offer)
                else:
                    self.span_rules.add(base, offer)
        for instruction in entry.instructions:
            with suppress(NotationError):
                if instruction.kind is InstructionKind.STANDS_FOR:
                    self._file_own_number(entry.notation, instruction)
                else:
                    owner = locate(entry.notation) if entry.notation else None
                    self._file_instruction(instruction, owner)

    def _file_own_number(self, notation: str, instruction: Instruction) -> None:
        """File a class under its subject, unless it is only that subject and Table 1 spelt out."""
        if len(instruction.notations) == 2 and notation:
            subject, facet, own = map(locate, (*instruction.notations, notation))
            is_spelt_out = own.low.removeprefix(subject.low).lstrip("0") == facet.low.lstrip("0")
            if not (is_spelt_out and facet.table == STANDARD_TABLE):
                self.own_numbers.setdefault(subject.low, []).append((facet, notation))

    def _file_instruction(self, instruction: Instruction, owner: Span | None) -> None:
        spans = [locate(notation) for notation in instruction.notations]
        tables = {span.table for span in spans}
        if instruction.kind is InstructionKind.STANDARD_SUBDIVISIONS:
            self.knows_all_zeros &= bool(owner or spans)
            for span in spans:
                stem, zeros = split_zeros(span.low[:-1])
                if zeros:
                    source, inferred = instruction.source, instruction.inferred
                    offer = offers.standard(zeros[1:])
                    offer = replace(offer, source=source, inferred=inferred, place=span)
                    self.standard_offers.setdefault((span.table, stem), offer)
        elif instruction.kind is InstructionKind.NO_STANDARD_SUBDIVISIONS and owner:
            if owner.is_single:
                self._barred_classes.setdefault((owner.table, owner.low), []).append(instruction)
            else:
                self._bars.add(owner, instruction)
        elif instruction.kind is InstructionKind.PRECEDENCE and tables == {STANDARD_TABLE}:
            self.precedence = instruction


def is_unused(entry: Entry | None) -> bool:
    return entry is not None and entry.status is Status.UNUSED
