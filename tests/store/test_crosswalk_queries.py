"""The stored queries against the `crosswalk` command, whose answers they must give."""

import random
import runpy
from pathlib import Path

import pytest

import classmark
from classmark.store.queries import stored_queries

SCRIPT = Path(__file__).parents[2] / "scripts" / "crosswalk_queries.py"
SUBJECT = "<http://purl.org/dc/terms/subject>"


def firsts(build, scheme, number):
    """The first row for each other scheme."""
    rows = build.query("place-in-all-schemes", scheme=scheme, notation=number)
    return {row["to"]: row for row in reversed(list(rows))}


def test_the_files_are_what_their_script_writes():
    script = runpy.run_path(str(SCRIPT))
    for name, query in script["QUERIES"].items():
        assert stored_queries()[name].text == script["query_text"](query)


@pytest.mark.parametrize("source", ["ddc-ar11", "ddc-ar21", "ddc", "udc", "gac"])
def test_a_listed_class_gives_the_commands_best_answer(build, source):
    for number in random.Random(1).sample(list(build.scheme(source).entries), 40):
        rows = firsts(build, source, number)
        for target in build.schemes.keys() - {source}:
            best = build.crosswalk(source, target, number)[:1]
            row = rows.get(target)
            given = [(row["number"], row["relation"], float(row["confidence"]))] if row else []
            wanted = [
                (a.notation, a.relation, pytest.approx(a.confidence, abs=0.035)) for a in best
            ]
            assert given == wanted, (number, target)


@pytest.mark.parametrize(
    ("query", "parameters", "area"),
    [
        ("dewey-to-gac", {"scheme": "ddc", "notation": "956.7"}, "a-iq"),
        ("dewey-to-gac", {"scheme": "ddc", "notation": "330.9567"}, "a-iq"),
        ("dewey-to-gac", {"scheme": "ddc", "notation": "915.67"}, "a-iq"),
        ("dewey-to-gac", {"scheme": "ddc", "notation": "510.9567"}, "a-iq"),
        ("dewey-to-gac", {"scheme": "ddc", "notation": "720.79567"}, "a-iq"),
        ("dewey-to-gac", {"scheme": "ddc", "notation": "355.00710567"}, "a-iq"),
        ("dewey-to-gac", {"scheme": "ddc", "notation": "070.4499567"}, "a-iq"),
        ("dewey-to-gac", {"scheme": "ddc", "notation": "305.89270567"}, "a-iq"),
        ("dewey-to-gac", {"scheme": "ddc-ar11", "notation": "330.9566"}, "a-su"),
        ("udc-to-gac", {"notation": '622(469)"19"'}, "e-po"),
    ],
)
def test_the_place_in_a_number_comes_out(build, query, parameters, area):
    (row, *_) = build.query(query, **parameters)
    assert (row["number"], row["relation"]) in [(area, "relatedMatch"), (area, "closeMatch")]


@pytest.mark.parametrize("number", ["510.123456709567", "516.39999909567", "610.73", "738.09918"])
def test_no_place_is_read_where_the_command_reads_none(build, number):
    assert build.crosswalk("ddc", "gac", number) == []
    assert list(build.query("dewey-to-gac", scheme="ddc", notation=number)) == []


def test_an_unlisted_number_has_the_answer_of_the_class_above_it(build):
    (row,) = build.query("dewey-to-udc", scheme="ddc", notation="516.39999")
    above = row["via"].removeprefix("ddc ")
    assert "516.39999".startswith(above)
    assert row["relation"] == "broadMatch"
    assert row["number"] == build.crosswalk("ddc", "udc", above)[0].notation


def test_a_part_of_a_wider_number_is_not_called_broader(build):
    assert firsts(build, "udc", "622+796")["ddc"]["relation"] == "relatedMatch"
    assert firsts(build, "udc", "622(44+460)")["ddc"]["relation"] == "broadMatch"


def test_an_area_code_that_is_not_listed_has_no_answer(build):
    assert firsts(build, "gac", "a-zz") == {}


def test_books_on_a_subject_are_found_whichever_scheme_classed_them(
    build_dir, cache_home, tmp_path
):
    build = classmark.open_build(build_dir)  # one of its own, since it loads more
    classes = [("ddc", "512"), ("udc", "517"), ("ddc-ar11", "516"), ("udc", "53"), ("ddc", "620")]
    lines = (f"<urn:{id}:{n}> {SUBJECT} <{build.concept(id, n).iri}> .\n" for id, n in classes)
    (tmp_path / "books.nt").write_text("".join(lines), encoding="utf-8")
    build.load(tmp_path / "books.nt")
    for scheme, number in (("ddc", "510"), ("udc", "51")):
        rows = build.query("books-on-subject", scheme=scheme, notation=number)
        assert {(row["in"], row["number"]) for row in rows} == set(classes[:3])
