"""A summary repeats the headings below it, so it is a second witness to them."""

from collections.abc import Mapping

from rapidfuzz.fuzz import partial_token_set_ratio

from classmark.model import Entry, Repair
from classmark.text.clean import phrase

from ..blocks import Block, PartLayout
from ..words import layout
from .headings import split_notes
from .rows import TableLine

_ALIKE = 70


def check_against_summary(reading: PartLayout, summary: Mapping[str, TableLine]) -> None:
    """Doubt a heading unlike the summary's, and restore a parent that only the summary has."""
    entries = {block.entry.notation: block.entry for block in reading.blocks}
    parents = {notation[:-1] for notation in entries}
    for digits, row in summary.items():
        notation = f"{reading.part}--{digits}"
        heading, _ = split_notes(row.words, layout(reading.job.lang))
        if not heading:
            continue
        if entry := entries.get(notation):
            likeness = partial_token_set_ratio(phrase(heading), phrase(entry.heading()))
            if entry.headings and likeness < _ALIKE:
                message = f"the summary on line {row.line} has another heading for {notation}"
                reading.doubt(entry.source.line, message, notation)
        elif notation in parents:
            restore(reading, notation, heading, row.line).status = row.status
        elif digits.isdigit():
            reading.doubt(row.line, f"the summary lists {notation}, but the table does not")


def restore(reading: PartLayout, notation: str, heading: str, line: int) -> Entry:
    """List a class that only a summary has."""
    entry = reading.new_entry(notation, heading, line)
    reason = "only the summary lists this class"
    entry.repairs.append(Repair("", notation.rpartition("--")[2], reason, source=entry.source))
    reading.blocks.append(Block(entry))
    return entry
