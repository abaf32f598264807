import gc
import os
import signal
import subprocess
import sys
import time
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from classmark.build.pipeline import make_build
from classmark.project.bundled import bundled_project
from classmark.project.spec import Project
from classmark.web.app import create_app
from classmark.web.sparql import Limits

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

PRODUCT = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
ENDLESS = f"SELECT (COUNT(*) AS ?n) {PRODUCT}"


def build_areas(folder, base="http://localhost:8000/"):
    make_build(folder, Project({"gac": bundled_project().schemes["gac"]}, base))
    return folder


@pytest.fixture(scope="module")
def areas(tmp_path_factory):
    return build_areas(tmp_path_factory.mktemp("areas") / "rdf_out")


def ask(client, query):
    return client.post("/sparql", data={"query": query})


def living():
    """The parent of each process that has not ended."""
    parents = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, parent = path.read_bytes().rpartition(b")")[2].split()[:2]
        except (OSError, ValueError):
            continue
        if state != b"Z":
            parents[int(path.parent.name)] = int(parent)
    return parents


def children(pid):
    return {child for child, parent in living().items() if parent == pid}


def wait_for(condition):
    deadline = time.monotonic() + 30
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def start(folder, **limits):
    """A client, and the id of the process that its first query has started."""
    before, client = children(os.getpid()), TestClient(create_app(folder, Limits(**limits)))
    wait_for(lambda: ask(client, "ASK {}").is_success)  # a busy machine may miss a short limit
    (worker,) = children(os.getpid()) - before
    return client, worker


def test_each_limit_stops_a_query_and_the_next_is_answered(areas):
    client, worker = start(areas, memory_mb=32, result_mb=1)
    for query, cause in [
        (f"SELECT * {PRODUCT}", "result limit of 1 MB"),
        (f"CONSTRUCT {{ ?a ?e ?i }} {PRODUCT}", "result limit of 1 MB"),
        (f"SELECT * {PRODUCT} ORDER BY ?i", "memory limit of 32 MB"),
        (f"ASK {{ FILTER {'(' * 100_000}1{')' * 100_000} }}", "nested too deeply"),
    ]:
        response = ask(client, query)
        assert response.status_code == 422
        assert cause in response.json()["error"]
        assert ask(client, "ASK { ?s ?p ?o }").json()["boolean"]
    wait_for(lambda: not children(worker))


def test_others_are_answered_while_a_slow_query_runs(areas):
    client, worker = start(areas, seconds=120)
    wait_for(lambda: not children(worker))
    with ThreadPoolExecutor() as threads:
        slow = threads.submit(ask, client, ENDLESS)
        (query,) = wait_for(lambda: children(worker))
        try:
            assert ask(client, "ASK {}").status_code == 200
            assert client.get("/rest/v1/vocabularies").status_code == 200
            assert not slow.done()
        finally:
            os.kill(query, signal.SIGKILL)


def test_a_slow_query_is_really_stopped(areas):
    client, worker = start(areas, seconds=1)
    response = ask(client, ENDLESS)
    assert response.status_code == 422
    assert "time limit of 1 s" in response.json()["error"]
    wait_for(lambda: not children(worker))


def test_a_query_that_waits_too_long_is_told_to_come_back(areas):
    client, _ = start(areas, seconds=0.4, workers=1)
    with ThreadPoolExecutor(5) as threads:
        responses = list(threads.map(ask, [client] * 5, [ENDLESS] * 5))
    assert {response.status_code for response in responses} == {422, 503}
    assert all("retry-after" in r.headers for r in responses if r.status_code == 503)


def test_a_worker_that_was_killed_is_replaced(areas):
    client, worker = start(areas)
    os.kill(worker, signal.SIGKILL)
    wait_for(lambda: worker not in living())
    assert ask(client, "ASK { ?s ?p ?o }").json()["boolean"]


def test_queries_follow_a_new_build_and_none_fails(tmp_path):
    client, old_worker = start(build_areas(tmp_path / "rdf_out"))

    def is_new():
        response = ask(client, "ASK { <https://example.org/gac/f-ua> ?p ?o }")
        assert response.status_code == 200
        return response.json()["boolean"]

    assert not is_new()
    with ThreadPoolExecutor() as threads:
        askers = [threads.submit(wait_for, is_new) for _ in range(3)]
        build_areas(tmp_path / "rdf_out", "https://example.org/")
    assert all(asker.result() for asker in askers)
    wait_for(lambda: old_worker not in living())


