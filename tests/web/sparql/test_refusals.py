"""Every address here is that of a listener which the test has opened on loopback."""

import socket
import subprocess
import sys

import pytest


@pytest.fixture
def client(local):
    """A small build's, since each query begins with a copy of the process that holds the build."""
    return local


@pytest.fixture
def elsewhere():
    """The address of a listener. The test fails if anything has connected to it."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/"
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
        "ASK { sErViCe SILENT <URL> { ?s ?p ?o } }",
        "SELECT * { VALUES ?e { <URL> } SERVICE ?e { ?s ?p ?o } }",
        "ASK { FILTER EXISTS { # a comment\nSERVICE<URL>{ ?s ?p ?o } } }",
    ],
)
def test_service_is_refused(client, elsewhere, query):
    response = client.post("sparql", data={"query": query.replace("URL", elsewhere)})
    assert response.status_code == 400
    assert "SERVICE is refused" in response.json()["error"]


@pytest.mark.parametrize(
    "query",
    [
        "PREFIX : <URL> ASK { SERVICE:x { ?s ?p ?o } }",
        "ASK { ?s ?p 1SERVICE <URL> { ?a ?b ?c } }",
        "ASK { SERVICESILENT<URL> { ?s ?p ?o } }",
        "PREFIX : <URL> ASK { FILTER(1<2)SERVICE:x#>\n{ ?s ?p ?o } }",
        "ASK { \\u0053ERVICE <URL> { ?s ?p ?o } }",
    ],
)
def test_service_is_refused_however_it_is_spaced(client, elsewhere, query):
    response = client.post("sparql", data={"query": query.replace("URL", elsewhere)})
    assert response.status_code == 400
    assert "cannot be run" not in response.json()["error"]


def test_the_word_service_is_allowed_wherever_it_is_no_keyword(client):
    query = """PREFIX service: <urn:service:>  # SERVICE
        SELECT ?service ?Service
        { BIND("Civil SERVICE" AS ?service) BIND(service:a AS ?Service) }"""
    response = client.post("sparql", data={"query": query, "format": "csv"})
    assert response.text.splitlines() == ["service,Service", "Civil SERVICE,urn:service:a"]


def test_a_graph_that_is_not_here_is_empty_and_never_fetched(client, elsewhere):
    for sent in (
        {"query": f"ASK FROM <{elsewhere}> {{ ?s ?p ?o }}"},
        {"query": "ASK { ?s ?p ?o }", "default-graph-uri": elsewhere},
    ):
        assert client.post("sparql", data=sent).json()["boolean"] is False


@pytest.mark.parametrize(
    "update", ["LOAD <URL>", "PREFIX a: <URL> INSERT DATA { a:s a:p a:o }", "# tidy\ndrop all"]
)
def test_updates_are_refused(client, elsewhere, update):
    update = update.replace("URL", elsewhere)
    for response in (
        client.post("sparql", data={"update": update}),
        client.post("sparql", data={"query": update}),
        client.get("sparql", params={"update": update}),
        client.post(
            "sparql", content=update, headers={"Content-Type": "application/sparql-update"}
        ),
    ):
        assert response.status_code == 403
        assert "read-only" in response.json()["error"]


def test_a_confined_process_cannot_connect_even_if_service_is_run(elsewhere):
    script = f"""
import pyoxigraph
from classmark.web.workers.worker import Limits, confine
store = pyoxigraph.Store()
confine(Limits(seconds=10))
try:
    store.query("ASK {{ SERVICE <{elsewhere}> {{ ?s ?p ?o }} }}")
except (OSError, RuntimeError) as error:
    print(error)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert b"Too many open files" in done.stdout
