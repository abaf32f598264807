"""All that the matcher knows about each class of a scheme."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum

from classmark.crosswalk.domains import Domain, domain_of
from classmark.crosswalk.matcher import words
from classmark.crosswalk.matcher.gazetteer import CODE_LISTS, Gazetteer
from classmark.crosswalk.numbers import SchemeNumbers
from classmark.model import Entry
from classmark.text.clean import phrase


class Likeness(IntEnum):
    """Why two classes may be the same, strongest first."""

    HEADING = 0
    CODE = 1
    WORDS = 2
    OTHER_CODE = 3
    UNQUALIFIED = 4
    VARIANT = 5
    SPELLING = 6


#: A name's key, an ISO code, or the codes of all the members of a joint heading.
Sign = tuple[str, ...]


@dataclass
class Profile:
    """signs: what names the whole class, each with the ground that sharing it gives.

    is_vague: it has only a name such as "Northern region", which means nothing by itself.
    members: the signs of each name in a joint heading, in order.
    assigned: the signs of the names that are classed here.
    """

    notation: str
    ancestors: list[str]
    historical: bool
    is_vague: bool
    signs: dict[Sign, Likeness]
    spellings: list[words.Spelling]
    members: list[list[Sign]]
    assigned: list[Sign]

    @property
    def is_coded(self) -> bool:
        return any(sign[0] in CODE_LISTS.values() for sign in self.signs)

    @property
    def is_country(self) -> bool:
        return any(sign[0] == "iso3166" and len(sign[1]) == 2 for sign in self.signs)


class Profiles(dict[str, Profile]):
    """A scheme's classes in use that may be of one domain, broader classes first."""

    def __init__(self, classes: SchemeNumbers, domain: Domain, gazetteer: Gazetteer) -> None:
        super().__init__()
        self.id = classes.id
        self._classes, self._domain, self._gazetteer = classes, domain, gazetteer
        found = (
            self._profile(entry)
            for number, entry in classes.entries.items()
            if not classes.is_unused(number) and domain_of(classes, number) in (domain, None)
        )
        self.update((p.notation, p) for p in sorted(found, key=lambda p: len(p.ancestors)))
        self.named: dict[Sign, list[Profile]] = defaultdict(list)
        self.below: dict[str, list[Profile]] = defaultdict(list)
        for profile in self.values():
            for sign in profile.signs:
                self.named[sign].append(profile)
            for above in profile.ancestors:
                self.below[above].append(profile)

    def _profile(self, entry: Entry) -> Profile:
        entries, headings = self._classes.entries, list(entry.headings.values())
        ancestors = list(self._classes.above(entry.notation))
        historical = self._domain is Domain.PLACES and any(
            words.is_historical(entries[number].heading())
            for number in (entry.notation, *ancestors)
            if number in entries
        )
        bare = [words.unqualified(heading) for heading in headings]
        if self._domain is Domain.LANGUAGES:  # a place's qualifier is a wider place, and no synonym
            bare += (name for heading in headings for name in words.qualifiers(heading))
        variants = [label.value for label in entry.alt_labels]
        code_list = CODE_LISTS.get(self._domain, "")
        own_code = entry.codes.get(code_list)
        codes = [(code_list, own_code)] if own_code else self._codes(headings)
        other_codes = [] if codes else self._codes([*bare, *map(words.shorn, bare), *variants])
        members = [] if codes else [self._signs(n) for n in words.members(entry.heading())]
        is_coded = members and all(len(member) == 2 for member in members)
        signs: dict[Sign, Likeness] = {}
        for ground, found in (
            (Likeness.HEADING, [(phrase(name), "") for name in headings]),
            (Likeness.CODE, codes),
            (Likeness.CODE, [tuple(sorted(code for _, (_, code) in members))] if is_coded else []),
            (Likeness.WORDS, map(words.key, headings)),
            (Likeness.OTHER_CODE, other_codes),
            (Likeness.UNQUALIFIED, map(words.key, bare)),
            (Likeness.VARIANT, map(words.key, variants)),
        ):
            signs = dict.fromkeys(filter(any, found), ground) | signs
        names = [*bare, *(name for code in codes for name in self._gazetteer.names(code))]
        spellings = list(dict.fromkeys(map(words.spelling, names)))
        assigned = [words.key(words.unqualified(name.value)) for name in entry.assigned_names]
        is_vague = not words.proper(words.unqualified(entry.heading()))
        return Profile(
            entry.notation, ancestors, historical, is_vague, signs, spellings, members, assigned
        )

    def _codes(self, names: Iterable[str]) -> list[Sign]:
        return [code for name in names for code in self._gazetteer.codes(name, self._domain)]

    def _signs(self, name: str) -> list[Sign]:
        return [words.key(name), *(self._codes([name]) or self._codes([words.shorn(name)]))]
