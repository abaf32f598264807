"""Which Dewey edition a catalogue's numbers follow, if any.

Each number is read in every edition. It counts against one that does not use it, or that reads
it as another place than the record's area codes or subject headings name.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from classmark.catalogues.editions import STANDARD
from classmark.catalogues.run import totals

#: A verdict on fewer comparisons of places than this says that it is weak.
_ENOUGH = 10
#: An edition fits if no larger shares of places are contradicted, and of numbers unused.
_CONTRADICTED, _UNUSED = 0.1, 0.02
#: Fewer records than this are slips, and no habit of the catalogue.
_HABIT = 3
#: One record that agrees instead of contradicting moves the evidence by two.
_SLIP = 2.5
_NAMED_IN_THE_VERDICT = 6


class Trial(NamedTuple):
    """How the numbers fare in one edition."""

    scheme: str
    numbers: int
    unused: int
    agreed: int
    contradicted: int

    @property
    def compared(self) -> int:
        return self.agreed + self.contradicted

    @property
    def agreement(self) -> float:
        return self.agreed / (self.compared or 1)

    @property
    def evidence(self) -> int:
        return self.agreed - self.contradicted - self.unused

    @property
    def fits(self) -> bool:
        agrees = self.contradicted < _HABIT or self.contradicted <= _CONTRADICTED * self.compared
        return agrees and (self.unused < _HABIT or self.unused <= _UNUSED * self.numbers)


class Variant(NamedTuple):
    """A number that `records` use though the edition does not, or for another place.

    area: for a number of Table 2, the code of the place that most of those records name.
    """

    notation: str
    area: str
    records: int


class Fit(NamedTuple):
    """`trials` has the best first, and `variants` are its. `scheme` is empty if none fits."""

    scheme: str
    verdict: str
    trials: list[Trial]
    variants: list[Variant]


def judge(counts: Counter[tuple[str, ...]]) -> Fit:
    tried = totals(counts, "fit")
    trials = [
        Trial(scheme, *(tried[scheme, outcome] for outcome in Trial._fields[1:]))
        for scheme in dict.fromkeys(scheme for scheme, _ in tried)
    ]
    if not trials:
        return Fit("", "The file has no Dewey numbers to try an edition on.", [], [])
    # The standard is so much the commonest that another edition must lead by more than a slip.
    trials.sort(key=lambda each: -each.evidence - _SLIP * (each.scheme == STANDARD["dewey"]))
    best = trials[0]
    variants = sorted(_variants(counts, best.scheme), key=lambda variant: -variant.records)
    grounds = (
        f"{best.agreed:,} of {best.compared:,} places agree, "
        f"and {best.unused:,} of {best.numbers:,} numbers are unused."
    )
    if variants:
        numbers = ", ".join(variant.notation for variant in variants[:_NAMED_IN_THE_VERDICT])
        grounds += f" Local variants, or an older edition's numbers: {numbers}."
    if equals := [trial.scheme for trial in trials[1:] if trial.evidence >= best.evidence]:
        grounds += f" The evidence is as good for {' and '.join(equals)}."
    if max(trial.compared for trial in trials) < _ENOUGH:
        grounds += " So few records name a place that this is weak evidence."
    if best.fits:
        return Fit(best.scheme, f"The numbers fit {best.scheme} best: {grounds}", trials, variants)
    verdict = f"No Dewey edition fits. The nearest is {best.scheme}: {grounds}"
    return Fit("", verdict, trials, variants)


def _variants(counts: Counter[tuple[str, ...]], scheme: str) -> Iterator[Variant]:
    for listed, areas in _areas_by_class(counts, "use", scheme).items():
        [(other, count)] = areas.most_common(1)
        if other and count >= _HABIT and 2 * count > areas.total():
            yield Variant(listed, other, count)
    for unused, areas in _areas_by_class(counts, "unused", scheme).items():
        if areas.total() >= _HABIT:
            [(area, _)] = areas.most_common(1)
            yield Variant(unused, area if unused.startswith("T2") else "", areas.total())


def _areas_by_class(
    counts: Counter[tuple[str, ...]], topic: str, scheme: str
) -> dict[str, Counter[str]]:
    areas: dict[str, Counter[str]] = defaultdict(Counter)
    for (name, notation, area), count in totals(counts, topic).items():
        if name == scheme:
            areas[notation][area] = count
    return areas
