"""Phrases that refusals and warnings share."""

from classmark.model import Entry, Source
from classmark.synthesis.result import OwnNumber


def cite(source: Source) -> str:
    """Say where a rule stands, to follow a sentence."""
    return f" ({source.place})" if source.file else ""


def describe_unused(entry: Entry) -> str:
    instead = " or ".join(entry.successors())
    advice = f"use {instead}" if instead else "the scheme names no replacement"
    return f"{entry.notation} is not used{cite(entry.source)}; {advice}"


def describe_own_number(subject: str, facet: str, own: OwnNumber) -> str:
    instead = " + ".join((own.base, *own.steps))
    return f"{subject} with {facet} has a number of its own; use {instead}"
