"""What a class gains from its matches: ISO and MARC codes, and names."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from classmark.crosswalk.answer import EXACT, NARROW
from classmark.crosswalk.bundled import BUNDLED
from classmark.crosswalk.domains import Domain, domain_of
from classmark.crosswalk.numbers import SchemeNumbers
from classmark.model import MODEL_LABELLED, SAME, Entry, Mark, Match, Scheme
from classmark.notation import dewey
from classmark.notation.facts import facts_of
from classmark.text.tsv import read_table

_SEVERAL = re.compile("[,;]| and ")

_Twin = tuple[str, Entry, str, Entry]
_Within = Mapping[tuple[str, str, str], list[str]]


def borrow(schemes: Mapping[str, Scheme], rows: Sequence[Match], order: Sequence[str]) -> None:
    """Give each class the codes and the English heading that its matches have and it lacks.

    A borrowed heading is marked with its origin. The first scheme of `order` lends first.
    """
    rows = sorted(rows, key=lambda row: order[0] not in (row.subject_scheme, row.object_scheme))
    exact = list(_twins(schemes, (row for row in rows if row.relation is EXACT)))
    for _, entry, _, twin in exact * 2:  # a code may have to pass through a third scheme
        entry.codes = twin.codes | entry.codes
    if areas := schemes.get(facts_of("gac").standard):
        _name_areas(areas.entries)
    classes = {id: SchemeNumbers(scheme) for id, scheme in schemes.items()}
    alike = (row for row in rows if row.relation in SAME and not _is_territory(row, classes))
    within = _within(rows)
    close = (
        (own, entry, id, twin)
        for own, entry, id, twin in _twins(schemes, alike)
        if "en" not in entry.headings and _has_its_extent(own, entry, twin, classes[id], within)
    )
    for _, entry, id, twin in (*exact, *close):
        if "en" not in entry.headings and "en" in twin.headings and _is_own(twin):
            _give(entry, "en", twin.headings["en"], f"{id} {twin.notation}")


def _twins(schemes: Mapping[str, Scheme], rows: Iterable[Match]) -> Iterator[_Twin]:
    """Give each listed end of a mapping with the other end, each after its scheme's id."""
    for row in rows:
        subject, object = (schemes[id].entries.get(number) for id, number in row.ends)
        if subject and object and not row.negated:
            yield row.subject_scheme, subject, row.object_scheme, object
            yield row.object_scheme, object, row.subject_scheme, subject


def _is_territory(row: Match, classes: Mapping[str, SchemeNumbers]) -> bool:
    """Say whether it maps a place or its history, which a near match's name would misstate."""
    return any(
        domain_of(classes[id], number) is Domain.PLACES
        or any(dewey.contains(span, number) for span in facts_of(classes[id].system).territories)
        for id, number in row.ends
    )


def _within(rows: Iterable[Match]) -> _Within:
    """List, for each number and other scheme, the numbers there that are stated to lie in it."""
    found = defaultdict(list)
    for row in rows:
        if row.relation in (*SAME, NARROW) and not row.negated and row.mark is not Mark.DERIVED:
            found[row.sides[0]].append(row.object)
    return found


def _has_its_extent(
    scheme: str, entry: Entry, twin: Entry, twins: SchemeNumbers, within: _Within
) -> bool:
    """Say whether a close match's heading is true of a class.

    It is not if a part of the class lies elsewhere. And a heading that lists several subjects was
    written for its own number: Islam is not "Islam, Babism and the Bahai Faith".
    """
    parts = within.get((scheme, entry.notation, twins.id), ())
    if not all(twin.notation in (part, *twins.above(part)) for part in parts):
        return False
    return entry.notation == twin.notation or not _SEVERAL.search(twin.heading("en"))


def _is_own(entry: Entry) -> bool:
    """Tell whether its English heading names it, and did not come through a mapping."""
    origin = entry.borrowed.get("en", "CLDR")
    return origin == "CLDR" or origin.endswith(" skeleton")


def _give(entry: Entry, lang: str, heading: str, origin: str) -> None:
    if heading and lang not in entry.headings:
        entry.headings[lang], entry.borrowed[lang] = heading, origin


def _name_areas(areas: Mapping[str, Entry]) -> None:
    """Name areas from CLDR, else from a table: the editions' names are often misprinted."""
    from babel import Locale

    own = {row["code"]: row for row in read_table(BUNDLED / "area-names.tsv", "names", ("code",))}
    for lang in sorted({column for row in own.values() for column in row} - {"code", "iso3166"}):
        territories = Locale(lang).territories
        for code, entry in areas.items():
            if code in own and own[code]["iso3166"]:
                entry.codes.setdefault("iso3166", own[code]["iso3166"])
            elif code in own:
                _give(entry, lang, own[code][lang], MODEL_LABELLED)
            _give(entry, lang, territories.get(entry.codes.get("iso3166", ""), ""), "CLDR")
