"""One record as a class: its number, heading, place, status and record data."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import lru_cache

from classmark.errors import NotationError
from classmark.marc_files.record import Field
from classmark.model import Entry, NoteKind, Reference, ReferenceKind, Statement, Status
from classmark.rdf.vocab import CM, DCT, XSD

from . import notes, terms
from .codes import NOTE_KINDS
from .fields import first_number, sentence, tidy
from .filing import IDENTIFIER, add_to, file_class, rank_of
from .parts import read_parts
from .reading import CaptionPath, FileReading, MentionedClass, RecordContext
from .records import ClassRecord

_CREATED, _MODIFIED = DCT.created.value, DCT.modified.value
_DATE = XSD.date.value
_OTHER_NOTATION = CM.otherNotation.value

_SPAN_ENDS = frozenset("cf")
#: In 008/06, WebDewey's summaries. They repeat the headings of other records.
_SUMMARIES = frozenset("eij")
#: Read with the record as a whole, or about its keeping and not about its class.
_NOT_BY_FIELD = {f"{n:03}" for n in (1, 3, 5, 8, 10, 16, 35, 40, 42, 66, 84, 765, 883, 990)}
#: By the first indicator of 763.
_ENTRY_STATUS = {"1": Status.CURRENT, "3": Status.OPTIONAL} | dict.fromkeys("245", Status.UNUSED)


def read_class(record: ClassRecord, lang: str, reading: FileReading) -> None:
    """Raises `NotationError` for a record whose own number cannot be read."""
    fixed = record.value("008")
    if fixed[6:7] in _SUMMARIES:
        reading.tally(record.place, "a summary is left out, since it repeats other records")
        return
    source = reading.job.source(record.place.line)
    entry, printed = Entry("", {}, _status(record.leader, fixed), source), ""
    context = RecordContext(entry, lang, record.place, source)
    if "153" in record.first:
        printed = _read_number(record.first["153"], context, reading)
    else:
        context.note(NoteKind.GUIDANCE, sentence(reading.numbers.pieces(record.first["154"])))
    _read_record_data(record, fixed, context, reading)
    _read_fields(record, context, reading)
    if not entry.notation:
        add_to(reading.general, entry)
        return
    if reading.numbers.is_dewey and "765" in record.first:
        read_parts([field for field in record.fields if field.tag == "765"], context, reading)
    if not entry.headings and entry.alt_labels:
        entry.headings[lang] = entry.alt_labels.pop(0).value
    file_class(context, rank_of(entry, printed if reading.numbers.is_dewey else "", fixed), reading)


def _status(leader: str, fixed: str) -> Status:
    if fixed[8:9] in ("d", "e") or fixed[13:14] == "h" or leader[5:6] in ("d", "s", "x"):
        return Status.UNUSED
    return Status.OPTIONAL if fixed[9:10] == "b" else Status.CURRENT


def _read_number(field: Field, context: RecordContext, reading: FileReading) -> str:
    """Field 153. Returns the number as it is printed."""
    entry, numbers = context.entry, reading.numbers
    printed, heading = "", ""
    parents, captions, history = [], [], []
    for code, text in numbers.pieces(field, _SPAN_ENDS):
        if code == "a":
            printed = printed or text
        elif code == "j":
            heading = text
        elif code == "e":
            parents.append(text)
        elif code in ("h", "k"):
            captions.append(text if code == "h" else "")
        else:
            history.append((code, text))
    if not printed:
        raise NotationError("field 153 has no number in $a")
    if numbers.is_dewey and ";" in printed:
        reading.tally(context.place, "an entry of a second add table is kept only as a note")
        entry.notation = numbers.normal(printed.partition(":")[0])
        context.note(NoteKind.ADD, tidy(f"{printed} {heading}"))
        return ""
    entry.notation = numbers.normal(printed)
    if heading := tidy(heading):
        entry.headings[context.lang] = heading
    _read_parents(parents, captions, context, reading)
    if heading and not (numbers.is_dewey or numbers.is_udc):
        above = (text for code, text in field.subfields if code in ("h", "k"))
        reading.paths.append(CaptionPath(entry.notation, (*above, heading)))
    if history:
        context.note(NoteKind.FORMERLY, sentence(history))
    for number in filter(None, [numbers.cited(text) for code, text in history if code == "x"]):
        notes.refer(entry, Reference(ReferenceKind.FORMERLY, number, context.source))
    return printed


def _read_parents(
    printed: Sequence[str], captions: Sequence[str], context: RecordContext, reading: FileReading
) -> None:
    """$e is the class above, or with its repeats the whole chain. $h has their headings."""
    entry, above = context.entry, ""
    for at, each in enumerate(printed, len(captions) - len(printed)):
        whole = entry.notation.partition(":")[0] + each if each[0] == ":" else each
        try:
            number = reading.numbers.normal(whole)
        except NotationError:
            reading.doubt(context, f"the broader number {each!r} is not well formed, and is unused")
            continue
        if number not in (entry.notation, above):
            if number not in reading.entries and number not in reading.mentions:
                heading = tidy(captions[at]) if at >= 0 else ""
                reading.mentions[number] = MentionedClass(heading, above, context)
            above = number
    entry.broader = [above] if above else []
    entry.is_top = not printed and not captions and not reading.numbers.is_dewey


def _read_record_data(
    record: ClassRecord, fixed: str, context: RecordContext, reading: FileReading
) -> None:
    statements = context.entry.statements
    if id := record.value("016", "a") or record.value("010", "a") or record.value("001"):
        statements.append(Statement(IDENTIFIER, tidy(id)))
    for predicate, printed in ((_CREATED, fixed[:6]), (_MODIFIED, record.value("005")[:8])):
        if dated := _dated(predicate, printed):
            statements.append(dated)
        elif printed:
            reading.tally(record.place, "a date in 005 or 008 is left out, since it is no date")


@lru_cache(maxsize=2**14)
def _dated(predicate: str, printed: str) -> Statement | None:
    """MARC began in 1968, which settles the century of a two-digit year."""
    century = "" if len(printed) > 6 else "19" if printed >= "68" else "20"
    try:
        return Statement(predicate, date.fromisoformat(century + printed).isoformat(), _DATE)
    except ValueError:
        return None


def _read_segmented(field: Field, context: RecordContext, reading: FileReading) -> None:
    """WebDewey's field 673 has the number with its marks for abridging."""
    context.entry.statements += (Statement(_OTHER_NOTATION, tidy(n)) for n in field.values("a"))


