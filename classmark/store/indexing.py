"""Writing a build's index from its RDF."""

import os
import pickle
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from itertools import chain
from pathlib import Path

from pyoxigraph import Quad, RdfFormat, parse

from classmark import notation
from classmark.crosswalk.sssom import read_sssom
from classmark.errors import InputError, NotationError
from classmark.files import replacing
from classmark.files.cache import discard
from classmark.memory import keeping_everything
from classmark.model import Entry, Mark, Match, Scheme
from classmark.rdf.iris import ANSWERS_FILE
from classmark.rdf.matches import read_matches
from classmark.rdf.nodes import Nodes, Resource
from classmark.rdf.reader import read_scheme
from classmark.rdf.vocab import CM, RDF, SKOS
from classmark.store.manifest import Manifest
from classmark.store.search.tables import write_labels

_COLLECTIONS = {SKOS.Collection, SKOS.OrderedCollection}
_SCHEMA = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
CREATE TABLE about (folder BLOB, stamp TEXT);
CREATE TABLE schemes (id TEXT, head BLOB, notations BLOB, rule_holders BLOB, has_collections INT);
CREATE TABLE entries (scheme TEXT, notation TEXT, iri TEXT, entry BLOB);
CREATE TABLE children (scheme TEXT, parent TEXT, child TEXT);
CREATE TABLE referrers (scheme TEXT, target TEXT, referrer TEXT);
CREATE TABLE heading_languages (scheme TEXT, lang TEXT);
CREATE TABLE matches (
    scheme TEXT, notation TEXT, relation TEXT, other_scheme TEXT, other TEXT,
    justification TEXT, confidence REAL, evidence TEXT, mark TEXT, negated INT, is_reversed INT,
    made TEXT
);
"""
_INDEXES = """
CREATE UNIQUE INDEX entries_by_notation ON entries (scheme, notation);
CREATE INDEX entries_by_iri ON entries (iri);
CREATE INDEX children_by_parent ON children (scheme, parent);
CREATE INDEX referrers_by_target ON referrers (scheme, target);
CREATE INDEX matches_by_notation ON matches (scheme, notation, other_scheme);
"""


@keeping_everything()
def write_index(path: Path, folder: Path, manifest: Manifest, stamp: str) -> None:
    found = [_read_scheme(folder / f"{id}.ttl") for id in manifest.schemes]
    schemes = [scheme for scheme, _ in found]
    _prune(path.parent)
    with replacing(path) as scratch, closing(sqlite3.connect(scratch)) as database:
        try:
            database.executescript(_SCHEMA)
            database.execute("INSERT INTO about VALUES (?, ?)", (os.fsencode(folder), stamp))
            for scheme, has_collections in found:
                _insert_scheme(database, scheme, has_collections)
            _insert_matches(database, _matches(folder, manifest, schemes))
            write_labels(database, schemes)
            database.executescript(_INDEXES)
        except sqlite3.OperationalError as error:
            raise InputError(path, f"the index cannot be written: {error}") from None


def _triples(path: Path) -> Iterator[Quad]:
    """Read a build's Turtle. It has matched its checksum, so its IRIs need no checking."""
    return parse(path.read_bytes(), RdfFormat.TURTLE, lenient=True)


def _read_scheme(path: Path) -> tuple[Scheme, bool]:
    """Give a scheme in filing order, and whether it has collections besides its tables."""
    try:
        nodes = Nodes(_triples(path))
        scheme = read_scheme(nodes)
        sort_key = notation.system(scheme.info.system).sort_key
        scheme.entries = {key: scheme.entries[key] for key in sorted(scheme.entries, key=sort_key)}
    except (SyntaxError, ValueError, NotationError) as error:
        raise InputError(path, f"this is not a scheme as a build writes it: {error}") from None
    tables = nodes[scheme.info.iri].all(CM.hasTable)
    return scheme, any(_is_collection(node) and iri not in tables for iri, node in nodes.items())


def _is_collection(node: Resource) -> bool:
    has_members = SKOS.member in node or SKOS.memberList in node
    return has_members or not _COLLECTIONS.isdisjoint(node.get(RDF.type, ()))


def _insert_scheme(database: sqlite3.Connection, scheme: Scheme, has_collections: bool) -> None:
    id, entries = scheme.info.id, scheme.entries.values()
    head = pickle.dumps((scheme.info, scheme.general, scheme.concordance))
    notations = pickle.dumps(list(scheme.entries))
    rules = (
        Entry(entry.notation, add_rules=entry.add_rules, instructions=entry.instructions)
        for entry in scheme.rule_holders()
    )
    holders = pickle.dumps(list(rules))
    row = id, head, notations, holders, has_collections
    database.execute("INSERT INTO schemes VALUES (?, ?, ?, ?, ?)", row)
    database.executemany(
        "INSERT INTO entries VALUES (?, ?, ?, ?)",
        ((id, entry.notation, entry.iri, pickle.dumps(entry)) for entry in entries),
    )
    database.executemany(
        "INSERT INTO children VALUES (?, ?, ?)",
        ((id, parent, entry.notation) for entry in entries for parent in entry.broader or [""]),
    )
    referring = (
        (id, each.target, entry.notation) for entry in entries for each in entry.references
    )
    database.executemany(
        "INSERT INTO referrers VALUES (?, ?, ?)",
        (row for row in dict.fromkeys(referring) if row[1] not in ("", row[2])),
    )
    tags = sorted({tag for entry in entries for tag in entry.headings if tag})
    database.executemany("INSERT INTO heading_languages VALUES (?, ?)", ((id, t) for t in tags))


def _matches(folder: Path, manifest: Manifest, schemes: Sequence[Scheme]) -> Iterable[Match]:
    if manifest.version == 1:  # its RDF lacks the marks and the denials, which only SSSOM had
        names = (name for name in manifest.files if name.endswith(".sssom.tsv"))
        return (match for name in names for match in read_sssom(folder / name, manifest.schemes))
    names = (
        name for name in manifest.graphs if name.startswith("mappings/") and name != ANSWERS_FILE
    )
    triples = (_triples(folder / name) for name in names if manifest.triples[name])
    # A worked example may be the only place that gives an unlisted number's notation.
    examples = (_triples(folder / name) for name in manifest.graphs if name.startswith("examples/"))
    return read_matches(Nodes(chain(*triples, *examples)), schemes)


def _insert_matches(database: sqlite3.Connection, matches: Iterable[Match]) -> None:
    """File each mapping under both its ends, and count the stated ones between each two schemes."""
    rows = (
        (*end[:8], end.mark, end.negated, end is not match, end.date)
        for match in matches
        for end in (match, match.reversed())
    )
    database.executemany(f"INSERT INTO matches VALUES ({', '.join('?' * 12)})", rows)
    database.execute(
        """CREATE TABLE pairs AS SELECT scheme, other_scheme, count(*) FROM matches
        WHERE mark != ? AND NOT negated GROUP BY scheme, other_scheme""",
        (Mark.DERIVED,),
    )


def _prune(cache: Path) -> None:
    """Remove the indexes of builds that are gone."""
    for path in cache.glob("index-*.sqlite"):
        with suppress(sqlite3.Error, OSError, TypeError):
            with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as database:
                (folder,) = database.execute("SELECT folder FROM about").fetchone()
            if not Path(os.fsdecode(folder)).exists():
                discard(path)
