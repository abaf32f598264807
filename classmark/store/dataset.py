"""A build's RDF in an Oxigraph store."""

import threading
from concurrent.futures import Future
from pathlib import Path

from pyoxigraph import NamedNode, Quad, RdfFormat, Store

from classmark.errors import InputError
from classmark.rdf.parse import read_rdf
from classmark.store.manifest import Manifest


def load_dataset(folder: Path, manifest: Manifest) -> Store:
    """Load each file in its named graph. Query it with `use_default_graph_as_union=True`."""
    store = Store()
    for name, graph in manifest.graphs.items():
        load_turtle(store, folder / name, graph=graph)
    return store


def start_loading(folder: Path, manifest: Manifest) -> Future[Store]:
    """Do as `load_dataset` in a thread. The files are read first, as a build may replace them."""
    contents = {name: _read(folder / name) for name in manifest.graphs}
    loaded: Future[Store] = Future()

    def load() -> None:
        try:
            store = Store()
            for name, graph in manifest.graphs.items():
                load_turtle(store, folder / name, contents.pop(name), graph)
            loaded.set_result(store)
        except Exception as error:
            loaded.set_exception(error)

    threading.Thread(target=load, daemon=True).start()
    return loaded


def load_turtle(store: Store, path: Path, content: bytes | None = None, graph: str = "") -> None:
    """Load a build's own Turtle, which needs none of the care that a user's file does."""
    named = NamedNode(graph) if graph else None
    if content is None:
        content = _read(path)
    try:
        store.load(content, RdfFormat.TURTLE, to_graph=named)
    except SyntaxError as error:
        raise InputError(path, f"this is not valid Turtle: {error.msg}", error.lineno) from None


def load_file(store: Store, path: Path) -> None:
    """Add a user's file as one more named graph, whole or not at all."""
    graph = NamedNode(path.resolve().as_uri())
    store.extend([Quad(q.subject, q.predicate, q.object, graph) for q in read_rdf(path)])


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(path, f"the file cannot be read: {error.strerror}") from None
