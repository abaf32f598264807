"""What a crosswalk needs to know about one scheme's numbers, listed or not."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property, lru_cache

from classmark import notation
from classmark.errors import ClassmarkError, NotationError
from classmark.hierarchy import Outline
from classmark.model import Entry, ReferenceKind, Relation, Scheme, Status
from classmark.notation import MAIN
from classmark.synthesis import ENGINES, BuiltNumber, Engine, Role, engine
from classmark.text.clean import word_stems

#: A catalogue's numbers are mostly met once, so a larger memory would only grow.
REMEMBERED = 2**12


class SchemeNumbers:
    """`remembered` is how many numbers' results to keep. With None, all are kept."""

    def __init__(self, scheme: Scheme, remembered: int | None = REMEMBERED) -> None:
        self.scheme, self.remembered = scheme, remembered
        self.id, self.system, self.entries = scheme.info.id, scheme.info.system, scheme.entries
        self._notation = notation.system(self.system)
        self.table_of = self._notation.table_of
        self.builds_numbers = self.system in ENGINES
        self.stems = self._notation.stems
        self.explain = lru_cache(remembered and 2**6)(self._explain)
        self.is_simple = lru_cache(remembered and 2**6)(self._is_simple)
        self.compose = lru_cache(remembered)(lambda *parts: self.engine.compose(*parts))
        self.next_steps = lru_cache(2**8)(lambda *parts: self.engine.next_steps(*parts))

    @cached_property
    def engine(self) -> Engine:
        return engine(self.scheme)

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.system, self.entries)

    def normalize(self, typed: str) -> str:
        """Give a number's normal form. Dewey's may be as catalogued, with a book number."""
        if typed in self.entries:
            return typed
        try:
            return self._notation.normalize(typed)
        except NotationError:
            if self.system != "dewey":
                raise
            return self.engine.explain(typed).notation

    def _explain(self, number: str, lang: str = "") -> BuiltNumber | None:
        """Give the components of a number, unless it is a span, a table number or a code."""
        if not self.builds_numbers or (self.system == "dewey" and not is_plain_dewey(number)):
            return None
        try:
            return self.engine.explain(number, lang)
        except ClassmarkError:
            return None

    def _is_simple(self, number: str) -> bool:
        """Say whether a number surely has no steps, which spares explaining it."""
        return not (self.builds_numbers and self.engine.may_have_steps(number))

    def valid(self, number: str, lang: str = "") -> BuiltNumber | None:
        """Give the reading of a number in normal form, if classes in use account for all of it."""
        built = self.explain(number, lang)
        if not (built and built.complete and built.notation == number):
            return None
        return None if any(self.is_unused(part.listed) for part in built.components) else built

    def above(self, number: str) -> Iterator[str]:
        """Give the numbers that contain one, nearest first: digit by digit up to a listed class."""
        stems = (stem for stem in self.stems(number) if stem != number)
        seen = {number}
        while True:
            if number in self.entries:
                number = next(iter(self.entries[number].broader), "")
            else:  # where no numbers are built, one that is not listed does not exist
                number = next(stems, "") if self.builds_numbers else ""
            if not number or number in seen:
                return
            seen.add(number)
            yield number

    def below(self, number: str) -> list[str]:
        """List the classes whose notation goes on from a number's."""
        first = bisect_right(self._in_text_order, number)
        return self._in_text_order[first : bisect_left(self._in_text_order, number + "~")]

    @cached_property
    def _in_text_order(self) -> list[str]:
        return sorted(self.entries)

    def is_facet(self, number: str) -> bool:
        """Say whether a number is from a table or an add table, and so is never used alone."""
        return self.table_of(number) != MAIN or (self.system == "dewey" and ":" in number)

    def stands_on_a_book(self, number: str) -> bool:
        """Say whether a number can be a book's. A span can in UDC, but not in Dewey."""
        return not (self.is_facet(number) or (self.system == "dewey" and "-" in number))

    def successors(self, number: str) -> list[str]:
        """List the numbers in use that have replaced an unused one."""
        found = []
        for successor in self.entries[number].successors():
            with suppress(NotationError):
                built = self.explain(successor)
                parts = (part.listed for part in built.components) if built else ()
                if not any(map(self.is_unused, (successor, *self.above(successor), *parts))):
                    found.append(successor)
        return found

    def how_moved(self, number: str, successor: str) -> Relation:
        """Say how a successor stands to an unused number: its new number, wider, or overlapping."""
        old = self.entries[number]
        name = word_stems(old.heading().partition(" (")[0])
        if name and name <= word_stems(self.label(successor, next(iter(old.headings)))):
            return Relation.CLOSE
        kinds = [reference.kind for reference in old.references]
        return Relation.BROAD if kinds == [ReferenceKind.RELOCATED] else Relation.RELATED

    def nearest(self, number: str) -> Entry | None:
        """Give the entry of a number, or of the narrowest listed class that contains it."""
        if not self.builds_numbers:
            return self.entries.get(number)
        return self.entries.get(self.outline.nearest(number))

    def is_unused(self, number: str) -> bool:
        return number in self.entries and self.entries[number].status is Status.UNUSED

    def why_unmappable(self, number: str) -> str:
        """Say why a number cannot be an end of a mapping, or nothing if it can."""
        if self.is_unused(number):
            return f"{self.id} {number} is not in use"
        if number not in self.entries and not self.builds_numbers:
            return f"{self.id} does not list {number}"
        return ""

    def label(self, number: str, lang: str = "") -> str:
        """Give a heading, or those of a built number's parts. Dots mark a broader class's."""
        if number in self.entries:
            return self.entries[number].heading(lang)
        built = self.explain(number, lang or self._first_language(number))
        if built:
            sure = (part for part in built.components if not part.guess)
            labels = (part.label for part in sure if part.role is not Role.SIGN)
            label = " — ".join(dict.fromkeys(filter(None, labels)))
            return label if built.complete or not label else f"{label} …"
        nearest = self.nearest(number)
        return f"{nearest.heading(lang)} …" if nearest and nearest.headings else ""

    def _first_language(self, number: str) -> str:
        """Give the language of a number's first heading, so that its parts make no mixture."""
        built = self.explain(number, "")
        listed = (part.listed for part in built.components if part.listed) if built else ()
        return next((lang for each in listed for lang in self.entries[each].headings), "")


def is_plain_dewey(number: str) -> bool:
    """Say whether it is one number of the schedules."""
    return number.replace(".", "").isdecimal()
