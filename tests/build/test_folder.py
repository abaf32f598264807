"""A build replaces its folder whole or not at all."""

import errno
import itertools
import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from classmark.build import pipeline
from classmark.build.pipeline import make_build
from classmark.errors import InputError
from classmark.files import landing
from classmark.store.manifest import is_whole, read_manifest


def project_beside(out):
    (out.parent / "quay.csv").write_text("notation,label\nB,Boats\n", encoding="utf-8")
    project = 'version = 1\nbundled = []\n[schemes.quay]\nsources = ["quay.csv"]'
    (out.parent / "classmark.toml").write_text(project, encoding="utf-8")
    return out.parent


def build_quay(out, base="https://old.example/", **options):
    return make_build(out, project_beside(out), base=base, **options).folder


def interrupt(stage):
    if stage == "Validating":
        raise KeyboardInterrupt


def build_and_die(out, owner, name, calls):
    """Die with no clean-up at the nth call of a function."""
    real, count = getattr(owner, name), itertools.count(1)

    def dying(*args, **keywords):
        if next(count) == calls:
            os.kill(os.getpid(), 9)
        return real(*args, **keywords)

    setattr(owner, name, dying)
    if name == "rename":
        landing._exchange = lambda *folders: False
    build_quay(out, "https://new.example/")


def kill_build(out, *at):
    process = multiprocessing.get_context("fork").Process(target=build_and_die, args=(out, *at))
    process.start()
    process.join()
    assert process.exitcode == -9


@pytest.fixture
def out(tmp_path):
    return build_quay(tmp_path / "rdf_out")


@pytest.mark.parametrize(
    ("at", "survivor"),
    [
        ((pipeline, "assemble", 1), "old"),
        ((os, "fsync", 1), "old"),
        ((os, "fsync", 3), "old"),
        ((landing, "_swap", 1), "old"),
        ((landing, "clear", 1), "new"),
    ],
)
def test_a_killed_build_leaves_a_whole_one_and_the_next_clears_up(out, at, survivor):
    kill_build(out, *at)
    assert is_whole(out)
    assert read_manifest(out).base == f"https://{survivor}.example/"
    build_quay(out)
    assert [path.name for path in out.parent.iterdir() if path.is_dir()] == ["rdf_out"]


def test_without_an_atomic_swap_the_next_build_puts_the_old_one_back(out):
    kill_build(out, Path, "rename", 2)
    assert not out.exists()
    with pytest.raises(KeyboardInterrupt):
        build_quay(out, progress=interrupt)
    assert is_whole(out)


@pytest.mark.parametrize("moves", [1, 3])
def test_the_next_build_finishes_moving_a_killed_one_into_a_checkout(out, moves):
    (out / ".git").mkdir()
    kill_build(out, Path, "replace", moves)
    assert (out / ".git").is_dir()
    with pytest.raises(KeyboardInterrupt):
        build_quay(out, progress=interrupt)
    assert is_whole(out)
    assert read_manifest(out).base == "https://new.example/"


def test_a_full_disk_leaves_the_last_build(out, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        build_quay(out, "https://new.example/")
    assert is_whole(out)
    assert read_manifest(out).base == "https://old.example/"
    assert [path.name for path in out.parent.iterdir() if path.is_dir()] == ["rdf_out"]


def test_two_builds_at_once_do_not_mix(tmp_path):
    out = tmp_path / "rdf_out"
    program = [sys.executable, "-m", "classmark", "build", "--scheme", "gac", "--out", out]
    with ThreadPoolExecutor() as pool:
        runs = [[*program, "--base", f"https://{name}.example/"] for name in "ab"]
        assert [done.returncode for done in pool.map(subprocess.run, runs)] == [0, 0]
    assert is_whole(out)
    assert read_manifest(out).base.encode() in (out / "gac.ttl").read_bytes()
