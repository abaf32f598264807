"""Reading and writing mapping files, and a user's on top of the bundled ones."""

import pytest
import yaml

from classmark.build.mappings import map_schemes
from classmark.crosswalk.sssom import format_sssom, open_mappings, read_sssom
from classmark.crosswalk.stated import left_standing, users_matches
from classmark.errors import ClassmarkError
from classmark.model import NO_SOURCE, Link, Mark, Relation, Status
from classmark.project.spec import Project, SchemeSpec
from classmark.rdf.turtle import turtle

HEADER = "subject_id\tpredicate_id\tobject_id\tconfidence\n"


@pytest.fixture
def schemes(scheme):
    made = {
        "gac": scheme("gac", "a Asia\na-iq Iraq\na-ir Iran\na-vn North Vietnam", "gac"),
        "udc": scheme("udc", "(5) Asia\n(55) Iran\n(567) Land of two rivers", "udc"),
    }
    made["gac"].entries["a-vn"].status = Status.UNUSED
    made["gac"].info.is_open = True
    return made


@pytest.fixture
def file(tmp_path):
    def write(rows, header=HEADER):
        path = tmp_path / "ours.sssom.tsv"
        path.write_text(header + rows.replace(" ", "\t") + "\n", encoding="utf-8")
        return path

    return write


def test_what_is_written_reads_back(row, tmp_path):
    rows = [
        row('a:"19" broad b:=21/=22', Mark.PRINCIPAL)._replace(evidence='say "why" (who)'),
        row("b:(470+571) exact a:1", negated=True),
    ]
    text = format_sssom(rows, "http://x.example/", {"mapping_set_title": 'a: "b"'})
    (path := tmp_path / "m.tsv").write_text(text, encoding="utf-8")
    assert [each._replace(source=NO_SOURCE) for each in read_sssom(path, "ab")] == rows
    header = yaml.safe_load("\n".join(line[2:] for line in text.splitlines() if line[0] == "#"))
    assert header["curie_map"]["a"] == "http://x.example/a/"
    assert header["mapping_set_title"] == 'a: "b"'


def test_a_label_is_never_a_formula(row):
    text = format_sssom([row("a:1 exact b:1")], "http://x.example/", {}, lambda *_: "=1+1")
    assert "\t'=1+1\t" in text


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("gac:a-iq skos:exactmatch udc:(567)", "line 2: the predicate"),
        ("gac:a-iq skos:exactMatch udc:(567) high", "line 2: the confidence"),
        ("gac:a-iq skos:exactMatch udc:(567) nan", "line 2: the confidence"),
        ("gac:a-iq skos:exactMatch (567)", "not a scheme and a number"),
        ("gac:a-iq skos:exactMatch cdu:(567)", "not in the curie_map"),
        ("gac:a-zz skos:exactMatch udc:(567)", "gac does not list a-zz"),
        ("gac:a-vn skos:exactMatch udc:(567)", "not in use"),
        ("gac:a-iq skos:exactMatch udc:(567", "line 2"),
        ("gac:a-iq skos:exactMatch gac:a-ir", "both are gac"),
        ("gac:a-iq skos:exactMatch udc:(567) 1 more", "5 cells"),
        ("gac:a skos:broadMatch udc:(5)\nudc:(5) skos:broadMatch gac:a", "another relation"),
    ],
)
def test_a_fault_is_named_with_its_line(schemes, file, rows, cause):
    with pytest.raises(ClassmarkError, match=cause):
        users_matches(file(rows), schemes)


def test_a_file_of_another_kind_is_refused(schemes, file):
    with pytest.raises(ClassmarkError, match=r"line 1: .* needs subject_id"):
        users_matches(file("1 2", "from,to\n"), schemes)


def test_other_prefixes_are_read_by_their_iris(schemes, file):
    prefixes = "# curie_map:\n#   area: http://localhost:8000/gac/\n#   wd: https://w.example/\n"
    rows = "area:a-iq skos:closeMatch udc:(567)\nwd:Q1 skos:broadMatch area:a"
    (stated,) = users_matches(file(rows, prefixes + HEADER), schemes)
    assert (stated.ends, stated.author) == ((("gac", "a-iq"), ("udc", "(567)")), "ours.sssom.tsv")
    assert schemes["gac"].entries["a"].links == [Link(Relation.NARROW, "https://w.example/Q1")]


