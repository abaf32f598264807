"""Which regions enclose an area, and the narrowest few that enclose several."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from classmark.model import Entry, Status
from classmark.resources import DATA
from classmark.text.tsv import read_table

REGIONS = DATA / "gac" / "assignment" / "regions.tsv"

#: Going up within a country loses less than going up from countries.
_COUNTRY, _PART_OF_COUNTRY = 100, 1
_COUNTRY_CODE_LENGTH = 4


class Regions:
    """A code shows only a country's continent, so a table adds the regions in between."""

    def __init__(self, entries: Mapping[str, Entry]) -> None:
        in_use = {code: e for code, e in entries.items() if e.status is not Status.UNUSED}
        self._members: dict[str, set[str]] = defaultdict(set)
        self._parents = {code: list(entry.broader) for code, entry in in_use.items()}
        self._wide = {code for code in in_use if len(code) == 1}
        #: The regions of several countries whose members only the table names.
        self.stated: set[str] = set()
        #: The regions that are nothing but their members.
        self.wholes: dict[str, list[str]] = {}
        for row in read_table(REGIONS, "regions", required=("region", "members")):
            if row["region"] in in_use:
                members = row["members"].split()
                if len(row["region"]) < _COUNTRY_CODE_LENGTH:
                    self.stated.add(row["region"])
                for member in filter(in_use.__contains__, members):
                    self._parents[member].append(row["region"])
                if row["kind"] == "whole":
                    self.wholes[row["region"]] = members
                elif row["kind"] == "wide":
                    self._wide.add(row["region"])
        for code, parents in self._parents.items():
            for parent in parents:
                self._members[parent].add(code)

    def enclosing(self, code: str) -> list[str]:
        """List a code and all the regions above it."""
        found = [code]
        for area in found:
            found += (parent for parent in self._parents.get(area, ()) if parent not in found)
        return found

    def narrowest(self, codes: Sequence[str], limit: int) -> tuple[str, ...]:
        """Find at most `limit` areas that enclose all the codes, or none if there are no such.

        Areas of one region or country take its code alone.
        """
        above = {code: self.enclosing(code) for code in codes}
        involved = {area for areas in above.values() for area in areas}
        extents = {area: self._extent(area, involved, codes) for area in involved}
        shared = [area for area in above[codes[0]] if all(area in a for a in above.values())]
        if close := [area for area in shared if area not in self._wide]:
            return (min(close, key=extents.__getitem__),)
        covers = _covers(list(above.values()), limit)
        return min(covers, key=lambda cover: sum(map(extents.__getitem__, cover)), default=())

    def _extent(self, area: str, involved: Collection[str], given: Collection[str]) -> int:
        """Count the places that a region sweeps in, opening only parts that hold a given one."""
        if area in given or area not in involved:
            return _PART_OF_COUNTRY if len(area) > _COUNTRY_CODE_LENGTH else _COUNTRY
        return 1 + sum(self._extent(member, involved, given) for member in self._members[area])


def _covers(choices: list[list[str]], limit: int) -> Iterator[tuple[str, ...]]:
    """List every way to pick at most `limit` areas so that each list has one of them."""
    if not choices:
        yield ()
    elif limit:
        for area in choices[0]:
            for rest in _covers([areas for areas in choices if area not in areas], limit - 1):
                yield area, *rest
