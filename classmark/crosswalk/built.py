"""A built number in another scheme: each component is mapped, and the whole composed again."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from classmark.crosswalk.answer import BROAD, EXACT, NARROW, RELATED, Answer, weaker
from classmark.crosswalk.growing import GrowingDewey, GrowingNumber, growing, is_origin
from classmark.crosswalk.heads import Head, best, heads, spelt
from classmark.crosswalk.periods import narrowest_period, time_of
from classmark.crosswalk.route import Route
from classmark.notation import dewey
from classmark.notation.facts import facts_of
from classmark.synthesis import BuiltNumber, Component, Role

#: No real subject's number is longer. It bounds the nesting of 016 + 016 + 016 ...
_MAX_SUBJECT = 40
#: What is left of the confidence for each component that the target cannot express.
_LEFT_OUT = 0.7
#: And for each that is added, since the two libraries may still build the number differently.
_ADDED = 0.95
#: Dewey cites a literary form first, and a form of presentation last.
_DEWEY_ORDER = {
    Role.SPECIAL_AUXILIARY: 0,
    Role.PEOPLE: 1,
    Role.CHARACTERISTIC: 1,
    Role.PLACE: 2,
    Role.TIME: 3,
}


def map_built_number(route: Route, built: BuiltNumber) -> list[Answer]:
    """Map each component, and compose them in the target scheme.

    What is a guess, or cannot be mapped or added, is left out, which makes it a broad match.
    """
    parts = list(_sure_parts(built.components))
    if sum(part.role is Role.BASE for part in parts) > 1:
        return _of_subjects(route, parts)
    return _of_subject(route, parts)


def _sure_parts(parts: Sequence[Component]) -> Iterator[Component]:
    """Make unexplained what is a guess, or only one of the auxiliaries that UDC's + joins.

    The 82 in UDC's (0:82) names a form, and is no second subject, so it goes.
    """
    is_inside = False
    for at, part in enumerate(parts):
        beside = (*parts[max(at - 1, 0) : at], *parts[at + 1 : at + 2])
        is_member = part.digits.count("(") != part.digits.count(")") or part.digits.count('"') == 1
        if part.guess or (is_member and any(each.notation == "+" for each in beside)):
            yield part._replace(role=Role.UNEXPLAINED)
        elif not is_inside:
            yield part
        is_inside = part.notation.endswith(":...)") or (is_inside and not part.digits.endswith(")"))


def _of_subject(route: Route, parts: Sequence[Component]) -> list[Answer]:
    """Answer for one subject with its facets, from the head that loses least."""
    found: list[Answer] = []
    for head in heads(route, parts):
        answers = [_extended(route, head, base) for base in head.answers]
        if answers[0].is_whole:
            return answers
        if not found or _says_more(route, answers[0], found[0]):
            found = answers
    return found


def _says_more(route: Route, answer: Answer, other: Answer) -> bool:
    if not (answer.covers and other.covers):
        return answer.covers
    return other.notation in route.target.above(answer.notation)


def _of_subjects(route: Route, parts: Sequence[Component]) -> list[Answer]:
    """Answer for UDC's `622+669`, which holds each subject, or `622:669`, which is in each."""
    subjects: list[list[Component]] = []
    signs: set[str] = set()
    depth = 0
    for is_sign, group in groupby(parts, lambda part: part.role is Role.SIGN):
        run = list(group)
        if depth > 0 and subjects:
            subjects[-1] += run  # within the brackets of an auxiliary
        elif is_sign:
            signs.update(part.notation for part in run)
        else:
            subjects.append(run)
        depth += sum(part.digits.count("(") - part.digits.count(")") for part in run)
    firsts = [_of_subject(route, each)[:1] for each in subjects if each[0].role is Role.BASE]
    answers = [answer for first in firsts for answer in first]
    relation = BROAD
    if "+" in signs:
        relation = RELATED if ":" in signs else NARROW
    apart = [a._replace(relation=weaker(relation, a.relation), principal=False) for a in answers]
    if relation is BROAD and len(answers) == len(subjects) == 2:
        return [*_related_subjects(route, *answers), *apart]
    return apart


