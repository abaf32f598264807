"""Other people's mapping files: all of SSSOM, JSKOS, and Cocoda's tables."""

import gzip
import json

import pytest

from classmark.build.mappings import map_schemes
from classmark.crosswalk.sssom import format_sssom
from classmark.crosswalk.stated import users_matches
from classmark.errors import ClassmarkError
from classmark.model import Status
from classmark.project.spec import Project, SchemeSpec
from classmark.rdf.turtle import turtle
from classmark.text.sheets import write_sheet

SKOS = "http://www.w3.org/2004/02/skos/core#"
HEADER = "subject_id;predicate_id;object_id"
DEWEY = "http://dewey.info/class/"


@pytest.fixture
def schemes(scheme):
    made = {
        "own": scheme("own", "A Boats\nB Nets"),
        "ddc": scheme("ddc", "600 Technology\n623.8 Ships\n625 Gone\nT2--44 France", "dewey"),
    }
    made["ddc"].entries["625"].status = Status.UNUSED
    return made


@pytest.fixture
def read(schemes, tmp_path):
    """Reads a text whose semicolons are tabs, into `arrows`, `rows` and `remarks`."""

    def read(content, name="m.sssom.tsv"):
        read.path, remarks = tmp_path / name, []
        if isinstance(content, str):
            content = content.replace(";", "\t").encode()
        if content:
            read.path.write_bytes(content)
        read.rows = users_matches(read.path, schemes, remark=remarks.append)
        read.remarks = "\n".join(remarks)
        return [f"{r.subject} {'not ' * r.negated}{r.relation} {r.object}" for r in read.rows]

    return read


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{HEADER}\nown:A;owl:equivalentClass;ddc:600", "owl:equivalentClass is none of"),
        (f"{HEADER}\nown:A;skos:mappingRelation;ddc:600", "skos:mappingRelation is none of"),
        (f"{HEADER}\nown:A;skos:exactMatch;sssom:NoTermFound", "it says that no match"),
        (f"{HEADER}\nhttp://a.example/1;skos:exactMatch;http://b.example/1", "neither end"),
        (f"{HEADER}\nddc:623.81;skos:exactMatch;http://b.example/1", "only a number that ddc"),
        (
            "predicate_id;object_id;subject_type\nskos:closeMatch;own:A;rdfs literal",
            "it maps a text",
        ),
    ],
)
def test_what_a_build_cannot_hold_is_passed_over_with_a_remark(read, schemes, text, cause):
    assert read(text) == []
    assert f"line 2: passed over, since {cause}" in read.remarks
    assert not schemes["own"].entries["A"].links


@pytest.mark.parametrize(
    ("name", "number"),
    [("623.8/e23/", "623.8"), ("6/", "600"), ("2--44/e22", "T2--44"), ("641/2009/08/", "641")],
)
def test_a_dewey_info_iri_names_a_class_of_ddc(read, name, number):
    assert read(f"{HEADER}\nown:A;skos:closeMatch;{DEWEY}{name}") == [f"A closeMatch {number}"]


@pytest.mark.parametrize(
    ("curie", "name"), [("own:A", "623.8/e19/"), ("own:A", "625/e23/"), ("ddc:600", "6/e23/")]
)
def test_another_edition_an_unused_number_and_ddc_itself_stay_links(read, schemes, curie, name):
    assert read(f"{HEADER}\n{curie};skos:closeMatch;{DEWEY}{name}") == []
    id, number = curie.split(":")
    assert schemes[id].entries[number].links == [("closeMatch", DEWEY + name)]


def test_rival_exact_matches_become_close(read, schemes):
    ends = ["ddc:600", "http://a.example/1"]
    rows = [f"own:{number};skos:exactMatch;{end}" for end in ends for number in "AB"]
    rows += [f"own:A;skos:exactMatch;http://a.example/{n}" for n in (2, 3)]
    assert read("\n".join([HEADER, *rows])) == ["A closeMatch 600", "B closeMatch 600"]
    links = schemes["own"].entries["A"].links
    assert [link.relation for link in links] == ["closeMatch", "exactMatch", "exactMatch"]
    assert "lines 2, 3, 4, 5: rival exact matches" in read.remarks


def test_a_reviewer_is_obeyed_and_the_export_says_the_same(read):
    text = f"{HEADER};reviewer_agreement\nown:A;skos:exactMatch;ddc:600;-1.0\n"
    arrows = read(text + "own:B;skos:exactMatch;ddc:623.8;0\nown:A;skos:exactMatch;ddc:600")
    assert arrows == ["A not exactMatch 600", "B exactMatch 623.8"]
    assert read.rows[1].confidence == 0.5
    export = format_sssom(read.rows, "http://localhost:8000/", {})
    assert "Not" not in export and "\t-1.0" in export and "0.50" not in export
    assert read(export) == arrows
    with pytest.raises(ClassmarkError, match="line 2: the reviewer_agreement '2' is not"):
        read(text.replace("-1.0", "2"))


SLOTS = f"""#curie_map:
#  own2: https://people.example/
#  ddc2: https://terms.example/
#mapping_date: 2026-01-05
#comment: >-
#  own: https://not-a-prefix.example/
#extension_definitions:
#  - slot_name: shelf
#    property: ddc2:shelf
#    type_hint: xsd:integer
{HEADER};reviewer_id;reviewer_label;match_string;shelf;stray;other
own:A;skos:closeMatch;ddc:623.8;own2:1|own2:2;Desk\\|West|Desk East;ships;12;x;a=b|part=principal
"""


