"""Where Dewey has a number of its own for a subject with a place, a people or a group."""

from classmark.notation import MAIN
from classmark.synthesis.dewey.schedule import Schedule
from classmark.synthesis.dewey.spans import HISTORY, PLACE_TABLE, Key, locate, spell
from classmark.synthesis.result import OwnNumber


def own_number(schedule: Schedule, subject: str, facet: Key) -> OwnNumber | None:
    """Find the number for a subject's digits with a facet, if it is not subject + Table 1."""
    table, digits = facet
    stated = schedule.own_numbers.get(subject, ())
    fitting = [(span, own) for span, own in stated if span.table == table and span.holds(digits)]
    step = spell(table, digits)
    fitting.sort(key=lambda each: (not each[0].is_single, -len(each[0].low)))
    for span, own in fitting:
        if span.ends == (digits, digits) and locate(own).is_single:
            return OwnNumber(own)
        for rule in schedule.entries[own].add_rules:
            takes = locate(rule.span)
            if takes.table == table and takes.holds(digits) and not rule.after:
                return OwnNumber(rule.base, (step,))
        if table == PLACE_TABLE and own.endswith(HISTORY):
            return OwnNumber(own, (step,))
        if locate(own).is_single:
            return _narrower(schedule, locate(own).low, facet) or OwnNumber(own, is_whole=False)
    return _facet_first(schedule, subject, facet)


def _narrower(schedule: Schedule, subject: str, facet: Key) -> OwnNumber | None:
    """Find a subdivision that stands for the facet itself, where its class is for all its kind."""
    for span, own in schedule.own_numbers.get(subject, ()):
        if (span.table, span.low, span.high) == (*facet, facet[1]) and "-" not in own:
            return OwnNumber(own)
    return None


def _facet_first(schedule: Schedule, subject: str, facet: Key) -> OwnNumber | None:
    """Find a class above that takes the facet and then the subject: law goes by jurisdiction."""
    for size in range(len(subject) - 1, 2, -1):
        for offer in schedule.rules.get((MAIN, subject[:size]), ()):
            follows = offer.after and offer.after.table == facet[0] and offer.after.holds(facet[1])
            if follows and offer.drop == subject[:size] and offer.allows(MAIN, subject):
                return OwnNumber(spell(MAIN, offer.drop), (spell(*facet), spell(MAIN, subject)))
    return None
