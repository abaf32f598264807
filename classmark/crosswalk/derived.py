"""The mappings that follow from the stated ones, stored so that SPARQL needs no inference."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations

from classmark.crosswalk.answer import Answer
from classmark.crosswalk.domains import Domain, domain_of
from classmark.crosswalk.network import network_of
from classmark.crosswalk.route import Route
from classmark.model import Mark, Match, Scheme, credited


def derived_matches(schemes: Mapping[str, Scheme], rows: Sequence[Match]) -> Iterator[Match]:
    """Work out the chains for places, languages and the editions, and every area's match."""
    network = network_of(schemes, rows)
    pairs = {row.pair for row in rows}
    mapped: dict[str, dict[str, None]] = {id: {} for id in schemes}
    for id, number in (end for row in rows for end in row.ends):
        mapped[id][number] = None
    for source, target in permutations(schemes, 2):
        for number, answer in _to_store(network.route(source, target), mapped):
            row = _row(source, number, target, answer)
            if row.pair not in pairs:
                pairs.add(row.pair)
                yield row


def _to_store(
    route: Route, mapped: Mapping[str, Mapping[str, None]]
) -> Iterator[tuple[str, Answer]]:
    source, target = route.source, route.target
    if source.system == "gac":
        for code in source.entries:
            if not source.is_unused(code):
                yield from ((code, answer) for answer in route.of_class(code) if not answer.minor)
        return
    is_edition = source.system == target.system and bool(route.chains)
    is_smaller = (len(mapped[source.id]), source.id) < (len(mapped[target.id]), target.id)
    for number in mapped[source.id]:
        if number not in source.entries:
            continue
        if (is_edition and is_smaller) or domain_of(source, number) is not Domain.SUBJECTS:
            for answer in route.own(number):
                if answer.notation in target.entries and not (answer.minor or answer.inherited):
                    yield number, answer


def _row(source: str, number: str, target: str, answer: Answer) -> Match:
    authors = ", ".join(sorted({match.author for match in answer.grounds}))
    grounds = credited(f"through {answer.via.replace(' > ', ', then ')}", authors)
    ends = (source, number, answer.relation, target, answer.notation)
    return Match(*ends, "MappingChaining", answer.confidence, *grounds, Mark.DERIVED)
