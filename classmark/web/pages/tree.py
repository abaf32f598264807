"""A scheme's hierarchy in filing order, cut into what one page can show."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from classmark import notation
from classmark.errors import NoAnswerError
from classmark.model import Reference
from classmark.store.reader import Build

T = TypeVar("T")

PAGE_SIZE = 100
#: How many siblings the tree shows on each side of a class that is open.
NEIGHBOURS = 12

#: The parent of the top concepts.
TOP = ""


class Paged(NamedTuple, Generic[T]):
    items: Sequence[T]
    number: int
    pages: int
    total: int


class Level(NamedTuple):
    """The classes under `parent` that stand around the open one.

    earlier_page, later_page: the page of the parent's list where the others are, or 0 if none are.
    """

    parent: str
    earlier: Sequence[str]
    open: str
    later: Sequence[str]
    earlier_page: int
    later_page: int


def page_count(items: Sequence[object]) -> int:
    return max(1, -(-len(items) // PAGE_SIZE))


def paged(items: Sequence[T], number: int) -> Paged[T]:
    if not 1 <= number <= page_count(items):
        raise NoAnswerError(f"there is no page {number}; the last is {page_count(items)}")
    shown = items[(number - 1) * PAGE_SIZE : number * PAGE_SIZE]
    return Paged(shown, number, page_count(items), len(items))


class Tree:
    """Made once for a scheme, so that a page's cost does not grow with the scheme."""

    def __init__(self, build: Build, scheme: str) -> None:
        found = build.scheme(scheme)
        self._build, self._scheme, self._entries = build, scheme, found.entries
        self.table_of = notation.system(found.info.system).table_of
        self._children: dict[str, list[str]] = defaultdict(list)
        self._positions: dict[tuple[str, str], int] = {}
        for parent, child in build.parents_and_children(scheme):
            self._positions[parent, child] = len(self._children[parent])
            self._children[parent].append(child)
        #: Those of the headings.
        self.languages = build.languages(scheme)
        #: For each table, the positions of its top concepts among all of them.
        self.tables: dict[str, range] = {}
        for position, top in enumerate(self.children(TOP)):
            table = self.table_of(top)
            start = self.tables[table].start if table in self.tables else position
            self.tables[table] = range(start, position + 1)

    def children(self, number: str) -> Sequence[str]:
        return self._children.get(number, ())

    def referrers(self, number: str) -> Sequence[tuple[str, Reference]]:
        """List the classes that send their reader here."""
        return [
            (referrer, reference)
            for referrer in self._build.referrers(self._scheme, number)
            for reference in self._entries[referrer].references
            if reference.target == number
        ]

    def path(self, number: str) -> list[str]:
        """List the classes from the top down to this one, by each one's first parent."""
        path = [number]
        while self._entries[number].broader:
            number = self._entries[number].broader[0]
            if number in path:
                break
            path.append(number)
        return path[::-1]

    def table_page(self, table: str) -> int:
        return self.tables[table].start // PAGE_SIZE + 1

    def levels(self, path: Sequence[str]) -> list[Level]:
        """Give a level for each class of a path. At the top, only its own table's classes show."""
        parents = [next(iter(self._entries[path[0]].broader), TOP), *path]
        return [self._level(*step) for step in zip(parents, path, strict=False)]

    def _level(self, parent: str, open: str) -> Level:
        siblings, at = self.children(parent), self._positions[parent, open]
        span = self.tables[self.table_of(open)] if parent == TOP else range(len(siblings))
        start, stop = max(span.start, at - NEIGHBOURS), min(span.stop, at + 1 + NEIGHBOURS)
        earlier_page = (start - 1) // PAGE_SIZE + 1 if start > span.start else 0
        later_page = stop // PAGE_SIZE + 1 if stop < span.stop else 0
        earlier, later = siblings[start:at], siblings[at + 1 : stop]
        return Level(parent, earlier, open, later, earlier_page, later_page)