def built(schemes, path, open_only=False):
    specs = {id: SchemeSpec(scheme.info) for id, scheme in schemes.items()}
    part = map_schemes(schemes, Project(specs, mappings=[path]), open_only)
    rdf = "".join(turtle(part.graphs["mappings/ddc--own.ttl"][1]))
    return part.files["mappings/ddc--own.sssom.tsv"].decode(), rdf, "\n".join(part.remarks)


def test_slots_go_through_a_build(read, schemes):
    read(SLOTS)
    slots = set(read.rows[0].slots)
    table, rdf, summary = built(schemes, read.path)
    for said in ('"2026-01-05"^^xsd:date', '"Desk|West"', "<https://people.example/2>"):
        assert said in rdf
    assert "<https://terms.example/shelf> 12" in rdf
    assert "line 12: the column 'stray' is not SSSOM's" in summary
    closed = "".join(built(schemes, read.path, open_only=True)[:2])
    assert "ships" not in closed and "2026-01-05" in closed
    read(table)
    assert {slot for slot in read.rows[0].slots if slot.name != "author_label"} == slots
    assert (read.rows[0].mark, read.remarks) == ("part=principal", "")


@pytest.mark.parametrize(("typed", "kept"), [("2026/1/5", "2026-01-05"), ("5/1/2026", "5/1/2026")])
def test_the_order_of_day_and_month_is_never_guessed(read, typed, kept):
    read(f"{HEADER};mapping_date\nown:A;skos:closeMatch;ddc:600;{typed}")
    assert (read.rows[0].date, "kept as text" in read.remarks) == (kept, typed == kept)


def test_other_ways_of_saving_sssom(read, tmp_path):
    prefixes = f"curie_map:\n  dw: {DEWEY}\n"
    table = f'{HEADER};match_type\n"own:A";skos:closeMatch;dw:6/;HumanCurated\n'
    comments = "# From the desk: Monday: late\n" + "".join(
        f"# {line};;\n" for line in prefixes.splitlines()
    )
    expected, text = ["A closeMatch 600"], comments + table
    assert read(text) == expected
    assert read.rows[0].justification == "ManualMappingCuration"
    assert read(text.replace("dw: ", "dw: ;")) == expected
    assert read(text.replace(";", ",")) == expected
    assert read(gzip.compress(text.replace(";", "\t").encode("utf-16"))) == expected
    rows = [line.replace('"', "").split(";") for line in text.splitlines()]
    write_sheet(tmp_path / "m.xlsx", rows)
    assert read(b"", "m.xlsx") == expected
    (tmp_path / "m.sssom.yml").write_text(prefixes, encoding="utf-8")
    assert read(table) == expected


def mapping(number, kind, *names, **more):
    targets = [{"uri": f"{DEWEY}{name}/e23/", "notation": [name]} for name in names]
    return {
        "fromScheme": {"notation": ["OWN"]},
        "from": {"memberSet": [{"uri": f"urn:own:{number}", "notation": [number]}]},
        "toScheme": {"notation": ["DDC"]},
        "to": {"memberSet": targets},
        "type": [SKOS + kind],
        **more,
    }


@pytest.mark.parametrize("form", ["lines", "array", "concordance"])
def test_jskos_mappings(read, form):
    creator = [{"uri": "https://people.example/1", "prefLabel": {"en": "Desk"}}]
    mappings = [
        mapping("A", "broadMatch", "6", creator=creator, created="2020-02-03T10:00:00Z"),
        mapping("B", "closeMatch", "623.8", annotations=[{"bodyValue": "-1"}]),
        mapping("A", "exactMatch", "623.8", "2--44"),
        mapping("A", "exactMatch"),
        mapping("Z", "exactMatch", "6"),
    ]
    texts = {
        "lines": "\n".join(map(json.dumps, mappings)),
        "array": json.dumps(mappings, indent=1),
        "concordance": json.dumps({"mappings": [*mappings, None]}),
    }
    assert read(texts[form], "m.json") == ["A broadMatch 600", "B not closeMatch 623.8"]
    assert (read.rows[0].author, read.rows[0].date) == ("Desk", "2020-02-03")
    for cause in ("several classes together", "no match was found", "own does not list Z"):
        assert cause in read.remarks


def test_cocodas_table(read):
    text = """"fromScheme","fromNotation","toScheme","toNotation","toNotation2","type","creator"
"OWN","A","DDC","6","","exact","Desk"
"OWN","B","DDC","600","","exact",""
"OWN","A","DDC","623.8","T2--44","close",""
"OWN","B","DDC","623.8","","",""
"OWN","B","RVK","ZO 6000","","close",""
"OWN","B","DDC","2--44","","broad",""
"DDC","T2--44","OWN","B","","broad",""
"""
    assert read(text, "m.csv") == ["A closeMatch 600", "B closeMatch 600"]
    for cause in ("lines 2, 3: rival", "4: passed", "5: passed", "'RVK' is none of"):
        assert cause in read.remarks
    assert "line 2: a short Dewey number" in read.remarks
    assert "line 8 gives these two numbers another relation" in read.remarks


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("fromNotation,toNotation,type\nA,6,exact", "line 1: .* needs fromScheme"),
        ('{"uri": "urn:a", "notation": ["A"]}', "line 1: this is no JSKOS mapping"),
        ('{"from": 1, "to": 2}', "line 1: a field has not the form"),
        ('[{"mappings": []},\n', "ends inside an array"),
        ('{"mappings": []}\n{"from": ', "line 2: this is not valid JSON"),
        (f"{HEADER};object_id\n", "the column object_id twice"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(ClassmarkError, match=cause):
        read(text)
