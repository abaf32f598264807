"""The bundled crosswalks, as a cataloguer would ask them."""

import pytest

from classmark.errors import NotationError, UsageError
from classmark.model import Status
from classmark.synthesis import engine

PLACES_AND_LANGUAGES = """
ddc-ar11 gac T2--566 a-su exact
ddc-ar21 gac T2--566 a-le exact
ddc gac T2--566 a-tu broad
gac udc a-iq--- (567) exact
gac udc e-fr (44) exact
ddc gac T2--44 e-fr narrow
gac ddc-ar21 e-fr T2--44 broad
gac ddc e-uk-en T2--42 broad
ddc-ar21 gac T2--4411 e-fr broad
ddc gac T2--44949 e-mc exact
ddc gac T2--32 f-ua related
ddc-ar21 gac T2--758 n-us-ga exact
ddc-ar21 gac T2--4758 a-gs exact
gac ddc-ar11 n-us-tx T2--76 broad
gac udc a-cc-an (510) broad
ddc-ar11 gac T2--47 e-ur exact
gac ddc-ar11 e-ru T2--47 broad
ddc-ar11 gac T2--431 e-ge exact
ddc gac T2--431 e-gx broad
ddc-ar11 gac T2--567 a-ye broad
ddc-ar11 ddc-ar21 T2--568 T2--533 exact
ddc-ar11 gac T2--56412 awba broad
ddc-ar11 ddc-ar21 T2--6212 T2--6211 close
ddc-ar21 gac T2--625 f-sj broad
ddc ddc-ar11 T2--625 T2--63 broad
ddc gac T2--689 fs broad
gac udc a-hk (512.317) close
ddc-ar21 ddc T2--4499 T2--44 broad
ddc ddc-ar21 T2--4499 T2--4494 broad
ddc-ar21 ddc T2--5661 T2--56925 exact
ddc-ar21 udc T6--1 =411.21 exact
udc ddc-ar21 =112.2 T6--31 exact
udc ddc (083.74) T1--0218 exact
"""
SUBJECTS_AND_BUILT_NUMBERS = """
ddc udc 150 159.9 exact
ddc udc 420 811.111 close
ddc-ar11 ddc 210 297 close
ddc-ar11 ddc 216.51 346.167016 close
ddc-ar11 ddc 581.9566 581.9538 close
ddc-ar11 ddc 759.1563 759.9567 close
ddc-ar11 ddc 811.5 892.7134 close
ddc-ar11 ddc 821 821 close
ddc-ar11 ddc 956.6042 953.8052 broad
ddc ddc-ar11 892.7 810 exact
ddc ddc-ar11 759.9567 759.1563 close
ddc ddc-ar11 759.954 759.954 close
ddc ddc-ar11 332.10954 332.10954 close
ddc ddc-ar11 616.973 616.97 broad
ddc-ar11 ddc 330.9566 330.9538 close
ddc-ar11 ddc-ar21 330.9566 330.9531 close
ddc-ar11 gac 330.9566 a-su related
ddc-ar11 udc 330.9566 338.1(532) close
udc ddc 94(567) 956.7 close
udc ddc-ar11 94(567) 956.3 close
udc ddc-ar11 94(620) 962 close
ddc-ar11 ddc 016.9563 016.9567 close
ddc-ar11 ddc 513.05 513.05 close
ddc-ar21 ddc 811 892.71 exact
ddc-ar21 ddc 821.308 821.308 close
ddc-ar21 ddc 962.05 962.05 close
ddc-ar21 ddc 953.105 953.805 close
ddc-ar21 ddc T7--2996 T1--08829956 close
ddc-ar21 ddc 540.24372 540.243711 close
ddc-ar21 ddc 808.8992042 808.899287 close
ddc-ar21 ddc 305.89455 305.89457 exact
ddc-ar21 ddc 305.896881 305.896881 exact
ddc ddc-ar21 305.896881 305.896881 exact
ddc udc 892.736 821.411.21-3"1945/1999" close
udc ddc 821.411.21-1 892.71 close
ddc udc 338.10973 338.43(73) close
udc ddc 616.1(44)=111 616.100944 broad
udc ddc 32(498) 320.9498 close
udc ddc 33(498) 330.9498 close
udc ddc 336(498) 330.9498 broad
udc ddc 7(498) 709.498 close
udc ddc 53(498) 530.09498 close
udc ddc 34(81) 349.81 close
ddc udc 349.81 34(81) close
udc ddc 94(44)"19" 944.08 broad
udc ddc 622+669 622 narrow
udc ddc 622:669 622 broad
ddc udc 823'.914 821.111-3"1945/1999" close
ddc ddc-ar21 342.538 342.531 close
ddc-ar21 ddc 616.97 616.97 close
ddc-ar21 ddc 530 530 close
ddc-ar21 ddc 332.1 332.1 close
ddc-ar21 ddc 759.531 759 broad
udc ddc 59(469) 591.9469 close
udc ddc 347.7(81) 346.8107 close
ddc udc 346.8107 347.7(81) close
udc ddc 016:54 016.54 close
udc ddc 327(81:567) 327.810567 close
ddc udc 327.810567 327(81:567) close
udc ddc 94(430+436) 909 broad
udc ddc 94(81)"1830/1840" 981.04 broad
udc ddc 821.111-1"1837/1899" 821.8 close
udc ddc 820-2 822 close
udc ddc 634.0.232 634.95 broad
ddc udc B869.3 821.134.3-3 broad
udc ddc 33"1990" 330.09049 broad
udc ddc 821.111-3(73) 813 close
udc ddc 616.379-008.64-07 616.462075 close
ddc udc 616.462075 616.379-008.64-07 close
ddc udc 574.5 574 close
ddc udc 616.65071 616.65-02 close
ddc udc 331.6252 331-054.7 broad
udc ddc 331-054.7(81) 331.620981 close
ddc udc 616.99422 616-006:611.22 broad
ddc udc 809.31 82-32.09 close
ddc udc 230.19 271.2 broad
ddc udc 340.538 34(38) close
ddc udc 617.461059 616.61-089 close
ddc udc 382.4131 339.5:633.1 close
udc ddc 54:016 016.54 close
udc ddc 725.21:78 725.21 broad
"""


