"""A record's classification as N-Triples, which are Turtle too and can be written in pieces."""

import json
from collections.abc import Iterable
from urllib.parse import quote

from classmark.catalogues.description import Work, identifier
from classmark.errors import UsageError

_DCT = "http://purl.org/dc/terms/"


def check_record_base(base: str) -> None:
    from pyoxigraph import NamedNode

    try:
        NamedNode(f"{base}id")
    except ValueError:
        raise UsageError(f"{base!r} is not an IRI such as https://example.org/record/") from None


def record_triples(base: str, work: Work, subjects: Iterable[str], areas: Iterable[str]) -> str:
    """Describe a work. A record with no control number is named by its place in the file."""
    title = work.format.title(work.record)
    if work.record.misfit and not title.isascii():
        title = ""
    known_as = identifier(work.record)
    node = f"<{base}{quote(known_as, safe='') or f'@{work.byte}'}>"
    texts = {"identifier": known_as, "title": title}
    pairs = [(name, json.dumps(text, ensure_ascii=False)) for name, text in texts.items() if text]
    pairs += (("subject", f"<{iri}>") for iri in dict.fromkeys(subjects))
    pairs += (("spatial", f"<{iri}>") for iri in areas)
    return "".join(f"{node} <{_DCT}{name}> {term} .\n" for name, term in pairs)
