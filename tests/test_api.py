"""The Python API, used through `import classmark` alone."""

import ast
import inspect
import re
import shutil
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

import classmark

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "docs" / "examples"
BOOKS = str(EXAMPLES / "dewey-books.xml")


class Place:
    """A path that is neither a `str` nor a `Path`."""

    def __init__(self, path):
        self.path = path

    def __fspath__(self):
        return str(self.path)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copy(EXAMPLES / "harbour.csv", tmp_path)
    project = 'version = 1\nbundled = []\n[schemes.harbour]\nsources = "harbour.csv"\n'
    (tmp_path / "classmark.toml").write_text(project, encoding="utf-8")
    monkeypatch.chdir(tmp_path)


def test_the_version_is_the_installed_one():
    assert classmark.__version__ == version("classmark")


def test_each_public_name_is_documented_and_is_what_a_type_checker_sees():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in classmark.__all__ if not re.search(rf"[`.]{name}\b", manual)] == []
    tree = ast.parse(inspect.getsource(classmark))
    typed = {}
    exec(ast.unparse(next(node for node in tree.body if isinstance(node, ast.If)).body), typed)
    del typed["__builtins__"]
    assert typed == {name: getattr(classmark, name) for name in classmark.__all__}
    assert not hasattr(classmark, "compose")


def test_a_look_up_imports_no_heavy_library(build):
    code = (
        "import sys; from classmark.cli.main import cli;"
        "cli(['show', 'gac', 'a-iq', '--data', sys.argv[1]], standalone_mode=False);"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code, build.folder], text=True).split()
    assert not {"babel", "jinja2", "openpyxl", "pymarc", "pyoxigraph", "rdflib"} & set(loaded)


@pytest.mark.parametrize("path", [str, Path, Place])
def test_any_kind_of_path_will_do(path):
    scheme, _ = classmark.convert(path("harbour.csv"), path("harbour.ttl"))
    assert classmark.validate(path("harbour.ttl"), report=path("report.ttl")).conforms
    assert "conforms" in Path("report.ttl").read_text(encoding="utf-8")
    report = classmark.make_build(path("out"), path("classmark.toml"), base="https://example.org/")
    build = classmark.open_build(path("out"))
    assert build.base == report.open().base == "https://example.org/"
    assert set(build.scheme("harbour").entries) == set(scheme.entries)
    assert classmark.validate(path("out")).triples == classmark.validate(build).triples > 0
    Path("all.rq").write_text("ASK { ?s ?p ?o }", encoding="utf-8")
    assert list(build.query(path("all.rq"))) == [{"answer": "true"}]


def test_convert_without_an_output_writes_nothing():
    before = set(Path().iterdir())
    assert classmark.convert("harbour.csv").scheme.entries["B1"].broader == ["B"]
    assert set(Path().iterdir()) == before


def test_one_string_is_one_item(build):
    assert build.compose("ddc", "330.9", "T2--44").notation == "330.944"
    assert build.compose("udc", "94", "(44)").notation == "94(44)"
    assert list(classmark.make_build("out", ".", schemes="harbour").schemes) == ["harbour"]
    added = classmark.enrich(BOOKS, "out.xml", build=build, add="gac").added
    assert "043" in added and "080" not in added


def test_an_audit_counts_what_it_reports(build):
    report = classmark.audit(Place(BOOKS), "report", build=str(build.folder))
    rows = Path("report/findings.csv").read_text(encoding="utf-8").splitlines()
    assert report.records == 9
    assert sum(report.faults.values()) == len(rows) - 1 > 0


def test_an_edited_build_is_warned_of_until_it_is_accepted():
    classmark.make_build("out", ".")
    with Path("out/harbour.ttl").open("a", encoding="utf-8") as file:
        file.write("# edited\n")
    with pytest.warns(UserWarning, match="checksum"):
        classmark.validate("out")
    classmark.validate("out", accept=True)
    classmark.validate("out", warn=pytest.fail)


@pytest.mark.parametrize(
    ("call", "said"),
    [
        ("build.explain('ddc', 330.9)", "330.9 must be given as a string"),
        ("build.concept('ddc', 20)", "20 must be given as a string"),
        ("build.matches('ddc', 0)", "0 must be given as a string"),
        ("build.crosswalk('ddc', 'udc', None)", "None must be given as a string"),
        ("build.compose('ddc', '91', 'T2--62 add--04')", "T2--62"),
        ("build.compose('ddc', '330.9', [44])", "44 must be given as a string"),
        ("build.query('gac-to-udc', notation=1)", "1 must be given as a string"),
        ("build.explain('ddc', '330.9', lang=['ar'])", "must be given as a string"),
        ("build.locate(['x'])", "must be given as a string"),
        ("build.children('ddc', '600', limit=None)", "None must be given as a whole number"),
        ("build.search('Iraq', limit='5')", "'5' must be given as a whole number"),
        ("classmark.convert('harbour.csv', format=1)", "1 must be given as a string"),
        ("classmark.convert('harbour.csv', encoding='\\0')", "there is no text encoding"),
        ("classmark.convert('\\ud800.csv')", "is not the path"),
        ("build.load('none.ttl')", "none.ttl"),
        ("classmark.open_build('none')", "there is no build here"),
        ("classmark.convert(None)", "None is not the path"),
        ("classmark.convert('a\\0.csv')", "is not the path"),
        ("classmark.convert('book.txt')", "name its format"),
        ("classmark.convert('harbour.csv', 'harbour.csv')", "would overwrite the input"),
        ("classmark.convert('harbour.csv', system='lcc')", "there is no system 'lcc'"),
        ("classmark.convert('harbour.csv', options='sheet=1')", "as a dictionary"),
        ("classmark.convert('harbour.csv', errata='none.tsv')", "none.tsv"),
        ("classmark.validate([])", "is empty"),
        ("classmark.validate('x' * 300)", "too long"),
        ("classmark.validate(build, report=build.folder / 'gac.ttl')", "would overwrite"),
        ("classmark.make_build('')", "is not the path"),
        ("classmark.make_build('out', 'none.toml')", "none.toml"),
        ("classmark.make_build('out', sources='none')", "no such folder"),
        ("classmark.make_build('out', schemes='lcc')", "there is no scheme 'lcc'"),
        ("classmark.enrich(BOOKS, build=build)", "name a file"),
        ("classmark.enrich(BOOKS, 'out.xml', build=build, jobs=-1)", "not -1"),
        ("classmark.enrich(BOOKS, rdf=build.folder / 'gac.ttl', build=build)", "would overwrite"),
        ("classmark.audit('none.mrc', build=build)", "none.mrc"),
    ],
)
def test_a_wrong_call_raises_a_classmark_error(call, said, build):
    with pytest.raises(classmark.ClassmarkError, match=re.escape(said)):
        eval(call)
