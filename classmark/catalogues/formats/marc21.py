"""MARC 21: area codes in 043, UDC in 080, Dewey in 082, 083 and 085, and provenance in 883."""

import re
from collections.abc import Iterator
from functools import partial

from classmark.catalogues.description import (
    MAKER,
    Addition,
    CataloguedNumber,
    CitedEdition,
    Description,
    NumberUse,
    PlaceName,
)
from classmark.marc_files.record import OTHER_SCRIPT, Field, Record
from classmark.notation import gac

NAME = "MARC 21"
AREA_TAG = "043"

_TAGS = frozenset((AREA_TAG, "080", "082", "083", "085", "883"))
_HEADING_TAGS = frozenset(("600", "610", "650", "651"))
_OPTIONAL, _PLACES = "b", "2"
#: A longer number in $8 is a library system's own id, such as Alma's for a holding.
_LINK_NUMBER = re.compile(r"\s*([0-9]{1,4})(?![0-9])")


def describe(record: Record) -> Description:
    fields = record.fields(_TAGS)
    ours: list[str] = []
    for field in fields:
        if field.tag == "883" and field.first("a").startswith(MAKER):
            ours += field.values("8")
    numbers: list[CataloguedNumber] = []
    made: list[CataloguedNumber] = []
    areas: list[str] | None = None
    iris: list[str] = []
    for field in fields:
        iris += field.values("0")
        if field.tag == AREA_TAG:
            areas = (areas or []) + field.values("a")
        elif field.tag == "085":
            numbers += list(_components(field, numbers))
        elif field.tag != "883":
            (made if ours and field.first("8") in ours else numbers).extend(_numbers(field))
    return Description(numbers, made, areas, iris, partial(_place_headings, record))


def _numbers(field: Field) -> Iterator[CataloguedNumber]:
    """080 $x holds auxiliaries, and $m of a Dewey field marks optional notation."""
    edition = CitedEdition(field.indicators[:1], field.first("2"))
    if field.tag == "080":
        if text := "".join(value.strip() for code, value in field.subfields if code in ("a", "x")):
            yield CataloguedNumber(field.tag, "udc", text, edition)
        return
    is_optional = field.first("m").strip() == _OPTIONAL
    if field.tag == "082":
        use, texts = NumberUse.CLASS, field.values("a")
    else:
        use, texts = NumberUse.ACCESS, _additional_numbers(field)
    for text in texts:
        yield CataloguedNumber(field.tag, "dewey", text.strip(), edition, use, is_optional)


def _additional_numbers(field: Field) -> list[str]:
    """Read 083: $z names the next number's table, $c ends a span, and $y opens an add table."""
    texts: list[str] = []
    table = ""
    for code, value in field.subfields:
        if code == "z":
            table = f"T{value.strip()}--"
        elif code == "a":
            texts.append(table + value.strip())
            table = ""
        elif code == "c" and texts:
            texts[-1] += f"-{value.strip()}"
        elif code == "y":
            break
    return texts


def _components(field: Field, numbers: list[CataloguedNumber]) -> Iterator[CataloguedNumber]:
    """Read the places that 085 says were added to a number: $s after $z 2, with its root in $r.

    The field names no edition, so it is read only where the record's Dewey numbers agree on one.
    """
    dewey = [own for own in numbers if own.system == "dewey" and own.use is not NumberUse.COMPONENT]
    if len({(own.edition.name, own.is_optional) for own in dewey}) != 1:
        return
    edition, is_optional = dewey[0].edition, dewey[0].is_optional
    table = root = ""
    for code, value in field.subfields:
        if code == "s" and table == _PLACES:
            text = f"T{table}--{root}{value.strip()}"
            yield CataloguedNumber("085", "dewey", text, edition, NumberUse.COMPONENT, is_optional)
        if code == "r":
            root = value.strip()
        elif code == "z":
            table = value.strip()
        elif code in ("a", "b", "s", "t"):
            table = root = ""


def title(record: Record) -> str:
    return next((field.first("a").strip(" /:;=.,") for field in record.fields(("245",))), "")


def _place_headings(record: Record) -> list[PlaceName]:
    """List the places in the headings. 880 has one in another script, and $6 pairs the two."""
    forms: dict[tuple[str, int | str, str], list[str]] = {}
    headings = record.fields(_HEADING_TAGS) + record.in_other_scripts(_HEADING_TAGS)
    for at, field in enumerate(headings):
        link = field.first("6").strip()
        tag = link[:3] if field.tag == OTHER_SCRIPT else field.tag
        # Of a subdivision in two steps, such as `$z Iraq $z Baghdad`, the first has the code.
        for code in "za" if tag == "651" else "z":
            if name := field.first(code):
                occurrence = link[4:].partition("/")[0].lstrip("0")
                forms.setdefault((tag, occurrence or at, code), []).append(name)
    return list(map(tuple, forms.values()))


def new_fields(record: Record, additions: list[Addition]) -> list[Field]:
    taken = [int(found[1]) for link in record.links() if (found := _LINK_NUMBER.match(link))]
    fields: list[Field] = []
    for number, addition in enumerate(additions, max(taken, default=0) + 1):
        link, grounds = ("8", f"{number}\\p"), addition.grounds
        tag, indicators, subfields = _field(addition)
        iris = [("0", iri) for iri in addition.iris]
        provenance = [link, ("a", f"{MAKER}: {grounds}"), ("c", f"{grounds.confidence:.2f}")]
        fields += Field(tag, indicators, [link, *subfields, *iris]), Field("883", "0 ", provenance)
    return fields


def _field(addition: Addition) -> Field:
    if addition.system == "gac":
        return Field(AREA_TAG, "  ", [("a", gac.padded(code)) for code in addition.notations])
    number, edition = addition.notations[0], addition.edition
    if addition.system == "udc":
        return Field("080", "  ", [("a", number)])
    if not addition.is_part:
        return Field("082", f"{edition.type}4", [("a", number), ("2", edition.name)])
    return Field("083", f"{edition.type} ", [*_in_subfields(number), ("2", edition.name)])


def _in_subfields(number: str) -> Iterator[tuple[str, str]]:
    """Spell a notation as 083 does: `T1--093-099:021` is `$z1 $a093 $c099 $y1 $a021`."""
    table, _, rest = number.rpartition("--")
    if table:
        yield "z", table[1:]
    for place, part in enumerate(rest.split(":")):
        if place:
            yield "y", str(place)
        yield from zip("ac", part.split("-"), strict=False)
