"""Working through a catalogue block by block, on every core, with the results in order."""

import multiprocessing
import os
import signal
import threading
from abc import ABC, abstractmethod
from collections import Counter, deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass, field
from itertools import chain, islice

from classmark.catalogues.description import Work, identifier
from classmark.catalogues.findings import AuditFinding, Fault, FaultKind
from classmark.catalogues.formats import format_of
from classmark.catalogues.settings import Settings
from classmark.errors import ClassmarkError, InputError
from classmark.marc_files.catalogue import Catalogue, RecordBlock
from classmark.marc_files.record import DamagedRecordError, Record, Syntax
from classmark.memory import keeping_everything

#: Told after each block how many records are done, and what share of the file if that is known.
Progress = Callable[[int, float | None], None]

RECORDS = ("records",)
#: Blocks that wait for each process. No more of the file than these is in memory.
_BLOCKS_AHEAD = 2


@dataclass
class BlockResult:
    """What comes of one block. `counts` has keys such as `("format", "UNIMARC")`."""

    counts: Counter[tuple[str, ...]] = field(default_factory=Counter)
    findings: list[AuditFinding] = field(default_factory=list)
    output: bytes = b""
    triples: bytes = b""
    news: bytes = b""

    def report(self, position: int, byte: int, record: Record | None, fault: Fault) -> None:
        self.findings.append(AuditFinding(position, byte, identifier(record), fault))
        self.counts["finding", fault.kind] += 1


class BlockJob(ABC):
    """What one process does with each block that it is given."""

    def __init__(self, settings: Settings, syntax: Syntax) -> None:
        self._settings, self._syntax = settings, syntax
        self._areas, self._editions = settings.open()
        self._numbers = self._areas.numbers
        self.recall = self._numbers.recall

    @keeping_everything()
    def __call__(self, block: RecordBlock) -> BlockResult:
        result = BlockResult()
        works = list(self._works(block, result))
        self._do(block, works, result)
        for position, byte, _, record, *_ in works:
            if record.misfit:  # as far as the job has read it
                result.report(position, byte, record, Fault(FaultKind.ENCODING, record.misfit))
        result.findings.sort(key=lambda finding: finding.record)
        result.counts.update(("format", work.format.NAME) for work in works)
        schemes = (dict.fromkeys([each.scheme for each in work.classed]) for work in works)
        result.counts.update(("scheme", scheme) for each in schemes for scheme in each)
        return result

    @abstractmethod
    def _do(self, block: RecordBlock, works: list[Work], result: BlockResult) -> None: ...

    def _works(self, block: RecordBlock, result: BlockResult) -> Iterator[Work]:
        """Give the sound bibliographic records of a block, and account for the rest."""
        spans = list(self._syntax.spans(block.data))
        result.counts[RECORDS] = len(spans)
        for position, (start, end) in enumerate(spans, 1):
            byte = block.offset + start
            try:
                record = self._syntax.parse(block.data[start:end])
            except DamagedRecordError as error:
                result.report(position, byte, None, Fault(FaultKind.DAMAGED, str(error)))
                continue
            if format := format_of(record):
                description = format.describe(record)
                classed = self._editions.classed(description)
                yield Work(position, byte, end - start, record, format, description, classed)
            else:
                result.counts["format", "not bibliographic"] += 1


_job: BlockJob


def results(
    catalogue: Catalogue, make_job: Callable[[], BlockJob], jobs: int, progress: Progress | None
) -> Iterator[BlockResult]:
    """Each process calls `make_job` once. With `jobs` 0, there is one for each core."""
    job, jobs = make_job(), jobs or _cores()  # a wrong option fails here, before any work
    shares: deque[float | None] = deque()

    def read() -> Iterator[RecordBlock]:
        for block in catalogue.blocks():
            shares.append(catalogue.share_read())
            yield block

    blocks = read()
    first = list(islice(blocks, jobs))
    blocks = chain(first, blocks)
    done = 0
    for result in _in_parallel(make_job, blocks, len(first)) if first[1:] else map(job, blocks):
        result.findings = [each._replace(record=each.record + done) for each in result.findings]
        done += result.counts[RECORDS]
        yield result
        share = shares.popleft()
        if progress:
            progress(done, share)
    if not done:
        raise InputError(catalogue.path, f"the file holds no {catalogue.syntax.name} records")


def totals(counts: Counter[tuple[str, ...]], topic: str) -> Counter[tuple[str, ...]]:
    """The counts under one topic, by the rest of their keys."""
    return Counter({key[1:]: count for key, count in sorted(counts.items()) if key[0] == topic})


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_parallel(
    make_job: Callable[[], BlockJob], blocks: Iterator[RecordBlock], jobs: int
) -> Iterator[BlockResult]:
    waiting: deque[Future[BlockResult]] = deque()
    # A block may go to any process, so each takes the news of several before it.
    news: deque[bytes] = deque(maxlen=2 * jobs)
    pool = ProcessPoolExecutor(jobs, initializer=_start, initargs=(make_job,))
    try:
        for block in blocks:
            waiting.append(pool.submit(_work, block, list(news)))
            if len(waiting) > _BLOCKS_AHEAD * jobs:
                news.append(waiting[0].result().news)
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool:
        raise ClassmarkError("one of the run's processes was killed; nothing is written") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(make_job: Callable[[], BlockJob]) -> None:
    """Ctrl-C is the first process's to handle, and the others never outlive it."""
    global _job
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _job = make_job()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(block: RecordBlock, news: list[bytes]) -> BlockResult:
    _job.recall.learn(news)
    result = _job(block)
    result.news = _job.recall.news()
    return result
