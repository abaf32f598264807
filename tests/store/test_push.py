import json
from copy import copy
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import pytest
from pyoxigraph import NamedNode, QueryResultsFormat, RdfFormat, Store

import classmark
from classmark.build.pipeline import make_build
from classmark.errors import InputError
from classmark.project.bundled import bundled_project
from classmark.project.spec import Project
from classmark.store.push import push
from classmark.store.queries import stored_queries
from classmark.store.remote import run_remotely

BASE = "https://example.org/kos/"
PORT = """
    PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
    PREFIX geo: <http://www.opengis.net/ont/geosparql#>
    <http://a.example/quay> a skos:Concept ; skos:notation "Q" ; skos:prefLabel "Quay"@en ;
        geo:asWKT "{}"^^geo:wktLiteral .
"""


@pytest.fixture(scope="module")
def areas(tmp_path_factory):
    """A small build under another base."""
    project = Project({"gac": bundled_project().schemes["gac"]}, BASE)
    return classmark.open_build(
        make_build(tmp_path_factory.mktemp("areas") / "out", project).folder
    )


class Graphs(dict):
    """The Graph Store Protocol at its simplest. It gives back at most `lines` of a graph."""

    lines = None

    def __call__(self, request):
        (name,) = parse_qs(urlsplit(request.path).query)["graph"]
        if request.command == "PUT":
            self[name] = request.body.splitlines(keepends=True)
            request.reply(201)
        elif name not in self:
            request.reply(404)
        elif request.command == "DELETE":
            del self[name]
            request.reply(204)
        else:
            request.reply(200, b"".join(self[name][: self.lines]))


def test_a_second_push_changes_nothing(run, areas, mock_store):
    url = mock_store(graphs := Graphs())
    result = run("push", url + "?repository=a", "--data", areas.folder, "--json")
    count = areas.manifest.triples["gac.ttl"]
    assert json.loads(result.stdout) == {
        "graph": f"{BASE}gac/",
        "triples": count,
        "state": "verified",
    }
    first = dict(graphs)
    assert run("push", url, "--data", areas.folder).exit_code == 0
    assert graphs == first
    assert len(graphs[f"{BASE}gac/"]) == count


def test_a_token_goes_to_store_and_endpoint_and_a_hint_comes_back(
    run, areas, mock_store, monkeypatch
):
    graphs = Graphs()

    def behave(request):
        if request.headers["Authorization"] != "Bearer t":
            return request.reply(401)
        if request.command != "POST":
            return graphs(request)
        store = Store()
        for name, lines in graphs.items():
            store.load(b"".join(lines), RdfFormat.N_TRIPLES, to_graph=NamedNode(name))
        answer = store.query(parse_qs(request.body.decode())["query"][0])
        return request.reply(200, answer.serialize(format=QueryResultsFormat.JSON))

    url = mock_store(behave)
    monkeypatch.setenv("CLASSMARK_STORE_TOKEN", "t")
    result = run("push", url, "--endpoint", url, "--data", areas.folder)
    assert (result.exit_code, "is not their union" in result.stderr) == (0, True)


def test_only_what_an_earlier_push_loaded_is_removed(areas, mock_store):
    url = mock_store(graphs := Graphs({f"{BASE}old/": [], f"{BASE}theirs/": []}))
    push(areas, url)
    (record,) = (lines for name, lines in graphs.items() if name.endswith("#pushed"))
    record.append(record[0].replace(b"/gac/", b"/old/"))
    assert push(areas, url).removed == [f"{BASE}old/"]
    assert f"{BASE}old/" not in graphs
    assert f"{BASE}theirs/" in graphs
    assert push(areas, url).removed == []


def test_a_count_that_differs_fails_the_push(run, areas, mock_store):
    graphs = Graphs()
    graphs.lines = 100
    result = run("push", mock_store(graphs), "--data", areas.folder)
    assert (result.exit_code, result.stdout) == (1, "")
    assert f"sent to {BASE}gac/, but 100 are there" in result.stderr


@pytest.mark.parametrize(
    ("reply", "cause"), [((404,), "404 Not Found"), ((200, b"Welcome!"), "not a Graph Store")]
)
def test_a_wrong_address(areas, mock_store, reply, cause):
    with pytest.raises(InputError, match=cause):
        push(areas, mock_store(lambda request: request.reply(*reply)))


def test_a_refused_push_leaves_the_graphs_that_were_there(run, areas, mock_store):
    push(areas, mock_store(graphs := Graphs()))
    before = dict(graphs)

    def empty_and_refuse(request):
        if request.command != "PUT" or b"Iraq" not in request.body:
            return graphs(request)
        graphs[parse_qs(urlsplit(request.path).query)["graph"][0]] = []
        return request.reply(500)

    result = run("push", mock_store(empty_and_refuse), "--data", areas.folder)
    assert result.exit_code == 2
    assert "the store's graphs are as they were" in result.stderr
    assert graphs == before


