"""The layout of an auxiliary table. Each step sets aside, or settles, some of its lines."""

from collections.abc import Sequence

from classmark.conversion import LineRole

from ..blocks import Line, PartLayout
from ..lines import tidy
from ..parts import TABLE_PREFIX, table_titled
from ..words import layout
from .assembly import assemble
from .lists import take_add_tables, take_precedence, take_steps, take_summaries, take_sums
from .order import settle_order
from .placing import place_numbers
from .rows import read_row
from .witness import check_against_summary


def read_table(lines: Sequence[Line], reading: PartLayout) -> None:
    """Fill in `reading` from the lines that run from the table's title to the next part's."""
    table, words = reading.part, layout(reading.job.lang)
    rows = []
    for number, printed in lines:
        text = tidy(printed)
        if table_titled(text, words) != table and not words.is_furniture(text):
            prefix = TABLE_PREFIX.match(text)
            own = f"-{text[prefix.end() :]}" if prefix and prefix["table"] == table else text
            rows.append(read_row(Line(number, own)))
        elif printed.strip():
            reading.roles[number] = LineRole.FURNITURE

    take_sums(rows, words)
    take_steps(rows, words)
    precedence = take_precedence(rows, words)
    summary = take_summaries(rows, words)
    place_numbers([row for row in rows if row.role is None], summary, words)
    take_add_tables(rows, words)

    numbered = [row for row in rows if row.digits and row.role is None]
    entries, reading.doubts = settle_order([row for row in numbered if not row.owner])
    listed = set(entries)
    assemble(reading, rows, listed | {row for row in numbered if row.owner in listed}, precedence)
    check_against_summary(reading, summary)
