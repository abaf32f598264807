"""The slots of SSSOM that a mapping carries along, each with its property and range."""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from pyoxigraph import NamedNode

from classmark.model import RESOURCE, Slot, Statement
from classmark.rdf.nodes import Resource
from classmark.rdf.turtle import carried
from classmark.rdf.vocab import DCT, OWL, RDF, RDFS, SEMAPV, SKOS, SSSOM, XSD

#: The prefixes that a file need not declare, and cannot change.
BUILT_IN = {
    "linkml": "https://w3id.org/linkml/",
    "owl": OWL.iri,
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "semapv": SEMAPV.iri,
    "skos": SKOS.iri,
    "sssom": SSSOM.iri,
    "xsd": XSD.iri,
}
ORCID = "https://orcid.org/"


class Range(Enum):
    TEXT = auto()
    ENTITY = auto()
    ADDRESS = auto()
    DATE = auto()
    NUMBER = auto()


class SlotKind(NamedTuple):
    """`datatype` is that of an extension slot, where the file gives one."""

    predicate: str
    range: Range = Range.TEXT
    is_list: bool = False
    datatype: str = ""


_PROPERTIES = {
    "author_id": "http://purl.org/pav/authoredBy",
    "creator_id": DCT.creator.value,
    "license": DCT.license.value,
    "mapping_date": DCT.created.value,
    "publication_date": DCT.issued.value,
    "see_also": RDFS.seeAlso.value,
}
_NAMES = {
    (Range.TEXT, False): """subject_category object_category subject_type object_type
        predicate_type subject_source_version object_source_version mapping_tool
        mapping_tool_version similarity_measure other""",
    (Range.TEXT, True): "author_label reviewer_label creator_label match_string curation_rule_text",
    (Range.ENTITY, False): """subject_source object_source mapping_source mapping_tool_id
        issue_tracker_item""",
    (Range.ENTITY, True): """author_id reviewer_id creator_id curation_rule subject_match_field
        object_match_field subject_preprocessing object_preprocessing derived_from""",
    (Range.ADDRESS, False): "license mapping_provider",
    (Range.ADDRESS, True): "see_also",
    (Range.DATE, False): "mapping_date publication_date review_date",
    (Range.NUMBER, False): "reviewer_agreement similarity_score",
}
SLOTS = {
    name: SlotKind(_PROPERTIES.get(name, SSSOM.iri + name), *kind)
    for kind, names in _NAMES.items()
    for name in names.split()
}
_TELLING = ("subject_category", "object_category", "match_string", "curation_rule_text", "other")
_DATE = NamedNode(SLOTS["mapping_date"].predicate)


def slot_statements(slots: Iterable[Slot]) -> Iterator[str]:
    """Give the slots as RDF, but for those that only the SSSOM file has."""
    for slot in slots:
        if slot.predicate:
            yield carried(Statement(slot.predicate, slot.value, slot.datatype))


def read_date(node: Resource) -> tuple[Slot, ...]:
    """Read back the one slot that a build's reader needs: when a mapping was made."""
    return tuple(Slot("mapping_date", day) for day in node.all(_DATE))


def without_meanings(slots: Iterable[Slot]) -> tuple[Slot, ...]:
    """Leave out the free text that may tell what a number means."""
    return tuple(
        slot
        for slot in slots
        if slot.datatype == RESOURCE or (slot.name in SLOTS and slot.name not in _TELLING)
    )
