"""Entries ascend, and a child extends its parent: that tells entries from notes, and mends some."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from string import digits as DIGITS

from classmark.conversion import Doubt, LineRole
from classmark.notation.dewey import span_key
from classmark.notation.span import Span

from .rows import TableLine


def settle_order(rows: Sequence[TableLine]) -> tuple[list[TableLine], list[Doubt]]:
    """Find the rows that are entries. A sure number that fits nowhere is not understood."""
    entries = _ascending(_without_dips([row for row in rows if row.sure]))
    entries = _with_unsure(entries, [row for row in rows if not row.sure])
    kept = set(entries)
    taken = {row.digits for row in entries}
    misplaced, doubts = [], []
    for row in rows:
        if row.sure and row not in kept:
            at = bisect_left(entries, row.line, key=lambda entry: entry.line)
            before, after = entries[at - 1 : at], entries[at : at + 1]
            printed = row.digits
            if printed not in taken and _is_sibling(printed, [*before, *after]):
                misplaced.append(row)
                message = f"{printed} is printed out of order"
            elif mended := _mend(printed, before, after, taken):
                row.renumber(mended, "only this number, one digit away, fits the order")
                entries.insert(at, row)
                message = f"{printed} does not fit the order, and was read as {mended}"
            else:
                row.role = LineRole.NOT_UNDERSTOOD
                fault = "is listed twice" if printed in taken else "does not fit the order"
                message = f"{printed} {fault}, so this line was not read as an entry"
            taken.add(row.digits)
            doubts.append(Doubt(row.line, message))
    return entries + misplaced, doubts


def _without_dips(rows: Sequence[TableLine]) -> list[TableLine]:
    """Drop each low number that breaks a rise: it is the misprint, not the one before it."""
    triples = zip(rows, rows[1:], rows[2:], strict=False)
    dips = {row for before, row, after in triples if row.key < before.key < after.key}
    return [row for row in rows if row not in dips]


def _ascending(rows: Sequence[TableLine]) -> list[TableLine]:
    """Find the longest run of rows in filing order. Of two with one number, the first is kept."""
    keys: list[str] = []
    ends: list[TableLine] = []
    previous: dict[TableLine, TableLine | None] = {}
    for row in rows:
        length = bisect_left(keys, row.key)
        if keys[length : length + 1] != [row.key]:
            previous[row] = ends[length - 1] if length else None
            keys[length : length + 1], ends[length : length + 1] = [row.key], [row]
    run = []
    last = ends[-1] if ends else None
    while last:
        run.append(last)
        last = previous[last]
    return run[::-1]


def _with_unsure(entries: Sequence[TableLine], unsure: Sequence[TableLine]) -> list[TableLine]:
    """Add each number that may be a note's, where it fits between the sure ones."""
    lines, keys = [row.line for row in entries], [row.key for row in entries]
    fitting = [
        row
        for row in unsure
        if bisect_left(keys, row.key) == bisect_right(keys, row.key) == bisect_left(lines, row.line)
    ]
    return sorted([*entries, *_ascending(fitting)], key=lambda row: row.line)


def _is_sibling(digits: str, neighbours: Sequence[TableLine]) -> bool:
    return len(digits) > 1 and any(row.digits[:-1] == digits[:-1] for row in neighbours)


def _mend(
    printed: str, before: Sequence[TableLine], after: Sequence[TableLine], taken: set[str]
) -> str:
    """Find the one number between its neighbours, and akin to them, that is a digit away."""
    if not printed.isdigit() or not before:
        return ""

    def fits(digits: str) -> bool:
        key = span_key(Span.read(digits))
        in_order = all(row.key < key for row in before) and all(key < row.key for row in after)
        is_akin = any(row.digits.startswith(digits[:-1]) for row in (*before, *after))
        return in_order and is_akin and digits not in taken and digits[-1:] not in "0"

    for variants in (_misread(printed), _lost_or_gained(printed)):
        if found := set(filter(fits, variants)):
            return found.pop() if len(found) == 1 else ""
    return ""


def _misread(digits: str) -> Iterator[str]:
    for at in range(len(digits)):
        yield from (digits[:at] + digit + digits[at + 1 :] for digit in DIGITS)


def _lost_or_gained(digits: str) -> Iterator[str]:
    for at in range(len(digits) + 1):
        yield digits[:at] + digits[at + 1 :]
        yield from (digits[:at] + digit + digits[at:] for digit in DIGITS)
