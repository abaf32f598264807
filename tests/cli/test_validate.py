import json

import pytest
from rdflib import SH, Graph

SKOS = "@prefix : <https://example.org/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "own.ttl").write_text(text, encoding="utf-8")
        return tmp_path / "own.ttl"

    return write


@pytest.fixture
def faulty(file):
    ring = (f':c{n} skos:prefLabel "a{n}"@en ; skos:broader :c{(n + 1) % 12} .' for n in range(12))
    return file(SKOS + "\n".join(ring))


@pytest.fixture(scope="module")
def small(run, tmp_path_factory):
    """A build of a Dewey scheme with one rule. The manual's examples validate the bundled one."""
    folder = tmp_path_factory.mktemp("small")
    rows = "notation,label,add\n373,Secondary schools,T2--3-9\nT2--44,France,\n"
    (folder / "schools.csv").write_text(rows, encoding="utf-8")
    project = 'version = 1\nbundled = []\n[schemes.schools]\nsources = ["schools.csv"]'
    (folder / "classmark.toml").write_text(project, encoding="utf-8")
    assert run("build", "--project", folder, "--out", folder / "out").exit_code == 0
    return folder / "out"


def test_a_build_conforms(run, small):
    result = run("validate", "--data", small)
    assert result.exit_code == 0
    assert result.stdout.startswith("Conforms:")


def test_findings_are_grouped_by_rule_with_their_lines(run, faulty):
    result = run("validate", faulty, "--no-quality")
    lines = result.stdout.splitlines()
    assert result.exit_code == 1
    assert lines[0] == "error: The hierarchy has no cycle (12)"
    assert lines[1].startswith(f"  a0 ({faulty}, line 2): The hierarchy runs")
    assert lines[-2:] == ["  and 2 more", "Does not conform: 24 triples, 12 errors, 0 warnings."]
    assert "a11 (" in run("validate", faulty, "--all").stdout


def test_json_has_one_finding_a_line(run, faulty):
    found = list(
        map(json.loads, run("validate", faulty, "--json", "--no-quality").stdout.splitlines())
    )
    assert len(found) == 12
    expected = {"severity": "error", "iri": "https://example.org/c0", "line": 2}
    assert expected.items() <= found[0].items()


@pytest.mark.parametrize("suffix", [".ttl", ".nt", ".jsonld", ".rdf"])
def test_the_report_is_standard_shacl_and_the_same_each_time(run, faulty, tmp_path, suffix):
    reports = [tmp_path / f"{name}{suffix}" for name in ("first", "second")]
    for report in reports:
        run("validate", faulty, "--report", report)
    graph = Graph().parse(reports[0])
    assert [flag.value for flag in graph.objects(None, SH.conforms)] == [False]
    assert len(set(graph.objects(None, SH.result / SH.focusNode))) == 12
    assert reports[0].read_bytes() == reports[1].read_bytes()


def test_an_error_that_a_build_repairs_says_so(run, file, faulty):
    assert "A build repairs" not in run("validate", faulty).stdout
    flawed = SKOS + ':a skos:prefLabel "A"@en, "B"@en .'
    result = run("validate", file(flawed), "--no-quality")
    assert result.exit_code == 1
    assert "error: One heading in each language (SKOS S14) (1)" in result.stdout
    assert result.stdout.endswith("A build repairs every error.\n")
    assert "line 2: a second heading in one language becomes an alternative" in result.stderr


def test_warnings_fail_only_when_strict(run, file):
    path = file(SKOS + ":a a skos:Concept .")
    assert run("validate", path).exit_code == 0
    assert run("validate", path, "--strict").exit_code == 1


def test_bad_usage_and_unreadable_input_exit_2(run, faulty, tmp_path):
    assert run("validate", tmp_path / "gone.ttl").exit_code == 2
    assert run("validate", tmp_path).exit_code == 2
    assert run("validate", faulty, "--report", tmp_path / "report.txt").exit_code == 2
    assert "overwrite" in run("validate", faulty, "--report", faulty).stderr


@pytest.fixture
def composed(run, small):
    return run("compose", "schools", "373", "T2--44", "--format", "turtle", "--data", small).stdout


def test_a_built_number_is_checked_against_its_scheme(run, file, composed, small):
    assert run("validate", file(composed), "--strict", "--data", small).exit_code == 0
    invented = composed.replace('sourceSpan "T2--', 'sourceSpan "T2--1-9" ; cm:x "')
    result = run("validate", file(invented), "--data", small)
    assert result.exit_code == 1
    assert "The scheme has no rule that adds T2--1-9" in result.stdout


def test_a_number_of_an_unknown_scheme_is_said_to_be_half_checked(run, file, composed, small):
    result = run("validate", file(composed.replace("/schools/", "/own/")), "--data", small)
    assert result.exit_code == 0
    assert "only its sum was checked" in result.stdout


def test_a_mapping_is_checked_against_the_schemes(run, file, build):
    mapping = f"{SKOS}:a skos:closeMatch <{build.base}gac/a-zz> ."
    result = run("validate", file(mapping), "--data", build.folder)
    assert result.exit_code == 1
    assert "which the scheme does not have" in result.stdout
