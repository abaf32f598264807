"""From the blocks of a UDC text to its entries, checked against what a table guarantees."""

from collections.abc import Sequence

from classmark.conversion import Doubt, Job, LineRole
from classmark.model import (
    Entry,
    Instruction,
    InstructionKind,
    Note,
    NoteKind,
    Source,
    Text,
)
from classmark.notation import MAIN, udc
from classmark.notation.udc.tree import SPECIAL, enclosed

from .layout import Paragraph
from .notes import add_note
from .numbers import UdcNumber
from .vocabulary import ARROW, UdcKeywords


class Tables:
    """`entries` by notation, `general` for what belongs to no class, and `doubts`."""

    def __init__(self, job: Job, blocks: Sequence[Paragraph], vocabulary: UdcKeywords) -> None:
        self._job, self._vocabulary = job, vocabulary
        self.entries: dict[str, Entry] = {}
        self.general = self._current = Entry("")
        self.doubts: list[Doubt] = []
        self._special: Paragraph | None = None
        part = ""
        for block in blocks:
            if block.part != part:
                part, self._current = block.part, self.general
            self._read(block)
        self._check_references()
        for block in blocks:
            if block.doubt and block.number and block.number.notation not in self.entries:
                self.doubts.append(Doubt(block.lines[0], block.doubt))

    def _read(self, block: Paragraph) -> None:
        if block.role is LineRole.ENTRY and block.number:
            self._open(block, block.number)
        elif block.role is LineRole.EXAMPLE and block.number:
            self._exemplify(block, block.number)
        elif block.role is LineRole.NOTE and block.kind:
            self._note(block, block.kind, block.text)
        elif block.role is LineRole.PROSE:
            self.general.notes.append(self._as_note(block, NoteKind.GUIDANCE, block.text))
        elif block.role is LineRole.NOT_UNDERSTOOD:
            self._doubt(block, "this line is no entry, note or example")
        elif block.kind is NoteKind.SPECIAL_AUXILIARIES:
            self._special = block

    def _open(self, block: Paragraph, number: UdcNumber) -> None:
        notation, previous = number.notation, self._current.notation
        cut = self._vocabulary.including.search(block.text)
        heading = _tidy(block.text[: cut.start()] if cut else block.text)
        entry = Entry(notation, {self._vocabulary.lang: heading}, source=self._source(block))
        self._current = self.entries.setdefault(notation, entry)
        if self._current is not entry:
            self._doubt(block, f"{notation} is listed again, as {heading}; the first is kept")
        elif previous and udc.sort_key(notation) < udc.sort_key(previous):
            self._doubt(block, f"{notation} is out of order after {previous}")
        if number.repair and udc.table_of(notation) == MAIN:
            self._doubt(block, f"{number.printed} was read as {notation}")
        self._current.repairs += number.repairs(self._source(block))
        self._mark_special(notation)
        if cut:
            self._note(block, NoteKind.INCLUDING, block.text[cut.start() :])

    def _mark_special(self, notation: str) -> None:
        """Tell a class, or the whole scheme, of the special auxiliaries that are listed for it."""
        first, *others = udc.parse(notation).leaves()
        if not self._special or not others or others[0].kind not in SPECIAL:
            self._special = None
            return
        owner = self.entries.get(enclosed(first.kind, first.text), self.general)
        source = self._source(self._special)
        if not owner.instructions or owner.instructions[-1].source != source:
            kind = InstructionKind.SPECIAL_AUXILIARIES
            owner.instructions.append(Instruction(kind, source=source))
        listed = owner.instructions[-1].notations
        if not any(udc.contains(wider, notation) for wider in listed):
            owner.instructions[-1] = owner.instructions[-1]._replace(notations=(*listed, notation))

    def _exemplify(self, block: Paragraph, number: UdcNumber) -> None:
        entry, caption = self._current, _tidy(block.text)
        entry.notes.append(self._as_note(block, NoteKind.EXAMPLE, f"{number.notation} {caption}"))
        self._current.repairs += number.repairs(self._source(block))
        if entry is self.general:
            return
        if not udc.contains(entry.notation, number.notation):
            if udc.table_of(number.notation) == udc.table_of(entry.notation) == "1c":
                self._doubt(block, f"the example {number.notation} does not extend its class")
        elif len(list(udc.parse(number.notation).leaves())) > 1:
            entry.topics.append(Text(caption, self._vocabulary.lang))

    def _note(self, block: Paragraph, kind: NoteKind, text: str) -> None:
        entry = self._current
        known = len(entry.references), len(entry.add_rules)
        add_note(entry, self._as_note(block, kind, text), self._vocabulary)
        points = text.startswith(ARROW) or kind is NoteKind.SUBDIVIDED_AS
        if points and known == (len(entry.references), len(entry.add_rules)):
            self._doubt(block, "the number that this note points to cannot be read")

    def _as_note(self, block: Paragraph, kind: NoteKind, text: str) -> Note:
        return Note(kind, text, self._vocabulary.lang, self._source(block))

    def _source(self, block: Paragraph) -> Source:
        return self._job.source(block.lines[0])

    def _doubt(self, block: Paragraph, message: str) -> None:
        self.doubts.append(Doubt(block.lines[0], message, self._current.notation))

    def _check_references(self) -> None:
        """Doubt a reference to a plain number that its table in this text does not list."""
        tables = {udc.table_of(notation) for notation in self.entries} - {MAIN}
        for entry in self.entries.values():
            for _, target, source, _ in entry.references:
                plain = "/" not in target and "'" not in target
                if plain and udc.table_of(target) in tables and target not in self.entries:
                    message = f"the reference to {target} finds no such entry"
                    self.doubts.append(Doubt(source.line, message, entry.notation))


def _tidy(heading: str) -> str:
    """Drop the closing stop or dash, or a parenthesis that closes nothing."""
    heading = heading.rstrip(" .,-")
    return heading[:-1] if heading.endswith(")") and "(" not in heading else heading
