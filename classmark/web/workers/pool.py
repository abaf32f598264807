"""The server's side of the worker processes: starting them, queueing queries, and ending them."""

import asyncio
import os
import pickle
import re
import socket
import subprocess
import sys
import threading
import time
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from typing import TYPE_CHECKING

from classmark.store.reader import Build
from classmark.web.workers.handover import graphs_to_send
from classmark.web.workers.job import DIED, Limits, QueryJob, Reply, past_limit

if TYPE_CHECKING:
    from classmark.web.workers.spawned import SpawnedWorker

_HEADER = re.compile(rb"(\d{3}) (\S+) (\d+)\n")
_WORKER = (sys.executable, "-P", "-m", f"{__package__}.worker")
_BUSY = Reply.failure(503, "the endpoint is busy with other queries; try again")


class Pool:
    """Runs queries on one build. Its processes start with the first query, and end with it."""

    def __init__(self, build: Build, limits: Limits) -> None:
        self._build, self._limits = build, limits
        self._queue = ThreadPoolExecutor(limits.workers, "sparql")
        self._starting = threading.Lock()
        self._worker: _Worker | None = None
        self._can_fork = hasattr(os, "fork")
        self._idle: list[SpawnedWorker] = []
        self._first_ready_at = 0.0

    async def run(self, job: QueryJob) -> Reply:
        """Run a query in its turn. While it waits, it holds no thread that answers requests."""
        with ExitStack() as leaving:
            run = self._run if self._can_fork else self._run_spawned
            turn = self._queue.submit(run, job, time.monotonic(), leaving)
            try:
                return await asyncio.wrap_future(turn)
            except asyncio.CancelledError:
                return Reply.failure(503, "the server is stopping; try again")

    def _run(self, job: QueryJob, queued: float, leaving: ExitStack) -> Reply:
        try:
            worker = self._running_worker()
            started = time.monotonic()
            if started - max(queued, worker.ready_at) > self._limits.seconds:
                return _BUSY
            output = worker.ask(pickle.dumps((job, self._limits)), leaving)
        except OSError as error:
            return _not_started(error)
        return self._reply(output, time.monotonic() - started)

    def _run_spawned(self, job: QueryJob, queued: float, leaving: ExitStack) -> Reply:
        if time.monotonic() - max(queued, self._first_ready_at) > self._limits.seconds:
            return _BUSY
        try:
            worker = self._idle_worker()
        except OSError as error:
            return _not_started(error)
        reply = worker.answer(job, self._limits, leaving)
        self._idle.append(worker)
        return reply

    def _idle_worker(self) -> "SpawnedWorker":
        from classmark.web.workers.spawned import SpawnedWorker  # only there is psutil installed

        with suppress(IndexError):
            while True:
                worker = self._idle.pop()
                if worker.is_alive():
                    return worker
        worker = SpawnedWorker(self._build)
        self._first_ready_at = self._first_ready_at or time.monotonic()
        return worker

    def _running_worker(self) -> "_Worker":
        with self._starting:
            if not self._worker or self._worker.process.poll() is not None:
                self._worker = _Worker(self._build)
            return self._worker

    def _reply(self, output: bytes, seconds: float) -> Reply:
        """Give what the process sent, or why it died first."""
        header = _HEADER.match(output)
        if header and len(output) == header.end() + int(header[3]):
            return Reply(int(header[1]), header[2].decode(), output[header.end() :])
        if b"memory allocation" in output[:200]:
            return past_limit("memory", f"{self._limits.memory_mb} MB")
        if seconds >= self._limits.seconds:
            return past_limit("time", f"{self._limits.seconds:g} s")
        return Reply.failure(422, DIED)


def _not_started(error: OSError) -> Reply:
    return Reply.failure(503, f"no process could be started for the query: {error}")


class _Worker:
    """The process of `worker.py`. It ends when its control socket closes, even by a crash."""

    def __init__(self, build: Build) -> None:
        self._control, theirs = socket.socketpair()
        with theirs:
            self.process = subprocess.Popen(
                [*_WORKER, str(theirs.fileno()), build.folder],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
            )
        weakref.finalize(self, _stop, self._control, self.process)
        assert self.process.stdin
        with self.process.stdin as pipe:
            for graph in graphs_to_send(build):
                pickle.dump(graph, pipe)
        if not self._control.recv(1):
            raise ChildProcessError("it ended while it loaded the data")
        self.ready_at = time.monotonic()

    def ask(self, request: bytes, leaving: ExitStack) -> bytes:
        """Read all that a query's process sends. `leaving` hangs up, to let a server stop."""
        ours, theirs = socket.socketpair()
        leaving.callback(_hang_up, ours)
        with ours, ours.makefile("rb") as stream:
            with theirs:
                socket.send_fds(self._control, [b"."], [theirs.fileno()])
            ours.sendall(request)
            return stream.read()


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):  # it is closed already
        connection.shutdown(socket.SHUT_RDWR)


def _stop(control: socket.socket, process: subprocess.Popen[bytes]) -> None:
    control.close()
    with suppress(subprocess.TimeoutExpired):
        process.wait(5)
