"""From the headings of the list to one entry for each code, with every name that leads to it."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from classmark.conversion import Doubt, Job
from classmark.model import Entry, Note, NoteKind, Reference, ReferenceKind, Status, Text
from classmark.text.clean import phrase

from ..keywords import keywords
from .lines import Heading, Mention, cited_codes

LANG = "en"


class _Lead(NamedTuple):
    """A code that a name leads to. `inside` is set where the place only lies in that area."""

    code: str
    inside: bool


class AreaList:
    """The entries that a list's headings define, and the doubts about them."""

    def __init__(self, job: Job, headings: Sequence[Heading]) -> None:
        self._job, self._headings = job, [heading for heading in headings if heading.own.name]
        self._lang = job.lang or LANG
        self._by_name: dict[str, list[Heading]] = defaultdict(list)
        for heading in self._headings:
            self._by_name[phrase(heading.own.name)].append(heading)
        self._entries: dict[str, Entry] = {}
        self.doubts: list[Doubt] = []
        self._define()
        self._name()
        for heading in self._headings:
            self._annotate(heading)
        self.entries = [self._entries[code] for code in sorted(self._entries)]

    def entry_at(self, line: int) -> Entry | None:
        """Find the entry that the heading above a line leads to. The list is not in code order."""
        place = bisect_right(self._headings, line, key=lambda heading: heading.own.line)
        leads = self._leads(self._headings[place - 1]) if place else ()
        return next((self._entries[lead.code] for lead in leads), None)

    def _add(self, mention: Mention, status: Status = Status.CURRENT) -> Entry:
        line, name, code = mention
        entry = Entry(code, {self._lang: name}, status, self._job.source(line))
        return self._entries.setdefault(code, entry)

    def _define(self) -> None:
        """Make the entries. Of two headings with one code, the one cited most is preferred."""
        cited = [mention for heading in self._headings for mention in heading.assigned]
        times = Counter((mention.code, mention.name) for mention in cited)
        coded = [heading.own for heading in self._headings if heading.own.code]
        for own in sorted(coded, key=lambda own: -times[own.code, own.name]):
            self._add(own)
        known = {(own.code, phrase(own.name)) for own in coded}
        for mention in cited:
            if mention.code not in self._entries:
                self._add(mention)
                self._doubt(mention, "has no heading of its own; its name is taken from here")
                self._by_name[phrase(mention.name)].append(Heading(mention))
                known.add((mention.code, phrase(mention.name)))
            elif (mention.code, phrase(mention.name)) not in known:
                self._doubt(mention, f"is called {mention.name} here, and otherwise in its heading")

    def _doubt(self, mention: Mention, message: str) -> None:
        self.doubts.append(Doubt(mention.line, f"{mention.code} {message}", mention.code))

    def _leads(self, heading: Heading, passed: tuple[str, ...] = ()) -> Iterator[_Lead]:
        if heading.own.code:
            yield _Lead(heading.own.code, inside=False)
        for mention in heading.assigned:
            yield _Lead(mention.code, inside=True)
        target = phrase(heading.use.name) if heading.use else None
        if target is not None and target not in passed and len(passed) < 9:
            for used in self._by_name.get(target, ()):
                yield from self._leads(used, (*passed, target))

    def _name(self) -> None:
        """Give the entries their other names. One that leads to several is a synonym of none."""
        leads: dict[str, list[_Lead]] = defaultdict(list)
        for heading in self._headings:
            found = list(self._leads(heading))
            for mention in (heading.own, *heading.variants):
                leads[mention.name] += found
        for heading in self._headings:
            if not leads[heading.own.name]:
                cause = f"the list has no {heading.use.name}" if heading.use else "none is printed"
                message = f"{heading.own.name} leads to no code: {cause}"
                self.doubts.append(Doubt(heading.own.line, message))
        for name, found in leads.items():
            codes = dict.fromkeys(lead.code for lead in found)
            synonym = len(codes) == 1 and not all(lead.inside for lead in found)
            for entry in map(self._entries.__getitem__, codes):
                names = entry.alt_labels if synonym else entry.assigned_names
                if name != entry.heading():
                    names.append(Text(name, self._lang))

    def _annotate(self, heading: Heading) -> None:
        former = tuple(keywords(LANG)["areas"]["former"])
        for piece in heading.notes:
            text = piece.text.removeprefix("[").rstrip("] ")
            kind = NoteKind.FORMERLY if text.startswith(former) else NoteKind.SCOPE
            for lead in self._leads(heading):
                entry = self._entries[lead.code]
                entry.notes.append(Note(kind, text, self._lang, self._job.source(piece.line)))
                if kind is NoteKind.FORMERLY:
                    for mention in cited_codes(piece):
                        self._succeed(entry, mention)

    def _succeed(self, entry: Entry, former: Mention) -> None:
        """Note a former code. One that heads nothing is out of use; any other was only split."""
        old = self._add(former, Status.UNUSED)
        if all(reference.notation != former.code for reference in entry.references):
            source = self._job.source(former.line)
            entry.references.append(Reference(ReferenceKind.FORMERLY, former.code, source))
            if old.status is Status.UNUSED:
                old.replaced_by.append(entry.notation)
