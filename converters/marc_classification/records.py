"""The records of a MARCXML, ISO 2709 or MARC-in-JSON file, each with its place."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from classmark.conversion import Job
from classmark.errors import InputError
from classmark.marc_files.catalogue import open_catalogue
from classmark.marc_files.iso2709 import ISO_2709
from classmark.marc_files.record import DamagedRecordError, Field, Syntax
from classmark.text.decode import MAX_LINE_CHARACTERS

from .quickxml import quick_fields

MAX_CONTENT_BYTES = 2 * 2**30
MAX_RECORD_BYTES = 4 * 2**20

_XML = "MARCXML"
_WESTERN = re.compile("(?i)iso.?8859|latin|windows-125|cp125|us-ascii")
_NUMBER_FIELD = re.compile(rb"""153["'](?<=["']....)""")
_COLLECTION = re.compile(rb"<(/?)(?:[\w.-]++:)?collection(?:\s[^<>]*+)?(?<!/)>")
_MARKUP = re.compile(rb"<(?:[\w.-]++:)?subfield\s[^<>]*+(?<!/)>[^<]*+<[^/!?]")


class RecordPosition(NamedTuple):
    """`line` is that of field 153 where there is one. ISO 2709 has no lines, and gives 0."""

    position: int
    line: int

    def says(self, message: str) -> str:
        return f"record {self.position}: {message}"


class ClassRecord(NamedTuple):
    """`first` has the first field of each tag. A record that cannot be read has only `damage`."""

    place: RecordPosition
    leader: str
    fields: list[Field]
    first: dict[str, Field]
    damage: str = ""
    misfit: str = ""

    def value(self, tag: str, code: str = "") -> str:
        field = self.first.get(tag)
        return field.first(code).strip() if field else ""


def read_records(job: Job) -> Iterator[ClassRecord]:
    """One record at a time, so that a whole edition need not fit in memory as text."""
    path = job.path
    with open_catalogue(path, job.encoding) as catalogue:
        syntax, position, line = catalogue.syntax, 0, 1
        has_lines = syntax.name != ISO_2709.name
        # What is valid UTF-8 is in no Western code page, whatever the file declares.
        may_be_utf_8 = not job.encoding and bool(_WESTERN.match(catalogue.xml_encoding))
        encoding = "utf-8" if may_be_utf_8 else catalogue.xml_encoding
        is_open = False
        for offset, data in catalogue.blocks():
            if max(offset, path.stat().st_size) > MAX_CONTENT_BYTES:
                raise InputError(path, f"the file is larger than {MAX_CONTENT_BYTES // 2**30} GiB")
            line_end, counted = b"\n" if b"\n" in data else b"\r", 0
            for start, end in syntax.spans(data):
                number = _NUMBER_FIELD.search(data, start, end)
                reached = number.start() if number else end - len(data[start:end].lstrip())
                line += data.count(line_end, counted, reached)
                position, counted = position + 1, reached
                place = RecordPosition(position, line if has_lines else 0)
                try:
                    leader, fields, misfit = _parse(data[start:end], syntax, encoding)
                    if end - start > MAX_LINE_CHARACTERS:
                        _check_lengths(fields)
                except DamagedRecordError as error:
                    yield ClassRecord(place, "", [], {}, str(error))
                else:
                    first = {each.tag: each for each in fields[::-1]}
                    yield ClassRecord(place, leader, fields, first, misfit=misfit)
            line += data.count(line_end, counted)
            if syntax.name == _XML and b"collection" in data:
                for closing in _COLLECTION.findall(data):
                    is_open = not closing
        if is_open:
            cause = "the file is cut short, since its collection is never closed"
            yield ClassRecord(RecordPosition(position + 1, line), "", [], {}, cause)


def _parse(raw: bytes, syntax: Syntax, encoding: str) -> tuple[str, list[Field], str]:
    """Give a record's leader and fields, and why their text may be garbled."""
    if len(raw) > MAX_RECORD_BYTES:
        raise DamagedRecordError(f"it is larger than {MAX_RECORD_BYTES // 2**20} MiB")
    if syntax.name == _XML:
        if found := quick_fields(raw, encoding):
            return *found, ""
        if _MARKUP.search(raw):
            raise DamagedRecordError("it is not well-formed MARCXML: an element is in a subfield")
    try:
        record = syntax.parse(raw)
    except DamagedRecordError as error:
        if syntax.name == _XML and raw.decode(errors="ignore").encode() != raw:
            raise DamagedRecordError(f"{error}; if it is not UTF-8, give --encoding") from None
        raise
    return record.leader, record.fields(set(record.tags)), record.misfit


def _check_lengths(fields: list[Field]) -> None:
    for field in fields:
        if sum(len(value) for _, value in field.subfields) > MAX_LINE_CHARACTERS:
            limit = f"{MAX_LINE_CHARACTERS:,} characters"
            raise DamagedRecordError(f"field {field.tag} is larger than {limit}")
