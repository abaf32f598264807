"""Finds the page numbers that a scan has run into the ends of a schedule's lines."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from classmark.text.clean import fold, is_right_to_left

from .keywords import keywords

_PAGE_LINE = re.compile(r"[\[(]?(?:p|pg|pp|page|pág|página|pagina|seite)\.? ?\d{1,4}[\])]?", re.I)
_ENDING = re.compile(r"(?P<word>[^\W\d_]+)[.)\]]?(?P<tail>[ \t][ \t.]*(?P<page>[1-9]\d{0,2}))$")
_NUMBERED = re.compile(r"\s*[-.=(\[]*\d")
#: From one page number to the next, since some are lost or stand on a line of their own.
_WIDEST_STEP = 3
_FEWEST_PAGES = 3
#: A page has at most this many lines.
_PAGE = 150


class _Ending(NamedTuple):
    at: int
    start: int
    word: str
    page: int


def is_page_line(text: str) -> bool:
    """Tell whether a line only names its page, as `[Pg 12]` does."""
    return bool(_PAGE_LINE.fullmatch(text))


def page_numbers(lines: Sequence[str], lang: str) -> Iterator[tuple[int, int]]:
    """Give the place in `lines`, and in its line, of each page number.

    They count up through the text, after different words: "Group 1" to "Group 3" are headings.
    """
    runs: list[list[_Ending]] = []
    for ending in _endings(lines, lang):
        run = next((run for run in reversed(runs[-_PAGE:]) if _follows(ending, run[-1])), None)
        if run:
            run.append(ending)
        else:
            runs.append([ending])
    for run in runs:
        pages, words = {own.page for own in run}, {own.word for own in run}
        if min(len(pages), len(words)) >= _FEWEST_PAGES and 2 * len(words) > len(run):
            yield from ((own.at, own.start) for own in run)


def _follows(ending: _Ending, last: _Ending) -> bool:
    step = ending.page - last.page
    return 0 <= step <= _WIDEST_STEP and ending.at - last.at <= _PAGE * max(step, 1)


def _endings(lines: Sequence[str], lang: str) -> Iterator[_Ending]:
    """List the numbers that end an entry's line. On any other they are references, or its own.

    In a right-to-left scan, the number of the next column may end a line too.
    """
    lists = keywords(lang)["layout"]
    leading = {fold(word) for word in (*lists["linking"], *lists["table"])}
    for at, line in enumerate(lines):
        match = _NUMBERED.match(line) and _ENDING.search(line.rstrip(), len(line) - 200)
        if match:
            word = fold(match["word"])
            if word not in leading and not is_right_to_left(word):
                yield _Ending(at, match.start("tail"), word, int(match["page"]))
