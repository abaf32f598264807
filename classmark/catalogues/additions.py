"""Deciding what a record lacks, and what is sure enough to add."""

import re
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import quote

from classmark.catalogues.areas import AreaCoder, Coding
from classmark.catalogues.description import (
    AREAS,
    SURE,
    Addition,
    Classed,
    Grounds,
    NumberUse,
    Work,
)
from classmark.catalogues.editions import STANDARD, Editions
from classmark.catalogues.settings import Settings
from classmark.errors import UsageError

_IRI_SIGNS = "!#$%&'()*+,/:;=?@[]"
#: All that 082 and 676 may hold: no span, and no number from a table.
_CLASS_NUMBER = re.compile(r"[0-9]{3}(?:\.[0-9]+)?")


class Additions:
    """Only a cataloguer's numbers are built on, so that a second run adds nothing."""

    def __init__(self, areas: AreaCoder, editions: Editions, settings: Settings) -> None:
        self._numbers, self._areas, self._settings = areas.numbers, areas, settings
        self._build, self._editions = areas.numbers.build, editions
        usual = [name for name in (AREAS, *STANDARD.values()) if name in self._build.schemes]
        self._systems = {name: each.info.system for name, each in self._build.schemes.items()}
        self._targets = [self._build.scheme(name).info.id for name in settings.add or usual]
        for target in self._targets:
            if target != AREAS and self._systems[target] not in STANDARD:
                raise UsageError(f"--add takes gac, or a Dewey or UDC scheme, not {target}")
        self._least = 0 if settings.weak else SURE
        self._number = lru_cache(maxsize=2**14)(self._find_number)

    def coding(self, work: Work) -> Coding | None:
        """Find the area codes for a record that has none."""
        if work.description.areas is not None:
            return None
        return self._areas.of_work(work.classed, self._least, work.description.headings)

    def missing(self, works: list[Work]) -> list[list[Addition]]:
        """List what each record lacks. One scheme at a time is a fifth quicker than one record."""
        found: list[list[Addition]] = [[] for _ in works]
        for target in dict.fromkeys(self._targets):
            for work, additions in zip(works, found, strict=True):
                if target == AREAS:
                    if coding := self.coding(work):
                        additions.append(self._addition(AREAS, *coding))
                elif not self._has(work, target):
                    additions += filter(None, [self._number(target, *work.classed)])
        if self._settings.iris:
            for work, additions in zip(works, found, strict=True):
                additions += self._parts(work.classed, set(work.description.iris))
        return found

    def _has(self, work: Work, target: str) -> bool:
        cataloguers, made, *_ = work.description
        for is_made, numbers in ((False, cataloguers), (True, made)):
            for _, system, _, edition, use, _ in numbers:
                is_class = system == self._systems[target] and use is NumberUse.CLASS
                if is_class and self._editions.scheme_of(system, edition, is_made) == target:
                    return True
        return False

    def _find_number(self, target: str, *classed: Classed) -> Addition | None:
        """The first number classes the whole work. One in the target's own notation is best."""
        classes = [each for each in classed if each.use is NumberUse.CLASS]
        if not classes:
            return None
        systems = self._systems
        tag, scheme, text, _ = min(classes, key=lambda n: systems[n.scheme] != systems[target])
        found = self._numbers.equivalent(scheme, target, text, not self._settings.weak)
        if not found or found.confidence < self._least:
            return None
        if self._systems[target] == "dewey" and not _CLASS_NUMBER.fullmatch(found.notation):
            return None
        grounds = Grounds(found.relation, tag, scheme, found.confidence)
        return self._addition(target, (found.notation,), grounds)

    def _parts(self, classed: list[Classed], linked: set[str]) -> Iterator[Addition]:
        """A cataloguer's field cannot take an IRI, so the classes in it get fields of their own."""
        for tag, scheme, text, _ in classed:
            for listed in self._numbers.subjects(scheme, text):
                part = self._addition(scheme, (listed,), Grounds("class", tag, scheme, 1))
                if linked.isdisjoint(part.iris):
                    linked.update(part.iris)
                    yield part._replace(is_part=True)

    def _addition(self, scheme: str, notations: tuple[str, ...], grounds: Grounds) -> Addition:
        iris: tuple[str, ...] = ()
        if self._settings.iris:
            entries = self._build.scheme(scheme).entries
            iris = tuple(quote(entries[n].iri, _IRI_SIGNS) for n in notations if n in entries)
        edition = self._editions.edition_of(scheme)
        return Addition(scheme, self._systems[scheme], notations, grounds, edition, iris)
