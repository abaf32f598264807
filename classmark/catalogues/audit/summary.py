"""An audit's counts, as the tables that its CSV files and its page both show."""

from collections import Counter
from typing import NamedTuple

from classmark.catalogues.audit.fit import Fit, judge
from classmark.catalogues.description import AREAS
from classmark.catalogues.run import totals
from classmark.store.reader import Build


class Subject(NamedTuple):
    """`level` is 1 for a main class, and 2 for one of its divisions."""

    scheme: str
    level: int
    notation: str
    heading: str
    records: int


class PlaceCount(NamedTuple):
    """The records that a cataloguer gave this code, and those whose numbers give it."""

    code: str
    heading: str
    catalogued: int
    derived: int


class Summary(NamedTuple):
    counts: Counter[tuple[str, ...]]
    subjects: list[Subject]
    places: list[PlaceCount]
    fit: Fit


def summarize(build: Build, counts: Counter[tuple[str, ...]]) -> Summary:
    coded = totals(counts, "place")
    places = []
    for code in dict.fromkeys(code for code, _ in coded):
        name = heading(build, AREAS, code)
        places.append(PlaceCount(code, name, coded[code, "catalogued"], coded[code, "derived"]))
    places.sort(key=lambda place: -place.catalogued - place.derived)
    return Summary(counts, _subjects(build, counts), places, judge(counts))


def heading(build: Build, scheme: str, notation: str) -> str:
    entry = build.scheme(scheme).entries.get(notation)
    return entry.heading("en") if entry else ""


def _subjects(build: Build, counts: Counter[tuple[str, ...]]) -> list[Subject]:
    records: Counter[tuple[str, str]] = Counter()
    for (scheme, digits), count in totals(counts, "subject").items():
        records.update({(scheme, digits[:1]): count, (scheme, digits): count})
    subjects = []
    for (scheme, digits), count in sorted(records.items()):
        is_dewey = build.scheme(scheme).info.system == "dewey"
        notation = digits.ljust(3, "0") if is_dewey else digits
        label = heading(build, scheme, notation)
        subjects.append(Subject(scheme, len(digits), notation, label, count))
    return subjects
