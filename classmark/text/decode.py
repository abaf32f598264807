"""The one place where a user's text file becomes a string."""

import codecs
import gzip
import io
import os
import re
import zlib
from pathlib import Path

from classmark.errors import InputError, UsageError
from classmark.text.signatures import packing_of

MAX_FILE_BYTES = 256 * 2**20
MAX_LINE_CHARACTERS = 100_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_HIGH_LETTERS = re.compile(rb"[\xc0-\xff]+")
#: No Western word has three such bytes in a row. Dashes, quotes and no-break spaces are left out.
_FOREIGN = re.compile(rb"[\x80-\x84\x86-\x90\x98-\x9f\xa1-\xff]{3,}")
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|\x83[^\s\d]|[a-z][\x80-\x89\xa1-\xa9][a-z]")
_WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøùúûü"
_WESTERN_LETTERS = frozenset(f"{_WESTERN}{_WESTERN.upper()}ß".encode("cp1252"))
#: What Central European letters look like in Windows-1252, where no Western language has them:
#: Dìjiny for Dějiny, èeský for český, erdõ for erdő, Wroc³aw for Wrocław.
_MISREAD = re.compile(
    r"[ìù][^\W\d]|\b[èÈ](?![rRsS])[^\W\d]|è[aiouí]|õ(?!e)|[øØ][íáé]|[aiu]æ\b|[a-z][ºª¿¾][a-z]|[³£¯][a-z]"
    r"|\bºi\b|[a-z]{3}[¹³]|ñsk|ã[b-df-np-rt-y]"
)
#: Czech, Slovak, Polish, Hungarian, Croatian with Slovene, and Romanian.
_CENTRAL_ALPHABETS = (
    "áčďéěíňóřšťúůýž",
    "áäčďéíĺľňóôŕšťúýž",
    "ąćęłńóśźż",
    "áéíóöőúüű",
    "čćđšž",
    "ăâîşţ",
)

#: What each pipe gave, by its device and inode.
_piped: dict[tuple[int, int], bytes] = {}


def read_bytes(path: Path) -> bytes:
    """Read a file or a pipe that exists, is not empty and is within the size limit."""
    try:
        status = path.stat()
        if status.st_size > MAX_FILE_BYTES:
            raise _too_large(path)
        data = _read_pipe(path, status) if path.is_fifo() else _read(path)
    except FileNotFoundError:
        raise InputError(path, "there is no such file") from None
    except OSError as error:
        raise InputError(path, f"the file cannot be read: {error.strerror}") from None
    if len(data) > MAX_FILE_BYTES:
        raise _too_large(path)
    if not data.strip():
        raise InputError(path, "the file is empty")
    return data


def read_unpacked(path: Path) -> bytes:
    """Read a file as `read_bytes` does, and unpack it if it is compressed with gzip."""
    data = read_bytes(path)
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_BYTES + 1)
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        raise InputError(path, f"the gzip data is damaged or cut short: {error}") from None
    if len(data) > MAX_FILE_BYTES:
        raise _too_large(path)
    return data


def unpacked_suffix(path: Path) -> str:
    """Give a file's extension in lower case, less a final `.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def _read(source: Path | int) -> bytes:
    with io.FileIO(source) as file:
        data = bytearray()
        while len(data) <= MAX_FILE_BYTES and (more := file.read(2**20)):
            data += more
    return bytes(data)


def _read_pipe(path: Path, status: os.stat_result) -> bytes:
    """Read a pipe, or give its last content again if nothing writes to it any more.

    A reader may look at its input several times, and a pipe gives it only once.
    """
    key = status.st_dev, status.st_ino
    pipe = os.open(path, os.O_RDONLY | (os.O_NONBLOCK if key in _piped else 0))
    os.set_blocking(pipe, True)
    _piped[key] = _read(pipe) or _piped.get(key, b"")
    return _piped[key]


def _too_large(path: Path) -> InputError:
    return InputError(path, f"the file is larger than {MAX_FILE_BYTES // 2**20} MiB")


def read_text(path: Path, encoding: str | None = "") -> str:
    """Read a file's text, as `decode_text` gives it."""
    return decode_text(path, read_bytes(path), encoding)


