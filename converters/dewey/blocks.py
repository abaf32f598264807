"""What the layout readers hand to the note reader: entries with their still unread lines."""

from dataclasses import dataclass, field
from typing import NamedTuple

from classmark.conversion import Doubt, Job, LineRole
from classmark.model import Correspondence, Entry


class Line(NamedTuple):
    number: int
    text: str


@dataclass
class Block:
    """An entry and the note lines under it, less markup, summaries and page furniture.

    A note that runs on in the heading's line is the body's first line. `marks` holds the footnote
    signs (`*`, `†`) printed on the number or heading.
    """

    entry: Entry
    body: list[Line] = field(default_factory=list)
    marks: list[str] = field(default_factory=list)


class Footnote(NamedTuple):
    """A footnote's sign and line. It serves the marked entries on its page."""

    mark: str
    line: Line


@dataclass
class PartLayout:
    """One part of a book as laid out: an auxiliary table (`T2`), or the schedules (`main`).

    job: its `lang` is the book's, whether that was given or found.
    general: the part's own instructions and notes, such as a table of precedence.
    roles: the role of every non-blank line of the part, by line number.
    """

    part: str
    job: Job
    blocks: list[Block] = field(default_factory=list)
    footnotes: list[Footnote] = field(default_factory=list)
    general: Block = field(default_factory=lambda: Block(Entry("")))
    roles: dict[int, LineRole] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    concordance: list[Correspondence] = field(default_factory=list)

    def doubt(self, line: int, message: str, notation: str = "") -> None:
        self.doubts.append(Doubt(line, message, notation))

    def new_entry(self, notation: str, heading: str, line: int) -> Entry:
        headings = {self.job.lang: heading} if heading else {}
        return Entry(notation, headings, source=self.job.source(line))
