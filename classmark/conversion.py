"""The interface between the core and a converter: a `Job` goes in, a `Conversion` comes out."""

from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache, cached_property
from importlib.metadata import EntryPoints, entry_points
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from classmark.arguments import as_path
from classmark.errata import Erratum, apply_errata
from classmark.errors import UsageError
from classmark.model import Correspondence, Entry, Repair, SchemeInfo, Source
from classmark.text.clean import clean, whole_characters
from classmark.text.decode import read_lines

ENTRY_POINT_GROUP = "classmark.converters"


class LineRole(StrEnum):
    """What a non-blank line of a source text turned out to be."""

    ENTRY = "entry"
    NOTE = "note"
    SUMMARY = "summary"
    EXAMPLE = "example"
    FURNITURE = "page furniture"
    PROSE = "prose"
    NOT_UNDERSTOOD = "not understood"


class Account(NamedTuple):
    """One non-blank line's role, and the part of the book (`T2`, `main`, `introduction`)."""

    line: int
    role: LineRole
    part: str


class Doubt(NamedTuple):
    """Something that was read, but that a person should check against the book."""

    line: int
    message: str
    notation: str = ""


class SourceText(NamedTuple):
    """A text's cleaned and corrected lines (line 1 is `lines[0]`), and the errata applied."""

    lines: list[str]
    repairs: list[Repair]


@dataclass(frozen=True)
class Job:
    """One file to convert. An empty `scheme`, `lang` or `encoding` is the converter's to choose."""

    path: Path
    scheme: str = ""
    lang: str = ""
    encoding: str = ""
    errata: Sequence[Erratum] = ()
    options: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        object.__setattr__(self, "path", as_path(self.path))

    @cached_property
    def name(self) -> str:
        """The file's name as text that can be written out, whatever its bytes."""
        return whole_characters(self.path.name)

    def source(self, line: int) -> Source:
        return Source(self.name, line)

    def inputs(self) -> list[Path]:
        """List the file, and those that its errata come from."""
        return [self.path, *dict.fromkeys(Path(erratum.origin.file) for erratum in self.errata)]

    def printed_lines(self) -> list[str]:
        """Read the file's lines, decoded and cleaned, with no erratum applied."""
        return [clean(line) for line in read_lines(self.path, self.encoding)]

    def read(self) -> SourceText:
        lines = self.printed_lines()
        return SourceText(lines, apply_errata(lines, self.errata, self.name))


@dataclass
class Conversion:
    """All that a converter read from one file.

    info: the converter's own idea of the scheme; a bundled or project description overrides it.
    entries: each notation once. One with no source only adds to an entry of another file.
    accounts: for a scanned text, one for every non-blank line.
    """

    info: SchemeInfo
    entries: list[Entry]
    general: Entry = field(default_factory=lambda: Entry(""))
    concordance: list[Correspondence] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def attach_repairs(self, repairs: Sequence[Repair]) -> None:
        """Give each repair to the entry in whose lines it was made."""
        line = attrgetter("source.line")
        owners = sorted(filter(line, self.entries), key=line)
        for repair in sorted(repairs, key=line):
            at = bisect_right(owners, line(repair), key=line)
            (owners[at - 1] if at else self.general).repairs.append(repair)


Converter = Callable[[Job], Conversion]


@cache
def _installed() -> EntryPoints:
    """Find the converters, once, since that reads a file of every installed package."""
    return entry_points(group=ENTRY_POINT_GROUP)


def formats() -> list[str]:
    """List the names of the installed converters."""
    return sorted(_installed().names)


def converter(name: str) -> Converter:
    for point in _installed().select(name=name):
        found: Converter = point.load()
        return found
    raise UsageError(f"there is no format {name!r}; the formats are {', '.join(formats())}")
