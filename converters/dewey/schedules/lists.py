"""Finds the numbered rows that only list entries: summaries, tables of precedence and examples."""

from collections.abc import Container, Iterator, Sequence

from classmark.conversion import LineRole
from classmark.notation.span import Span

from ..words import Words
from .rows import Position, PrintedNumber, ScheduleLine


def find_lists(
    rows: Sequence[ScheduleLine], classes: Container[int], words: Words
) -> dict[int, LineRole]:
    """Give the role of each listing row, by index. A table of precedence is a note."""
    roles = dict.fromkeys(_examples(rows, classes), LineRole.EXAMPLE)
    for at, row in enumerate(rows):
        if roles.get(at) in (LineRole.NOTE, LineRole.SUMMARY):
            continue
        if words.is_all("summary", row.line.text):
            roles |= dict.fromkeys(range(at, _summary_end(rows, at, classes)), LineRole.SUMMARY)
        elif words.find("precedence", row.line.text):
            end = _precedence_end(rows, at, classes, words)
            roles |= dict.fromkeys(range(at + 1, end), LineRole.NOTE)
    return roles


def _decimals(number: PrintedNumber) -> str:
    return number.ends[0].rpartition(".")[2]


def _summary_end(rows: Sequence[ScheduleLine], title: int, classes: Container[int]) -> int:
    """Find where a summary's numbers restart. Until they do, it may be no summary."""
    end, previous = title + 1, ""
    for at in range(title + 1, len(rows)):
        if at in classes:
            break
        if number := rows[at].number:
            if len(number.ends) > 1 or _decimals(number) <= previous:
                return end
            end, previous = at + 1, _decimals(number)
    return title + 1


def _precedence_end(
    rows: Sequence[ScheduleLine], cue: int, classes: Container[int], words: Words
) -> int:
    """Find the end of rows that are whole numbers, each once, and out of their filing order."""
    end = cue + 1
    listed: list[tuple[str, ...]] = []
    for at in range(cue + 1, len(rows)):
        number, text = rows[at].number, rows[at].line.text
        is_summary = words.is_all("summary", text)
        if at in classes or (listed and (is_summary or words.opens("note", text))):
            break
        if number:
            is_entry = number.has_point or number.bracket or len(number.ends) > 1
            if is_entry or (number.ends in listed and "\t" not in text):
                break
            end = at + 1
            listed.append(number.ends)
    return end if listed != sorted(listed) else cue + 1


def _examples(rows: Sequence[ScheduleLine], classes: Container[int]) -> Iterator[int]:
    """Find the built numbers: longer ones, printed in full under a subdivision printed short."""
    subdivision = Span("", "")
    for at, row in enumerate(rows):
        number = row.number
        if at in classes:
            subdivision = Span("", "")
        elif number and number.has_point and not number.is_full:
            subdivision = Span(min(number.ends), max(number.ends))
        elif number and number.is_full and len(number.ends) == 1 and subdivision.low:
            decimals = _decimals(number)
            is_longer = len(decimals) > len(subdivision.low)
            is_built = is_longer and subdivision.contains(Span(decimals, decimals))
            if is_built and row.position is Position.BEFORE:
                yield at
