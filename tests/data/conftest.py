import csv
from functools import cache
from pathlib import Path

import pytest

from classmark.fact_tables import read_tables
from classmark.model import SchemeInfo

DATA = Path(__file__).resolve().parents[2] / "data"


def _rows(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader((line for line in lines if line[:1] != "#"), delimiter="\t"))


@pytest.fixture(scope="session")
def listed():
    """A bundled scheme's entries by notation, straight from its tables."""

    @cache
    def read(scheme):
        info = SchemeInfo(scheme, "udc" if scheme == "udc" else "dewey")
        folders = (DATA / scheme / "own", DATA / scheme)
        entries = (entry for folder in folders for entry in read_tables(folder, info).entries)
        return {entry.notation: entry for entry in entries if entry.source.file}

    return read


@pytest.fixture(scope="session")
def public_rows(shared):
    return lambda name: _rows(shared / "public" / name)
