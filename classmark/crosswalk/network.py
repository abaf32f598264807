"""The schemes of a build and the mappings between them, and the way from one scheme to another."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from classmark.crosswalk.built import map_built_number
from classmark.crosswalk.numbers import REMEMBERED, SchemeNumbers
from classmark.crosswalk.route import Lookup, Route
from classmark.model import Match, Scheme


class Network:
    """`sizes` counts the stated mappings from each scheme to each other, whichever way they run."""

    def __init__(
        self,
        schemes: Mapping[str, Scheme],
        stated: Lookup,
        sizes: Mapping[tuple[str, str], int],
        remembered: int | None = REMEMBERED,
    ) -> None:
        self._stated, self._sizes = stated, sizes
        #: The scheme with the most mappings first, and each other after one that it is mapped to.
        self.order = _outwards(schemes, sizes)
        self.numbers = cache(lambda id: SchemeNumbers(schemes[id], remembered))
        self.route = cache(self._route)
        self._direct = cache(self._leg)

    def _route(self, source: str, target: str) -> Route:
        """Join two schemes by their own mappings, and by chains inwards from the outer one."""
        if self.order.index(source) > self.order.index(target):
            steps = self._inwards(source, target)
            chains = [(self._direct(source, via), self.route(via, target)) for via in steps]
        else:
            steps = self._inwards(target, source)
            chains = [(self.route(source, via), self._direct(via, target)) for via in steps]
        return self._leg(source, target, chains) if chains else self._direct(source, target)

    def _leg(self, source: str, target: str, chains: Sequence[tuple[Route, Route]] = ()) -> Route:
        ends = self.numbers(source), self.numbers(target)
        return Route(*ends, self._stated, chains, map_built_number)

    def _inwards(self, outer: str, other: str) -> list[str]:
        """List the schemes that a chain from `outer` to `other` goes through first.

        Of those further in that it is mapped to, they are the innermost and the one with the most
        mappings. Every further chain would be slower, and no surer.
        """
        inner = self.order[: self.order.index(outer)]
        mapped = [id for id in inner if (outer, id) in self._sizes]
        if not mapped:
            return []
        fullest = max(mapped, key=lambda id: self._sizes[outer, id])
        return [id for id in dict.fromkeys((mapped[0], fullest)) if id != other]


def network_of(schemes: Mapping[str, Scheme], matches: Iterable[Match]) -> Network:
    """Make the network of mappings that are not yet in a build. It forgets no answer."""
    stated: dict[tuple[str, str, str], list[Match]] = defaultdict(list)
    sizes: Counter[tuple[str, str]] = Counter()
    for match in matches:
        for scheme, number, other in match.sides:
            stated[scheme, number, other].append(match)
            if not match.negated:
                sizes[scheme, other] += 1
    return Network(schemes, lambda *side: stated.get(side, ()), sizes, None)


def _outwards(schemes: Iterable[str], sizes: Mapping[tuple[str, str], int]) -> list[str]:
    totals: Counter[str] = Counter()
    for (scheme, _), size in sizes.items():
        totals[scheme] += size
    waiting = sorted(schemes, key=lambda id: -totals[id])
    order: list[str] = []
    while waiting:
        mapped = (id for placed in order for id in waiting if (id, placed) in sizes)
        order.append(next(mapped, waiting[0]))
        waiting.remove(order[-1])
    return order
