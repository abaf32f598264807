"""A finished build, opened for reading: the heart of the Python API."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from classmark import hierarchy, notation
from classmark.arguments import StrPath, Texts, as_integer, as_options, as_path, as_text, as_texts
from classmark.crosswalk import Answer, Crosswalk
from classmark.crosswalk.network import Network
from classmark.crosswalk.numbers import SchemeNumbers
from classmark.errors import InputError, NoAnswerError, UsageError, explaining_os_errors
from classmark.messages import translate, translating_refusals
from classmark.model import Entry, Mark, Match, Relation, Scheme, Slot
from classmark.store.index import Index, IndexedEntries, IndexedScheme, build_stamp
from classmark.store.manifest import Manifest, read_manifest
from classmark.store.search import SearchHit, SearchResult
from classmark.synthesis import BuiltNumber

if TYPE_CHECKING:
    from concurrent.futures import Future

    import pyoxigraph
    import rdflib

    from classmark.store.results import Result
    from classmark.store.search.engine import SearchRun


class Build:
    """Look up, walk, search and query the build in a folder. Threads may share one.

    A notation may be given as people type it. Lists come in filing order.
    """

    @explaining_os_errors()
    def __init__(self, folder: StrPath) -> None:
        self.folder = as_path(folder).resolve()
        self._index = Index(self.folder, _write_index)
        self.manifest = self._index.manifest
        self.base = self.manifest.base
        self._loading: Future[pyoxigraph.Store] | None = None
        self.schemes: dict[str, Scheme] = {
            info.id: IndexedScheme(info, IndexedEntries(self._index, info.id), general, concordance)
            for info, general, concordance in self._index.objects(
                "SELECT head FROM schemes ORDER BY rowid"
            )
        }

    def is_outdated(self) -> bool:
        """Say whether another whole build has taken this one's place in the folder."""
        try:
            return build_stamp(self.folder, read_manifest(self.folder)) != self._index.stamp
        except InputError:
            return False

    def scheme(self, scheme: str) -> Scheme:
        if as_text(scheme) not in self.schemes:
            known = ", ".join(self.schemes)
            raise UsageError(f"there is no scheme {scheme!r}; this build has {known}")
        return self.schemes[scheme]

    def normalize(self, scheme: str, number: str) -> str:
        """Give a notation as the scheme writes it. Raises `NotationError` if it is malformed."""
        found = self.scheme(scheme)
        if as_text(number) in found.entries:
            return number
        return notation.system(found.info.system).normalize(number)

    def concept(self, scheme: str, number: str) -> Entry:
        """Give a listed class. Raises `NoAnswerError`, naming the nearest, if there is none."""
        found, number = self.scheme(scheme), self.normalize(scheme, number)
        if number in found.entries:
            return found.entries[number]
        message = f"{scheme} does not list {number}"
        if nearest := self.numbers(scheme).outline.nearest(number):
            message += f"; the nearest class is {nearest} {found.entries[nearest].heading()}"
        raise NoAnswerError(message)

    def locate(self, iri: str) -> tuple[str, str] | None:
        """Give the scheme and notation of a concept's IRI."""
        storable = as_text(iri).encode(errors="replace").decode()  # SQLite takes no lone surrogate
        rows = self._index.rows("SELECT scheme, notation FROM entries WHERE iri = ?", (storable,))
        return rows[0] if rows else None

    def top_concepts(self, scheme: str, table: str = "") -> list[Entry]:
        """List the top concepts of a scheme, or of one of its tables (`T2`, `1c`, `main`)."""
        table_of = notation.system(self.scheme(scheme).info.system).table_of
        tops = self._below(scheme, "")
        return [top for top in tops if table in ("", table_of(top.notation))]

    def children(self, scheme: str, number: str, offset: int = 0, limit: int = -1) -> list[Entry]:
        parent = self.concept(scheme, number).notation
        return self._below(scheme, parent, as_integer(offset), as_integer(limit))

    def child_count(self, scheme: str, number: str) -> int:
        sql = "SELECT count(*) FROM children WHERE scheme = ? AND parent = ?"
        return int(self._index.rows(sql, (scheme, self.normalize(scheme, number)))[0][0])

    def ancestors(self, scheme: str, number: str) -> list[Entry]:
        """List the classes above one, from the top down."""
        entries = self.scheme(scheme).entries
        above = hierarchy.ancestors(self.concept(scheme, number), entries)
        return [entries[listed] for listed in reversed(above)]

    def descendants(self, scheme: str, number: str) -> Iterator[Entry]:
        """List all that is below a class, each class before its own subdivisions."""
        waiting, seen = self.children(scheme, number)[::-1], set()
        while waiting:
            entry = waiting.pop()
            if entry.notation not in seen:
                seen.add(entry.notation)
                yield entry
                waiting += self._below(scheme, entry.notation)[::-1]

    def parents_and_children(self, scheme: str) -> list[tuple[str, str]]:
        """List the notations of each parent and child. A top concept's parent is empty."""
        sql = "SELECT parent, child FROM children WHERE scheme = ? ORDER BY rowid"
        return self._index.rows(sql, (self.scheme(scheme).info.id,))

    def referrers(self, scheme: str, number: str) -> list[str]:
        """List the notations of the classes with a reference to this one."""
        sql = "SELECT referrer FROM referrers WHERE scheme = ? AND target = ? ORDER BY rowid"
        return [each for (each,) in self._index.rows(sql, (scheme, self.normalize(scheme, number)))]

    def languages(self, scheme: str) -> list[str]:
        """List the tags of the languages in which a scheme has headings."""
        sql = "SELECT lang FROM heading_languages WHERE scheme = ? ORDER BY rowid"
        return [tag for (tag,) in self._index.rows(sql, (self.scheme(scheme).info.id,))]

    def matches(self, scheme: str, number: str = "") -> list[Match]:
        """List the mappings from one number, or from a whole scheme, to any other scheme."""
        sql, wanted = "scheme = ? AND NOT negated", [self.scheme(scheme).info.id]
        if as_text(number):
            sql, wanted = f"{sql} AND notation = ?", [scheme, self.normalize(scheme, number)]
        return [match for match, _ in self._read_matches(sql, wanted)]

    def mappings(self) -> list[Match]:
        """List every mapping once, running the way that it was stated."""
        return [match for match, _ in self._read_matches("NOT negated AND NOT is_reversed", ())]

    def compose(self, scheme: str, base: str, steps: Texts = (), lang: str = "") -> BuiltNumber:
        """Build a number from a base and the whole notations of further classes.

        Raises `RefusalError`, with what to use instead, where the rules forbid it.
        """
        with translating_refusals(as_text(lang)):
            engine = self.numbers(scheme).engine
            return engine.compose(as_text(base), as_texts(steps), lang).translated(lang)

    def explain(self, scheme: str, number: str, lang: str = "") -> BuiltNumber:
        """Take a number apart, and say what each part means and how sure that is."""
        with translating_refusals(as_text(lang)):
            return self.numbers(scheme).engine.explain(as_text(number), lang).translated(lang)

    def crosswalk(self, source: str, target: str, number: str, lang: str = "") -> list[Answer]:
        """List the numbers of `target` for a number of `source`, best first; none if none fits."""
        with translating_refusals(as_text(lang)):
            answers = self.translator.translate(source, target, as_text(number), lang)
        if not lang:
            return answers
        return [answer._replace(evidence=translate(answer.evidence, lang)) for answer in answers]

    def numbers(self, scheme: str) -> SchemeNumbers:
        """Give a scheme's engine and outline, which remember what they have looked up."""
        return self.network.numbers(self.scheme(scheme).info.id)

    @cached_property
    def translator(self) -> Crosswalk:
        return Crosswalk(self)

    @cached_property
    def network(self) -> Network:
        pairs = self._index.rows("SELECT * FROM pairs")
        return Network(self.schemes, self._stated, {(a, b): size for a, b, size in pairs})

    def _stated(self, scheme: str, number: str, other: str) -> list[Match]:
        sql = "scheme = ? AND notation = ? AND other_scheme = ? AND mark != ?"
        found = self._read_matches(sql, (scheme, number, other, Mark.DERIVED))
        return [match.reversed() if is_reversed else match for match, is_reversed in found]

    def _read_matches(self, where: str, values: Sequence[object]) -> Iterator[tuple[Match, bool]]:
        """Read mappings from the index, each with whether it was stated the other way."""
        rows = self._index.rows(f"SELECT * FROM matches WHERE {where} ORDER BY rowid", values)
        for scheme, number, relation, *more, mark, negated, is_reversed, made in rows:
            fields = scheme, number, Relation(relation), *more, "", Mark(mark), bool(negated)
            match = Match(*fields)
            if made:
                match = match._replace(slots=(Slot("mapping_date", made),))
            yield match, is_reversed

    def find(
        self, text: str, scheme: str = "", limit: int = 20, lang: str = ""
    ) -> list[SearchResult]:
        """Find the numbers for a subject or a notation, best first: listed, built or guessed."""
        results = self._searching(text, scheme, lang).results(as_integer(limit))
        return [
            each._replace(number=each.number and each.number.translated(lang)) for each in results
        ]

    def search(self, text: str, scheme: str = "", limit: int = 20) -> list[SearchHit]:
        """Give the hits of `find` that are listed classes and no guesses."""
        results = self._searching(text, scheme, "").results(as_integer(limit), only_listed=True)
        return [result.hit for result in results]

    def _searching(self, text: str, scheme: str, lang: str) -> SearchRun:
        from classmark.store.search.engine import SearchRun

        return SearchRun(self, self._index, as_text(text), scheme, lang)

    @explaining_os_errors()
    def query(self, query: StrPath, /, **parameters: str) -> Result:
        """Run a stored query by name, a query file, or the text of a SPARQL query."""
        from classmark.store.queries import find_query
        from classmark.store.results import run_locally

        found = find_query(query)
        text = found.bind(as_options(parameters), self.normalize)
        return run_locally(self.store, text, found.name, self)

    @explaining_os_errors()
    def load(self, path: StrPath) -> None:
        """Let `query` see an RDF file of your own too, such as a catalogue's classifications."""
        from classmark.store.dataset import load_file

        load_file(self.store, as_path(path))

    @explaining_os_errors()
    def graph(self, scheme: str = "") -> rdflib.Graph:
        """Give one scheme, or the whole build with its mappings, as a new rdflib graph."""
        import rdflib

        graph = rdflib.Graph()
        for name in [f"{self.scheme(scheme).info.id}.ttl"] if scheme else self.manifest.graphs:
            graph.parse(data=(self.folder / name).read_bytes(), format="turtle")
        return graph

    @cached_property
    def store(self) -> pyoxigraph.Store:
        """The build in memory, with a named graph for each scheme and each set of mappings."""
        from classmark.store.dataset import load_dataset

        if self._loading:
            return self._loading.result()
        return load_dataset(self.folder, self.manifest)

    def start_loading(self) -> None:
        """Load `store` in the background, from the files as they are now."""
        from classmark.store.dataset import start_loading

        if not (self._loading or "store" in vars(self)):
            self._loading = start_loading(self.folder, self.manifest)

    def has_collections(self, scheme: str) -> bool:
        """Say whether a scheme has collections besides its tables, without loading `store`."""
        sql = "SELECT has_collections FROM schemes WHERE id = ?"
        return bool(self._index.rows(sql, (self.scheme(scheme).info.id,))[0][0])

    def _below(self, scheme: str, parent: str, offset: int = 0, limit: int = -1) -> list[Entry]:
        sql = "SELECT child FROM children WHERE scheme = ? AND parent = ? ORDER BY rowid"
        rows = self._index.rows(f"{sql} LIMIT ? OFFSET ?", (scheme, parent, limit, offset))
        return [self.schemes[scheme].entries[child] for (child,) in rows]


def _write_index(path: Path, folder: Path, manifest: Manifest, stamp: str) -> None:
    """Write an index. Only this needs an RDF library, so a look-up does not import one."""
    from classmark.store.indexing import write_index

    write_index(path, folder, manifest, stamp)
