"""What a harvester finds in a build's files alone."""

import pytest
import rdflib
from fastapi.testclient import TestClient
from rdflib.namespace import DCAT, DCTERMS, FOAF, OWL, RDF, RDFS, XSD

import classmark
from classmark.build.pipeline import make_build
from classmark.errors import InputErrors
from classmark.model import SchemeInfo
from classmark.project.bundled import bundled_project
from classmark.project.file import read_project
from classmark.project.spec import SchemeSpec
from classmark.rdf.vocab import PREFIXES
from classmark.web.app import create_app

LICENCE = "https://creativecommons.org/licenses/by/4.0/"
IMPRINT = f'publisher = "Quay Library"\nlicence = "{LICENCE}"\nissued = 2024-02-29\n'
OURS = '[schemes.ours]\nsources = ["ours.csv"]\n'


@pytest.fixture
def select(build):
    prefixes = "".join(f"PREFIX {name}: <{iri}> " for name, iri in PREFIXES.items())
    return lambda pattern: [row["x"] for row in build.query(f"{prefixes} SELECT ?x {{{pattern}}}")]


def project(folder, text):
    (folder / "ours.csv").write_text("notation,heading\nA,Boats\n", encoding="utf-8")
    (folder / "classmark.toml").write_text(f"version = 1\n{text}", encoding="utf-8")
    return read_project(folder)


def built(folder, text):
    return classmark.open_build(make_build(folder / "out", project(folder, text)).folder)


def test_every_node_has_a_type(build):
    def subjects(pattern):
        return {row[0] for row in build.store.query(f"SELECT DISTINCT ?x {{ GRAPH ?g {pattern} }}")}

    assert subjects("{ ?x ?p ?o }") - subjects("{ ?x a ?type }") == set()


def test_an_unlisted_number_is_labelled_from_its_parts(select, build):
    english = """?n a cm:UnlistedNumber ; skos:notation "94(567)" ; skos:prefLabel ?x
        FILTER (LANG(?x) = "en")"""
    assert select(english) == [f"{build.concept('udc', '94').heading('en')} — Iraq"]


def test_dewey_has_ten_top_concepts(select):
    tops = select('?s dct:identifier "ddc" ; skos:hasTopConcept/skos:notation ?x')
    assert sorted(tops) == [f"{n}00" for n in range(10)]


def test_places_link_to_geonames(select, build):
    linked = """?x skos:inScheme/dct:identifier "gac" ; skos:closeMatch ?place
        FILTER STRSTARTS(STR(?place), "https://sws.geonames.org/")"""
    assert len(set(select(linked))) >= 250
    places = ("ddc", "T2--567", 99237), ("gac", "f", 6255146), ("gac", "n-us-ca", 5332921)
    for scheme, number, id in places:
        links = build.concept(scheme, number).links
        assert f"https://sws.geonames.org/{id}/" in [link.iri for link in links]


def test_an_assigned_place_is_found_but_is_no_synonym(select, build):
    assert select('?c skos:altLabel "Norfolk Island"@en ; cm:iso3166 "AU" ; skos:notation ?x') == []
    found = build.query("by-label", text="Norfolk Island", scheme="gac")
    assert "u-at" in [row["number"] for row in found]


def test_no_heading_is_borrowed_from_a_class_of_more_subjects(build):
    assert build.concept("ddc-ar11", "210").heading("en") == "Islam"
    assert "Bahai" not in build.concept("ddc-ar11", "210.1").heading("en")


def test_nothing_is_said_of_publisher_licence_or_dates_unless_it_is_given(select):
    assert select("?x a skos:ConceptScheme ; dct:publisher|dct:license|dct:issued ?any") == []


def test_a_project_gives_its_imprint_but_no_licence_to_a_bundled_scheme(tmp_path):
    build = built(tmp_path, f'bundled = ["gac"]\n{IMPRINT}{OURS}version = "2nd edition"\n')
    graph = build.graph()
    ours, gac = (rdflib.URIRef(build.scheme(id).info.iri) for id in ("ours", "gac"))
    assert str(graph.value(ours, OWL.versionInfo)) == "2nd edition"
    assert str(graph.value(ours, DCTERMS.source / RDFS.label)) == "ours.csv"
    assert str(graph.value(ours, DCTERMS.license)) == LICENCE
    assert graph.value(gac, DCTERMS.license) is None
    assert str(graph.value(gac, DCTERMS.publisher / FOAF.name)) == "Quay Library"
    assert graph.value(gac, DCTERMS.issued) == rdflib.Literal("2024-02-29", datatype=XSD.date)


