"""Installed outside the checkout, from a wheel and from a git URL, Classmark is whole."""

import os
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
PACKAGED = ("classmark", "converters", "data", "ontology", "queries", "shapes")

#: Imports every module but the one for Windows, whose library is installed only there.
IMPORT_ALL = """
import classmark, importlib, pkgutil
for module in pkgutil.walk_packages(classmark.__path__, "classmark."):
    if not module.name.endswith((".__main__", ".spawned")):
        importlib.import_module(module.name)
"""


def call(*words, **options):
    done = subprocess.run(words, capture_output=True, check=False, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory, program):
    """The working tree's packaged files, committed to a repository of their own."""
    git, copy = program("git"), tmp_path_factory.mktemp("repository")
    for name in PACKAGED:
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    call(git, "init", cwd=copy)
    call(git, "add", ".", cwd=copy)
    author = ("-c", "user.name=test", "-c", "user.email=test@example.org")
    call(git, *author, "-c", "commit.gpgsign=false", "commit", "-m", "copy", cwd=copy)
    return copy


def required_by(distribution, extras=("",)):
    """The libraries that pip would install with a distribution, as they are installed here."""
    for requirement in map(Requirement, distribution.requires or ()):
        marker = requirement.marker
        if not marker or any(marker.evaluate({"extra": extra}) for extra in extras):
            library = metadata.distribution(requirement.name)
            assert requirement.specifier.contains(library.version, prereleases=True), requirement
            yield library
            yield from required_by(library, ("", *requirement.extras))


def install(source, folder):
    """A new environment with Classmark, the libraries that it asks for, and nothing else.

    Those are linked from this environment, so that the test needs no network.
    """
    call(sys.executable, "-m", "venv", "--without-pip", folder)
    site = next(folder.glob("lib/*/site-packages"))
    (tools := site / "tools.pth").write_text(sysconfig.get_path("purelib"), encoding="utf-8")
    offline = ("--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed")
    call(folder / "bin" / "python", "-m", "pip", "install", *offline, source)
    tools.unlink()
    (installed,) = metadata.distributions(path=[str(site)])
    for library in {each.name: each for each in required_by(installed)}.values():
        for name in {file.parts[0] for file in library.files} - {"..", "__pycache__"}:
            if not (site / name).exists():
                (site / name).symlink_to(library.locate_file(name))
    return site


def listing(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("way", "schemes", "number", "heading"),
    [("wheel", ["ddc-ar21", "gac"], "T2--٥٣١", "السعودية"), ("git", ["gac"], "a-iq", "Iraq")],
    ids=["wheel", "git"],
)
def test_an_install_builds_and_answers(way, schemes, number, heading, repository, tmp_path):
    """The install is read-only, the locale is not UTF-8, and the path has spaces and Arabic."""
    source = f"git+{repository.as_uri()}"
    if way == "wheel":
        call(sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, repository)
        (source,) = tmp_path.glob("*.whl")
    site = install(source, tmp_path / "env")
    for name in PACKAGED:
        folder = site / "classmark" / ("" if name == "classmark" else name)
        files = (path for path in (repository / name).rglob("*") if path.is_file())
        assert [f for f in files if not (folder / f.relative_to(repository / name)).exists()] == []

    work = tmp_path / "مكتبة عامة"
    work.mkdir()
    plain = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    options = {"cwd": work, "env": os.environ | plain | {"XDG_CACHE_HOME": str(work / "cache")}}
    program, before = tmp_path / "env" / "bin" / "classmark", listing(site / "classmark")
    call("chmod", "-R", "a-w", site)
    try:
        call(program.with_name("python"), "-c", IMPORT_ALL, **options)
        built = call(program, "build", *(f"--scheme={id}" for id in schemes), **options)
        assert "conform to the shapes" in built
        asked = ("--param", f"scheme={schemes[0]}", "--param", f"notation={number}")
        assert heading in call(program, "query", "by-notation", *asked, **options)
        assert listing(site / "classmark") == before
    finally:
        call("chmod", "-R", "u+w", site)
