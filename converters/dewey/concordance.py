"""Reads an edition's own tables of differences from the edition that it adapts.

Each row has two cells: the edition's number, then the original's. Rows stand under the title of
an auxiliary table, or of a main class.
"""

import re
from collections.abc import Sequence

from classmark.conversion import LineRole
from classmark.model import Correspondence, CorrespondenceKind

from .blocks import Line, PartLayout
from .lines import aligned, span, split_marks, tidy
from .words import Words, layout

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_SCHEDULE_NUMBER = re.compile(r"[0-9]{3}(?:\.[0-9]+)?")
_REMARK = re.compile(r"\([^()0-9]*\)|[\[\]]")
_WORD = re.compile(r"[^\W\d]{2}")


def read_concordance(lines: Sequence[Line], reading: PartLayout) -> None:
    words = layout(reading.job.lang, "schedules")
    rows: dict[tuple[str, ...], Correspondence] = {}
    kind, prefix = CorrespondenceKind.CONCORDANCE, ""
    for number, printed in lines:
        text, marks = split_marks(tidy(printed))
        role, is_title = LineRole.FURNITURE, words.opens("table", text)
        if words.is_all("concordance", text):
            is_expansions = words.is_all("expansions", text)
            kind = CorrespondenceKind.EXPANSION if is_expansions else CorrespondenceKind.CONCORDANCE
        elif is_title or not _NUMBER.search(text):
            if is_title:
                prefix = _table_named(text, words) or prefix
            if marks:
                role = LineRole.NOTE
            elif not (is_title or words.opens("columns", text) or words.is_furniture(text)):
                role = LineRole.NOT_UNDERSTOOD
        elif _is_class_title(text, words):
            prefix = ""
        elif pairs := _read_row(text, prefix):
            role, source = LineRole.ENTRY, reading.job.source(number)
            for pair in pairs:
                rows.setdefault((kind, *pair), Correspondence(kind, *pair, bool(marks), source))
        else:
            role = LineRole.NOT_UNDERSTOOD
            reading.doubt(number, "this is not a pair of numbers or spans")
        reading.roles[number] = role
    reading.concordance = list(rows.values())


def _table_named(text: str, words: Words) -> str:
    """Give the prefix (`T2--`) of the auxiliary table that a title names, or nothing."""
    if digit := re.search("[1-7]", text):
        return f"T{digit[0]}--"
    ordinals = words.lists["ordinals"]
    named = (at for at, word in enumerate(ordinals, 1) if aligned(word) in aligned(text).split())
    return next((f"T{at}--" for at in named), "")


def _is_class_title(text: str, words: Words) -> bool:
    first = _REMARK.sub("", text).partition("\t")[0]
    return bool(_WORD.search(first)) and not words.opens("absent", first)


def _read_row(text: str, prefix: str) -> list[tuple[str, str]]:
    """Pair a row's numbers. An empty cell means none, and the first may list several."""
    own, tab, original = _REMARK.sub("", text).partition("\t")
    theirs = _read_cell(original, prefix)
    ours = [_read_cell(piece, prefix) for piece in re.split("[,،] ", own)]
    if not tab or theirs is None or None in ours:
        return []
    return [(notation or "", theirs) for notation in ours]


def _read_cell(cell: str, prefix: str) -> str | None:
    ends = _NUMBER.findall(cell)
    well_formed = str.isdigit if prefix else _SCHEDULE_NUMBER.fullmatch
    if len(ends) > 2 or not all(map(well_formed, ends)):
        return None
    return prefix + span(*ends) if ends else ""
