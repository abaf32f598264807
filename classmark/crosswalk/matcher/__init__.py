"""Proposing mappings between two schemes from their headings and hierarchies, never their numbers.

It works from the top down, so that what has been matched helps to settle what lies below it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from classmark.crosswalk.answer import BROAD, CLOSE, EXACT, answer_from
from classmark.crosswalk.domains import Domain
from classmark.crosswalk.matcher.gazetteer import Gazetteer
from classmark.crosswalk.matcher.profiles import Likeness, Profile, Profiles
from classmark.crosswalk.matcher.words import are_spelt_alike
from classmark.crosswalk.numbers import SchemeNumbers
from classmark.model import SAME, Mark, Match, Relation, Scheme, credited

TOOL = "classmark match"

_DOUBTFUL = 0.4
#: Stands for the position of a name that is not in the heading.
_ASSIGNED = -1
_IN_JOINT_HEADING = "named in the joint heading"
_GROUNDS = {
    Likeness.HEADING: ("LexicalMatching", 0.98, "the same heading"),
    Likeness.CODE: ("CompositeMatching", 0.98, "the same ISO code, by the names in CLDR and ISO"),
    Likeness.WORDS: ("LexicalMatching", 0.95, "the same significant words"),
    Likeness.OTHER_CODE: ("CompositeMatching", 0.95, "the same ISO code, by another of its names"),
    Likeness.UNQUALIFIED: ("LexicalMatching", 0.92, "the same name but for a qualifier"),
    Likeness.VARIANT: ("LexicalMatching", 0.85, "the same alternative name"),
    Likeness.SPELLING: ("LexicalSimilarityThresholdMatching", 0.85, "alike in spelling or sound"),
}


_Ends = tuple[str, str, Relation, str, str]


class Agreement(IntEnum):
    """Whether a candidate lies below what the class's own broader classes were matched to."""

    NEAREST = 0
    HIGHER = 1
    UNKNOWN = 2
    NONE = 3


class _Pairing(NamedTuple):
    """They sort best first."""

    disagrees: bool
    ground: Likeness
    agreement: Agreement
    notation: str


@dataclass
class Proposal:
    """`doubtful` rows are for review, and each says why. `unmatched` classes have no row at all."""

    settled: list[Match] = field(default_factory=list)
    doubtful: list[Match] = field(default_factory=list)
    unmatched: list[str] = field(default_factory=list)


def match_schemes(
    source: Scheme, target: Scheme, domains: Iterable[Domain] = Domain, known: Sequence[Match] = ()
) -> Proposal:
    """Propose mappings. `known` rows guide the rest, and are not proposed again."""
    entries = [entry for scheme in (source, target) for entry in scheme.entries.values()]
    gazetteer = Gazetteer(lang for entry in entries for lang in entry.headings)
    ids = {source.info.id, target.info.id}
    known = [row for row in known if {row.subject_scheme, row.object_scheme} == ids]
    proposal, considered = Proposal(), set[str]()
    for domain in domains:
        ours = Profiles(SchemeNumbers(source), domain, gazetteer)
        theirs = Profiles(SchemeNumbers(target), domain, gazetteer)
        matching = _Matching(ours, theirs, domain, [*known, *proposal.settled])
        for row in matching.rows():
            (proposal.doubtful if row.confidence <= _DOUBTFUL else proposal.settled).append(row)
        considered.update(ours if theirs else ())
    named = {end for row in (*known, *proposal.settled, *proposal.doubtful) for end in row.ends}
    proposal.unmatched = [
        number
        for number in source.entries
        if number in considered and (source.info.id, number) not in named
    ]
    return proposal


