"""Checking a build or SKOS files, and taking a user's edits into a build."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from pyoxigraph import RdfFormat, Triple, parse

from classmark.arguments import Paths, StrPath, as_paths, optional_path
from classmark.build.default import build_folder, open_build
from classmark.errors import ClassmarkError, UsageError, explaining_os_errors
from classmark.files import output_suffix, protect_inputs, write_whole
from classmark.rdf.iris import DEFAULT_BASE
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

    For one file from another publisher, the result's `builds` says whether a build would take it.

    files: RDF or JSKOS files, or a build. With none, `build` is checked.
    build: what the files' built numbers and mappings refer to; by default as in `open_build`.
    quality: whether to add the quality checks' warnings. By default files have them.
    shapes: files of your own SHACL shapes, to run beside Classmark's.
    report: a file for the standard SHACL report.
    accept: if an edited build conforms, record its files in its manifest as they now are.
    warn: is told what a build would change in a file, and of a build's edits not yet accepted.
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
        is_one_file = len(paths) == 1 and paths[0].is_file()  # a pipe cannot be read again
        trial = partial(_as_built, paths[0], encoding, warn) if is_one_file else None
        quality = quality is not False
        validation = validate_files(
            paths, context, quality=quality, encoding=encoding, shapes=shapes, trial=trial
        )
    if report:
        syntax = FORMATS[output_suffix(report, ".ttl")]
        write_whole(report, serialize(report_triples(validation.report), syntax))
    return validation


def _as_built(path: Path, encoding: str, warn: Callable[[str], None]) -> Iterator[Triple]:
    from classmark.build.single import convert
    from classmark.rdf.concepts import scheme_triples

    scheme, remarks = convert(path, format="skos", encoding=encoding)
    for remark in remarks:
        warn(f"in a build, {remark}")
    return scheme_triples(scheme, DEFAULT_BASE)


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
