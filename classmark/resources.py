"""Where the bundled data, ontology, shapes and queries are installed."""

import tomllib
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any


def _folder(name: str) -> Path:
    return Path(import_module(f"classmark.{name}").__path__[0])


DATA = _folder("data")
ONTOLOGY = _folder("ontology") / "classmark.ttl"
QUERIES = _folder("queries")
SHAPES = _folder("shapes")


@cache
def read_toml(name: str) -> dict[str, Any]:
    """Read a TOML file of data/ once, less the version of its format."""
    found = tomllib.loads((DATA / name).read_text(encoding="utf-8"))
    return {key: value for key, value in found.items() if key != "version"}
