"""A scheme as SKOS."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from pyoxigraph import Triple

from classmark import notation
from classmark.hierarchy import ancestors
from classmark.model import Entry, Scheme, Status
from classmark.rdf import iris
from classmark.rdf.details import (
    correspondence_statements,
    descriptions,
    detail_nodes,
    note_statements,
    provenance,
)
from classmark.rdf.turtle import (
    Description,
    as_list,
    as_triples,
    carried,
    prefixed,
    quoted,
    reference,
    resource,
    tagged,
)
from classmark.rdf.vocab import CM, SKOS

_STATUSES = {Status.UNUSED: "owl:deprecated true", Status.OPTIONAL: "cm:optional true"}


def scheme_triples(scheme: Scheme, base: str) -> Iterator[Triple]:
    return as_triples(describe_scheme(scheme, base))


def describe_scheme(scheme: Scheme, base: str) -> Iterator[Description]:
    """Describe a linked scheme, its tables, and its concepts in filing order."""
    return _SchemeWriter(scheme, base).describe()


class _SchemeWriter:
    def __init__(self, scheme: Scheme, base: str) -> None:
        self.scheme, self.base, self.id = scheme, base, scheme.info.id
        self.system = notation.system(scheme.info.system)
        self.node = reference(scheme.info.iri or iris.scheme_iri(base, self.id))
        self.keys = {listed: self.system.sort_key(listed) for listed in scheme.entries}
        self.filed = sorted(scheme.entries.values(), key=lambda entry: self.keys[entry.notation])
        self.nodes = {entry.notation: reference(entry.iri) for entry in self.filed if entry.iri}
        self.above: dict[tuple[str, ...], set[str]] = {}
        self.unlisted: dict[str, str] = {}
        self.tops: dict[str, list[str]] = defaultdict(list)
        self.narrower: dict[str, list[str]] = defaultdict(list)
        self.related: dict[str, list[str]] = defaultdict(list)
        for entry in self.filed:
            for parent in entry.broader:
                self.narrower[parent].append(entry.notation)
            if not entry.broader:
                self.tops[self.system.table_of(entry.notation)].append(entry.notation)
            for target in self._related_targets(entry):
                self.related[entry.notation].append(target)
                self.related[target].append(entry.notation)
        #: A browser starts from the schedules. An auxiliary table's first classes are only its own.
        self.scheme_tops = dict.fromkeys(
            self.tops.get(notation.MAIN) or chain.from_iterable(self.tops.values())
        )

    def describe(self) -> Iterator[Description]:
        page = iris.scheme_iri(self.base, self.id)
        nodes = [
            *(("cm:hasTable", self._table(id), self._about_table(id)) for id in self.tops),
            *detail_nodes(self.scheme.general, page, self._concept),
            *(
                ("cm:correspondence", f"<{page}#concordance-{n}>", correspondence_statements(row))
                for n, row in enumerate(self.scheme.concordance, 1)
            ),
        ]
        yield from descriptions(self.node, self._about_scheme(), nodes)
        for entry in self.filed:
            page = iris.concept_iri(self.base, self.id, entry.notation)
            details = detail_nodes(entry, page, self._concept)
            head, cells = self._part_list(entry) if entry.parts else ("", [])
            yield from descriptions(
                self._concept(entry.notation), self._about(entry, head), details
            )
            yield from cells
        for node, number in self.unlisted.items():
            yield node, ["a cm:Part", f"skos:notation {quoted(number)}"]
        yield from self._other_subjects()

    def _part_list(self, entry: Entry) -> tuple[str, list[Description]]:
        members = []
        for part in entry.parts:
            node = self._concept(part.notation)
            if part.notation not in self.scheme.entries:
                node = reference(part.iri) if part.iri else node
                self.unlisted[node] = part.notation
            members.append(node)
        return as_list("p" + f"{self.id}/{entry.notation}".encode().hex(), members)

    def _other_subjects(self) -> Iterator[Description]:
        """Give what the input says of things that are not its concepts, such as collections."""
        subjects: dict[str, list[str]] = defaultdict(list)
        for statement in self.scheme.general.statements:
            if statement.subject:
                subjects[statement.subject].append(carried(statement))
        return ((resource(subject), about) for subject, about in subjects.items())

    def _concept(self, number: str) -> str:
        return self.nodes.get(number) or reference(iris.concept_iri(self.base, self.id, number))

    def _table(self, table: str) -> str:
        return reference(iris.table_iri(self.base, self.id, table))

    def _related_targets(self, entry: Entry) -> Iterator[str]:
        """List where an entry's references land, less what is above or below it (SKOS S27)."""
        entries = self.scheme.entries
        for each in entry.references:
            target = entries.get(each.target)
            if (
                target
                and target is not entry
                and target.notation not in self._ancestors(entry)
                and entry.notation not in self._ancestors(target)
            ):
                yield target.notation

    def _ancestors(self, entry: Entry) -> set[str]:
        """Give all that is above an entry. That is worked out once for all that share a parent."""
        parents = tuple(entry.broader)
        if parents not in self.above:
            self.above[parents] = set(ancestors(entry, self.scheme.entries))
        return self.above[parents]

    def _about_scheme(self) -> Iterator[str]:
        info = self.scheme.info
        yield "a skos:ConceptScheme"
        yield f"dct:identifier {quoted(info.id)}"
        for verb in ("skos:prefLabel", "dct:title"):
            for lang, title in (info.titles or {info.lang: info.id}).items():
                yield f"{verb} {tagged(title, lang)}"
        yield f"dct:language {quoted(info.lang)}"
        yield f"cm:notationSystem {quoted(info.system)}"
        if info.rights:
            yield f"dct:rights {quoted(info.rights)}"
        for holder in info.rights_holders:
            yield f"dct:rightsHolder {quoted(holder)}"
        if info.is_open:
            yield "cm:open true"
        yield from note_statements(self.scheme.general)
        yield from (carried(each) for each in self.scheme.general.statements if not each.subject)
        for top in self.scheme_tops:
            yield f"skos:hasTopConcept {self._concept(top)}"

    def _about_table(self, table: str) -> list[str]:
        # As a collection, a SKOS browser finds an auxiliary table.
        about = ["a cm:Table", "a skos:Collection", f"dct:identifier {quoted(table)}"]
        for lang, title in self.scheme.info.tables.get(table, {}).items():
            about.append(f"rdfs:label {tagged(title, lang)}")
        for top in map(self._concept, self.tops[table]):
            about += f"cm:topConcept {top}", f"skos:member {top}"
        return about

    def _about(self, entry: Entry, part_list: str) -> list[str]:
        number = entry.notation
        about = ["a skos:Concept", f"skos:inScheme {self.node}", f"skos:notation {quoted(number)}"]
        about += _labels(entry)
        if entry.status is not Status.CURRENT:
            about.append(_STATUSES[entry.status])
        if number in self.scheme_tops:
            about.append(f"skos:topConceptOf {self.node}")
        for verb, others in (
            ("dct:isReplacedBy", entry.replaced_by),
            ("skos:broader", entry.broader),
            ("skos:narrower", self.narrower.get(number, ())),
            ("skos:related", self.related.get(number, ())),
        ):
            for other in others:
                about.append(f"{verb} {self._concept(other)}")
        about += note_statements(entry)
        if entry.zeros:
            about.append(f"cm:zeros {quoted(entry.zeros)}")
        for code_list, code in entry.codes.items():
            about.append(f"{prefixed(CM.iri + code_list)} {quoted(code)}")
        for link in entry.links:
            about.append(f"{prefixed(SKOS.iri + link.relation)} {reference(link.iri)}")
        if part_list:
            about.append(f"madsrdf:componentList {part_list}")
        about += map(carried, entry.statements)
        about.append(f"cm:sortKey {quoted(self.keys[number])}")
        return [*about, *provenance(entry.source)]


def _labels(entry: Entry) -> Iterator[str]:
    for lang, heading in entry.headings.items():
        yield f"skos:prefLabel {tagged(heading, lang)}"
    for label, lang in entry.alt_labels:
        if entry.headings.get(lang) != label:  # SKOS S13
            yield f"skos:altLabel {tagged(label, lang)}"
    for label, lang in entry.assigned_names:
        yield f"cm:assignedName {tagged(label, lang)}"