def _related_subjects(route: Route, first: Answer, second: Answer) -> Iterator[Answer]:
    """Join two subjects where Dewey has a rule that adds one to the other: 016:53 is 016.53."""
    if route.target.system != "dewey" or not (first.covers and second.covers):
        return
    for base, added in ((first, second), (second, first)):
        number = GrowingDewey(route.target, base.notation)
        is_apart = not dewey.contains(base.notation, added.notation)
        if is_apart and number.add(added.notation, Component(added.notation, Role.SUBJECT)):
            # Cited second, a class leads only if it is made for taking a subject, as 016 is.
            spelt_out = "".join(map(dewey.significant, (base.notation, added.notation)))
            if base is first or dewey.significant(number.notation) == spelt_out:
                yield _joined(number.notation, [base.at_most_close(), added], 0)
                return


def _extended(route: Route, head: Head, base: Answer) -> Answer:
    """Add the match of each further component to one match of the head."""
    rest = _in_citation_order(route, head.rest)
    base, rest = _with_narrower_subject(route, head, base, rest)
    number = growing(route.source, route.target, head.number, base.notation)
    answers, left_out = [base], 0
    for at, part in enumerate(rest):
        is_subject = part.role is Role.SUBJECT and part.digits == dewey.significant(part.notation)
        if is_subject:
            added = _add_subject(route, number, rest[at:])
        else:
            added = _add(route, number, part, rest[:at])
        if added:
            answers.append(added.widened() if number.is_widened else added)
        else:
            left_out += 1
        if is_subject:
            break
    if rest and route.source.system != route.target.system:
        # The other system may class this compound elsewhere, however well its parts match.
        answers[0] = base.at_most_close()
    return _joined(number.notation, answers, left_out)


def _in_citation_order(route: Route, parts: Sequence[Component]) -> list[Component]:
    """Put components in the target's order, less those that only join or introduce others."""
    parts = [part for part in parts if part.role is not Role.SIGN]
    if route.source.system == route.target.system:
        return parts
    if route.target.system == "dewey":
        return sorted(parts, key=lambda part: _DEWEY_ORDER.get(part.role, len(_DEWEY_ORDER)))
    introduced_by = facts_of(route.source.system).introduced_by
    tables = [part.notation.partition("--")[0] for part in parts[1:]]
    return [
        part
        for part, following in zip(parts, [*tables, ""], strict=False)
        if part.notation not in introduced_by.get(following, ())
    ]


def _with_narrower_subject(
    route: Route, head: Head, base: Answer, rest: list[Component]
) -> tuple[Answer, list[Component]]:
    """Start a UDC number from the subdivision that Dewey adds after a place, as in law."""
    if (route.source.system, route.target.system) != ("dewey", "udc"):
        return base, rest
    for part in rest:
        is_class = part.role is Role.SUBJECT and len(part.notation) > 2  # and no short base, as 9
        if is_class and dewey.contains(head.number, part.notation):
            found = best(route, part.notation, route.of_class(part.notation))
            if found and found[0].covers and not time_of(found[0].notation):
                return found[0], [each for each in rest if each is not part]
    return base, rest


def _add_subject(route: Route, number: GrowingNumber, parts: Sequence[Component]) -> Answer | None:
    """Add what follows 016, which is a whole number of its own."""
    subject = spelt(route, [parts[0]._replace(facet=""), *parts[1:]])
    if len(subject) > _MAX_SUBJECT:
        return None
    for answer in best(route, subject, route.of_number(subject)):
        step = f":{answer.notation}" if route.target.system == "udc" else answer.notation
        if answer.covers and number.add(step, parts[0]):
            return answer
    return None


