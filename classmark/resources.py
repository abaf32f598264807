"""Where the bundled data, ontology, shapes and queries are installed."""

from importlib import import_module
from pathlib import Path


def _folder(name: str) -> Path:
    return Path(import_module(f"classmark.{name}").__path__[0])


DATA = _folder("data")
ONTOLOGY = _folder("ontology") / "classmark.ttl"
QUERIES = _folder("queries")
SHAPES = _folder("shapes")
