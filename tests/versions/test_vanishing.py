import pytest

import classmark
from classmark.model import Status

pytestmark = pytest.mark.usefixtures("tables_read_once")

BASE = "http://localhost:8000/"
ALL, FEWER = "A,Art\nA1,Drawing\nA11,Chalk\n", "A,Art\n"


@pytest.fixture
def build(tmp_path, run):
    """Builds a scheme with these rows, and gives what the command printed."""

    def built(rows, *options, settings="", id="ours"):
        (tmp_path / "ours.csv").write_text(f"notation,label\n{rows}", encoding="utf-8")
        project = tmp_path / "classmark.toml"
        text = f'version = 1\nbundled = []\n{settings}\n[schemes.{id}]\nsources = ["ours.csv"]'
        project.write_text(text, encoding="utf-8")
        result = run("build", "--project", project, "--out", tmp_path / "out", *options)
        assert result.exit_code == 0, result.output
        return result.output

    return built


@pytest.fixture
def entries(tmp_path):
    return lambda: dict(classmark.open_build(tmp_path / "out").scheme("ours").entries)


def test_a_build_warns_once_and_the_next_can_still_keep(build, entries):
    assert "Warning" not in build(ALL)
    assert f"vanished from this one: {BASE}ours/A1, {BASE}ours/A11" in build(FEWER)
    assert "Warning" not in build(FEWER)
    assert list(entries()) == ["A"]
    build(FEWER, "--keep-vanished")
    kept = entries()["A11"]
    assert (kept.status, kept.headings, kept.broader) == (Status.UNUSED, {"en": "Chalk"}, ["A1"])


def test_what_is_kept_stays_in_later_builds_until_it_is_dropped(build, entries, tmp_path):
    build(ALL)
    build(FEWER, settings="keep_vanished = true")
    first = (tmp_path / "out" / "ours.ttl").read_bytes()
    assert "kept as deprecated" in build(FEWER)
    assert (tmp_path / "out" / "ours.ttl").read_bytes() == first
    assert "Warning" in build(FEWER, "--drop-vanished")
    assert list(entries()) == ["A"]
    assert not (tmp_path / "out" / "withdrawn.tsv").exists()


def test_a_class_that_returns_is_current_again(build, entries, tmp_path):
    build(ALL)
    build(FEWER, "--keep-vanished")
    build(ALL)
    assert entries()["A1"].status is Status.CURRENT
    assert not (tmp_path / "out" / "withdrawn.tsv").exists()


def test_an_iri_that_has_changed_is_kept_and_points_to_the_new(build, tmp_path):
    build(FEWER)
    for options in (["--keep-vanished"], []):
        build(FEWER, "--base", "https://example.org/", *options)
        query = f"SELECT ?new {{ <{BASE}ours/A> <http://purl.org/dc/terms/isReplacedBy> ?new }}"
        [row] = classmark.open_build(tmp_path / "out").query(query)
        assert row["new"] == "https://example.org/ours/A"


def test_a_scheme_that_is_gone_is_warned_of(build):
    build(FEWER)
    assert f"vanished from this one: {BASE}ours/A" in build(FEWER, id="renamed")


def test_the_previous_build_may_be_elsewhere(build, entries, tmp_path):
    build(ALL)
    (tmp_path / "out").rename(tmp_path / "published")
    build(FEWER, "--keep-vanished", "--previous", tmp_path / "published")
    assert list(entries()) == ["A", "A1", "A11"]


@pytest.mark.parametrize("options", [[], ["--keep-vanished"]])
def test_open_only_gives_away_no_withdrawn_heading(build, tmp_path, options):
    build(ALL)
    build(FEWER, "--open-only", *options)
    files = [path for path in (tmp_path / "out").rglob("*") if path.is_file()]
    assert not [path for path in files if b"Chalk" in path.read_bytes()]


def test_a_damaged_previous_build_is_no_obstacle(build, tmp_path):
    build(ALL)
    (tmp_path / "out" / "ours.ttl").write_text("<cut", encoding="utf-8")
    assert "may have vanished unnoticed" in build(FEWER)


def test_no_bundled_mapping_leads_to_a_kept_number(build, tmp_path):
    areas = '[schemes.gac]\nsources = ["areas.csv"]'
    (tmp_path / "areas.csv").write_text("notation,label\na-iq,Iraq\na-su,Saudi Arabia\n")
    build("T2--567,Iraq\nT2--538,Saudi Arabia\n", settings=areas, id="ddc")
    build("T2--567,Iraq\n", "--keep-vanished", settings=areas, id="ddc")
    built = classmark.open_build(tmp_path / "out")
    assert "T2--567" in [match.object for match in built.matches("gac", "a-iq")]
    assert built.matches("ddc", "T2--538") == []
