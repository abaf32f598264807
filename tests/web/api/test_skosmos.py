import pytest
import rdflib
from rdflib.compare import isomorphic

BASE = "https://example.org/kos/"
AFRICA, EGYPT, LOWER_EGYPT = (f"{BASE}dewey/T2--{digits}" for digits in (6, 62, 621))
AREA = f"{BASE}gac/f-ua"


def notations(items):
    return [item["notation"] for item in items]


def test_vocabularies(get):
    listed = get("rest/v1/vocabularies", lang="en")["vocabularies"]
    assert [(v["id"], v["title"]) for v in listed] == [("dewey", "Places"), ("gac", "Area codes")]
    areas = get("rest/v1/gac/")
    assert (areas["defaultLanguage"], areas["languages"]) == ("en", ["en", "ar", "pt"])
    assert areas["conceptschemes"][0]["uri"] == f"{BASE}gac/"
    assert get("rest/v1/gac/types")["types"][0]["uri"] == str(rdflib.SKOS.Concept)


def test_top_concepts(get):
    tops = get("rest/v1/dewey/topConcepts", scheme=f"{BASE}dewey/")["topconcepts"]
    assert [(top["notation"], top["hasChildren"]) for top in tops[-2:]] == [
        ("T2--7", True),
        ("T2--9", False),
    ]
    assert tops[0]["label"] == "Europe"


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"query": "egypt"}, ["T2--62", "f-ua"]),
        ({"query": "egy"}, []),
        ({"query": "*EGY*", "vocab": "dewey"}, ["T2--62", "T2--621"]),
        ({"query": "eg*", "vocab": "gac"}, ["f-ua", "f-ua"]),
        ({"query": "eg*", "vocab": "gac", "unique": "1"}, ["f-ua"]),
        ({"query": "eg*", "lang": "pt"}, ["f-ua"]),
        ({"query": "*egypt", "maxhits": 1, "offset": 2}, ["T2--621"]),
        ({"query": "T2--62*"}, ["T2--62", "T2--621"]),
        ({"query": "georgia", "parent": f"{BASE}dewey/T2--7"}, ["T2--75"]),
        ({"query": "egypt", "type": "skos:Collection"}, []),
        ({"query": "[e]gyp?"}, []),
        ({"query": "abyssinia"}, []),
    ],
)
def test_search(get, parameters, expected):
    assert notations(get("rest/v1/search", **parameters)["results"]) == expected


def test_a_result_says_which_label_matched(get):
    (hit,) = get("rest/v1/gac/search", query="united*", labellang="ar", fields="broader")["results"]
    assert (hit["uri"], hit["vocab"], hit["localname"]) == (AREA, "gac", "f-ua")
    assert (hit["prefLabel"], hit["altLabel"]) == ("مصر", "United Arab Republic")
    assert notations(hit["broader"]) == ["f"]
    (hit,) = get("rest/v1/gac/search", query="egito", labellang="en")["results"]
    assert (hit["prefLabel"], hit["matchedPrefLabel"]) == ("Egypt", "Egito")
    assert notations(get("rest/v1/dewey/lookup", label="georgia")["result"]) == ["T2--47", "T2--75"]


def test_labels(get):
    assert get("rest/v1/label", uri=AREA, lang="ar")["prefLabel"] == "مصر"
    assert get("rest/v1/label", uri=AREA, lang="pt-BR")["prefLabel"] == "Egito"
    assert "Sinai" in get("rest/v1/gac/label", uri=AREA)["altLabel"]
    assert get("rest/v1/dewey/label", uri=EGYPT, lang="ar")["prefLabel"] == "Egypt (en)"


def test_above_and_below(get):
    def ask(route, uri, **more):
        return get(f"rest/v1/dewey/{route}", uri=uri, **more)

    assert notations(ask("broader", EGYPT)["broader"]) == ["T2--6"]
    assert notations(ask("narrower", AFRICA)["narrower"]) == ["T2--62", "T2--63"]
    assert [child["hasChildren"] for child in ask("children", AFRICA)["narrower"]] == [True, False]
    above = ask("broaderTransitive", LOWER_EGYPT)["broaderTransitive"]
    parents = {uri: node.get("broader") for uri, node in above.items()}
    assert parents == {LOWER_EGYPT: [EGYPT], EGYPT: [AFRICA], AFRICA: None}
    below = ask("narrowerTransitive", AFRICA, limit=3)["narrowerTransitive"]
    assert list(below) == [AFRICA, EGYPT, LOWER_EGYPT]


def test_related_concepts_are_those_of_the_rdf(client, build):
    pattern = f"GRAPH <{build.base}ddc-ar21/> {{ ?a <{rdflib.SKOS.related}> ?b }}"
    (pair,) = build.query(f"SELECT * {{ {pattern} }} LIMIT 1")
    related = client.get("/rest/v1/ddc-ar21/related", params={"uri": pair["a"]}).json()["related"]
    assert pair["b"] in [concept["uri"] for concept in related]


def test_the_hierarchy_opens_the_path_to_a_concept(get):
    tree = get("rest/v1/dewey/hierarchy", uri=EGYPT)["broaderTransitive"]
    assert notations(tree.values()) == ["T2--4", "T2--6", "T2--7", "T2--9", "T2--62"]
    assert tree[AFRICA]["top"] == f"{BASE}dewey/"
    assert notations(tree[AFRICA]["narrower"]) == ["T2--62", "T2--63"]
    assert tree[EGYPT]["broader"] == [AFRICA]
    assert "narrower" not in tree[f"{BASE}dewey/T2--4"]


def test_data_is_the_same_graph_in_every_format(small):
    def graph(media_type):
        response = small.get("rest/v1/data", params={"uri": EGYPT, "format": media_type})
        return rdflib.Graph().parse(data=response.content, format=media_type)

    turtle = graph("text/turtle")
    assert str(turtle.value(rdflib.URIRef(AFRICA), rdflib.SKOS.prefLabel)) == "Africa"
    assert isomorphic(turtle, graph("application/ld+json"))
    assert isomorphic(turtle, graph("application/rdf+xml"))


def test_data_has_the_shape_that_clients_read(get):
    nodes = get("rest/v1/dewey/data", uri=EGYPT, format="application/json")["graph"]
    (egypt,) = (node for node in nodes if node["uri"] == EGYPT)
    assert egypt["prefLabel"] == {"lang": "en", "value": "Egypt"}
    assert (egypt["type"], egypt["skos:notation"]) == ("skos:Concept", "T2--62")
    assert (egypt["broader"], egypt["exactMatch"]) == ({"uri": AFRICA}, {"uri": AREA})


def test_data_with_no_uri_is_the_whole_vocabulary(small):
    graph = rdflib.Graph().parse(data=small.get("rest/v1/gac/data").content, format="turtle")
    assert len(set(graph.subjects(rdflib.RDF.type, rdflib.SKOS.Concept))) == 2


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("lcc/", 404),
        ("search?query=a&vocab=lcc", 404),
        ("search", 400),
        ("search?query=a&maxhits=0", 400),
        (f"gac/broader?uri={EGYPT}", 404),
        ("gac/label", 400),
        ("gac/lookup?label=Atlantis", 404),
        (f"data?uri={EGYPT}&format=image/png", 406),
    ],
)
def test_failures(small, path, status):
    response = small.get(f"rest/v1/{path}")
    assert (response.status_code, list(response.json())) == (status, ["error"])
