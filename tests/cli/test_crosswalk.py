import json
import subprocess
import sys

import pytest


@pytest.fixture
def crosswalk(run, build_dir):
    return lambda *args, **more: run("crosswalk", *args, "--data", build_dir, **more)


def test_the_best_answer_comes_first_with_its_grounds(crosswalk):
    result = crosswalk("ddc-ar11", "gac", "T2--566")
    assert result.stdout.split()[:2] == ["a-su", "exactMatch"]
    assert "model-labelled" in result.stdout and "Through ddc T2--538" in result.stdout


def test_json_follows_the_contract(crosswalk):
    answer = json.loads(crosswalk("gac", "udc", "a-iq", "--json", "--lang", "pt").stdout)
    best = answer["matches"][0]
    assert answer["input"] == "a-iq"
    assert [best[key] for key in ("notation", "relation", "label", "via")] == [
        "(567)",
        "exactMatch",
        "Iraque",
        "direct",
    ]


def test_each_line_of_input_has_one_line_of_output(crosswalk):
    result = crosswalk("ddc", "gac", "-", stdin="T2--567\n\nnonsense\n616\n")
    answers = [json.loads(line) for line in result.stdout.splitlines()]
    assert ["error" in answer for answer in answers] == [False, True, True, True]


@pytest.mark.parametrize(
    ("args", "status"),
    [
        ("ddc gac 616", 1),
        ("ddc gac nonsense", 2),
        ("ddc lcc -", 2),
        ("ddc gac", 2),
        ("ddc gac 616 --column 2", 2),
        ("udc ddc -053.2", 0),
    ],
)
def test_exit_status(crosswalk, args, status):
    assert crosswalk(*args.split()).exit_code == status


def test_a_column_is_answered_and_counted(crosswalk, tmp_path):
    (source := tmp_path / "in.csv").write_text("Area\na-iq\nn-us-zz\n", encoding="utf-8")
    result = crosswalk("gac", "udc", "--file", source, "-o", tmp_path / "out.tsv")
    assert "1 exactMatch, 1 without a match" in result.stdout


def test_a_list_with_only_a_header_is_said_to_have_no_rows(crosswalk, tmp_path):
    (source := tmp_path / "in.csv").write_text("Title,Dewey\n", encoding="utf-8")
    result = crosswalk(
        "ddc", "udc", "--file", source, "--column", "Dewey", "-o", tmp_path / "o.tsv"
    )
    assert result.stdout.endswith("o.tsv: no rows below the header\n")


def test_an_answer_needs_no_heavy_library(build):
    code = (
        "import sys, classmark, classmark.cli.commands.crosswalk as c;"
        "classmark.open_build(sys.argv[1]).crosswalk('ddc-ar11', 'udc', '330.9566');"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code, build.folder], text=True).split()
    assert not {"babel", "openpyxl", "pyoxigraph", "rapidfuzz", "rdflib"}.intersection(loaded)


def test_match_writes_proposals_and_doubts(run, build_dir, tmp_path):
    out, review = tmp_path / "out.tsv", tmp_path / "review.tsv"
    args = ("match", "gac", "udc", "--only", "places", "--data", build_dir, "-o", out)
    assert run(*args, "--review", out).exit_code == 2
    assert "settled" in run(*args, "--review", review).stdout
    assert "gac:a-iq\tIraq\tskos:exactMatch\tudc:(567)" in out.read_text(encoding="utf-8")
    assert "the hierarchies disagree" in review.read_text(encoding="utf-8")