class _Matching:
    def __init__(
        self, ours: Profiles, theirs: Profiles, domain: Domain, known: Sequence[Match]
    ) -> None:
        self._ours, self._theirs, self._domain = ours, theirs, domain
        self._known = {row.pair for row in known}
        #: The numbers that have their match, with their schemes.
        self._done: set[tuple[str, str]] = set()
        self._equivalents: dict[tuple[str, str], str] = {}
        #: The class of theirs that holds each of ours.
        self._anchors: dict[str, str] = {}
        for row in known:
            if not row.negated:
                self._learn(row)

    def _learn(self, row: Match) -> None:
        self._done.update(row.ends if row.is_whole else row.ends[:1])
        if row.relation in SAME:
            self._equivalents |= dict(zip(row.ends, (row.object, row.subject), strict=True))
        number, answer = dict(row.ends)[self._ours.id], answer_from(row, self._ours.id)
        if answer.covers:
            self._anchors.setdefault(number, answer.notation)

    def rows(self) -> Iterator[Match]:
        seen = set(self._known)
        for row in self._all():
            if row.pair not in seen:
                seen.add(row.pair)
                if row.confidence > _DOUBTFUL:
                    self._learn(row)
                yield row

    def _all(self) -> Iterator[Match]:
        for profile in self._ours.values():
            if (self._ours.id, profile.notation) not in self._done:
                yield from self._wholes(profile)
                self._anchor_region(profile)
        yield from self._parts(self._ours, self._theirs)
        yield from self._parts(self._theirs, self._ours)

    def _anchor_region(self, profile: Profile) -> None:
        """Anchor a heading such as "Asia, the Orient", which has no match but places others."""
        for sign in profile.members[0] if profile.members else ():
            named = self._theirs.named.get(sign, [])
            if sign[-1].isdecimal() and len(named) == 1:
                self._anchors.setdefault(profile.notation, named[0].notation)

    def _wholes(self, profile: Profile) -> Iterator[Match]:
        candidates = sorted(self._candidates(profile))
        tied = [each for each in candidates if each[:3] == candidates[0][:3]]
        for candidate in tied:
            justification, confidence, comment = _GROUNDS[candidate.ground]
            doubt = "several classes fit" if len(tied) > 1 else self._doubt(profile, candidate)
            if doubt:
                confidence, comment = _DOUBTFUL, f"{comment}, but {doubt}"
            elif candidate.agreement is Agreement.NEAREST:
                comment += "; the hierarchies agree"
            relation = self._relation(profile, candidate)
            ends = (self._ours.id, profile.notation, relation, self._theirs.id, candidate.notation)
            yield Match(*ends, justification, confidence, *credited(comment, TOOL))

    def _relation(self, profile: Profile, candidate: _Pairing) -> Relation:
        """Choose the relation. Like names show the same extent only where a code fixes it."""
        is_loose = profile.is_vague or candidate.ground is Likeness.VARIANT
        if is_loose or self._domain is Domain.SUBJECTS:
            return CLOSE
        is_fixed = profile.is_coded or self._theirs[candidate.notation].is_coded
        return EXACT if is_fixed or candidate.ground <= Likeness.CODE else CLOSE

    def _candidates(self, profile: Profile) -> Iterator[_Pairing]:
        grounds: dict[str, Likeness] = {}
        for sign, ground in profile.signs.items():
            for other in self._theirs.named.get(sign, ()):
                shared = max(ground, other.signs[sign])
                grounds[other.notation] = min(shared, grounds.get(other.notation, shared))
        nearby = self._theirs.below.get(next(self._anchors_of(profile), ""), [])
        if not any(self._is_free(profile, self._theirs[number]) for number in grounds):
            for other in nearby:
                if self._is_unnamed(other) and are_spelt_alike(profile.spellings, other.spellings):
                    grounds[other.notation] = Likeness.SPELLING
        for number, ground in grounds.items():
            other = self._theirs[number]
            agreement = self._agreement(profile, other)
            is_vague = profile.is_vague or other.is_vague
            is_placed = not is_vague or self._are_siblings(profile, other)
            if is_placed and self._is_free(profile, other):
                yield _Pairing(agreement is Agreement.NONE, ground, agreement, number)

    def _are_siblings(self, profile: Profile, other: Profile) -> bool:
        parents = [self._equivalents.get((self._ours.id, above)) for above in profile.ancestors[:1]]
        return parents == other.ancestors[:1]

    def _is_unnamed(self, other: Profile) -> bool:
        """Tell whether no class of ours has a better claim to it than a likeness of spelling."""
        return not any(sign in self._ours.named for sign in other.signs)

    def _is_free(self, profile: Profile, other: Profile) -> bool:
        ends = (self._ours.id, profile.notation), (self._theirs.id, other.notation)
        is_taken = ends[1] in self._done or frozenset(ends) in self._known
        return not is_taken and profile.historical == other.historical

    def _anchors_of(self, profile: Profile) -> Iterator[str]:
        """List the anchors above it that have classes below, as Dewey's T2--73 has not."""
        anchors = (self._anchors.get(above, "") for above in profile.ancestors)
        return (anchor for anchor in anchors if anchor in self._theirs.below)

    def _agreement(self, profile: Profile, other: Profile) -> Agreement:
        agrees = [anchor in other.ancestors for anchor in self._anchors_of(profile)]
        if not agrees or not other.ancestors:
            return Agreement.UNKNOWN
        if agrees[0]:
            return Agreement.NEAREST
        return Agreement.HIGHER if any(agrees) else Agreement.NONE

    def _doubt(self, profile: Profile, candidate: _Pairing) -> str:
        """Say why the one best candidate may still be wrong."""
        other = self._theirs[candidate.notation]
        if candidate.agreement in (Agreement.HIGHER, Agreement.NONE):
            return "the hierarchies disagree"
        if candidate.agreement is Agreement.UNKNOWN and candidate.ground > Likeness.CODE:
            return "no broader class confirms it"
        if self._is_within_country(profile, other):
            return "it is listed as a part of another country"
        namesakes = (rival for sign in other.signs for rival in self._ours.named.get(sign, ()))
        for rival in namesakes:
            is_open = rival is not profile and (self._ours.id, rival.notation) not in self._done
            if is_open and any(
                theirs.notation == other.notation and theirs[:3] <= candidate[:3]
                for theirs in self._candidates(rival)
            ):
                return f"{rival.notation} fits as well"
        return ""

    def _is_within_country(self, profile: Profile, other: Profile) -> bool:
        """Tell whether it is a province with the name of a country, as Georgia is."""
        above = (self._ours[number] for number in profile.ancestors if number in self._ours)
        holders = (each for each in above if each.is_country)
        return other.is_country and any(
            self._anchors.get(each.notation) not in other.ancestors for each in holders
        )

    def _parts(self, narrow: Profiles, broad: Profiles) -> Iterator[Match]:
        """Match the classes that the other scheme names in a joint heading, or assigns."""
        holders: dict[str, dict[str, int]] = defaultdict(dict)
        for holder in broad.values():
            named = [*enumerate(holder.members), (_ASSIGNED, holder.assigned)]
            for position, signs in named:
                for part in (part for sign in signs for part in narrow.named.get(sign, ())):
                    if part.historical == holder.historical and not part.is_vague:
                        holders[part.notation].setdefault(holder.notation, position)
        for number, found in holders.items():
            for holder_number, position in found.items():
                ends = (narrow.id, number, BROAD, broad.id, holder_number)
                if ends[:2] not in self._done:
                    yield self._only_part(ends, position, len(found) == 1)
                elif position != _ASSIGNED and self._is_listed_below(ends, broad):
                    yield Match(*ends, "LexicalMatching", 0.8, *credited(_IN_JOINT_HEADING, TOOL))

    def _is_listed_below(self, ends: _Ends, broad: Profiles) -> bool:
        """Tell whether a part has its own class below a joint heading with no equivalent."""
        own = broad.get(self._equivalents.get(ends[:2], ""))
        return bool(own and ends[4] in own.ancestors and ends[3:] not in self._equivalents)

    def _only_part(self, ends: _Ends, position: int, is_only: bool) -> Match:
        """Make the row for a class that the other scheme has only within a wider one."""
        ours, theirs = (ends[1], ends[4]) if ends[0] == self._ours.id else (ends[4], ends[1])
        profile = self._ours[ours]
        agrees = self._agreement(profile, self._theirs[theirs]) is Agreement.NEAREST
        if position == _ASSIGNED:
            doubt = "a name assigned to the class, but it may reach beyond it"
        elif not (is_only and agrees) or self._is_within_country(profile, self._theirs[theirs]):
            doubt = f"{_IN_JOINT_HEADING}, but the hierarchies do not confirm it"
        else:
            mark = Mark.PRINCIPAL if position == 0 else Mark.NONE
            return Match(*ends, "LexicalMatching", 0.9, *credited(_IN_JOINT_HEADING, TOOL), mark)
        return Match(*ends, "LexicalMatching", _DOUBTFUL, *credited(doubt, TOOL))
