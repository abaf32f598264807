import pytest

BARRED, PLACED = "no standard subdivisions", "standard subdivisions"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Do not use standard subdivisions", [(BARRED,)]),
        ("Do not use standard subdivisions 01-07", [(BARRED, "T1--01-07")]),
        ("Do not use standard subdivisions for wild animals", []),
        ("Use 636.001-636.009 for standard subdivisions", [(PLACED, "636.001-636.009")]),
        (
            "Do not use standard subdivisions except 636.02-636.08",
            [(PLACED, "636.02-636.08"), (BARRED, "T1--01", "T1--09")],
        ),
        (
            "Unless other instructions are given, class a subject in the number coming last",
            [("precedence", "636.2", "636.1")],
        ),
    ],
)
def test_a_note_becomes_an_instruction(book, text, expected):
    read = book(f"636\n  {text}\n636.1\n636.12\n636.2\n[636.3]")
    assert read.instructions("636") == expected
    assert read.references("636") == []


def test_a_table_of_precedence_among_the_notes_keeps_its_order(book):
    read = book("""
        155
          Observe the following table of precedence, e.g., children's habitats 155.4 (not 155.9)
          Children 155.4
          155.9 Environment
          Individuals 155.2
          Class tests in 155.28
    """)
    assert read.instructions("155") == [("precedence", "155.4", "155.9", "155.2")]