@pytest.mark.parametrize(
    "case", [*PLACES_AND_LANGUAGES.split("\n")[1:-1], *SUBJECTS_AND_BUILT_NUMBERS.split("\n")[1:-1]]
)
def test_best_answer(crosswalk, case):
    source, target, number, expected, relation = case.split()
    best = crosswalk.translate(source, target, number)[0]
    assert (best.notation, best.relation) == (expected, f"{relation}Match")
    assert best.evidence and 0 < best.confidence <= 1


@pytest.mark.parametrize(
    ("source", "target", "number", "why"),
    [
        ("ddc", "gac", "616", "nothing in gac"),
        ("gac", "udc", "n-us-zz", "does not list"),
        ("ddc", "udc", "040", "not in use"),
        ("ddc", "ddc-ar21", "296", "nothing in ddc-ar21"),
        ("ddc", "udc", "T1--0683", "nothing in udc"),
    ],
)
def test_where_nothing_fits_it_says_so(crosswalk, source, target, number, why):
    assert crosswalk.translate(source, target, number) == []
    assert why in crosswalk.why_none(source, target, number)


def test_a_number_about_two_places_gives_both(crosswalk):
    answers = crosswalk.translate("ddc", "gac", "327.73044")
    assert [answer.notation for answer in answers] == ["n-us", "e-fr"]


def test_only_the_chief_country_of_a_joint_heading_is_principal(crosswalk):
    answers = crosswalk.translate("ddc", "gac", "T2--489")
    assert [(a.notation, a.principal) for a in answers] == [("e-dk", True), ("e-fi", False)]


def test_an_explained_number_gives_the_same_answers(build, crosswalk):
    built = engine(build.scheme("ddc")).explain("330.9538")
    expected = crosswalk.translate("ddc", "udc", "330.9538")
    assert crosswalk.translate_built("ddc", "udc", built) == expected != []


def test_bad_requests_are_refused(crosswalk):
    with pytest.raises(UsageError, match="two schemes"):
        crosswalk.translate("ddc", "ddc", "330")
    with pytest.raises(NotationError):
        crosswalk.translate("ddc", "udc", "economics")


@pytest.mark.parametrize("target", ["ddc-ar11", "ddc-ar21", "ddc", "udc"])
def test_every_country_reaches_a_class_below_its_continent(build, crosswalk, target):
    areas = build.scheme("gac").entries.values()
    countries = [area.notation for area in areas if len(area.codes.get("iso3166", "")) == 2]
    best = {code: crosswalk.translate("gac", target, code)[0].notation for code in countries}
    assert len(countries) > 230
    vague = [code for code, number in best.items() if len(number.strip("()").lstrip("T2-")) < 2]
    assert set(vague) <= {"n-xl"}


