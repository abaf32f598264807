import pytest

from classmark.build.assemble import assemble, convert_sources
from classmark.errors import InputErrors
from classmark.project.file import read_project
from classmark.synthesis import engine

pytestmark = pytest.mark.usefixtures("tables_read_once")


@pytest.fixture
def assembled(tmp_path):
    """The last scheme of a project, and the doubts about its files."""

    def scheme(text, **sheets):
        for name, rows in sheets.items():
            (tmp_path / f"{name}.csv").write_text(rows, encoding="utf-8")
        (tmp_path / "classmark.toml").write_text(f"version = 1\nbundled = []\n{text}")
        *_, spec = read_project(tmp_path).schemes.values()
        converted = convert_sources(spec)
        found = assemble(spec, converted)
        return found, [doubt.message for _, facts in converted for doubt in facts.doubts]

    return scheme


@pytest.mark.parametrize("id", ["ours", "ddc"])
def test_an_expansion_hangs_in_the_scheme_that_it_extends(assembled, id):
    scheme, doubts = assembled(
        f'[schemes.{id}]\nextends = "ddc"\nrights = "Ours is free."\nsources = ["a.csv"]',
        a="notation,label,add\n387.91,Reed boats,T2--1-9\n600,Crafts,\n",
    )
    assert scheme.entries["387.91"].broader == ["387"]
    assert engine(scheme).compose("387.91", ["T2--567"]).notation == "387.91567"
    assert scheme.info.rights.startswith("Ours is free. The Dewey")
    assert scheme.entries["600"].heading() != "Crafts"
    assert "600 is already listed in 600.tsv" in doubts[0]


def test_a_file_in_a_skeletons_place_keeps_its_codes_and_rules(assembled):
    scheme, _ = assembled(
        '[schemes.ddc]\nsources = ["a.csv"]',
        a="notation,label\n015,Bibliographies\nT2--567,Mesopotamia\n",
    )
    assert list(scheme.entries) == ["015", "T2--567"]
    assert scheme.entries["T2--567"].headings == {"en": "Mesopotamia"}
    assert scheme.entries["T2--567"].codes == {"iso3166": "IQ"}
    assert engine(scheme).compose("015", ["T2--567"]).notation == "015.567"
    assert (scheme.info.rights_holders, scheme.info.titles) == (["OCLC"], {})


def test_a_file_with_rules_of_its_own_gets_none_from_the_skeleton(assembled):
    text = "notation,label,add\n015,Bibliographies,\n387,Ships,T2--1-9\n"
    scheme, _ = assembled('[schemes.ddc]\nsources = ["a.csv"]', a=text)
    assert not scheme.entries["015"].add_rules


def test_a_scheme_that_extends_a_users_own_does_not_take_its_iris(assembled):
    scheme, _ = assembled(
        '[schemes.one]\nsources = ["a.csv"]\n[schemes.two]\nextends = "one"\nsources = ["b.csv"]',
        a="notation,label,iri\nA,Art,urn:x:a\n",
        b="notation,label,iri\nA1,Drawing,urn:x:a1\n",
    )
    assert [entry.iri for entry in scheme.entries.values()] == ["", "urn:x:a1"]


def test_the_first_file_describes_the_scheme(assembled):
    scheme, _ = assembled(
        '[schemes.ours]\nsources = ["a.csv", "b.csv"]',
        a="ديوي,العنوان\n000,المعارف العامة\n",
        b="notation,label,broader\n4,Computing,0\n",
    )
    assert (scheme.info.system, scheme.info.lang) == ("dewey", "ar")
    assert scheme.entries["004"].broader == ["000"]


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [("A,Art,Z", "B,Botany,Y", "which ours lacks"), (",Art,", ",Botany,", "has no notation")],
)
def test_the_faults_of_all_files_come_together(assembled, first, second, cause):
    with pytest.raises(InputErrors, match=f"a.csv, line 2: .*{cause}\n.*b.csv, line 2: .*{cause}"):
        assembled(
            '[schemes.ours]\nsources = ["a.csv", "b.csv"]',
            a=f"notation,label,broader\n{first}\n",
            b=f"notation,label,broader\n{second}\n",
        )
