"""Reading what a caller of the Python API passes: paths, texts, and one item for a list."""

import operator
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import SupportsIndex

from classmark.errors import UsageError

StrPath = str | os.PathLike[str]
Paths = StrPath | Iterable[StrPath]
Texts = str | Iterable[str]


def as_path(given: StrPath) -> Path:
    """Make a `Path`. An empty name is refused, since it would mean the current folder."""
    try:
        name = os.fsdecode(os.fsencode(given))
    except (TypeError, UnicodeError):
        name = ""
    if not name or "\0" in name:
        raise UsageError(f"{given!r} is not the path of a file or a folder")
    return Path(name)


def optional_path(given: StrPath | None) -> Path | None:
    return None if given is None else as_path(given)


def as_paths(given: Paths) -> list[Path]:
    """Make a list of paths from one or from several."""
    if isinstance(given, str | bytes | os.PathLike) or not isinstance(given, Iterable):
        return [as_path(given)]
    return [as_path(path) for path in given]


def as_text(given: object) -> str:
    """Refuse all but a string. As a float, the class 020 or 330.90 has already lost digits."""
    if not isinstance(given, str):
        raise UsageError(f"{given!r} must be given as a string")
    return given


def as_integer(given: object) -> int:
    if not isinstance(given, SupportsIndex):
        raise UsageError(f"{given!r} must be given as a whole number")
    return operator.index(given)


def as_texts(given: Texts) -> list[str]:
    """Make a list of strings from one or from several."""
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        return [as_text(given)]
    return [as_text(text) for text in given]


def as_options(given: Mapping[str, str]) -> dict[str, str]:
    if not isinstance(given, Mapping):
        raise UsageError(f"{given!r} must be given as a dictionary of strings")
    return {as_text(key): as_text(value) for key, value in given.items()}
