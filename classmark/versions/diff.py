"""What changed between two versions, class by class."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import NamedTuple

from classmark.versions.published import Published, Version


class ChangeKind(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    RELABELLED = "relabelled"
    MOVED = "moved"
    DEPRECATED = "deprecated"
    REINSTATED = "reinstated"
    RENUMBERED = "renumbered"
    NEW_IRI = "new IRI"


class Change(NamedTuple):
    """`subject` is the class as it is now, or as it was before it was removed.

    `old` and `new` are headings in `lang`, broader or replacing classes, notations or IRIs.
    """

    kind: ChangeKind
    subject: Published
    old: tuple[str, ...] = ()
    new: tuple[str, ...] = ()
    lang: str = ""

    def as_json(self) -> dict[str, object]:
        subject = self.subject
        return {
            "change": self.kind.value,
            "scheme": subject.scheme,
            "notation": subject.notation,
            "iri": subject.iri,
            "label": subject.heading,
            "lang": self.lang,
            "old": list(self.old),
            "new": list(self.new),
        }


def compare(old: Version, new: Version) -> list[Change]:
    """List the changes, by scheme and notation."""
    successors = _pair(old, new)
    continued = set(successors.values())
    changes = [Change(ChangeKind.ADDED, now) for now in new.values() if now.iri not in continued]
    for was in old.values():
        if was.iri not in successors:
            changes.append(Change(ChangeKind.REMOVED, was))
            continue
        now = new[successors[was.iri]]
        changes += _changes(was, now, _names(now.replaced_by, new))
        if {successors.get(iri, iri) for iri in was.broader} != set(now.broader):
            above = _names(was.broader, old), _names(now.broader, new)
            changes.append(Change(ChangeKind.MOVED, now, *above))
    return sorted(changes, key=lambda change: (change.subject.scheme, change.subject.name))


def _changes(was: Published, now: Published, replacements: tuple[str, ...]) -> Iterator[Change]:
    if was.iri != now.iri:
        yield Change(ChangeKind.NEW_IRI, now, (was.iri,), (now.iri,))
    if was.notation != now.notation:
        yield Change(ChangeKind.RENUMBERED, now, _given(was.notation), _given(now.notation))
    for lang in sorted(was.headings.keys() | now.headings.keys()):
        before, after = was.headings.get(lang, ""), now.headings.get(lang, "")
        if before != after:
            yield Change(ChangeKind.RELABELLED, now, _given(before), _given(after), lang)
    if now.deprecated and not was.deprecated:
        yield Change(ChangeKind.DEPRECATED, now, new=replacements)
    elif was.deprecated and not now.deprecated:
        yield Change(ChangeKind.REINSTATED, now)


def _given(text: str) -> tuple[str, ...]:
    return (text,) if text else ()


def _names(iris: Iterable[str], version: Version) -> tuple[str, ...]:
    return tuple(version[iri].name if iri in version else iri for iri in iris)


def _pair(old: Version, new: Version) -> dict[str, str]:
    """Give the new IRI of each old class that is still there, by its IRI or else its number.

    Equal numbers of different schemes are different classes, unless each side is a single scheme.
    """
    successors = {iri: iri for iri in old if iri in new}
    is_single = all(len({each.scheme for each in side.values()}) == 1 for side in (old, new))
    before, after = (_alone(side, successors, by_scheme=not is_single) for side in (old, new))
    return successors | {iri: after[key] for key, iri in before.items() if key in after}


def _alone(version: Version, paired: dict[str, str], by_scheme: bool) -> dict[tuple[str, str], str]:
    """Find the unpaired classes that no other shares a number with."""
    found = defaultdict(list)
    for each in version.values():
        if each.notation and each.iri not in paired:
            found[each.scheme if by_scheme else "", each.notation].append(each.iri)
    return {shared: iris[0] for shared, iris in found.items() if len(iris) == 1}
