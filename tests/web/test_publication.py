import time
from concurrent.futures import Future, ThreadPoolExecutor

import httpx
import pytest
from fastapi.testclient import TestClient

import classmark
from classmark.store import dataset
from classmark.store.manifest import read_manifest
from classmark.web import publication
from classmark.web.app import create_app


@pytest.fixture(autouse=True)
def watchful(monkeypatch):
    monkeypatch.setattr(publication, "SECONDS_BETWEEN_CHECKS", 0.01)


def test_a_new_build_is_picked_up_with_no_failed_request(build_local, tmp_path, serving):
    deadline = time.monotonic() + 60

    def ask_until_new(url):
        statuses = set()
        with httpx.Client(trust_env=False, timeout=60) as client:
            while time.monotonic() < deadline:
                answer = client.get(url)
                statuses.add(answer.status_code)
                if "Renamed" in answer.text:
                    return statuses
                time.sleep(0.01)
        return None

    with serving(create_app(build_local(tmp_path))) as url, ThreadPoolExecutor() as pool:
        paths = ["/local/W", "/local/W.ttl", "/-/suggest?q=W", "/-/dumps/local.ttl"]
        asking = [pool.submit(ask_until_new, url + path) for path in paths]
        build_local(tmp_path, wide="Renamed")
        assert [each.result() for each in asking] == [{200}] * len(paths)


def test_a_damaged_build_leaves_the_last_one_served(build_local, tmp_path, caplog):
    folder = build_local(tmp_path)
    client = TestClient(create_app(folder))
    (folder / "local.ttl").write_text("not Turtle", encoding="utf-8")
    deadline = time.monotonic() + 60
    while "cannot be served" not in caplog.text:
        assert "Wide" in client.get("/local/W.ttl").text
        assert time.monotonic() < deadline
    assert "local.ttl: this file does not match" in caplog.text
    assert "Wide" in client.get("/local/W").text


def test_pages_and_search_answer_while_the_rdf_is_still_loading(tmp_path, monkeypatch):
    loading = Future()
    monkeypatch.setattr(dataset, "start_loading", lambda *_: loading)
    folder = classmark.make_build(tmp_path / "out", schemes=["gac"]).folder
    with TestClient(create_app(folder)) as client, ThreadPoolExecutor() as aside:
        try:
            turtle = aside.submit(client.get, "/gac/a-iq.ttl")
            for path in ("/gac/a-iq", "/-/search?q=Iraq"):
                page = aside.submit(client.get, path, headers={"Accept": "text/html"})
                assert "Iraq" in page.result(timeout=30).text
            assert not turtle.done()
        finally:
            loading.set_result(dataset.load_dataset(folder, read_manifest(folder)))
        assert '"Iraq"@en' in turtle.result().text
