"""Checking a build or SKOS files, and taking a user's edits into a build."""

import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

from pyoxigraph import RdfFormat, parse

from classmark.arguments import Paths, StrPath, as_paths, optional_path
from classmark.build.default import build_folder, open_build
from classmark.errors import ClassmarkError, UsageError, explaining_os_errors
from classmark.files import output_suffix, protect_inputs, write_whole
from classmark.rdf.syntax import FORMATS, serialize
from classmark.store.manifest import MANIFEST, check_files, protect_build, read_manifest
from classmark.store.reader import Build
from classmark.validation import Validation, validate_build, validate_files
from classmark.validation.report import report_triples


@explaining_os_errors()
def validate(
    files: Paths | Build | None = None,
    *,
    build: Build | StrPath | None = None,
    quality: bool | None = None,
    shapes: Paths = (),
    report: StrPath | None = None,
    accept: bool = False,
    encoding: str = "",
    progress: Callable[[str], None] = lambda stage: None,
    warn: Callable[[str], None] = warnings.warn,
) -> Validation:
    """Check SKOS files as one graph, or a build, against the shapes.

    files: RDF or JSKOS files, or a build. With none, `build` is checked.
    build: what the files' built numbers and mappings refer to; by default as in `open_build`.
    quality: whether to add the quality checks' warnings. By default files have them.
    shapes: files of your own SHACL shapes, to run beside Classmark's.
    report: a file for the standard SHACL report.
    accept: if an edited build conforms, record its files in its manifest as they now are.
    warn: is told of a build's files that have been edited and not accepted.
    """
    paths, shapes, report = _paths(files), as_paths(shapes), optional_path(report)
    if report and output_suffix(report, ".ttl") not in FORMATS:
        raise UsageError(f"{report}: the report must end in {', '.join(FORMATS)}")
    protect_inputs([*paths, *shapes], report)
    if not paths or (len(paths) == 1 and paths[0].is_dir()):
        folder = build_folder(paths[0] if paths else build, progress)
        protect_build(folder, report)
        progress(f"Checking {folder}")
        validation = validate_build(folder, quality=bool(quality), shapes=shapes)
        if not accept:
            _warn_of_edits(folder, warn)
        elif validation.conforms:
            _accept_edits(folder)
    elif accept:
        raise UsageError("--accept is for a build; name its folder")
    else:
        if build:
            protect_build(build_folder(build), report)
        context = open_build(build) if build else partial(open_build, None, progress)
        validation = validate_files(
            paths, context, quality=quality is not False, encoding=encoding, shapes=shapes
        )
    if report:
        syntax = FORMATS[output_suffix(report, ".ttl")]
        write_whole(report, serialize(report_triples(validation.report), syntax))
    return validation


def _paths(files: Paths | Build | None) -> list[Path]:
    """List what is to be checked. A pattern that matched no file must not pass for the build."""
    if files is None:
        return []
    if isinstance(files, Build):
        return [files.folder]
    paths = as_paths(files)
    if not paths:
        raise UsageError("the list of files to check is empty")
    return paths


def _warn_of_edits(folder: Path, warn: Callable[[str], None]) -> None:
    try:
        check_files(folder)
    except ClassmarkError as error:
        warn(str(error))


def _accept_edits(folder: Path) -> None:
    manifest = read_manifest(folder)
    names, manifest.files = list(manifest.files), {}
    for name in names:
        if (folder / name).is_file():
            manifest.record(name, (folder / name).read_bytes())
    for name in manifest.graphs:
        manifest.triples[name] = len(set(parse(path=folder / name, format=RdfFormat.TURTLE)))
    write_whole(folder / MANIFEST, manifest.as_bytes())
