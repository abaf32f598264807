"""Checks of how concepts are linked to one another and to their schemes."""

from collections.abc import Iterator

from classmark.hierarchy import reach
from classmark.rdf.vocab import Term
from classmark.validation.data import Links
from classmark.validation.quality.vocabulary import (
    MAPPINGS,
    PARENT,
    RELATIONS,
    TOP_OF,
    TRANSITIVE,
    Flaw,
    Vocabulary,
)

_ANY = f"{RELATIONS}|{MAPPINGS}"
_EITHER_WAY = f"{_ANY}|^({_ANY})"
_ABOVE = f"{PARENT}|{TRANSITIVE}"
_PAIRS = (
    ("broader", "narrower"),
    ("broaderTransitive", "narrowerTransitive"),
    ("topConceptOf", "hasTopConcept"),
    ("broadMatch", "narrowMatch"),
    *((name, name) for name in ("related", "relatedMatch", "exactMatch", "closeMatch")),
)
_INVERSES = dict(_PAIRS) | {back: forth for forth, back in _PAIRS}


def orphans(vocabulary: Vocabulary) -> Iterator[Flaw]:
    for concept in vocabulary.concepts - vocabulary.links(_EITHER_WAY).keys():
        yield Flaw(concept, "This concept is linked to no other.")


def clusters(vocabulary: Vocabulary) -> Iterator[Flaw]:
    """Every cluster but the largest. Orphans do not count."""
    links = vocabulary.links(_EITHER_WAY)
    waiting, found = vocabulary.concepts & links.keys(), []
    while waiting:
        cluster = vocabulary.concepts.intersection(reach([waiting.pop()], links.get))
        waiting -= cluster
        found.append((len(cluster), min(cluster, key=str)))
    for size, first in sorted(found, key=lambda each: (-each[0], str(each[1])))[1:]:
        yield Flaw(first, f"No link leads from its cluster of {size:,} to the other concepts.")


def loose(vocabulary: Vocabulary) -> Iterator[Flaw]:
    """Where no top concept is named at all, `omitted_tops` says so once."""
    if tops := vocabulary.links(TOP_OF).keys():
        linked = vocabulary.concepts & vocabulary.links(_EITHER_WAY).keys() & vocabulary.described
        linked -= vocabulary.links("^cm:topConcept").keys()
        for concept in linked - tops - vocabulary.links(_ABOVE).keys():
            yield Flaw(concept, "This has no broader concept, and is not named as a top concept.")


def omitted_tops(vocabulary: Vocabulary) -> Iterator[Flaw]:
    for scheme in vocabulary.schemes.difference(*vocabulary.links(TOP_OF).values()):
        yield Flaw(scheme, "This scheme names no top concept to start browsing from.")


def tops_with_parents(vocabulary: Vocabulary) -> Iterator[Flaw]:
    above = vocabulary.links(_ABOVE)
    for top in vocabulary.links(TOP_OF).keys() & above.keys():
        yield Flaw(top, "This is a top concept, yet it has a broader concept.", above[top])


def redundant_parents(vocabulary: Vocabulary) -> Iterator[Flaw]:
    above = vocabulary.links(f"{PARENT}|skos:broadMatch|^skos:narrowMatch")
    for concept, parents in above.items():
        if len(parents) > 1:
            grandparents = (node for parent in parents for node in above.get(parent, ()))
            for parent in parents.intersection(reach(grandparents, above.get)):
                yield Flaw(concept, "A broader concept is also reached through another.", [parent])


def solely_transitive(vocabulary: Vocabulary) -> Iterator[Flaw]:
    parents = vocabulary.links(PARENT)
    for concept, stated in vocabulary.links(TRANSITIVE).items():
        for above in stated.difference(reach([concept], parents.get)):
            yield Flaw(concept, "No chain of skos:broader bears out a transitive link.", [above])


def related_siblings(vocabulary: Vocabulary) -> Iterator[Flaw]:
    above = vocabulary.links(f"{_ABOVE}|skos:broadMatch|^skos:narrowMatch")
    related = vocabulary.links("skos:related|skos:relatedMatch|^(skos:related|skos:relatedMatch)")
    for one, other in _pairs(related):
        if str(one) < str(other) and above.get(one, set()) & above.get(other, set()):
            yield Flaw(one, "A related concept is a sibling, which says little more.", [other])


def reflexive(vocabulary: Vocabulary) -> Iterator[Flaw]:
    for concept, others in vocabulary.links(_ANY).items():
        if concept in others:
            yield Flaw(concept, "This concept is linked to itself.")


def one_way(vocabulary: Vocabulary) -> Iterator[Flaw]:
    """Nobody can state the way back from another vocabulary's concept."""
    own = vocabulary.concepts | vocabulary.schemes
    for name, inverse in _INVERSES.items():
        back = vocabulary.links(f"skos:{inverse}")
        for one, other in _pairs(vocabulary.links(f"skos:{name}")):
            if one in own and other in own and one not in back.get(other, ()):
                yield Flaw(one, f"Its skos:{name} has no skos:{inverse} in return.", [other])


def mappings_within_a_scheme(vocabulary: Vocabulary) -> Iterator[Flaw]:
    for one, other in _pairs(vocabulary.links(MAPPINGS)):
        if {one, other} <= vocabulary.concepts and vocabulary.share_a_scheme(one, other):
            yield Flaw(one, "A mapping leads to a concept that is in no other scheme.", [other])


def _pairs(links: Links) -> Iterator[tuple[Term, Term]]:
    return ((node, value) for node, values in links.items() for value in values)
