"""The places in a class number, each with the area code that a cataloguer would give it."""

from collections.abc import Iterator
from functools import cache
from itertools import zip_longest
from typing import NamedTuple

from classmark.catalogues.description import AREAS
from classmark.catalogues.numbers import Numbers
from classmark.hierarchy import Outline
from classmark.model import Relation, Scheme
from classmark.resources import DATA
from classmark.store.reader import Build
from classmark.synthesis import BuiltNumber, Role
from classmark.synthesis.regions import Regions
from classmark.text.tsv import TableRow, read_table

_BY_PRACTICE = 0.8
#: A work on part of a region such as the Middle East is coded by country, not by the region.
_ONLY_A_REGION = 0.5


class CodedPlace(NamedTuple):
    """A class of places, and its code.

    extent: every area that the class may mean: for T2--44, Monaco too.
    gap: where the number goes on below a region by a digit that none of its countries has, the
        notation that this gives, such as T2--568.
    """

    listed: str
    code: str
    extent: tuple[str, ...]
    confidence: float
    gap: str = ""


class _Classes:
    """The rows that a table has for one scheme, by notation."""

    def __init__(self, scheme: Scheme, rows: list[TableRow]) -> None:
        self.rows = {row["notation"]: row for row in rows if row["scheme"] == scheme.info.id}
        self._outline = Outline(scheme.info.system, self.rows)

    def over(self, number: str) -> TableRow | None:
        """The row of the narrowest class that holds a number."""
        return self.rows.get(self._outline.nearest(number)) if self.rows else None


def _read_classes(build: Build, kind: str) -> dict[str, _Classes]:
    rows = list(read_table(DATA / "catalogues" / f"{kind}.tsv", kind, ("scheme", "notation")))
    return {name: _Classes(scheme, rows) for name, scheme in build.schemes.items()}


class PlaceReader:
    def __init__(self, numbers: Numbers, regions: Regions) -> None:
        self._numbers, self._build, self._regions = numbers, numbers.build, regions
        self._implied = _read_classes(self._build, "implied-places")
        self._incidental = _read_classes(self._build, "incidental-places")
        self._practice = _read_classes(self._build, "coded-places")
        self.places = numbers.recall.keeping(self._places)
        self._coded = cache(self._code)

    def _places(self, scheme: str, text: str) -> tuple[CodedPlace, ...]:
        built = self._numbers.read(scheme, text)
        if not built:
            return ()
        found = list(self._added_places(scheme, built))
        if not found and (row := self._implied[scheme].over(built.notation)):
            found = self._coded(scheme, row["place"], "", True, float(row["confidence"]))
        return tuple(found)

    def _added_places(self, scheme: str, built: BuiltNumber) -> Iterator[CodedPlace]:
        parts, before = built.components, ""
        for part, following in zip_longest(parts, parts[1:]):
            if part.role is not Role.PLACE:
                before = part.listed or before
            elif part.listed and not part.guess:
                is_dewey, further = part.listed.startswith("T"), ""
                if is_dewey and part.unverified:
                    further = part.notation.removeprefix(part.listed)[:1]
                elif following and following.role is Role.UNEXPLAINED:
                    further = following.digits[:1].strip("0")
                sureness = 1.0
                if before and (row := self._incidental[scheme].over(before)):
                    sureness = float(row["confidence"])
                is_finer = part.unverified or bool(further)
                yield from self._coded(scheme, part.listed, further, is_finer, sureness)

    def _code(
        self, scheme: str, listed: str, further: str, is_finer: bool, sureness: float
    ) -> list[CodedPlace]:
        """A related match is taken too, since an ancient land is coded as the modern one."""
        translate, parts = self._numbers.crosswalk.translate, self._build.children(scheme, listed)
        answers = translate(scheme, AREAS, listed)
        of_parts = [each for part in parts for each in translate(scheme, AREAS, part.notation)[:1]]
        extent = tuple(dict.fromkeys(answer.notation for answer in answers + of_parts))
        if row := self._by_practice(scheme, listed):
            codes, confidence = row["codes"].split(), min(sureness, _BY_PRACTICE)
            extent += tuple(row["also"].split())
            return [CodedPlace(listed, code, (code, *extent), confidence) for code in codes]
        best = next((a for a in answers if a.principal or a.relation is not Relation.NARROW), None)
        if not best:
            return []
        place = CodedPlace(listed, best.notation, extent, min(sureness, best.confidence))
        if (is_finer or best.relation is Relation.BROAD) and place.code in self._regions.stated:
            place = place._replace(confidence=min(place.confidence, _ONLY_A_REGION))
            is_gap = further.isdigit() and len(parts) > 2
            if is_gap and not any(part.notation.startswith(listed + further) for part in parts):
                place = place._replace(gap=listed + further)
        return [place]

    def _by_practice(self, scheme: str, listed: str) -> TableRow | None:
        for other, classes in self._practice.items():
            if other == scheme and listed in classes.rows:
                return classes.rows[listed]
            if other != scheme and classes.rows:
                for answer in self._numbers.crosswalk.translate(scheme, other, listed):
                    if answer.relation is Relation.EXACT and answer.notation in classes.rows:
                        return classes.rows[answer.notation]
        return None
