"""MARC 21 Classification records, as WebDewey and other systems export them."""

from collections.abc import Iterable, Iterator
from itertools import chain

from classmark.conversion import Conversion, Doubt, Job
from classmark.errors import InputError, InputErrors, NotationError

from ..options import check_options
from .captions import settle_captions
from .classes import read_class
from .edition import (
    Edition,
    assign_iris,
    describe,
    edition_of,
    iri_pattern,
    language_of,
    unread_language,
)
from .fields import NumberReader
from .filing import settle_hierarchy
from .notes import settle_tracings
from .reading import FileReading
from .records import ClassRecord, RecordPosition, read_records
from .rules import settle_rules
from .subdivisions import settle_standard_subdivisions

_OPTIONS = {"iris": (), "bad-records": ("stop", "skip")}
_OTHER_FORMATS = {"z": "an authority record"} | dict.fromkeys(
    "acdefgijkmoprt", "a bibliographic record"
)

Faults = list[tuple[RecordPosition, str]]


def convert(job: Job) -> Conversion:
    check_options(job, "marc", _OPTIONS)
    pattern = iri_pattern(job.options["iris"]) if job.options.get("iris") else None
    faults: Faults = []
    records = _classification_records(read_records(job), faults)
    first = next(records, None)
    if first is None:
        raise _nothing_to_read(job, faults)
    info, edition = describe(first, job), edition_of(first)
    reading = FileReading(job, NumberReader(info.system))
    if not job.lang and (given := unread_language(first)):
        remark = f"{given!r} is no MARC language code, so the text is taken as English; give --lang"
        reading.tally(first.place, remark)
    for record in chain([first], records):
        if record.misfit:
            reading.tally(record.place, record.misfit)
        try:
            if fault := _other_scheme(record, edition, reading):
                faults.append((record.place, fault))
            else:
                read_class(record, language_of(record) or job.lang or info.lang, reading)
        except NotationError as error:
            faults.append((record.place, str(error)))
    if faults and (job.options.get("bad-records") != "skip" or not reading.entries):
        raise _errors(job, faults)
    if not reading.entries:
        raise InputError(job.path, "no record in the file is that of a class")
    _settle(reading)
    skipped = [Doubt(place.line, place.says(f"left out: {fault}")) for place, fault in faults]
    entries, doubts = list(reading.entries.values()), skipped + reading.doubts()
    conversion = Conversion(info, entries, reading.general, doubts=doubts)
    if pattern:
        assign_iris(conversion, pattern, edition)
    return conversion


def _classification_records(
    records: Iterable[ClassRecord], faults: Faults
) -> Iterator[ClassRecord]:
    for record in records:
        if record.damage:
            faults.append((record.place, record.damage))
        elif other := _OTHER_FORMATS.get(record.leader[6:7]):
            faults.append((record.place, f"this is {other}, not a classification record"))
        elif "153" in record.first or "154" in record.first:
            yield record
        else:
            faults.append((record.place, "it has no field 153, and so no class number"))


def _other_scheme(record: ClassRecord, edition: Edition, reading: FileReading) -> str:
    own = edition_of(record)
    if own == edition or not own.code:
        return ""
    if own.code != edition.code:
        return f"it is of the scheme {own.code}, and the first record of {edition.code or 'none'}"
    if own.number != edition.number:
        reading.tally(record.place, f"it is of edition {own.name}, and the first of {edition.name}")
    return ""


def _settle(reading: FileReading) -> None:
    settle_captions(reading)
    settle_hierarchy(reading)
    settle_tracings(reading)
    if reading.numbers.is_dewey:
        settle_rules(reading)
        settle_standard_subdivisions(reading.entries)
        return
    for _, context in reading.add_notes:
        reading.tally(context.place, "an add instruction stays a note: rules need Dewey notation")


def _nothing_to_read(job: Job, faults: Faults) -> InputError | InputErrors:
    """A whole catalogue of another kind gets one line, not one for each record."""
    causes = {fault for _, fault in faults}
    if len(causes) > 1 or len(faults) == 1:
        return _errors(job, faults)
    found = f"; of each of its {len(faults):,} records: {causes.pop()}" if causes else ""
    return InputError(job.path, f"the file holds no MARC 21 Classification record{found}")


def _errors(job: Job, faults: Faults) -> InputErrors:
    return InputErrors([InputError(job.path, at.says(why), at.line or None) for at, why in faults])
