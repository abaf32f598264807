"""Finding the area codes of a place's name, or of a code that may be out of use."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from classmark.errors import NoAnswerError, UsageError
from classmark.model import Entry, Status
from classmark.notation import gac
from classmark.resources import DATA
from classmark.text.clean import phrase
from classmark.text.tsv import read_table

QUALIFIERS = DATA / "gac" / "assignment" / "qualifiers.tsv"

_QUALIFIED = re.compile(r"(.+?) ?\(([^()]+)\)")
#: The land round a feature, and the heading that the feature would have.
_SURROUNDINGS = (
    (re.compile(r"(.+) region"), "{}"),
    (re.compile(r"(.+?)(?: river)? (?:valley|watershed|(?:drainage )?basin)"), "{} river"),
)
_LONGEST_NAME = 200
_TRANSLATION = "a translated heading"


class Place(NamedTuple):
    """What a name or code was read as, why, and other listed places of the same name."""

    given: str
    codes: tuple[str, ...]
    ground: str
    namesakes: tuple[str, ...] = ()


class Places:
    def __init__(self, entries: Mapping[str, Entry]) -> None:
        self._entries = entries
        self._in_use = {code: e for code, e in entries.items() if e.status is not Status.UNUSED}

    def find(self, given: str) -> Place:
        """Find the codes of one name or code. Raises `NoAnswerError` rather than guess."""
        if not phrase(given) or len(given) > _LONGEST_NAME:
            raise UsageError(f"{given[:40]!r} is neither the name of a place nor an area code")
        if place := self._by_name(given):
            return place
        if gac.valid_code(given) in self._entries:
            return self.by_code(given)
        if place := self._by_qualifier(given) or self._by_feature(given):
            return place
        near = get_close_matches(phrase(given), self._names, n=3, cutoff=0.8)
        codes = tuple(dict.fromkeys(code for name in near for code in self._names[name][1]))
        hint = f"did you mean {self._spelt(codes)}?" if codes else "name it as in Rabat (Morocco)"
        raise NoAnswerError(f"{given!r} is no listed place or area code; {hint}")

    def look_up(self, name: str) -> Place | None:
        """Do as `find`, for names in bulk: give None where one is unlisted or ambiguous."""
        try:
            return self._by_name(name) or self._by_qualifier(name)
        except NoAnswerError:
            return None

    def _by_qualifier(self, given: str) -> Place | None:
        qualified = _QUALIFIED.fullmatch(given.strip())
        if not qualified:
            return None
        qualifier = qualified[2]
        codes = self._abbreviated.get(phrase(qualifier)) or self._jurisdictions(qualifier, given)
        return Place(given, codes, f"not listed; takes the code of {qualifier}") if codes else None

    def _by_feature(self, given: str) -> Place | None:
        """Give a region, valley or basin the code of its feature, if that has one of its own."""
        for pattern, heading in _SURROUNDINGS:
            named = pattern.fullmatch(phrase(given))
            codes = self._unqualified.get(heading.format(named[1]), ()) if named else ()
            if len(codes) == 1:
                return Place(given, codes, "not listed; takes the code of its feature")
        return None

    def by_code(self, given: str) -> Place:
        code = gac.normalize(given)
        if code not in self._entries:
            raise NoAnswerError(f"{code} is not in the list of area codes")
        if code in self._in_use:
            return Place(given, (code,), "a code")
        if not self._entries[code].replaced_by:
            raise NoAnswerError(f"{self._spelt([code])} is discontinued, and has no successor")
        return Place(given, tuple(self._entries[code].replaced_by), "a discontinued code")

    def _by_name(self, given: str) -> Place | None:
        namesakes = self._unqualified.get(phrase(given), ())
        found = self._names.get(phrase(given))
        if found and not (found[0] == _TRANSLATION and namesakes):
            ground, codes = found
            return Place(given, codes, ground, tuple(c for c in namesakes if c not in codes))
        if len(namesakes) > 1:
            raise NoAnswerError(f"{given!r} may be {self._spelt(namesakes)}; give the code")
        codes = namesakes or self._unqualified_others(given)
        return Place(given, codes, "a listed name, less its qualifier") if codes else None

    def _unqualified_others(self, given: str) -> tuple[str, ...]:
        """Take `Sicily` for `Sicily (Italy)`, where only one listed name begins so."""
        found = self._other_names.get(phrase(given), {})
        if len(found) > 1:
            raise NoAnswerError(f"{given!r} may be {' or '.join(found.values())}")
        return next(iter(found), ())

    def _jurisdictions(self, qualifier: str, given: str) -> tuple[str, ...]:
        """Find a qualifier's codes. It names today's country: `(Russia)` is not the Empire."""
        codes = self._unqualified.get(phrase(qualifier), ())
        if len(codes) > 1:
            raise NoAnswerError(f"{given!r} may lie in {self._spelt(codes)}; give the code")
        if codes or phrase(qualifier) in self._names:
            return codes or self._names[phrase(qualifier)][1]
        parts = re.split(", and |, | and ", qualifier)
        each = [self._jurisdictions(part, given) for part in parts] if len(parts) > 1 else []
        return tuple(code for codes in each for code in codes) if all(each) else ()

    @cached_property
    def _names(self) -> dict[str, tuple[str, tuple[str, ...]]]:
        """For each name, the best kind of name that it is, and the codes that have it as such."""
        kinds: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for code, entry in self._in_use.items():
            for lang, heading in entry.headings.items():
                kind = _TRANSLATION if lang in entry.borrowed else "a heading"
                kinds[phrase(heading)][kind].append(code)
            for label in entry.alt_labels:
                kinds[phrase(label.value)]["a USE reference"].append(code)
            for label in entry.assigned_names:
                kinds[phrase(label.value)]["an assigned name"].append(code)
        ranked = ("a heading", "a USE reference", "an assigned name", _TRANSLATION)
        best = ((name, min(found, key=ranked.index)) for name, found in kinds.items())
        return {name: (kind, tuple(dict.fromkeys(kinds[name][kind]))) for name, kind in best}

    @cached_property
    def _abbreviated(self) -> dict[str, tuple[str, ...]]:
        rows = read_table(QUALIFIERS, "qualifiers", required=("qualifier", "code"))
        return {phrase(r["qualifier"]): (r["code"],) for r in rows if r["code"] in self._entries}

    @cached_property
    def _unqualified(self) -> dict[str, tuple[str, ...]]:
        """The codes in use, by their headings less any qualifier."""
        found: dict[str, tuple[str, ...]] = defaultdict(tuple)
        for code, entry in self._in_use.items():
            found[_bare(entry.heading())] += (code,)
        return dict(found)

    @cached_property
    def _other_names(self) -> dict[str, dict[tuple[str, ...], str]]:
        """The names that are no headings, by their words less any qualifier, and by their codes."""
        found: dict[str, dict[tuple[str, ...], str]] = defaultdict(dict)
        for entry in self._entries.values():
            for name in (*entry.alt_labels, *entry.assigned_names):
                if listed := self._names.get(phrase(name.value)):
                    found[_bare(name.value)][listed[1]] = name.value
        return dict(found)

    def _spelt(self, codes: Sequence[str]) -> str:
        return " or ".join(f"{self._entries[code].heading()} [{code}]" for code in codes)


def _bare(name: str) -> str:
    return phrase(name.partition("(")[0])
