"""The engines as SPARQL functions, in a local query and on the endpoint."""

import pytest

from classmark.errors import UsageError
from classmark.store.functions import FUNCTIONS

CM = "https://w3id.org/classmark/ns#"
CALLS = {
    'crosswalk("ddc", "gac", "330.9567")': "a-iq",
    'crosswalk("ddc-ar11", "ddc", "330.9566")': "330.9538",
    'crosswalkRelation("gac", "udc", "a-iq")': "exactMatch",
    'heading("gac", "f-ua", "ar")': "مصر",
    'explain("udc", "622(469)")': "622 (469)",
    'explainPart("ddc", "330.9567", "place")': "T2--567",
    'compose("ddc", "327", "T2--62", "T2--44")': "327.62044",
    'crosswalk("ddc", "gac", "510")': "",
    'crosswalk("ddc", "udc", "no number")': "",
    'compose("ddc", "510", "T4--5")': "",
}


def select(*calls):
    columns = " ".join(f"(cm:{call} AS ?v{n})" for n, call in enumerate(calls))
    return f"PREFIX cm: <{CM}> SELECT {columns} {{}} # no service"


@pytest.mark.parametrize(("call", "value"), CALLS.items())
def test_a_function_gives_the_engines_answer_or_is_unbound(build, call, value):
    assert list(build.query(select(call))) == [{"v0": value}]


def test_the_confidence_is_a_number(build):
    (row,) = build.query(select('crosswalkConfidence("gac", "udc", "a-iq") * 100'))
    assert round(float(row["v0"])) == round(
        build.crosswalk("gac", "udc", "a-iq")[0].confidence * 100
    )


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ('crosswalk("dewey", "udc", "510")', "no scheme 'dewey'"),
        ('crosswalk("ddc", "510")', "takes source, target, number"),
        ('explainPart("ddc", "510", "town")', "no role 'town'"),
    ],
)
def test_a_mistake_in_the_query_fails_it(build, call, cause):
    with pytest.raises(UsageError, match=cause):
        build.query(select(call))


def test_the_endpoint_has_them_although_a_query_may_open_no_file(build, client):
    def rows(query):
        answer = client.post("/sparql", data={"query": query})
        assert answer.status_code == 200, answer.text
        names = answer.json()["head"]["vars"]
        found = answer.json()["results"]["bindings"]
        return [{n: row.get(n, {}).get("value", "") for n in names} for row in found]

    assert [list(row.values()) for row in rows(select(*CALLS))] == [list(CALLS.values())]
    many = f"""PREFIX cm: <{CM}> SELECT ?a ?b ?c {{
        VALUES (?from ?n) {{ ("udc" '94(469)"1939/1945"') ("udc" "821.111-31") ("udc" "1Kant")
            ("ddc" "616.12009567") ("ddc" "٩٥٦٫٧") ("ddc-ar11" "016.51") }}
        VALUES ?to {{ "ddc-ar21" "gac" }}
        BIND (cm:crosswalk(?from, ?to, ?n) AS ?a) BIND (cm:heading(?from, ?n, "pt") AS ?b)
        BIND (cm:explain(?from, ?n) AS ?c) }} ORDER BY ?from ?n ?to"""
    assert rows(many) == list(build.query(many))
    refused = client.post("/sparql", data={"query": select('heading("dewey", "510")')})
    assert (refused.status_code, "no scheme 'dewey'" in refused.text) == (400, True)
    described = client.get("/sparql", headers={"Accept": "application/n-triples"}).text
    assert all(f"#extensionFunction> <{CM}{name}>" in described for name in FUNCTIONS)
