"""How a worker gets its copy of a build's RDF: a graph at a time, and then nothing."""

from collections.abc import Callable, Iterator

from pyoxigraph import NamedNode, RdfFormat, Store

from classmark.store.reader import Build

#: A graph's IRI and its Turtle.
SentGraph = tuple[str, bytes]


def graphs_to_send(build: Build) -> Iterator[SentGraph | None]:
    """Give each graph's file, so that a worker need not wait for the server's own store.

    Only a graph whose file another build has since replaced comes from that store.
    """
    for name, graph in build.manifest.graphs.items():
        content = build.manifest.read_unchanged(build.folder, name)
        if content is None:
            content = build.store.dump(format=RdfFormat.TURTLE, from_graph=NamedNode(graph))
        yield graph, content or b""
    yield None


def received_store(receive: Callable[[], SentGraph | None]) -> Store:
    store = Store()
    for graph, content in iter(receive, None):
        store.load(content, RdfFormat.TURTLE, to_graph=NamedNode(graph), lenient=True)
    return store
