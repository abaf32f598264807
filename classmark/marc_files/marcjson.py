"""MARC-in-JSON: one record, an array of them, or one after another."""

import json
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from classmark.errors import InputError
from classmark.marc_files.record import DamagedRecordError, Field, Record, Syntax, placed
from classmark.text.clean import HALF_CHARACTER, whole_characters
from classmark.text.decode import decode_text

#: An object whose `leader` or `fields` comes first, or after plain values such as an id.
_RECORD_START = re.compile(
    rb'\{\s*(?:"[\w$@-]+"\s*:\s*(?:"[^"\\]*"|[\w.-]+)\s*,\s*)*?"(?:leader|fields)"\s*:'
)
_FIELDS_KEY = re.compile(r'"fields"\s*:\s*\[')
_SEPARATOR = re.compile(r"\s*,?(\s*)")
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_DECODER = json.JSONDecoder()


class JsonRecord(Record):
    """`raw` runs up to the next record, so it may end in a comma or a bracket."""

    def __init__(self, raw: bytes) -> None:
        self._text = raw.decode("utf-8", "surrogateescape")
        try:
            text = _readable(raw)
            record, end = _DECODER.raw_decode(text)
            self.leader = whole_characters(record.get("leader", ""))
            self._fields = [_field(*item) for (item,) in map(dict.items, record["fields"])]
        except json.JSONDecodeError as error:
            cause = f"{error.msg.removesuffix(' at').lower()} in its line {error.lineno}"
            raise DamagedRecordError(f"it is not valid JSON: {cause}") from None
        except (AttributeError, KeyError, RecursionError, TypeError, ValueError):
            raise DamagedRecordError("its fields are not laid out as in MARC-in-JSON") from None
        if _FIELDS_KEY.search(text, end):
            raise DamagedRecordError("it runs into a record whose start cannot be found")
        if _SURROGATE.search(text) and _has_half_character(record):
            self.misfit = f"{HALF_CHARACTER}, and is read as U+FFFD"
        self.tags = [field.tag for field in self._fields]

    def with_fields(self, added: Sequence[Field]) -> bytes:
        text, (ends, indent) = self._text, self._layout()
        for at, field in placed(self.tags, added):
            first, second = field.indicators[0], field.indicators[1]
            subfields = [{code: value} for code, value in field.subfields]
            new = json.dumps({field.tag: {"ind1": first, "ind2": second, "subfields": subfields}})
            new = f",{indent}{new}" if at else f"{indent}{new},"
            text = text[: ends[at]] + new + text[ends[at] :]
        return text.encode("utf-8", "surrogateescape")

    def _layout(self) -> tuple[list[int], str]:
        """Where the array of fields opens and each field ends, and the space before a field."""
        ends, indent = [next(_FIELDS_KEY.finditer(self._text)).end()], ""
        for _ in self._fields:
            gap = next(_SEPARATOR.finditer(self._text, ends[-1]))
            ends.append(_DECODER.raw_decode(self._text, gap.end())[1])
            indent = gap[1]
        return ends, indent


def _readable(raw: bytes) -> str:
    """Decode a record: as UTF-8, which JSON must be, or in the code page that it is plainly in."""
    try:
        return raw.decode()
    except UnicodeDecodeError as error:
        byte = raw[error.start]
    try:
        return decode_text(Path(), raw)
    except InputError:
        cause = f"its byte 0x{byte:02X} is not UTF-8; save the file as UTF-8"
        raise DamagedRecordError(cause) from None


def _field(tag: str, content: Any) -> Field:
    if isinstance(content, str):
        return Field(tag, "", [("", whole_characters(content))])
    try:
        subfields = [
            (code, whole_characters(value))
            for each in content["subfields"]
            for code, value in each.items()
        ]
        return Field(
            tag, whole_characters(content.get("ind1", " ") + content.get("ind2", " ")), subfields
        )
    except (AttributeError, KeyError, TypeError):
        cause = f"its field {tag[:9]!r} is not laid out as in MARC-in-JSON, or has a null"
        raise DamagedRecordError(cause) from None


def _has_half_character(record: object) -> bool:
    text = json.dumps(record, ensure_ascii=False)
    return whole_characters(text) != text


def _spans(block: bytes) -> Iterator[tuple[int, int]]:
    return pairwise([*(found.start() for found in _RECORD_START.finditer(block)), len(block)])


def _cut(data: bytes) -> int:
    start = len(data)
    while (start := data.rfind(b"{", 0, start)) > 0:
        if _RECORD_START.match(data, start):
            return start
    return 0


MARC_JSON = Syntax("MARC-in-JSON", (".json", ".jsonl", ".ndjson"), _cut, _spans, JsonRecord)
