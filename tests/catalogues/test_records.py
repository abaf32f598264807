import gzip
import json

import pymarc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from classmark.catalogues.description import Addition, Grounds
from classmark.catalogues.formats import marc21
from classmark.errors import InputError
from classmark.marc_files import catalogue as catalogue_module
from classmark.marc_files.catalogue import open_catalogue
from classmark.marc_files.iso2709 import ISO_2709, IsoRecord
from classmark.marc_files.marcjson import MARC_JSON
from classmark.marc_files.marcxml import marcxml
from classmark.marc_files.record import DamagedRecordError, Field, RecordTooLongError, placed

SYNTAXES = ["mrc", "xml", "json"]
LINES = ["001 b1", "082 04$a956.7$223", '245 10$aتاريخ <العراق> & "بغداد"$81\\c']
AREA = Field("043", "  ", [("a", "a-iq---")])
ISO = b"00060nam a2200049 a 4500001000300000082000700003\x1eb1\x1e04\x1fa95\x1e\x1d"


def spans_of(path):
    with open_catalogue(path) as catalogue:
        syntax = catalogue.syntax
        blocks = [block.data for block in catalogue.blocks()]
    return syntax, [data[start:end] for data in blocks for start, end in syntax.spans(data)]


@pytest.mark.parametrize("suffix", SYNTAXES)
def test_fields_are_read_alike_in_every_syntax(save, record, suffix):
    syntax, (raw,) = spans_of(save(f"in.{suffix}", record(*LINES)))
    parsed = syntax.parse(raw)
    assert parsed.tags == ["001", "082", "245"]
    assert parsed.leader[5:10] == "nam a"
    identifier, title = parsed.fields({"001", "245"})
    assert (identifier.first(""), title.indicators) == ("b1", "10")
    assert title.values("a") == ['تاريخ <العراق> & "بغداد"']
    assert parsed.links() == ["1\\c"]


@pytest.mark.parametrize("suffix", SYNTAXES)
def test_added_fields_go_in_tag_order(save, record, read_back, suffix):
    path = save(f"in.{suffix}", record(*LINES[1:]))
    syntax, (raw,) = spans_of(path)
    added = [Field("883", "0 ", [("a", "<&>")]), AREA, Field("082", "14", [("a", "9")])]
    path.write_bytes(path.read_bytes().replace(raw, syntax.parse(raw).with_fields(added)))
    expected = ["043 ##$aa-iq---", LINES[1], "082 14$a9", LINES[2], "883 0#$a<&>"]
    assert read_back(path) == [expected]


def test_early_local_fields_do_not_draw_a_field_out_of_its_block():
    assert placed(["001", "906", "010", "040", "082", "245", "035"], [AREA]) == [(4, AREA)]


@pytest.mark.parametrize("suffix", SYNTAXES)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_blocks_hold_whole_records_whatever_the_name(save, record, monkeypatch, suffix, pack):
    monkeypatch.setattr(catalogue_module, "BLOCK_SIZE", 150)
    path = save(f"in.{suffix}", *(record(f"001 b{n}", *LINES[1:]) for n in range(20)))
    content, unnamed = path.read_bytes(), path.with_name("export")
    unnamed.write_bytes(pack(content))
    syntax, raws = spans_of(unnamed)
    assert [syntax.parse(raw).fields({"001"})[0].first("") for raw in raws] == [
        f"b{n}" for n in range(20)
    ]
    with open_catalogue(unnamed) as catalogue:
        blocks = list(catalogue.blocks())
    assert len(blocks) > 5
    assert b"".join(block.data for block in blocks) == content
    assert all(content.startswith(block.data, block.offset) for block in blocks)


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"rubbish\x1d", "does not begin with a leader"),
        (b"00061" + ISO[5:], "gives 61 bytes, but it has 60"),
        (ISO[:-1] + b" ", "no record terminator"),
        (ISO.replace(b"00049", b"00037"), "directory does not end"),
        (ISO.replace(b"0820007", b"082x007"), "is no number"),
        (ISO.replace(b"000700003", b"000700004"), "field '082' is not where"),
        (b"00061" + ISO[5:-1] + b"x\x1d", "does not list"),
    ],
)
def test_damage_is_named(raw, cause):
    with pytest.raises(DamagedRecordError, match=cause):
        IsoRecord(raw)


def test_a_record_cut_short_does_not_swallow_the_next():
    block = b"\xef\xbb\xbf" + ISO[:40] + ISO + b"\r\n" + ISO + b"\x1a"
    assert [block[start:end] for start, end in ISO_2709.spans(block)] == [ISO[:40], ISO, ISO]
    assert ISO_2709.tidy(block) == ISO[:40] + ISO + ISO


def test_fields_may_be_stored_out_of_the_directorys_order():
    raw = ISO.replace(b"001000300000082000700003", b"082000700003001000300000")
    enlarged = pymarc.Record(IsoRecord(raw).with_fields([AREA]))
    assert [field.value() for field in enlarged.fields] == ["95", "b1", "a-iq---"]


