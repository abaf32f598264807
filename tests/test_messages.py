"""The catalogues are whole, and keep up with what the engines and the bundled mappings say."""

import ast
import json
import re
import subprocess
import sys
from contextlib import suppress

import pytest

from classmark.errors import ClassmarkError
from classmark.messages import END_ISOLATE, ISOLATE, LOCALE, catalogue, languages, translate
from classmark.store.queries import stored_queries
from classmark.synthesis import RefusalError

OTHERS = pytest.mark.parametrize("lang", languages()[1:])

#: The modules whose sentences reach a page.
SPEAKERS = [
    "synthesis/dewey/*.py",
    "synthesis/udc/*.py",
    "synthesis/wording.py",
    "notation/udc/grammar.py",
    "notation/dewey.py",
    "notation/gac.py",
    "crosswalk/call_numbers.py",
    "crosswalk/column.py",
    "crosswalk/route.py",
    "crosswalk/translate.py",
    "text/damage.py",
    "store/functions.py",
    "web/forms.py",
    "web/linked/dumps.py",
    "web/pages/mapping_list.py",
    "web/pages/shelf_list.py",
    "web/pages/tree.py",
    "web/resources.py",
    "web/tools.py",
    "web/uploads.py",
    "web/workers/*.py",
]


def placeholders(text):
    return set(re.findall(r"\{\w*\}", text))


def english_left(text):
    """The words of a sentence that stay in Arabic, less values such as a scheme or a file."""
    values = re.findall(f"{ISOLATE}(.*?){END_ISOLATE}", said := translate(text, "ar", True))
    if said == text:
        return [text]
    return [value for value in values if re.search(r"\b(is|not|the|does|a|to|of) ", value)]


@OTHERS
def test_no_message_is_missing_or_has_other_placeholders(lang):
    english, other = ({(m.context, m.id): m for m in catalogue(of) if m.id} for of in ("en", lang))
    assert english.keys() == other.keys()
    for message in other.values():
        assert not message.fuzzy
        if message.pluralizable:
            assert len(message.string) == catalogue(lang).num_plurals
            assert all(message.string)
            assert placeholders("".join(message.string)) == placeholders(message.id[1])
        else:
            assert message.string, message.id
            assert placeholders(message.string) == placeholders(message.id), message.id


def test_each_wording_of_the_engines_is_in_the_catalogue():
    known = "\n".join(m.id for m in catalogue("en") if not m.context)
    known += "\nshelf list\nwithout a match\nmemory allocation"  # keys, which are not shown
    missing = []
    for path in (path for pattern in SPEAKERS for path in LOCALE.parent.glob(pattern)):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        for node in nodes:
            if isinstance(node, ast.Constant) and node not in docstrings:
                runs = re.findall(r"\b[a-z]{2,}(?: [a-z]+\b)+", str(node.value))
                missing += [(path.name, run) for run in runs if run not in known]
    assert not missing, f"add these to classmark/locale: {missing}"


def test_all_that_the_bundled_data_says_is_translated(build):
    said = {match.evidence for match in build.mappings()}
    said |= {scheme.info.rights for scheme in build.schemes.values()}
    entries = (e for s in build.schemes.values() for e in (s.general, *s.entries.values()))
    said |= {repair.reason for entry in entries for repair in entry.repairs}
    said |= {query.question for query in stored_queries().values()}
    assert {left for text in said for left in english_left(text)} == set()


def test_what_the_engines_say_of_many_numbers_is_translated(build):
    said = set()
    steps = ([], ["T1--05"], ["T2--62"], ["T1--03", "T1--05"], ["add--04"], ["T6--1"], ["T1--0999"])
    for scheme in ("ddc", "ddc-ar11"):
        for base in list(build.schemes[scheme].entries)[::97]:
            for more in steps:
                try:
                    number = build.compose(scheme, base, more)
                    said |= {*number.warnings, *(part.reason for part in number.components)}
                except ClassmarkError as error:
                    said.add(str(error))
            with suppress(ClassmarkError):
                said |= set(build.explain(scheme, f"{base}0913").warnings)
    for typed in ("94(4", "94(4999)", "9456", "94 :", "(0.034)-", "5/3", "94*", '94"', "94)"):
        try:
            said |= set(build.explain("udc", typed).warnings)
        except ClassmarkError as error:
            said.add(str(error))
    assert len(said) > 100
    assert {left for text in said - {""} for left in english_left(text)} == set()


def test_a_sentence_is_translated_clause_by_clause_and_keeps_its_values():
    text = "001.6 is not used (a; b.txt); use 004 or 005"
    assert translate(text, "pt-BR").endswith("; use 004 ou 005")
    text = "001.6 is not used (a.txt, line 7); use 004 or 005"
    assert translate(text, "pt-BR") == "001.6 não é usado (a.txt, linha 7); use 004 ou 005"
    text = "a spreadsheet has turned this number into the date 2020-01-02; choose one"
    assert "choose" not in translate(text, "pt")
    text = "ddc lists 510.5 as form {0}; time: check that this is T1--05"
    assert "“form {0}; time”" in translate(text, "pt")


@pytest.mark.parametrize("text", ["cats or dogs, mostly (Ana)", "a; b", "x (y) " * 100, ""])
def test_what_is_no_message_stays_as_it_is(text):
    assert translate(text, "ar", isolate=True) == text


def test_the_python_api_speaks_english_unless_asked(build):
    for lang, author in (("", "model-labelled"), ("de", "model-labelled"), ("ar", "نموذج لغوي")):
        evidence = build.crosswalk("ddc", "udc", "510", lang)[0].evidence
        assert author in evidence
        assert type(evidence) is str
    with pytest.raises(RefusalError, match="é de uma tabela auxiliar"):
        build.compose("ddc", "T2--62", lang="pt")


def test_the_command_imports_babel_only_for_another_language(build):
    def run(*more):
        arguments = ["explain", "ddc", "510.5", "--json", "--data", str(build.folder), *more]
        command = [sys.executable, "-X", "importtime", "-m", "classmark", *arguments]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        return json.loads(done.stdout)["components"][-1]["rule"], "babel" in done.stderr

    assert run() == run("--lang", "en") == ("a standard subdivision", False)
    assert run("--lang", "pt") == ("uma subdivisão padrão", True)
