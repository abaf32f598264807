import shutil
from contextlib import chdir
from pathlib import Path

import pytest

PROJECT = """
version = 1
bundled = []
mappings = ["own.sssom.tsv"]
[schemes.a]
sources = [{ file = "sheets/a.csv", errata = ["errata.tsv"] }]
[schemes.b]
sources = ["b.csv"]
"""
FILES = {
    "p.toml": PROJECT,
    "sheets/a.csv": "code,label@en,Shelf\nB,Boats,3rd floor\nS,Sae,\n",
    "b.csv": "code,label@en\nX,Boats\n",
    "errata.tsv": "# classmark-errata 1\nline\tprinted\tcorrected\treason\n3\tSae\tSea\ta slip\n",
    "own.sssom.tsv": "subject_id\tpredicate_id\tobject_id\na:B\tskos:exactMatch\tb:X\n",
}


@pytest.fixture(scope="module")
def built_project(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    for name, text in FILES.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(text.encode())
    with chdir(folder):
        assert run("build", "--project", "p.toml", "--out", "o").exit_code == 0
    return folder


@pytest.fixture
def project(built_project, tmp_path, monkeypatch):
    """The current folder, which holds a small project and its build in `o`."""
    shutil.copytree(built_project, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def snapshot():
    """Gives the mode of all that is in a folder, and the content of its files."""

    def take(folder):
        return {
            path: (path.lstat().st_mode, path.is_file() and path.read_bytes())
            for path in Path(folder).rglob("*")
        }

    return take
