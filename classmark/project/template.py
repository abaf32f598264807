"""The commented project file that `classmark init` writes, from template.toml."""

import json
import os
import re
from collections.abc import Sequence
from pathlib import Path

from classmark.project.file import FORMAT_BY_SUFFIX, VERSION
from classmark.rdf.iris import id_from
from classmark.text.clean import fold
from classmark.text.decode import unpacked_suffix


def project_text(path: Path, sources: Sequence[Path], id: str, extends: str, base: str) -> str:
    """Write out the project file for `path`. With no sources, it builds the bundled schemes."""
    stem = id_from(fold(sources[0].stem)) if sources else ""
    id = id or stem or "ours"
    listed = ", ".join(_source(source, path.parent) for source in sources)
    template = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return template.format(
        name=path.name,
        version=VERSION,
        base=_quoted(base),
        on="" if sources else "# ",
        id=id if re.fullmatch("[A-Za-z0-9_-]+", id) else _quoted(id),
        sources=f"[{listed or _quoted('ours.xlsx')}]",
        extends=f"extends = {_quoted(extends)}" if extends else '# extends = "ddc"',
    )


def _source(source: Path, folder: Path) -> str:
    name = _quoted(Path(os.path.relpath(source, folder)).as_posix())
    if unpacked_suffix(source) in FORMAT_BY_SUFFIX:
        return name
    return f'{{ file = {name}, format = "{_guess_format(source)}" }}'


def _guess_format(source: Path) -> str:
    with source.open("rb") as file:
        start = file.read(4096)
    if b"skos" in start or b"prefLabel" in start:
        return "skos"
    return "marc" if b"leader" in start else "table"


def _quoted(text: str) -> str:
    """Write a TOML string. JSON's strings are TOML's too."""
    return json.dumps(text, ensure_ascii=False)
