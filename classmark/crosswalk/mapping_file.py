"""A file of mappings as records of SSSOM's slots, whichever way it was saved."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from classmark.errors import InputError
from classmark.text.clean import HALF_CHARACTER, whole_characters
from classmark.text.decode import decode_text, read_text, read_unpacked
from classmark.text.separated import Fields
from classmark.text.sheets import parse_sheets
from classmark.text.workbooks import is_workbook

#: A row's filled cells by column.
Cells = dict[str, str]

_HEADER_LINE = re.compile(r'^(?!"?#|sep=).*\w.*', re.MULTILINE)
_SETTING_START = re.compile(r"^(?=[^\s#-])", re.MULTILINE)
_PREFIX_LINE = re.compile(r"^\s*([\w.-]+):\s+[\"']?(\w+://[^\s\"']*)", re.MULTILINE)
_LINES_NAMED = 5


@dataclass
class MappingFile:
    """`about` is the set's metadata. `is_jskos` says that Cocoda or its kin wrote the file."""

    path: Path
    records: list[tuple[int, Cells]] = field(default_factory=list)
    about: dict[str, Any] = field(default_factory=dict)
    prefixes: dict[str, str] = field(default_factory=dict)
    is_jskos: bool = False
    _remarks: dict[str, list[int]] = field(default_factory=dict)

    def setting(self, name: str) -> str:
        """Give a slot of the set as a cell would have it."""
        value = self.about.get(name)
        values = value if isinstance(value, list) else [value]
        return self.mended(1, "|".join(each.strip() for each in values if isinstance(each, str)))

    def mended(self, line: int, text: str) -> str:
        """Give a text of JSON or YAML in whole characters, with a remark if one is lost."""
        whole = whole_characters(text)
        if whole.count("\ufffd") > text.count("\ufffd"):
            self.remark(line, f"{HALF_CHARACTER}, and is read as U+FFFD")
        return whole

    def remark(self, line: int, message: str) -> None:
        """Note something that is said once, with the lines of which it holds."""
        self._remarks.setdefault(message, []).append(line)

    def remarks(self) -> Iterator[str]:
        for message, found in self._remarks.items():
            lines = sorted(set(found))
            place = f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:_LINES_NAMED]))}"
            if lines[_LINES_NAMED:]:
                place += f" and {len(lines) - _LINES_NAMED:,} more"
            yield f"{self.path}, {place}: {message}"


def read_mapping_table(
    path: Path, fault_of: Callable[[MappingFile, list[str]], str]
) -> MappingFile:
    """Read a table of mappings with its metadata. `fault_of` says what its header lacks."""
    rows = _rows(path)
    start = next((n for n, (_, cells) in enumerate(rows) if not _is_comment(cells)), len(rows))
    file = MappingFile(path)
    _read_metadata(file, [", ".join(cells).rstrip(", ")[1:] for _, cells in rows[:start]])
    header_line, header = next(iter(rows[start:]), (1, []))
    header = ["_".join(column.lower().split()) for column in header]
    if fault := fault_of(file, header):
        raise InputError(path, fault, header_line)
    if twice := [column for column in header if column and header.count(column) > 1]:
        raise InputError(path, f"the header has the column {twice[0]} twice", header_line)
    for line, cells in rows[start + 1 :]:
        if _is_comment(cells):
            continue
        if "".join(cells[len(header) :]).strip():
            cause = f"the row has {len(cells)} cells, and the header {len(header)}"
            raise InputError(path, cause, line)
        filled = zip(header, map(str.strip, cells), strict=False)
        file.records.append((line, {column: cell for column, cell in filled if cell}))
    return file


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("#")


def _rows(path: Path) -> list[Fields]:
    """Split at tabs where the header has one, since cells are full of bars and commas."""
    data = read_unpacked(path)
    if not is_workbook(data):
        text = decode_text(path, data, None)
        header = _HEADER_LINE.search(text)
        if not header or "\t" in header[0]:
            return list(_tab_separated(path, text.split("\n")))
    sheet, *others = parse_sheets(path, data)
    if others:
        raise InputError(path, "the workbook has several sheets; save the mappings alone")
    return [(row.number, row.texts()) for row in sheet.rows]


def _tab_separated(path: Path, lines: Iterable[str]) -> Iterator[Fields]:
    table = csv.reader((f"{line}\n" for line in lines), delimiter="\t", strict=True)
    start = 1
    try:
        for cells in table:
            if any(map(str.strip, cells)):
                yield start, [" ".join(cells)] if _is_comment(cells) else cells
            start = table.line_num + 1
    except csv.Error as error:
        raise InputError(path, f"the row cannot be read: {error}", start) from None


def _read_metadata(file: MappingFile, comments: list[str]) -> None:
    """Read the YAML a setting at a time, so that a plain comment among them spoils nothing."""
    import yaml  # type: ignore[import-untyped]

    beside = [file.path.with_suffix(suffix) for suffix in (".yml", ".yaml")]
    text = next((read_text(path, None) for path in beside if not comments and path.is_file()), "")
    indent = min((len(line) - len(line.lstrip(" ")) for line in comments if ":" in line), default=0)
    text += "\n".join(line.removeprefix(" " * indent) for line in comments)
    for setting in _SETTING_START.split(text):
        try:
            said = yaml.load(setting, yaml.BaseLoader)
        except (yaml.YAMLError, RecursionError):
            said = None
            if not (setting.startswith("curie_map:") and _PREFIX_LINE.search(setting)):
                start = setting[:40].strip()
                file.remark(1, f"this metadata is not YAML, and is not kept: {start!r}")
        if isinstance(said, dict):
            file.about |= said
    declared = file.about.get("curie_map")
    if not isinstance(declared, dict):
        declared = dict(_PREFIX_LINE.findall(text))
    file.prefixes = {name: iri for name, iri in declared.items() if isinstance(iri, str)}
