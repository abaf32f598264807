"""What the three syntaxes have in common."""

from abc import ABC, abstractmethod
from bisect import bisect
from collections.abc import Callable, Collection, Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from classmark.errors import ClassmarkError

OTHER_SCRIPT = "880"


class DamagedRecordError(ClassmarkError):
    """A record's structure is broken. The message says how."""


class RecordTooLongError(ClassmarkError):
    """With the added fields, a record would be longer than its syntax allows."""


class Field(NamedTuple):
    """A control field has no indicators, and its text as one subfield with an empty code."""

    tag: str
    indicators: str
    subfields: Sequence[tuple[str, str]]

    def values(self, code: str) -> list[str]:
        return [value for each, value in self.subfields if each == code]

    def first(self, code: str) -> str:
        for each, value in self.subfields:
            if each == code:
                return value
        return ""

    def without(self, codes: str) -> "Field":
        return self._replace(subfields=[each for each in self.subfields if each[0] not in codes])


class Record(ABC):
    """`misfit` says why text that has been read may be garbled. It is empty for most records."""

    misfit = leader = ""
    tags: list[str]
    _fields: list[Field]

    def fields(self, tags: Collection[str]) -> list[Field]:
        """List the fields that have one of these tags, in the record's order."""
        return [self.field(at) for at, tag in enumerate(self.tags) if tag in tags]

    def in_other_scripts(self, tags: Collection[str]) -> list[Field]:
        """List the 880 fields that stand, by their $6, for a field with one of these tags."""
        others = self.fields((OTHER_SCRIPT,))
        return [field for field in others if field.first("6").strip()[:3] in tags]

    def links(self) -> list[str]:
        """List every subfield $8."""
        return [link for at in range(len(self.tags)) for link in self.field(at).values("8")]

    def field(self, at: int) -> Field:
        return self._fields[at]

    @abstractmethod
    def with_fields(self, added: Sequence[Field]) -> bytes:
        """Give the record with more data fields, whose text is ASCII."""


class Syntax(NamedTuple):
    """One way of writing records.

    cut: the last position in some bytes that no record runs across, or 0.
    spans: where each record in a block starts and ends. What lies between is only copied.
    parse: reads one span. Raises `DamagedRecordError`.
    tidy: a block less whatever the syntax does not allow between records.
    """

    name: str
    suffixes: tuple[str, ...]
    cut: Callable[[bytes], int]
    spans: Callable[[bytes], Iterator[tuple[int, int]]]
    parse: Callable[[bytes], Record]
    tidy: Callable[[bytes], bytes] = bytes


def placed(tags: Sequence[str], added: Sequence[Field]) -> list[tuple[int, Field]]:
    """The index before which each new field goes, last first, so that inserting moves no other.

    A field follows the last one of its tag, or else of the nearest tag below it. That keeps it in
    its block where local 9XX fields stand early, as the Library of Congress has them.
    """
    backwards, in_order = tags[::-1], sorted(tags)
    found = []
    for field in sorted(added, key=itemgetter(0)):
        below = bisect(in_order, field.tag)
        found.append((below and len(tags) - backwards.index(in_order[below - 1]), field))
    return sorted(found, key=itemgetter(0))[::-1]
