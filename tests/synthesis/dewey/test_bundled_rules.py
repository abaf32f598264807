"""The bundled rule tables, on places and languages that the books do not use as examples."""

import pytest

from classmark.errors import InputError
from classmark.synthesis import RefusalError, Role, engine
from classmark.synthesis.examples import worked_examples


@pytest.fixture(scope="module")
def engines(build):
    return {id: engine(build.scheme(id)) for id in ("ddc", "ddc-ar11", "ddc-ar21")}


@pytest.mark.parametrize(
    ("request_", "result"),
    [
        ("ddc 016 9 T2--67", "016.967"),
        ("ddc 07 T2--44", "074"),
        ("ddc 305.8 T5--927 T2--44", "305.8927044"),
        ("ddc 327 T2--81 T2--52", "327.81052"),
        ("ddc 338.9 T1--091 T2--1724", "338.90091724"),
        ("ddc 346 T2--71 346.048", "346.71048"),
        ("ddc 42 T4--3 T6--69", "423.69"),
        ("ddc 641.59 T2--45", "641.5945"),
        ("ddc 759 T2--46", "759.6"),
        ("ddc 785.7 787.7 785.2-785.9:19 785.14", "785.77194"),
        ("ddc 82 T3A--3 add--914", "823.914"),
        ("ddc 91 T2--52 add--04", "915.204"),
        ("ddc 9 T2--44 944.04 T1--092", "944.04092"),
        ("ddc 266 T1--09 T2--51", "266.00951"),
        ("ddc 338.9 T2--51 T1--09", "338.951009"),
        ("ddc 880 T3A--2 add--01", "882.01"),
        ("ddc 889 T3A--1", "889.1"),
        ("ddc 9 T2--8 T1--05", "980.005"),
        ("ddc 9 T2--7 970.004 T5--97", "970.00497"),
        ("ddc-ar11 495.6 T4--5", "495.65"),
        ("ddc-ar11 327 T2--563 T2--52", "327.563052"),
        ("ddc-ar11 9 T2--52 T1--05", "952.005"),
        ("ddc-ar11 9 T2--563 T1--05", "956.30005"),
        ("ddc-ar21 891.55 T3A--1", "891.551"),
        ("ddc-ar21 909.04 T5--956 909.82", "909.04956082"),
        ("ddc-ar21 91 T2--81 add--04 T1--05", "918.10405"),
        ("ddc-ar21 940.5465 T2--45", "940.546545"),
    ],
)
def test_composes_and_explains_back(engines, request_, result):
    scheme, base, *steps = request_.split()
    built = engines[scheme].compose(base, steps)
    explained = engines[scheme].explain(result)
    assert built.notation == result
    assert explained.complete
    assert [c.notation for c in explained.components[1:]] == [
        c.notation for c in built.components[1:]
    ]


@pytest.mark.parametrize("number", ["658.4093", "343.0946", "809.933", "810.9358", "909.82"])
def test_standard_dewey_has_no_place_in(engines, number):
    assert not engines["ddc"].explain(number).with_role(Role.PLACE)


@pytest.mark.parametrize("scheme", ["ddc-ar11", "ddc-ar21", "udc"])
def test_each_worked_example_is_a_number_of_its_own(build, scheme):
    numbers = [number.notation for number, _ in worked_examples(build.scheme(scheme))]
    assert len(set(numbers)) == len(numbers) > 10


def test_a_refused_example_names_its_row(small, tmp_path):
    table = tmp_path / "worked.tsv"
    table.write_text("base\tsteps\tfile\tline\n514\tT2--44\tbook.txt\t7\n", encoding="utf-8")
    with pytest.raises(InputError, match="line 2: no rule adds T2--44"):
        list(worked_examples(small, table))


def test_a_doubt_about_the_text_comes_with_the_number(build):
    built = engine(build.scheme("ddc-ar11")).compose("636", ["T1--05"])
    assert built.notation == "636.05"
    assert "636.001-636.009 (line 15285) is in doubt" in built.warnings[0]


@pytest.mark.parametrize(("place", "instead"), [("T2--73", "973.04"), ("T2--7", "970.004")])
def test_an_add_table_gives_way_to_the_zeros_of_the_place(engines, place, instead):
    with pytest.raises(RefusalError, match=f"zeros of its own.*use {instead}$"):
        engines["ddc"].compose("9", [place, "add--004"])


@pytest.mark.parametrize("number", ["872.01", "884.01", "970.01", "980.03"])
def test_a_period_is_not_read_as_a_standard_subdivision(engines, number):
    explained = engines["ddc"].explain(number)
    assert explained.complete
    assert not explained.with_role(Role.STANDARD_SUBDIVISION)


@pytest.mark.parametrize("typed", ["(j)823.914", "823.914 (SHK)"])
def test_marks_in_parentheses_are_set_aside(engines, typed):
    assert engines["ddc"].explain(typed).notation == "823.914"


def test_a_rule_goes_on_after_a_place_that_is_itself_built(engines):
    explained = engines["ddc"].explain("909.0974927082")
    assert [part.notation for part in explained.components][1:] == ["T2--174927", "909.82"]
