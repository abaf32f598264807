from pathlib import Path

import pytest

from classmark.rdf.nodes import Nodes
from classmark.rdf.parse import read_rdf
from classmark.rdf.reader import read_scheme

EXAMPLES = Path(__file__).resolve().parents[2] / "docs" / "examples"
MARC = (EXAMPLES / "orchards.xml", "--format", "marc")
SKOS = (EXAMPLES / "crafts.ttl", "--format", "skos")


def scheme_in(path):
    return read_scheme(Nodes(read_rdf(path)))


@pytest.mark.parametrize("suffix", [".ttl", ".nt", ".jsonld", ".RDF"])
def test_each_syntax(run, tmp_path, suffix):
    out = tmp_path / "new" / f"a{suffix}"
    result = run("convert", *MARC, "--scheme", "fruit", "--base", "https://e.org", "-o", out)
    assert (result.exit_code, result.output) == (0, f"{out}: 5 concepts of fruit\n")
    assert scheme_in(out).entries["634"].iri == "https://e.org/fruit/634"


@pytest.mark.parametrize("suffix", [".tsv", ".csv", ".xlsx"])
@pytest.mark.parametrize("source", [MARC, SKOS], ids=["marc", "skos"])
def test_a_spreadsheet_loses_nothing(run, tmp_path, source, suffix):
    direct, sheet, again = (tmp_path / name for name in ("a.nt", f"a{suffix}", "b.nt"))
    run("convert", *source, "-o", direct)
    run("convert", *source, "-o", sheet)
    assert run("convert", sheet, "--format", "table", "-o", again).exit_code == 0
    assert set(read_rdf(again)) == set(read_rdf(direct))


@pytest.mark.parametrize("source", [MARC, SKOS], ids=["marc", "skos"])
def test_the_output_conforms(run, tmp_path, source):
    run("convert", *source, "-o", tmp_path / "a.ttl")
    assert run("validate", tmp_path / "a.ttl").exit_code == 0


def test_options_reach_the_converter(run, tmp_path):
    run("convert", *MARC, "--option", "iris=dewey.info", "-o", tmp_path / "a.ttl")
    assert scheme_in(tmp_path / "a.ttl").entries["634"].iri == "http://dewey.info/class/634/e23/"
    run("convert", *MARC, "--system", "plain", "-o", tmp_path / "a.ttl")
    assert scheme_in(tmp_path / "a.ttl").info.system == "plain"


def test_under_a_bundled_id_a_file_keeps_its_own_title_and_rights(run, tmp_path):
    run("convert", *MARC, "--scheme", "ddc", "-o", tmp_path / "a.ttl")
    info = scheme_in(tmp_path / "a.ttl").info
    assert (info.title(), "OCLC" in info.rights) == ("Orchard library scheme", False)


@pytest.mark.parametrize(("name", "number"), [("ddc", "600"), ("gac", "a-iq")])
def test_a_sheet_named_like_a_bundled_scheme_is_not_described_as_it(run, tmp_path, name, number):
    (sheet := tmp_path / f"{name}.csv").write_text(f"code,label\n{number},Ours\n", "utf-8")
    run("convert", sheet, "--format", "table", "-o", tmp_path / "a.ttl")
    info = scheme_in(tmp_path / "a.ttl").info
    assert (info.title(), info.rights, info.rights_holders, info.is_open) == (name, "", [], False)


def test_remarks_go_to_standard_error(run, tmp_path):
    result = run("convert", *SKOS, "-o", tmp_path / "a.ttl")
    assert "crafts.ttl, line 12: a concept with no notation" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((*MARC, "--option", "iris"), "KEY=VALUE"),
        ((*MARC, "--option", "bad-records=maybe"), "stop or skip"),
        ((*MARC, "--scheme", "../x"), "may hold only"),
        ((*MARC, "--lang", "e n"), "not a language tag"),
        ((*MARC, "--base", "nowhere"), "not an IRI"),
        ((MARC[0], *SKOS[1:]), "a MARC file, not RDF"),
        ((SKOS[0], *MARC[1:]), "not ISO 2709, MARCXML"),
        (("absent.xml", *MARC[1:]), "absent.xml"),
    ],
)
def test_a_refusal_leaves_the_output_as_it_was(run, tmp_path, arguments, cause):
    (out := tmp_path / "a.ttl").write_bytes(b"before")
    result = run("convert", *arguments, "-o", out)
    assert (result.exit_code, cause in result.stderr) == (2, True), result.stderr
    assert (list(tmp_path.iterdir()), out.read_bytes()) == ([out], b"before")


def test_a_bad_output(run, tmp_path):
    assert "must end in" in run("convert", *MARC, "-o", tmp_path / "a.pdf").stderr
    (own := tmp_path / "a.ttl").write_bytes(SKOS[0].read_bytes())
    assert "overwrite the input" in run("convert", own, *SKOS[1:], "-o", own).stderr
