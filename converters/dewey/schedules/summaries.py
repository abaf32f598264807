"""The summaries before the schedules: a second witness for each three-digit class."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from classmark.conversion import Doubt
from classmark.model import Entry
from classmark.text.clean import words as stems

from ..blocks import Line, PartLayout
from ..lines import tidy
from ..tables.witness import restore
from ..words import Words

_CELL_BREAK = re.compile(r"[\t|]|</p>|<br ?/?>")
_CLASS = re.compile(r"(?<![0-9.])([0-9]{3})(?![0-9])")
#: Two headings agree if this share of the shorter one's letter pairs is in the other.
_AGREEMENT = 0.55


def split_summaries(lines: Sequence[Line], words: Words) -> tuple[Sequence[Line], Sequence[Line]]:
    """Give the lines from the summaries' title up to the schedules' title, and the rest."""
    if lines and words.is_all("summaries", tidy(lines[0].text)):
        for at, line in enumerate(lines):
            if words.is_all("title", tidy(line.text)):
                return lines[:at], lines[at:]
    return [], lines


class Summaries:
    """What the summaries call each class. A scan may slip their columns by a row."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self._witnesses: dict[int, list[Line]] = defaultdict(list)
        for line in lines:
            for number, heading in _pairs(line.text):
                self._witnesses[int(number)].append(Line(line.number, heading))

    def confirms(self, number: str, heading: str) -> bool:
        near = (self._witnesses.get(int(number) + slip, ()) for slip in (0, -1, 1))
        return any(agree(heading, witness.text) for witnesses in near for witness in witnesses)

    def restore_parents(self, reading: PartLayout) -> None:
        """List the classes that only a summary has, where the schedules have their subdivisions."""
        listed = {block.entry.notation for block in reading.blocks}
        parents = {notation[:3] for notation in listed if notation[3:4] == "."} - listed
        for notation in sorted(parents):
            for line, heading in self._witnesses.get(int(notation), [])[-1:]:
                restore(reading, notation, heading, line)

    def check(self, entries: Sequence[Entry]) -> Iterator[Doubt]:
        """Doubt a class that only a summary has, or a repaired one that they do not confirm."""
        classes = {int(entry.notation): entry for entry in entries if entry.notation.isdigit()}
        spans = [own.notation for own in entries if re.fullmatch(r"\d{3}-\d{3}", own.notation)]
        for number, (witness, *_) in sorted(self._witnesses.items()):
            notation = f"{number:03}"
            if entry := classes.get(number):
                if entry.repairs and not self.confirms(notation, entry.heading()):
                    message = f"the summary on line {witness.number} has another heading"
                    yield Doubt(entry.source.line, message, notation)
                continue
            neighbours = (classes[near] for near in (number - 1, number + 1) if near in classes)
            has_slipped = any(agree(witness.text, near.heading()) for near in neighbours)
            if not has_slipped and not any(span[:3] <= notation <= span[4:] for span in spans):
                yield Doubt(witness.number, f"{notation} is in a summary, but not in the schedules")


def agree(first: str, second: str) -> bool:
    """Tell whether two headings are alike, for all misspellings and a summary's shortening."""
    shorter, longer = sorted(map(_letter_pairs, (first, second)), key=len)
    return bool(shorter) and len(shorter & longer) >= _AGREEMENT * len(shorter)


def _letter_pairs(text: str) -> set[str]:
    return {word[at : at + 2] for word in stems(text) for at in range(len(word) - 1)}


def _pairs(printed: str) -> Iterator[tuple[str, str]]:
    """List each number with its heading: in its own cell, or else in the same column."""
    cells = [tidy(cell) for cell in _CELL_BREAK.split(printed.strip("| "))]
    in_columns = "<p>" not in printed and len(cells) > 1
    for at, cell in enumerate(cells):
        parts = _CLASS.split(cell)
        if len(parts) != 3:
            continue
        heading = (parts[0] + parts[2]).strip(" []")
        if not heading and in_columns and at ^ 1 < len(cells):
            heading = cells[at ^ 1]
        if heading and not _CLASS.search(heading):
            yield parts[1], heading
