from dataclasses import fields

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import Literal, NamedNode, RdfFormat

from classmark import model as m
from classmark.errors import InputError
from classmark.hierarchy import link
from classmark.rdf.concepts import describe_scheme, scheme_triples
from classmark.rdf.iris import assign_iris
from classmark.rdf.nodes import Nodes
from classmark.rdf.parse import read_rdf
from classmark.rdf.reader import read_scheme
from classmark.rdf.syntax import FORMATS, write_rdf
from classmark.rdf.turtle import as_triples, carried, reference
from classmark.rdf.vocab import DCT, PREFIXES, RDF, SKOS, XSD

BASE = "https://example.org/"
HERE = m.Source("book.txt", 7)


@pytest.fixture
def scheme():
    full = m.Entry(
        "634",
        {"ar": "بساتين", "en": 'Orchards "old" <&>\\'},
        m.Status.UNUSED,
        HERE,
        alt_labels=[m.Text("Groves", "en")],
        assigned_names=[m.Text("Fayyum", "en")],
        borrowed={"en": "CLDR"},
        broader=["630"],
        replaced_by=["635"],
        notes=[m.Note(kind, f"Two\nlines: {kind}", "en", HERE) for kind in m.NoteKind],
        topics=[m.Text("figs", "")],
        references=[m.Reference(kind, "635.1", HERE) for kind in m.ReferenceKind],
        add_rules=[m.AddRule("634", "T2--4-9", "4", "0", "T2--1", True, HERE)],
        instructions=[m.Instruction(m.InstructionKind.PRECEDENCE, ("635", "630"), True, HERE)],
        repairs=[m.Repair("6E4", "634", "misread", True, HERE)],
        codes={"iso3166": "EG"},
        links=[m.Link(m.Relation.BROAD, "http://other.org/1")],
        iri="http://other.org/own",
        zeros=m.Zeros.OWN,
        parts=(m.Part("630"), m.Part("T1--04", f"{BASE}t"), m.Part("630")),
        statements=[
            m.Statement(DCT.created.value, "2020-01-02", XSD.date.value),
            m.Statement(DCT.source.value, "http://other.org/2", m.RESOURCE),
            m.Statement(SKOS.hiddenLabel.value, "orcherds", lang="en"),
        ],
    )
    entries = [m.Entry("630", source=HERE), full, m.Entry("635", status=m.Status.OPTIONAL)]
    tables = {"main": {"en": "Schedules"}}
    info = m.SchemeInfo("s", "dewey", "ar", {"en": "S"}, "Ours", ["We"], True, tables)
    general = m.Entry("", notes=[m.Note(m.NoteKind.GUIDANCE, "Read on", "en", HERE)])
    row = m.Correspondence(m.CorrespondenceKind.EXPANSION, "634", "633", True, HERE)
    made = m.Scheme(info, {entry.notation: entry for entry in entries}, general, [row])
    link(made)
    assign_iris(made, BASE)
    return made


def test_the_sample_fills_every_field_that_is_published(scheme):
    entry = scheme.entries["634"]
    assert [each.name for each in fields(entry) if not getattr(entry, each.name)] == ["is_top"]


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_scheme_is_read_back_as_it_was_written(scheme, tmp_path, suffix):
    path = tmp_path / f"s{suffix}"
    write_rdf(path, describe_scheme(scheme, BASE), FORMATS[suffix])
    assert read_scheme(Nodes(read_rdf(path))) == scheme


def test_relations_are_stated_both_ways_and_never_along_the_hierarchy(scheme):
    scheme.entries["634"].references.append(m.Reference(m.ReferenceKind.SEE, "630", target="630"))
    nodes = Nodes(scheme_triples(scheme, BASE))
    own = scheme.entries["634"].iri
    assert nodes[own].all(SKOS.related) == [f"{BASE}s/635"]
    assert nodes[f"{BASE}s/635"].all(SKOS.related) == [own]
    assert own in nodes[f"{BASE}s/630"].all(SKOS.narrower)


@pytest.mark.parametrize(
    "statement",
    [
        (f"{BASE}12", "text"),
        (f"{BASE}a²", "text"),
        (f"{PREFIXES['rdf']}li", "text"),
        (f"{BASE}p", "a\x01"),
    ],
)
def test_what_xml_cannot_hold_is_refused(scheme, tmp_path, statement):
    scheme.entries["634"].statements.append(m.Statement(*statement))
    with pytest.raises(InputError, match="RDF/XML cannot hold"):
        write_rdf(tmp_path / "s.rdf", describe_scheme(scheme, BASE), RdfFormat.RDF_XML)
    assert not list(tmp_path.iterdir())


def test_a_file_with_no_scheme_is_refused():
    with pytest.raises(ValueError, match="0 concept schemes"):
        read_scheme(Nodes([]))


DATATYPES = st.sampled_from([XSD.string, XSD.integer, XSD.boolean, NamedNode("a:b")])


@settings(derandomize=True, database=None)
@given(st.text() | st.sampled_from(["007", "true", '"^^<a:b>', "1."]), DATATYPES)
def test_any_literal_survives_the_turtle_writer(value, datatype):
    predicates = RDF.type, DCT["a."]
    about = [carried(m.Statement(each.value, value, datatype.value)) for each in predicates]
    read = [(each.predicate, each.object) for each in as_triples([(reference(BASE), about)])]
    assert read == [(each, Literal(value, datatype=datatype)) for each in predicates]


@pytest.mark.parametrize(
    "statement",
    [
        m.Statement(f"{BASE}p> 1 . <a:b", "text"),
        m.Statement(f"{BASE}p", "a:b> , <a:c", m.RESOURCE),
        m.Statement(f"{BASE}p", "_:b , 1", m.RESOURCE),
        m.Statement(f"{BASE}p", "text", "a:b> , <a:c"),
        m.Statement(f"{BASE}p", "text", "", "en , 1"),
    ],
)
def test_the_turtle_writer_refuses_a_name_that_would_read_as_more(statement):
    with pytest.raises(ValueError):
        carried(statement)
