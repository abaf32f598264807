"""Vocabularies as they are published: flawed, gzipped, or in JSKOS. Each goes through the gate."""

import gzip
import json
import random

import pytest

import classmark
from classmark.build.single import convert_file
from classmark.conversion import Job
from classmark.errors import ClassmarkError
from classmark.rdf.nodes import Nodes
from classmark.rdf.parse import read_rdf
from classmark.rdf.vocab import DCT, SKOS
from classmark.validation import validate_files

E = "http://e.org/"
PREFIXES = (
    f"@prefix : <{E}> . @prefix s: <{SKOS.iri}> . @prefix dct: <{DCT.iri}> . "
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . "
    "@prefix owl: <http://www.w3.org/2002/07/owl#> . "
    "@prefix udc: <http://udcdata.info/udc-schema#> .\n"
)
THREE = ":v a s:ConceptScheme . :g a s:Collection ; s:inScheme :v . " + "".join(
    f':{name} a s:Concept ; s:inScheme :v ; s:notation "{name}" . ' for name in "abc"
)


@pytest.fixture
def read(tmp_path):
    """The scheme, with its `remarks`, the `nodes` written, and what the shapes `found` in them."""

    def read(content, name="in.ttl", **options):
        path, out = tmp_path / name, tmp_path / "out.ttl"
        if isinstance(content, str):
            content = (PREFIXES * (name == "in.ttl") + content).encode()
        path.write_bytes(content)
        scheme, remarks = convert_file(Job(path, options=options), "skos", out)
        scheme.remarks, scheme.nodes = "\n".join(remarks), Nodes(read_rdf(out))
        scheme.found = validate_files([out], quality=False).findings
        return scheme

    return read


@pytest.mark.parametrize(
    ("flaw", "remark", "repaired"),
    [
        (":a s:exactMatch :x . :b s:exactMatch :x", "two concepts share", ("a", SKOS.closeMatch)),
        (':a s:prefLabel "T"@en ; s:hiddenLabel "T"@en', "hidden label", ("a", SKOS.prefLabel)),
        (':g s:prefLabel "T"@en, "U"@en', "second heading", ("g", SKOS.altLabel)),
        (":a s:broaderTransitive :b ; s:related :b", "above or below", ("a", DCT.relation)),
        (":a s:broader :a", "above itself", ("a", SKOS.topConceptOf)),
        (":a s:broader :v", "its top concept", ("a", SKOS.topConceptOf)),
        (":a a s:Collection ; s:member :b", "stays a concept", ("a", DCT.hasPart)),
        (":a s:broader :g", "its member", ("g", SKOS.member)),
        (':a s:broader "Boats"', "no concept", ("a", DCT.relation)),
        (":a s:closeMatch :x ; s:broadMatch :x", "contradict", ("a", SKOS.mappingRelation)),
        (":a owl:deprecated true ; s:exactMatch :b", "deprecated", ("a", SKOS.mappingRelation)),
        (':g s:notation "a" . :h s:member :a ; s:inScheme :v ; s:notation "a"', "", None),
        (":a dct:isReplacedBy <http://other.example/1>", "", ("a", DCT.isReplacedBy)),
    ],
)
def test_a_flaw_with_one_safe_repair(read, flaw, remark, repaired):
    scheme = read(f"{THREE} {flaw} .")
    assert (scheme.found, list(scheme.entries)) == ([], ["a", "b", "c"])
    assert remark in scheme.remarks and bool(remark) == bool(scheme.remarks)
    assert not repaired or scheme.nodes[E + repaired[0]].all(repaired[1])


def test_a_publishers_own_nesting_is_a_warning(read):
    text = """:a s:notation "582.32/.998" . :b s:notation "582.361/.99" ; s:broader :a .
        :c s:notation "582.5/.9" ; s:broader :b ."""
    scheme = read(text, system="udc")
    assert [(finding.severity, finding.iri) for finding in scheme.found] == [("warning", f"{E}b")]
    assert scheme.entries["582.361/.99"].broader == ["582.32/.998"]


def flawed(seed):
    chance = random.Random(seed)
    nodes = [":a", ":b", ":c", ":a", ":b", ":c", ":g", ":v", ":x", "<http://other.example/1>"]
    links = """broader narrower related broaderTransitive exactMatch closeMatch broadMatch
        narrowMatch relatedMatch topConceptOf hasTopConcept inScheme member"""
    predicates = [*(f"s:{name}" for name in links.split()), "dct:isReplacedBy"]
    said = [" ".join(map(chance.choice, (nodes, predicates, nodes))) for _ in range(4)]
    others = ['s:prefLabel "T"@en, "U"@en', 's:prefLabel "T" ; s:altLabel "T"', 's:notation "a"']
    others += ["owl:deprecated true", "a s:Collection", "a s:ConceptScheme", 's:note "N"@abcdefghi']
    text = THREE + " .\n".join([*said, f"{chance.choice(nodes)} {chance.choice(others)} ."])
    return text.replace(":v", chance.choice([":v", ":"]))