def test_a_newer_row_overrides_the_same_pair_and_rival_equivalents(row):
    older = [row(text) for text in ("a:1 exact b:1", "a:1 broad b:3", "b:4 related a:1")]
    assert left_standing(older, [row("a:1 close b:2")]) == older[1:]
    assert left_standing(older, [row("a:1 narrow b:4")]) == older[:2]


def mapped(schemes, mappings=(), open_only=False, **extends):
    specs = {id: SchemeSpec(s.info, extends=extends.get(id, "")) for id, s in schemes.items()}
    return map_schemes(schemes, Project(specs, mappings=list(mappings)), open_only)


def test_a_users_file_overrides_the_bundled_rows_in_a_build(schemes, file):
    assert "gac:a-iq\tIraq\tskos:exactMatch\tudc:(567)" in (
        mapped(schemes).files["mappings/gac--udc.sssom.tsv"].decode()
    )
    output = mapped(schemes, [file("gac:a-iq skos:exactMatch udc:(567.1)")])
    table = output.files["mappings/gac--udc.sssom.tsv"].decode()
    assert "udc:(567.1)" in table and "udc:(567)" not in table
    assert '"(567.1)"' in "".join(turtle(output.graphs["mappings/unlisted.ttl"][1]))


def test_open_only_tells_nothing_of_a_closed_schemes_meanings(schemes, file):
    header = "subject_id\tpredicate_id\tobject_id\tcomment\n"
    output = mapped(schemes, [file("gac:a skos:narrowMatch udc:(567) rivers", header)], True)
    written = b"".join(
        [*output.files.values(), *("".join(turtle(g)).encode() for _, g in output.graphs.values())]
    )
    assert b"Iraq" in written and b"rivers" not in written


def test_an_extension_matches_the_scheme_that_it_copies(schemes, scheme):
    schemes["ours"] = scheme("ours", "(567) Iraq\n(567.9) Our town", "udc")
    table = mapped(schemes, ours="udc").files["mappings/ours--udc.sssom.tsv"].decode()
    assert "ours:(567)\tIraq\tskos:exactMatch\tudc:(567)" in table


def test_a_declared_prefix_wins_over_a_scheme_of_the_same_name(schemes, file):
    prefixes = "# curie_map:\n#   udc: https://other.example/udc/\n"
    assert users_matches(file("gac:a skos:exactMatch udc:5", prefixes + HEADER), schemes) == []
    assert schemes["gac"].entries["a"].links == [
        Link(Relation.EXACT, "https://other.example/udc/5")
    ]


def test_an_export_is_read_back_under_another_base(schemes, row, tmp_path):
    about = {"mapping_set_id": "https://old.example/mappings/gac--udc"}
    text = format_sssom([row("gac:a-iq close udc:94(567)")], "https://old.example/", about)
    (path := tmp_path / "m.tsv").write_text(text, encoding="utf-8")
    assert [match.object for match in users_matches(path, schemes)] == ["94(567)"]


def test_a_later_format_version_is_refused(schemes, file):
    assert "classmark-mappings=1" in format_sssom([], "http://x.example/", {})
    with pytest.raises(ClassmarkError, match="version 2 needs a newer Classmark"):
        users_matches(file("", '# other: "classmark-mappings=2"\n' + HEADER), schemes)


def test_half_a_character_is_remarked_on_and_a_pair_is_joined(file, tmp_path):
    sssom = open_mappings(file("", '# mapping_tool: "\\ud83d\\ude00 \\ud83d"\n' + HEADER))
    assert sssom.setting("mapping_tool") == "😀 \ufffd"
    (path := tmp_path / "m.json").write_text('\n{"from": {}, "to": {}, "note": {"en": "a\\ud83d"}}')
    jskos = open_mappings(path)
    assert jskos.records[0][1]["comment"] == "a\ufffd"
    for read, line in ((sssom, 1), (jskos, 2)):
        assert f"line {line}: an escape such as" in next(read.remarks())


def test_no_encoding_option_is_advised_for_a_mapping_file(tmp_path):
    (path := tmp_path / "m.tsv").write_text(HEADER + "a\tb\tc\tИстория", encoding="cp1251")
    with pytest.raises(ClassmarkError, match=r"line 2: .*save it as UTF-8$"):
        open_mappings(path)
