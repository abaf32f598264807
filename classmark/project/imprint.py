"""The keys of a project file that say who publishes it, on what terms, and when."""

from dataclasses import replace
from datetime import date

from classmark.project.document import Section
from classmark.rdf.imprint import Imprint
from classmark.rdf.iris import is_iri

IMPRINT_KEYS = ("publisher", "publisher_iri", "licence", "license", "issued", "modified")


def read_imprint(section: Section, known: Imprint) -> Imprint:
    """Read the keys that both the project and a scheme may have, over what is known."""
    if "licence" in section.values and "license" in section.values:
        section.refuse("license", "this is another spelling of licence; give one of the two")
    read = Imprint(
        section.prose("publisher"),
        _address(section, "publisher_iri"),
        _address(section, "licence") or _address(section, "license"),
        _day(section, "issued"),
        _day(section, "modified"),
    )
    if read.publisher_iri and not read.publisher:
        section.refuse("publisher_iri", 'give the name as well: publisher = "Our Library"')
    if read.modified and read.modified < read.issued:
        section.refuse("modified", f"this is before it was issued, on {read.issued}")
    return replace(known, **read.given())


def _address(section: Section, key: str) -> str:
    address = section.text(key)
    if address and not (address.startswith(("http://", "https://")) and is_iri(address)):
        section.refuse(key, f"{key} must be a web address that starts with https:// or http://")
        return ""
    return address


def _day(section: Section, key: str) -> str:
    """Read a day, with or without quotes."""
    if key not in section.values:
        return ""
    try:
        return date.fromisoformat(str(section.values[key]).strip()).isoformat()
    except ValueError:
        section.refuse(key, f"{key} must be a day, such as 2025-01-31")
        return ""
