"""What tests need from outside the checkout: the source texts, programs and servers."""

import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"

#: The row limit is the one that Virtuoso ships with.
VIRTUOSO_INI = """
[Database]
DatabaseFile = store.db
ErrorLogFile = store.log
TransactionFile = store.trx
xa_persistent_file = store.pxa
[Parameters]
ServerPort = 127.0.0.1:{}
DisableUnixSocket = 1
NumberOfBuffers = 20000
[HTTPServer]
ServerPort = 127.0.0.1:{}
ServerThreads = 4
[SPARQL]
ResultSetMaxRows = 10000
"""


def _missing(reason):
    """What a fresh machine may lack, CI must have."""
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


@pytest.fixture(scope="session")
def missing():
    """Call with a reason when something that a test needs is absent."""
    return _missing


@pytest.fixture(scope="session")
def shared():
    """The folder of source texts, reference answers and public records.

    It is not ours to publish, so even CI may be without it; but not with only a part of it.
    """
    if not SHARED.exists():
        pytest.skip("needs the source texts and test data in ../shared, which are not published")
    if not (SHARED / "sources").is_dir():
        _missing("needs the source texts in ../shared/sources")
    return SHARED


@pytest.fixture(scope="session")
def program():
    """Finds an outside program's path."""
    return lambda name: shutil.which(name) or _missing(f"needs {name} on the PATH")


@pytest.fixture(scope="session")
def free_port():
    """Finds a port of loopback on which nothing listens."""

    def find():
        with socket.create_server(("127.0.0.1", 0)) as probe:
            return probe.getsockname()[1]

    return find


@pytest.fixture(scope="session")
def listening():
    """`with listening(command, port):` runs a server, and waits until its port is open."""

    @contextmanager
    def start(command, port):
        with subprocess.Popen(command) as server:
            try:
                while True:
                    assert server.poll() is None, f"{command} ended"
                    with socket.socket() as probe:
                        if not probe.connect_ex(("127.0.0.1", port)):
                            break
                    time.sleep(0.05)
                yield
            finally:
                server.terminate()

    return start


@pytest.fixture(scope="module")
def virtuoso(program, tmp_path_factory):
    """The address of a new Virtuoso, with its default login in the environment."""
    folder, command = tmp_path_factory.mktemp("virtuoso"), [program("virtuoso-t"), "+foreground"]
    with (
        socket.create_server(("127.0.0.1", 0)) as sql,
        socket.create_server(("127.0.0.1", 0)) as web,
    ):
        ports = sql.getsockname()[1], web.getsockname()[1]
    (folder / "virtuoso.ini").write_text(VIRTUOSO_INI.format(*ports), encoding="ascii")
    log = folder / "output"
    with log.open("wb") as output, pytest.MonkeyPatch.context() as patch:
        patch.setenv("CLASSMARK_STORE_USER", "dba")
        patch.setenv("CLASSMARK_STORE_PASSWORD", "dba")
        server = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
        try:
            deadline = time.monotonic() + 180
            while b"Server online" not in log.read_bytes():
                assert server.poll() is None and time.monotonic() < deadline, log.read_bytes()
                time.sleep(0.1)
            yield f"http://127.0.0.1:{ports[1]}"
        finally:
            server.kill()
            server.wait()


def pytest_sessionfinish(session):
    """In CI with ../shared at hand, a test that skips for any reason fails the run."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    is_complete = os.environ.get("CI") == "true" and SHARED.exists()
    if is_complete and reporter and reporter.stats.get("skipped") and not session.exitstatus:
        reporter.write_line("\nTests were skipped, although ../shared is present.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