def test_marc8_is_decoded_and_its_bytes_are_kept():
    raw = b"00049nam  2200037 a 4500245001100000\x1e10\x1faCaf\xe2es\x1e\x1d"
    assert IsoRecord(raw).fields({"245"})[0].first("a") == "Cafés"
    enlarged = IsoRecord(raw).with_fields([AREA])
    assert enlarged.endswith(raw[37:])
    assert enlarged[9:10] == b" "


def test_a_record_may_reach_99999_bytes_and_no_more(record):
    def of_size(size):
        notes = ["500 ##$a" + "x" * 9000] * 11
        short = len(record(*notes, "500 ##$a").as_marc())
        return IsoRecord(record(*notes, "500 ##$a" + "x" * (size - short)).as_marc())

    assert len(of_size(99_975).with_fields([AREA])) == 99_999
    with pytest.raises(RecordTooLongError, match="100,000 bytes"):
        of_size(99_976).with_fields([AREA])


def test_marcxml_is_found_in_a_harvest_and_not_in_comments(tmp_path):
    marc = (
        '<m:record xmlns:m="http://www.loc.gov/MARC21/slim"><m:leader>x</m:leader>'
        '<m:datafield tag="245" ind1="0" ind2="0"><m:subfield code="a"><![CDATA[é</record>]]>'
        "</m:subfield></m:datafield></m:record>"
    )
    path = tmp_path / "harvest"
    path.write_text(
        "<?xml version='1.0' encoding='ISO-8859-1'?><OAI-PMH><record><header/></record>"
        f"<!-- {marc} --><record><header/><metadata>{marc}</metadata></record></OAI-PMH>",
        "latin-1",
    )
    syntax, (raw,) = spans_of(path)
    assert syntax.parse(raw).fields({"245"})[0].first("a") == "é</record>"
    assert b'</m:leader><m:datafield tag="043"' in syntax.parse(raw).with_fields([AREA])


def test_json_records_may_stand_one_a_line_with_an_id_first(tmp_path, record):
    line = json.dumps({"id": "7", **record(*LINES).as_dict()})
    path = tmp_path / "lines"
    path.write_text(f"{line}\n{line}\n", "utf-8")
    syntax, raws = spans_of(path)
    enlarged = [syntax.parse(raw).with_fields([AREA]) for raw in raws]
    assert [len(json.loads(line)["fields"]) for line in b"".join(enlarged).splitlines()] == [4, 4]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\n", "is empty"),
        (b"title,author\n", "is not ISO 2709"),
        (b"=LDR  00000nam", "MarcEdit"),
        (b"000000001 FMT   L BK\n", "Aleph sequential"),
        (b"PK\x03\x04" + ISO, "unzip it"),
        (gzip.compress(b"a.mrc".ljust(257, b"\0") + b"ustar\0" + ISO, mtime=0), "a tar archive"),
        (b"<zs:recordData>&lt;record&gt;</zs:recordData>", "recordPacking=xml"),
        (gzip.compress(ISO, mtime=0)[:-9], "cut short"),
        (b"<?xml version='1.0' encoding='ISO-2022-JP'?><a/>", "save it as UTF-8"),
    ],
)
def test_other_files_are_refused(tmp_path, content, cause):
    (tmp_path / "in").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        spans_of(tmp_path / "in")


XML = b'<record><leader>x</leader><datafield tag="082"><subfield code="a">9</subfield></datafield>'
JSON = b'{"leader":"x","fields":[{"001":"b"},{"082":{"ind1":"0","subfields":[{"a":"9"}]}}]}'


@pytest.mark.parametrize(
    ("syntax", "whole"),
    [(ISO_2709, ISO), (marcxml("utf-8"), XML + b"</record>"), (MARC_JSON, JSON)],
)
@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.integers(0, 99), st.integers(0, 5), st.binary(max_size=3))
def test_any_damage_spares_the_next_record(syntax, whole, at, lost, noise):
    at %= len(whole) - 6
    block = whole[:at] + noise + whole[at + lost :] + whole
    *others, last = [block[start:end] for start, end in syntax.spans(block)]
    assert last == whole
    for raw in others:
        try:
            assert b"a-iq---" in syntax.parse(raw).with_fields([AREA])
        except DamagedRecordError as error:
            assert str(error)


def test_json_in_a_code_page_is_read_where_that_is_plain_and_else_reported():
    text = '{"leader":"x","fields":[{"245":{"subfields":[{"a":"TITLE"}]}}]}'
    raw = text.replace("TITLE", "História").encode("cp1252")
    assert MARC_JSON.parse(raw).fields({"245"})[0].first("a") == "História"
    assert b"Hist\xf3ria" in MARC_JSON.parse(raw).with_fields([AREA])
    with pytest.raises(DamagedRecordError, match="0xCC is not UTF-8"):
        MARC_JSON.parse(text.replace("TITLE", "Москва").encode("cp1251"))


def test_a_systems_own_id_in_subfield_8_is_not_counted_on_from(record):
    parsed = IsoRecord(record("852 ##$82212345670001234", "500 ##$81\\c").as_marc())
    area = Addition("gac", "gac", ("a-iq",), Grounds("class", "082", "ddc", 1), None, ())
    assert [field.first("8") for field in marc21.new_fields(parsed, [area])] == ["2\\p"] * 2