def test_a_push_that_fails_after_its_trial_says_what_may_be_lost(areas, mock_store):
    graphs = Graphs()
    url = mock_store(lambda asked: asked.reply(507) if "gac" in asked.path else graphs(asked))
    with pytest.raises(InputError, match="gac/ may now be empty"):
        push(areas, url)


def only(build, folder):
    """The build, as if it had only the graphs in one folder."""
    graphs = {name: iri for name, iri in build.manifest.graphs.items() if name.startswith(folder)}
    part = copy(build)
    part.manifest = replace(build.manifest, graphs=graphs)
    return part


@pytest.fixture(scope="module")
def endpoint(virtuoso, sample):
    """The SPARQL endpoint of a Virtuoso that holds a sample of the bundled build.

    The examples go twice: their lists are blank nodes, which a careless repeat would double.
    """
    push(only(sample, "examples/"), f"{virtuoso}/sparql-graph-crud-auth")
    pushed = push(sample, f"{virtuoso}/sparql-graph-crud-auth")
    assert sum(pushed.loaded.values()) == len(sample.store)
    return f"{virtuoso}/sparql"


@pytest.mark.parametrize("name", stored_queries())
def test_virtuoso_answers_a_stored_query_alike(run, endpoint, sample, name):
    query = stored_queries()[name]
    examples = {parameter.name: parameter.example for parameter in query.parameters}
    for values in [examples, examples | {"lang": "en"}] if "lang" in examples else [examples]:
        parameters = [f"--param={key}={value}" for key, value in values.items()]
        remote = run("query", name, *parameters, "--json", "--endpoint", endpoint)
        assert "127.0.0.1" not in remote.stderr
        assert list(map(json.loads, remote.stdout.splitlines())) == list(
            sample.query(name, **values)
        )


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("dewey-to-udc", {"scheme": "ddc", "notation": "330.95672"}),
        ("dewey-to-gac", {"scheme": "ddc", "notation": "510.79567"}),
        ("udc-to-dewey", {"notation": '622(469)"19"'}),
        ("place-in-all-schemes", {"scheme": "ddc-ar11", "notation": "616.4"}),
    ],
)
def test_virtuoso_answers_for_an_unlisted_number_alike(endpoint, sample, name, values):
    rows = list(run_remotely(endpoint, stored_queries()[name].bind(values)))
    assert rows == list(sample.query(name, **values)) != []


def test_virtuoso_answers_ask_as_others_do(endpoint):
    assert list(run_remotely(f"{endpoint}-auth", "ASK { ?s ?p ?o }")) == [{"answer": "true"}]
    assert list(run_remotely(endpoint, "ASK { <urn:none> ?p ?o }")) == [{"answer": "false"}]


@pytest.mark.parametrize("form", ["SELECT *", "CONSTRUCT { ?s ?p ?o }"])
def test_virtuoso_is_caught_cutting_results_short(endpoint, form):
    with pytest.raises(InputError, match="cut its results short"):
        run_remotely(endpoint, f"{form} WHERE {{ ?s ?p ?o }}")


def test_virtuoso_loses_a_graph_that_the_build_has_lost(virtuoso, areas):
    url, question = f"{virtuoso}/sparql-graph-crud-auth", f"ASK {{ <{BASE}gac/f-ua> ?p ?o }}"
    push(areas, url)
    assert list(run_remotely(f"{virtuoso}/sparql", question)) == [{"answer": "true"}]
    assert push(only(areas, "none/"), url).removed == [f"{BASE}gac/"]
    assert list(run_remotely(f"{virtuoso}/sparql", question)) == [{"answer": "false"}]


def test_virtuoso_keeps_a_graph_whose_successor_it_refuses(run, virtuoso, tmp_path):
    source, project = tmp_path / "ports.ttl", tmp_path / "classmark.toml"
    project.write_bytes(b'version=1\nbase="http://a.example/"\nbundled=[]\n[schemes.ports]\n')
    project.write_bytes(project.read_bytes() + b'sources=["ports.ttl"]')
    for place, status in (("POINT(1 2)", 0), ("POINT(1, 2", 2)):
        source.write_bytes(PORT.format(place).encode())
        run("build", "--project", project, "--out", tmp_path / "out")
        result = run("push", f"{virtuoso}/sparql-graph-crud-auth", "--data", tmp_path / "out")
        assert result.exit_code == status
    question = "SELECT DISTINCT ?g { GRAPH ?g { <http://a.example/quay> ?p ?o } }"
    assert list(run_remotely(f"{virtuoso}/sparql", question)) == [{"g": "http://a.example/ports/"}]


def test_virtuoso_refuses_a_wrong_password(virtuoso, areas, monkeypatch):
    monkeypatch.setenv("CLASSMARK_STORE_PASSWORD", "wrong")
    with pytest.raises(InputError, match="check CLASSMARK_STORE_USER"):
        push(areas, f"{virtuoso}/sparql-graph-crud-auth")
