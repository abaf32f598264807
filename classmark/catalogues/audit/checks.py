"""What can be wrong with one number, or with one area code."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from classmark.catalogues.areas import AreaCoder
from classmark.catalogues.findings import Fault, FaultKind
from classmark.errors import NotationError
from classmark.model import Entry, Status
from classmark.notation import gac

_NOT_A_LETTER = re.compile("[^a-z]")


class Checks:
    """Each check gives a fault less its tag and value, or None."""

    def __init__(self, areas: AreaCoder) -> None:
        self._numbers, self._areas = areas.numbers, areas
        self.number = areas.numbers.recall.keeping(self._number)
        self.area = lru_cache(maxsize=2**12)(self._area)
        self._by_letters = defaultdict(list)
        for code in areas.entries:
            self._by_letters[_NOT_A_LETTER.sub("", code)].append(code)

    def _number(self, scheme: str, text: str) -> Fault | None:
        try:
            built = self._numbers.read(scheme, text) or self._numbers.explain(scheme, text)
        except NotationError as error:
            return Fault(FaultKind.MALFORMED, str(error))
        entries = self._numbers.build.scheme(scheme).entries
        parts = [entries[part.listed] for part in built.components if part.listed]
        for entry in self._numbers.containers(scheme, built)[:1] + parts:
            if entry.status is Status.UNUSED:
                return _unused(scheme, entry)
        for place in self._areas.places(scheme, text):
            if place.gap:
                return _unused(scheme, Entry(place.gap))
        return None

    def _area(self, written: str) -> Fault | None:
        code, now = written.rstrip("-"), _spelt(self._areas.current(written))
        entry = self._areas.entries.get(code)
        if entry and entry.status is Status.UNUSED:
            cause = f"the code for {entry.heading('en') or code} is discontinued"
            return Fault(FaultKind.OBSOLETE_AREA, cause, replacement=now)
        if entry and written == gac.padded(code):
            return None
        if now:
            cause = "a code has seven characters, in lower case and filled with hyphens"
            return Fault(FaultKind.INVALID_AREA, cause, replacement=now)
        meant = _spelt(tuple(self._meant(written)))
        guess = "; the replacement is a guess" if meant else ""
        return Fault(FaultKind.INVALID_AREA, f"the list has no such code{guess}", replacement=meant)

    def _meant(self, written: str) -> Iterator[str]:
        """Several codes in one subfield, misplaced hyphens, or a country in the wrong continent."""
        for part in re.split("[,;]", written.lower()):
            letters = _NOT_A_LETTER.sub("", part)
            found = self._by_letters.get(letters, [])
            if not found and (country := re.fullmatch(r"[a-z]?(-[a-z]{2})-*", part.strip())):
                found = [code for code in self._areas.entries if code[1:] == country[1]]
            if len(now := self._areas.catalogued(found)) == 1:
                yield now[0]


def _unused(scheme: str, entry: Entry) -> Fault:
    moved = entry.successors()
    if not moved:
        cause = f"{scheme} does not use {entry.notation}"
        return Fault(FaultKind.UNUSED, cause, unused=entry.notation)
    cause = f"{scheme} has moved the subject of {entry.notation}"
    targets = " ".join(dict.fromkeys(moved))
    return Fault(FaultKind.RELOCATED, cause, replacement=targets, unused=entry.notation)


def _spelt(codes: tuple[str, ...]) -> str:
    return " ".join(map(gac.padded, codes))
