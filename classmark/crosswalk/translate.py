"""Answering a crosswalk from a build."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Protocol

from classmark.crosswalk.answer import Answer
from classmark.crosswalk.coverage import Coverage, read_coverage
from classmark.crosswalk.network import Network
from classmark.crosswalk.numbers import REMEMBERED
from classmark.crosswalk.route import Route
from classmark.errors import UsageError
from classmark.model import Scheme
from classmark.notation import dewey
from classmark.synthesis import BuiltNumber


class MappedBuild(Protocol):
    """What a crosswalk needs of a `Build`."""

    folder: Path

    @property
    def network(self) -> Network: ...

    def scheme(self, scheme: str) -> Scheme: ...


class Crosswalk:
    """Turns numbers of one scheme of a build into another's. Threads may share one."""

    def __init__(self, build: MappedBuild) -> None:
        self._build, self._network = build, build.network
        self._label = lru_cache(REMEMBERED)(lambda id, *of: self._network.numbers(id).label(*of))

    def translate(self, source: str, target: str, number: str, lang: str = "") -> list[Answer]:
        """List the numbers of `target` for a number of `source`, best first; none where none fits.

        The number may be listed or built, and as people type it. Raises `NotationError`.
        """
        route = self.route(source, target)
        normal = route.source.normalize(number)
        answers: Iterable[Answer] = route.for_a_book(normal, route.of_number(normal))
        if route.source.system == "dewey" and dewey.country_letters(number):
            answers = (answer.widened() for answer in answers)
        return self._described(target, answers, lang)

    def translate_built(
        self, source: str, target: str, built: BuiltNumber, lang: str = ""
    ) -> list[Answer]:
        """Do the same for a number that has been explained already."""
        route = self.route(source, target)
        answers = route.for_a_book(built.notation, route.of_built(built))
        return self._described(target, answers, lang)

    def why_none(self, source: str, target: str, number: str) -> str:
        """Say why a number has no answer."""
        numbers = self.route(source, target).source
        number = numbers.normalize(number)
        if numbers.is_unused(number):
            return f"{source} {number} is not in use, and nothing that replaced it is mapped"
        if not numbers.nearest(number) and not numbers.explain(number):
            return f"{source} does not list {number}"
        return f"nothing in {target} is mapped to {source} {number}, or to a class above it"

    def check(self, source: str, target: str) -> None:
        """Raise `UsageError` unless these are two schemes of the build."""
        if self._build.scheme(source) is self._build.scheme(target):
            raise UsageError(f"a crosswalk needs two schemes, and both are {source}")

    def system(self, scheme: str) -> str:
        return self._build.scheme(scheme).info.system

    def coverage(self) -> list[Coverage]:
        """List how far each scheme reaches each other that it has mappings to."""
        return read_coverage(self._build.folder)

    def route(self, source: str, target: str) -> Route:
        self.check(source, target)
        return self._network.route(source, target)

    def _described(self, target: str, answers: Iterable[Answer], lang: str) -> list[Answer]:
        return [
            answer._replace(
                label=self._label(target, answer.notation, lang),
                confidence=round(answer.confidence, 2),
                evidence="; ".join(dict.fromkeys(match.evidence for match in answer.grounds)),
            )
            for answer in answers
        ]
