"""MARCXML, bare or inside another document such as an OAI-PMH response.

Each record is parsed by itself, so a broken one spoils no other, and no entity is ever fetched.
"""

import codecs
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from html import escape
from xml.parsers import expat

from classmark.marc_files.record import DamagedRecordError, Field, Record, Syntax, placed

_PREFIX = rb"(?:[\w.-]+:)?"
_RECORD_TAG = re.compile(
    rb"<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|(/?)" + _PREFIX + rb"record(?:\s[^<>]*)?>)", re.DOTALL
)
_RECORD_WORD = re.compile(b"record(?<=[<:/]record)")
_RECORD_END = re.compile(rb".*</" + _PREFIX + rb"record\s*>", re.DOTALL)
_MARC_ELEMENT = re.compile(rb"<" + _PREFIX + rb"(?:leader|controlfield|datafield)[\s>]")
#: The East Asian encodings in which no character holds the byte of `<`, and expat reads none.
_MULTIBYTE = re.compile("gb.+|big5.*|euc_.+|shift_jis.*|cp9(32|49|50)")
#: Files that are said to be in these have the characters that Windows adds to them.
_WIDER = {"gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932", "euc_kr": "cp949"}


class XmlRecord(Record):
    def __init__(self, raw: bytes, encoding: str) -> None:
        self._raw = raw
        self._fields: list[Field] = []
        #: Where each field's element starts, and then the record's end tag.
        self._starts: list[int] = []
        self._subfields: list[tuple[str, str]] = []
        self._text: list[str] = []
        self._prefix = self._code = ""
        is_recoded = bool(_MULTIBYTE.fullmatch(encoding))
        self._parser = parser = expat.ParserCreate("utf-8" if is_recoded else encoding)
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        try:
            parsed = raw.decode(encoding).encode() if is_recoded else raw
            parser.Parse(parsed, True)
        except UnicodeDecodeError as error:
            cause = f"its byte 0x{raw[error.start]:02X} is not valid {encoding}"
            raise DamagedRecordError(cause) from None
        except expat.ExpatError as error:
            cause = f"{expat.ErrorString(error.code)} in its line {error.lineno}"
            raise DamagedRecordError(f"it is not well-formed XML: {cause}") from None
        finally:
            del self._parser
        if is_recoded:
            opened = (map(re.Match.start, re.finditer(b"<", each)) for each in (parsed, raw))
            in_file = dict(zip(*opened, strict=True))
            self._starts = [in_file[start] for start in self._starts]
        self._starts.append(raw.rindex(b"</"))
        self.tags = [field.tag for field in self._fields]

    def with_fields(self, added: Sequence[Field]) -> bytes:
        raw = self._raw
        before_first = raw[: self._starts[0]]
        indent = before_first[len(before_first.rstrip()) :]
        for at, field in placed(self.tags, added):
            end = len(raw[: self._starts[at]].rstrip())
            raw = raw[:end] + self._element(field, indent.decode()).encode("ascii") + raw[end:]
        return raw

    def _element(self, field: Field, indent: str) -> str:
        prefix, inner = self._prefix, indent and f"{indent}  "
        subfields = "".join(
            f'{inner}<{prefix}subfield code="{code}">{escape(value, False)}</{prefix}subfield>'
            for code, value in field.subfields
        )
        attributes = f'tag="{field.tag}" ind1="{field.indicators[0]}" ind2="{field.indicators[1]}"'
        return f"{indent}<{prefix}datafield {attributes}>{subfields}{indent}</{prefix}datafield>"

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._text.clear()
        self._code = attributes.get("code", "")
        if name.endswith(("datafield", "controlfield")):
            indicators = attributes.get("ind1", "") + attributes.get("ind2", "")
            self._subfields = []
            self._fields.append(Field(attributes.get("tag", ""), indicators, self._subfields))
            self._starts.append(self._parser.CurrentByteIndex)

    def _end(self, name: str) -> None:
        if name.endswith(("subfield", "controlfield")):
            self._subfields.append((self._code, "".join(self._text)))
        elif name.endswith("leader"):
            self.leader = "".join(self._text)
        elif name.endswith("record"):
            self._prefix = name.removesuffix("record")


def _spans(block: bytes) -> Iterator[tuple[int, int]]:
    """The innermost `record` elements that hold MARC. One left open ends at the next."""
    start = 0
    for end in _record_edges(block):
        if _holds_marc(block[start:end]):
            yield start, end
        start = end
    if _holds_marc(block[start:]):
        yield start, len(block)


def _record_edges(block: bytes) -> Iterator[int]:
    """Find where each start tag of a record begins and each end tag ends.

    Where there is no comment or CDATA, to look for the word is much quicker than to try each tag.
    """
    tags: Iterable[re.Match[bytes] | None] = _RECORD_TAG.finditer(block)
    if not _has_comments(block):
        words = _RECORD_WORD.finditer(block)
        starts = dict.fromkeys(block.rfind(b"<", 0, word.start()) for word in words)
        tags = (_RECORD_TAG.match(block, start) for start in starts if start >= 0)
    for tag in tags:
        if tag and tag[1] is not None:
            yield tag.end() if tag[1] else tag.start()


def _has_comments(block: bytes) -> bool:
    """Tell whether there is a comment or CDATA. One byte is found far sooner than two."""
    mark = block.find(b"!")
    while mark >= 0 and block[mark - 1 : mark] != b"<":
        mark = block.find(b"!", mark + 1)
    return mark >= 0


def _holds_marc(text: bytes) -> bool:
    found = _MARC_ELEMENT.search(text)
    if found and b"<!" in text[: found.start()]:
        found = _MARC_ELEMENT.search(_RECORD_TAG.sub(b"", text))
    return bool(found)


def _cut(data: bytes) -> int:
    """After the last end tag of a record that is not commented out."""
    end = len(data)
    while found := _RECORD_END.match(data, 0, end):
        if not _has_comments(data):
            return found.end()
        end = data.rfind(b"<!--", 0, found.end())
        if end <= data.rfind(b"-->", 0, found.end()):
            return found.end()
    return 0


def marcxml(encoding: str) -> Syntax:
    """Give the syntax for a file in an encoding. Raises `LookupError` if it cannot be read."""
    name = codecs.lookup(encoding).name
    if _MULTIBYTE.fullmatch(name):
        encoding = _WIDER.get(name, name)
    elif name.startswith(("iso2022", "hz")):
        raise LookupError(encoding)
    else:
        try:
            expat.ParserCreate(encoding).Parse(b"<a/>", True)
        except (ValueError, expat.ExpatError):
            raise LookupError(encoding) from None
    return Syntax("MARCXML", (".xml",), _cut, _spans, partial(XmlRecord, encoding=encoding))
