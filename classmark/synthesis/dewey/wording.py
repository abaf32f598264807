"""Phrases that refusals and warnings share."""

from classmark.model import Entry, ReferenceKind, Source

_MOVED = (ReferenceKind.RELOCATED, ReferenceKind.CLASS_ELSEWHERE)


def cite(source: Source) -> str:
    """Where a rule stands, to follow a sentence."""
    if not source.file:
        return ""
    return f" ({source.file}, line {source.line})" if source.line else f" ({source.file})"


def replacements(entry: Entry) -> tuple[str, ...]:
    """Where an unused number's subject now goes, built numbers too."""
    moved = [reference.notation for reference in entry.references if reference.kind in _MOVED]
    return tuple(dict.fromkeys([*entry.replaced_by, *moved]))


def describe_unused(entry: Entry) -> str:
    instead = " or ".join(replacements(entry))
    advice = f"use {instead}" if instead else "the scheme names no replacement"
    return f"{entry.notation} is not used{cite(entry.source)}; {advice}"