def decode_text(path: Path, data: bytes, encoding: str | None = "") -> str:
    """Give the text with LF line ends. The encoding is detected unless it is given.

    `path` only names the text in errors. `encoding` is None where the user has no way to give it.
    """
    if packing := packing_of(data):
        raise InputError(path, packing)
    encoding = encoding or _detect(data, path, can_be_named=encoding is not None)
    try:
        text = data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        cause = f"byte 0x{data[error.start]:02X} is not valid {encoding}; check --encoding"
        raise InputError(path, cause, data.count(b"\n", 0, error.start) + 1) from None
    except (LookupError, ValueError):
        raise UsageError(f"there is no text encoding called {encoding!r}") from None
    text = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    if control := _CONTROL.search(text):
        cause = f"this is binary data, not text (it holds the character 0x{ord(control[0]):02X})"
        raise InputError(path, cause, text.count("\n", 0, control.start()) + 1)
    if not text.strip():
        raise InputError(path, "the file is empty")
    return text


def read_lines(path: Path, encoding: str | None = "") -> list[str]:
    """Read a file's lines, counted by line feeds."""
    return split_lines(path, read_text(path, encoding))


def split_lines(path: Path, text: str) -> list[str]:
    lines = text.removesuffix("\n").split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE_CHARACTERS:
            cause = f"the line is longer than {MAX_LINE_CHARACTERS:,} characters"
            raise InputError(path, cause, number)
    return lines


def _detect(data: bytes, path: Path, can_be_named: bool) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data:
        return _unmarked_utf16(data, path)
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        return _code_page(data, path, line, can_be_named)
    return "utf-8"


def _unmarked_utf16(data: bytes, path: Path) -> str:
    """Find the byte order: every other byte of Latin or Arabic text is one of a few values."""
    for encoding, high_bytes in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        usual = sum(high_bytes.count(value) for value in (0x00, 0x06, 0x20))
        if len(data) % 2 == 0 and usual > 0.9 * len(high_bytes):
            return encoding
    line = data.count(b"\n", 0, data.index(0)) + 1
    raise InputError(path, "this is binary data, not text (it holds zero bytes)", line)


def _code_page(data: bytes, path: Path, line: int, can_be_named: bool) -> str:
    """Choose Windows-1256 or 1252, if the bytes read as Arabic or as a Western language."""
    if _CONTROL.search(data.decode("latin-1")):
        raise InputError(path, "this is binary data, not text")
    as_utf8 = data.decode("utf-8", "replace")
    damaged = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) > 3 * damaged:
        cause = "the file is UTF-8, but this line has a damaged character"
        raise InputError(path, cause + ", or it needs --encoding" * can_be_named, line)
    runs = _HIGH_LETTERS.findall(data)
    letters = b"".join(runs)
    long_runs = [run for run in runs if len(run) > 2]
    with_article = sum("ال".encode("cp1256") in run for run in long_runs)
    if with_article > 0.15 * len(long_runs) and 2 * sum(map(len, long_runs)) > len(letters):
        return "cp1256"
    western = sum(letter in _WESTERN_LETTERS for letter in letters)
    is_foreign = _NOT_WESTERN.search(data) or len(_FOREIGN.findall(data)) > 0.02 * len(runs)
    if western >= 0.95 * len(letters) and not is_foreign and not _is_central_european(data):
        return "cp1252"
    cause = "the file is not UTF-8, and its code page is ambiguous; save it as UTF-8"
    if can_be_named:
        cause += ", or name it with --encoding (such as cp1256, cp1252 or cp1250)"
    raise InputError(path, cause, line)


def _is_central_european(data: bytes) -> bool:
    """Tell whether the text is one language in Windows-1250, and oddly spelt in Windows-1252."""
    high = data.translate(None, bytes(range(128))).decode("cp1250", "ignore").lower()
    letters = sum(map(str.isalpha, high))
    if len(_MISREAD.findall(data.decode("cp1252"))) <= 0.04 * letters:
        return False
    return any(sum(map(high.count, own)) > 0.9 * letters for own in _CENTRAL_ALPHABETS)
