"""ISO 2709, in any character set. Only the fields that are asked for are decoded."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cache, partial
from itertools import accumulate

from classmark.marc_files import charsets
from classmark.marc_files.charsets import ESCAPE, ISO_5426, MARC_8, UTF_8, Charset, choose, decode
from classmark.marc_files.record import (
    OTHER_SCRIPT,
    DamagedRecordError,
    Field,
    Record,
    RecordTooLongError,
    Syntax,
    placed,
)

MAX_RECORD = 99_999
LEADER = re.compile(rb"[0-9]{5}[^\x1d-\x1f]{5}[2 ]{2}[0-9]{5}[^\x1d-\x1f]{7}[0-9]{12}")

_LEADER_SIZE, _ENTRY_SIZE = 24, 12
_END_OF_RECORD, _END_OF_FIELD, _SUBFIELD = b"\x1d", b"\x1e", "\x1f"
#: Exports put line ends, padding, a byte-order mark or DOS's end-of-file mark between records.
_FILLER = re.compile(rb"(?:[\s\x00\x1a]|\xef\xbb\xbf)*")
_FILLER_BEFORE_A_LEADER = re.compile(rb"\x1d(?=\D)" + _FILLER.pattern + rb"(?=[0-9]{5}|\Z)")
_TAG = re.compile("(...).........", re.DOTALL)
_ENTRY = re.compile("(...)(....)(.....)", re.DOTALL)
_LINK = re.compile(rb"\x1f8([^\x1e\x1f]*)")


class IsoRecord(Record):
    _charset = ""

    def __init__(self, raw: bytes, given: str = "") -> None:
        base = _base_address(raw)
        head = raw[: base - 1].decode("latin-1")
        self._raw, self._given = raw, given
        self.leader, directory = head[:_LEADER_SIZE], head[_LEADER_SIZE:]
        self.tags = _TAG.findall(directory)
        self._bodies = bodies = raw[base:-1].split(_END_OF_FIELD)
        rest = bodies.pop()
        if rest or len(bodies) != len(self.tags) or _directory(self.tags, bodies) != directory:
            self._bodies = _in_order(bodies, rest, directory)

    def in_other_scripts(self, tags: Collection[str]) -> list[Field]:
        """Only those that are wanted are decoded, so that no other is found not to fit."""
        if OTHER_SCRIPT not in self.tags:
            return []
        return [
            self.field(at)
            for at in range(self.tags.index(OTHER_SCRIPT), len(self.tags))
            if self._bodies[at].partition(b"\x1f6")[2].lstrip()[:3].decode("latin-1") in tags
            and self.tags[at] == OTHER_SCRIPT
        ]

    def links(self) -> list[str]:
        return [link.decode("latin-1") for link in _LINK.findall(self._raw)]

    def with_fields(self, added: Sequence[Field]) -> bytes:
        tags, bodies = self.tags[:], self._bodies[:]
        for at, field in placed(self.tags, added):
            body = _SUBFIELD.join([field.indicators, *map("".join, field.subfields)])
            tags.insert(at, field.tag)
            bodies.insert(at, body.encode("ascii"))
        data = _END_OF_FIELD.join([b"", *bodies, _END_OF_RECORD])
        base = _LEADER_SIZE + _ENTRY_SIZE * len(tags) + 1
        length = base + len(data) - 1
        if length > MAX_RECORD:
            cause = f"it would be {length:,} bytes long, and ISO 2709 allows {MAX_RECORD:,}"
            raise RecordTooLongError(cause)
        leader = f"{length:05}{self.leader[5:12]}{base:05}{self.leader[17:]}"
        return (leader + _directory(tags, bodies)).encode("latin-1") + data

    def field(self, at: int) -> Field:
        tag, parts = self.tags[at], self._decode(self._bodies[at])
        if tag < "010":
            return Field(tag, "", [("", parts[0])])
        return Field(tag, parts[0], [(part[:1], part[1:]) for part in parts[1:]])

    def _decode(self, body: bytes) -> list[str]:
        """Records often declare the wrong set, and text in another is next to never valid UTF-8."""
        if ESCAPE not in body:
            try:
                return body.decode("utf-8").split(_SUBFIELD)
            except UnicodeDecodeError:
                pass
        if not self._charset:
            self._charset, self.misfit = self._choose_charset()
        return decode(body, self._charset).split(_SUBFIELD)

    def _choose_charset(self) -> Charset:
        bodies = [body for body in self._bodies if not body.isascii() or ESCAPE in body]
        legacy = [body for body in bodies if ESCAPE in body or not _is_utf8(body)]
        if "200" not in self.tags or "245" in self.tags:
            return choose(legacy, self._given, UTF_8 if self.leader[9] == "a" else MARC_8, MARC_8)
        field_100 = self._bodies[self.tags.index("100")] if "100" in self.tags else b""
        return choose(legacy, self._given, charsets.unimarc_charset(field_100), ISO_5426)


def _is_utf8(body: bytes) -> bool:
    return body.decode("utf-8", "ignore").encode() == body


def _base_address(raw: bytes) -> int:
    """Where the fields begin, once the leader is found to be true."""
    length, base = raw[:5], raw[12:17]
    if len(raw) <= _LEADER_SIZE or not (length.isdigit() and base.isdigit()):
        raise DamagedRecordError("it does not begin with a leader")
    if int(length) != len(raw):
        raise DamagedRecordError(f"its leader gives {int(length):,} bytes, but it has {len(raw):,}")
    if not raw.endswith(_END_OF_RECORD):
        raise DamagedRecordError("it has no record terminator")
    end = int(base) - 1
    if raw.find(_END_OF_FIELD, _LEADER_SIZE) != end or (end - _LEADER_SIZE) % _ENTRY_SIZE:
        raise DamagedRecordError("its directory does not end where the leader says")
    return end + 1


def _directory(tags: list[str], bodies: list[bytes]) -> str:
    """Write the directory of fields that are stored in its order, as they nearly always are.

    To compare that with a record's own is quicker than to read the numbers in it.
    """
    four_digits, five_digits = _numerals()
    entries: list[str] = []
    start = 0
    for tag, body in zip(tags, bodies, strict=True):
        size = len(body) + 1
        entries += tag, four_digits[size], five_digits[start]
        start += size
    return "".join(entries)


@cache
def _numerals() -> tuple[list[str], list[str]]:
    five_digits = [str(number).zfill(5) for number in range(MAX_RECORD)]
    return [digits[1:] for digits in five_digits[:10_000]] + five_digits[10_000:], five_digits


def _in_order(bodies: list[bytes], rest: bytes, directory: str) -> list[bytes]:
    """Put the fields in the directory's order. `rest` is what follows the last of them."""
    try:
        entries = [(tag, int(start), int(size)) for tag, size, start in _ENTRY.findall(directory)]
    except ValueError:
        raise DamagedRecordError("a length or position in the directory is no number") from None
    starts = accumulate((len(body) + 1 for body in bodies), initial=0)
    stored = {(start, len(body) + 1): body for start, body in zip(starts, bodies, strict=False)}
    ordered = []
    for tag, start, size in entries:
        if (start, size) not in stored:
            raise DamagedRecordError(f"field {tag!r} is not where the directory says")
        ordered.append(stored.pop((start, size)))
    if stored or rest:
        raise DamagedRecordError("it holds data that the directory does not list")
    return ordered


