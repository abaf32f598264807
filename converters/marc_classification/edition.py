"""The scheme that the records belong to (084), their language, and the IRIs of its classes."""

import re
from functools import cache
from string import Formatter
from typing import NamedTuple
from urllib.parse import quote

from classmark.conversion import Conversion, Job
from classmark.errors import UsageError
from classmark.model import Entry, Part, SchemeInfo
from classmark.rdf.iris import id_from, is_iri

from .codes import IRI_PATTERNS, SCHEMES
from .fields import tidy
from .filing import IDENTIFIER
from .records import ClassRecord

_PLACEHOLDERS = ("number", "edition", "id")
_NO_LANGUAGE = ("und", "mul", "zxx")


class Edition(NamedTuple):
    """`name` is as in 084 $c, such as `23no`."""

    code: str
    name: str

    @property
    def number(self) -> str:
        return re.sub(r"\D", "", self.name)


def edition_of(record: ClassRecord) -> Edition:
    return Edition(record.value("084", "a").lower(), record.value("084", "c"))


def language_of(record: ClassRecord) -> str:
    return _language_tag(record.value("084", "e")) or _language_tag(record.value("040", "b"))


def unread_language(record: ClassRecord) -> str:
    """Give what a record has in place of a language code, such as `Portuguese`."""
    given = record.value("084", "e") or record.value("040", "b")
    return "" if language_of(record) or given.lower() in _NO_LANGUAGE else given


@cache
def _language_tag(code: str) -> str:
    """MARC's `ger` is `de`. A language with no two-letter code keeps its three letters."""
    code = code.lower()
    if not re.fullmatch("[a-z]{2,3}", code) or code in _NO_LANGUAGE:
        return ""
    from babel.core import get_global

    return str(get_global("language_aliases").get(code, code)).replace("_", "-").lower()


def describe(record: ClassRecord, job: Job) -> SchemeInfo:
    edition = edition_of(record)
    known = SCHEMES.get(edition.code, {})
    id = id_from("".join(edition) or job.path.stem)
    info = SchemeInfo(job.scheme or id or "local")
    info.system = job.options.get("system") or known.get("system", "plain")
    info.lang = language_of(record) or job.lang or "en"
    if title := tidy(record.value("084", "b")):
        info.titles[info.lang] = title
    elif known:
        info.titles["en"] = f"{known['title']} {edition.number}".strip()
    info.rights_holders = [known["rights_holder"]] if "rights_holder" in known else []
    return info


def iri_pattern(given: str) -> dict[str, str]:
    """The option `iris`: the name of a known pattern, or a pattern."""
    if given in IRI_PATTERNS:
        return IRI_PATTERNS[given]
    try:
        used = {name for _, name, _, _ in Formatter().parse(given) if name is not None}
        fits = used <= {*_PLACEHOLDERS} and used & {"number", "id"}
        if fits and is_iri(given.format_map(dict.fromkeys(_PLACEHOLDERS, "1"))):
            return {"concept": given}
    except (ValueError, KeyError, IndexError):
        pass
    raise UsageError(
        f"iris={given}: give one of {', '.join(IRI_PATTERNS)}, or an IRI with "
        "{number} or {id} in it, and perhaps {edition}"
    )


def assign_iris(conversion: Conversion, pattern: dict[str, str], edition: Edition) -> None:
    """A class that has no record has no id, and under `{id}` keeps the build's own IRI."""
    template, space = pattern["concept"], pattern.get("space", " ")
    if "{edition" in template and not edition.number:
        raise UsageError(f"the pattern {template} needs an edition, and field 084 has no $c")
    version = edition.number
    table_mark = "T" if conversion.info.system == "dewey" else ""

    def iri(entry: Entry) -> str:
        id = ""
        if "{id" in template:
            id = next((each.value for each in entry.statements if each.predicate == IDENTIFIER), "")
            if not id:
                return ""
        number = entry.notation.removeprefix(table_mark).replace(" ", space)
        return template.format(number=_segment(number), id=_segment(id), edition=version)

    conversion.info.iri = pattern.get("scheme", "").format(edition=edition.number)
    owners: dict[str, str] = {}
    for entry in conversion.entries:
        entry.iri = iri(entry)
        entry.parts = tuple(Part(number, iri(Entry(number))) for number, _ in entry.parts)
        entry.links = [link for link in entry.links if link.iri != entry.iri]
        if entry.iri and (other := owners.setdefault(entry.iri, entry.notation)) != entry.notation:
            raise UsageError(f"the pattern gives {other} and {entry.notation} one IRI, {entry.iri}")


def _segment(text: str) -> str:
    return quote(text, safe=":;()=")
