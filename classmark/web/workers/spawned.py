"""Running queries where there is no `fork`, as on Windows.

Each query that runs at once needs a process with a store of its own. The server watches its time
and memory, and ends it at a limit; one that has answered is kept for the next query.
"""

import multiprocessing
import os
import threading
import time
import weakref
from contextlib import ExitStack, suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from pathlib import Path

import psutil

from classmark.store.reader import Build
from classmark.web.workers.engines import ready_build
from classmark.web.workers.evaluate import evaluate
from classmark.web.workers.handover import graphs_to_send, received_store
from classmark.web.workers.job import DIED, MEGABYTE, Limits, QueryJob, Reply, past_limit

_SECONDS_BETWEEN_LOOKS = 0.02


class SpawnedWorker:
    """A process that answers one query at a time."""

    def __init__(self, build: Build) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, build.folder), daemon=True)
        with theirs:
            self._process.start()
        self._stop = weakref.finalize(self, _end, self._process)
        for graph in graphs_to_send(build):
            self._pipe.send(graph)
        try:
            self._loaded_size: int = self._pipe.recv()
        except EOFError:
            raise ChildProcessError("it ended while it loaded the data") from None

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def answer(self, job: QueryJob, limits: Limits, leaving: ExitStack) -> Reply:
        """Give a query's reply. `leaving` ends the query, to let a server stop."""
        left = threading.Event()
        leaving.callback(left.set)
        failure = Reply.failure(422, DIED)
        deadline = time.monotonic() + limits.seconds
        with suppress(EOFError, OSError, psutil.Error):
            self._pipe.send((job, limits))
            while not left.is_set():
                if self._pipe.poll(_SECONDS_BETWEEN_LOOKS):
                    return Reply(*self._pipe.recv())
                if _size(self._process.pid) - self._loaded_size > limits.memory_mb * MEGABYTE:
                    failure = past_limit("memory", f"{limits.memory_mb} MB")
                    break
                if time.monotonic() > deadline:
                    failure = past_limit("time", f"{limits.seconds:g} s")
                    break
        self._stop()
        return failure


def _size(pid: int | None) -> int:
    return psutil.Process(pid).memory_info().rss


def _end(process: BaseProcess) -> None:
    process.kill()
    process.join()


def _serve(pipe: Connection, folder: Path) -> None:
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    with suppress(EOFError, OSError, KeyboardInterrupt):  # the server has gone, or is going
        store = received_store(pipe.recv)
        build = ready_build(folder)
        pipe.send(_size(os.getpid()))
        while True:
            pipe.send(evaluate(store, build, *pipe.recv()))


def _end_with_the_server() -> None:
    """End this process, even in the middle of a query, once nothing watches its limits."""
    server = multiprocessing.parent_process()
    assert server
    wait([server.sentinel])
    os._exit(0)