def _spans(block: bytes) -> Iterator[tuple[int, int]]:
    """Records end at a terminator. One that was cut short ends where the next leader begins."""
    start = 0
    while (filler := _FILLER.match(block, start)) and (start := filler.end()) < len(block):
        end = block.find(_END_OF_RECORD, start) + 1 or len(block)
        if block[start : start + 5] != b"%05d" % (end - start):
            end = _next_leader(block, start, end)
        yield start, end
        start = end


def _next_leader(block: bytes, start: int, end: int) -> int:
    """The start of a whole record that ends at `end`, or else `end`."""
    while leader := LEADER.search(block, start + 1, end):
        start = leader.start()
        if int(leader[0][:5]) == end - start:
            return start
    return end


def _cut(data: bytes) -> int:
    return data.rfind(_END_OF_RECORD) + 1


def _tidy(block: bytes) -> bytes:
    """pymarc stops at a line end between records, and yaz-marcdump fails."""
    return _FILLER_BEFORE_A_LEADER.sub(_END_OF_RECORD, _END_OF_RECORD + block)[1:]


ISO_2709 = Syntax("ISO 2709", (".mrc", ".marc", ".iso"), _cut, _spans, IsoRecord, _tidy)


def iso2709(encoding: str) -> Syntax:
    """Give the syntax for a file whose text is in `encoding` wherever it is not UTF-8."""
    if not encoding:
        return ISO_2709
    return ISO_2709._replace(parse=partial(IsoRecord, given=charsets.charset_named(encoding)))
