"""The bundled schemes: built and indexed once in a run, and loaded once in each process."""

import os
import pickle
import subprocess
import sys
from functools import cached_property
from pathlib import Path

import pytest
from filelock import FileLock

import classmark
from classmark.build import assemble
from classmark.resources import DATA
from classmark.store.reader import Build

#: Once it is loaded, the build's store with the names of the graphs that it had then.
_loaded = []
_pickled_tables = {}


def _scratch(tmp_path_factory):
    """The folder in which the workers of one run share a build and its index."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def cache_home(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        if "CLASSMARK_TEST_BUILD" not in os.environ:  # a ready build keeps its index between runs
            patch.setenv("XDG_CACHE_HOME", str(_scratch(tmp_path_factory) / "cache"))
        yield


@pytest.fixture(scope="session")
def build_dir(cache_home, tmp_path_factory):
    """What `make` builds. CLASSMARK_TEST_BUILD names a ready build to use instead.

    Every command, application and `Build` that opens it in this process is given the same store.
    """
    scratch = _scratch(tmp_path_factory)
    folder = Path(os.environ.get("CLASSMARK_TEST_BUILD", scratch / "rdf_out")).resolve()
    with FileLock(scratch / "build.lock"):
        if "CLASSMARK_TEST_BUILD" not in os.environ and not folder.exists():
            command = [sys.executable, "-m", "classmark", "build", "--out", folder]
            subprocess.run(command, check=True)
        classmark.open_build(folder)  # so that no other worker makes the index too
    with pytest.MonkeyPatch.context() as patch:
        _share_store(folder, patch)
        yield folder


def _share_store(folder, patch):
    load, start_loading = Build.store.func, Build.start_loading

    @cached_property
    def store(build):
        if build.folder != folder:
            return load(build)
        if not _loaded:
            first = load(build)
            _loaded.append((first, set(first.named_graphs())))
        return _loaded[0][0]

    def start_unless_shared(build):
        if build.folder != folder:
            start_loading(build)

    store.__set_name__(Build, "store")
    patch.setattr(Build, "store", store)
    patch.setattr(Build, "start_loading", start_unless_shared)


@pytest.fixture(autouse=True)
def _store_as_built():
    """Takes out of the shared store the files that a test has loaded beside the build."""
    yield
    for store, built in _loaded:
        for graph in set(store.named_graphs()) - built:
            store.remove_graph(graph)


@pytest.fixture(scope="session")
def build(build_dir):
    return classmark.open_build(build_dir)


@pytest.fixture(scope="module")
def tables_read_once():
    """A scheme that is assembled from bundled tables gets a copy of their first reading."""
    read_tables = assemble.read_tables

    def read_once(folder, info):
        if not folder.is_relative_to(DATA):
            return read_tables(folder, info)
        key = folder, info.system
        if key not in _pickled_tables:
            _pickled_tables[key] = pickle.dumps(read_tables(folder, info))
        facts = pickle.loads(_pickled_tables[key])
        facts.info = info
        return facts

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(assemble, "read_tables", read_once)
        yield
