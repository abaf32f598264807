"""Numbered lines that are no entries of the table: summaries, steps, sums and other lists."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from classmark.conversion import LineRole

from ..words import Words
from .headings import unclosed
from .rows import Side, TableLine

_SHORTEST_STEP = 8
_LONGEST_WRAP = 7
_LONGEST_SUM = 8
_LONGEST_PRECEDENCE = 100
_SUM = re.compile(r"\d[,،.] ?\d+$")


def take_summaries(rows: Sequence[TableLine], words: Words) -> dict[str, TableLine]:
    """Mark each summary's lines, and give them by number, with wrapped headings joined."""
    listed: dict[str, TableLine] = {}
    for index, row in enumerate(rows):
        if row.role is None and _is_summary_title(row, words):
            row.role, row.digits = LineRole.SUMMARY, ""
            following = rows[index + 1 :]
            for item in _take(following, _until_restart(_items(following, words)), words):
                item.role = LineRole.SUMMARY
                if item.digits:
                    listed[item.digits] = item
                elif listed:
                    last = next(reversed(listed.values()))
                    last.words += f" {item.text}"
    return listed


def take_precedence(rows: Sequence[TableLine], words: Words) -> dict[TableLine, list[str]]:
    """Mark each table of precedence, and give its numbers by the line that announces it."""
    tables = {}
    for index, row in enumerate(rows):
        if row.role is None and words.find("precedence", row.text):
            following = rows[index + 1 : index + 1 + _LONGEST_PRECEDENCE]
            items = _until_repeat(_items(following, words))
            if len(items) > 1:
                tables[row] = [item.digits for item in items]
                for item in _take(following, items, words):
                    item.role = LineRole.NOTE
    return tables


def take_sums(rows: Sequence[TableLine], words: Words) -> None:
    """Mark a worked sum: after "example", a few lines in columns and then the built number."""
    for index, row in enumerate(rows):
        following = rows[index + 1 : index + 2 + _LONGEST_SUM]
        terms = list(takewhile(lambda term: "\t" in term.text, following))
        if 1 < len(terms) < len(following) and words.find("example", row.text):
            total = following[len(terms)]
            if _SUM.search(total.text) and not words.find("note", total.text):
                for term in (*terms, total):
                    term.role = LineRole.EXAMPLE


def take_steps(rows: Sequence[TableLine], words: Words) -> None:
    """Take the numbers from sentences that are numbered 1, 2, 3 after "steps" or the like."""
    expected = 0
    for row in rows:
        if row.role is not None:
            continue
        if expected and row.digits == str(expected) and len(row.text.split()) > _SHORTEST_STEP:
            row.digits, expected = "", expected + 1
        elif row.digits and row.side is not Side.AFTER:
            expected = 0
        elif expected < 2 and words.find("steps", row.text):
            expected = 1


def take_add_tables(rows: Sequence[TableLine], words: Words) -> None:
    """Give each line of a local add table its owner.

    Its numbers start again from below the owner's. It is announced ("add as follows"), or
    stands under a span and begins with 0.
    """
    owner: TableLine | None = None
    announced = False
    for index, row in enumerate(rows):
        if row.role is not None or row.owner:
            continue
        if not row.digits:
            announced |= bool(words.find("add_table", row.text))
        elif owner and _starts_add_table(owner, row, announced):
            for item in _add_table(owner, rows[index:]):
                item.owner = owner
            owner, announced = None, False
        elif row.sure:
            owner, announced = row, False


def _starts_add_table(owner: TableLine, row: TableLine, announced: bool) -> bool:
    if not row.sure or row.digits == owner.range.low or row.range.low > owner.range.low:
        return False
    is_under_span = "-" in owner.digits and not owner.digits.startswith("0")
    return announced or (is_under_span and row.digits.startswith("0"))


def _add_table(owner: TableLine, rows: Sequence[TableLine]) -> Iterator[TableLine]:
    """List its rows, until the numbers stop rising or reach its owner's subdivisions."""
    starts_inside = owner.range.contains(rows[0].range)
    last = ""
    for row in rows:
        if row.digits and row.role is None:
            if not starts_inside and owner.range.contains(row.range):
                return
            if row.key > last:
                last = row.key
                yield row
            elif row.sure:
                return


def _is_summary_title(row: TableLine, words: Words) -> bool:
    """Tell whether a line is the word for a summary, alone or with the table's name."""
    rest = row.text.partition(" ")[2]
    return words.opens("summary", row.text) and (not rest.strip(":") or words.opens("table", rest))


def _items(rows: Sequence[TableLine], words: Words) -> Iterator[TableLine]:
    """Give the lines that could be a list's, up to the start of another list."""
    for row in rows:
        if row.role is not None or _is_summary_title(row, words):
            return
        if not row.digits and words.find("add_table", row.text):
            return
        if row.digits and not (row.side is Side.AFTER and words.find("note", row.text)):
            yield row


def _until_restart(rows: Iterator[TableLine]) -> list[TableLine]:
    """Take a summary's rows until the numbers restart. One low number among siblings is a slip."""
    items: list[TableLine] = []
    for row in rows:
        if len(items) > 2 and items[-1].key < items[-2].key:
            is_slip = items[-2].key < row.key and len(items[-2].digits) == len(row.digits)
            if not is_slip:
                return items[:-1]
        items.append(row)
    return items[:-1] if len(items) > 2 and items[-1].key < items[-2].key else items


def _until_repeat(rows: Iterator[TableLine]) -> list[TableLine]:
    """Take a table of precedence, until one of its numbers comes again as an entry."""
    items: dict[str, TableLine] = {}
    for row in rows:
        if row.digits in items:
            break
        items[row.digits] = row
    return list(items.values())


def _take(
    rows: Sequence[TableLine], items: Sequence[TableLine], words: Words
) -> Iterator[TableLine]:
    """Give a list's numbered lines, and the short ends of headings that wrap between them."""
    remaining = set(items)
    item: TableLine | None = None
    for row in rows:
        is_wrap = not row.digits and len(row.text.split()) <= _LONGEST_WRAP
        if row in remaining:
            remaining.remove(row)
            item = row
        elif not remaining and not (item and unclosed(item.text) == -unclosed(row.text) > 0):
            return
        elif not is_wrap or words.opens("note", row.text):
            item = None
        if item:
            yield row