def test_a_worker_has_the_served_build_though_its_files_have_changed(tmp_path):
    folder = build_areas(tmp_path / "rdf_out")
    client = TestClient(create_app(folder))
    path = folder / "gac.ttl"
    path.write_bytes(path.read_bytes().replace(b'"Iraq"@en', b'"Edited"@en'))
    question = 'ASK { GRAPH <http://localhost:8000/gac/> { ?area ?label "Iraq"@en } }'
    assert ask(client, question).json()["boolean"]


def test_a_server_that_has_shown_pages_keeps_one_build_and_one_worker(tmp_path, request):
    request.addfinalizer(gc.enable)
    gc.disable()  # as good as so in a server, which makes few objects
    client, worker = start(build_areas(tmp_path / "rdf_out"))
    others = children(os.getpid()) - {worker}
    for base in ("https://one.example/", "https://two.example/"):
        assert [client.get(page).status_code for page in ("/", "/gac/f-ua")] == [200, 200]
        old = weakref.ref(client.app.state.publisher.current().build)
        build_areas(tmp_path / "rdf_out", base)
        question = f"ASK {{ <{base}gac/f-ua> ?p ?o }}"
        wait_for(lambda question=question: ask(client, question).json()["boolean"])
        wait_for(lambda: len(children(os.getpid()) - others) == 1)
        wait_for(lambda old=old: old() is None)


def test_no_process_outlives_a_server_that_is_killed(areas):
    script = f"""
import pathlib, sys
from fastapi.testclient import TestClient
from classmark.web.app import create_app
TestClient(create_app(pathlib.Path(sys.argv[1]))).post("/sparql", data={{"query": {ENDLESS!r}}})
"""
    with subprocess.Popen([sys.executable, "-c", script, areas]) as server:
        try:
            (worker,) = wait_for(lambda: children(server.pid))
            (query,) = wait_for(lambda: children(worker))
        finally:
            server.kill()
    started = time.monotonic()
    wait_for(lambda: not {worker, query} & living().keys())
    assert time.monotonic() - started < Limits().seconds / 2  # so it was not the time limit


def spawned(pid):
    """The workers among a process's children, of which another tracks their resources."""
    found = set()
    for child in children(pid):
        with suppress(OSError):
            if b"spawn_main" in Path(f"/proc/{child}/cmdline").read_bytes():
                found.add(child)
    return found


def test_without_fork_a_process_is_kept_until_a_limit_ends_it(areas, monkeypatch):
    monkeypatch.delattr(os, "fork")
    client = TestClient(create_app(areas, Limits(memory_mb=32, result_mb=1)))
    for query, cause in [
        (f"SELECT * {PRODUCT} ORDER BY ?i", "memory limit of 32 MB"),
        (f"ASK {{ FILTER {'(' * 100_000}1{')' * 100_000} }}", "nested too deeply"),
    ]:
        assert cause in ask(client, query).json()["error"]
        assert not spawned(os.getpid())
    assert "result limit of 1 MB" in ask(client, f"SELECT * {PRODUCT}").json()["error"]
    (worker,) = spawned(os.getpid())
    assert ask(client, "ASK { ?s ?p ?o }").json()["boolean"]
    assert spawned(os.getpid()) == {worker}
    del client
    gc.collect()
    wait_for(lambda: worker not in living())


def test_without_fork_slow_queries_are_stopped_or_told_to_come_back(areas, monkeypatch):
    monkeypatch.delattr(os, "fork")
    client = TestClient(create_app(areas, Limits(seconds=0.4, workers=1)))
    with ThreadPoolExecutor(4) as threads:
        responses = list(threads.map(ask, [client] * 4, [ENDLESS] * 4))
    assert {response.status_code for response in responses} == {422, 503}
    assert any("time limit of 0.4 s" in response.text for response in responses)
    assert not spawned(os.getpid())


def test_without_fork_no_process_outlives_a_server_that_is_killed(areas):
    script = f"""
import os, pathlib, sys
from fastapi.testclient import TestClient
from classmark.web.app import create_app
del os.fork
client = TestClient(create_app(pathlib.Path(sys.argv[1])))
print(client.post("/sparql", data={{"query": "ASK {{}}"}}).status_code, flush=True)
client.post("/sparql", data={{"query": {ENDLESS!r}}})
"""
    with subprocess.Popen([sys.executable, "-c", script, areas], stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout.readline() == b"200\n"
            (worker,) = spawned(server.pid)
            wait_for(lambda: b"(running)" in Path(f"/proc/{worker}/status").read_bytes())
        finally:
            server.kill()
    wait_for(lambda: worker not in living())
