import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classmark.errors import ClassmarkError, NotationError
from classmark.synthesis import RefusalError, Role


def notations(number):
    return " ".join(part.notation for part in number.components)


@pytest.mark.parametrize(
    ("number", "parts"),
    [
        ("330.944", "330.9 T2--44"),
        ("605", "600 T1--05"),
        ("950", "9 T2--5"),
        ("920.062", "920.0 T2--62"),
        ("973.7092", "9 T2--73 973.7 T1--092"),
        ("972.350805", "9 T2--7235 972.08 T1--05"),
        ("944.05", "9 T2--44 930-990:05"),
        ("956.704", "9 T2--567 930-990:04"),
        ("914.5094305", "91 T2--45 913-919:09 T2--143 T1--05"),
        ("909.04924081", "909.04 T5--924 909.81"),
        ("305.8924081", "305.8 T5--924 T2--81"),
        ("016.962", "016 9 T2--62"),
        ("821.309", "82 T3B--1 820:3 T3B--09"),
        ("610.73", "610.73"),
    ],
)
def test_explains(dewey, number, parts):
    explained = dewey.explain(number)
    assert notations(explained) == parts
    assert explained.complete


@pytest.mark.parametrize(
    "typed",
    [
        "330.9/44",
        "330'.944",
        "330.944 s",
        "٣٣٠,٩٤٤",
        "330,944",
        "j330.944",
        "[330.944]",
        "330.9 44 B",
    ],
)
def test_takes_numbers_as_catalogued(dewey, typed):
    explained = dewey.explain(typed)
    assert (explained.notation, notations(explained)) == ("330.944", "330.9 T2--44")


def test_says_what_it_set_aside(dewey):
    assert dewey.explain("330.944 DUP").warnings == ("'DUP' is no part of the number",)
    assert dewey.explain("B869.3").warnings[-1].startswith("'B' may stand for a country's")


def test_ranks_two_readings(dewey):
    explained = dewey.explain("821.3")
    assert notations(explained) == "82 T3A--1 820:3"
    assert [notations(other) for other in explained.alternatives] == ["82 T3B--1 820:3"]


def test_shows_the_digits_that_it_cannot_account_for(dewey):
    explained = dewey.explain("330.9440361")
    assert notations(explained) == "330.9 T2--44 0361"
    assert explained.components[-1].role is Role.UNEXPLAINED
    assert not explained.complete


def test_a_place_finer_than_the_table_is_unverified(dewey):
    explained = dewey.explain("330.944361")
    (place,) = explained.with_role(Role.PLACE)
    assert (place.notation, place.listed, place.unverified) == ("T2--44361", "T2--44", True)
    assert "T2--44 does not account for 361" in explained.warnings[0]
    assert not explained.complete


@pytest.mark.parametrize("number", ["514.2305", "123.456"])
def test_an_unlisted_class_is_not_complete(dewey, number):
    explained = dewey.explain(number)
    assert explained.components[0].unverified
    assert not explained.complete


@pytest.mark.parametrize(
    "number", ["909.44", "343.0944", "636.0944", "514.209412", "681.09312", "330.92", "109"]
)
def test_invents_no_place_from_a_chance_09(dewey, number):
    assert not dewey.explain(number).with_role(Role.PLACE)


def test_what_follows_an_unverified_base_is_a_guess(dewey):
    explained = dewey.explain("681.1130944")
    assert notations(explained) == "681.113 T1--09 T2--44"
    assert [part.guess for part in explained.components] == [False, True, True]
    assert not explained.complete


def test_says_when_it_guessed_double_zeros(dewey):
    explained = dewey.explain("514.00944")
    assert notations(explained) == "514 T1--09 T2--44"
    assert explained.warnings == (
        "T1--09 is a guess: small does not know how 514 is subdivided with a zero",
    )
    assert not (explained.complete or explained.with_role(Role.PLACE))


def test_names_the_replacement_of_an_unused_number(dewey):
    assert dewey.explain("329.05").warnings == ("329 is not used; use 330",)


def test_refuses_what_is_no_class_number(dewey):
    with pytest.raises(RefusalError, match="never used alone"):
        dewey.explain("T2--44")
    for typed in ("", "[Fic]", "92", "3309", "523.3-523.7", "330." + "9" * 500):
        with pytest.raises(NotationError):
            dewey.explain(typed)


def test_recovers_what_compose_built(dewey, small):
    """A random walk through the steps on offer. Some reading must hold the same digits apart."""
    chance = random.Random(1876)
    bases = [base for base in small.entries if base[:3].isdigit() and not {":", "-"} & set(base)]
    tried = 0
    for _ in range(600):
        base, steps = chance.choice(bases), []
        with suppress(RefusalError):
            while len(steps) < 4 and (offered := dewey.next_steps(base, steps)):
                steps.append(chance.choice(chance.choice(offered).choices))
                built = dewey.compose(base, steps)
                if built.warnings:
                    break
                best = dewey.explain(built.notation)
                readings = [notations(r).split() for r in (best, *best.alternatives)]
                assert dewey.compose(readings[0][0], readings[0][1:]).notation == built.notation
                tables = {step for step in steps if step[:2] in ("T2", "T4", "T5", "T6")}
                assert any(tables <= set(reading) for reading in readings), (base, steps)
                tried += 1
    assert tried > 500


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.from_regex(r"[0-9]{3}\.[0149]{1,60}", fullmatch=True) | st.text(max_size=20))
def test_any_text_is_explained_digit_for_digit_or_refused(dewey, text):
    try:
        explained = dewey.explain(text)
    except ClassmarkError as error:
        assert str(error)
    else:
        digits = "".join(part.facet + part.digits for part in explained.components)
        assert digits.ljust(3, "0") == explained.notation.replace(".", "")
