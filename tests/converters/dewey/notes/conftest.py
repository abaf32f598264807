from pathlib import Path
from textwrap import dedent

import pytest

from classmark.conversion import Job, LineRole
from classmark.converters.dewey.blocks import Block, Footnote, Line, PartLayout
from classmark.converters.dewey.notes import annotate
from classmark.model import Entry, Status
from classmark.notation import dewey


class Book:
    """An annotated outline of entries (`[159]`, `440 *`), indented notes and footnotes."""

    def __init__(self, outline, lang="en"):
        self.readings, self.entries = {}, {}
        reading = block = None
        job = Job(Path("book.txt"), lang=lang)
        for number, text in enumerate(dedent(outline).strip("\n").splitlines(), 1):
            first, _, rest = text.partition(" ")
            if not first:
                block.body.append(Line(number, text.strip()))
                reading.roles[number] = LineRole.NOTE
            elif first == "*":
                reading.footnotes.append(Footnote(first, Line(number, rest)))
            elif first.startswith("T") and "--" not in first:
                reading = self.readings.setdefault(first, PartLayout(first, job))
                block = reading.general
            else:
                block = self._block(first, rest.split(), number)
                part = dewey.table_of(block.entry.notation)
                reading = self.readings.setdefault(part, PartLayout(part, job))
                reading.blocks.append(block)
        annotate(list(self.readings.values()), lang)

    def _block(self, printed, marks, line):
        status = {"[": Status.UNUSED, "(": Status.OPTIONAL}.get(printed[0], Status.CURRENT)
        entry = Entry(printed.strip("[]()"), {}, status, Job(Path("book.txt")).source(line))
        self.entries[entry.notation] = entry
        return Block(entry, marks=marks)

    @property
    def doubts(self):
        return [doubt.message for reading in self.readings.values() for doubt in reading.doubts]

    def notes(self, notation):
        return [(note.kind.value, note.text) for note in self.entries[notation].notes]

    def references(self, notation):
        return [f"{kind} {target}" for kind, target, *_ in self.entries[notation].references]

    def rules(self, notation):
        """Each as base, span, drop, facet and after."""
        return [rule[:5] for rule in self.entries[notation].add_rules]

    def instructions(self, notation):
        return [(kind.value, *rest) for kind, rest, *_ in self.entries[notation].instructions]

    def topics(self, notation):
        return [topic.value for topic in self.entries[notation].topics]


@pytest.fixture(scope="session")
def book():
    return Book
