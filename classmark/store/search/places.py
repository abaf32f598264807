"""What a Dewey schedule says of a subject's places, which a built number must not overrule."""

from classmark.crosswalk.numbers import SchemeNumbers
from classmark.model import ReferenceKind
from classmark.notation import dewey
from classmark.store.search.stems import search_words
from classmark.synthesis import BuiltNumber, Role


def is_divided_by_place(numbers: SchemeNumbers, subject: str, place: str) -> bool:
    """Say whether the schedule has numbers of its own for a subject in a place.

    Law does not count: all of it goes by place first, whatever the subject.
    """
    if numbers.system != "dewey" or dewey.is_span(subject) or dewey.is_span(place):
        return False
    if _takes_places(numbers, subject):
        return not any(rule.after and rule.drop for rule in numbers.entries[subject].add_rules)
    own = numbers.engine.own_number(subject, place)
    return bool(own and len(own.steps) < 2)


def is_sent_elsewhere(numbers: SchemeNumbers, built: BuiltNumber) -> bool:
    """Say whether a place came by Table 1, where a note leads to a class that takes places.

    Under 327.1, "class relations between nations in 327.3-327.9" puts 327.10954 in doubt. So is
    a place after a class that is arranged otherwise, as literature is by language.
    """
    roles = [part.role for part in built.components[:3]]
    if roles != [Role.BASE, Role.STANDARD_SUBDIVISION, Role.PLACE]:
        return False
    base, step = built.components[:2]
    seldom = search_words()["system"][numbers.system].get("seldom_by_place", ())
    if any(dewey.contains(span, base.listed) for span in seldom):
        return True
    introduced = dewey.from_digits(base.digits + step.facet + step.digits)
    return any(
        reference.kind is ReferenceKind.CLASS_ELSEWHERE and _takes_places(numbers, reference.target)
        for number in (base.listed, introduced)
        if number in numbers.entries
        for reference in numbers.entries[number].references
    )


def _takes_places(numbers: SchemeNumbers, number: str) -> bool:
    entry = numbers.entries.get(number)
    return bool(entry and any(rule.span.startswith("T2--") for rule in entry.add_rules))
