"""How much of each scheme reaches each other scheme."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from classmark.crosswalk.answer import Answer, answer_from, ranked
from classmark.crosswalk.numbers import SchemeNumbers
from classmark.model import Match, Relation, Scheme
from classmark.text.tsv import format_table, read_table

COVERAGE_FILE = "mappings/coverage.tsv"


class Coverage(NamedTuple):
    """The source's classes in use, by their best stored mapping to the target. The counts add up.

    classes: those in the tables that have any mapping to the target, so only places against `gac`.
    inherited: with no mapping of their own, but below a class that gives them a broad match.
    """

    source: str
    target: str
    classes: int
    exact: int
    close: int
    broad: int
    narrow: int
    related: int
    inherited: int
    unmapped: int

    @property
    def share(self) -> float:
        """The part of the classes that reaches the target, from 0 to 1."""
        return 1 - self.unmapped / self.classes


def measure_coverage(schemes: Mapping[str, Scheme], rows: Sequence[Match]) -> Iterator[Coverage]:
    answers: dict[tuple[str, str], dict[str, list[Answer]]] = defaultdict(dict)
    for row in rows:
        if not row.negated:
            for id, number, other in row.sides:
                answers[id, other].setdefault(number, []).append(answer_from(row, id))
    for id, scheme in schemes.items():
        classes = SchemeNumbers(scheme)
        tables = {n: classes.table_of(n) for n in scheme.entries if not classes.is_unused(n)}
        for other in schemes:
            found = answers[id, other]
            mapped = {tables[number] for number in found if number in tables}
            counts = Counter(
                _best(classes, number, found) for number in tables if tables[number] in mapped
            )
            if counts:
                kinds = (*Relation, "inherited", "unmapped")
                yield Coverage(id, other, counts.total(), *(counts[kind] for kind in kinds))


def _best(classes: SchemeNumbers, number: str, answers: Mapping[str, list[Answer]]) -> str:
    own = ranked(answers.get(number, ()))
    if own and not own[0].minor:
        return own[0].relation
    if any(answer.covers for above in classes.above(number) for answer in answers.get(above, ())):
        return "inherited"
    return own[0].relation if own else "unmapped"


def format_coverage(pairs: Iterable[Coverage]) -> str:
    return format_table("coverage", Coverage._fields, pairs)


def read_coverage(folder: Path) -> list[Coverage]:
    if not (folder / COVERAGE_FILE).is_file():
        return []
    return [
        Coverage(row["source"], row["target"], *map(row.integer, Coverage._fields[2:]))
        for row in read_table(folder / COVERAGE_FILE, "coverage", Coverage._fields)
    ]
