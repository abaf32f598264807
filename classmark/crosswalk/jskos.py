"""JSKOS mappings and Cocoda's tables, restated in SSSOM's slots.

An end may be known only by its scheme and notation. These go in two cells that SSSOM lacks,
`subject_scheme` and `subject_notation`, and likewise for the object.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from classmark.crosswalk.mapping_file import Cells, MappingFile
from classmark.crosswalk.mapping_slots import list_cell
from classmark.errors import InputError
from classmark.model import Relation
from classmark.rdf.vocab import SKOS, SSSOM
from classmark.text.json_records import JsonObject, json_records, members

COCODA_COLUMNS = ("fromScheme", "fromNotation", "toScheme", "toNotation", "type")

_SIDES = {"from": "subject", "to": "object"}
_BUNDLES = ("memberSet", "memberList", "memberChoice")
_COMPOSED = "composed entity expression"
_SHORT_NUMBER = (
    "a short Dewey number is read as Cocoda writes it, so 4 is 400;"
    " check that no spreadsheet has dropped the zeros of 004"
)
_TYPES = {"": SKOS.mappingRelation.value} | {
    name: SKOS.iri + relation
    for relation in Relation
    for name in (relation.lower(), relation.removesuffix("Match"))
}
_VOTES = {"+1": 1, "-1": -1}


def read_jskos(path: Path, text: str) -> MappingFile:
    """Read mappings, and concordances that hold theirs."""
    file = MappingFile(path, is_jskos=True)
    for line, record in json_records(path, text):
        try:
            for mapping in _mappings(record):
                cells = {name: file.mended(line, cell) for name, cell in _cells(mapping).items()}
                file.records.append((line, cells))
        except KeyError:
            cause = "this is no JSKOS mapping: it needs the fields from and to"
            raise InputError(path, cause, line) from None
        except (AttributeError, TypeError):
            raise InputError(path, "a field has not the form that JSKOS gives it", line) from None
    return file


def restate_cocoda(file: MappingFile) -> None:
    """Give the rows of Cocoda's CSV or TSV the names of SSSOM."""
    file.is_jskos = True
    for line, row in file.records:
        for side in _SIDES:
            is_dewey = row.get(f"{side}scheme", "").lower().startswith("ddc")
            if is_dewey and re.fullmatch("[0-9]{1,2}", row.get(f"{side}notation", "")):
                file.remark(line, _SHORT_NUMBER)
    file.records = [(line, _cocoda_cells(row)) for line, row in file.records]


def _cocoda_cells(row: Cells) -> Cells:
    kind = row.get("type", "")
    cells = {
        "predicate_id": _TYPES.get(kind.lower(), kind),
        "author_label": list_cell([row.get("creator", "")]),
    }
    for side, end in _SIDES.items():
        cells[f"{end}_scheme"] = row.get(f"{side}scheme", "")
        cells[f"{end}_notation"] = row.get(f"{side}notation", "")
        if f"{side}notation2" in row:
            cells[f"{end}_type"] = _COMPOSED
        elif f"{side}notation" not in row:
            cells[f"{end}_id"] = SSSOM.NoTermFound.value
    return _filled(cells)


def _mappings(record: JsonObject) -> Iterator[JsonObject]:
    if "from" in record or "mappings" not in record:
        yield record
    schemes = {name: record[name] for name in ("fromScheme", "toScheme") if name in record}
    for mapping in members(record.get("mappings")):
        yield schemes | mapping


def _cells(mapping: JsonObject) -> Cells:
    kinds = (kind for kind in members(mapping.get("type")) if kind.startswith(SKOS.iri))
    creators, notes = members(mapping.get("creator")), mapping.get("note") or {}
    cells = {
        "predicate_id": next(kinds, SKOS.mappingRelation.value),
        "confidence": _first(mapping.get("mappingRelevance")),
        "mapping_justification": _first(mapping.get("justification")),
        "mapping_date": _first(mapping.get("created")),
        "see_also": _first(mapping.get("uri")),
        "comment": " ".join(note for texts in notes.values() for note in members(texts)),
        **_agents("author", creators),
        **_review(members(mapping.get("annotations"))),
    }
    for side, end in _SIDES.items():
        concepts = [each for bundle in _BUNDLES for each in members(mapping[side].get(bundle))]
        concept = next(iter(concepts), {"uri": SSSOM.NoTermFound.value})
        scheme = [*members(mapping.get(f"{side}Scheme") or concept.get("inScheme")), {}][0]
        cells[f"{end}_id"] = _first(concept.get("uri"))
        cells[f"{end}_notation"] = _first(concept.get("notation"))
        cells[f"{end}_scheme"] = _first(scheme.get("notation")) or _first(scheme.get("uri"))
        if concepts[1:]:
            cells[f"{end}_type"] = _COMPOSED
    return _filled(cells)


def _review(annotations: list[JsonObject]) -> Cells:
    """Read Cocoda's votes as the reviewers' agreement. A moderator's approval decides."""
    reviews = [each for each in annotations if each.get("motivation") == "moderating"]
    agreement = 1.0
    if not reviews:
        reviews = [each for each in annotations if each.get("bodyValue") in _VOTES]
        if not reviews:
            return {}
        agreement = sum(_VOTES[each["bodyValue"]] for each in reviews) / len(reviews)
    reviewers = [creator for each in reviews for creator in members(each.get("creator"))]
    return {"reviewer_agreement": f"{agreement:.2f}", **_agents("reviewer", reviewers)}


def _agents(role: str, agents: list[JsonObject | str]) -> Cells:
    described: list[JsonObject] = [
        {"uri": agent} if isinstance(agent, str) else agent for agent in agents
    ]
    names = [[*(each.get("prefLabel") or {}).values(), each.get("name")] for each in described]
    return {
        f"{role}_id": list_cell([_first(each.get("uri") or each.get("id")) for each in described]),
        f"{role}_label": list_cell([_first(name) for name in names]),
    }


def _first(value: object) -> str:
    return str(next(iter(members(value)), "")).strip()


def _filled(cells: Cells) -> Cells:
    return {name: cell for name, cell in cells.items() if cell}
