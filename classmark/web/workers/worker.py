"""The process that holds a build's RDF, and forks a confined copy of itself for each query.

Oxigraph cannot be interrupted, so a query is stopped by ending its process. The copies share the
loaded store, so ending one costs nothing. The graphs come on standard input. The control
socket then brings one connection for each query, and its closing ends every process.
"""

import os
import pickle
import resource
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path

from pyoxigraph import Store

from classmark.store.reader import Build
from classmark.web.workers.engines import ready_build
from classmark.web.workers.evaluate import evaluate
from classmark.web.workers.handover import received_store
from classmark.web.workers.job import MEGABYTE, Limits

#: Queries give way to the server's pages.
_NICENESS = 5


def serve(control: socket.socket, folder: Path) -> None:
    with suppress(
        EOFError, pickle.UnpicklingError, ConnectionError
    ):  # the server has gone meanwhile
        # Not in this thread: loading seeds its RAND() and UUID(), and every copy would repeat them.
        with ThreadPoolExecutor(1) as aside:
            store = aside.submit(received_store, partial(pickle.load, sys.stdin.buffer)).result()
        build = ready_build(folder)
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # the system reaps the copies
        control.sendall(b".")
        while descriptors := socket.recv_fds(control, 1, 1)[1]:
            with socket.socket(fileno=descriptors[0]) as connection:
                if os.fork() == 0:
                    try:
                        control.close()
                        _answer(store, build, connection)
                    finally:
                        os._exit(0)
    os.killpg(os.getpid(), signal.SIGKILL)


def _answer(store: Store, build: Build | None, connection: socket.socket) -> None:
    """Send a line of status and media type, then the body; or die, leaving any last words."""
    with connection.makefile("rb") as stream:
        job, limits = pickle.load(stream)
    os.dup2(connection.fileno(), sys.stderr.fileno())
    confine(limits)
    reply = evaluate(store, build, job, limits)
    signal.setitimer(signal.ITIMER_REAL, 0)
    connection.sendall(f"{reply.status} {reply.media_type} {len(reply.body)}\n".encode())
    connection.sendall(reply.body)


def confine(limits: Limits) -> None:
    """Have the system end this process at a limit, and deny it any new file or socket."""
    os.nice(_NICENESS)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, limits.seconds)
    with suppress(OSError, ValueError):  # not Linux, or under a lower limit already
        pages = int(Path("/proc/self/statm").read_bytes().split()[0])
        size = pages * resource.getpagesize() + limits.memory_mb * MEGABYTE
        resource.setrlimit(resource.RLIMIT_AS, (size, size))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_NOFILE, (0, 0))


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])), Path(sys.argv[2]))
