"""Which scheme a catalogued number is in. Equal numbers do not mean equal things."""

import re
from functools import lru_cache

from classmark.catalogues.description import CataloguedNumber, CitedEdition, Classed, Description
from classmark.errors import UsageError
from classmark.notation.facts import facts_of
from classmark.resources import DATA
from classmark.store.reader import Build
from classmark.synthesis import ENGINES
from classmark.text.tsv import read_table

EDITIONS = DATA / "catalogues" / "editions.tsv"
STANDARD = {system: facts_of(system).standard for system in ENGINES}

_OTHER_TYPE = "7"
#: `23`, `22/ger`, `23/eng/20220726`, UNIMARC's abridged `11a/ara`, or `21st ed.`
_NAME = re.compile(r"(?:ddc ?)?([0-9]{1,2})(?![0-9])[^/]*(?:/([a-z]{3}))?")
#: What 082 may hold in place of a number: biography, easy books and fiction.
_SHELF_MARK = re.compile(r"\[?j?\s*(B|E|F|Fic|92)\]?", re.IGNORECASE)
_OF_A_SERIES = re.compile(r"[0-9] ?s$")


def is_shelf_mark(number: CataloguedNumber) -> bool:
    return number.system == "dewey" and bool(_SHELF_MARK.fullmatch(number.text))


class Editions:
    """`scheme` is for the fields of its notation system that name no edition of their own."""

    def __init__(self, build: Build, scheme: str = "", ignore_fields: bool = False) -> None:
        self._systems = {name: each.info.system for name, each in build.schemes.items()}
        self._given = scheme and build.scheme(scheme).info.id
        if scheme and self._systems[scheme] not in STANDARD:
            raise UsageError(f"--scheme takes a scheme in Dewey or UDC notation, not {scheme}")
        self._ignore_fields = ignore_fields
        self._rows = {row["scheme"]: row for row in read_table(EDITIONS, "editions")}
        self.scheme_of = lru_cache(maxsize=2**10)(self._scheme_of)

    def classed(self, description: Description) -> list[Classed]:
        """The cataloguer's numbers for the work itself, where their scheme is known."""
        return list(filter(None, map(self._class, description.numbers)))

    def _class(self, number: CataloguedNumber) -> Classed | None:
        scheme = self.scheme_of(number.system, number.edition)
        is_of_series = number.system == "dewey" and _OF_A_SERIES.search(number.text)
        if not scheme or number.is_optional or is_of_series or is_shelf_mark(number):
            return None
        return Classed(number.tag, scheme, number.text, number.use)

    def edition_of(self, scheme: str) -> CitedEdition:
        """How an added field names a scheme. A user's own goes by its id."""
        if row := self._rows.get(scheme):
            return CitedEdition(row["type"], f"{row['number']}/{row['language']}".strip("/"))
        return CitedEdition(_OTHER_TYPE, scheme)

    def _scheme_of(self, system: str, edition: CitedEdition, is_made: bool = False) -> str:
        """Empty where the field names an edition that the build does not have."""
        given = self._given if self._systems.get(self._given) == system else ""
        if is_made or not self._ignore_fields:
            named = self._named(system, edition, given)
            if named is not None:
                return named if named in self._systems else given
        scheme = given or STANDARD[system]
        return scheme if scheme in self._systems else ""

    def _named(self, system: str, edition: CitedEdition, given: str) -> str | None:
        """None where the field names no edition, and empty where it names an unknown one."""
        name = edition.name.strip().lower()
        if self._systems.get(name) == system:
            return name
        if system != "dewey":
            return None
        found = _NAME.match(name)
        number, language = found.groups("") if found else ("", "")
        for scheme, row in self._rows.items():
            is_its_language = language == row["language"] or (scheme == given and not language)
            if number == row["number"] and is_its_language:
                return scheme
        # A translation keeps the standard's notation, unless it is in a language that adapts it.
        is_adapted = language and any(language == row["language"] for row in self._rows.values())
        if is_adapted or (name and edition.type == _OTHER_TYPE):
            return ""
        return STANDARD[system] if found else None
