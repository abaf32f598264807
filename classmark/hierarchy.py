"""What follows from the notations alone: each entry's place, and where its references land."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeVar

from classmark import notation
from classmark.errors import NotationError
from classmark.model import Entry, Reference, Scheme, Status

_Node = TypeVar("_Node")


class Outline:
    """Finds the listed classes and spans that contain any number of a scheme."""

    def __init__(self, system: str, listed: Collection[str]) -> None:
        self._system, self._listed = notation.system(system), listed
        #: Each listed span, under the longest number that contains it.
        self._spans: dict[str, list[str]] = {}
        for span in filter(self._system.is_span, listed):
            self._spans.setdefault(next(self._system.stems(span), ""), []).append(span)

    def containers(self, number: str) -> list[str]:
        """List the classes and spans that contain a number (itself too), nearest first."""
        stems = list(dict.fromkeys(self._system.stems(number)))
        found = [stem for stem in stems if stem in self._listed]
        near = (span for stem in (*stems, "") for span in self._spans.get(stem, ()))
        if spans := [span for span in near if self._system.contains(span, number)]:
            found = sorted({*found, *spans}, key=self._system.sort_key, reverse=True)
        if number in self._listed and number not in found:
            found.insert(0, number)
        return found

    def nearest(self, number: str) -> str:
        """Give a listed number itself, else the narrowest class that contains it, else nothing."""
        if number in self._listed:
            return number
        return next(iter(self.containers(number)), "")


def link(scheme: Scheme) -> None:
    """Fill in each entry's parent, its references' targets and an unused number's replacements."""
    outline = Outline(scheme.info.system, scheme.entries)
    entries = scheme.entries
    for entry in entries.values():
        if not entry.broader and not entry.is_top:
            entry.broader = _parent(entry, outline, entries)
        entry.references = [
            Reference(kind, number, source, _resolve(number, outline, entries))
            for kind, number, source, _ in entry.references
        ]
        if entry.status is Status.UNUSED and not entry.replaced_by:
            entry.replaced_by = _replacements(entry, entries)


def inferred_parents(system: str, entries: Mapping[str, Entry]) -> dict[str, list[str]]:
    """Give the broader class that each notation would have if none were stated."""
    outline = Outline(system, entries)
    return {number: _parent(entry, outline, entries) for number, entry in entries.items()}


def ancestors(entry: Entry, entries: Mapping[str, Entry]) -> list[str]:
    """List the notations above an entry, nearest first. A cycle ends the walk."""
    return reach(entry.broader, lambda above: entries[above].broader if above in entries else ())


def reach(starts: Iterable[_Node], step: Callable[[Any], Iterable[_Node] | None]) -> list[_Node]:
    """List the nodes given and all that steps lead to from them, each once and nearest first."""
    found = list(dict.fromkeys(starts))
    seen = set(found)
    for node in found:
        for other in step(node) or ():
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found


def _parent(entry: Entry, outline: Outline, entries: Mapping[str, Entry]) -> list[str]:
    """Find the nearest container. A number in use never hangs from one that is not."""
    for container in outline.containers(entry.notation):
        usable = entry.status is Status.UNUSED or entries[container].status is not Status.UNUSED
        if container != entry.notation and usable:
            return [container]
    return []


def _resolve(number: str, outline: Outline, entries: Mapping[str, Entry]) -> str:
    if number in entries:
        return number
    try:
        in_use = (c for c in outline.containers(number) if entries[c].status is not Status.UNUSED)
        return next(in_use, "")
    except NotationError:
        return ""


def _replacements(entry: Entry, entries: Mapping[str, Entry]) -> list[str]:
    """List the listed successors. A built number's nearest class does not replace anything."""
    return [
        target
        for target in entry.successors()
        if target in entries and entries[target].status is not Status.UNUSED
    ]
