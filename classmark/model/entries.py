"""A class, with its notes and references."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from classmark.model.mappings import Link
from classmark.model.rules import AddRule, Instruction, Zeros
from classmark.model.texts import NO_SOURCE, Source, Text, in_language

#: The outside code lists that `Entry.codes` may draw on.
CODE_LISTS = ("iso3166", "iso639", "marcLanguage")


class Status(StrEnum):
    CURRENT = "current"
    OPTIONAL = "optional"
    UNUSED = "unused"


class NoteKind(StrEnum):
    SCOPE = "scope"
    DEFINITION = "definition"
    INCLUDING = "including"
    CLASS_HERE = "class here"
    CLASS_ELSEWHERE = "class elsewhere"
    SEE = "see"
    OPTION = "option"
    FORMER_NAME = "former name"
    RELOCATED = "relocated"
    FORMERLY = "formerly"
    HISTORY = "history"
    DO_NOT_USE = "do not use"
    EXAMPLE = "example"
    ADD = "add"
    SUBDIVIDED_AS = "subdivided as"
    SPECIAL_AUXILIARIES = "special auxiliaries"
    GUIDANCE = "guidance"
    EDITORIAL = "editorial"
    CHANGE = "change"
    GENERAL = "general"


class Note(NamedTuple):
    """Prose from a source. It never goes into the bundled tables."""

    kind: NoteKind
    text: str
    lang: str
    source: Source = NO_SOURCE


class ReferenceKind(StrEnum):
    SEE = "see"
    SEE_ALSO = "see also"
    CLASS_ELSEWHERE = "class elsewhere"
    RELOCATED = "relocated"
    FORMERLY = "formerly"


class Reference(NamedTuple):
    """A pointer to another number of the same scheme.

    `notation` is the full target as the source means it. `target` is the listed class that it
    resolves to: itself, or the nearest class of a built number. A converter leaves it empty.
    """

    kind: ReferenceKind
    notation: str
    source: Source = NO_SOURCE
    target: str = ""


class Repair(NamedTuple):
    """A short printed value that was read as another, by a general rule or by an erratum."""

    printed: str
    corrected: str
    reason: str
    by_erratum: bool = False
    source: Source = NO_SOURCE

    @property
    def is_doubt(self) -> bool:
        """An erratum that changes nothing only casts doubt on the value."""
        return self.printed == self.corrected


class Part(NamedTuple):
    """One of the classes that a listed number is built from. It need not be listed itself."""

    notation: str
    iri: str = ""


#: The `datatype` of a `Statement` whose value is an IRI.
RESOURCE = "resource"


class Statement(NamedTuple):
    """What an input says and the model has no field for. It is published as it came.

    predicate: an IRI, such as Dublin Core's for a record's date.
    subject: empty for the entry or scheme that holds the statement. A cell of an ordered list is
        named `_:` and a label, here and in `value`.
    """

    predicate: str
    value: str
    datatype: str = ""
    lang: str = ""
    subject: str = ""


@dataclass
class Entry:
    """One class or span.

    headings: by language tag, the source's own first.
    assigned_names: names of places that lie within an area and take its code. They are no
        synonyms.
    borrowed: for each language whose heading came through a mapping, where from: `CLDR`, or a
        scheme and a notation (`ddc-ar21 T2--62`).
    broader: left empty, it is inferred from the notation.
    replaced_by: for an unused number. Left empty, it is taken from the references.
    topics: searchable terms from the including and class-here notes. They go with the notes.
    codes: its identifiers in any of the `CODE_LISTS`.
    iri: set where the input has IRIs of its own, and on every entry read from a build.
    is_top: the input puts it at the top, so no broader class is inferred.
    parts: for a built number, what the input says it is built from, in order.
    """

    notation: str
    headings: dict[str, str] = field(default_factory=dict)
    status: Status = Status.CURRENT
    source: Source = NO_SOURCE
    alt_labels: list[Text] = field(default_factory=list)
    assigned_names: list[Text] = field(default_factory=list)
    borrowed: dict[str, str] = field(default_factory=dict)
    broader: list[str] = field(default_factory=list)
    replaced_by: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    topics: list[Text] = field(default_factory=list)
    references: list[Reference] = field(default_factory=list)
    add_rules: list[AddRule] = field(default_factory=list)
    instructions: list[Instruction] = field(default_factory=list)
    repairs: list[Repair] = field(default_factory=list)
    codes: dict[str, str] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    iri: str = ""
    is_top: bool = False
    parts: tuple[Part, ...] = ()
    statements: list[Statement] = field(default_factory=list)
    zeros: Zeros = Zeros.UNKNOWN

    def first_mention(self) -> Source | None:
        """Find where something is first said of a number, such as one that no file lists."""
        details = (self.notes, self.references, self.add_rules, self.instructions)
        return next((detail.source for kind in details for detail in kind), None)

    def successors(self) -> tuple[str, ...]:
        """List where an unused number's subject now goes, built numbers too."""
        moved = (ReferenceKind.RELOCATED, ReferenceKind.CLASS_ELSEWHERE)
        targets = (reference.notation for reference in self.references if reference.kind in moved)
        return tuple(dict.fromkeys([*self.replaced_by, *targets]))

    def heading(self, lang: str = "") -> str:
        """Give the heading in `lang` where there is one, else the source's own, else nothing."""
        if not lang:
            return next(iter(self.headings.values()), "")
        return in_language(self.headings, lang).value
