"""A short cut through MARCXML as it is ordinarily written, four times as fast as an XML parser."""

import re
from functools import lru_cache, partial
from html import unescape

from classmark.marc_files.record import Field

_RECORD = re.compile(
    r'\s*<((?:[A-Za-z]\w*:)?)record(?: +[A-Za-z][\w:]*="[^"<&]*")*>(.*)</\1record>',
    re.DOTALL | re.ASCII,
)
_NO_CONTROLS = bytes([9, 10, 13, *range(32, 256)])
_ODD_REFERENCE = re.compile("&(?!(?:amp|lt|gt|quot|apos);)")
_FIELD = r"""(?xa) [ \t\r\n]*+ (?:
    <{0}datafield (\ [^<>]*+) >
        ( (?: [ \t\r\n]*+ <{0}subfield\ code="\w"> [^<]*+ </{0}subfield> )*+ ) [ \t\r\n]*+
    </{0}datafield>
  | <{0}controlfield\ tag="(\w+)"> ([^<]*+) </{0}controlfield>
  | <{0}leader> ([^<&]*+) </{0}leader>
  | (?s:.) )"""
_ATTRIBUTE = re.compile(r' +(tag|ind1|ind2)="([\w #]*)"')
#: Makes a `Field` of a tuple, in half the time of its own constructor.
_field = partial(tuple.__new__, Field)


def quick_fields(raw: bytes, encoding: str) -> tuple[str, list[Field]] | None:
    """Give the leader and fields of a record, or None if anything in it is unusual."""
    try:
        record = _RECORD.fullmatch(raw.decode(encoding))
    except UnicodeDecodeError:
        return None
    if not record or raw.translate(None, _NO_CONTROLS):
        return None
    prefix, content = record.groups()
    has_references = "&" in content
    if "\ufffe" in content or "\uffff" in content or ("]" in content and "]]>" in content):
        return None
    if has_references and _ODD_REFERENCE.search(content):
        return None
    any_field, subfield = _patterns(prefix)
    subfields = subfield.findall
    leader, fields = "", []
    for attributes, inner, control, text, own_leader in any_field.findall(content.rstrip()):
        if attributes and (head := _tag_and_indicators(attributes)):
            fields.append(_field((head[0], head[1], subfields(inner))))
        elif control:
            fields.append(_field((control, "", [("", text)])))
        elif own_leader:
            leader = own_leader
        else:
            return None
    if has_references:
        fields = [Field(*f[:2], [(c, unescape(text)) for c, text in f.subfields]) for f in fields]
    return leader, fields


@lru_cache(maxsize=8)
def _patterns(prefix: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    return re.compile(_FIELD.format(prefix)), re.compile(f'<{prefix}subfield code="(.)">([^<]*)')


@lru_cache(maxsize=2**10)
def _tag_and_indicators(attributes: str) -> tuple[str, str] | None:
    rest, count = _ATTRIBUTE.subn("", attributes)
    given = dict(_ATTRIBUTE.findall(attributes))
    if rest or not count == len(given) == 3:
        return None
    return given["tag"], given["ind1"] + given["ind2"]
