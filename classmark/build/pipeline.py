"""The build, stage by stage."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from classmark.arguments import Paths, StrPath, Texts, as_path, as_text, as_texts, optional_path
from classmark.build.assemble import Converted, assemble, convert_sources
from classmark.build.gate import check_build
from classmark.build.imprint import with_imprint
from classmark.build.mappings import map_schemes
from classmark.build.output import Output
from classmark.build.rights import bare
from classmark.errors import ClassmarkError, InputError, UsageError, explaining_os_errors
from classmark.files.folder import staged
from classmark.files.listing import FileList
from classmark.memory import keeping_everything
from classmark.model import Scheme
from classmark.project.bundled import bundled_project
from classmark.project.file import read_project
from classmark.project.spec import Project, SchemeSpec
from classmark.rdf import iris
from classmark.resources import DATA, ONTOLOGY, SHAPES
from classmark.review import make_review
from classmark.review.render import PAGE
from classmark.store.manifest import MANIFEST, Manifest, is_build, read_manifest
from classmark.store.reader import Build
from classmark.versions.vanishing import vanished


@dataclass
class BuildReport:
    """What a build made. `remarks` are for the person who ran it."""

    folder: Path
    manifest: Manifest
    schemes: dict[str, Scheme]
    converted: list[Converted]
    remarks: list[str] = field(default_factory=list)

    def open(self) -> Build:
        """Open the build for reading."""
        return Build(self.folder)


@explaining_os_errors()
def make_build(
    folder: StrPath,
    project: Project | StrPath | None = None,
    *,
    sources: StrPath | None = None,
    errata: Paths = (),
    encoding: str = "",
    base: str = "",
    schemes: Texts = (),
    open_only: bool = False,
    previous: StrPath | None = None,
    keep_vanished: bool | None = None,
    progress: Callable[[str], None] = lambda stage: None,
) -> BuildReport:
    """Convert, validate and write a project's schemes. On any error, `folder` stays as it was.

    project: a project file or its folder. With none, the bundled schemes are built.
    sources: a folder with your copies of the bundled texts. `errata` and `encoding` are for those.
    base, keep_vanished: these come before the project's own.
    schemes: the ids of the only schemes to build.
    previous: the build whose IRIs should not vanish; by default the one in `folder`.
    """
    if project is None:
        project = bundled_project(sources, errata, encoding)
    elif not isinstance(project, Project):
        project = read_project(project, sources, errata, encoding)
    elif sources or errata or encoding:
        raise UsageError("a project that is already read takes no sources, errata or encoding")
    project = project.narrowed(as_texts(schemes))
    project.base = iris.check_base(as_text(base or project.base))
    if keep_vanished is not None:
        project.keep_vanished = keep_vanished
    report = _build(as_path(folder), project, open_only, optional_path(previous), progress)
    progress("Indexing")
    try:
        report.open()
    except ClassmarkError as error:  # the build is whole, and its first reader will try again
        report.remarks.append(f"The build is not indexed yet: {error}")
    return report


@keeping_everything()
def _build(
    folder: Path,
    project: Project,
    open_only: bool,
    previous: Path | None,
    progress: Callable[[str], None],
) -> BuildReport:
    base = project.base
    if previous:
        read_manifest(previous)  # a mistyped path must not pass for a first build
    schemes, converted = {}, []
    losses: list[str] = []
    for id, spec in project.schemes.items():
        progress(f"Reading {id}")
        texts = convert_sources(spec)
        converted += texts
        schemes[id] = assemble(spec, texts, losses.append)
        iris.assign_iris(schemes[id], base)

    # Kept classes join their schemes first, so that no mapping is made to them.
    gone = vanished(previous or folder, schemes, project, open_only)
    progress("Mapping")
    mappings = map_schemes(schemes, project, open_only)
    review = make_review(converted, schemes.values())
    files = mappings.files | gone.files
    remarks = [*mappings.remarks, *review.remarks, *_users_doubts(converted), *gone.remarks]
    remarks += losses
    if open_only:
        schemes = {id: bare(scheme, schemes) for id, scheme in schemes.items()}
    else:
        files |= review.files
        remarks.append(f"Review of repairs and doubts, not for publishing: {folder / PAGE}")

    progress("Writing")
    _, unlisted = mappings.graphs.get(iris.UNLISTED_FILE, ("", []))
    with staged(folder, _LISTING, project.inputs()) as new:
        output = Output(new, Manifest(base, list(schemes), open_only), unlisted)
        output.manifest.record_project(project.file, project.inputs())
        output.manifest.imprint = project.imprint.given()
        for id, scheme in schemes.items():
            with_examples = not open_only and _is_bundled(project.schemes[id])
            output.scheme(with_imprint(scheme, project), with_examples)
        for name, (iri, described) in (mappings.graphs | gone.graphs).items():
            output.graph(name, iri, described)
        for name, content in files.items():
            output.file(name, content)
        for path in (ONTOLOGY, *sorted(SHAPES.glob("*.ttl"))):
            output.file(f"{path.parent.name}/{path.name}", path.read_bytes())
        progress("Validating")
        remarks += check_build(new, output.manifest)
        output.close()
    return BuildReport(folder, output.manifest, schemes, converted, remarks)


def _built_files(folder: Path) -> Iterable[str]:
    """Name the files of the build in a folder. Another program's manifest.json names none."""
    if not is_build(folder):
        raise InputError(folder, "this folder holds other files; choose a new or empty one")
    return read_manifest(folder).files


_LISTING = FileList(MANIFEST, _built_files)


def _users_doubts(converted: Iterable[Converted]) -> Iterator[str]:
    """Word the doubts about a user's files. A scanned text's are many, and go in the review."""
    for job, conversion in converted:
        if not conversion.accounts:
            for doubt in conversion.doubts:
                yield str(InputError(job.path, doubt.message, doubt.line or None))


def _is_bundled(spec: SchemeSpec) -> bool:
    """Tell a bundled scheme from one in which a user's own list stands."""
    return DATA / spec.info.id / "own" in spec.tables and not spec.overlays
