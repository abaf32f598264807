"""Finding a class by its IRI, and its neighbours, as all the APIs do."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from pyoxigraph import NamedNode

from classmark.model import Entry, Scheme, Text
from classmark.rdf.iris import number_iri
from classmark.rdf.vocab import SKOS
from classmark.store.reader import Build

Json = dict[str, Any]

CONCEPT = SKOS.Concept.value


class Listed(NamedTuple):
    """A class of a build's scheme."""

    build: Build
    scheme: Scheme
    entry: Entry

    def broader(self) -> list["Listed"]:
        return self.neighbours(self.entry.broader)

    def narrower(self) -> list["Listed"]:
        return self._beside(self.build.children(self.scheme.info.id, self.entry.notation))

    def has_narrower(self) -> bool:
        return bool(self.build.child_count(self.scheme.info.id, self.entry.notation))

    def ancestors(self) -> list["Listed"]:
        """From the top down."""
        return self._beside(self.build.ancestors(self.scheme.info.id, self.entry.notation))

    def related(self) -> list["Listed"]:
        quads = self.build.store.quads_for_pattern(NamedNode(self.entry.iri), SKOS.related, None)
        return by_iris(self.build, sorted(iri_of(quad.object) for quad in quads))

    def neighbours(self, notations: Iterable[str]) -> list["Listed"]:
        entries = self.scheme.entries
        return self._beside(entries[notation] for notation in notations if notation in entries)

    def _beside(self, entries: Iterable[Entry]) -> list["Listed"]:
        return [self._replace(entry=entry) for entry in entries]


def iri_of(term: object) -> str:
    """A node's IRI, or a blank node's `_:` label."""
    return term.value if isinstance(term, NamedNode) else str(term)


def listed(build: Build, scheme: str, notation: str) -> Listed:
    return Listed(build, build.schemes[scheme], build.schemes[scheme].entries[notation])


def listed_or_built(build: Build, scheme: str, number: str) -> Listed:
    """Give a class, or a built number in the form of one."""
    found = build.schemes[scheme]
    if number in found.entries:
        return Listed(build, found, found.entries[number])
    label = build.numbers(scheme).label(number, "en")
    iri = number_iri(build.base, found, number)
    return Listed(build, found, Entry(number, {"en": label} if label else {}, iri=iri))


def by_iris(build: Build, iris: Iterable[str]) -> list[Listed]:
    """The classes among these IRIs."""
    return [listed(build, *place) for iri in iris if (place := build.locate(iri))]


def top_classes(build: Build, scheme: Scheme) -> list[Listed]:
    return [Listed(build, scheme, entry) for entry in build.top_concepts(scheme.info.id)]


def other_labels(entry: Entry) -> list[Text]:
    """What the RDF gives as `skos:altLabel`."""
    labels = dict.fromkeys((*entry.alt_labels, *entry.assigned_names))
    return [label for label in labels if entry.headings.get(label.lang) != label.value]


def languages(build: Build, scheme: str) -> list[str]:
    """The languages of a scheme's headings, its own first. Keep this with the publication."""
    own = build.schemes[scheme].info.lang
    return [own, *(lang for lang in build.languages(scheme) if lang != own)]
