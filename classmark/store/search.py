"""Finding classes by notation, label or included topic, and across languages by the mappings."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from classmark import notation
from classmark.errors import NotationError
from classmark.model import Entry, Scheme, SchemeInfo, Status
from classmark.store.index import Index
from classmark.text.clean import clean, words

MAX_QUERY_LENGTH = 500

#: What a hit matched, the strongest first.
KINDS = ("notation", "heading", "alternative label", "assigned name", "topic")

_COLUMNS = "labels.scheme, labels.notation, label, lang, kind"
_IN_SCHEME = "? IN ('', labels.scheme)"
_EQUAL = f"SELECT {_COLUMNS} FROM labels WHERE words = ? AND {_IN_SCHEME} ORDER BY rowid LIMIT ?"
_STARTING = f"""
    SELECT {_COLUMNS} FROM label_words JOIN labels ON labels.rowid = label_words.rowid
    WHERE label_words MATCH ? AND {_IN_SCHEME} ORDER BY label_words.rowid LIMIT ?"""
_MAPPED = """
    SELECT other_scheme, other FROM matches WHERE scheme = ? AND notation = ?
    AND relation IN ('exactMatch', 'closeMatch') AND ? IN ('', other_scheme)"""
_NUMBERED = """
    SELECT notation FROM entries WHERE scheme = ? AND notation >= ? AND notation < ?
    ORDER BY notation LIMIT ?"""


class Hit(NamedTuple):
    """A class that a search found, with the text that matched and which of the `KINDS` it is.

    exact: the whole text matched, not only the beginnings of some of its words.
    via: where the text belongs to a mapped class of another scheme, its scheme and notation.
    """

    scheme: str
    notation: str
    matched: str
    lang: str
    kind: str
    exact: bool
    via: str = ""


def label_rows(schemes: Iterable[Scheme]) -> list[tuple[str, ...]]:
    """The rows of the index's `labels`, best first: a search reads them in this order."""
    ranked = []
    for scheme in schemes:
        for entry in scheme.entries.values():
            unused = entry.status is Status.UNUSED
            for kind, (label, lang) in _searchable(entry):
                folded = words(label)
                row = (scheme.info.id, entry.notation, label, lang, kind, " ".join(folded))
                ranked.append(((unused, KINDS.index(kind), len(folded)), row))
    return [row for _, row in sorted(ranked, key=lambda pair: pair[0])]


def search(
    index: Index, schemes: Sequence[SchemeInfo], text: str, scheme: str, limit: int
) -> list[Hit]:
    """Each class once, best first. `scheme` may be empty, for all of them."""
    text = clean(text[:MAX_QUERY_LENGTH]).encode(errors="replace").decode().strip()
    searched = [info for info in schemes if scheme in ("", info.id)]
    numbered = [hit for info in searched for hit in _by_notation(index, info, text, limit)]
    candidates = (
        (hit for hit in numbered if hit.exact),
        _by_label(index, text, scheme, limit, exact=True),
        sorted(numbered, key=lambda hit: len(hit.notation)) if _has_digit(text) else (),
        _by_label(index, text, scheme, limit, exact=False),
        numbered,
    )
    found: dict[tuple[str, str], Hit] = {}
    for hits in candidates:
        for hit in hits:
            if len(found) >= limit:
                return list(found.values())
            found.setdefault((hit.scheme, hit.notation), hit)
    return list(found.values())


def _searchable(entry: Entry) -> Iterator[tuple[str, tuple[str, str]]]:
    yield from (("heading", (heading, lang)) for lang, heading in entry.headings.items())
    yield from (("alternative label", label) for label in entry.alt_labels)
    yield from (("assigned name", label) for label in entry.assigned_names)
    yield from (("topic", label) for label in entry.topics)


def _has_digit(text: str) -> bool:
    return any(char.isdigit() for char in text)


def _by_notation(index: Index, info: SchemeInfo, text: str, limit: int) -> Iterator[Hit]:
    spellings = [text]
    with suppress(NotationError):
        spellings.insert(0, notation.system(info.system).normalize(text))
    for start in filter(None, dict.fromkeys(spellings)):
        for (number,) in index.rows(_NUMBERED, (info.id, start, start + "\U0010ffff", limit)):
            yield Hit(info.id, number, number, "", "notation", number == start)


def _by_label(index: Index, text: str, scheme: str, limit: int, exact: bool) -> Iterator[Hit]:
    """The classes with such a label, and then those that are mapped to them."""
    folded = words(text)
    if not folded:
        return
    sql, wanted = (_EQUAL, " ".join(folded)) if exact else (_STARTING, _prefixes(folded))

    def hits(within: str) -> list[Hit]:
        rows = index.rows(sql, (wanted, within, 4 * limit))  # a class may match more than once
        return [Hit._make((*row, exact, "")) for row in rows]

    direct = hits(scheme)
    yield from direct
    for hit in hits("") if scheme else direct:
        if hit.kind in ("heading", "alternative label"):
            for other_scheme, other in index.rows(_MAPPED, (hit.scheme, hit.notation, scheme)):
                yield hit._replace(
                    scheme=other_scheme, notation=other, via=f"{hit.scheme} {hit.notation}"
                )


def _prefixes(folded: Sequence[str]) -> str:
    """An FTS5 query for labels with words that start so. A folded word holds no quote."""
    return " ".join(f'"{word}"*' for word in folded)
