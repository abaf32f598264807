"""A textbook's chapter on one main class: its summary, its guidance and its relocations."""

import re
from collections.abc import Iterator, Sequence

from classmark.conversion import LineRole
from classmark.model import Entry, Note, NoteKind, Reference, ReferenceKind, Repair, Text

from .blocks import Block, Line, PartLayout
from .lines import read_decimal, span, tidy
from .words import Words, layout

TEXTBOOK = "textbook"

_SECTIONS = ("summary", "guidance", "relocations", "examples")
_TITLE_LINES = 30
_LONGEST_TITLE = 16
_FULL_LINE = 60
_SPAN = r"(?P<low>\d{3})(?: ?- ?(?P<high>\d{3}))?"
_SUMMARY_ROWS = (re.compile(rf"(?P<words>\D+)\t{_SPAN}"), re.compile(rf"{_SPAN}\s(?P<words>\D+)"))
_CLASS_TITLE = _SUMMARY_ROWS[1]
_ADDED_TITLE = re.compile(r"(?P<low>0\d+)(?: ?- ?(?P<high>0\d+))?[- ]+(?P<words>\D+)")
_DECIMAL = r"\d{1,12} ?[.,،] ?\d{1,12}"
_RELOCATIONS = (
    re.compile(rf"(?P<words>.+)\t(?P<number>{_DECIMAL})"),
    re.compile(rf"(?P<number>{_DECIMAL})\s(?P<words>[^\W\d].*)"),
)
_FORMERLY = re.compile(r"(?P<topic>[^\[]+)\[(?P<brackets>[^\]]*)\](?P<rest>.*)")


def is_textbook(lines: Sequence[Line], lang: str) -> bool:
    """Tell whether it has a chapter's title near the top, and then a section of guidance."""
    words = Words(lang, TEXTBOOK)
    has_title = any(words.find("title", line.text) for line in lines[:_TITLE_LINES])
    return has_title and any(words.is_all("guidance", tidy(line.text)) for line in lines)


def read_textbook(lines: Sequence[Line], reading: PartLayout) -> None:
    """Read the classes that it names, and their notes. Worked examples are only accounted for."""
    chapter = _Chapter(reading)
    sections: dict[str, list[Line]] = {name: [] for name in ("", *_SECTIONS)}
    section = ""
    for number, printed in lines:
        text = tidy(printed)
        later = _SECTIONS[_SECTIONS.index(section) + 1 :] if section else _SECTIONS
        title = next((name for name in later if chapter.words.opens(name, text)), "")
        section = title or section
        if text and not title:
            sections[section].append(Line(number, text))
        else:
            reading.roles[number] = LineRole.FURNITURE
    chapter.mark(sections[""], LineRole.PROSE)
    chapter.read_summary(sections["summary"])
    chapter.read_guidance(sections["guidance"])
    chapter.read_relocations(sections["relocations"])
    chapter.mark(sections["examples"], LineRole.EXAMPLE)
    reading.blocks = [Block(entry) for entry in chapter.entries.values()]


