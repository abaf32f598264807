import pytest


@pytest.mark.parametrize(
    ("lang", "notation", "text", "rule"),
    [
        (
            "en",
            "338.09",
            "Add to base number 338.09 notation 1-9 from Table 2",
            ("338.09", "T2--1-9"),
        ),
        ("en", "554-559", "Add to base number 55 notation T2--4-9", ("55", "T2--4-9")),
        ("en", "554-559", "Add areas notation 4-9 to the base number", ("55", "T2--4-9")),
        ("en", "016", "Add 001-999 to base number 016", ("016", "001-999")),
        (
            "en",
            "353.001-353.009",
            "Add to base number 353.00 the numbers following 351 in 351.1-351.9",
            ("353.00", "351.1-351.9", "351"),
        ),
        ("en", "214.09", "Divide like 210.9", ("214.09", "210.9", "2109")),
        ("en", "730.3-730.7", "Notation from Table 1", ("73", "T1--")),
        ("en", "831-838", "Add notation from Table 3", ("83", "T3--")),
        (
            "pt",
            "338.09",
            "Acrescente ao número base 338.09 a notação 1-9 da Tabela 2",
            ("338.09", "T2--1-9"),
        ),
        ("ar", "664.09", "أصف رمز المكان 9-3 لرمز الأساس 664.09", ("664.09", "T2--3-9")),
        ("ar", "T1--03", "أضف إلى 03 - الرمز من 2 - 9 من الجدول السادس", ("T1--03", "T6--2-9")),
    ],
)
def test_an_instruction_becomes_a_rule(book, lang, notation, text, rule):
    assert book(f"{notation}\n  {text}", lang).rules(notation) == [(*rule, "", "", "")[:5]]


def test_then_add_is_a_second_rule_with_its_facet_indicator(book):
    read = book("""
        327.3-327.9
          Add to base number 327 notation 3-9 from Table 2, e.g., Spain 327.46; then
          add 0 and to the result add notation 1-9 from Table 2
    """)
    assert read.rules("327.3-327.9") == [
        ("327", "T2--3-9", "", "", ""),
        ("327", "T2--1-9", "", "0", "T2--3-9"),
    ]
    assert read.references("327.3-327.9") == read.doubts == []


def test_a_footnote_sends_each_marked_entry_to_the_add_table(book):
    read = book("""
        930-990
          Add to base number 9 notation 3-9 from Table 2; then add further as follows:
        930-990:004
        940 *
        941
        942.1 *
        * Add as instructed under 930-990
    """)
    assert read.rules("930-990")[1] == ("9", "930-990:", "", "", "T2--3-9")
    assert [read.rules(n) for n in ("940", "941", "942.1")] == [
        [("94", "930-990:", "", "", "")],
        [],
        [("942.1", "930-990:", "", "", "")],
    ]
    assert read.notes("940") == [("add", "Add as instructed under 930-990")]


def test_a_marked_language_takes_the_table_named_at_the_head(book):
    read = book("""
        420-490
          Under each language identified by *, add notation 01-8 from Table 4
        420
          Base number for English: 42
        469 *
        470
        * Add as instructed under 420-490
    """)
    english, portuguese = (("42", "T4--01-8", "", "", ""), ("469", "T4--01-8", "", "", ""))
    assert [read.rules(n) for n in ("420", "469", "470")] == [[english], [portuguese], []]
    assert read.rules("420-490") == [english, portuguese]


def test_a_footnote_that_no_entry_calls_is_kept(book):
    notes = book("641\n* Class parts with the whole").readings["main"].general.entry.notes
    assert [note.text for note in notes] == ["Class parts with the whole"]


def test_a_rule_at_the_head_of_a_table_holds_for_all_of_it(book):
    read = book("""
        T5
          Add 0 to each number, and to the result add notation 1 or 3-9 from Table 2
        T5--1
        T5--97
          Add to base number 97 notation 1-9 from Table 6; then add as at the beginning of Table 5
    """)
    general = read.readings["T5"].general.entry.add_rules
    assert [rule[:4] for rule in general] == [
        ("T5--1-9", "T2--1", "", "0"),
        ("T5--1-9", "T2--3-9", "", "0"),
    ]
    assert read.rules("T5--97")[2] == ("T5--97", "T2--3-9", "", "0", "T6--1-9")


def test_an_option_gives_no_rule_unless_the_number_is_optional(book):
    note = "\n  (Option: Add to base number 910.1 notation 001-899)"
    assert book("910.1" + note).rules("910.1") == []
    assert book("(910.1)" + note).rules("910.1") == [("910.1", "001-899", "", "", "")]


@pytest.mark.parametrize(
    ("text", "rules", "doubt"),
    [
        ("Add to 664.08 notation 4-9 from Table 2", 0, "leads out of this entry"),
        ("Add to 664.08 notation 4 from Table 2; then add 1-9 from Table 2", 0, "leads out"),
        ("Add to 664.09 the numbers following 575 in 574.1-574.9", 0, "do not start with 575"),
        ("Add to 664.09 notation 4-9 from Table 2, e.g., 664.0932", 1, "the example 664.0932"),
        ("Add to 664.09 the numbers following 574 in 574.1-574.9", 1, "which the book lacks"),
        ("Add as instructed under 930-990", 0, "could not be made into a rule"),
    ],
)
def test_a_faulty_instruction_is_doubted(book, text, rules, doubt):
    read = book(f"664.09\n  {text}")
    assert len(read.rules("664.09")) == rules
    assert [doubt in message for message in read.doubts] == [True]
