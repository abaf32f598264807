"""A scheme as a whole."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from classmark.model.entries import (
    Entry,
)
from classmark.model.texts import NO_SOURCE, Source, in_language


class CorrespondenceKind(StrEnum):
    CONCORDANCE = "concordance"
    EXPANSION = "expansion"


class Correspondence(NamedTuple):
    """A row of an edition's own table of differences from the edition that it adapts.

    Either notation is empty where that edition has no number. `changed` is set where the row
    says that the subjects under the number differ.
    """

    kind: CorrespondenceKind
    notation: str
    original: str
    changed: bool = False
    source: Source = NO_SOURCE


@dataclass
class SchemeInfo:
    """What describes a scheme as a whole.

    system: its notation system, one of `classmark.notation.SYSTEMS`.
    lang: the language of its own headings.
    is_open: its headings and notes may be published by `--open-only`.
    tables: the titles of its tables, by table id and language. The schedules' id is `main`.
    """

    id: str
    system: str = "plain"
    lang: str = "en"
    titles: dict[str, str] = field(default_factory=dict)
    rights: str = ""
    rights_holders: list[str] = field(default_factory=list)
    is_open: bool = False
    tables: dict[str, dict[str, str]] = field(default_factory=dict)
    iri: str = ""

    def title(self, lang: str = "en") -> str:
        return in_language(self.titles, lang).value or self.id


@dataclass
class Scheme:
    """A scheme's entries by notation, and what belongs to no single entry.

    `general` has an empty notation and holds the scheme's own notes, repairs, instructions (a
    table's order of precedence) and the add rules whose base is not listed.
    """

    info: SchemeInfo
    entries: Mapping[str, Entry]
    general: Entry = field(default_factory=lambda: Entry(""))
    concordance: Sequence[Correspondence] = ()

    def rule_holders(self) -> Sequence[Entry]:
        """List the entries with any rule of number building."""
        return [entry for entry in self.entries.values() if entry.add_rules or entry.instructions]
