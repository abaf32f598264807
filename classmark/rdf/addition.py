"""What one stage of a build adds beside the schemes."""

from dataclasses import dataclass, field

from classmark.rdf.turtle import Description


@dataclass
class BuildPart:
    """`graphs` and `files` are by path in the build; a graph comes with its IRI.

    `remarks` are for the person who ran the build.
    """

    graphs: dict[str, tuple[str, list[Description]]] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
