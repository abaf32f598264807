"""Writing the index's tables for search."""

import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Sequence

from classmark.model import Scheme
from classmark.store.labels import NOTE_KINDS, IndexLabel, ranked_labels, scheme_mark
from classmark.store.search.stems import Stemming, stemming
from classmark.text.clean import words

_TABLES = """
CREATE TABLE labels (
    scheme TEXT, notation TEXT, label TEXT, lang TEXT, kind TEXT, words TEXT, weakness INT
);
CREATE TABLE label_keys (key TEXT, label INT, member TEXT);
CREATE TABLE stems (stem TEXT, word TEXT);
CREATE TABLE languages (language TEXT);
"""
_INDEXES = """
CREATE INDEX labels_by_key ON label_keys (key);
CREATE INDEX words_by_stem ON stems (stem);
CREATE VIRTUAL TABLE label_words USING fts5 (
    words, content = labels, tokenize = ascii, prefix = '1 2', detail = none, columnsize = 0
);
INSERT INTO label_words (label_words) VALUES ('rebuild');
"""
#: What parts the members of a heading such as "Dictionaries, encyclopedias and concordances".
_BETWEEN_MEMBERS = re.compile(r"[;؛()]|[,،](?! *[0-9])|\. | (?:-|and|e|و|أو) | و(?=ال|[أإآ])")
_APART = re.compile(r"[;؛(]|\. ")


def write_labels(database: sqlite3.Connection, schemes: Sequence[Scheme]) -> None:
    labels = ranked_labels(schemes, names_only=False)
    marks = {scheme.info.id: f" {scheme_mark(scheme.info.id)}" for scheme in schemes}
    texts: dict[Stemming, list[str]] = defaultdict(list)
    for label in labels:
        texts[stemming(label.lang)].append(label.words)
    database.executescript(_TABLES)
    database.executemany(
        "INSERT INTO labels VALUES (?, ?, ?, ?, ?, ?, ?)",
        ((*row[:5], row.words + marks[row.scheme], row.weakness) for row in labels),
    )
    database.executemany("INSERT INTO label_keys VALUES (?, ?, ?)", _keys(labels))
    for language, written in texts.items():
        database.execute("INSERT INTO languages VALUES (?)", (language.language,))
        vocabulary = sorted(set(" ".join(written).split()))
        database.executemany(
            "INSERT INTO stems VALUES (?, ?)",
            ((f"{language.language} {language.stem(word)}", word) for word in vocabulary),
        )
    database.executescript(_INDEXES)


def _keys(labels: Sequence[IndexLabel]) -> Iterator[tuple[str, int, str]]:
    """Give the key of each name with its row, and of each member of a heading with its words."""
    for row, label in enumerate(labels, 1):
        if label.kind in NOTE_KINDS or not label.words:
            continue
        language = stemming(label.lang)
        first, *rest = folded = label.words.split()
        yield language.key(folded), row, ""
        if rest and language.stem(first) in language.light:  # الأحياء, for علم الأحياء
            yield language.key(rest), row, " ".join(rest)
        if label.kind == "heading" and _BETWEEN_MEMBERS.search(label.label):
            for member in _members(label.label, language):
                yield language.key(member), row, " ".join(member)


def _members(heading: str, language: Stemming) -> list[list[str]]:
    """List the words of each subject that a heading names.

    "Philosophy and theory of biology" does not name philosophy: the last words are shared.
    Nor does "Printing of banknotes and stamps" name stamps.
    """
    members = [member for member in map(words, _BETWEEN_MEMBERS.split(heading)) if member]
    is_shared = members and language.stop.intersection([*members[-1][1:], *members[0][1:]])
    if is_shared and not _APART.search(heading):
        members = [member for member in members if len(member) > 1]
    return [member for member in members if not language.qualifiers.issuperset(member)]
