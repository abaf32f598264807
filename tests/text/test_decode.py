import gzip
import os
from pathlib import Path

import pytest

from classmark.errors import InputError, UsageError
from classmark.text.decode import MAX_LINE_CHARACTERS, read_lines

ARABIC = ["62 مصر", "العالم القديم والمناطق المجاورة"]
WESTERN = ["=134.3 Português — “línguas”", "Åland, Færøerne, IÀkutskaíà"]


@pytest.fixture
def read(tmp_path):
    def run(data, encoding=""):
        path = tmp_path / "text.txt"
        path.write_bytes(data)
        return read_lines(path, encoding)

    return run


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", ""])
@pytest.mark.parametrize(("lines", "code_page"), [(ARABIC, "cp1256"), (WESTERN, "cp1252")])
def test_the_encoding_is_detected(read, lines, code_page, encoding, end):
    assert read((end.join(lines) + end).encode(encoding or code_page)) == lines


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Dějiny umění", "cp1250"),
        ("Wrocław", "cp1250"),
        ("シクガイ", "cp932"),
        ("Erdők és mezők", "cp1250"),
        ("Москва", "cp1251"),
        ("鑑贋表シケサシ", "cp932"),
        ("양떪넌", "cp949"),
        ("Αθήνα", "cp1253"),
    ],
)
def test_another_code_page_is_not_guessed(read, text, encoding):
    data = f"first\n{text}\n".encode(encoding)
    with pytest.raises(InputError, match=r"line 2: .*ambiguous.*--encoding"):
        read(data)
    assert read(data, encoding) == ["first", text]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \n", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (gzip.compress(b"text", mtime=0), "gzip; unpack it"),
        (b"a\n\x01b", "line 2: this is binary"),
        (b"one\ntwo\0\n", "line 2: .*zero bytes"),
        ("\n".join(ARABIC).encode() + b"\xff", "line 2: the file is UTF-8, but"),
        (b"a\n" + b"b" * (MAX_LINE_CHARACTERS + 1), "line 2: the line is longer"),
    ],
    ids=["empty", "only a mark", "image", "packed", "control", "zero", "damaged", "long line"],
)
def test_what_is_no_text_is_refused(read, data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


def test_a_wrong_or_unknown_encoding(read):
    with pytest.raises(InputError, match="line 1: byte 0xE9 is not valid utf-8"):
        read(b"caf\xe9", "utf-8")
    with pytest.raises(UsageError, match="no text encoding called"):
        read(b"text", "klingon")


def test_a_missing_file_or_a_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_lines(tmp_path / "absent.txt")
    with pytest.raises(InputError, match="cannot be read"):
        read_lines(tmp_path)


@pytest.mark.parametrize("text", ["Ère chrétienne, où", "Città e virtù", "Nações irmãs, 1ª série"])
def test_a_western_language_is_not_taken_for_a_central_european_one(read, text):
    assert read(text.encode("cp1252")) == [text]


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="needs /dev/fd")
def test_a_pipe_can_be_read_twice():
    out, into = os.pipe()
    os.write(into, b"one\ntwo\n")
    os.close(into)
    try:
        assert [read_lines(Path(f"/dev/fd/{out}")) for _ in range(2)] == [["one", "two"]] * 2
    finally:
        os.close(out)
