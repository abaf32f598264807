"""The `dewey-text` converter: a Dewey edition's scanned or typed text, or a textbook's chapter."""

from collections.abc import Iterator
from dataclasses import replace

from classmark.conversion import Account, Conversion, Job, LineRole
from classmark.errors import InputError
from classmark.model import SchemeInfo
from classmark.notation import MAIN
from classmark.notation.facts import facts_of

from ..printed import read_printed
from .blocks import Line, PartLayout
from .concordance import read_concordance
from .lines import tidy
from .notes import annotate
from .parts import CONCORDANCE, INTRODUCTION, BookPart, split_book
from .schedules import read_schedules
from .tables import read_table
from .textbook import TEXTBOOK, is_textbook, read_textbook
from .untitled import UNTITLED, name_untitled
from .words import layout, respell

_READERS = {MAIN: read_schedules, CONCORDANCE: read_concordance, TEXTBOOK: read_textbook}
_MOST_LINES_AN_ENTRY = 50
_NO_TITLE = (
    "these lines are from an auxiliary table, but no title says which; "
    'put one above them, such as "Table 2"'
)


def convert(job: Job) -> Conversion:
    text = read_printed(job)
    job = replace(job, lang=text.lang)
    lines = [Line(number, line) for number, line in enumerate(text.lines, 1)]
    if is_textbook(lines, job.lang):
        parts = [BookPart(TEXTBOOK, lines)]
    else:
        parts = name_untitled(split_book(lines, layout(job.lang)))
    readings = [_read_part(part, job) for part in parts]
    annotate([reading for reading in readings if reading.part != TEXTBOOK], job.lang)

    conversion = Conversion(
        SchemeInfo(job.scheme or facts_of("dewey").standard, "dewey", job.lang), []
    )
    corrected = {repair.source.line for repair in text.repairs}
    corrected -= {account.line for account in text.accounts}
    for part, reading in zip(parts, readings, strict=True):
        _collect(conversion, reading)
        conversion.accounts += _accounts(part, reading, corrected)
    for entry in conversion.entries:
        respell(entry, job.lang)
    _check_kind(conversion, job)
    text.complete(conversion, "notes")
    return conversion


def _read_part(part: BookPart, job: Job) -> PartLayout:
    reading = PartLayout(part.name, job)
    read = read_table if part.is_table else _READERS.get(part.name, _pass_over)
    read(part.lines, reading)
    return reading


def _pass_over(lines: list[Line], reading: PartLayout) -> None:
    """Account for the lines of an introduction, or of a table that no title names."""
    words, role = layout(reading.job.lang), LineRole.PROSE
    if reading.part == UNTITLED:
        role = LineRole.NOT_UNDERSTOOD
        reading.doubt(lines[0].number, _NO_TITLE)
    for number, printed in lines:
        reading.roles[number] = LineRole.FURNITURE if words.is_furniture(tidy(printed)) else role


def _collect(conversion: Conversion, reading: PartLayout) -> None:
    """Add what was read in one part. A table's own notes and instructions go to the scheme."""
    conversion.entries += (block.entry for block in reading.blocks)
    conversion.concordance += reading.concordance
    conversion.doubts += reading.doubts
    general, own = conversion.general, reading.general.entry
    general.notes += own.notes
    general.add_rules += own.add_rules
    general.instructions += own.instructions
    general.repairs += own.repairs


def _accounts(part: BookPart, reading: PartLayout, corrected: set[int]) -> Iterator[Account]:
    """Give each line its role. One that no reader took is not understood."""
    for number, text in part.lines:
        if text.strip():
            yield Account(number, reading.roles.get(number, LineRole.NOT_UNDERSTOOD), part.name)
        elif number in corrected:  # an erratum emptied it
            yield Account(number, LineRole.FURNITURE, part.name)


def _check_kind(conversion: Conversion, job: Job) -> None:
    roles = [role for _, role, part in conversion.accounts if part != INTRODUCTION]
    entries = len(conversion.entries) + len(conversion.concordance)
    untitled = [line for line, _, part in conversion.accounts if part == UNTITLED]
    if untitled and not entries:
        raise InputError(job.path, _NO_TITLE, untitled[0])
    if not entries or entries * _MOST_LINES_AN_ENTRY < len(roles):
        cause = (
            "this is not the text of a Dewey schedule or table: it has too few numbered entries "
            "(an excerpt must start at a three-digit class, or have its table's title)"
        )
        raise InputError(job.path, cause)
