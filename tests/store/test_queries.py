"""The stored queries, and how parameters are bound."""

import pytest

from classmark.errors import UsageError
from classmark.store.queries import stored_queries
from classmark.store.results import run_locally


@pytest.fixture
def ask(build):
    """The values of some columns, joined by spaces, for each row."""

    def rows(name, columns="number", **parameters):
        found = build.query(name, **parameters)
        return [" ".join(row[column] for column in columns.split()) for row in found]

    return rows


def numbers(entries):
    return [entry.notation for entry in entries]


@pytest.mark.parametrize("query", stored_queries().values(), ids=stored_queries())
def test_a_stored_query_answers_as_it_stands(query, build):
    assert query.question
    assert all(parameter.example for parameter in query.parameters if parameter.required)
    needs_a_catalogue = query.name.startswith("books-")
    assert bool(run_locally(build.store, query.text, query.name)) is not needs_a_catalogue


@pytest.mark.parametrize(
    ("scheme", "number"), [("ddc-ar11", "620"), ("ddc-ar21", "T2--5"), ("udc", "=21"), ("gac", "a")]
)
def test_navigation_agrees_with_the_python_interface_in_filing_order(ask, build, scheme, number):
    given = {"scheme": scheme, "notation": number}
    assert ask("children", **given) == numbers(build.children(scheme, number)) != []
    assert ask("ancestors", **given) == numbers(build.ancestors(scheme, number))
    assert sorted(ask("descendants", **given)) == sorted(numbers(build.descendants(scheme, number)))
    assert ask("top-concepts", scheme=scheme) == numbers(build.top_concepts(scheme))


def test_siblings_of_a_top_concept_are_those_of_its_own_table(ask):
    assert ask("siblings", scheme="ddc-ar11", notation="000") == [f"{n}00" for n in range(1, 10)]
    assert "n-us-nv" in ask("siblings", scheme="gac", notation="n-us-ca")


def test_look_ups(ask):
    assert ask("by-notation", "status", scheme="gac", notation="e-ur-ru") == ["unused"]
    assert ask("replaced-by", scheme="gac", notation="e-ur-ru") == ["e-ru"]
    assert "a-iq" in ask("by-label", text="IRAQ", scheme="gac")
    assert ask("by-notation", "heading", scheme="gac", notation="f-ua", lang="ar") == ["مصر"]


def test_statistics_count_the_listed_classes_and_no_unlisted_number(ask, build):
    counted = {f"{id} classes {len(scheme.entries)}" for id, scheme in build.schemes.items()}
    assert counted <= set(ask("statistics", "scheme what count"))


def test_references_are_related_both_ways(ask):
    (other, *_) = ask("related", scheme="ddc-ar11", notation="621.38")
    assert "621.38" in ask("related", scheme="ddc-ar11", notation=other)


@pytest.mark.parametrize(
    ("name", "parameters", "expected"),
    [
        ("dewey-to-gac", {"scheme": "ddc-ar11", "notation": "T2--566"}, "a-su"),
        ("dewey-to-gac", {"scheme": "ddc-ar21", "notation": "T2--566"}, "a-le"),
        ("dewey-to-udc", {"scheme": "ddc", "notation": "T2--567"}, "(567)"),
        ("gac-to-dewey", {"notation": "a-iq", "edition": "ddc-ar11"}, "T2--563"),
        ("gac-to-udc", {"notation": "a-iq"}, "(567)"),
        ("udc-to-dewey", {"notation": "(532)", "edition": "ddc-ar21"}, "T2--531"),
        ("udc-to-gac", {"notation": "(567)"}, "a-iq"),
        ("editions", {"scheme": "ddc", "notation": "T2--538", "edition": "ddc-ar11"}, "T2--566"),
    ],
)
def test_each_direction_of_the_crosswalk(ask, name, parameters, expected):
    exact = [row for row in ask(name, "number relation", **parameters) if "exact" in row]
    assert exact == [f"{expected} exactMatch"]


def test_whole_tables_of_the_crosswalk(ask):
    everywhere = ask("place-in-all-schemes", "to number", scheme="gac", notation="a-su")
    assert everywhere == ["ddc T2--538", "ddc-ar11 T2--566", "ddc-ar21 T2--531", "udc (532)"]
    assert "T6--1 =411.21 ar ara" in ask("languages", "dewey udc iso639 marc", scheme="ddc-ar21")
    assert "T1--05 (05)" in ask("forms", "dewey udc", scheme="ddc")
    differing = ask("differing-meanings", "number becomes", scheme="ddc-ar11", edition="ddc")
    assert "210 297" in differing
    assert not any(row.startswith("510 ") for row in differing)
    unmapped = ask("unmapped", scheme="ddc", to="gac")
    assert "510" in unmapped
    assert "T2--567" not in unmapped


@pytest.mark.parametrize("text", ['" } ?s ?p ?o . FILTER (true) #', "\\", "a\nb", "\\u0022 }"])
def test_a_value_stays_a_value(build, text):
    echo = 'SELECT ?text WHERE { VALUES ?text { "example" } }'
    assert list(build.query(echo, text=text)) == [{"text": text}]


def test_a_misspelt_parameter_is_refused(build):
    with pytest.raises(UsageError, match="no parameter shceme"):
        build.query("top-concepts", shceme="gac")
