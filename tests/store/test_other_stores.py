"""Each stored query gives on rdflib the rows that it gives on Oxigraph.

rdflib would take most of a minute to parse a build, so both are given the same extract of one.
"""

import re

import pytest
import rdflib
from pyoxigraph import NamedNode, Quad, RdfFormat, Store

from classmark.rdf.vocab import CM, DCT, OWL
from classmark.store.queries import stored_queries
from classmark.store.results import run_locally

#: The schemes, the answers' properties and rules, and the classes around the queries' examples.
WANTED = re.compile(
    r"/(|#.*|answers#.*|a-iq|a-su|f|2[19][07]|330(\.9)?|338\.1|51[0-9]?|956\.7|9|94|94\(567\)|\(5(32|67)\)"
    r"|\(05\)|=411\.21|T1--05|T6--1|T2--5(6?|3[18]|6[367]))$"
)
OUTSIDE_THE_EXTRACT = ("ancestors", "children", "descendants", "related", "replaced-by", "siblings")
BUILT = [
    ("dewey-to-gac", {"scheme": "ddc", "notation": "330.9567"}),
    ("dewey-to-gac", {"scheme": "ddc", "notation": "510.79567"}),
    ("dewey-to-udc", {"scheme": "ddc", "notation": "330.9567"}),
    ("udc-to-dewey", {"notation": '51(567)"19"'}),
]


@pytest.fixture(scope="module")
def stores(build):
    def about(subject):
        quads = build.store.quads_for_pattern(subject, None, None)
        kept = (q for q in quads if q.predicate != CM.afterDigits or len(q.object.value) < 5)
        return [Quad(q.subject, q.predicate, q.object) for q in kept]

    typed = build.store.query("SELECT DISTINCT ?s { ?s a ?type }", use_default_graph_as_union=True)
    extract = Store()
    for node in (row["s"] for row in typed if WANTED.search(row["s"].value)):
        extract.extend(about(node))
        for mapping in build.store.quads_for_pattern(None, OWL.annotatedSource, node):
            if WANTED.search(
                next(
                    q for q in about(mapping.subject) if q.predicate == OWL.annotatedTarget
                ).object.value
            ):
                extract.extend(about(mapping.subject))
    book = NamedNode("urn:book")
    extract.add(Quad(book, DCT.subject, NamedNode(build.concept("udc", "517").iri)))
    extract.add(Quad(book, DCT.spatial, NamedNode(build.concept("gac", "a-iq").iri)))
    triples = RdfFormat.N_QUADS
    return extract, rdflib.Graph().parse(data=extract.dump(format=triples), format="nt")


def plain(value):
    """Stores spell one number in different ways, such as 1 and 1.0."""
    return re.sub(r"^1\.0$", "1", "" if value is None else str(value))


@pytest.mark.parametrize(("name", "values"), [*((name, {}) for name in stored_queries()), *BUILT])
def test_rdflib_gives_the_same_rows(stores, name, values):
    query = stored_queries()[name]
    text = query.bind(values) if values else query.text
    ours = [list(map(plain, row.values())) for row in run_locally(stores[0], text, name)]
    assert [list(map(plain, row)) for row in stores[1].query(text)] == ours
    assert ours or name in OUTSIDE_THE_EXTRACT


def test_rdflib_gives_no_row_where_there_is_no_answer(stores):
    text = stored_queries()["place-in-all-schemes"].bind({"scheme": "gac", "notation": "zz"})
    assert list(stores[1].query(text)) == []
