"""Stated mappings between numbers."""

from enum import StrEnum
from typing import Any, NamedTuple

from classmark.model.texts import NO_SOURCE, Source

#: How Classmark credits its own labels and mappings.
MODEL_LABELLED = "model-labelled"


class Relation(StrEnum):
    """A SKOS mapping property. `A broadMatch B` says that B is the broader of the two."""

    EXACT = "exactMatch"
    CLOSE = "closeMatch"
    BROAD = "broadMatch"
    NARROW = "narrowMatch"
    RELATED = "relatedMatch"

    @property
    def inverse(self) -> "Relation":
        return {Relation.BROAD: Relation.NARROW, Relation.NARROW: Relation.BROAD}.get(self, self)


#: The relations by which either number may stand for the other.
SAME = (Relation.EXACT, Relation.CLOSE)


class Link(NamedTuple):
    """A mapping to a resource outside the build."""

    relation: Relation
    iri: str


class Mark(StrEnum):
    """What a mapping says beyond its relation. SSSOM's column `other` holds it."""

    NONE = ""
    #: The narrower number is the chief part of the broader, which usually stands for it alone.
    PRINCIPAL = "part=principal"
    #: The two numbers are a close match where a place is added to each.
    BEFORE_PLACE = "before=place"
    #: Every number below the subject is the same in both schemes, listed or not.
    UNCHANGED = "subdivisions=unchanged"
    #: The build worked it out from other mappings, so that SPARQL needs no inference.
    DERIVED = "derived=yes"


class Slot(NamedTuple):
    """One value of what else a mapping's file says of it, such as its reviewer or its date.

    name: SSSOM's name for it.
    predicate, datatype: its form in RDF, as in a `Statement`. With no predicate it has none.
    curie: how the file shortened a value that is an IRI.
    """

    name: str
    value: str
    predicate: str = ""
    datatype: str = ""
    curie: str = ""


class Match(NamedTuple):
    """A stated mapping between two numbers, with its grounds. The numbers need not be listed.

    justification: a SEMAPV term's local name, such as `LexicalMatching`.
    evidence: what was compared, and whose judgement it is: see `credited`.
    author: who or what made it. Like `source`, it is known only while a build is made.
    negated: it says that the two numbers do not match.
    slots: a build publishes them all, and its reader gives back only `mapping_date`.
    """

    subject_scheme: str
    subject: str
    relation: Relation
    object_scheme: str
    object: str
    justification: str
    confidence: float
    evidence: str
    author: str = ""
    mark: Mark = Mark.NONE
    negated: bool = False
    source: Source = NO_SOURCE
    slots: tuple[Slot, ...] = ()

    @property
    def comment(self) -> str:
        """The evidence less its author."""
        if self.evidence == self.author:
            return ""
        return self.evidence.removesuffix(f" ({self.author})")

    @property
    def date(self) -> str:
        """When it was made, if its file says so."""
        return next((slot.value for slot in self.slots if slot.name == "mapping_date"), "")

    @property
    def is_whole(self) -> bool:
        """Whether either number is the one to use for the other."""
        return self.relation in SAME or self.mark is Mark.PRINCIPAL

    @property
    def ends(self) -> tuple[tuple[str, str], tuple[str, str]]:
        return (self.subject_scheme, self.subject), (self.object_scheme, self.object)

    @property
    def pair(self) -> frozenset[tuple[str, str]]:
        """The two numbers, whichever is the subject."""
        return frozenset(self.ends)

    @property
    def sides(self) -> tuple[tuple[str, str, str], tuple[str, str, str]]:
        """Each number with its scheme and the other scheme: what may have one exact match."""
        return (
            (self.subject_scheme, self.subject, self.object_scheme),
            (self.object_scheme, self.object, self.subject_scheme),
        )

    def as_json(self) -> dict[str, Any]:
        """Give one of the `matches` of `show --json`."""
        said = dict(zip(self._fields, self[:8], strict=False))
        return said | {"principal": self.mark is Mark.PRINCIPAL}

    def reversed(self) -> "Match":
        return self._replace(
            subject_scheme=self.object_scheme,
            subject=self.object,
            relation=self.relation.inverse,
            object_scheme=self.subject_scheme,
            object=self.subject,
        )


def credited(comment: str, author: str) -> tuple[str, str]:
    """Give the `evidence` and `author` of a mapping."""
    return f"{comment} ({author})" if comment else author, author
