"""Writing a catalogue out again with what its records lack."""

import gzip
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple

from classmark.catalogues.additions import Additions
from classmark.catalogues.description import Work
from classmark.catalogues.findings import AuditFinding, Fault, FaultKind
from classmark.catalogues.linked import check_record_base, record_triples
from classmark.catalogues.run import BlockJob, BlockResult, Progress, results
from classmark.catalogues.settings import Settings
from classmark.files import protect_inputs, writing
from classmark.marc_files.catalogue import Catalogue, RecordBlock
from classmark.marc_files.record import RecordTooLongError, Syntax
from classmark.store.manifest import protect_build


class Packing(NamedTuple):
    """How a block is made ready for its file. Gzip members may follow one another."""

    is_gzip: bool
    encoding: str = ""

    def pack(self, data: bytes) -> bytes:
        data = data.decode().encode(self.encoding) if self.encoding else data
        return gzip.compress(data, compresslevel=6, mtime=0) if self.is_gzip else data


class Enricher(BlockJob):
    """It writes records if it has a `packing`, and RDF likewise."""

    def __init__(
        self, settings: Settings, syntax: Syntax, packing: Packing | None, rdf: Packing | None
    ) -> None:
        super().__init__(settings, syntax)
        self._packing, self._rdf = packing, rdf
        self._additions = Additions(self._areas, self._editions, settings)

    def _do(self, block: RecordBlock, works: list[Work], result: BlockResult) -> None:
        if self._rdf:
            described = (work for work in works if work.classed or work.description.areas)
            result.triples = self._rdf.pack("".join(map(self._triples, described)).encode())
        if self._packing:
            whole = b"".join(self._pieces(block, [work for work in works if work.classed], result))
            tidy = self._syntax.tidy(whole)
            result.counts["filler",] += len(whole) - len(tidy)
            result.output = self._packing.pack(tidy)

    def _pieces(
        self, block: RecordBlock, works: list[Work], result: BlockResult
    ) -> Iterator[bytes]:
        """Give the block's bytes, with each record that gains a field in place of the old."""
        copied = 0
        for work, additions in zip(works, self._additions.missing(works), strict=True):
            if not (additions and (fields := work.format.new_fields(work.record, additions))):
                continue
            try:
                enriched = work.record.with_fields(fields)
            except RecordTooLongError as error:
                fault = Fault(FaultKind.TOO_LONG, str(error))
                result.report(work.position, work.byte, work.record, fault)
                continue
            start = work.byte - block.offset
            yield from (block.data[copied:start], enriched)
            copied = start + work.size
            result.counts["enriched",] += 1
            for tag in {field.tag for field in fields}:
                result.counts["added", tag] += 1
        yield block.data[copied:]

    def _triples(self, work: Work) -> str:
        subjects = [
            self._numbers.build.scheme(scheme).entries[listed].iri
            for _, scheme, text, _ in work.classed
            for listed in self._numbers.subjects(scheme, text)
        ]
        coding = self._additions.coding(work)
        codes = coding.codes if coding else self._areas.catalogued(work.description.areas)
        areas = [self._areas.entries[code].iri for code in codes]
        return record_triples(self._settings.record_base, work, subjects, areas)


def enrich(
    catalogue: Catalogue,
    settings: Settings,
    out: Path | None,
    rdf: Path | None,
    report: Callable[[AuditFinding], None],
    jobs: int = 0,
    progress: Progress | None = None,
) -> Counter[tuple[str, ...]]:
    """Write the records to `out` and their RDF to `rdf`, each gzipped if its name says so."""
    protect_inputs([catalogue.path], out, rdf)
    protect_build(settings.data, out, rdf)
    if rdf:
        check_record_base(settings.record_base)
    packing = Packing(out.suffix.lower() == ".gz", catalogue.recoded_from) if out else None
    rdf_packing = Packing(rdf.suffix.lower() == ".gz") if rdf else None
    make_job = partial(Enricher, settings, catalogue.syntax, packing, rdf_packing)
    counts: Counter[tuple[str, ...]] = Counter()
    with ExitStack() as stack:
        records, triples = (path and stack.enter_context(writing(path)) for path in (out, rdf))
        for result in results(catalogue, make_job, jobs, progress):
            for file, data in ((records, result.output), (triples, result.triples)):
                if file:
                    file.write(data)
            for finding in result.findings:
                report(finding)
            counts.update(result.counts)
    return counts
