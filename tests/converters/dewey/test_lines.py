import pytest

from classmark.converters.dewey.lines import read_decimal, span, split_marks, tidy
from classmark.converters.dewey.words import layout


@pytest.mark.parametrize(
    ("printed", "tidied"),
    [
        ("- 411 - **Scotland**", "411 - Scotland"),
        (" - ◀ 981 - 988 - Islands", "981 - 988 - Islands"),
        ("| <u>Rivers</u> | 551.48 |", "Rivers\t551.48"),
        ("|---|---|", ""),
        ("-62 Egypt", "-62 Egypt"),
        ("کـتاب فارسی", "كتاب فارسي"),
    ],
)
def test_markup_and_persian_letters_go(printed, tidied):
    assert tidy(printed) == tidied


def test_footnote_signs_are_split_off():
    assert split_marks("*Lakes * †") == ("Lakes", ["*", "†"])


def test_a_running_head_is_furniture_and_a_sentence_with_it_is_not():
    assert layout("en").is_furniture("Dewey Decimal Classification")
    assert not layout("en").is_furniture("Dewey Decimal Classification and its rivals")


@pytest.mark.parametrize(
    ("printed", "number"),
    [("4, 628", "628.4"), ("628،4", "628.4"), ("315, 940", "940.315"), ("12,5", ""), ("62", "")],
)
def test_a_decimal_is_read_whichever_half_comes_first(printed, number):
    assert read_decimal(printed) == number


def test_a_span_runs_low_to_high():
    assert [span("9", "3"), span("0899", "08903"), span("62")] == ["3-9", "08903-0899", "62"]