def _add(
    route: Route, number: GrowingNumber, part: Component, before: Sequence[Component]
) -> Answer | None:
    """Add the best match of a component that the target's rules allow."""
    if part.role is Role.TIME and route.source.system == "udc" and isinstance(number, GrowingDewey):
        period = narrowest_period(route, part.notation, number)
        if period and number.take_period(period.notation, part):
            return route.through(part.notation, period)
        return None
    if route.target.system == "udc" and route.source.system == "dewey":
        return _add_to_udc(route, number, part, before)
    for answer in _matches(route, part):
        is_same_table = (
            route.source.system == route.target.system == "dewey" and ":" in answer.notation
        )
        step = f"add--{answer.notation.partition(':')[2]}" if is_same_table else answer.notation
        if number.add(step, part):
            return route.through(part.notation, answer)
    return None


def _add_to_udc(
    route: Route, number: GrowingNumber, part: Component, before: Sequence[Component]
) -> Answer | None:
    """Add a Dewey component, unless UDC's auxiliary would say something else.

    UDC's place is where a subject is, and its language is that of the work.
    """
    previous = before[-1].role if before else Role.BASE
    if is_origin(part) or (part.role is Role.LANGUAGE and previous is Role.PEOPLE):
        return None
    is_second_place = part.role is previous is Role.PLACE and not is_origin(before[-1])
    for answer in _matches(route, part):
        found, match = route.through(part.notation, answer), answer.notation
        if part.role is Role.SUBJECT:
            match = time_of(match) or match
        if is_second_place:
            match = f":{match}"
        elif number.refine(match):
            return found
        if number.add(match, part):
            # A colon holds the subject, but UDC may well have a class of its own for it.
            return found.widened() if number.notation.endswith(f":{match}") else found
    return None


def _matches(route: Route, part: Component) -> list[Answer]:
    """List the numbers that may stand for a component: its own, then those of what is above it."""
    if part.role in (Role.UNEXPLAINED, Role.EXTENSION) or "..." in part.notation:
        return []
    if part.role is Role.SUBJECT:
        return [a for a in best(route, part.notation, route.of_class(part.notation)) if a.covers]
    if part.role not in (Role.ADD_TABLE, Role.SPECIAL_AUXILIARY):
        return _addable(route, route.of_class(part.notation))
    found: list[Answer] = []
    for stem in route.source.stems(part.notation):
        if part.role is Role.ADD_TABLE and ":" not in stem:
            break
        own = _addable(route, route.own(stem)) or _in_mapped_span(route, part, stem)
        found += own if stem == part.notation else (answer.widened() for answer in own)
    return found


def _addable(route: Route, answers: Sequence[Answer]) -> list[Answer]:
    takes_any = route.target.system == "udc"
    return [a for a in answers if a.covers and (takes_any or route.target.is_facet(a.notation))]


def _in_mapped_span(route: Route, part: Component, entry: str) -> list[Answer]:
    """Keep the digits of an add table's unlisted entry, such as a period, if its span is mapped.

    That holds only where the target has the same span, so that the two tables agree.
    """
    if part.role is not Role.ADD_TABLE or not part.listed or not dewey.is_span(part.listed):
        return []
    same = (a for a in route.own(part.listed) if a.is_whole and a.notation == part.listed)
    return [answer._replace(notation=entry) for answer in same]


def _joined(notation: str, answers: Sequence[Answer], left_out: int) -> Answer:
    """Make one answer of those for the components. It is as sure as its least sure step."""
    relation = BROAD if left_out else EXACT
    confidence = min(answer.confidence for answer in answers)
    confidence *= _ADDED ** (len(answers) - 1) * _LEFT_OUT**left_out
    for answer in answers:
        # With a part left out, the number is within the principal place of a joint heading.
        relation = weaker(relation, BROAD if left_out and answer.principal else answer.relation)
    principal = relation in (BROAD, NARROW) and not left_out
    principal &= all(answer.is_whole for answer in answers)
    grounds = tuple(match for answer in answers for match in answer.grounds)
    via = " + ".join(answer.via for answer in answers)
    return Answer(notation, relation, "", via, confidence, "", principal, grounds)
