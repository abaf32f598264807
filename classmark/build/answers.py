"""The crosswalk's stored answers as RDF, one triple for each.

An answer's target, relation and confidence are said once, of its property. Its value is a notation
and not a concept, so it is no SKOS mapping, and no query for those will meet it.
"""

from collections.abc import Iterator, Mapping

from pyoxigraph import Literal, NamedNode

from classmark.crosswalk.stored import AnswerKind, StoredAnswers
from classmark.model import Scheme
from classmark.rdf.details import Description, Statements
from classmark.rdf.iris import number_iri
from classmark.rdf.vocab import CM, RDF, SSSOM, XSD
from classmark.synthesis.dewey.places import PlaceRule


def describe_answers(
    stored: Mapping[str, StoredAnswers], schemes: Mapping[str, Scheme], base: str, graph: str
) -> Iterator[Description]:
    """Describe each scheme's answers and place rules, and then the answers' properties."""
    properties: dict[AnswerKind, NamedNode] = {}
    place_rules: dict[PlaceRule, NamedNode] = {}
    for id, (answers, places) in stored.items():
        for number, own in answers.items():
            for kind, _ in own:
                if kind not in properties:
                    properties[kind] = NamedNode(f"{graph}#{_name(kind)}")
            about = [(properties[kind], Literal(answer)) for kind, answer in own]
            yield NamedNode(number_iri(base, schemes[id], number)), about
        for count, (rules, bases) in enumerate(places.items(), 1):
            nodes = [NamedNode(f"{graph}#place-{'-'.join(rule)}") for rule in sorted(rules)]
            place_rules |= zip(sorted(rules), nodes, strict=True)
            about_opening = _about_opening(schemes[id], nodes, bases)
            yield NamedNode(f"{graph}#opening-{id}-{count}"), about_opening
    for rule, node in place_rules.items():
        yield node, _about_rule(rule)
    for kind, node in properties.items():
        yield node, _about_kind(kind, schemes[kind.target])


def _name(kind: AnswerKind) -> str:
    """Name a property so that RDF/XML can write it: to-udc-broadMatch-72-covers."""
    marks = ["covers"] * kind.covers + ["derived"] * kind.derived
    what = f"{kind.relation}-{kind.confidence * 100:.0f}" if kind.relation else "none"
    return "-".join(["to", kind.target, what, *marks])


def _about_kind(kind: AnswerKind, target: Scheme) -> Statements:
    yield RDF.type, CM.AnswerProperty
    yield CM.answersIn, NamedNode(target.info.iri)
    yield CM.relation, Literal(kind.relation or "none")
    yield SSSOM.confidence, Literal(f"{kind.confidence:.2f}", datatype=XSD.double)
    yield CM.covers, Literal(kind.covers)
    yield CM.derived, Literal(kind.derived)


def _about_opening(scheme: Scheme, rules: list[NamedNode], bases: list[str]) -> Statements:
    yield RDF.type, CM.PlaceOpening
    yield CM.appliesIn, NamedNode(scheme.info.iri)
    yield from ((CM.placeRule, rule) for rule in rules)
    yield from ((CM.afterDigits, Literal(digits)) for digits in bases)


def _about_rule(rule: PlaceRule) -> Statements:
    yield RDF.type, CM.PlaceRule
    properties = CM.leadingDigits, CM.firstPlace, CM.lastPlace, CM.impliedDigits
    yield from zip(properties, map(Literal, rule), strict=True)
