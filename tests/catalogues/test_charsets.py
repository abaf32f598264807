import pytest

from classmark.errors import UsageError
from classmark.marc_files.catalogue import open_catalogue
from classmark.marc_files.iso2709 import iso2709


@pytest.fixture
def titled(record):
    """A record with these bytes as its title: UNIMARC if it declares `sets`, else MARC 21."""

    def make(title, sets=None, *more):
        filler = "~" * len(title)
        lines = [f"245 10$a{filler}"]
        if sets is not None:
            lines = [f"100 ##$a20200101d2020    m  y0frey{sets:8}ba", f"200 1#$a{filler}"]
        raw = record(*more, *lines).as_marc().replace(filler.encode(), title)
        return raw[:9] + b" " + raw[10:]

    return make


def read(raw, encoding=""):
    record = iso2709(encoding).parse(raw)
    return record.fields({"200", "245"})[0].first("a"), record.misfit


@pytest.mark.parametrize(
    ("title", "sets", "encoding", "expected"),
    [
        (b"C\xc3ote fran\xd0caise, \xfauvre", "0103", "", "Côte française, œuvre"),
        (b"Gr\xc8o\xfbe", "01  03", "", "Größe"),
        ("Côte".encode(), "0103", "", "Côte"),
        (b"Alg\xe2erie", None, "", "Algérie"),
        (b"Alg\xe2erie", None, "latin-1", "Algérie"),
        (b"Vi\xf2\xe3et, Ta\xaer\xe5ikh", None, "", "Việt, Taʼrīkh"),
        (b"\x1b(3dHfGf\x1b(B", None, "cp1256", "لبنان"),
        ("تاريخ لبنان".encode("cp1256"), None, "windows-1256", "تاريخ لبنان"),
        ("São Tomé".encode("latin-1"), "0103", "latin-1", "São Tomé"),
        ("Москва".encode("cp1251"), "0102", "cp1251", "Москва"),
        (b"Caf\xc2e", "", "iso5426", "Café"),
    ],
)
def test_text_is_read_in_the_set_that_is_named_or_declared(titled, title, sets, encoding, expected):
    assert read(titled(title, sets), encoding) == (expected, "")


@pytest.mark.parametrize(
    ("title", "sets", "encoding", "said"),
    [
        ("تاريخ لبنان".encode("cp1256"), None, "", "declares MARC-8"),
        ("Tomé e Príncipe".encode("latin-1"), None, "", "declares MARC-8"),
        ("São Tomé".encode("latin-1"), "0103", "", "declares ISO 5426"),
        ("Algérie".encode("latin-1"), "0103", "", "declares ISO 5426"),
        (b"Caf\xc2e", "50", "", "declares UTF-8"),
        (b"\xed\xcf\xd3", "0102", "", "declares sets 01 and 02"),
        (b"Caf\xc2e", "", "", "names no character set"),
        ("تاريخ لبنان".encode("cp1256"), None, "latin-1", "do not fit"),
    ],
)
def test_bytes_that_do_not_fit_are_noticed(titled, title, sets, encoding, said):
    assert said in read(titled(title, sets), encoding)[1]


@pytest.mark.parametrize("encoding", ["utf-16", "cp037", "no-such", "hex"])
def test_an_encoding_that_marc_cannot_have_is_refused(encoding):
    with pytest.raises(UsageError, match=encoding):
        iso2709(encoding)


def test_the_named_encoding_comes_before_what_xml_declares(save, record):
    path = save("in.xml", record("245 10$aTITLE"))
    path.write_bytes(path.read_bytes().replace(b"TITLE", "لبنان".encode("cp1256")))
    with open_catalogue(path, "cp1256") as catalogue:
        [(_, data)] = catalogue.blocks()
        [(start, end)] = catalogue.syntax.spans(data)
        assert catalogue.syntax.parse(data[start:end]).fields({"245"})[0].first("a") == "لبنان"


def test_a_garbled_title_is_reported_and_not_published(run, build, titled, tmp_path):
    source, rdf = tmp_path / "in.mrc", tmp_path / "out.nt"
    source.write_bytes(titled("تاريخ لبنان".encode("cp1256"), None, "082 04$a956.7") * 12)
    result = run("enrich", source, "--rdf", rdf, "--data", build.folder)
    assert (result.stderr.count("--encoding"), "12  wrong encoding" in result.stdout) == (10, True)
    assert "title" not in rdf.read_text("utf-8")
    run("enrich", source, "--rdf", rdf, "--data", build.folder, "--encoding", "cp1256")
    assert "تاريخ لبنان" in rdf.read_text("utf-8")


@pytest.mark.parametrize(
    ("declared", "codec", "title"),
    [("GBK", "gbk", "历史與地理"), ("Shift_JIS", "cp932", "表ゾ①"), ("EUC-KR", "euc_kr", "역사")],
)
def test_east_asian_marcxml_is_read_and_keeps_its_bytes(
    save, record, run, build, declared, codec, title
):
    source = save("in.xml", record(f"035 ##$a{title}", "082 04$a956.7", f"245 00$a{title}"))
    out, rdf, text = source.with_stem("out"), source.with_name("out.nt"), source.read_text("utf-8")
    run("enrich", source, "-o", out, "--data", build.folder)
    expected = out.read_text("utf-8")
    declaration = f'<?xml version="1.0" encoding="{declared}"?>'
    source.write_bytes((declaration + text).encode(codec))
    run("enrich", source, "-o", out, "--rdf", rdf, "--data", build.folder)
    assert out.read_bytes() == (declaration + expected).encode(codec)
    assert "a-iq---" in expected and title in rdf.read_text("utf-8")
