import pytest

ELSEWHERE = "class elsewhere"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Class mills in 664, ovens in 683.8", [f"{ELSEWHERE} 664", f"{ELSEWHERE} 683.8"]),
        ("For mills, see 664; ovens, 683.8", ["see 664", "see 683.8"]),
        ("Class mills in 664; for ovens, see 683", [f"{ELSEWHERE} 664", "see 683"]),
        ("Class tools, e.g., whisks, in 683", [f"{ELSEWHERE} 683"]),
        ("Class a tool with its use, e.g., whisks 683", []),
        ("Class a tool with its use, e.g., whisks in 683", []),
        ("Class mills in 664 (not 621 or 633 and 635)", [f"{ELSEWHERE} 664"]),
        ("Class mills of 1850-1900 and of 500 B.C. in 664", [f"{ELSEWHERE} 664"]),
        ("Class mills with the subject, using notation 028 from Table 1", []),
        ("Including ovens of 250 degrees", []),
        ("Including mills [formerly 664]", ["formerly 664"]),
        ("Mills relocated to 664.7", ["relocated 664.7"]),
        ("Class diets in 613.2-4", [f"{ELSEWHERE} 613.2-613.4"]),
        ("For places, see T2--41; tools, 028 in Table 1", ["see T2--41", "see T1--028"]),
        ("See Manual at 664", []),
    ],
)
def test_targets_and_their_kinds(book, text, expected):
    assert book(f"641\n  {text}").references("641") == expected


def test_an_unused_number_is_relocated(book):
    assert book("[159]\n  Do not use; class in 150").references("159") == ["relocated 150"]


def test_a_table_number_without_its_dash_is_told_from_a_class(book):
    read = book("""
        T1--074
        T1--069
        T1--075
          Class museums in 074, shops in 381
          Class interdisciplinary works in 069
          For poems, see -1 in Table 3-B
    """)
    targets = [reference.split()[-1] for reference in read.references("T1--075")]
    assert targets == ["T1--074", "381", "069", "T3B--1"]


def test_an_add_table_refers_to_its_own_numbers(book):
    read = book("930-990\n930-990:04\n930-990:05\n  Class wars in 04, maps in 912")
    assert read.references("930-990:05") == [f"{ELSEWHERE} 930-990:04", f"{ELSEWHERE} 912"]


def test_reversed_numbers_are_repaired_and_the_printed_form_kept(book):
    read = book("T1--02\n  صنف الأفران في 8, 683 والمطاحن في 664,7 والجيش في 359-355", "ar")
    assert [reference.split()[-1] for reference in read.references("T1--02")] == [
        "683.8",
        "664.7",
        "355-359",
    ]
    repairs = [repair[:2] for repair in read.entries["T1--02"].repairs]
    assert repairs == [("8, 683", "683.8"), ("359-355", "355-359")]


def test_a_number_of_the_original_edition_is_no_reference(book):
    read = book("T2--51\n  في الطبعة 21 الأصلية انظر 52 -\nT2--52", "ar")
    assert read.references("T2--51") == []


def test_a_target_that_is_neither_listed_nor_built_is_doubted(book):
    read = book("""
        641
          Class A in 664, B in 664.09, C in 665.44, D in 664.8, E in 12.5, F in 641
        664
        665
          Add to base number 665 notation 4-9 from Table 2
    """)
    assert read.doubts == [
        "a note points to 12.5, which is no Dewey number",
        "a note under 641 points to 641 itself",
        "a note points to 664.8, which the book does not have",
    ]
