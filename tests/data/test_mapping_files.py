"""The bundled mapping files, against the bundled schemes."""

from collections import Counter

import pytest

from classmark.crosswalk.bundled import bundled_matches, stated_matches
from classmark.crosswalk.integrity import Integrity
from classmark.model import MODEL_LABELLED, Mark, Status


@pytest.fixture(scope="module")
def rows(build):
    return list(stated_matches(list(build.schemes)))


def in_use(scheme):
    return {number for number, entry in scheme.entries.items() if entry.status is not Status.UNUSED}


def test_subjects_are_in_use_and_listed_or_built_by_the_abridged_edition(build, rows):
    def is_built(id, number):
        built = build.numbers(id).explain(number)
        return id == "ddc-ar11" and built and built.complete and len(built.components) > 1

    listed = {id: in_use(scheme) for id, scheme in build.schemes.items()}
    stray = [row for row in rows if row.subject not in listed[row.subject_scheme]]
    stray = [row for row in stray if row.mark is not Mark.UNCHANGED]
    assert [row.ends for row in stray if not is_built(*row.ends[0])] == []


def test_objects_are_in_their_normal_form_and_not_unused(build, rows):
    classes = {id: build.numbers(id) for id in build.schemes}

    def is_sound(id, number):
        section = number[:3] if id == "ddc" else number
        is_unused = classes[id].is_unused(number) or classes[id].is_unused(section)
        return classes[id].normalize(number) == number and not is_unused

    assert [row.ends for row in rows if not is_sound(row.object_scheme, row.object)] == []


def test_every_row_says_why_and_who(rows):
    assert {row.author for row in rows} == {MODEL_LABELLED, "classmark match"}
    assert all(row.comment for row in rows)


def test_no_two_numbers_are_mapped_twice(rows):
    assert [pair for pair, count in Counter(row.pair for row in rows).items() if count > 1] == []


def test_no_row_has_to_give_way_to_another(build):
    stated = bundled_matches(build.schemes)
    assert set(stated) - set(Integrity(build.schemes).admit(stated)) == set()


@pytest.mark.parametrize(("source", "target"), [("ddc", "udc"), ("udc", "ddc")])
def test_every_class_of_the_schedules_has_a_mapping_of_its_own(build, rows, source, target):
    numbers = build.numbers(source)
    classes = {number for number in in_use(build.scheme(source)) if not numbers.is_facet(number)}
    mapped = {
        number for row in rows for id, number, other in row.sides if (id, other) == (source, target)
    }
    assert classes - mapped == set()


def test_every_class_of_the_abridged_edition_but_places_is_mapped_to_standard_dewey(build, rows):
    classes = {number for number in in_use(build.scheme("ddc-ar11")) if "T2--" not in number}
    mapped = {row.subject for row in rows if row.sides[0][::2] == ("ddc-ar11", "ddc")}
    assert classes - mapped == set()
