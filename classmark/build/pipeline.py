"""The build, stage by stage."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from pyoxigraph import Triple

from classmark.build.assemble import Converted, assemble, convert_sources
from classmark.build.folder import staged, write_file
from classmark.build.mappings import map_schemes
from classmark.build.rights import bare
from classmark.model import Scheme
from classmark.project.bundled import bundled_project
from classmark.project.spec import Project
from classmark.rdf import iris
from classmark.rdf.concepts import scheme_triples
from classmark.rdf.syntax import serialize
from classmark.resources import ONTOLOGY, SHAPES
from classmark.store.manifest import MANIFEST, Manifest


@dataclass
class BuildReport:
    """What a build made. `remarks` are for the person who ran it."""

    folder: Path
    manifest: Manifest
    schemes: dict[str, Scheme]
    converted: list[Converted]
    remarks: list[str] = field(default_factory=list)


def make_build(
    folder: Path,
    project: Project | None = None,
    *,
    open_only: bool = False,
    progress: Callable[[str], None] = lambda stage: None,
) -> BuildReport:
    """Convert and write a project, by default the bundled one.

    On any error, `folder` stays as it was.
    """
    project = project or bundled_project()
    base = project.base = iris.check_base(project.base)
    schemes, converted = {}, []
    for id, spec in project.schemes.items():
        progress(f"Reading {id}")
        converted += (texts := convert_sources(spec))
        schemes[id] = assemble(spec, texts)
        iris.assign_iris(schemes[id], base)

    progress("Mapping")
    mappings = map_schemes(schemes, project, open_only)
    if open_only:
        schemes = {id: bare(scheme, schemes) for id, scheme in schemes.items()}

    progress("Writing")
    with staged(folder) as new:
        output = _Output(new, Manifest(base, list(schemes), open_only))
        for id, scheme in schemes.items():
            output.graph(f"{id}.ttl", iris.scheme_iri(base, id), scheme_triples(scheme, base))
        for name, (iri, triples) in mappings.graphs.items():
            output.graph(name, iri, triples)
        for name, content in mappings.files.items():
            output.file(name, content)
        for path in (*ONTOLOGY.parent.glob("*.ttl"), *sorted(SHAPES.glob("*.ttl"))):
            output.file(f"{path.parent.name}/{path.name}", path.read_bytes())
        write_file(new, MANIFEST, output.manifest.to_json())
    return BuildReport(folder, output.manifest, schemes, converted, mappings.summary)


@dataclass
class _Output:
    folder: Path
    manifest: Manifest

    def graph(self, name: str, iri: str, triples: Iterable[Triple]) -> None:
        statements = list(triples)
        self.manifest.graphs[name] = iri
        self.manifest.triples[name] = len(statements)
        self.file(name, serialize(statements))

    def file(self, name: str, content: bytes) -> None:
        self.manifest.record(name, content)
        write_file(self.folder, name, content)
