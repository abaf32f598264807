"""What a record says of its subject, and what may be added to it, in either MARC format."""

from collections.abc import Callable
from enum import StrEnum, auto
from typing import NamedTuple, Protocol

from classmark.marc_files.record import Field, Record
from classmark.notation.facts import facts_of

#: How every mark of provenance begins, and so how added fields are known again.
MAKER = "Classmark"

#: The scheme of area codes.
AREAS = facts_of("gac").standard

#: The confidence from which an addition counts as sure.
SURE = 0.6


class CitedEdition(NamedTuple):
    """An edition as 082 gives it: the first indicator, and `$2` (`23`, `11/ara`)."""

    type: str = ""
    name: str = ""


class NumberUse(StrEnum):
    """What a record has a number for."""

    #: It is the work's class.
    CLASS = auto()
    #: It is one more way to find the work, as in 083.
    ACCESS = auto()
    #: It went into another of the record's numbers, as 085 says.
    COMPONENT = auto()


class CataloguedNumber(NamedTuple):
    """A class number as catalogued. `system` is `dewey` or `udc`.

    is_optional: it has notation from one of the scheme's options, so its digits may mean anything.
    """

    tag: str
    system: str
    text: str
    edition: CitedEdition
    use: NumberUse = NumberUse.CLASS
    is_optional: bool = False


class Classed(NamedTuple):
    """A number that says what the work is about, and the scheme that it is in."""

    tag: str
    scheme: str
    text: str
    use: NumberUse = NumberUse.CLASS


#: A place's name in each script that the record has it in.
PlaceName = tuple[str, ...]


class Description(NamedTuple):
    """`numbers` are the cataloguer's, in order, and `made` those that an earlier run added.

    areas: the area codes as written. None where the record has no field for them.
    iris: those that the fields of numbers and areas already hold.
    headings: reads the places that the subject headings name, which few records need.
    """

    numbers: list[CataloguedNumber]
    made: list[CataloguedNumber]
    areas: list[str] | None
    iris: list[str]
    headings: Callable[[], list[PlaceName]]


class Grounds(NamedTuple):
    """What an addition is (`closeMatch`, `area`) of which field, read in which scheme."""

    what: str
    tag: str
    scheme: str
    confidence: float

    def __str__(self) -> str:
        return f"{self.what} of {self.tag} ({self.scheme})"


class Addition(NamedTuple):
    """Up to three area codes, or one class number.

    is_part: it is a class that the cataloguer's number holds, and no number for the whole work.
    iris: none, or one for each notation.
    """

    scheme: str
    system: str
    notations: tuple[str, ...]
    grounds: Grounds
    edition: CitedEdition = CitedEdition()
    iris: tuple[str, ...] = ()
    is_part: bool = False


class Format(Protocol):
    """What the modules `marc21` and `unimarc` provide."""

    NAME: str
    AREA_TAG: str

    def describe(self, record: Record) -> Description: ...

    def title(self, record: Record) -> str: ...

    def new_fields(self, record: Record, additions: list[Addition]) -> list[Field]:
        """The fields for these additions, with their marks of provenance."""


class Work(NamedTuple):
    """A bibliographic record, with its position in its block and its bytes' place in the file."""

    position: int
    byte: int
    size: int
    record: Record
    format: Format
    description: Description
    classed: list[Classed]


def identifier(record: Record | None) -> str:
    fields = record.fields(("001",)) if record else []
    return fields[0].first("").strip() if fields else ""
