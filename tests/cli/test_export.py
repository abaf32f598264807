import csv
from functools import cache

import pyoxigraph
import pytest


def triples(path):
    return set(pyoxigraph.parse(path=path))


@pytest.fixture(scope="module")
def export(run, build_dir, tmp_path_factory):
    @cache
    def sheet(scheme, suffix):
        path = tmp_path_factory.mktemp("export") / f"sheet{suffix}"
        assert run("export", scheme, "-o", path, "--data", build_dir).exit_code == 0
        return path

    return sheet


@pytest.mark.parametrize(
    ("scheme", "suffix"), [("ddc-ar11", ".tsv"), ("udc", ".csv"), ("gac", ".xlsx")]
)
def test_a_bundled_scheme_comes_back_the_same(run, build_dir, export, tmp_path, scheme, suffix):
    sheet, again = export(scheme, suffix), tmp_path / "again.ttl"
    result = run("convert", sheet, "--format", "table", "-o", again)
    assert result.stderr == ""
    differing = triples(again) ^ triples(build_dir / f"{scheme}.ttl")
    assert sorted(map(str, differing))[:10] == []


def test_no_cell_is_a_formula_and_no_zero_is_bare(export):
    with export("udc", ".csv").open(encoding="utf-8-sig", newline="") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert {"'=111", "'004", "'(469)"} <= cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


def test_convert_writes_the_same_kind_of_sheet(run, tmp_path):
    source, sheet = tmp_path / "ours.csv", tmp_path / "sheet.tsv"
    source.write_text("notation,label,notes,see\n4,Computing,Old,600\n600,=Technology,,\n")
    run("convert", source, "--format", "table", "-o", sheet)
    for path in (source, sheet):
        run("convert", path, "--format", "table", "-o", path.with_suffix(".ttl"))
    assert triples(source.with_suffix(".ttl")) == triples(sheet.with_suffix(".ttl"))
