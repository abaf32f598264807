import re

import pytest
import rdflib
from rdflib.compare import isomorphic
from rdflib.namespace import OWL, SKOS

import classmark
from classmark.rdf.iris import concept_iri
from classmark.rdf.vocab import CM, MADS

BASE = "http://localhost:8000/"
SYNTAXES = {
    ".ttl": "text/turtle",
    ".nt": "application/n-triples",
    ".jsonld": "application/ld+json",
    ".rdf": "application/rdf+xml",
}


def graph_of(response):
    assert response.status_code == 200, response.text
    media_type = response.headers["content-type"].split(";")[0]
    return rdflib.Graph().parse(data=response.content, format=media_type)


@pytest.mark.parametrize("path", ["ddc-ar21/T2--62", "udc/=21_=22", "ddc/327.62044", "gac/", "ns"])
def test_all_four_syntaxes_say_the_same_by_accept_and_by_extension(client, path):
    first = graph_of(client.get(path, headers={"Accept": "text/turtle"}))
    assert len(first) > 5
    for extension, media_type in SYNTAXES.items():
        chosen = client.get(path, headers={"Accept": f"text/html;q=0.1, {media_type}"})
        named = client.get(chosen.url.join(chosen.headers["content-location"]))
        assert named.url.path.endswith(extension)
        assert named.content == chosen.content
        assert chosen.headers["content-type"].startswith(media_type)
        assert "Accept" in chosen.headers["vary"]
        assert isomorphic(graph_of(chosen), first)


def test_a_concept_comes_with_its_rules_and_the_grounds_of_its_mappings(client):
    graph, concept = graph_of(client.get("ddc/327.ttl")), rdflib.URIRef(BASE + "ddc/327")
    rules = graph.objects(concept, rdflib.URIRef(CM.addRule.value))
    spans = {str(graph.value(rule, rdflib.URIRef(CM.sourceSpan.value))) for rule in rules}
    assert "T2--3-9" in spans
    graph = graph_of(client.get("gac/f-ua.ttl"))
    assert (None, OWL.annotatedProperty, SKOS.exactMatch) in graph


def test_a_built_number_resolves_with_its_components(client, read):
    graph = graph_of(client.get("ddc/327.62044.ttl"))
    (parts,) = graph.objects(None, rdflib.URIRef(MADS.componentList.value))
    assert [part.removeprefix(BASE + "ddc/") for part in graph.items(parts)] == [
        "327",
        "T2--62",
        "T2--44",
    ]
    assert BASE + "ddc/T2--44" in read(client, "ddc/327.62044").links


def test_every_kind_of_iri_in_a_build_dereferences(client, build):
    """The graphs, and a sample of the rest. benchmarks/web_crawl.py takes them all."""
    content = b"".join((build.folder / name).read_bytes() for name in build.manifest.graphs)
    minted = sorted(iri.decode() for iri in set(re.findall(f"<({BASE}[^#>]*)".encode(), content)))
    others = [iri for iri in minted if not build.locate(iri)]
    assert len(others) > len(build.schemes)
    for iri in [*build.manifest.graphs.values(), *others[::25], *minted[::300]]:
        answer = client.get(iri, follow_redirects=False)
        assert answer.status_code == 200, iri


@pytest.mark.parametrize(
    "path",
    [
        "nowhere",
        "ddc/327.99999991",
        "ddc/327.99999991.ttl",
        "ddc/words",
        "gac/zz",
        "gac/%00",
        "udc/((",
    ],
)
def test_what_is_not_there_is_not_found(client, read, path):
    assert client.get(path).json()["error"]
    assert client.get(path, headers={"Accept": "text/turtle"}).status_code == 404
    assert read(client, path).status == 404


def test_an_unlisted_number_names_its_nearest_class(client, read):
    assert BASE + "ddc/327.2" in read(client, "ddc/327.2999991").links


def test_a_type_that_is_not_offered_is_refused_with_those_that_are(client):
    answer = client.get("gac/f-ua", headers={"Accept": "image/png"})
    assert answer.status_code == 406
    assert "text/turtle" in answer.json()["error"]


@pytest.mark.parametrize(
    ("typed", "proper"),
    [
        ("ddc", "ddc/"),
        ("ddc/t2-62.ttl", "ddc/T2--62.ttl"),
        ("ddc/٣٢٧?lang=ar", "ddc/327?lang=ar"),
        ("udc/=21/=22", "udc/=21_=22"),
        ("udc/=21%2F=22", "udc/=21_=22"),
    ],
)
def test_another_spelling_leads_to_the_proper_address(client, typed, proper):
    answer = client.get(typed)
    assert (answer.history[0].status_code, answer.status_code) == (301, 200)
    assert answer.url == BASE + proper


def test_a_concept_with_an_iri_of_its_own_is_described_under_that(local):
    page = concept_iri("", "local", "E/(1)")
    subjects = set(graph_of(local.get(f"{page}.ttl")).subjects(SKOS.notation))
    assert subjects == {rdflib.URIRef("https://elsewhere.example/egypt")}
    assert local.get("id/7").url == "https://library.example/kos/local/G"


def test_a_notation_may_end_like_a_file_name(local, read):
    assert "الإسكندرية" in read(local, "local/F.ttl").text
    assert (None, SKOS.notation, rdflib.Literal("F.ttl")) in graph_of(local.get("local/F.ttl.ttl"))


def test_a_crawl_reaches_every_concept_and_finds_no_broken_link(local, crawl, local_dir):
    base, build = "https://library.example/kos/", classmark.open_build(local_dir)
    pages = {concept_iri(base, "local", number) for number in build.scheme("local").entries}
    assert pages <= crawl(local, base)
