"""Classmark's other inputs, given where RDF is read."""

import gzip
import json
from pathlib import Path

import pymarc
import pytest

from classmark.rdf.parse import read_rdf
from classmark.text.sheets import write_sheet

EXAMPLES = Path(__file__).resolve().parents[2] / "docs" / "examples"
SSSOM = (EXAMPLES / "harbour--ddc.sssom.tsv").read_bytes()
RECORD = pymarc.parse_xml_to_array(str(EXAMPLES / "orchards.xml"))[0]
AS_SSSOM = "an SSSOM mapping file, not RDF; a build checks it: name it under `mappings`"
AS_SHEET = "a spreadsheet, not RDF; `classmark convert --format table`"
AS_MARC = "a MARC file, not RDF; `classmark convert --format marc`"
FILES = {
    "x.sssom.tsv": (SSSOM, AS_SSSOM),
    "x.tsv.gz": (gzip.compress(SSSOM), AS_SSSOM),
    "utf-16.txt": (SSSOM.decode().encode("utf-16"), AS_SSSOM),
    "cocoda.csv": (b'"fromScheme","fromNotation"\n"a","1"', "a Cocoda mapping file"),
    "titled.csv": ((EXAMPLES / "harbour.csv").read_bytes(), AS_SHEET),
    "cells.txt": (b"base\theading\n1\tOne\n", AS_SHEET),
    "records.xml": ((EXAMPLES / "orchards.xml").read_bytes(), AS_MARC),
    "records.dat": (RECORD.as_marc(), AS_MARC),
    "records.json": (json.dumps([RECORD.as_dict()], indent=1).encode(), AS_MARC),
    "records.mrk": (str(RECORD).encode(), AS_MARC),
}


@pytest.mark.parametrize("name", FILES)
def test_one_error_says_what_the_file_is_and_how_it_is_checked(run, tmp_path, name):
    content, said = FILES[name]
    (tmp_path / name).write_bytes(content)
    result = run("validate", tmp_path / name)
    assert result.exit_code == 2
    (error,) = result.stderr.splitlines()
    assert error.startswith(f"classmark: {tmp_path / name}: this is {said}")


@pytest.mark.parametrize(("name", "said"), [("book", AS_SHEET), ("x.sssom.xlsx", AS_SSSOM)])
def test_a_workbook_is_not_called_a_zip_archive(run, tmp_path, name, said):
    write_sheet(tmp_path / "a.xlsx", [["notation"], ["1"]])
    assert said in run("validate", (tmp_path / "a.xlsx").rename(tmp_path / name)).stderr


@pytest.mark.parametrize(
    "text",
    [
        '<http://e.org/a>\t<http://e.org/subject_id>\t"<datafield >" .',
        "# subject_id, object_id\nPREFIX\te:\n<http://e.org/>\ne:a e:p e:b .",
        '{"@id": "http://e.org/a", "subfields": [{}], "http://e.org/p": 1}',
    ],
)
def test_rdf_is_read_whatever_it_is_called_and_speaks_of(tmp_path, text):
    (tmp_path / "x.sssom.tsv").write_text(text, encoding="utf-8")
    assert len(list(read_rdf(tmp_path / "x.sssom.tsv"))) == 1
