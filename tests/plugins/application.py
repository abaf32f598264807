"""The bundled build's application, of which each process has one.

The web framework is imported only when a test needs it, since that takes a second.
"""

import socket
import threading
import time
from contextlib import contextmanager

import pytest


@contextmanager
def _serving(app):
    import uvicorn

    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = uvicorn.Server(uvicorn.Config(app, log_config=None, access_log=False))
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        while not server.started:
            assert thread.is_alive(), "the server did not start"
            time.sleep(0.01)
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


@pytest.fixture(scope="session")
def serving():
    """`with serving(app) as url:` runs an application on a free loopback port."""
    return _serving


@pytest.fixture(scope="session")
def app(build_dir):
    from classmark.web.app import create_app

    return create_app(build_dir)


@pytest.fixture(scope="session")
def client(app):
    """Asks the bundled build's application, with no socket."""
    from fastapi.testclient import TestClient

    with TestClient(app, base_url="http://localhost:8000") as client:
        yield client


@pytest.fixture(scope="session")
def server(app):
    """The address, with no final slash, of the same application on a loopback port."""
    with _serving(app) as url:
        yield url
