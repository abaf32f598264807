import csv
import io
import re

import pytest

from classmark.conversion import Job
from classmark.converters.dewey import convert
from classmark.errata import Erratum
from classmark.model import Entry, Repair, Scheme, SchemeInfo, Source
from classmark.review import make_review
from classmark.review.render import PAGE

TABLE = """Table 2. Areas
-4 Europe
-440 France <script>alert(1)</script>
Class Monaco in -4499

-54 Italy
-46 Spain
-4 Europe again
-47 Russia
"""
ARABIC = "الجدول الثاني\n6 - أفريقيا\n620 - مصر\n"


@pytest.fixture
def review(tmp_path):
    def run(text, *errata, schemes=()):
        path = tmp_path / "book.txt"
        path.write_text(text, encoding="utf-8")
        job = Job(path, "mine", errata=errata)
        return make_review([(job, convert(job))], schemes)

    return run


def rows(review, name):
    text = review.files[f"review/{name}.tsv"].decode().partition("\n")[2]
    return list(csv.DictReader(io.StringIO(text), delimiter="\t", restval=""))


ITALY = Erratum(6, "54", "45", "swapped", Source("errata.tsv", 2))


def test_each_finding_stands_beside_its_line_as_printed(review):
    found = [
        (row["line"], row["kind"], row["source"]) for row in rows(review(TABLE, ITALY), "findings")
    ]
    assert found == [
        ("3", "repair by rule", "'-440 France <script>alert(1)</script>"),
        ("4", "doubt", "Class Monaco in -4499"),
        ("6", "repair by erratum", "'-54 Italy"),
        ("8", "not understood", "'-4 Europe again"),
    ]


def test_every_line_is_counted_once(review):
    made = review(TABLE, ITALY)
    [count] = rows(made, "counts")
    assert [count[column] for column in ("part", "classes", "lines")] == ["T2", "5", "8"]
    assert [count[role] for role in ("entry", "note", "not understood")] == ["5", "1", "1"]
    assert [row["line"] for row in rows(made, "lines")] == list("12346789")
    assert made.remarks == [
        "book.txt: not understood: 1, doubts: 1, repairs by erratum: 1, repairs by rule: 1"
    ]


def test_the_page_keeps_text_as_text_and_needs_nothing_else(review):
    page = review(TABLE, ITALY).files[PAGE].decode()
    assert "&lt;script&gt;alert(1)" in page
    assert not re.search(r"<script|src=|https?:", page)
    assert all(f'id="{target}"' in page for target in re.findall(r'href="#([^"]+)"', page))


@pytest.mark.parametrize(("text", "direction"), [(TABLE, "ltr"), (ARABIC, "rtl")])
def test_lines_run_in_their_texts_direction(review, text, direction):
    assert set(re.findall(r'dir="(\w+)"', review(text).files[PAGE].decode())) == {direction}


def test_a_text_that_was_not_read_is_reviewed_for_its_repairs(review):
    entry = Entry("T2--44", repairs=[Repair("440", "44", "a zero", source=Source("book.txt", 3))])
    scheme = Scheme(SchemeInfo("mine"), {entry.notation: entry})
    made = make_review([], [scheme])
    assert list(made.files) == [PAGE, "review/findings.tsv"]
    assert [(row["printed"], row["source"]) for row in rows(made, "findings")] == [("440", "")]
    assert "--sources" in made.files[PAGE].decode()
    assert review(TABLE, schemes=[scheme]) == review(TABLE)


def test_an_erratum_that_changes_nothing_is_a_doubt(review):
    unsure = Erratum(7, "46", "46", "perhaps 469", Source("errata.tsv", 3))
    [row] = [row for row in rows(review(TABLE, ITALY, unsure), "findings") if row["line"] == "7"]
    assert (row["kind"], row["notation"], row["message"]) == ("doubt", "T2--46", "perhaps 469")
