"""UNIMARC: area codes in 660, UDC in 675 and Dewey in 676.

It has no field for provenance, so a cataloguer's note (830) names each added field.
"""

import re
from functools import partial

from classmark.catalogues.description import (
    MAKER,
    Addition,
    CataloguedNumber,
    CitedEdition,
    Description,
    PlaceName,
)
from classmark.marc_files.record import Field, Record
from classmark.notation import gac

NAME = "UNIMARC"
AREA_TAG = "660"

_SYSTEMS = {"675": "udc", "676": "dewey"}
_TAGS = frozenset((AREA_TAG, *_SYSTEMS, "830"))
_HEADING_TAGS = frozenset(("600", "601", "606", "607"))
_NOTE = re.compile(rf"{MAKER} added (67[56]) (.+): \w+ of 67")
_ABRIDGED = "1"


def describe(record: Record) -> Description:
    fields = record.fields(_TAGS)
    ours = [note.groups() for field in fields if (note := _NOTE.match(field.first("a")))]
    numbers: list[CataloguedNumber] = []
    made: list[CataloguedNumber] = []
    for field in reversed(fields):  # an added field follows a cataloguer's with the same number
        for text in reversed(field.values("a")) if field.tag in _SYSTEMS else ():
            name = "/".join(filter(None, (field.first("v"), field.first("z"))))
            edition = CitedEdition("", name)
            number = CataloguedNumber(field.tag, _SYSTEMS[field.tag], text.strip(), edition)
            if (field.tag, text) in ours:
                ours.remove((field.tag, text))
                made.append(number)
            else:
                numbers.insert(0, number)
    areas = [code for field in fields if field.tag == AREA_TAG for code in field.values("a")]
    iris = [iri for field in fields for iri in field.values("3")]
    headings = partial(_place_headings, record)
    return Description(numbers, made, areas if AREA_TAG in record.tags else None, iris, headings)


def title(record: Record) -> str:
    """Less the marks that enclose an article, which filing skips."""
    titles = (field.first("a") for field in record.fields(("200",)))
    return re.sub("[\x88\x89\x98\x9c]|<<|>>", "", next(titles, "")).strip()


def _place_headings(record: Record) -> list[PlaceName]:
    names = []
    for field in record.fields(_HEADING_TAGS):
        names += field.values("y")[:1]
        if field.tag == "607":
            names += field.values("a")
    return [(name,) for name in names]


def new_fields(record: Record, additions: list[Addition]) -> list[Field]:
    fields: list[Field] = []
    for addition in additions:
        if added := _fields(addition):
            grounds, values = addition.grounds, ", ".join(field.first("a") for field in added)
            what = f"{MAKER} added {added[0].tag} {values}"
            note = f"{what}: {grounds}, confidence {grounds.confidence:.2f}"
            fields += *added, Field("830", "  ", [("a", note)])
    return fields


def _fields(addition: Addition) -> list[Field]:
    """660 holds one code and no IRI, and 676 has no room for a span or a number from a table."""
    if addition.system == "gac":
        return [Field(AREA_TAG, "  ", [("a", gac.padded(code))]) for code in addition.notations]
    number, iris = addition.notations[0], [("3", iri) for iri in addition.iris]
    if addition.system == "udc":
        return [Field("675", "  ", [("a", number), *iris])]
    if "-" in number or ":" in number:
        return []
    version, _, language = addition.edition.name.partition("/")
    edition = [("v", version + "a" * (addition.edition.type == _ABRIDGED))]
    if language:
        edition.append(("z", language))
    return [Field("676", "  ", [("a", number), *edition, *iris])]
