"""Which numbers a UDC table lists as classes, and where its introduction ends."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from classmark.notation import MAIN, udc
from classmark.notation.udc.tree import SPECIAL

from .numbers import number_at
from .vocabulary import UdcKeywords

#: Tables 1a and 1b explain signs, and list no numbers.
TABLES_OF_SIGNS = ("1a", "1b")
#: This many numbers in order are a table's own, and no examples.
_RUN = 3
#: The same for main classes among auxiliaries, which are the usual examples.
_LONG_RUN = 8


class UdcLine(NamedTuple):
    """`notation` is the number that opens the line, where that may be a class of the table."""

    number: int
    text: str
    indent: int
    has_tab: bool
    notation: str = ""


def is_simple(notation: str) -> bool:
    """Tell whether it is one number, with at most its own special auxiliaries."""
    _, *others = udc.parse(notation).leaves()
    return all(leaf.kind in SPECIAL for leaf in others)


def with_notations(section: Sequence[UdcLine], table: str) -> list[UdcLine]:
    """Give each line of a table the class that it may list.

    A main number is one where most numbers are, or in a long run of them.
    """
    found = {at: own for at, own in enumerate(map(_simple_number, section)) if own}
    is_main = {at: udc.table_of(notation) == MAIN for at, notation in found.items()}
    if table or 2 * sum(is_main.values()) <= len(found):
        has_begun = False
        for main, grouped in groupby(list(found), key=is_main.__getitem__):
            run = list(grouped)
            if main and not has_begun:
                start = _run_start([found[at] for at in run], _LONG_RUN)
                has_begun = start < len(run) and not table
                for at in run[:start]:
                    del found[at]
    return [line._replace(notation=found.get(at, "")) for at, line in enumerate(section)]


def systematic_start(section: Sequence[UdcLine], table: str, vocabulary: UdcKeywords) -> int:
    """Count the lines that come before the classes.

    A caption may say where they start, but some tables list classes before it.
    """
    first = 1 if table else 0
    listed = [at for at in range(first, len(section)) if section[at].notation]
    captions = (vocabulary.caption(line.text) for line in section)
    end = next((at for at, own in enumerate(captions) if own == "systematic"), len(section))
    if end == len(section) and table not in TABLES_OF_SIGNS:
        start = next(iter(listed), end)
        while first < start < end and vocabulary.caption(section[start - 1].text):
            start -= 1
        return start
    later = {line.notation for line in section[end:]}
    early = [at for at in listed if at < end and section[at].notation not in later]
    if early[:1] == [0]:
        return 0
    start = _run_start([section[at].notation for at in early], _RUN)
    return early[start] if start < len(early) else end


def _simple_number(line: UdcLine) -> str:
    number = number_at(line.text)
    is_headed = number and any(map(str.isalnum, line.text[number.end :]))
    return number.notation if number and is_headed and is_simple(number.notation) else ""


def _run_start(notations: Sequence[str], length: int) -> int:
    """Find where so many numbers first ascend, or else the end."""
    keys = list(map(udc.sort_key, notations))
    for start in range(len(keys) - length + 1):
        run = keys[start : start + length]
        if run == sorted(set(run)):
            return start
    return len(keys)
