"""The triples that answer for each IRI that a build mints."""

from collections.abc import Iterable, Iterator

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, Triple

from classmark.rdf import iris
from classmark.rdf.vocab import MADS, OWL, RDF, SKOS, VOID
from classmark.store.reader import Build
from classmark.synthesis import BuiltNumber
from classmark.synthesis.rdf import built_number_triples
from classmark.web.linked.dumps import dump_path
from classmark.web.publication import Publication


def concept_triples(published: Publication, scheme: str, notation: str) -> list[Triple]:
    """Describe a listed class: its notes, rules, references and the grounds of its mappings."""
    build = published.build
    concept = NamedNode(build.schemes[scheme].entries[notation].iri)
    page = iris.concept_iri(build.base, scheme, notation)
    return [*_with_parts(published, concept, page), *_grounds(published, concept)]


def collection_triples(published: Publication, collection: NamedNode | BlankNode) -> list[Triple]:
    """Describe a collection, with the list of its members if they are ordered."""
    return _with_parts(published, collection, collection.value)


def unlisted_triples(
    published: Publication, scheme: str, notation: str, built: BuiltNumber | None
) -> list[Triple]:
    """Describe a number, with its components if it is built; failing that, give what uses it."""
    base = published.build.base
    page = iris.concept_iri(base, scheme, notation)
    triples = _with_parts(published, NamedNode(page), page)
    if built and all(triple.predicate != MADS.componentList for triple in triples):
        known = {triple.predicate for triple in triples} - {RDF.type}
        made = built_number_triples(built, published.build.schemes[scheme], base)
        triples += (t for t in made if t.subject != NamedNode(page) or t.predicate not in known)
    if triples:
        return [*dict.fromkeys(triples), *_grounds(published, NamedNode(page))]
    mentions = _sorted(published.build.store.quads_for_pattern(None, None, NamedNode(page)))
    if not mentions:
        return []
    named = [triple for triple in mentions if isinstance(triple.subject, NamedNode)]
    return [Triple(NamedNode(page), SKOS.notation, Literal(notation)), *named]


def unlisted_notations(build: Build, scheme: str) -> list[str]:
    """List the unlisted numbers that have an IRI in the build, as worked examples do."""
    numbered = (quad.subject for quad in build.store.quads_for_pattern(None, SKOS.notation, None))
    parts = (quad.object for quad in build.store.quads_for_pattern(None, RDF.first, None))
    return unlisted_among(build, scheme, [*numbered, *parts])


def unlisted_among(build: Build, scheme: str, terms: Iterable[object]) -> list[str]:
    stem = iris.scheme_iri(build.base, scheme)
    found = (term.value for term in terms if isinstance(term, NamedNode))
    numbers = {iris.unslug(iri.removeprefix(stem)) for iri in found if iri.startswith(stem)}
    unlisted = numbers.difference(build.schemes[scheme].entries)
    return sorted(n for n in unlisted if not build.locate(stem + iris.slug(n)))


def scheme_triples(published: Publication, scheme: str, address: str) -> list[Triple]:
    """Describe a scheme with its tables and top concepts, and where all of it can be had."""
    node = NamedNode(published.build.schemes[scheme].info.iri)
    dump = Triple(node, VOID.dataDump, NamedNode(address + dump_path(f"{scheme}.ttl")))
    return [dump, *_with_parts(published, node, iris.scheme_iri(published.build.base, scheme))]


def graph_triples(published: Publication, graph: str) -> list[Triple]:
    return _sorted(published.build.store.quads_for_pattern(None, None, None, NamedNode(graph)))


def _grounds(published: Publication, concept: NamedNode) -> Iterator[Triple]:
    for end in (OWL.annotatedSource, OWL.annotatedTarget):
        for mapping in _sorted(published.build.store.quads_for_pattern(None, end, concept)):
            yield from _sorted(published.build.store.quads_for_pattern(mapping.subject, None, None))


def _with_parts(published: Publication, resource: NamedNode | BlankNode, page: str) -> list[Triple]:
    """Give a resource's triples, and those of its lists and of the nodes under `page#`."""
    subjects: list[NamedNode | BlankNode] = [resource]
    seen, triples = set(subjects), []
    for subject in subjects:
        found = _sorted(published.build.store.quads_for_pattern(subject, None, None))
        triples += found
        for part in _parts(found, f"{page}#"):
            if part not in seen:
                seen.add(part)
                subjects.append(part)
    return triples


def _parts(triples: Iterable[Triple], stem: str) -> Iterator[NamedNode | BlankNode]:
    for _, _, value in triples:
        if isinstance(value, BlankNode) or (
            isinstance(value, NamedNode) and value.value.startswith(stem)
        ):
            yield value


def _sorted(quads: Iterable[Quad]) -> list[Triple]:
    """Sort triples. The store's own order is arbitrary, and an ETag must not be."""
    return sorted({quad.triple for quad in quads}, key=str)
