"""One row's cells as an entry's labels, notes, references and rules."""

import re
from collections.abc import Callable
from typing import Any

from classmark.errors import NotationError
from classmark.model import (
    CODE_LISTS,
    Entry,
    Note,
    NoteKind,
    Reference,
    ReferenceKind,
    SchemeInfo,
    Source,
    Status,
    Text,
    Zeros,
)
from classmark.text.cells import Cell, CellKind
from classmark.text.clean import clean

from . import lists
from .checks import check_detail, check_iri, check_language
from .headers import NO_LANGUAGE, Column, language_named, says_unused, status_named
from .numbers import read_notation
from .table import FilledRow, Table

#: By role, the entry's field: for lists of labels, and for lists of the model's tuples.
LABELS = {"alt labels": "alt_labels", "assigned names": "assigned_names", "topics": "topics"}
DETAILS = {
    "notes": "notes",
    "references": "references",
    "add rules": "add_rules",
    "instructions": "instructions",
    "repairs": "repairs",
    "mappings": "links",
    "parts": "parts",
    "statements": "statements",
}

#: What several rows may each add to one class.
LISTS = (*LABELS, *DETAILS, "note", "broader", "replaced by")

_NOT_EASTERN_DIGITS = re.compile("[^٠-٩۰-۹]+")
_NAMES_TOPICS = (NoteKind.INCLUDING, NoteKind.CLASS_HERE)


class RowReader:
    """`lang` is the language of text that names none.

    is_export: the sheet is Classmark's own, so its text is taken letter for letter.
    """

    def __init__(self, table: Table, info: SchemeInfo, lang: str, is_export: bool) -> None:
        self.table, self.info, self.lang, self.is_export = table, info, lang, is_export
        self._readers: dict[str, Callable[[Entry, FilledRow, Column, Cell], None]] = {
            "heading": self._heading,
            "status": self._status,
            "zeros": self._zeros,
            "note": self._note,
            "iri": self._iri,
            "borrowed": self._borrowed,
            **dict.fromkeys(LABELS, self._labels),
            **dict.fromkeys(DETAILS, self._details),
            **dict.fromkeys(CODE_LISTS, self._code),
        }

    def read(self, entry: Entry, record: FilledRow) -> None:
        """Add a row to an entry. Its hierarchy waits until every notation is known."""
        if not entry.source.file:
            entry.source = self._source(record)
        for column in sorted(record.cells, key=lambda column: column.role == "borrowed"):
            cell, reader = record.cells[column], self._readers.get(column.role.partition(":")[0])
            try:
                if reader and cell.kind is CellKind.ERROR:
                    raise ValueError(f"{cell.text} is a spreadsheet's error or formula")
                if reader:
                    reader(entry, record, column, cell)
            except (ValueError, NotationError) as error:
                self.table.refuse(record, f"column {column.role}: {error}")

    def items(self, cell: Cell) -> list[Cell]:
        """Give the notations or labels that a cell lists."""
        texts = lists.split(cell.text, r"\|" if self.is_export else r"[|;؛\n]")
        if texts == [cell.text] and not self.is_export:
            return [cell]
        return [Cell(self._text(text)) for text in texts]

    def _text(self, text: str) -> str:
        """Give typed text in one spelling, on one line, with its own digits."""
        if self.is_export:
            return lists.unescape(text)
        return " ".join(_NOT_EASTERN_DIGITS.sub(lambda run: clean(run[0]), text).split())

    def _source(self, record: FilledRow) -> Source:
        file, line = record.text("source file"), record.text("source line")
        if not file:
            return self.table.job.source(record.row)
        if not re.fullmatch(r"([0-9]{1,15}([.,]0+)?)?", line):
            self.table.refuse(record, f"column source line: {line!r} is not a whole number")
            return Source(file)
        return Source(file, int(re.split("[.,]", line)[0] or 0))

    def _lang(self, record: FilledRow, column: Column) -> str:
        if column.lang:
            return "" if column.lang == NO_LANGUAGE else check_language(column.lang)
        named = record.text("language")
        if named and not language_named(named):
            raise ValueError(f"{named!r} is not a language such as ar, en or pt-BR")
        return language_named(named) if named else self.lang

    def _heading(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        heading = self._text(cell.shown or cell.text)
        if cell.kind is CellKind.DATE:
            self.table.doubt(record, f"a spreadsheet has turned the heading into a date, {heading}")
        if not (self.is_export or record.text("status")) and says_unused(heading):
            entry.status = Status.UNUSED
        lang = self._lang(record, column)
        if heading and entry.headings.setdefault(lang, heading) != heading:
            raise ValueError(f"{entry.notation} has a heading in {lang!r} already")

    def _status(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        status = status_named(cell.text)
        if not status:
            raise ValueError(f"{cell.text!r} is none of current, optional and unused")
        entry.status = status

    def _zeros(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        if cell.text not in tuple(Zeros):
            raise ValueError(f"{cell.text!r} is neither standard nor own")
        entry.zeros = Zeros(cell.text)

    def _labels(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        texts = (self._text(item.text) if item is cell else item.text for item in self.items(cell))
        labels = getattr(entry, LABELS[column.role])
        labels += (Text(text, self._lang(record, column)) for text in texts)

    def _note(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        kind, lang = NoteKind(column.role.removeprefix("note: ")), self._lang(record, column)
        text = self._text(cell.text)
        entry.notes.append(Note(kind, text, lang, self.table.job.source(record.row)))
        if kind in _NAMES_TOPICS:
            entry.topics += (Text(topic, lang) for topic in lists.split(text, "[;,،؛]"))

    def _details(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        name = DETAILS[column.role]
        understood = {"file": record.text("source file")} | {
            "notes": {"kind": NoteKind.SCOPE.value, "lang": self._lang(record, column)},
            "references": {"kind": ReferenceKind.SEE_ALSO.value},
            "add rules": {"base": entry.notation},
        }.get(column.role, {})
        here = self.table.job.source(record.row)
        if self.is_export:
            items = lists.split(cell.text)
        else:
            separators = r"\|" if name == "notes" else r"[|\n]|[;؛](?![^{]*\})"
            items = [self._text(item) for item in lists.split(cell.text, separators)]
        read = (lists.read_item(lists.item_type(name), item, understood, here) for item in items)
        details = (self._checked(detail, record, cell, here) for detail in read)
        held = getattr(entry, name)
        setattr(entry, name, held + type(held)(details))

    def _checked(self, detail: Any, record: FilledRow, cell: Cell, here: Source) -> Any:
        """Check a detail, and give a reference that was typed its normal form."""
        check_detail(detail)
        if isinstance(detail, Reference) and detail.source is here:
            typed = cell if cell.text == detail.notation else Cell(detail.notation)
            target = read_notation(typed, self.info.system)
            if target.startswith("0") and typed.text[0] in "123456789":
                self.table.doubt(record, f"the reference to {typed.text} was read as {target}")
            return detail._replace(notation=target)
        return detail

    def _iri(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        entry.iri = check_iri(cell.text)

    def _code(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        entry.codes[column.role] = cell.text

    def _borrowed(self, entry: Entry, record: FilledRow, column: Column, cell: Cell) -> None:
        for item in self.items(cell):
            lang, _, origin = item.text.partition(": ")
            if lang in entry.headings and origin:
                entry.borrowed[lang] = origin
                entry.headings[lang] = entry.headings.pop(lang)  # its own headings come first
