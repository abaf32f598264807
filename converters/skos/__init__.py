"""Anyone's SKOS, with its own IRIs. What the model has no field for is carried along."""

from collections import Counter
from pathlib import Path

from pyoxigraph import NamedNode

from classmark.conversion import Conversion, Job
from classmark.errors import InputError, NoConceptError
from classmark.model import Entry, Scheme, SchemeInfo
from classmark.rdf import iris
from classmark.rdf.nodes import Resource
from classmark.rdf.reader import read_described, statement
from classmark.rdf.vocab import CM, DCT, RDFS, SKOS

from ..options import check_options
from .details import add_notes, other_subjects, prepare
from .graph import Graph
from .members import choose_scheme, find_concepts, find_schemes
from .notations import choose_notations
from .relations import check_levels, mark_own_nesting, refer_to_related, regroup, state_broader
from .repairs import repair_links
from .subproperties import add_udc_notes, restate_in_skos

_OPTIONS = {"only": (), "bad-records": ("stop", "skip")}
_TITLES = (DCT.title, NamedNode("http://purl.org/dc/elements/1.1/title"), RDFS.label)
_DESCRIPTION = (DCT.title, DCT.identifier, DCT.language, DCT.rights, DCT.rightsHolder)


def convert(job: Job) -> Conversion:
    check_options(job, "skos", _OPTIONS)
    stem = Path(job.path.name.lower().removesuffix(".gz")).stem
    id = job.scheme or iris.id_from(stem) or "local"
    graph = Graph(job, iris.scheme_iri(job.options.get("base", iris.DEFAULT_BASE), id))
    restate_in_skos(graph)
    schemes = find_schemes(graph)
    concepts = find_concepts(graph, schemes)
    if not concepts:
        raise NoConceptError(job.path, "the file describes no skos:Concept")
    iri, concepts = choose_scheme(graph, schemes, concepts)
    node = graph.node(iri)
    repair_links(graph, set(concepts), iri, schemes)
    system, notations = choose_notations(graph, node, concepts)
    state_broader(graph, concepts)
    regroup(graph, iri, concepts, notations, system)

    scheme = _read(graph, node, notations)
    entries = list(scheme.entries.values())
    _describe(scheme, node, id, system, job.lang or _commonest_language(entries))
    check_levels(graph, scheme.entries)
    mark_own_nesting(graph, scheme.entries, system)
    refer_to_related(graph, scheme.entries, notations)
    is_stated = system == "plain" or any(entry.broader for entry in entries)
    for entry in entries:
        entry.is_top = is_stated and not entry.broader
        if heading := entry.headings.get(scheme.info.lang):
            entry.headings = {scheme.info.lang: heading} | entry.headings
    scheme.general.statements += other_subjects(graph, [iri, *notations])
    concordance = list(scheme.concordance)
    return Conversion(scheme.info, entries, scheme.general, concordance, doubts=graph.doubts())


def _read(graph: Graph, node: Resource, notations: dict[str, str]) -> Scheme:
    misfits = {iri: prepare(graph, graph[iri], notations) for iri in (node.iri, *notations)}
    try:
        scheme = read_described(node, graph, notations)
    except ValueError as error:
        cause = f"a term of Classmark's own vocabulary is misused: {error}"
        raise InputError(graph.job.path, cause) from None
    scheme.general.source = graph.job.source(graph.lines.get(node.iri, 0))
    for entry in (scheme.general, *scheme.entries.values()):
        iri = entry.iri or node.iri
        if not entry.source.file:
            entry.source = graph.job.source(graph.lines.get(iri, 0))
        entry.statements += misfits[iri]
        add_udc_notes(entry, graph[iri])
        add_notes(entry, graph[iri])
    for iri in {*node.all(SKOS.hasTopConcept)} & notations.keys():
        graph[iri].add(SKOS.topConceptOf, NamedNode(node.iri))
    for entry in scheme.entries.values():
        if entry.broader and node.iri in graph[entry.iri].all(SKOS.topConceptOf):
            graph.remark(entry.iri, "a top concept that has a broader one is put under it")
    return scheme


def _describe(scheme: Scheme, node: Resource, id: str, system: str, lang: str) -> None:
    """The model's description is plainer than Dublin Core's, so that is carried along too."""
    info: SchemeInfo = scheme.info
    if CM.notationSystem not in node:
        scheme.general.statements += (
            statement(predicate, value)
            for predicate in _DESCRIPTION
            for value in node.get(predicate, ())
        )
        titles = (title for predicate in reversed(_TITLES) for title in node.texts(predicate))
        info.titles = info.titles or {tag: value for value, tag in titles}
        info.rights = next((value for value, _ in node.texts(DCT.rights)), "")
        info.rights_holders = [value for value, _ in node.texts(DCT.rightsHolder)]
        info.lang = ""
    info.id, info.system, info.lang = id, system, info.lang or lang


def _commonest_language(entries: list[Entry]) -> str:
    counts = Counter(lang for entry in entries for lang in entry.headings if lang)
    return counts.most_common(1)[0][0] if counts else "und"
