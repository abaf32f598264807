from pathlib import Path
from textwrap import dedent

import pytest

from classmark.conversion import Job, LineRole
from classmark.converters.dewey.blocks import Line, PartLayout
from classmark.converters.dewey.tables import read_table
from classmark.model import Status


def read(text, lang="en"):
    lines = [Line(*line) for line in enumerate(dedent(text).strip("\n").split("\n"), 1)]
    reading = PartLayout("T2", Job(Path("book.txt"), lang=lang))
    read_table(lines, reading)
    return reading


def headings(reading):
    return {b.entry.notation.removeprefix("T2--"): b.entry.heading() for b in reading.blocks}


def bodies(reading):
    return [[line.text for line in block.body] for block in reading.blocks]


def repairs(reading):
    return [(r.printed, r.corrected) for block in reading.blocks for r in block.entry.repairs]


@pytest.mark.parametrize(
    "printed",
    [
        "- 621 - Delta",
        "621- Delta :",
        "—621 Delta",
        "621 -\tDelta",
        "Delta\t- 621",
        "Delta - 621",
        "Delta 621 -",
        "Delta\n- 621 -",
        "621-\nDelta",
        "| 621 | **Delta** |",
    ],
)
def test_the_number_may_stand_anywhere(printed):
    reading = read(f"62 - Egypt\n{printed}\n622 - Valley")
    assert headings(reading) == {"62": "Egypt", "621": "Delta", "622": "Valley"}
    assert set(reading.roles.values()) == {LineRole.ENTRY}


def test_brackets_or_a_first_note_give_the_status():
    reading = read("""
        (61) - Coast
        [62] - Egypt
        63 - Hills
        Not used; class in 65
        [64] - Plain
        (Optional number; prefer 65)
        65 - Desert
        Not used for oases
    """)
    assert [block.entry.status for block in reading.blocks] == [
        Status.OPTIONAL,
        Status.UNUSED,
        Status.UNUSED,
        Status.OPTIONAL,
        Status.CURRENT,
    ]


def test_a_year_after_the_number_is_no_span():
    assert headings(read("09041 - 1900-1919\n09042 - 1920-1929")) == {
        "09041": "1900-1919",
        "09042": "1920-1929",
    }


def test_a_note_that_ends_or_starts_with_a_number_is_no_entry():
    reading = read("""
        62 - Egypt
        Add to base number 62 notation 1, e.g., towns
        on the coast 6211 -
        Class the desert in
        66 - and oases with it
        63 - Hills
    """)
    assert list(headings(reading)) == ["62", "63"]
    assert len(bodies(reading)[0]) == 4
    assert not reading.doubts


def test_headings_wrap_and_notes_run_on():
    reading = read("""
        61 - Coasts, capes,
        islands
        62 - Lowlands [formerly 68] and marshes Including deltas
        63 - Middle class suburbs
        Places near a city
    """)
    assert list(headings(reading).values()) == [
        "Coasts, capes, islands",
        "Lowlands and marshes",
        "Middle class suburbs",
    ]
    assert bodies(reading) == [[], ["[formerly 68] Including deltas"], ["Places near a city"]]


def test_a_heading_is_split_from_the_note_before_it():
    reading = read("الشمال\t- 61\nوتشمل مقاطعة الوادي، مقاطعة التل منطقة الجنوب\t- 62", "ar")
    assert headings(reading) == {"61": "الشمال", "62": "منطقة الجنوب"}
    assert bodies(reading) == [["وتشمل مقاطعة الوادي، مقاطعة التل"], []]


def test_a_summary_ends_where_the_numbers_restart_and_is_a_second_witness():
    reading = read("""
        6 - Africa
        Summary
        61 - Coast
        62 - Egypt
        63 - Hills
        64 - Plain
        65 - Marsh
        61 - Coast
        Egypt
        631 - Foothills
        64 - Desert
    """)
    assert headings(reading) == {
        "6": "Africa",
        "61": "Coast",
        "62": "Egypt",
        "63": "Hills",
        "631": "Foothills",
        "64": "Desert",
    }
    assert [line for line, role in reading.roles.items() if role is LineRole.SUMMARY] == [
        *range(2, 8)
    ]
    assert [doubt.line for doubt in reading.doubts] == [11, 7]


def test_steps_sums_and_precedence_are_no_entries():
    reading = read("""
        General instructions
        1 - Take the base number from the schedules before anything else
        2 - Join it to a number from this table, as in this example
        Farming\t630
        Coast\t1
        630.1
        Observe the following table of precedence
        3 - Hills
        1 - Coast
        1 - Coast
        3 - Hills
    """)
    assert headings(reading) == {"1": "Coast", "3": "Hills"}
    assert reading.general.entry.instructions[0].notations == ("T2--3", "T2--1")
    assert [reading.roles[line] for line in (2, 4, 6)] == [
        LineRole.PROSE,
        LineRole.EXAMPLE,
        LineRole.EXAMPLE,
    ]


def test_a_local_add_table_and_its_footnote():
    reading = read("""
        61-69 - Regions
        Add to each subdivision identified by * as follows:
        01 - Maps
        02 - Travel
        61 - *Coast
        *Add as instructed under 61-69
    """)
    assert list(headings(reading)) == ["61-69", "61-69:01", "61-69:02", "61"]
    assert reading.blocks[-1].marks == ["*"]
    assert reading.footnotes == [("*", (6, "Add as instructed under 61-69"))]


def test_as_follows_before_ordinary_subdivisions_is_no_add_table():
    reading = read("6 - Africa\nDivided as follows:\n61 - Coast\n62 - Egypt")
    assert list(headings(reading)) == ["6", "61", "62"]


@pytest.mark.parametrize(
    ("numbers", "repair"),
    [
        (["61", "620", "621"], ("620", "62")),
        (["6", "69 - 61", "61"], ("69-61", "61-69")),
        (["6215", "2216", "6217"], ("2216", "6216")),
        (["6242", "6243", "6242", "6245"], ("6242", "6244")),
        (["06", "601", "0603"], ("601", "0601")),
    ],
)
def test_a_misprint_is_repaired_and_the_printed_form_kept(numbers, repair):
    reading = read("\n".join(f"{number} - Place" for number in numbers))
    assert repairs(reading) == [repair]
    assert len(headings(reading)) == len(numbers)


def test_a_slipped_column_is_realigned():
    reading = read("""
        Coast\t- 61
        Including capes\t- 62
        Egypt\t- 63
        Hills\t- 63
    """)
    assert headings(reading) == {"61": "Coast", "62": "Egypt", "63": "Hills"}
    assert bodies(reading)[0] == ["Including capes"]
    assert repairs(reading) == [("63", "62")]


def test_what_cannot_be_settled_is_reported_not_guessed():
    reading = read("621 - Delta\n621 - Valley\n629 - Oases\n63 - Including hills")
    assert list(headings(reading)) == ["621", "629"]
    assert [doubt.line for doubt in reading.doubts] == [2, 4]
    assert reading.roles[2] is reading.roles[4] is LineRole.NOT_UNDERSTOOD


def test_siblings_out_of_order_keep_their_numbers():
    reading = read("621 - Delta\n623 - Hills\n622 - Valley\n624 - Oases")
    assert headings(reading) == {"621": "Delta", "623": "Hills", "622": "Valley", "624": "Oases"}
    assert len(reading.doubts) == 1
