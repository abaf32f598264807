"""Mapping files: SSSOM in and out, and JSKOS and Cocoda's tables in."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from classmark.crosswalk.jskos import COCODA_COLUMNS, read_jskos, restate_cocoda
from classmark.crosswalk.mapping_file import Cells, MappingFile, read_mapping_table
from classmark.crosswalk.mapping_rows import OUTSIDE, read_rows
from classmark.crosswalk.mapping_slots import NO_LICENCE, SlotWriter, plain_number, text_cell
from classmark.model import Match
from classmark.rdf.iris import scheme_iri, slug
from classmark.text.decode import decode_text, read_unpacked
from classmark.text.signatures import markup_of

#: Of what Classmark adds to SSSOM: its marks, and numbers as local names. Unmarked files have 1.
VERSION = 1

_VERSION = re.compile(r"classmark-mappings=([0-9]{1,9})")
_REQUIRED = ("subject_id", "predicate_id", "object_id")
_SINCE_1_1 = {"reviewer_agreement", "review_date", "mapping_tool_id", "predicate_type"}


def open_mappings(path: Path) -> MappingFile:
    """Read a file's records. Its content tells whether it is SSSOM, JSKOS or Cocoda's table."""
    data = read_unpacked(path)
    if markup_of(data) == "JSON" or data.strip() == b"[]":
        return read_jskos(path, decode_text(path, data, None))
    file = read_mapping_table(path, _header_fault)
    if any("fromnotation" in cells for _, cells in file.records):
        restate_cocoda(file)
    return file


def _header_fault(file: MappingFile, header: list[str]) -> str:
    version = _VERSION.search(file.setting("other"))
    if version and int(version[1]) > VERSION:
        return f"format version {version[1]} needs a newer Classmark"
    if "fromnotation" in header:
        missing = [column for column in COCODA_COLUMNS if column.lower() not in header]
        return f"the header of Cocoda's table needs {', '.join(missing)}" if missing else ""
    missing = [column for column in _REQUIRED if not _has_column(file, header, column)]
    return f"the header of an SSSOM file needs {', '.join(missing)}" if missing else ""


def _has_column(file: MappingFile, header: list[str], column: str) -> bool:
    """Say whether a required column is there, or needless: a text that is mapped has no id."""
    kind = column.replace("_id", "_type")
    return column in header or (column != "predicate_id" and kind in (*header, *file.about))


def read_sssom(path: Path, schemes: Iterable[str]) -> list[Match]:
    """Read the mappings between these schemes from a file whose prefixes are scheme ids."""
    rows = read_rows(open_mappings(path), schemes, None)
    return [row for row in rows if OUTSIDE not in (row.subject_scheme, row.object_scheme)]


def format_sssom(
    rows: Iterable[Match],
    base: str,
    about: Mapping[str, str],
    label: Callable[[str, str], str] = lambda scheme, number: "",
) -> str:
    """Write mappings, less the columns that none fills. `about` has the set's id and metadata."""
    rows = list(rows)
    slots = SlotWriter({id: scheme_iri(base, id) for row in rows for id, _ in row.ends})
    author = about.get("mapping_tool") or about.get("creator_label", "")
    table = [_cells(row, label, author, slots.cells(row.slots)) for row in rows]
    filled = {*_REQUIRED, *(column for cells in table for column in cells if cells[column])}
    every = dict.fromkeys(column for cells in table for column in cells) or _REQUIRED
    columns = [column for column in every if column in filled]
    settings = {"license": NO_LICENCE, **about, "other": f"classmark-mappings={VERSION}"}
    if filled & _SINCE_1_1:
        settings["sssom_version"] = "1.1"
    out = io.StringIO()
    out.write("# curie_map:\n" if slots.prefixes else "")
    out.writelines(f"#   {name}: {json.dumps(iri)}\n" for name, iri in slots.prefixes.items())
    for name, value in settings.items():
        out.write(f"# {name}: {json.dumps(value, ensure_ascii=False)}\n")
    out.write("# extension_definitions:\n" if slots.extensions else "")
    out.writelines(f"#   - {json.dumps(each)}\n" for each in slots.extensions.values())
    writer = csv.writer(out, delimiter="\t", lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([cells.get(column, "") for column in columns] for cells in table)
    return out.getvalue()


def _cells(row: Match, label: Callable[[str, str], str], author: str, slots: Cells) -> Cells:
    """Make a row's cells. One that its reviewer denies is written as it came, without Not."""
    is_rejected = float(plain_number(slots.get("reviewer_agreement", "0"))) < 0
    cells = {
        "subject_id": f"{row.subject_scheme}:{slug(row.subject)}",
        "subject_label": text_cell(label(row.subject_scheme, row.subject)),
        "predicate_id": f"skos:{row.relation}",
        "predicate_modifier": "Not" if row.negated and not is_rejected else "",
        "object_id": f"{row.object_scheme}:{slug(row.object)}",
        "object_label": text_cell(label(row.object_scheme, row.object)),
        "mapping_justification": f"semapv:{row.justification}",
        "confidence": f"{row.confidence:.2f}",
        "author_label": "" if row.author == author else text_cell(row.author),
        "comment": text_cell(row.comment),
        "other": "",
    }
    return cells | slots | {"other": "|".join(filter(None, (row.mark, slots.get("other"))))}
