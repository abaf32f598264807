"""Whatever happens to the cache, answers come from the build as it is now."""

import json
import shutil

import pytest

import classmark
from classmark.build.pipeline import make_build
from classmark.errors import InputError
from classmark.project.bundled import bundled_project


def build_areas(out, base="https://first.example/"):
    project = bundled_project()
    project.schemes, project.base = {"gac": project.schemes["gac"]}, base
    return make_build(out, project).folder


@pytest.fixture(scope="module")
def areas(tmp_path_factory):
    return build_areas(tmp_path_factory.mktemp("areas") / "out")


@pytest.fixture
def out(areas, tmp_path, monkeypatch):
    """A build that has no index yet."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return shutil.copytree(areas, tmp_path / "out")


def iraq(out):
    return classmark.open_build(out).concept("gac", "a-iq")


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: b"no database" * 1000,
        lambda content: content[: len(content) // 3],
        lambda content: content[:16384] + b"\xff" * (len(content) - 16384),
        lambda content: content.replace(b"classmark.model", b"classmark.mudel"),
    ],
    ids=["emptied", "overwritten", "cut short", "bad pages", "bad objects"],
)
def test_a_damaged_index_is_made_again(out, damage):
    expected = iraq(out)
    (index,) = (out.parent / "cache").rglob("*.sqlite")
    index.write_bytes(damage(index.read_bytes()))
    assert iraq(out) == expected


def test_a_new_build_is_noticed_and_an_open_one_stays_as_it_was(out):
    opened = classmark.open_build(out)
    assert not opened.is_outdated()
    build_areas(out, "https://second.example/")
    assert opened.is_outdated()
    assert iraq(out).iri == "https://second.example/gac/a-iq"
    assert opened.concept("gac", "a-iq").iri == "https://first.example/gac/a-iq"


def test_a_cache_that_cannot_be_made_is_no_obstacle(out, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(out / "gac.ttl"))
    assert iraq(out).heading() == "Iraq"


def test_a_damaged_build_is_named(out):
    (out / "gac.ttl").write_bytes((out / "gac.ttl").read_bytes()[:5000] + b"\n<<<")
    with pytest.raises(InputError, match=r"gac\.ttl: this file does not match"):
        iraq(out)
    (out / "gac.ttl").unlink()
    with pytest.raises(InputError, match="missing; build again"):
        iraq(out)


def test_a_build_of_a_later_format_is_refused(out):
    manifest = json.loads((out / "manifest.json").read_bytes()) | {"classmark_build": 99}
    (out / "manifest.json").write_text(json.dumps(manifest), encoding="utf-8")
    with pytest.raises(InputError, match="needs a newer Classmark"):
        iraq(out)


def test_the_first_command_after_a_build_finds_its_index_ready(out, monkeypatch):
    build_areas(out)
    monkeypatch.setattr("classmark.store.indexing.write_index", None)
    assert iraq(out).heading() == "Iraq"


def test_a_build_stands_even_if_its_index_cannot_be_written(out, monkeypatch):
    def fail(path, *_):
        raise InputError(path, "the disk is full")

    with monkeypatch.context() as patch:
        patch.setattr("classmark.store.indexing.write_index", fail)
        report = make_build(out, schemes=["gac"], base="https://second.example/")
    assert "not indexed yet" in report.remarks[-1]
    assert iraq(out).iri == "https://second.example/gac/a-iq"


def test_a_store_that_loads_in_the_background_is_of_the_build_that_was_opened(out):
    opened = classmark.open_build(out)
    opened.start_loading()
    build_areas(out, "https://second.example/")
    assert [graph.value for graph in opened.store.named_graphs()] == ["https://first.example/gac/"]


def test_an_iri_that_is_no_unicode_names_no_class(out):
    assert classmark.open_build(out).locate("https://first.example/gac/\ud800") is None
