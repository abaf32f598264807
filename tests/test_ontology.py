import re

import pytest
import rdflib
from rdflib.namespace import RDF, RDFS

from classmark.rdf.vocab import CM
from classmark.resources import ONTOLOGY, QUERIES, SHAPES


@pytest.fixture(scope="module")
def ontology():
    return rdflib.Graph().parse(ONTOLOGY)


def terms(ontology):
    return {term for term in ontology.subjects(RDF.type) if term.startswith(CM.iri)}


def test_every_term_is_labelled_in_three_languages_and_explained(ontology):
    assert len(terms(ontology)) > 40
    for term in terms(ontology):
        assert {label.language for label in ontology.objects(term, RDFS.label)} == {
            "en",
            "ar",
            "pt",
        }
        assert ontology.value(term, RDFS.comment), term


def test_every_term_in_use_is_defined(ontology, build):
    paths = [*(build.folder / name for name in build.manifest.graphs), *QUERIES.rglob("*.rq")]
    text = "".join(path.read_text(encoding="utf-8") for path in [*paths, *SHAPES.glob("*.ttl")])
    used = {rdflib.URIRef(CM.iri + name) for name in set(re.findall(r"cm:(?<!\wcm:)(\w+)", text))}
    assert len(used) > 30
    shapes = {s for path in SHAPES.glob("*.ttl") for s in rdflib.Graph().parse(path).subjects()}
    assert used - terms(ontology) - shapes == set()
