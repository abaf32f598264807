"""Corrections to a source text that no general rule can make."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from classmark.errors import InputError, InputErrors
from classmark.model import Repair, Source
from classmark.text.clean import clean
from classmark.text.tsv import read_table


class Erratum(NamedTuple):
    """On `line` of a text, read `printed` as `corrected`. `origin` is the erratum's own row."""

    line: int
    printed: str
    corrected: str
    reason: str
    origin: Source


def read_errata(path: Path) -> list[Erratum]:
    errata = []
    for row in read_table(path, "errata", required=("line", "printed", "reason")):
        printed, corrected = clean(row["printed"]), clean(row["corrected"])
        origin = Source(str(path), row.line)
        errata.append(Erratum(row.integer("line"), printed, corrected, row["reason"], origin))
    return errata


def apply_errata(lines: list[str], errata: Sequence[Erratum], file: str) -> list[Repair]:
    """Correct `lines` in place. Each printed value must stand exactly once on its line."""
    repairs, errors = [], []
    for line, printed, corrected, reason, origin in errata:
        count = lines[line - 1].count(printed) if printed and 0 < line <= len(lines) else 0
        if count == 1:
            lines[line - 1] = lines[line - 1].replace(printed, corrected)
            repairs.append(Repair(printed, corrected, reason, True, Source(file, line)))
        else:
            fault = f"stands {count} times" if count else "does not stand"
            cause = f"the erratum does not match: {printed!r} {fault} on line {line} of {file}"
            errors.append(InputError(origin.file, cause, origin.line))
    if errors:
        raise InputErrors(errors)
    return repairs
