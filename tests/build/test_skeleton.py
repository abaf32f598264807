"""A licensed class list over a bundled skeleton, or in its place."""

import pytest

from classmark.build.assemble import assemble, convert_sources
from classmark.crosswalk.borrowing import borrow
from classmark.crosswalk.bundled import bundled_matches
from classmark.errors import InputErrors
from classmark.model import Entry, Match, Relation, Scheme, SchemeInfo, Status, Zeros
from classmark.project.file import read_project
from classmark.synthesis import engine

pytestmark = pytest.mark.usefixtures("tables_read_once")

LIST = """notation,label@en-GB,scope note,add,status
616.462,Sugar sickness,Of every type,,
616.46209991,Our own subdivision,,,
015,National lists,,T2--4,
025.3,Our cataloguing,,,
574,Biology in our edition,,,
T2--44,Our France,,,
"""


def assembled(folder, text, rows=LIST):
    (folder / "list.csv").write_text(rows, encoding="utf-8")
    (folder / "classmark.toml").write_text(f"version = 1\n{text}\nsources = 'list.csv'\n")
    remarks, schemes = [], {}
    for id, spec in read_project(folder).schemes.items():
        schemes[id] = assemble(spec, convert_sources(spec), remarks.append)
    return schemes, remarks


@pytest.fixture(scope="module")
def overlaid(tmp_path_factory):
    text = 'bundled = ["gac"]\n[schemes.ddc]\nkeep_skeleton = true\nrights = "Licensed."'
    schemes, remarks = assembled(tmp_path_factory.mktemp("overlaid"), text)
    assert remarks == []
    return schemes


def test_the_lists_headings_and_notes_win(overlaid):
    entry = overlaid["ddc"].entries["616.462"]
    assert entry.heading() == entry.heading("en") == "Sugar sickness"
    assert [note.text for note in entry.notes] == ["Of every type"]
    assert entry.source == ("list.csv", 2)
    assert entry.borrowed == {"ar": "ddc skeleton", "pt": "ddc skeleton"}
    assert any("iabetes" in label.value for label in entry.alt_labels if label.lang == "en")
    assert overlaid["ddc"].entries["616.46209991"].broader == ["616.462"]
    assert overlaid["ddc"].info.rights.startswith("Licensed. The Dewey")


def test_the_skeletons_tables_rules_zeros_and_mappings_stay(overlaid):
    dewey = engine(overlaid["ddc"])
    assert dewey.compose("616.462", ["add--075"]).notation == "616.462075"
    assert dewey.compose("330.9", ["T2--62"]).notation == "330.962"
    assert overlaid["ddc"].entries["025.3"].zeros is Zeros.STANDARD
    ends = {frozenset(match.ends) for match in bundled_matches(overlaid)}
    assert {("ddc", "T2--44"), ("gac", "e-fr")} in ends


def test_a_classs_own_rules_replace_the_skeletons(overlaid):
    assert [rule.span for rule in overlaid["ddc"].entries["015"].add_rules] == ["T2--4"]


def test_a_number_that_only_the_list_uses_takes_nothing_from_the_skeleton(overlaid):
    entry = overlaid["ddc"].entries["574"]
    assert (entry.status, list(entry.headings)) == (Status.CURRENT, ["en-gb"])
    assert not (entry.references or entry.replaced_by or entry.alt_labels)


def test_a_list_in_another_language_leaves_the_english_headings_to_lend(tmp_path):
    text = "bundled = []\n[schemes.ddc]\nkeep_skeleton = true"
    schemes, _ = assembled(tmp_path, text, "notation,label@pt\n616.462,Nosso diabetes\n")
    schemes["ours"] = Scheme(SchemeInfo("ours"), {"D": Entry("D", {"ar": "السكري"})})
    match = Match("ours", "D", Relation.EXACT, "ddc", "616.462", "ManualMappingCuration", 1, "")
    borrow(schemes, [match], list(schemes))
    assert schemes["ours"].entries["D"].borrowed == {"en": "ddc 616.462"}


@pytest.mark.parametrize(("line", "is_warned"), [("", True), ("keep_skeleton = false", False)])
def test_a_replacement_is_told_what_it_loses_unless_it_means_to(tmp_path, line, is_warned):
    text = f"bundled = []\n[schemes.gac]\n{line}"
    schemes, remarks = assembled(tmp_path, text, "notation,label\na-iq,Iraq\n")
    assert list(schemes["gac"].entries) == ["a-iq"]
    assert len(remarks) == is_warned
    assert all("(classes: 584)" in said and "keep_skeleton = true" in said for said in remarks)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("[schemes.ours]\nkeep_skeleton = true", "line 3: keep_skeleton is for"),
        ("[schemes.ddc]\nkeep_skeleton = true\nextends = 'ddc'", "line 3: keep_skeleton is for"),
        ("[schemes.ddc]\nkeep_skeleton = 'yes'", "line 3: keep_skeleton must be true or false"),
        ("[schemes.ddc]\nkeep_skeleton = true\nopen = true", "line 4: .* is not open"),
    ],
)
def test_a_misplaced_setting_is_refused(tmp_path, table, cause):
    with pytest.raises(InputErrors, match=cause):
        assembled(tmp_path, table)
