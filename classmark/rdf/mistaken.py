"""Files that are given as RDF and are Classmark's other inputs, each with what to do instead."""

import re
from pathlib import Path

from classmark.text.decode import unpacked_suffix

_MAPPINGS = (
    "this is {kind} mapping file, not RDF; a build checks it: name it under `mappings` in a "
    "project file, and run `classmark build --project FILE`"
)
_SPREADSHEET = (
    "this is a spreadsheet, not RDF; `classmark convert --format table` checks the scheme in it, "
    "and writes it as RDF"
)
_MARC = (
    "this is a MARC file, not RDF; `classmark convert --format marc` checks classification records "
    "and writes them as RDF, and `classmark enrich --audit` checks a catalogue"
)

_HEAD = 2**16
_MARC_START = re.compile(
    r"\d{5}[^\n]{19}[0-9]+\x1e|=LDR"
    r"|(?!.*22-rdf-syntax-ns)<(?:[?!]|[\w.:-]+[\s>]).*?<(?:[\w.-]+:)?datafield\s"
    r'|(?!.*"@)[\[{].*?"subfields"\s*:\s*\[\s*\{',
    re.DOTALL,
)
_WORKBOOK = re.compile(r"PK\x03\x04.*?(?:xl/work|opendocument\.spreadsheet)", re.DOTALL)
_RDF_START = re.compile(
    r"\s*(?:[<@{\[(]|_:|(?:prefix|graph)\s|(?:base|version)\s*(?:[<\"']|$))", re.I
)
_COMMENT = re.compile(r'\s*(?:"?#|sep=|$)')


def mistaken_kind(path: Path, data: bytes) -> str:
    """Say what the file is and which command checks it, or nothing if it may be RDF."""
    head = data[:_HEAD].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").decode("latin-1")
    suffix = unpacked_suffix(path)
    if _MARC_START.match(head):
        return _MARC
    rows = [line for line in re.split("[\r\n]", head) if not _COMMENT.match(line)][:3]
    if not rows or _RDF_START.match(rows[0]):
        return ""
    if re.search("(subject|object)_id", rows[0], re.I):
        return _MAPPINGS.format(kind="an SSSOM")
    if "fromnotation" in rows[0].lower():
        return _MAPPINGS.format(kind="a Cocoda")
    if suffix in (".csv", ".tsv", ".xls", ".xlsx", ".ods") or _WORKBOOK.match(head):
        is_named_so = ".sssom." in path.name.lower()
        return _MAPPINGS.format(kind="an SSSOM") if is_named_so else _SPREADSHEET
    return _SPREADSHEET if _are_cells(rows) else ""


def _are_cells(rows: list[str]) -> bool:
    """Tell whether the first lines have as many cells each, under a header that has no IRI."""
    if len(rows) < 2 or re.search("[:<]", rows[0]):
        return False
    return any(mark in rows[0] and len({row.count(mark) for row in rows}) == 1 for mark in "\t,;")
