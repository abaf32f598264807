"""An answer of a crosswalk, how answers rank, and what becomes of them along a chain."""

from collections.abc import Iterable
from typing import NamedTuple

from classmark.model import SAME, Mark, Match, Relation

EXACT, CLOSE, BROAD, NARROW, RELATED = Relation
DIRECT = "direct"

_ORDER = {relation: place for place, relation in enumerate(Relation)}
#: What is left of the confidence when an answer is passed down to a narrower class.
_INHERITED = 0.9


class Answer(NamedTuple):
    """A number of the target scheme. With `broadMatch`, it is broader than the number asked for.

    via: `direct`, or the numbers that led to it: `>` is a step, and `+` joins components.
    confidence: from 0 to 1. It goes by the kind of grounds: see data/mappings/relations.tsv.
    evidence: what was compared at each step, and whose judgement it is.
    principal: of a broad or narrow match, that the broader number usually stands for the narrower
        alone, as Dewey's "France and Monaco" does for France.
    grounds: the stated mappings that it rests on.
    inherited: it was found for a broader class than the one asked about.
    minor: a narrow or related match that was stated about the other number, so that there may
        be many like it, and it says little about this one.
    """

    notation: str
    relation: Relation
    label: str = ""
    via: str = DIRECT
    confidence: float = 1
    evidence: str = ""
    principal: bool = False
    grounds: tuple[Match, ...] = ()
    inherited: bool = False
    minor: bool = False

    @property
    def is_whole(self) -> bool:
        """Whether this is the number to use for the one asked about."""
        return self.relation in SAME or self.principal

    @property
    def covers(self) -> bool:
        """Whether what lies within the number asked about lies within this one."""
        return self.relation in (EXACT, CLOSE, BROAD) or self.principal

    def through(self, step: str) -> "Answer":
        """Put a step before those that led to this answer."""
        return self._replace(via=_steps(step, self.via))

    def restated(self, relation: Relation, principal: bool) -> "Answer":
        """Make this an answer about the very number that was asked for."""
        return self._replace(relation=relation, principal=principal, inherited=False, minor=False)

    def at_most_close(self) -> "Answer":
        return self._replace(relation=weaker(self.relation, CLOSE))

    def widened(self) -> "Answer":
        """Make this the answer for something narrower than what it was found for."""
        return Answer(
            self.notation,
            BROAD if self.covers else RELATED,
            via=self.via,
            confidence=self.confidence * _INHERITED,
            grounds=self.grounds,
            inherited=True,
        )

    def as_json(self) -> dict[str, object]:
        """Give one of the `matches` of `crosswalk --json`."""
        return {
            "notation": self.notation,
            "relation": self.relation.value,
            "label": self.label,
            "via": self.via,
            "confidence": self.confidence,
            "evidence": self.evidence,
            "principal": self.principal,
        }

    def to_json(self) -> dict[str, object]:
        """Do as `as_json`, under its released name."""
        return self.as_json()


def answer_from(match: Match, scheme: str) -> Answer:
    """Read a stated mapping from its end in `scheme`."""
    principal = match.mark is Mark.PRINCIPAL
    if match.subject_scheme == scheme:
        number, relation, minor = match.object, match.relation, False
    else:
        number, relation = match.subject, match.relation.inverse
        minor = relation in (NARROW, RELATED) and not principal
    return Answer(
        number, relation, "", DIRECT, match.confidence, "", principal, (match,), minor=minor
    )


def weaker(first: Relation, second: Relation) -> Relation:
    """Give the relation that is left of two. Nothing is exact but what is exact throughout."""
    if first in SAME or second in SAME:
        return max(first, second, key=_ORDER.__getitem__)
    return first if first is second else RELATED


def chained(first: Answer, scheme: str, second: Answer) -> Answer | None:
    """Follow an answer in `scheme` by an answer for that. Two parts of one whole are no match."""
    relation = weaker(first.relation, second.relation)
    principal = first.is_whole and second.is_whole
    if principal and relation is RELATED:
        relation = CLOSE  # both numbers stand for the principal part of the same class
    elif first.relation in (BROAD, RELATED) and not second.covers:
        return None
    return Answer(
        second.notation,
        relation,
        via=_steps(first.via, f"{scheme} {first.notation}", second.via),
        confidence=first.confidence * second.confidence,
        principal=principal and relation not in SAME,
        grounds=first.grounds + second.grounds,
        inherited=first.inherited or second.inherited,
        minor=first.minor or second.minor,
    )


def ranked(answers: Iterable[Answer]) -> tuple[Answer, ...]:
    """Put the best first, and each number once. Beside an exact match, minor ones are noise."""
    found = distinct(sorted(answers, key=_rank))
    if found and found[0].relation is EXACT:
        return tuple(answer for answer in found if not answer.minor)
    return found


def distinct(answers: Iterable[Answer]) -> tuple[Answer, ...]:
    """Keep the first answer for each number."""
    first: dict[str, Answer] = {}
    for answer in answers:
        first.setdefault(answer.notation, answer)
    return tuple(first.values())


def _rank(answer: Answer) -> tuple[object, ...]:
    """Give a sort key. An inherited broad match yields to anything said of the number itself."""
    is_vague = answer.inherited and answer.relation is BROAD
    is_exact, order = answer.relation is EXACT, _ORDER[answer.relation]
    return not is_exact, not answer.principal, answer.minor, is_vague, order, -answer.confidence


def _steps(*steps: str) -> str:
    return " > ".join(step for step in steps if step != DIRECT)
