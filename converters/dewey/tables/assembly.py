"""Turns a table's settled rows into entries, each with the note lines under it."""

import re
from collections.abc import Mapping, Sequence

from classmark.conversion import LineRole
from classmark.model import Instruction, InstructionKind, Status

from ..blocks import Block, Footnote, Line, PartLayout
from ..lines import split_marks
from ..words import Words, layout
from .headings import continues, split_notes
from .rows import Side, TableLine

_FOOTNOTE = re.compile(r"\(?([*†‡])\)? ?(?=\S)")
_FIRST_CLAUSE = re.compile(r"\(?([^،,؛;.:)]*)")


def assemble(
    reading: PartLayout,
    rows: Sequence[TableLine],
    entries: set[TableLine],
    precedence: Mapping[TableLine, list[str]],
) -> None:
    """Fill in `reading`. `precedence` has each table by the line that announces it."""
    job, words = reading.job, layout(reading.job.lang)
    entry_lines = entries | {row.borrowed for row in entries if row.borrowed}
    block, has_signs = reading.general, False
    for index, row in enumerate(rows):
        footnote = _FOOTNOTE.match(row.text) if not row.digits else None
        text = row.text[footnote.end() if footnote else 0 :].replace("\t", " ")
        role = row.role or LineRole.NOTE
        if row in entries:
            if row.lead:
                block.body.append(Line(row.line, row.lead))
            wraps = _wraps(row, rows[index + 1 : index + 4], entry_lines, words)
            entry_lines.update(wraps)
            block = _block(row, wraps, reading, words)
            reading.blocks.append(block)
            role = LineRole.ENTRY
        elif row in entry_lines:
            role = LineRole.ENTRY
        elif footnote and has_signs:
            reading.footnotes.append(Footnote(footnote[1], Line(row.line, text)))
        elif row.role is None:
            block.body.append(Line(row.line, text))
            role = LineRole.PROSE if block is reading.general else role
        if row in precedence:
            notations = tuple(f"{reading.part}--{digits}" for digits in precedence[row])
            order = Instruction(InstructionKind.PRECEDENCE, notations, source=job.source(row.line))
            block.entry.instructions.append(order)
        reading.roles[row.line] = role
        has_signs |= bool(row.marks) and not footnote
    for block in reading.blocks:
        _status_from_note(block, words)
    _drop_headless(reading)


def _wraps(
    row: TableLine, following: Sequence[TableLine], spoken_for: set[TableLine], words: Words
) -> list[TableLine]:
    """List the lines after an entry's that go on with its heading."""
    if row.side is Side.AFTER:
        return []
    wraps: list[TableLine] = []
    heading = row.borrowed.text if row.borrowed else row.words
    for other in following:
        if other is row.borrowed:
            continue
        is_free = other.role is None and other not in spoken_for
        if not (is_free and heading and continues(heading, other.text, words)):
            break
        wraps.append(other)
        heading = other.text
    return wraps


def _block(row: TableLine, wraps: Sequence[TableLine], reading: PartLayout, words: Words) -> Block:
    start = [row.borrowed.text] if row.borrowed else []
    printed, marks = split_marks(" ".join([*start, row.words, *(wrap.text for wrap in wraps)]))
    heading, note = split_notes(printed, words)
    owner = f"{row.owner.digits}:" if row.owner else ""
    entry = reading.new_entry(f"{reading.part}--{owner}{row.digits}", heading, row.line)
    entry.status = row.status
    entry.repairs = [repair._replace(source=entry.source) for repair in row.repairs]
    body = [Line(row.line, note.replace("\t", " "))] if note else []
    return Block(entry, body, list(dict.fromkeys(row.marks + marks)))


def _status_from_note(block: Block, words: Words) -> None:
    """Take the status from the first note: brackets get lost, or stand round options too."""
    clause = _FIRST_CLAUSE.match(block.body[0].text) if block.body else None
    if clause and words.is_all("unused", clause[1]):
        block.entry.status = Status.UNUSED
    elif clause and words.is_all("optional", clause[1]):
        block.entry.status = Status.OPTIONAL


def _drop_headless(reading: PartLayout) -> None:
    """Leave out and report a number in use that has no heading, with its notes."""
    kept = []
    for block in reading.blocks:
        entry = block.entry
        if entry.headings or entry.status is Status.UNUSED:
            kept.append(block)
            continue
        for line in (entry.source.line, *(line.number for line in block.body)):
            reading.roles[line] = LineRole.NOT_UNDERSTOOD
        reading.doubt(entry.source.line, f"{entry.notation} has no heading")
    reading.blocks = kept
