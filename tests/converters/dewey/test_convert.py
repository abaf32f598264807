import unicodedata

import pytest

from classmark.conversion import Job, LineRole
from classmark.converters.dewey import convert
from classmark.errors import InputError
from classmark.model import NoteKind

ENGLISH = """A small classification
Table 1. Standard subdivisions
-01 Theory
-03 Dictionaries
Add to base number -03 notation 4-9 from
Table 2
Table 2. Areas
-4 Europe
Table 2. Areas
-44 France
Table 3-A. Works by one author
-1 Poetry
Schedules
500 Science
510 Mathematics
"""

ARABIC = """الجدول الثاني
- ٦ - أفريقيا
مصر\t- ٦٢
صنف الصحراء في ٦٦ -
٦٦ - غرب أفريقيا
"""

CHAPTER = """Number building in history
Summary of class 900
Geography\t910
Instructions and guidance
913 - 919 Geography of places
Buildings
Class a building with
its purpose.
04 - Travel
Use this for journeys.
Main revisions
949.9 Bulgaria [formerly 77, 949]
929.9 Seals [formerly 929.82] moved here under Insignia
Worked examples
940.53 + 092
"""


@pytest.fixture
def converted(tmp_path):
    def run(text, encoding="utf-8"):
        path = tmp_path / "book.txt"
        path.write_bytes(text.encode(encoding))
        return convert(Job(path))

    return run


def notations(conversion):
    return [entry.notation for entry in conversion.entries]


def test_a_book_is_split_into_parts_and_every_line_accounted_for(converted):
    book = converted(ENGLISH)
    assert book.info.lang == "en"
    assert notations(book) == ["T1--01", "T1--03", "T2--4", "T2--44", "T3A--1", "500", "510"]
    assert [account.line for account in book.accounts] == list(range(1, 16))
    assert book.accounts[0] == (1, LineRole.PROSE, "introduction")
    assert book.accounts[8] == (9, LineRole.FURNITURE, "T2")


def test_a_table_in_portuguese(converted):
    table = converted("Tabela 2. Áreas\n-8 América do Sul\n-81 Brasil\nClassifique o Peru em -85\n")
    assert [entry.headings for entry in table.entries] == [
        {"pt": "América do Sul"},
        {"pt": "Brasil"},
    ]


def test_schedule_entries_need_no_title(converted):
    assert notations(converted("510 Mathematics\n512 Algebra\n")) == ["510", "512"]


def test_an_excerpt_takes_its_table_from_the_running_head(converted):
    excerpt = converted("-44 France\n-45 Italy\nTable 2. Areas\n-46 Spain\n")
    assert notations(excerpt) == ["T2--44", "T2--45", "T2--46"]


def test_a_table_is_never_guessed(converted):
    with pytest.raises(InputError, match=r"line 1: .*no title says which"):
        converted("-44 France\n-441 Brittany\n-45 Italy\n")


@pytest.mark.parametrize(
    "text",
    [
        "Dear reader,\nthis is a letter about libraries.\n",
        "Tabela 1c. Línguas\n=111 Inglês\n=112.2 Alemão\n(083) Listas\n",
        "Egypt\nf-ua\nIraq\na-iq\n",
    ],
)
def test_another_kind_of_text_is_refused(converted, text):
    with pytest.raises(InputError, match="not the text of a Dewey schedule"):
        converted(text)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (ARABIC.replace("\n", "\r\n"), "utf-16"),
        (unicodedata.normalize("NFD", ARABIC), "utf-8-sig"),
        (ARABIC.translate(str.maketrans("٢٦ي", "۲۶ی")), "utf-8"),
        (ARABIC.translate(str.maketrans("٢٦", "26")), "cp1256"),
    ],
)
def test_the_same_text_saved_another_way(converted, text, encoding):
    expected = converted(ARABIC)
    assert notations(expected) == ["T2--6", "T2--62", "T2--66"]
    assert converted(text, encoding) == expected


def test_a_textbook_chapter(converted):
    entries = {entry.notation: entry for entry in converted(CHAPTER).entries}
    assert {notation: entry.heading() for notation, entry in entries.items()} == {
        "910": "Geography",
        "913-919": "Geography of places",
        "913-919:04": "Travel",
        "949.9": "Bulgaria",
        "929.9": "Insignia",
    }
    [note] = entries["913-919"].notes
    assert note[:2] == (NoteKind.GUIDANCE, "Buildings: Class a building with its purpose.")
    assert [reference.notation for reference in entries["949.9"].references] == ["949.77"]
    assert entries["949.9"].repairs[0].printed == "77, 949"
