import gzip

import pymarc
import pytest

from classmark.conversion import Job
from classmark.converters.marc_classification import convert
from classmark.converters.marc_classification import records as module
from classmark.converters.marc_classification.quickxml import quick_fields
from classmark.errors import InputError, InputErrors, UsageError
from classmark.marc_files.marcxml import XmlRecord

GOOD = "LDR 00000nw  a2200000n  4500\n153 ## $a634$jPomares & hortas, ação"
HEADING = "Pomares & hortas, ação"


def heading(path, **settings):
    return convert(Job(path, **settings)).entries[0].heading()


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: gzip.compress(text.encode()),
        lambda text: f'<?xml version="1.0" encoding="latin1"?>{text}'.encode("latin-1"),
        lambda text: text.encode("ascii", "xmlcharrefreplace"),
        lambda text: text.replace("ç", "c\u0327").encode(),
        lambda text: (
            text.replace("hortas", "<?ddc i?>hor<!-- x -->t<![CDATA[as]]>\n ")
            .replace("\n ,", ",")
            .encode()
        ),
        lambda text: text.replace('code="j"', "code = 'j' ").encode(),
        lambda text: text.replace("<subfield", '<subfield code="h"/><subfield', 1).encode(),
    ],
)
def test_marcxml_however_it_was_saved(records, saved):
    path = records(GOOD)
    path.write_bytes(saved(path.read_text(encoding="utf-8")))
    assert heading(path) == HEADING


def test_the_short_cut_reads_a_record_as_the_xml_parser_does_or_not_at_all():
    sound = (
        b'<m:record id="1"><m:leader>00000nw</m:leader><m:controlfield tag="001">a</m:controlfield>'
        b'<m:datafield tag="153" ind1=" " ind2="0"> <m:subfield code="j">A &amp; b</m:subfield>'
        b"</m:datafield></m:record>"
    )
    assert quick_fields(sound, "utf-8")
    for at in range(len(sound)):
        for put in (b"", b"<", b">", b"&", b'"', b"x", b" ", b"\x01", b"\xff", b"]]>", b"<b/>"):
            for raw in (sound[:at] + put + sound[at:], sound[:at] + put + sound[at + 1 :]):
                if quick := quick_fields(raw, "utf-8"):
                    record = XmlRecord(raw, "utf-8")
                    assert quick == (record.leader, record.fields(record.tags)), raw


@pytest.mark.parametrize("form", ["as_marc", "as_json"])
def test_iso_2709_and_json(records, form):
    path = records(GOOD)
    content = getattr(pymarc.parse_xml_to_array(str(path))[0], form)()
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    assert heading(path) == HEADING


def test_iso_2709_in_a_code_page_is_doubted_until_it_is_named(records):
    path = records("153 ## $a634$jxxxxxx")
    content = pymarc.parse_xml_to_array(str(path))[0].as_marc()
    path.write_bytes(content.replace(b"xxxxxx", "بساتين".encode("cp1256")))
    assert "--encoding" in convert(Job(path)).doubts[0].message
    assert heading(path, encoding="cp1256") == "بساتين"


def test_an_undeclared_code_page_must_be_named(records):
    path = records("153 ## $a634$jبساتين")
    path.write_bytes(path.read_text(encoding="utf-8").encode("cp1256"))
    with pytest.raises(InputErrors, match="--encoding"):
        heading(path)
    assert heading(path, encoding="cp1256") == "بساتين"


BAD = [GOOD, "153 ## $a63x4", "680 0# $iNo number", "LDR 00000nam\n245 00 $aA", "153 ## $jBare"]


def test_all_bad_records_are_reported_with_their_places(records):
    path = records(*BAD, "153 ## $aQA1\n084 0# $alcc", "153 ## $a635$jbroken", "153 ## $a636")
    path.write_bytes(path.read_bytes().replace(b"broken", b"<broken"))
    with pytest.raises(InputErrors) as raised:
        convert(Job(path))
    causes = ["not Dewey", "no field 153", "bibliographic", "no number", "lcc", "not well-formed"]
    for line, (error, cause) in enumerate(zip(raised.value.errors, causes, strict=True), 3):
        assert error.line == line
        assert error.cause.startswith(f"record {line - 1}: ")
        assert cause in error.cause


def test_bad_records_can_be_skipped(marc):
    scheme = marc(*BAD, **{"bad-records": "skip"})
    assert (list(scheme.entries), scheme.remarks.count("left out")) == (["634"], 4)


def test_a_catalogue_is_refused_in_one_line(records):
    with pytest.raises(InputError, match=r"holds no MARC 21 Classification.*3 records"):
        convert(Job(records(*["LDR 00000nam\n245 00 $aA"] * 3)))


def test_a_file_that_is_cut_between_records_is_refused(records):
    path = records(GOOD, "153 ## $a635$jGardens")
    path.write_bytes(path.read_bytes().removesuffix(b"</collection>"))
    with pytest.raises(InputErrors, match="cut short"):
        convert(Job(path))


def test_markup_in_a_subfield_is_refused(records):
    path = records(GOOD)
    path.write_bytes(path.read_bytes().replace(b"hortas", b"<i>hortas</i>"))
    with pytest.raises(InputErrors, match="an element is in a subfield"):
        convert(Job(path))


def test_an_external_entity_is_not_read(records, tmp_path):
    (private := tmp_path / "private.txt").write_text("text", encoding="utf-8")
    path = records("153 ## $a634$jHERE")
    doctype = f'<!DOCTYPE c [<!ENTITY x SYSTEM "{private.as_uri()}">]>'.encode()
    path.write_bytes(doctype + path.read_bytes().replace(b"HERE", b"&x;"))
    with pytest.raises(InputErrors, match="undefined entity"):
        convert(Job(path))


@pytest.mark.parametrize("limit", ["MAX_CONTENT_BYTES", "MAX_RECORD_BYTES", "MAX_LINE_CHARACTERS"])
def test_limits(records, monkeypatch, limit):
    monkeypatch.setattr(module, limit, 10)
    with pytest.raises((InputError, InputErrors), match="larger than"):
        convert(Job(records(GOOD)))


def test_a_mistyped_option(marc):
    with pytest.raises(UsageError, match="no option 'iri'; it has iris"):
        marc(GOOD, iri="dewey.info")
