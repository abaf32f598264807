"""Keeping a growing set of mappings within the integrity conditions of SKOS.

Broad matches join the schemes' hierarchies into one, and exact matches are transitive, so a row
that is true enough alone may contradict others far from it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from classmark.crosswalk.answer import BROAD, CLOSE, EXACT, RELATED
from classmark.hierarchy import ancestors, reach
from classmark.model import Match, Scheme

_Number = tuple[str, str]


class Integrity:
    def __init__(self, schemes: Mapping[str, Scheme]) -> None:
        self._broader: dict[_Number, list[_Number]] = defaultdict(list)
        self._related: dict[_Number, list[_Number]] = defaultdict(list)
        self._unequal: dict[_Number, list[_Number]] = defaultdict(list)
        self._equal: dict[_Number, frozenset[_Number]] = {}
        for id, scheme in schemes.items():
            entries = scheme.entries
            for number, entry in entries.items():
                self._broader[id, number] = [(id, parent) for parent in entry.broader]
                for target in {reference.target for reference in entry.references} & entries.keys():
                    nested = ancestors(entry, entries) + ancestors(entries[target], entries)
                    if number != target and not {number, target}.intersection(nested):
                        _join(self._related, (id, number), (id, target))

    def admit(self, rows: Iterable[Match]) -> Iterator[Match]:
        """Keep the rows that fit. An exact match that does not is kept as a close one."""
        for row in rows:
            if row.negated or self._fits(row):
                self.add(row)
                yield row
            elif row.relation is EXACT:
                yield row._replace(relation=CLOSE)

    def add(self, row: Match) -> None:
        if row.negated or row.relation is CLOSE:
            return
        first, second = _narrower_first(row)
        if row.relation is EXACT:
            same = self._same_as(first) | self._same_as(second)
            self._equal |= dict.fromkeys(same, same)
            return
        _join(self._unequal, first, second)
        if row.relation is RELATED:
            _join(self._related, first, second)
        else:
            self._broader[first].append(second)

    def _fits(self, row: Match) -> bool:
        if row.relation is CLOSE:
            return True
        first, second = _narrower_first(row)
        ours, theirs = self._same_as(first), self._same_as(second)
        if ours == theirs:
            return row.relation is EXACT  # S46
        if row.relation is EXACT:
            in_one_scheme = {id for id, _ in ours} & {id for id, _ in theirs}
            return not in_one_scheme and all(theirs.isdisjoint(self._unequal[n]) for n in ours)
        above = self._at_or_above(second)
        if first in above:
            return False  # a cycle, or S27
        if row.relation is RELATED:
            return second not in self._at_or_above(first)  # S27
        related = {other for number in above for other in self._related.get(number, ())}
        return not any(first in self._at_or_above(other) for other in related)  # S27

    def _same_as(self, number: _Number) -> frozenset[_Number]:
        return self._equal.get(number) or frozenset([number])

    def _at_or_above(self, number: _Number) -> set[_Number]:
        return set(reach([number], self._broader.get))


def _narrower_first(row: Match) -> tuple[_Number, _Number]:
    subject, object = row.ends
    return (subject, object) if row.relation is BROAD else (object, subject)


def _join(links: dict[_Number, list[_Number]], first: _Number, second: _Number) -> None:
    links[first].append(second)
    links[second].append(first)
