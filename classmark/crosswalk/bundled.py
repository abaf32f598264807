"""The mappings that ship with Classmark: SSSOM files, and the `match@` columns of its tables."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from classmark.crosswalk.numbers import SchemeNumbers
from classmark.crosswalk.sssom import read_sssom
from classmark.model import MODEL_LABELLED, Mark, Match, Relation, Scheme, Source, credited
from classmark.project.bundled import bundled_info
from classmark.resources import DATA
from classmark.text.tsv import TableRow, items, read_table, table_kind

BUNDLED = DATA / "mappings"

_CELL = re.compile(r"(exact|close|related|(?:broad|narrow)(?: principal)?) (\S+)")


def bundled_matches(schemes: Mapping[str, Scheme]) -> list[Match]:
    """Read the bundled mappings that apply: a project may lack a scheme, or replace it."""
    numbers = {id: SchemeNumbers(scheme) for id, scheme in schemes.items()}
    return [
        match
        for match in stated_matches(list(schemes))
        if not any(numbers[id].why_unmappable(number) for id, number in match.ends)
    ]


def stated_matches(schemes: Sequence[str]) -> Iterator[Match]:
    """Read every bundled mapping between two of these schemes."""
    if sum(bundled_info(id) is not None for id in schemes) < 2:
        return
    for path in sorted(BUNDLED.glob("*.sssom.tsv")):
        yield from read_sssom(path, schemes)
    for id in schemes:
        for path in sorted((DATA / id / "own").glob("*.tsv")):
            kind = table_kind(path)
            if kind in ("classes", "matches"):
                for row in read_table(path, kind):
                    yield from _of_row(row, id, schemes)
    for path in sorted(BUNDLED.glob("matched/*.sssom.tsv")):
        yield from read_sssom(path, schemes)


def _of_row(row: TableRow, scheme: str, schemes: Sequence[str]) -> Iterator[Match]:
    for other, cell in row.prefixed("match@").items():
        if other not in schemes:
            continue
        for item in items(cell):
            said = _CELL.fullmatch(item)
            if not said:
                raise row.error(f"column match@{other}: {item!r} is not a relation and a number")
            words, number = said.groups()
            name, _, principal = words.partition(" ")
            is_subject = row["notation"][0].isdigit() and _system(scheme) != _system(other)
            confidence, comment = _grounds(words, "subjects" if is_subject else "confidence")
            yield Match(
                *(scheme, row["notation"], Relation(f"{name}Match"), other, number),
                "UnspecifiedMatching",
                confidence,
                *credited(comment, MODEL_LABELLED),
                mark=Mark.PRINCIPAL if principal else Mark.NONE,
                source=Source(row.path.name, row.line),
            )


@cache
def _grounds(relation: str, column: str) -> tuple[float, str]:
    """Give the confidence in a column of relations.tsv, and the comment."""
    rows = read_table(BUNDLED / "relations.tsv", "relations", ("relation", column))
    row = next(row for row in rows if row["relation"] == relation)
    return row.parse(column, float), row["comment"]


@cache
def _system(scheme: str) -> str:
    info = bundled_info(scheme)
    return info.system if info else ""