def verdicts(folder, text):
    """Whether `validate` says that it builds, and whether it does. Both name each repair."""
    path, project = folder / "in.ttl", folder / "project.toml"
    path.write_text(PREFIXES + text, encoding="utf-8")
    project.write_text('version = 1\nbundled = []\n[schemes.in]\nsources = ["in.ttl"]\n', "utf-8")
    warned = []
    validates = classmark.validate(path, quality=False, warn=warned.append).builds
    try:
        remarks = classmark.make_build(folder / "out", project).remarks
    except ClassmarkError:
        return validates, False
    repairs = {remark for remark in remarks if remark.startswith(str(path))}
    assert repairs == {remark.removeprefix("in a build, ") for remark in warned}
    return validates, True


def test_validate_says_rightly_whether_a_file_builds(tmp_path):
    found = {verdicts(tmp_path, flawed(seed)) for seed in range(12)}
    assert found == {(True, True), (False, False)}


def test_own_sub_properties_are_read_as_what_they_refine(read):
    scheme = read(f"""{THREE} :partOf rdfs:subPropertyOf :within .
        :within rdfs:subPropertyOf s:broader . :tip rdfs:subPropertyOf s:scopeNote .
        udc:includingNote rdfs:subPropertyOf s:note .
        :a :partOf :b ; :tip "Small ones"@en ; udc:includingNote "Harbour slang. Cant."@en .""")
    entry = scheme.entries["a"]
    assert (entry.broader, entry.topics) == (["b"], [("Harbour slang", "en"), ("Cant", "en")])
    assert [note.kind for note in entry.notes] == ["including", "scope"]


def test_gzip(read):
    packed = gzip.compress((PREFIXES + THREE).encode())
    scheme = read(packed, "boats.ttl.gz")
    assert (scheme.info.id, len(scheme.entries)) == ("boats", 3)
    with pytest.raises(ClassmarkError, match="gzip data is damaged or cut short"):
        read(packed[:-9], "boats.ttl.gz")


SEA = {
    "uri": f"{E}A",
    "notation": ["A"],
    "prefLabel": {"en": 'The "sea"', "ar": "بحر", "-": ""},
    "narrower": [None],
    "inScheme": [{"uri": f"{E}v"}],
    "creator": [{"prefLabel": {"en": "Desk"}}],
    "mappings": [{"type": [f"{SKOS.iri}closeMatch"], "to": {"memberSet": [{"uri": "urn:sea"}]}}],
    "_rank": 1,
}
SHIPS = {"notation": ["A1"], "altLabel": {"en": ["Boats"]}, "broader": [{"notation": ["A"]}]}
SCHEME = {"uri": f"{E}v", "prefLabel": {"en": "Harbour"}}
CONTEXT = {"@context": "https://gbv.github.io/jskos/context.json"}


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(map(json.dumps, [SCHEME, SHIPS, SEA])),
        json.dumps([CONTEXT | SEA, SHIPS, SCHEME], indent=2),
        json.dumps(SCHEME | {"concepts": [SEA, SHIPS, None]}),
    ],
    ids=["lines", "array", "scheme"],
)
def test_jskos(read, text):
    scheme = read(text, "in.json")
    assert (scheme.found, scheme.info.title(), {*scheme.entries}) == ([], "Harbour", {"A", "A1"})
    sea, ships = scheme.entries["A"], scheme.entries["A1"]
    assert sea.headings == {"en": 'The "sea"', "ar": "بحر"}
    assert sea.links == [("closeMatch", "urn:sea")]
    assert (ships.broader, ships.alt_labels) == (["A"], [("Boats", "en")])
    assert scheme.remarks.endswith("a JSKOS field is left out: _rank")


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        ({"from": {"memberSet": []}, "to": {}}, "these are JSKOS mappings"),
        ({"uri": f"{E}a> . <b"}, "'.*' is not a well-formed IRI"),
        ({"prefLabel": "Sea"}, "a field has not the form"),
        ({"prefLabel": {"en GB": "Sea"}}, "'en GB' is not a language tag"),
    ],
)
def test_a_fault_in_jskos_is_named_with_its_line(read, record, cause):
    with pytest.raises(ClassmarkError, match=f"line 2: {cause}"):
        read(f"{json.dumps(SEA)}\n{json.dumps(record)}\n", "in.ndjson")
