"""A catalogue file, told by its content and read in blocks of whole records."""

import codecs
import gzip
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedReader
from pathlib import Path
from typing import NamedTuple

from classmark.errors import InputError, UsageError
from classmark.marc_files.iso2709 import LEADER, iso2709
from classmark.marc_files.marcjson import MARC_JSON
from classmark.marc_files.marcxml import marcxml
from classmark.marc_files.record import Syntax
from classmark.text.signatures import packing_of

BLOCK_SIZE = 2**20
#: Bytes with no record boundary are handed on at this size, so that memory stays bounded.
_MAX_BLOCK = 2**25

_GZIP = b"\x1f\x8b"
_UTF_16 = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_PACKED_AS_STRING = re.compile(rb"recordData[^<>]*>\s*(?:&lt;|<!\[CDATA\[\s*<)")
_OTHER_FORMS = (
    (rb"=(?:LDR|000)", "MarcEdit's text form must be compiled first"),
    (rb"\d{9} \w{3}.. L ", "Aleph sequential must be exported as one of those"),
    (rb"(?:LDR|LEADER|000)\s|\d{5}[a-z ]{5}22.*\s+00\d ", "a display of records cannot be read"),
)


class RecordBlock(NamedTuple):
    """Whole records, and the offset of their first byte in the uncompressed file."""

    offset: int
    data: bytes


class Catalogue:
    """The blocks, joined, are the file's content. UTF-16 is given as UTF-8: see `recoded_from`."""

    def __init__(self, path: Path, file: BufferedReader, encoding: str = "") -> None:
        self.path, self._file, self._encoding = path, file, encoding
        self._stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(_GZIP) else file
        self._decoder: codecs.IncrementalDecoder | None = None
        self._head = self._read()
        self.recoded_from = _UTF_16.get(self._head[:2], "")
        if self.recoded_from:
            self._decoder = codecs.getincrementaldecoder(self.recoded_from)()
            self._head = self._recoded(self._head)
        self.xml_encoding = "utf-8"
        self.syntax = self._tell_syntax()

    def share_read(self) -> float | None:
        """How much of the file has been read, unless it is a pipe."""
        size = self.path.stat().st_size if self.path.is_file() else 0
        return self._file.tell() / size if size else None

    def blocks(self) -> Iterator[RecordBlock]:
        offset, data = 0, self._head
        while more := self._read():
            if end := self.syntax.cut(data) or (len(data) if len(data) > _MAX_BLOCK else 0):
                yield RecordBlock(offset, data[:end])
            offset, data = offset + end, data[end:] + more
        yield RecordBlock(offset, data)

    def _read(self) -> bytes:
        try:
            return self._recoded(self._stream.read(BLOCK_SIZE))
        except (EOFError, gzip.BadGzipFile, zlib.error) as error:
            raise InputError(self.path, f"the gzip data is damaged or cut short: {error}") from None
        except OSError as error:
            raise InputError(self.path, f"the file cannot be read: {error.strerror}") from None

    def _recoded(self, data: bytes) -> bytes:
        try:
            return self._decoder.decode(data, not data).encode() if self._decoder else data
        except UnicodeDecodeError as error:
            raise InputError(self.path, f"this is not valid UTF-16: {error.reason}") from None

    def _tell_syntax(self) -> Syntax:
        head = self._head.removeprefix(codecs.BOM_UTF8).lstrip()
        if not head:
            raise InputError(self.path, "the file is empty")
        if packing := packing_of(self._head):
            raise InputError(self.path, packing)
        if head.startswith(b"<"):
            if _PACKED_AS_STRING.search(head):
                hint = "ask the SRU server for recordPacking=xml (in SRU 2, recordXMLEscaping=xml)"
                raise InputError(self.path, f"its records are packed as strings; {hint}")
            return self._marcxml(head)
        if head.startswith((b"{", b"[")):
            if self._encoding.lower() not in ("", "utf-8", "utf8"):
                raise UsageError("MARC-in-JSON is in UTF-8, and takes no --encoding")
            return MARC_JSON
        if b"\x1e" in head and (head[:5].isdigit() or LEADER.search(head)):
            return iso2709(self._encoding)
        hint = next((f"; {hint}" for start, hint in _OTHER_FORMS if re.match(start, head)), "")
        raise InputError(self.path, f"this is not ISO 2709, MARCXML or MARC-in-JSON{hint}")

    def _marcxml(self, head: bytes) -> Syntax:
        declared = _DECLARED.match(head)
        if not self.recoded_from:
            self.xml_encoding = self._encoding or (declared[1].decode() if declared else "utf-8")
        try:
            return marcxml(self.xml_encoding)
        except LookupError:
            cause = f"MARCXML in {self.xml_encoding} cannot be read; save it as UTF-8"
            raise InputError(self.path, cause, 1) from None


@contextmanager
def open_catalogue(path: Path, encoding: str = "") -> Iterator[Catalogue]:
    """Open a catalogue. `encoding` comes before the one that a record or file declares."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise InputError(path, f"the file cannot be read: {error.strerror}") from None
    with file:
        yield Catalogue(path, file, encoding)
