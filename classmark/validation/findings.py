"""What validation finds, in a cataloguer's terms."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

from classmark.model import Source

#: Ends the message of what SKOS forbids, where it does not stop a build.
REPAIRED = " A build repairs this."


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"


class Finding(NamedTuple):
    """One fault. Findings sort as they are shown: errors first, then by rule and source line.

    name: the notation or heading of what is at fault, after its scheme's id where it has one.
    values: the labels or other concepts that the message is about.
    """

    severity: Severity
    rule: str
    source: Source
    name: str
    message: str
    values: tuple[str, ...] = ()
    iri: str = ""

    def as_json(self) -> dict[str, object]:
        fields = {key: value for key, value in self._asdict().items() if key != "source"}
        return fields | {"file": self.source.file, "line": self.source.line or None}

    def to_json(self) -> dict[str, object]:
        """Do as `as_json`, under its released name."""
        return self.as_json()

    def __str__(self) -> str:
        place = f" ({self.source.place})" if self.source.place else ""
        values = "; ".join([*self.values[:5], "..."] if self.values[5:] else self.values)
        return _printable(f"{self.name}{place}: {self.message}" + (values and f" [{values}]"))


def grouped(findings: Iterable[Finding], limit: int | None) -> Iterator[str]:
    """Sorted findings as lines: each rule with its count, then its first `limit` findings."""
    for (severity, rule), group in groupby(findings, lambda f: (f.severity, f.rule)):
        found = list(group)
        shown = found[:limit]
        yield f"{severity}: {rule} ({len(found):,})"
        yield from (f"  {finding}" for finding in shown)
        if len(found) > len(shown):
            yield f"  and {len(found) - len(shown):,} more"


def _printable(text: str) -> str:
    """A label may hold a line break or a terminal's escape code, and is shown with it spelt out."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)
