"""The crosswalks' part in a build."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from classmark.build.answers import describe_answers
from classmark.build.links import link_out
from classmark.build.rights import bare
from classmark.build.unlisted import describe_unlisted
from classmark.crosswalk.borrowing import borrow
from classmark.crosswalk.bundled import bundled_matches
from classmark.crosswalk.coverage import COVERAGE_FILE, Coverage, format_coverage, measure_coverage
from classmark.crosswalk.derived import derived_matches
from classmark.crosswalk.integrity import Integrity
from classmark.crosswalk.network import network_of
from classmark.crosswalk.sssom import format_sssom
from classmark.crosswalk.stated import copied_matches, left_standing, users_matches
from classmark.crosswalk.stored import stored_answers
from classmark.model import Mark, Match, Scheme
from classmark.project.spec import Project
from classmark.rdf.addition import BuildPart
from classmark.rdf.iris import ANSWERS_FILE, UNLISTED_FILE, answers_iri, mapping_set_iri, set_name
from classmark.rdf.matches import describe_matches
from classmark.rdf.slots import without_meanings


def map_schemes(schemes: Mapping[str, Scheme], project: Project, open_only: bool) -> BuildPart:
    """Map the schemes to one another, and give their entries borrowed labels and outside links."""
    remarks: list[str] = []
    rows = _all_matches(schemes, project, remarks)
    borrow(schemes, rows, network_of(schemes, rows).order)
    link_out(schemes, project)
    if not rows:
        return BuildPart(remarks=remarks)
    closed = {id for id, scheme in schemes.items() if open_only and not scheme.info.is_open}
    output = _written(schemes, rows, project.base, closed)
    published = {id: bare(s, schemes) if open_only else s for id, s in schemes.items()}
    _add_answers(output, published, rows, project.base)
    coverage = list(measure_coverage(schemes, rows))
    output.files[COVERAGE_FILE] = format_coverage(coverage).encode()
    output.remarks = [f"{len(rows):,} mappings. Classes that reach another scheme:"]
    output.remarks += [*_summary(coverage), *remarks]
    return output


def _all_matches(
    schemes: Mapping[str, Scheme], project: Project, remarks: list[str]
) -> list[Match]:
    """Gather the mappings. A user's stand as they are, for the shapes to judge; ours give way."""
    ours = bundled_matches(schemes)
    for id, spec in project.schemes.items():
        if spec.extends in schemes:
            ours += copied_matches(schemes[id], schemes[spec.extends])
    theirs: list[Match] = []
    for path in project.mappings:
        newer = users_matches(path, schemes, project.base, remarks.append)
        ours, theirs = left_standing(ours, newer), newer + left_standing(theirs, newer)
    integrity = Integrity(schemes)
    for row in theirs:
        integrity.add(row)
    stated = [*theirs, *integrity.admit(ours)]
    return [*stated, *integrity.admit(derived_matches(schemes, stated))]


def _written(
    schemes: Mapping[str, Scheme], rows: Sequence[Match], base: str, closed: set[str]
) -> BuildPart:
    """Write each set as RDF and SSSOM. Comments on a closed scheme go, as they tell meanings."""

    def label(id: str, number: str) -> str:
        entry = schemes[id].entries.get(number)
        return entry.heading() if entry and id not in closed else ""

    sets: dict[str, list[Match]] = defaultdict(list)
    for row in rows:
        ids = row.subject_scheme, row.object_scheme
        if not closed.isdisjoint(ids):
            row = row._replace(evidence=row.author, slots=without_meanings(row.slots))
        sets[set_name(*ids)].append(row)
    output = BuildPart()
    for name, members in sorted(sets.items()):
        iri = mapping_set_iri(base, members[0].subject_scheme, members[0].object_scheme)
        output.graphs[f"mappings/{name}.ttl"] = iri, list(describe_matches(members, schemes, base))
        table = format_sssom(members, base, {"mapping_set_id": iri}, label)
        output.files[f"mappings/{name}.sssom.tsv"] = table.encode()
    return output


def _add_answers(
    output: BuildPart, schemes: Mapping[str, Scheme], rows: Sequence[Match], base: str
) -> None:
    """Add the answers that SPARQL needs, and the unlisted numbers that they or mappings name."""
    network = network_of(schemes, (row for row in rows if row.mark is not Mark.DERIVED))
    stored, iri = dict(stored_answers(network, rows)), answers_iri(base)
    answers = list(describe_answers(stored, schemes, base, iri))
    named = {end for row in rows for end in row.ends}
    given = {number for each in stored.values() for number in each.numbers()} - named
    # Of a number in a part of the schedules that its scheme lacks, there is nothing to say.
    named |= {(id, number) for id, number in given if network.numbers(id).nearest(number)}
    if unlisted := list(describe_unlisted(named, network, base)):
        output.graphs[UNLISTED_FILE] = f"{base}mappings/unlisted", unlisted
    output.graphs[ANSWERS_FILE] = iri, answers


def _summary(coverage: Sequence[Coverage]) -> Iterator[str]:
    for source in dict.fromkeys(pair.source for pair in coverage):
        shares = (f"{p.target} {p.share:.0%}" for p in coverage if p.source == source)
        yield f"  {source} to {', '.join(shares)}"