def test_a_build_read_back_as_a_source_keeps_one_version_and_its_publisher(tmp_path):
    first = built(tmp_path, f"bundled = []\n{IMPRINT}{OURS}")
    changed = (first.folder / "ours.ttl").read_text("utf-8").replace("Boats", "Ships")
    (tmp_path / "ours.ttl").write_text(changed, encoding="utf-8")
    (before,) = first.graph().objects(None, OWL.versionInfo)
    graph = built(tmp_path, f"bundled = []\n{OURS.replace('csv', 'ttl')}").graph()
    (after,) = graph.objects(None, OWL.versionInfo)
    assert before != after
    assert [str(name) for _, name in graph[: DCTERMS.publisher / FOAF.name]] == ["Quay Library"]
    assert len(list(graph.objects(None, DCTERMS.rights))) == 1


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('licence = "CC BY"', "must be a web address"),
        ('issued = "31/01/2025"', "must be a day"),
        ('publisher_iri = "https://example.org/"', "give the name as well"),
        ("modified = 2020-01-01\nissued = 2021-01-01", "before it was issued"),
    ],
)
def test_a_faulty_imprint_is_refused_with_its_line(tmp_path, line, cause):
    with pytest.raises(InputErrors) as caught:
        project(tmp_path, f"{line}\n")
    (error,) = caught.value.errors
    assert (error.line, cause in error.cause) == (2, True)


def test_the_catalogue_has_what_dcat_ap_requires(tmp_path):
    build = built(tmp_path, f"bundled = []\n{IMPRINT}{OURS}")
    client = TestClient(create_app(build.folder), base_url="http://localhost:8000")
    graph = rdflib.Graph().parse(data=client.get(".well-known/void.ttl").text)
    mandatory = {
        DCAT.Catalog: (DCTERMS.title, DCTERMS.description, DCTERMS.publisher, DCAT.dataset),
        DCAT.Dataset: (DCTERMS.title, DCTERMS.description),
        DCAT.Distribution: (DCAT.accessURL,),
        DCAT.DataService: (DCTERMS.title, DCAT.endpointURL),
        FOAF.Agent: (FOAF.name,),
    }
    for kind, properties in mandatory.items():
        nodes = list(graph.subjects(RDF.type, kind))
        assert nodes
        assert all((node, each, None) in graph for node in nodes for each in properties)
    ranges = {
        DCTERMS.publisher: FOAF.Agent,
        DCTERMS.license: DCTERMS.LicenseDocument,
        DCTERMS.conformsTo: DCTERMS.Standard,
        DCAT.landingPage: FOAF.Document,
        DCAT.mediaType: DCTERMS.MediaType,
        DCAT.distribution / DCTERMS.rights: DCTERMS.RightsStatement,
    }
    for path, kind in ranges.items():
        assert {graph.value(value, RDF.type) for value in graph.objects(None, path)} == {kind}


@pytest.mark.parametrize("sign", ["+", "/", ":", "::", "[ ]"])
def test_a_udc_sign_can_be_looked_up_and_holds_no_number(build, sign):
    assert {"ar", "en", "pt"} <= build.concept("udc", sign).headings.keys()
    assert build.children("udc", sign) == []
    assert build.crosswalk("udc", "ddc", sign) == []


def test_every_mapping_in_the_files_is_read_back(select, build):
    assert len(build.mappings()) == len(select("?x a owl:Axiom"))


def test_a_scheme_of_tables_alone_names_their_folder_as_its_source(tmp_path):
    (tmp_path / "shelves").mkdir()
    table = "# classmark-classes 1\nnotation\theading@en\n500\tScience\n"
    (tmp_path / "shelves" / "classes.tsv").write_text(table, encoding="utf-8")
    project = bundled_project()
    spec = SchemeSpec(SchemeInfo("own", "dewey", "en"), tables=[tmp_path / "shelves"])
    project.schemes = {"own": spec}
    classmark.make_build(tmp_path / "out", project)
    assert '"shelves"' in (tmp_path / "out" / "own.ttl").read_text(encoding="utf-8")
