"""Who made a mapping, when and how: the slots of a row, read from a file and written to one."""

import re
from collections.abc import Iterable, Iterator
from datetime import date

from classmark.crosswalk.mapping_file import Cells, MappingFile
from classmark.model import RESOURCE, Slot
from classmark.rdf.iris import is_iri
from classmark.rdf.slots import BUILT_IN, ORCID, SLOTS, Range, SlotKind
from classmark.rdf.vocab import XSD
from classmark.text.cells import inert, is_marked
from classmark.text.json_records import members

NO_LICENCE = "https://w3id.org/sssom/license/unspecified"

#: What a `Match` has fields for, and what is true only of the file that it came in.
_NOT_CARRIED = re.compile(
    r"(subject|object)_(id|label|scheme|notation)|predicate_(id|label|modifier)|confidence|comment"
    r"|mapping_(justification|cardinality)|cardinality_scope|match_type"
)
#: On a set, these describe the set and none of its mappings.
_OF_THE_SET = ("other", "see_also")
_LIST_MEMBER = re.compile(r"(?:\\[\\|]|[^|])+")
_NUMBER = re.compile(r"[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?")
_LOCAL_NAME = re.compile(r"[^/#:]*$")
_UNDEFINED = "http://sssom.invalid/"


class SlotReader:
    """Reads each row's slots. Those of the whole set hold for every row that has none."""

    def __init__(self, file: MappingFile) -> None:
        self._file, self._prefixes = file, {"orcid": ORCID} | file.prefixes | BUILT_IN
        self._kinds = dict(self._extensions()) | SLOTS
        shared = (name for name in SLOTS if name not in _OF_THE_SET)
        self._shared = {name: file.setting(name) for name in shared}
        if self._shared["license"] == NO_LICENCE:
            del self._shared["license"]

    def expand(self, curie: str) -> str:
        """Give the IRI that a CURIE stands for. Anything else stays as it is."""
        prefix, _, local = curie.partition(":")
        if prefix in self._prefixes and not local.startswith("//"):
            return self._prefixes[prefix] + local
        return curie

    def read(self, cells: Cells, line: int) -> Iterator[Slot]:
        for name, cell in (self._shared | cells).items():
            if name == "record_id":  # every row of a set must have one, and sets are merged
                name, cell = "see_also", self.expand(cell)
            if not cell or _NOT_CARRIED.fullmatch(name):
                continue
            if name not in self._kinds:
                self._file.remark(line, f"the column {name!r} is not SSSOM's, and is not kept")
                continue
            kind = self._kinds[name]
            for value in _values(cell[is_marked(cell) :], kind):
                yield from self._slot(name, value, kind, line)

    def _slot(self, name: str, value: str, kind: SlotKind, line: int) -> Iterator[Slot]:
        slot = Slot(name, value, kind.predicate, kind.datatype)
        if kind.range in (Range.ENTITY, Range.ADDRESS):
            iri = self.expand(value)
            if is_iri(iri) and (iri != value or "://" in iri or iri.startswith("urn:")):
                slot = Slot(name, iri, kind.predicate, RESOURCE, value if iri != value else "")
            elif kind.range is Range.ENTITY:
                self._file.remark(line, f"the {name} with no prefix of the curie_map is not kept")
                return
        elif kind.range is Range.NUMBER and _NUMBER.fullmatch(plain_number(value)):
            slot = slot._replace(value=plain_number(value), datatype=XSD.double.value)
        elif kind.range is Range.DATE and _day(value):
            slot = slot._replace(value=_day(value), datatype=XSD.date.value)
        elif kind.range is Range.DATE:
            self._file.remark(line, f"the {name} that is not YEAR-MONTH-DAY is kept as text")
        yield slot

    def _extensions(self) -> Iterator[tuple[str, SlotKind]]:
        for definition in members(self._file.about.get("extension_definitions")):
            if not isinstance(definition, dict):
                continue
            said = {key: value for key, value in definition.items() if isinstance(value, str)}
            name, hint = said.get("slot_name", ""), self.expand(said.get("type_hint", ""))
            predicate = self.expand(said.get("property", _UNDEFINED + name))
            if not (re.fullmatch(r"[\w.-]+", name) and is_iri(predicate)):
                continue
            if hint.lower().endswith("uriorcurie"):
                yield name.lower(), SlotKind(predicate, Range.ENTITY)
            else:
                yield name.lower(), SlotKind(predicate, datatype=hint if is_iri(hint) else "")


def _values(cell: str, kind: SlotKind) -> list[str]:
    if not kind.is_list:
        return [cell]
    values = (value.strip() for value in _LIST_MEMBER.findall(cell))
    return [re.sub(r"\\([\\|])", r"\1", value) for value in values if value]


def plain_number(cell: str) -> str:
    """Undo what a spreadsheet may do to a number's signs."""
    return cell.removeprefix("'").replace(",", ".").replace("−", "-")


def _day(value: str) -> str:
    """Give the day of a date that starts with its year, or else nothing."""
    found = re.match(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})(?![0-9])", value)
    try:
        return str(date(*map(int, found.groups()))) if found else ""
    except ValueError:
        return ""


def list_cell(values: Iterable[str]) -> str:
    """Join the values of a slot that may have several."""
    return "|".join(re.sub(r"[\\|]", r"\\\g<0>", value) for value in values if value)


def text_cell(text: str) -> str:
    """Make a cell safe for the spreadsheets in which people review these files."""
    return inert(" ".join(text.split()))


class SlotWriter:
    """Writes slots as cells, and gathers the prefixes and extension slots that they need."""

    def __init__(self, prefixes: dict[str, str]) -> None:
        self.prefixes = prefixes
        self.extensions: dict[str, dict[str, str]] = {}

    def cells(self, slots: Iterable[Slot]) -> Cells:
        values: dict[str, list[str]] = {}
        for slot in slots:
            values.setdefault(slot.name, []).append(self._written(slot))
        cells = {}
        for name, said in values.items():
            cell = list_cell(said) if name in SLOTS and SLOTS[name].is_list else said[0]
            cells[name] = cell if _NUMBER.fullmatch(cell) else text_cell(cell)
        return cells

    def _written(self, slot: Slot) -> str:
        if slot.name not in SLOTS and slot.predicate:
            hint = f"{BUILT_IN['linkml']}Uriorcurie" if slot.datatype == RESOURCE else slot.datatype
            self.extensions[slot.name] = {
                "slot_name": slot.name,
                "property": self._curie(slot.predicate),
                "type_hint": self._curie(hint or XSD.string.value),
            }
        is_address = slot.name in SLOTS and SLOTS[slot.name].range is Range.ADDRESS
        if slot.datatype == RESOURCE and not is_address:
            return self._curie(slot.value, slot.curie)
        return slot.value

    def _curie(self, iri: str, given: str = "") -> str:
        """Shorten an IRI, under the prefix that it came with unless that is taken."""
        wanted, _, local = given.partition(":")
        namespace = iri.removesuffix(local) if given else _LOCAL_NAME.sub("", iri)
        known = BUILT_IN | self.prefixes
        prefix = next((name for name in known if known[name] == namespace), "")
        if not prefix:
            prefix = wanted or ("orcid" if namespace == ORCID else "ns")
            while prefix in known:
                prefix += str(len(known))
            self.prefixes[prefix] = namespace
        return f"{prefix}:{iri.removeprefix(namespace)}"
