"""Reading a catalogued number: the class it lies in, its parts, and its number elsewhere."""

import re
from functools import lru_cache
from typing import NamedTuple

from classmark import notation
from classmark.catalogues.recall import Recall
from classmark.errors import NoAnswerError, NotationError
from classmark.model import Entry, Relation, Status
from classmark.store.reader import Build
from classmark.synthesis import BuiltNumber, Component, Role

_TABLE_NUMBER = re.compile(r"T[0-9][A-Ca-c]?--")
#: In UDC, a kind of poetry, drama or fiction in one language.
_KIND_OF_FORM = re.compile(r"(?P<form>821\.[0-9.]+-[1-3])[0-9.]+")
_SUBJECT_ROLES = (Role.SUBJECT, Role.PLACE, Role.PEOPLE)


class Equivalent(NamedTuple):
    notation: str
    relation: Relation
    confidence: float


class Numbers:
    """Keep one for a run, as it remembers its answers."""

    def __init__(self, build: Build) -> None:
        self.build, self.recall = build, Recall()
        self.crosswalk = build.translator
        # The several questions about one block share a reading, which is too large to keep long.
        self.read = lru_cache(maxsize=2**10)(self._read)
        self.equivalent = self.recall.keeping(self._equivalent)
        self.subjects = self.recall.keeping(self._subjects)

    def explain(self, scheme: str, text: str) -> BuiltNumber:
        """As the scheme's engine, and for 083 a number from a table too."""
        if not _TABLE_NUMBER.match(text):
            try:
                return self.build.numbers(scheme).engine.explain(text)
            except NoAnswerError as error:
                raise NotationError(str(error)) from None
        number = self.build.normalize(scheme, text)
        listed = self.build.numbers(scheme).outline.nearest(number)
        role = Role.PLACE if number.startswith("T2") else Role.SUBJECT
        part = Component(number, role, listed=listed, unverified=listed != number)
        return BuiltNumber(number, (part,))

    def containers(self, scheme: str, built: BuiltNumber) -> list[Entry]:
        """The listed classes and spans over a number's main part, the narrowest first."""
        found = self.build.scheme(scheme)
        number = built.notation
        if found.info.system == "udc":
            number = next((base.listed for base in built.with_role(Role.BASE)), "")
        containers = self.build.numbers(scheme).outline.containers(number) if number else ()
        return [found.entries[listed] for listed in containers]

    def is_from_a_table(self, scheme: str, number: str) -> bool:
        return notation.system(self._system(scheme)).table_of(number) != notation.MAIN

    def _system(self, scheme: str) -> str:
        return self.build.scheme(scheme).info.system

    def _read(self, scheme: str, text: str) -> BuiltNumber | None:
        """None where it is malformed."""
        try:
            return self.explain(scheme, text)
        except NotationError:
            return None

    def _subjects(self, scheme: str, text: str) -> tuple[str, ...]:
        """The listed classes in use that say what a number is about."""
        built = self.read(scheme, text)
        if not built:
            return ()
        found = self.build.scheme(scheme)
        roles = (Role.BASE, *_SUBJECT_ROLES) if found.info.system == "udc" else _SUBJECT_ROLES
        listed = [entry.notation for entry in self.containers(scheme, built)[:1]]
        sure = (part for part in built.components if not part.guess)
        listed += (part.listed for part in sure if part.listed and part.role in roles)
        in_use = (each for each in listed if found.entries[each].status is not Status.UNUSED)
        return tuple(dict.fromkeys(in_use))

    def _equivalent(self, scheme: str, target: str, text: str, whole: bool) -> Equivalent | None:
        """The number to use in `target`; or, unless it must be `whole`, a broader one."""
        built = self.read(scheme, text)
        if not built:
            return None
        if whole and not built.complete and self._system(scheme) != self._system(target):
            return None  # digits with no known meaning cannot be said in another notation
        route = self.crosswalk.route(scheme, target)
        try:
            answers = route.for_a_book(built.notation, route.of_built(built))
        except NotationError:  # one odd number must not end a run
            return None
        for answer in answers:
            is_whole = answer.principal or answer.relation in (Relation.EXACT, Relation.CLOSE)
            is_true = is_whole or (
                answer.relation is Relation.BROAD
                and (not whole or answer.notation == self._of_form(scheme, target, built.notation))
            )
            if is_true and not self.is_from_a_table(target, answer.notation):
                return Equivalent(answer.notation, answer.relation, round(answer.confidence, 2))
        return None

    def _of_form(self, scheme: str, target: str, number: str) -> str:
        """Give the Dewey number for the form that a UDC number for a kind of it lies in.

        Dewey has no number for novels apart from fiction, so 823 is the number for 821.111-31.
        """
        kind = _KIND_OF_FORM.fullmatch(number)
        if not kind or (self._system(scheme), self._system(target)) != ("udc", "dewey"):
            return ""
        found = self.equivalent(scheme, target, kind["form"], True)
        return found.notation if found else ""
