import pytest

from classmark.model import Reference, ReferenceKind, Status
from classmark.rdf.iris import concept_iri
from classmark.web.pages.links import Links
from classmark.web.pages.view import View

BASE, LOCAL = "http://localhost:8000/", "https://library.example/kos/local/"


def test_a_page_has_its_place_references_mappings_and_source(client, read, build):
    page, entry = read(client, "ddc-ar21/T2--62"), build.concept("ddc-ar21", "T2--62")
    assert {BASE + "ddc-ar21/T2--6", BASE + "ddc-ar21/T2--32"} <= set(page.links)
    assert any(link.startswith(BASE + "gac/") and link != BASE + "gac/" for link in page.links)
    assert f"{entry.source.file}, line {entry.source.line}" in page.text
    assert "ref-1" in page.ids


@pytest.mark.parametrize(
    ("lang", "rule"),
    [
        ("en", "To 327 add a number from T2--3-9 inferred"),
        ("ar", "أضف إلى 327 رقمًا من T2--3-9 مستنبطة"),
        ("pt", "A 327 acrescente um número de T2--3-9 inferida"),
    ],
)
def test_add_rules_are_worded_in_the_readers_language(client, read, lang, rule):
    assert rule in read(client, "ddc/327", lang=lang).text


def test_the_language_is_the_browsers_until_the_reader_chooses_one(client, read):
    answer = client.get("gac/f-ua", headers={"Accept-Language": "ar-EG"})
    assert '<html lang="ar" dir="rtl">' in answer.text
    assert "Accept-Language" in answer.headers["vary"]
    assert BASE + "gac/f?lang=pt" in read(client, "gac/f-ua", lang="pt").links


def test_an_unused_number_says_so_and_names_its_replacement(client, read, build):
    entries = build.scheme("ddc-ar21").entries
    entry = next(e for e in entries.values() if e.status is Status.UNUSED and e.replaced_by)
    assert f"not in use. Use instead: {entry.replaced_by[0]}" in read(client, entry.iri).text


def test_a_doubt_is_not_worded_as_a_repair(client, read, build):
    entries = build.scheme("ddc-ar11").entries.values()
    entry, doubt = next((e, r) for e in entries for r in e.repairs if r.is_doubt)
    assert f"Doubt {doubt.printed} is kept as printed" in read(client, entry.iri).text


def test_only_what_can_be_explained_is_linked_to_the_explainer(client, read):
    for number, is_linked in (("327.2999991", True), ("T2--44999991", False)):
        links = read(client, f"ddc/{number}").links
        assert (f"{BASE}-/explain?scheme=ddc&number={number}" in links) == is_linked


def test_a_borrowed_heading_says_where_it_is_from(client, read, build):
    origin = build.concept("gac", "f-ua").borrowed["pt"]
    assert f"heading taken from {origin}" in read(client, "gac/f-ua").text
    own = read(client, "gac/n-us-ca").text
    assert "Califórnia model-labelled" in own and "from model-labelled" not in own


def test_a_notation_made_from_an_iri_is_not_shown_as_a_class_number(local, read):
    assert "term-17" not in read(local, "local/").text
    assert "term-17 made from the IRI" in read(local, "local/term-17").text


def test_a_long_list_is_paged_in_filing_order(local, read):
    def shelves(page):
        listed = page.text.split("Subdivisions 105")[1].split("Page ")[0]
        return [word for word in listed.split() if word.startswith("W")]

    found = [number for n in (1, 2) for number in shelves(read(local, "local/W", page=n))]
    assert found == [f"W{n:03}" for n in range(105)]
    assert read(local, "local/W", page=3).status == 404


def test_the_tree_shows_a_few_siblings_and_leads_to_the_others(local, read):
    links = read(local, "local/W090").links
    assert {LOCAL + "W080", LOCAL + "W#list", LOCAL + "W?page=2#list"} <= set(links)
    assert LOCAL + "W001" not in links


def test_every_level_and_every_parent_is_linked(local, read):
    assert {LOCAL + "D" + "1" * n for n in range(20)} <= set(
        read(local, "local/D" + "1" * 20).links
    )
    assert {LOCAL + "E_(1)", LOCAL + "F.ttl"} <= set(read(local, "local/G").links)


@pytest.mark.parametrize(
    "path",
    [
        concept_iri("", "local", '<b>"&'),
        "local/E_(1)",
        "local/",
        "",
        ".well-known/void",
        "-/search?q=img",
        "-/suggest?q=also",
        '-/query?query=SELECT ?o { ?s ?p ?o FILTER CONTAINS(STR(?o), "alert") }',
    ],
)
def test_markup_in_the_data_stays_text(local, read, markup, path):
    page = read(local, path)
    assert markup in page.text
    assert not [tag for tag, attributes in page.tags if tag == "b" or "onerror" in attributes]
    assert all(link.startswith("https://library.example/kos/") for link in page.links)


def test_a_number_in_a_note_is_isolated_and_linked_if_it_is_a_reference(app):
    view = View(app.state.publisher.current(), "ar", Links("../"))
    reference = Reference(ReferenceKind.SEE, "T2--32", target="T2--32")
    html = view.prose("<انظر> -32 و (083.74)", "ar", "ddc", [reference])
    assert '&lt;انظر&gt; <a href="../ddc/T2--32"><bdi dir="ltr">-32</bdi></a>' in html
    assert '<bdi dir="ltr">(083.74)</bdi>' in html
