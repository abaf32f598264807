"""A scheme as the rows of one sheet, which the converter reads back with nothing lost."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from classmark import notation
from classmark.hierarchy import inferred_parents
from classmark.model import CODE_LISTS, Entry, Scheme, Source, Status

from . import lists
from .description import describe
from .headers import NO_LANGUAGE, Column
from .rows import DETAILS, LABELS
from .table import NOTATION, SCHEME_MARK, TOP

_ROLES = [
    *("notation", "heading", "status", "broader", "replaced by", *LABELS, *DETAILS, *CODE_LISTS),
    *("zeros", "borrowed", "iri", "source file", "source line"),
]
_ALWAYS = ("notation", "status", "broader")
#: Well within what Excel holds in a cell, and what the reader takes on a line.
_CELL_CHARACTERS = 8_000


def sheet_rows(scheme: Scheme) -> list[list[str]]:
    """Write a header, a row for each class in filing order, and then the scheme's own rows.

    A broader class is written only where the notation does not imply it, so that a class which is
    added to the sheet takes its place in the hierarchy.
    """
    info, inferred = scheme.info, inferred_parents(scheme.info.system, scheme.entries)
    filed = sorted(scheme.entries, key=notation.system(info.system).sort_key)
    own = replace(
        scheme.general, notation=SCHEME_MARK, headings=info.titles, iri=info.iri, source=Source()
    )
    rows = [
        *(row for n in filed for row in _rows(scheme.entries[n], inferred[n], info.lang)),
        *_rows(own, [], info.lang),
    ]
    found = dict.fromkeys([*map(Column, _ALWAYS), *(column for row in rows for column in row)])
    columns = sorted(found, key=lambda each: (_ROLES.index(each.role), each.lang != info.lang))
    return [
        [f"{role}@{lang}" if lang else role for role, lang in columns],
        *([row.get(column, "") for column in columns] for row in rows),
        *([line, *[""] * (len(columns) - 1)] for line in describe(scheme)),
    ]


def _rows(entry: Entry, inferred: list[str], lang: str) -> list[dict[Column, str]]:
    """Write one row, and more with the same notation where a list is too long for a cell."""
    rows = [{column: text for column, text in _cells(entry, inferred) if text}]
    for column, items in _lists(entry, lang):
        for index, cell in enumerate(_fill(items)):
            if index == len(rows):
                rows.append({NOTATION: entry.notation, Column("source file"): entry.source.file})
            rows[index][column] = cell
    return rows


def _fill(items: Iterable[str]) -> Iterator[str]:
    cell = ""
    for item in items:
        if cell and len(cell) + len(item) > _CELL_CHARACTERS:
            yield cell
            cell = ""
        cell = lists.join((cell, item)) if cell else item
    if cell:
        yield cell


def _cells(entry: Entry, inferred: list[str]) -> Iterator[tuple[Column, str]]:
    for tag, heading in entry.headings.items():
        yield Column("heading", tag or NO_LANGUAGE), lists.escape(heading, "")
    broader = lists.join(map(lists.escape, entry.broader)) or TOP
    origins = (f"{tag}: {lists.escape(origin)}" for tag, origin in entry.borrowed.items())
    cells = {
        "notation": entry.notation,
        "status": "" if entry.status is Status.CURRENT else entry.status.value,
        "broader": "" if entry.broader == inferred else broader,
        "replaced by": lists.join(map(lists.escape, entry.replaced_by)),
        **entry.codes,
        "borrowed": lists.join(origins),
        "zeros": entry.zeros.value,
        "iri": entry.iri,
        "source file": entry.source.file,
        "source line": str(entry.source.line or ""),
    }
    yield from ((Column(role), text) for role, text in cells.items())


def _lists(entry: Entry, lang: str) -> Iterator[tuple[Column, list[str]]]:
    for role, name in LABELS.items():
        labels = getattr(entry, name)
        for tag in dict.fromkeys(label.lang for label in labels):
            texts = [lists.escape(label.value) for label in labels if label.lang == tag]
            yield Column(role, tag or NO_LANGUAGE), texts
    for role, name in DETAILS.items():
        understood = {"file": entry.source.file, "lang": lang if role == "notes" else ""}
        yield Column(role), [lists.write_item(each, understood) for each in getattr(entry, name)]
