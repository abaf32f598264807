"""Whatever text a user's file has is written as valid RDF with that text, or is refused."""

import json
import os

import pytest
from pyoxigraph import RdfFormat
from rdflib import RDF, SKOS, Graph, Literal, URIRef

from classmark import convert
from classmark.errors import ClassmarkError
from classmark.rdf.parse import read_rdf
from classmark.rdf.syntax import FORMATS, serialize
from classmark.rdf.turtle import typed

ODD = 'a"b"""\'\\u0041\\ <c>&]]> \r\r\n\t\x7f\x85\u2028 😀z'
ONE = URIRef("https://e.org/1")


def turtle(path, more=""):
    said = f'<{ONE}> a s:Concept ; s:notation "1" ; {more} .'
    path.write_text(f"@prefix s: <{SKOS}> . @prefix r: <{RDF}> .\n{said}", encoding="utf-8")
    return path


def marc_json(path, heading, language="eng"):
    fields = [
        {"084": {"subfields": [{"e": language}]}},
        {"153": {"subfields": [{"a": "A"}, {"j": heading}]}},
    ]
    path.write_text(json.dumps({"leader": "00000nw  a2200000n  4500", "fields": fields}))
    return path


@pytest.mark.parametrize("suffix", FORMATS)
def test_another_parser_reads_the_same_text(tmp_path, suffix):
    long = "\r\n".join([ODD] * 900)  # longer than the writer's buffer
    concept = {"uri": ONE, "notation": [ODD], "prefLabel": {"en": ODD}, "note": {"en": [long]}}
    (tmp_path / "in.json").write_text(json.dumps(concept))
    convert(tmp_path / "in.json", out := tmp_path / f"out{suffix}", format="skos")
    graph = Graph().parse(out)
    said = [str(graph.value(ONE, verb)) for verb in (SKOS.notation, SKOS.prefLabel, SKOS.note)]
    assert said == [" ".join(ODD.split()), ODD, long]


def test_xml_holds_a_class_whose_iri_ends_in_no_name(tmp_path):
    path = turtle(tmp_path / "in.ttl", 's:note "a\\rb" . <https://e.org/x> a <https://e.org/12>')
    xml = serialize((quad.triple for quad in read_rdf(path)), RdfFormat.RDF_XML)
    assert set(Graph().parse(data=xml, format="xml")) == set(Graph().parse(path))


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_language_string_with_no_language_is_plain_text(tmp_path, suffix):
    path = turtle(tmp_path / "in.ttl", '<https://e.org/p> "x"^^r:langString')
    (remark,) = convert(path, out := tmp_path / f"out{suffix}").remarks
    assert "line 2: an rdf:langString with no language" in remark
    assert Graph().parse(out).value(ONE, URIRef("https://e.org/p")) == Literal("x")


def test_a_base_direction_is_left_out_with_a_remark(tmp_path):
    (remark,) = convert(turtle(tmp_path / "in.ttl", 's:prefLabel "مصر"@ar--rtl')).remarks
    assert "line 2: a text's base direction is left out" in remark


def test_no_datatype_from_another_file_makes_invalid_turtle():
    assert typed("x", str(RDF.langString)) == '"x"'


@pytest.mark.parametrize("suffix", [".ttl", ".rdf", ".tsv"])
def test_a_file_name_need_not_be_utf_8(tmp_path, suffix):
    try:
        path = turtle(tmp_path / os.fsdecode(b"cl\xe1sse.ttl"))
    except (OSError, UnicodeError):
        pytest.skip("this file system takes only UTF-8 names")
    convert(path, out := tmp_path / f"out{suffix}")
    assert "cl\ufffdsse.ttl" in out.read_text(encoding="utf-8")


def test_half_a_character_in_jskos_is_named(tmp_path):
    (tmp_path / "in.json").write_text("\n" + json.dumps({"prefLabel": {"en": "a\ud83d"}}))
    with pytest.raises(ClassmarkError, match=r"line 2: .*half a character"):
        convert(tmp_path / "in.json", format="skos")


def test_half_a_character_in_marc_is_remarked_on(tmp_path):
    scheme, (remark,) = convert(marc_json(tmp_path / "in.json", "a\ud83d"), format="marc")
    assert scheme.entries["A"].heading("en") == "a\ufffd"
    assert "half a character" in remark
    assert not convert(marc_json(tmp_path / "in.json", "a😀"), format="marc").remarks


def test_a_value_that_is_no_text_is_placed_in_its_field(tmp_path):
    with pytest.raises(ClassmarkError, match="record 1: its field '153' is not laid out"):
        convert(marc_json(tmp_path / "in.json", None), format="marc")


def test_a_language_that_is_no_marc_code_is_remarked_on(tmp_path):
    path = marc_json(tmp_path / "in.json", "Ação", "Portuguese")
    assert "'Portuguese' is no MARC language code" in convert(path, format="marc").remarks[0]
    assert not convert(path, format="marc", lang="pt").remarks
