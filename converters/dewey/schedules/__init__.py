"""Reads the layout of Dewey's main schedules, 000-999, and of the summaries before them.

Summaries, examples and wrapped notes all look like entries, so no line is judged alone: the
entries are the lines that make the best ascending sequence, first of three-digit classes and then
of the subdivisions under each.
"""

from collections.abc import Sequence

from classmark.conversion import LineRole

from ..blocks import Line, PartLayout
from ..lines import tidy
from ..words import layout
from .assembly import Assembler
from .classes import find_classes
from .lists import find_lists
from .rows import ScheduleLine, read_rows
from .subdivisions import place_rows
from .summaries import Summaries, split_summaries
from .typed import read_typed


def read_schedules(lines: Sequence[Line], reading: PartLayout) -> None:
    words = layout(reading.job.lang, "schedules")
    front, rest = split_summaries([line for line in lines if line.text.strip()], words)
    for number, printed in front:
        text = tidy(printed)
        is_title = words.is_furniture(text) or words.is_all("summaries", text)
        reading.roles[number] = LineRole.FURNITURE if is_title else LineRole.SUMMARY
    printed_lines = []
    for number, printed in rest:
        text = tidy(printed)
        if words.is_furniture(text) or words.is_all("title", text):
            reading.roles[number] = LineRole.FURNITURE
        else:
            printed_lines.append(Line(number, text))

    summaries = Summaries(front)
    rows = read_rows(printed_lines, words)
    read_typed(rows, words)
    classes = find_classes(rows, summaries)
    for at, role in find_lists(rows, classes, words).items():
        rows[at] = ScheduleLine(rows[at].line, role=role)
    Assembler(reading, words).assemble(rows, place_rows(rows, classes))
    summaries.restore_parents(reading)
    reading.doubts += summaries.check([block.entry for block in reading.blocks])