class _Chapter:
    def __init__(self, reading: PartLayout) -> None:
        self.reading, self.job, self.lang = reading, reading.job, reading.job.lang
        self.words = Words(self.lang, TEXTBOOK)
        self.entries: dict[str, Entry] = {}

    def mark(self, lines: Sequence[Line], role: LineRole) -> None:
        self.reading.roles.update((line.number, role) for line in lines)

    def read_summary(self, lines: Sequence[Line]) -> None:
        for line in lines:
            if row := _first_match(_SUMMARY_ROWS, line.text):
                self._entry(span(row["low"], row["high"]), row["words"], line)
            else:
                self.mark([line], LineRole.NOT_UNDERSTOOD)

    def read_guidance(self, lines: Sequence[Line]) -> None:
        """Read notes. A title with a number names their class; one without, their subject."""
        entry = owner = self.reading.general.entry
        subject = ""
        for paragraph in _paragraphs(lines, layout(self.lang)):
            first, text = paragraph[0], " ".join(line.text for line in paragraph)
            self.mark(paragraph, LineRole.NOTE)
            title, added = _CLASS_TITLE.fullmatch(text), _ADDED_TITLE.fullmatch(text)
            if not _is_title(text):
                note = f"{subject}: {text}" if subject else text
                entry.notes.append(self._note(NoteKind.GUIDANCE, note, first))
            elif title:
                notation = span(title["low"], title["high"])
                entry = owner = self._entry(notation, title["words"], first)
                subject = ""
            elif added and owner.notation:
                notation = f"{owner.notation}:{span(added['low'], added['high'])}"
                entry, subject = self._entry(notation, added["words"], first), ""
            else:
                subject = text

    def read_relocations(self, lines: Sequence[Line]) -> None:
        """Read each number, its heading, and in brackets the number that it had before."""
        items: list[tuple[re.Match[str], list[Line]]] = []
        for line in lines:
            if row := _first_match(_RELOCATIONS, line.text):
                items.append((row, [line]))
            elif items:
                items[-1][1].append(line)
            else:
                self.mark([line], LineRole.PROSE)
        for row, (first, *others) in items:
            self.mark(others, LineRole.NOTE)
            text = " ".join([row["words"], *(line.text for line in others)])
            number, parts = read_decimal(row["number"]), _FORMERLY.fullmatch(text)
            if not (number and parts and self.words.opens("formerly", parts["brackets"])):
                self.mark([first, *others], LineRole.NOT_UNDERSTOOD)
                continue
            # "Seals [formerly 929.82] moved here under Insignia": only a topic moved.
            moved = self.words.find("moved_under", parts["rest"])
            heading = parts["rest"][moved.end() :] if moved else ""
            entry = self._entry(number, heading or parts["topic"], first)
            entry.notes.append(self._note(NoteKind.FORMERLY, text, first))
            if heading:
                entry.topics.append(Text(parts["topic"].strip(), self.lang))
            self._refer_back(entry, parts["brackets"], first)

    def _refer_back(self, entry: Entry, brackets: str, line: Line) -> None:
        source = self.job.source(line.number)
        printed = re.findall(_DECIMAL, brackets)
        numbers = [read_decimal(number) for number in printed]
        if not 0 < len(numbers) <= 2 or not all(numbers):
            message = f"the former number of {entry.notation} cannot be read"
            self.reading.doubt(line.number, message, entry.notation)
            return
        entry.references.append(Reference(ReferenceKind.FORMERLY, span(*numbers), source))
        for form, number in zip(printed, numbers, strict=True):
            if not form.startswith(number[:3]):
                reason = "right-to-left printing swapped the halves"
                entry.repairs.append(Repair(form, number, reason, source=source))

    def _entry(self, notation: str, heading: str, line: Line) -> Entry:
        self.mark([line], LineRole.ENTRY)
        new = self.reading.new_entry(notation, heading.strip(" .:-"), line.number)
        return self.entries.setdefault(notation, new)

    def _note(self, kind: NoteKind, text: str, line: Line) -> Note:
        return Note(kind, text, self.lang, self.job.source(line.number))


def _first_match(patterns: Sequence[re.Pattern[str]], text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(text) for pattern in patterns)), None)


def _is_title(text: str) -> bool:
    is_short = len(re.findall(r"[^\W\d]+", text)) <= _LONGEST_TITLE
    return is_short and not text.endswith((".", ":"))


def _paragraphs(lines: Sequence[Line], words: Words) -> Iterator[list[Line]]:
    """Join lines up to a full stop, over line ends and page breaks. A title stands alone."""
    paragraph: list[Line] = []
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        paragraph.append(line)
        after = following.text if following and following.number == line.number + 1 else ""
        wraps = after[:1].islower() or (after and len(line.text) >= _FULL_LINE)
        goes_on = (wraps and not line.text[0].isdigit()) or words.closes("linking", line.text)
        is_title = len(paragraph) == 1 and _is_title(line.text) and not goes_on
        if is_title or line.text.endswith(".") or following is None:
            yield paragraph
            paragraph = []
