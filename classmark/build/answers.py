"""The crosswalk's stored answers as RDF, one triple for each.

An answer's target, relation and confidence are said once, of its property. Its value is a notation
and not a concept, so it is no SKOS mapping, and no query for those will meet it.
"""

from collections.abc import Iterator, Mapping

from classmark.crosswalk.stored import AnswerKind, StoredAnswers
from classmark.model import Scheme
from classmark.rdf.iris import number_iri
from classmark.rdf.matches import confidence_statement
from classmark.rdf.turtle import Description, quoted, reference
from classmark.synthesis.dewey.places import PlaceRule


def describe_answers(
    stored: Mapping[str, StoredAnswers], schemes: Mapping[str, Scheme], base: str, graph: str
) -> Iterator[Description]:
    """Describe each scheme's answers and place rules, and then the answers' properties."""
    properties: dict[AnswerKind, str] = {}
    place_rules: dict[PlaceRule, str] = {}
    for id, (answers, places) in stored.items():
        for number, own in answers.items():
            for kind, _ in own:
                if kind not in properties:
                    properties[kind] = reference(f"{graph}#{_name(kind)}")
            about = [f"{properties[kind]} {quoted(answer)}" for kind, answer in own]
            yield reference(number_iri(base, schemes[id], number)), about
        for count, (rules, bases) in enumerate(places.items(), 1):
            nodes = [reference(f"{graph}#place-{'-'.join(rule)}") for rule in sorted(rules)]
            place_rules |= zip(sorted(rules), nodes, strict=True)
            about_opening = _about_opening(schemes[id], nodes, bases)
            yield reference(f"{graph}#opening-{id}-{count}"), about_opening
    for rule, node in place_rules.items():
        yield node, _about_rule(rule)
    for kind, node in properties.items():
        yield node, _about_kind(kind, schemes[kind.target])


def _name(kind: AnswerKind) -> str:
    """Name a property so that RDF/XML can write it: to-udc-broadMatch-72-covers."""
    marks = ["covers"] * kind.covers + ["derived"] * kind.derived
    what = f"{kind.relation}-{kind.confidence * 100:.0f}" if kind.relation else "none"
    return "-".join(["to", kind.target, what, *marks])


def _about_kind(kind: AnswerKind, target: Scheme) -> list[str]:
    return [
        "a cm:AnswerProperty",
        f"cm:answersIn {reference(target.info.iri)}",
        f"cm:relation {quoted(kind.relation or 'none')}",
        confidence_statement(kind.confidence),
        "cm:covers true" if kind.covers else "cm:covers false",
        "cm:derived true" if kind.derived else "cm:derived false",
    ]


def _about_opening(scheme: Scheme, rules: list[str], bases: list[str]) -> list[str]:
    return [
        "a cm:PlaceOpening",
        f"cm:appliesIn {reference(scheme.info.iri)}",
        *(f"cm:placeRule {rule}" for rule in rules),
        *(f"cm:afterDigits {quoted(digits)}" for digits in bases),
    ]


def _about_rule(rule: PlaceRule) -> list[str]:
    parts = zip(("leadingDigits", "firstPlace", "lastPlace", "impliedDigits"), rule, strict=True)
    return ["a cm:PlaceRule", *(f"cm:{name} {quoted(digits)}" for name, digits in parts)]
