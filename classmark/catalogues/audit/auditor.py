"""Going through a block of records for faults, and counting what the report needs."""

from collections.abc import Iterator, Sequence

from classmark.catalogues.audit.checks import Checks
from classmark.catalogues.description import SURE, Classed, Description, NumberUse, Work
from classmark.catalogues.editions import STANDARD, is_shelf_mark
from classmark.catalogues.findings import Fault, FaultKind
from classmark.catalogues.places import CodedPlace
from classmark.catalogues.run import BlockJob, BlockResult
from classmark.catalogues.settings import Settings
from classmark.marc_files.catalogue import RecordBlock
from classmark.marc_files.record import Syntax
from classmark.notation import gac
from classmark.synthesis import Role

Key = tuple[str, ...]


class Auditor(BlockJob):
    """Each count is keyed by listed classes, so that they stay few."""

    def __init__(self, settings: Settings, syntax: Syntax) -> None:
        super().__init__(settings, syntax)
        self._checks = Checks(self._areas)
        schemes = self._numbers.build.schemes
        self._dewey = [n for n, each in schemes.items() if each.info.system == "dewey"]
        self._division = self.recall.keeping(self._first_digits)
        self._fault_in = self.recall.keeping(self._find_fault)

    def _do(self, block: RecordBlock, works: list[Work], result: BlockResult) -> None:
        for position, byte, _, record, format, description, classed in works:
            format.title(record)  # reading it shows whether the record is in the set it declares
            catalogued = self._areas.catalogued(description.areas)
            for fault in (
                *self._number_faults(description),
                *self._area_faults(format.AREA_TAG, description.areas or ()),
                *self._contradictions(format.AREA_TAG, classed, catalogued),
            ):
                result.report(position, byte, record, fault)
            result.counts.update(self._make_up(description, classed, catalogued))
            if dewey := next((each for each in classed if each.scheme in self._dewey), None):
                result.counts.update(self._fit(dewey.text, catalogued or self._named(description)))

    def _number_faults(self, description: Description) -> Iterator[Fault]:
        for number in description.numbers:
            if number.is_optional or number.use is NumberUse.COMPONENT or is_shelf_mark(number):
                continue
            if scheme := self._editions.scheme_of(number.system, number.edition):
                # 083 may hold a span of classes, which is sound if both its ends are.
                is_span = number.use is NumberUse.ACCESS and not number.text.startswith("T")
                ends = number.text.split("-", 1) if is_span else [number.text]
                fault = next(filter(None, (self._checks.number(scheme, end) for end in ends)), None)
            else:
                cause = f"the build has no scheme for the edition {number.edition.name!r}"
                fault = Fault(FaultKind.UNKNOWN_EDITION, cause)
            if fault:
                yield fault._replace(tag=number.tag, value=number.text)

    def _area_faults(self, tag: str, written: Sequence[str]) -> Iterator[Fault]:
        for code in written:
            if fault := self._checks.area(code):
                yield fault._replace(tag=tag, value=code)

    def _contradictions(
        self, tag: str, classed: list[Classed], catalogued: list[str]
    ) -> Iterator[Fault]:
        placed = {each: self._places(each.scheme, each.text) for each in classed}
        places = [place for found in placed.values() for place in found]
        if places and catalogued and self._areas.contradict(places, catalogued):
            number, found = next(each for each in placed.items() if each[1])
            entries = self._numbers.build.scheme(number.scheme).entries
            meant = " and ".join(dict.fromkeys(entries[p.listed].heading("en") for p in found))
            named = (f"{self._areas.entries[code].heading('en')} [{code}]" for code in catalogued)
            cause = f"{number.text} is on {meant} in {number.scheme}, but {tag} has "
            cause += " and ".join(named)
            yield Fault(FaultKind.CONTRADICTION, cause, tag, " ".join(map(gac.padded, catalogued)))

    def _places(self, scheme: str, text: str) -> list[CodedPlace]:
        return [place for place in self._areas.places(scheme, text) if place.confidence >= SURE]

    def _named(self, description: Description) -> Sequence[str]:
        named = self._areas.named(description.headings())
        return named.codes if named.is_whole else ()

    def _make_up(
        self, description: Description, classed: list[Classed], catalogued: list[str]
    ) -> Iterator[Key]:
        """A record counts once in each scheme, under its first number that has a main class."""
        for scheme in dict.fromkeys(number.scheme for number in classed):
            found = (self._division(scheme, n.text) for n in classed if n.scheme == scheme)
            if division := next(filter(None, found), ""):
                yield "subject", scheme, division
        yield from (("place", code, "catalogued") for code in catalogued)
        if not catalogued and (coding := self._areas.of_work(classed, SURE, description.headings)):
            yield from (("place", code, "derived") for code in coding.codes)

    def _first_digits(self, scheme: str, text: str) -> str:
        built = self._numbers.read(scheme, text)
        if not (built and (bases := built.with_role(Role.BASE))):
            return ""
        digits = built.notation if scheme in self._dewey else bases[0].notation
        return digits[:2] if digits[:2].isdigit() else digits[:1]

    def _fit(self, text: str, named: Sequence[str]) -> Iterator[Key]:
        """Try a number in every edition, against the places that its record names otherwise."""
        for scheme in self._dewey:
            fault = self._fault_in(scheme, text)
            if fault and fault.kind is FaultKind.MALFORMED:
                return
            yield "fit", scheme, "numbers"
            if fault:
                yield "fit", scheme, "unused"
                yield "unused", scheme, fault.unused, named[0] if named else ""
            elif named and (places := self._places(scheme, text)):
                agrees = not self._areas.contradict(places, named)
                yield "fit", scheme, "agreed" if agrees else "contradicted"
                yield "use", scheme, places[0].listed, "" if agrees else named[0]

    def _find_fault(self, scheme: str, text: str) -> Fault | None:
        """Where an edition's schedules are lacking, those of the standard stand in for them."""
        built, standard = self._numbers.read(scheme, text), STANDARD["dewey"]
        if built and not self._numbers.containers(scheme, built) and standard in self._dewey:
            fault = self._checks.number(standard, text)
            if fault and not self._numbers.is_from_a_table(standard, fault.unused):
                return fault
        return self._checks.number(scheme, text)
