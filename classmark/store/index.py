"""A build's SQLite index in the user's cache, so that a look-up need not parse the RDF.

The RDF is the build. The index is made from it as a build ends, and again whenever it is missing or
damaged, or the RDF or Classmark has changed.
"""

import os
import pickle
import sqlite3
import threading
import zlib
from collections.abc import Callable, ItemsView, Iterator, Mapping, Sequence, ValuesView
from pathlib import Path
from typing import Any

from classmark.errors import InputError
from classmark.files.cache import cache_folder, stamp
from classmark.model import Entry, Scheme
from classmark.resources import DATA
from classmark.store.manifest import MANIFEST, Manifest, check_files, read_manifest

_PACKAGE = Path(__file__).parents[1]
#: The modules that decide what an index holds.
_CODE = [
    _PACKAGE / name
    for name in (
        "rdf/reader.py",
        "store/indexing.py",
        "store/labels.py",
        "store/search/stems.py",
        "store/search/tables.py",
        "rdf/matches.py",
        "text/clean.py",
    )
] + [*sorted(_PACKAGE.glob("model/*.py")), DATA / "search-words.toml"]

#: Writes an index, given its path, the build's folder, its manifest and its stamp.
Writer = Callable[[Path, Path, Manifest, str], None]


def build_stamp(folder: Path, manifest: Manifest) -> str:
    try:
        return stamp([folder / MANIFEST, *(folder / name for name in manifest.graphs), *_CODE])
    except OSError as error:
        raise InputError(error.filename, "this file of the build is missing; build again") from None


class Index:
    """One connection, shared by threads. It keeps its content if the build is replaced."""

    def __init__(self, folder: Path, write: Writer) -> None:
        self._folder, self._write = folder, write
        self._path = cache_folder() / f"index-{zlib.crc32(os.fsencode(folder)):08x}.sqlite"
        self._lock = threading.RLock()
        self.manifest = read_manifest(folder)
        self.stamp = build_stamp(folder, self.manifest)
        self._connection = self._connect() or self._rebuild()

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        with self._lock:
            try:
                return self._connection.execute(sql, parameters).fetchall()
            except sqlite3.DatabaseError:
                self._connection = self._rebuild()
                return self._connection.execute(sql, parameters).fetchall()

    def objects(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        """Read the rows of a query whose one column is a pickle."""
        with self._lock:
            try:
                return [pickle.loads(row[0]) for row in self.rows(sql, parameters)]
            except Exception:  # a damaged pickle can raise nearly anything
                self._connection = self._rebuild()
                return [pickle.loads(row[0]) for row in self.rows(sql, parameters)]

    def _connect(self) -> sqlite3.Connection | None:
        try:
            uri = f"{self._path.as_uri()}?mode=ro&immutable=1"
            connection = sqlite3.connect(uri, uri=True, check_same_thread=False)
            about = connection.execute("SELECT folder, stamp FROM about").fetchone()
        except sqlite3.Error:
            return None
        return connection if about == (os.fsencode(self._folder), self.stamp) else None

    def _rebuild(self) -> sqlite3.Connection:
        while True:  # a build that lands meanwhile means starting again
            self.manifest = read_manifest(self._folder)
            self.stamp = build_stamp(self._folder, self.manifest)
            check_files(self._folder, self.manifest.graphs)
            self._write(self._path, self._folder, self.manifest, self.stamp)
            if self.stamp == build_stamp(self._folder, read_manifest(self._folder)):
                break
        if connection := self._connect():
            return connection
        raise InputError(self._path, "the index cannot be read back; remove it and try again")


class IndexedEntries(Mapping[str, Entry]):
    """A scheme's entries in filing order, each read from the index when first asked for."""

    def __init__(self, index: Index, scheme: str) -> None:
        self._index, self._scheme = index, scheme
        self._read: dict[str, Entry] = {}
        self._notations: dict[str, None] | None = None
        self._complete = False

    def __getitem__(self, notation: str) -> Entry:
        if notation not in self._read and notation in self:
            sql = "SELECT entry FROM entries WHERE scheme = ? AND notation = ?"
            self._read[notation] = self._index.objects(sql, (self._scheme, notation))[0]
        return self._read[notation]

    def __contains__(self, notation: object) -> bool:
        return notation in self._listed()

    def __iter__(self) -> Iterator[str]:
        return iter(self._listed())

    def __len__(self) -> int:
        return len(self._listed())

    def values(self) -> ValuesView[Entry]:
        return self._all().values()

    def items(self) -> ItemsView[str, Entry]:
        return self._all().items()

    def rule_holders(self) -> Sequence[Entry]:
        sql = "SELECT rule_holders FROM schemes WHERE id = ?"
        holders: list[Entry] = self._index.objects(sql, (self._scheme,))[0]
        return holders

    def _listed(self) -> dict[str, None]:
        if self._notations is None:
            (notations,) = self._index.objects(
                "SELECT notations FROM schemes WHERE id = ?", (self._scheme,)
            )
            self._notations = dict.fromkeys(notations)
        return self._notations

    def _all(self) -> dict[str, Entry]:
        if not self._complete:
            sql = "SELECT entry FROM entries WHERE scheme = ? ORDER BY rowid"
            entries = self._index.objects(sql, (self._scheme,))
            self._read = {e.notation: self._read.get(e.notation, e) for e in entries}
            self._complete = True
        return self._read


class IndexedScheme(Scheme):
    """An engine starts from the rules alone, so they are kept apart from the other entries."""

    def rule_holders(self) -> Sequence[Entry]:
        if isinstance(self.entries, IndexedEntries):
            return self.entries.rule_holders()
        return super().rule_holders()
