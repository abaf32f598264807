"""From a subject in the user's words to its number."""

import json
import subprocess
import sys

import pytest

from classmark.store.search.places import is_sent_elsewhere
from classmark.store.search.stems import stemming
from classmark.text.clean import words


def numbers(build, text, scheme, limit=5):
    return [result.hit.notation for result in build.find(text, scheme, limit)]


@pytest.mark.parametrize(
    ("lang", "one", "other"),
    [
        ("ar", "اليابان", "الياباني"),
        ("ar", "المكتبات", "للمكتبة"),
        ("ar", "المصارف", "بنك"),
        ("pt-BR", "vulcões", "vulcao"),
        ("pt", "animais", "animal"),
        ("en", "cataloguing", "catalogs"),
        ("de", "Häuser", "Haus"),
    ],
)
def test_the_forms_of_a_word_share_a_key(lang, one, other):
    key = stemming(lang).key
    assert key(words(one)) == key(words(other)) != key(words("zebra"))


@pytest.mark.parametrize(
    ("scheme", "text", "number"),
    [
        ("ddc-ar11", "تاريخ العراق", "956.3"),
        ("ddc-ar11", "الاقتصاد السعودي", "330.9566"),
        ("ddc-ar11", "الأحوال الاقتصادية لقطر", "330.95693"),
        ("ddc", "medicine in France", "610.944"),
        ("ddc", "Ghanaian music", "780.9667"),
        ("ddc", "Korean grammar", "495.75"),
        ("ddc", "20th century English fiction", "823.91"),
        ("ddc", "nursing periodicals", "610.7305"),
        ("udc", "literatura brasileira", "821.134.3(81)"),
        ("udc", "dicionário de medicina", "61(038)"),
        ("udc", "medicina em inglês", "61=111"),
        ("udc", "história do Brasil 1964-1985", '94(81)"1964/1985"'),
    ],
)
def test_a_subject_with_a_facet_gives_its_built_number(build, scheme, text, number):
    results = {result.hit.notation: result for result in build.find(text, scheme, 2)}
    assert results[number].number.notation == number
    assert not results[number].guess


@pytest.mark.parametrize(
    ("scheme", "text", "number"),
    [
        ("ddc", "foreign policy of India", "327.54"),
        ("ddc-ar11", "السياسة الخارجية للهند", "327.54"),
        ("ddc", "immigration to Canada", "325.71"),
        ("ddc", "climate of Peru", "551.6985"),
        ("ddc", "weather in Peru", "551.6985"),
    ],
)
def test_a_subject_in_a_place_goes_where_the_schedule_sends_it(build, scheme, text, number):
    results = build.find(text, scheme)
    assert (results[0].hit.notation, results[0].guess) == (number, False)
    by_table_1 = (r for r in results if r.number and len(r.number.components) > 2)
    assert all(result.guess for result in by_table_1 if result.hit.notation != number)


def test_a_note_that_sends_places_elsewhere_puts_table_1_in_doubt(build):
    def is_doubted(base):
        built = build.compose("ddc-ar11", base, ["T1--09", "T2--54"])
        return is_sent_elsewhere(build.numbers("ddc-ar11"), built)

    assert is_doubted("327.1")
    assert not is_doubted("327.2")


@pytest.mark.parametrize(
    "text", ["poetry of India", "novels of Nigeria", "periodicals of Cuba", "bibliography of India"]
)
def test_a_place_is_a_guess_where_works_go_by_language_or_topic(build, text):
    assert {result.guess for result in build.find(text, "ddc") if result.number} == {True}


def test_a_place_is_not_taken_for_a_language_that_it_qualifies(build):
    assert not any("Manda" in r.hit.matched for r in build.find("poetry of India", "udc"))


def test_what_a_heading_s_subject_acts_on_is_no_subject_to_build_on(build):
    assert "686.288" not in numbers(build, "stamps of India", "ddc", 1)[0]


def test_a_built_number_comes_before_the_base_that_a_mapping_gives(build):
    assert numbers(build, "literatura brasileira", "udc", 2) == ["821.134.3(81)", "821.134.3"]


def test_the_head_of_a_phrase_is_its_form(build):
    assert numbers(build, "philosophy of history", "ddc")[0] == "901"
    assert numbers(build, "history of philosophy", "ddc")[0] == "109"


def test_a_subject_is_not_taken_for_a_place_with_its_stem(build):
    assert not any(result.number for result in build.find("car repair", "ddc"))
    assert "T2--62" not in numbers(build, "science in Egypt", "ddc")


def test_a_guess_says_so_and_is_no_hit_of_search(build):
    (result,) = build.find("Qwxz tomatoes", "ddc", 1)
    assert (result.hit.notation, result.guess, result.left_out) == ("635.642", True, "Qwxz")
    assert build.search("Qwxz tomatoes", "ddc") == []
    assert all(each.guess for each in build.find("literatura canadense", "udc") if each.number)


def test_search_gives_only_listed_classes(build):
    assert "61(038)" not in [hit.notation for hit in build.search("dicionário de medicina", "udc")]


def test_the_command_marks_a_built_number_and_gives_its_parts(run, build_dir):
    asked = ["search", "dicionário de medicina", "--scheme", "udc", "--data", build_dir]
    line = json.loads(run(*asked, "--json").output.splitlines()[0])
    assert (line["notation"], line["kind"], line["built"]) == ("61(038)", "built number", True)
    assert [part["notation"] for part in line["components"]] == ["61", "(038)"]
    assert "built number: 61 + (038)" in run(*asked).output


def test_a_look_up_loads_no_stemmer(build, build_dir):
    code = (
        "import sys, classmark;"
        f"classmark.open_build({str(build_dir)!r}).concept('ddc', '327');"
        "sys.exit('Stemmer' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
