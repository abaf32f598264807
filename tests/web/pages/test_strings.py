import re

import pytest

from classmark import model
from classmark.store.labels import KINDS
from classmark.synthesis import Role
from classmark.web.pages.properties import PROPERTY_KEYS
from classmark.web.pages.shelf_list import OUTCOMES
from classmark.web.pages.strings import direction, language_name, plural, strings
from classmark.web.pages.view import STATIC


def test_a_count_takes_its_languages_plural():
    forms = [plural("classes", count, "ar") for count in (2, 3, 11, 100)]
    assert forms == ["قسمان", "{count} أقسام", "{count} قسمًا", "{count} قسم"]
    assert [plural("classes", n, "en") for n in (1, 2)] == ["{count} class", "{count} classes"]


def test_a_page_asks_for_no_string_that_the_catalogue_lacks():
    templates = "".join(path.read_text() for path in STATIC.with_name("templates").iterdir())
    keys = set(re.findall(r"""\bt\(["']([\w -]+\.[\w -]+)["']\s*[,)]""", templates))
    assert len(keys) > 100
    assert {*keys, *PROPERTY_KEYS.values()} - set(strings("en")) == set()


def test_a_value_in_a_translated_sentence_is_isolated_and_stays_text(client):
    asked = {"scheme": "ddc", "number": "<b>", "lang": "ar"}
    assert "<bdi>&#39;&lt;b&gt;&#39;</bdi> ليس" in client.get("/-/explain", params=asked).text


def test_a_language_is_named_with_its_region():
    names = [language_name(tag, "en") for tag in ("de", "pt-br", "de-x-old", "qaa")]
    assert names == ["German", "Brazilian Portuguese", "German (x-old)", "qaa"]


@pytest.mark.parametrize(
    ("section", "terms"),
    [
        ("kind", [*model.NoteKind, *model.ReferenceKind]),
        ("instruction", model.InstructionKind),
        ("relation", model.Relation),
        ("role", Role),
        ("outcome", set(OUTCOMES) - set(model.Relation)),
        ("code", model.CODE_LISTS),
        ("hit", set(KINDS) - {"notation", "table digits"}),
    ],
)
def test_each_term_of_the_model_has_a_string(section, terms):
    assert {f"{section}.{term}" for term in terms} <= set(strings("en"))


def test_any_language_tag_has_a_direction():
    tags = ["ar", "fa-IR", "pt-BR", "qaa", "x-local", ""]
    assert list(map(direction, tags)) == ["rtl", "rtl", "ltr", "auto", "auto", "auto"]
