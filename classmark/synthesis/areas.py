"""Assigning geographic area codes to a work, by the rules of UNIMARC's Appendix D."""

from typing import NamedTuple

from classmark.arguments import Texts, as_texts
from classmark.errors import NoAnswerError
from classmark.model import Scheme
from classmark.synthesis.places import Places
from classmark.synthesis.regions import Regions

MAX_CODES = 3


class Area(NamedTuple):
    """An assigned code, and the codes of the places that it stands for."""

    code: str
    covers: tuple[str, ...]


class AreaAssigner:
    """From place names or codes to at most three codes of the `gac` scheme."""

    def __init__(self, scheme: Scheme) -> None:
        entries = dict(scheme.entries.items())
        self.places = Places(entries)
        self.regions = Regions(entries)

    def assign(self, codes: Texts) -> list[Area]:
        """Give the codes for a work on these areas, in the order given.

        A discontinued code gives way to its successors, and areas that together make up a region
        to its code. More than three go up to the narrowest regions that enclose them.
        """
        current = (now for code in as_texts(codes) for now in self.places.by_code(code).codes)
        given = list(dict.fromkeys(current))
        chosen = self._combined(given)
        if len(chosen) > MAX_CODES:
            chosen = list(self.regions.narrowest(chosen, MAX_CODES))
        if given and not chosen:
            raise NoAnswerError(f"no {MAX_CODES} areas enclose all of {', '.join(given)}")
        return [
            Area(area, tuple(code for code in given if area in self.regions.enclosing(code)))
            for area in chosen
        ]

    def _combined(self, codes: list[str]) -> list[str]:
        for region, members in self.regions.wholes.items():
            if all(member in codes for member in members):
                codes = list(dict.fromkeys(region if code in members else code for code in codes))
        return codes
