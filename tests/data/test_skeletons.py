"""The project's own tables of standard Dewey and UDC, against public data and code lists."""

import json
import re
from collections import Counter

import pycountry
import pytest
import yaml
from babel import Locale

from classmark.model import Status

COUNTRIES = Locale("en").territories

#: Where the German National Library links a code to another Table 2 number than ours, and why.
OTHER_NUMBER = {
    "IE": "415 is the island; the republic is 417",
    "VA": "3763 is ancient Rome, given there as a broad match",
}

#: Labels that share no word with the summaries. Each was read, and names the same thing in
#: other words: Ferns for Pteridophyta, Eswatini for Swaziland.
REWORDED_SECTIONS = """
    022 023 235 356 359 365 384 409 505 560 587 588 692 694 737 764 785 792 912
"""


def words(text):
    """Word stems, so that plurals and British spellings compare equal."""
    return {word[:4] for word in re.findall(r"\w{3,}", text.lower())} - {"and", "the", "othe"}


def name(entry):
    return entry.heading("en") or COUNTRIES[entry.codes["iso3166"]]


def flatten(nodes, key, label):
    for node in nodes:
        yield node[key], node[label]
        yield from flatten(node.get("children") or [], key, label)


@pytest.fixture(scope="module")
def dewey_summary(shared):
    text = (shared / "public/ddc-summaries/openlibrary_ddc.json").read_text(encoding="utf-8")
    captions = flatten(json.loads(text), "short", "name")
    return {number: caption for number, caption in captions if re.fullmatch(r"\d{3}", number)}


@pytest.fixture(scope="module")
def udc_summary(shared):
    text = (shared / "public/udc-summary/udc_full.yaml").read_text(encoding="utf-8")
    return dict(
        flatten(yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)), "code", "title")
    )


def test_every_section_is_listed(listed):
    assert {f"{number:03}" for number in range(1000)} <= listed("ddc").keys()


def test_the_same_sections_are_unassigned_as_in_the_summary(listed, dewey_summary):
    ddc = listed("ddc")
    vacant = re.compile("unassigned|not assigned|no longer used", re.IGNORECASE)
    differing = {
        number
        for number, caption in dewey_summary.items()
        if bool(vacant.search(caption)) != (ddc[number].status is Status.UNUSED)
    }
    # The summary calls these vacant. Three are options, and 774 and 775 are in edition 22.
    assert differing == {"298", "789", "819", "774", "775"}


def test_sections_share_a_word_with_the_summary(listed, dewey_summary):
    ddc = listed("ddc")
    differing = {
        number
        for number, caption in dewey_summary.items()
        if ddc[number].status is Status.CURRENT and not words(caption) & words(name(ddc[number]))
    }
    assert differing == set(REWORDED_SECTIONS.split())


def test_udc_classes_share_a_word_with_the_summary(listed, udc_summary):
    """The rest are mostly organisms, which the Summary names in Latin."""
    agree = [
        bool(words(udc_summary[number]) & words(name(entry)))
        for number, entry in listed("udc").items()
        if number in udc_summary and not entry.source.file.endswith(".txt")
        if entry.status is Status.CURRENT
    ]
    assert len(agree) > 1500
    assert sum(agree) / len(agree) > 0.9


def test_table_2_agrees_with_the_german_national_library(listed, public_rows):
    ours = {entry.codes.get("iso3166"): number for number, entry in listed("ddc").items()}
    rows = public_rows("mappings/t2_gac_iso3166.derived.tsv")
    theirs = [(row["gnd_area_code"][3:], f"T2--{row['ddc_t2']}") for row in rows]
    compared = [(code, number) for code, number in theirs if code in ours]
    assert len(compared) > 100
    assert {code for code, number in compared if ours[code] != number} == OTHER_NUMBER.keys()


@pytest.mark.parametrize("scheme", ["ddc", "udc"])
def test_codes_are_real_and_given_once(listed, scheme):
    entries = listed(scheme).values()
    known = {
        "iso3166": {country.alpha_2 for country in pycountry.countries}
        | {subdivision.code for subdivision in pycountry.subdivisions},
        "iso639": {getattr(lang, "alpha_2", lang.alpha_3) for lang in pycountry.languages},
    }
    for code_list, valid in known.items():
        uses = Counter(entry.codes[code_list] for entry in entries if code_list in entry.codes)
        assert [code for code, count in uses.items() if count > 1 or code not in valid] == []


def test_marc_language_codes_name_the_same_language_as_the_iso_codes(listed):
    both = [e.codes for e in listed("ddc").values() if {"iso639", "marcLanguage"} <= e.codes.keys()]
    assert len(both) > 100
    for codes in both:
        iso = codes["iso639"]
        lang = pycountry.languages.get(**{f"alpha_{len(iso)}": iso})
        assert codes["marcLanguage"] == getattr(lang, "bibliographic", lang.alpha_3)
