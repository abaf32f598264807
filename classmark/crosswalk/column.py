"""Answering a whole column of a spreadsheet, in a copy that keeps every row."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from classmark.crosswalk.call_numbers import read_call_number
from classmark.crosswalk.shelf_list import NumberColumn, ShelfList, read_shelf_list
from classmark.crosswalk.translate import Crosswalk
from classmark.errors import InputError, NotationError
from classmark.files import protect_inputs
from classmark.messages import ENGLISH, spoken, translate
from classmark.synthesis import ENGINES
from classmark.text.cells import Cell, CellKind, SheetRow
from classmark.text.damage import LETTERS_LOST, has_lost_letters
from classmark.text.decode import read_bytes
from classmark.text.sheets import sheet_words, write_sheet

__all__ = ["AnsweredList", "NumberColumn", "RowResult", "answer_shelf_list", "translate_column"]

#: Empty rows are kept so that row numbers stay, but not the expanse above a stray last cell.
_LONGEST_GAP = 1000


class AnsweredList(NamedTuple):
    """The copy's rows, for `format_sheet`; how many had each outcome; and what was assumed.

    shelves: the list as it was read. results: by the number of each row that was answered.
    """

    rows: list[list[str | float | Cell]]
    tally: Counter[str]
    remarks: list[str]
    shelves: ShelfList
    results: dict[int, "RowResult"]


class RowResult(NamedTuple):
    """A row's outcome, its new cells, and the number that was read in it. The note is English."""

    outcome: str
    number: str = ""
    relation: str = ""
    label: str = ""
    confidence: str | float = ""
    others: str = ""
    note: str = ""
    call_number: str = ""
    asked: str = ""

    def cells(self, lang: str) -> Sequence[str | float]:
        return self._replace(note=translate(self.note, lang))[1:-1]


def translate_column(
    crosswalk: Crosswalk,
    source: str,
    target: str,
    column: NumberColumn,
    out: Path,
    lang: str = "",
    report: Callable[[str], object] | None = None,
) -> Counter[str]:
    """Write the copy, and count its rows by relation or by why they have none."""
    protect_inputs([column.path], out)
    answered = answer_shelf_list(crosswalk, source, target, column, read_bytes(column.path), lang)
    write_sheet(out, answered.rows)
    for remark in answered.remarks:
        if report:
            report(translate(remark, lang))
    return answered.tally


def answer_shelf_list(
    crosswalk: Crosswalk,
    source: str,
    target: str,
    column: NumberColumn,
    data: bytes,
    lang: str = "",
) -> AnsweredList:
    """Answer a spreadsheet that is in memory. No file is opened: `column.path` only names it."""
    answerer = _Answerer(crosswalk, source, target, lang)
    shelves = read_shelf_list(column, data, crosswalk.system(source), answerer.is_number)
    header = shelves.header
    results = {
        row.number: answerer.answer(row, shelves)
        for row in shelves.rows
        if row.number > header.number and row.texts() != header.texts()
        if len(row.filled()) > 1 or not row.is_comment()
    }
    headings = _headings(target, lang)
    has_marks = any(result.call_number not in ("", result.number) for result in results.values())
    added = len(headings) if has_marks else len(headings) - 1
    width = max(len(row.cells) for row in shelves.rows)
    table: list[list[str | float | Cell]] = []
    previous = 0
    for row in shelves.rows:
        new: Sequence[str | float] = headings if row.texts() == header.texts() else ()
        if row.number in results:
            new = results[row.number].cells(lang)
        table += [[] for _ in range(min(row.number - previous - 1, _LONGEST_GAP))]
        table.append([*map(row.cell, range(width)), *new[:added]])
        previous = row.number
    tally = Counter(result.outcome for result in results.values())
    remarks = list(map(str, shelves.remarks + _losses(column, shelves)))
    return AnsweredList(table, tally, remarks, shelves, results)


def _headings(target: str, lang: str) -> list[str]:
    by_language = sheet_words()["shelf list"]["added"]
    headings = by_language.get(spoken(lang), by_language[ENGLISH])
    return [heading.format(scheme=target) for heading in headings]


def _losses(column: NumberColumn, shelves: ShelfList) -> list[InputError]:
    damaged = (row for row in shelves.rows if any(map(has_lost_letters, row.texts())))
    first = next(damaged, None)
    return [InputError(column.path, LETTERS_LOST, first.number)] if first else []


class _Answerer:
    def __init__(self, crosswalk: Crosswalk, source: str, target: str, lang: str) -> None:
        self._crosswalk, self._source, self._target, self._lang = crosswalk, source, target, lang
        self._system, self._numbers = (
            crosswalk.system(source),
            crosswalk.route(source, target).target,
        )

    def is_number(self, cell: Cell) -> bool:
        """Tell a number of the source scheme from a heading."""
        try:
            number = read_call_number(cell, self._system).number
            answers = self._crosswalk.translate(self._source, self._target, number)
        except NotationError:
            return False
        return bool(answers) or self._system in ENGINES

    def answer(self, row: SheetRow, shelves: ShelfList) -> RowResult:
        cell = row.cell(shelves.position)
        if not cell.text:
            return RowResult("empty")
        if _is_cut_at_its_comma(row, shelves):
            note = "the row has more cells than the header; put a number with a comma in quotes"
            return RowResult("unreadable", note=note)
        try:
            call = read_call_number(cell, self._system)
            answers = self._crosswalk.translate(self._source, self._target, call.number, self._lang)
        except NotationError as error:
            return RowResult("unreadable", note=str(error))
        if not answers:
            note = self._crosswalk.why_none(self._source, self._target, call.number)
            return RowResult("without a match", note=note)
        best, *others = answers
        is_as_typed = call.renumbered(call.number) == (cell.shown or cell.text)
        can_shelve = self._numbers.system != "gac" and self._numbers.stands_on_a_book(best.notation)
        return RowResult(
            best.relation.value,
            best.notation,
            best.relation.value,
            best.label,
            best.confidence,
            "; ".join(f"{other.notation} ({other.relation})" for other in others),
            "" if is_as_typed else f"read as {call.number}",
            call.renumbered(best.notation) if can_shelve else "",
            call.number,
        )


def _is_cut_at_its_comma(row: SheetRow, shelves: ShelfList) -> bool:
    """Tell whether an unquoted 956,7 has become two cells, and made its row too long."""
    cell, following = row.cell(shelves.position), row.cell(shelves.position + 1)
    if cell.kind is not CellKind.UNTYPED or not 0 < len(shelves.header.cells) < len(row.cells):
        return False
    return cell.text.isdecimal() and bool(re.match(r"\d", following.text))
