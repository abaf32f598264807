"""The crosswalks' part in a build."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from pyoxigraph import Triple

from classmark.model import Scheme
from classmark.project.spec import Project


@dataclass
class MappingOutput:
    """`graphs` and `files` are by path in the build; a graph comes with its IRI."""

    graphs: dict[str, tuple[str, list[Triple]]] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    summary: list[str] = field(default_factory=list)


def map_schemes(schemes: Mapping[str, Scheme], project: Project, open_only: bool) -> MappingOutput:
    """Map the schemes to one another, and give their entries borrowed labels and outside links."""
    return MappingOutput()
