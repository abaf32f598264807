"""manifest.json: what a build's folder holds."""

import json
import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from classmark.errors import ClassmarkError, InputError, gathering, raise_together
from classmark.files.guards import identity, protect_inputs

MANIFEST = "manifest.json"
#: In version 1, only the SSSOM files held the marks and the denials of mappings.
VERSION = 2


@dataclass
class Manifest:
    """What a build is made of. Every mapping here is by path within the folder.

    graphs: the files that make up the data, each with the IRI of its named graph.
    files: the CRC-32 of every file that the build wrote, to notice damage.
    project: the name of the project file. sources: what it reads, by path from its own folder.
    imprint: the publisher, licence and dates that it gives for the whole publication.
    """

    base: str
    schemes: list[str]
    open_only: bool = False
    graphs: dict[str, str] = field(default_factory=dict)
    triples: dict[str, int] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    project: str = ""
    sources: list[str] = field(default_factory=list)
    imprint: dict[str, str] = field(default_factory=dict)
    version: int = VERSION

    def record(self, name: str, content: bytes) -> None:
        self.files[name] = _checksum(content)

    def read_unchanged(self, folder: Path, name: str) -> bytes | None:
        """Read a file, unless it is gone or is no longer the one that was recorded."""
        try:
            content = (folder / name).read_bytes()
        except OSError:
            return None
        return content if _matches(content, self.files.get(name)) else None

    def record_project(self, file: Path | None, inputs: Iterable[Path]) -> None:
        """Note a project's files, in a way that is the same wherever the project is kept."""
        if file:
            self.project = file.name
            for path in inputs:
                with suppress(ValueError):  # on another drive
                    self.sources.append(Path(os.path.relpath(path, file.parent)).as_posix())

    def as_bytes(self) -> bytes:
        fields = asdict(self)
        content = {"classmark_build": fields.pop("version"), **fields}
        return json.dumps(content, indent=2, ensure_ascii=False).encode(errors="replace") + b"\n"


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    try:
        content = json.loads(path.read_bytes())
        version = content.pop("classmark_build")
        if version > VERSION:
            raise InputError(path, f"format version {version} needs a newer Classmark")
        return Manifest(**content, version=version)
    except (FileNotFoundError, NotADirectoryError):
        cause = "there is no build here; make one with `classmark build`"
        raise InputError(folder, cause) from None
    except (OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
        cause = f"this is not a build's manifest ({error}); build into a new folder"
        raise InputError(path, cause) from None


def is_build(folder: Path) -> bool:
    """Tell whether a folder has a manifest that Classmark wrote, damaged or not."""
    path = folder / MANIFEST
    return path.is_file() and b'"classmark_build"' in path.read_bytes()


def is_whole(folder: Path) -> bool:
    """Tell whether the folder holds a build whose every file is as it was written."""
    try:
        check_files(folder, read_manifest(folder).files)
    except ClassmarkError:
        return False
    return True


def check_files(folder: Path, names: Iterable[str] | None = None) -> None:
    """Refuse a build in which these files, by default all but the review's, have changed."""
    if names is None:
        names = [name for name in read_manifest(folder).files if not name.startswith("review/")]
    errors: list[InputError] = []
    for name in names:
        with gathering(errors):
            read_checked(folder, name)
    raise_together(errors)


def read_checked(folder: Path, name: str) -> bytes:
    """Read a file of a build, and refuse it unless it is as the manifest says."""
    path = folder / name
    for _ in range(2):  # a new build may land between the two reads
        expected = read_manifest(folder).files.get(name)
        try:
            content = path.read_bytes()
        except OSError as error:
            cause = f"this file of the build cannot be read: {error.strerror}; build again"
            raise InputError(path, cause) from None
        if _matches(content, expected):
            return content
    raise InputError(
        path,
        "this file does not match the checksum in the build's manifest; build again, or if you "
        "edited it on purpose, run `classmark validate --accept` on the build",
    )


def protect_build(folder: Path, *outputs: Path | None) -> None:
    """Refuse an output that is a file of this build, or one that its project reads.

    The project file is looked for in and above the build, the output and the current folder.
    """
    manifest = read_manifest(folder)
    inputs = [folder / name for name in (MANIFEST, *manifest.files)]
    starts = [Path(os.path.realpath(path)) for path in (folder, Path(), *outputs) if path]
    for home in {above for start in starts for above in (start, *start.parents)}:
        if manifest.project and identity(home / manifest.project):
            inputs += [home / source for source in manifest.sources]
    protect_inputs(inputs, *outputs)


def _matches(content: bytes, checksum: str | None) -> bool:
    """Line ends may differ, since git changes them in a checkout on Windows."""
    return _checksum(content) == checksum or _checksum(content.replace(b"\r\n", b"\n")) == checksum


def _checksum(content: bytes) -> str:
    return f"{zlib.crc32(content):08x}"