def test_an_editions_history_numbers_agree_with_their_places(build, crosswalk):
    """A stated row for 9 + a country must give what composing its parts would."""
    dewey, compared = engine(build.scheme("ddc-ar11")), 0
    for number, entry in build.scheme("ddc-ar11").entries.items():
        if "94" < number < "999" and "-" not in number and entry.status is not Status.UNUSED:
            *_, place = dewey.explain(number).components
            there = crosswalk.translate("ddc-ar11", "ddc", place.notation)
            if place.notation.startswith("T2") and there and there[0].relation == "exactMatch":
                whole = crosswalk.translate("ddc-ar11", "ddc", number)[0].notation
                digits = ("9" + there[0].notation.removeprefix("T2--")).ljust(3, "0")
                compared += 1
                assert whole.replace(".", "") == digits or number == "956"
    assert compared > 100


def test_areas_and_editions_borrow_names_codes_and_links(build):
    iraq, nile = build.concept("gac", "a-iq"), build.concept("gac", "fl")
    assert (iraq.headings["pt"], iraq.borrowed["ar"]) == ("Iraque", "CLDR")
    assert nile.borrowed == {"ar": "model-labelled", "pt": "model-labelled"}
    assert iraq.links[0].iri == "http://id.loc.gov/vocabulary/geographicAreas/a-iq"
    saudi = build.concept("ddc-ar11", "T2--566")
    assert (saudi.headings["en"], saudi.borrowed["en"]) == ("Saudi Arabia", "ddc T2--538")
    assert "en" not in build.concept("ddc-ar11", "T2--564").headings
    arabic = build.concept("udc", "=411.21")
    assert arabic.codes == {"iso639": "ar", "marcLanguage": "ara"}
    assert arabic.links[0].iri == "http://id.loc.gov/vocabulary/languages/ara"
    assert build.concept("ddc", "T2--62").links[0].iri == "http://dewey.info/class/2--62/e23/"


def test_coverage_adds_up_for_every_pair(crosswalk):
    pairs = crosswalk.coverage()
    assert len(pairs) == 20
    assert all(pair.classes == sum(pair[3:]) for pair in pairs)
    assert all(pair.share > 0.95 for pair in pairs if pair.source == "gac")


def test_sparql_needs_no_inference(build):
    query = """PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
        ASK { <%sddc-ar11/T2--566> skos:exactMatch <%sudc/(532)> .
              <%sudc/94(44)> skos:closeMatch [ skos:notation "944" ] ; skos:notation "94(44)" }"""
    assert build.store.query(query.replace("%s", build.base), use_default_graph_as_union=True)


def test_a_number_that_names_a_form_is_no_subject(crosswalk):
    assert [answer.notation for answer in crosswalk.translate("udc", "ddc", "53(0:82)")] == ["530"]
    assert crosswalk.translate("udc", "ddc", "(0:82)") == []


def test_digits_after_an_unlisted_base_are_not_labelled_by_guess(crosswalk):
    (best, *_) = crosswalk.translate("ddc", "ddc-ar21", "616.07")
    assert best.notation == "616.07"
    assert best.label == "" or best.label.endswith("…")


def test_a_built_numbers_label_is_in_one_language(build):
    numbers = build.numbers("udc")
    assert numbers.label("821.111-3") == numbers.label("821.111-3", "en")
    assert numbers.label("821.111-3") != numbers.label("821.111-3", "pt")


def test_no_other_reading_adds_a_number_to_itself(build):
    assert build.explain("ddc", "956.7").alternatives == ()


def test_subjects_nested_to_the_length_limit_have_a_broad_answer(crosswalk):
    best = crosswalk.translate("ddc", "udc", "016." + "016" * 165)[0]
    assert (best.notation, best.relation) == ("016", "broadMatch")


@pytest.mark.parametrize("source", ["udc", "ddc-ar11"])
def test_the_best_answer_for_a_class_can_stand_on_a_book(build, crosswalk, source):
    numbers, dewey = build.numbers(source), build.numbers("ddc")
    for number in list(filter(numbers.stands_on_a_book, numbers.entries))[::7]:
        for answer in crosswalk.translate(source, "ddc", number):
            assert dewey.stands_on_a_book(answer.notation), number
            assert "0909" not in answer.notation, number


def test_a_guess_gives_no_area_and_only_a_broad_match(crosswalk):
    assert crosswalk.translate("ddc", "gac", "796.3340944")[0].notation == "e-fr"
    assert crosswalk.translate("ddc", "gac", "796.33498760944") == []
    best = crosswalk.translate("ddc", "udc", "796.33498760944")[0]
    assert (best.notation, best.relation) == ("796.332", "broadMatch")
