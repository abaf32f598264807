"""The model-labelled mappings of subjects, forms and editions."""

import re
from collections import Counter

import pytest

from classmark import notation
from classmark.model import Status

FILES = [
    "subjects.ddc--udc",
    "forms.ddc--udc",
    "forms.ddc-ar21--udc",
    "forms.ddc-ar11--udc",
    "editions.ddc-ar21--ddc",
    "editions.ddc-ar11--ddc",
]
BEST_FIRST = ["exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch"]


def in_use(entries):
    return {number for number, entry in entries.items() if entry.status is not Status.UNUSED}


def schemes_of(name):
    return name.split(".")[1].split("--")


@pytest.mark.parametrize("name", FILES)
def test_subjects_are_listed_and_in_use(name, mapping, listed, missing):
    scheme = schemes_of(name)[0]
    entries = listed(scheme)
    if "T1--01" not in entries:
        missing(f"needs the converted tables of {scheme}")
    assert {subject for subject, _, _ in mapping(name)} - in_use(entries) == set()


@pytest.mark.parametrize("name", FILES)
def test_objects_are_well_formed_and_not_unused(name, mapping, listed):
    scheme = schemes_of(name)[1]
    entries = listed(scheme)
    normalize = notation.system("udc" if scheme == "udc" else "dewey").normalize
    objects = {number for _, _, number in mapping(name)}
    assert {number for number in objects if normalize(number) != number} == set()
    roots = objects | {number[:3] for number in objects if scheme == "ddc"}
    assert roots & entries.keys() <= in_use(entries)


@pytest.mark.parametrize("name", FILES)
def test_no_number_has_two_exact_matches(name, mapping):
    exact = [row for row in mapping(name) if row[1] == "exactMatch"]
    for side in (0, 2):
        assert [n for n, count in Counter(row[side] for row in exact).items() if count > 1] == []


def test_every_assigned_section_reaches_udc(mapping, listed):
    sections = {number for number in in_use(listed("ddc")) if re.fullmatch(r"\d{3}", number)}
    assert sections - {subject for subject, _, _ in mapping("subjects.ddc--udc")} == set()


def test_subjects_agree_with_the_czech_conspectus_to_two_digits(mapping, public_rows):
    rows = sorted(mapping("subjects.ddc--udc"), key=lambda row: -BEST_FIRST.index(row[1]))
    best = {subject: number for subject, _, number in rows}

    def agrees(pair):
        dewey = pair["ddc"]
        nearest = next((dewey[:end] for end in range(len(dewey), 2, -1) if dewey[:end] in best), "")
        return best.get(nearest, "")[:2] == pair["udc"][:2]

    pairs = public_rows("mappings/conspectus.derived.tsv")
    assert sum(map(agrees, pairs)) / len(pairs) >= 0.8