_READERS: dict[str, Callable[[Field, RecordContext, FileReading], None]] = {
    **{tag: notes.read_note for tag in NOTE_KINDS if len(tag) == 3},
    **dict.fromkeys(terms.INDEX_TAGS, terms.read_index_term),
    "024": terms.read_identifier,
    "453": notes.read_tracing,
    "553": notes.read_tracing,
    "673": _read_segmented,
    "685": notes.read_history,
    "761": notes.read_add_note,
    "768": notes.read_preference,
}


def _read_fields(record: ClassRecord, context: RecordContext, reading: FileReading) -> None:
    row = context
    for field in record.fields:
        if field.tag in _NOT_BY_FIELD:
            continue
        if reader := _READERS.get(field.tag):
            reader(field, context, reading)
        elif field.tag in ("153", "154"):
            if field is not record.first[field.tag]:
                second = f"a second field {field.tag}, {field.first('a')}"
                reading.doubt(context, f"{second}, is left out")
        elif field.tag == "763":
            row = _read_table_row(field, context, row, reading)
        else:
            reading.tally(context.place, f"field {field.tag} is not converted")


def _read_table_row(
    field: Field, owner: RecordContext, last: RecordContext, reading: FileReading
) -> RecordContext:
    """Field 763: an entry of the class's add table, or a note on the entry before it."""
    numbers, status = reading.numbers, _ENTRY_STATUS.get(field.indicators[:1])
    pieces = numbers.pieces(field.without("py"))
    printed = first_number(pieces).rpartition("--")[2]
    number = numbers.cited(f"{owner.entry.notation}:{printed}")
    if status and printed and number and not numbers.is_udc:
        headings = {owner.lang: heading} if (heading := tidy(field.first("j"))) else {}
        last = owner._replace(entry=Entry(number, headings, status, owner.source))
        file_class(last, rank_of(last.entry, "", ""), reading)
        last = last._replace(entry=reading.entries[number])
        pieces = [piece for piece in pieces if piece[0] not in "ahjk"]
    is_instruction = any(code in "bd" for code, _ in pieces)
    last.note(NoteKind.ADD if is_instruction else NoteKind.SCOPE, sentence(pieces))
    if is_instruction:
        reading.add_notes.append(([("a" if c == "n" else c, text) for c, text in pieces], last))
    return last
