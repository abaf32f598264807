"""UDC numbers as a scan prints them, and the general rules that repair them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from classmark.errors import NotationError
from classmark.model import Repair, Source
from classmark.notation import udc

_PRINTED = re.compile(
    r"""(?=[0-9=(\["“]|-0)(?:
        ["“]\ ?[0-9][^"”]{0,30}["”]         # a time
      | \(\ ?[0-9=][^()\s]*\)               # a form, place or people
      | [0-9=.:/+'’\[\]-]
      | [`´′*](?=[0-9])
      | (?<=[0-9])[A-Za-z]+(?:/Z)?          # a name, or letters for digits
      | (?<=[=.])[lIO]+(?![a-z])
      | (?<=[=.])\ (?=[0-9])                # stray spaces
      | \ (?=['’][0-9]|[“"][0-9])
    )+""",
    re.VERBOSE,
)
#: What shows that a number is longer than the part of it that can be read.
_GOES_ON = re.compile(r"[^\w\s,;()][0-9]")
_LOOK_ALIKES = re.compile(r"(?<=[0-9=.('’])[lIO]+(?![A-Za-z])")
_APOSTROPHES = str.maketrans("`´′", "'''")
_AS_DIGITS = str.maketrans("lIO", "110")
_FIRST_DIGIT = re.compile("[0-9]")


class UdcNumber(NamedTuple):
    """A number on a line: its printed form, its notation, why those differ, and where it ends."""

    printed: str
    notation: str
    repair: str
    end: int

    def repairs(self, source: Source) -> list[Repair]:
        repair = Repair(self.printed, self.notation, self.repair, source=source)
        return [repair] if self.repair else []


def number_at(text: str, start: int = 0, after: str = "") -> UdcNumber | None:
    """Read the number that begins at `start`. `after` is the class that it is printed after."""
    match = _PRINTED.match(text, start)
    if not match or _GOES_ON.match(text, match.end()):
        return None
    printed = match[0] if match[0].endswith("...") else match[0].rstrip(".:")
    try:
        notation, repair = _repaired(printed, after)
    except NotationError:
        return None
    return UdcNumber(printed, notation, repair, start + len(printed))


def numbers_in(text: str) -> Iterator[UdcNumber]:
    for match in _PRINTED.finditer(text):
        if number := number_at(text, match.start()):
            yield number


def _repaired(printed: str, after: str) -> tuple[str, str]:
    read = _LOOK_ALIKES.sub(lambda letters: letters[0].translate(_AS_DIGITS), printed)
    repair = "a letter stands for a digit" if read != printed else ""
    read = read.replace(". ", ".").translate(_APOSTROPHES)
    notation = udc.normalize(read)
    if _groups(notation) == _groups(read):
        return notation, repair
    if digit := _FIRST_DIGIT.search(after):
        restored = _FIRST_DIGIT.sub(lambda first: digit[0] + first[0], read, count=1)
        candidate = udc.normalize(restored)
        is_well_pointed = _groups(candidate) == _groups(restored)
        if is_well_pointed and udc.sort_key(candidate) > udc.sort_key(after):
            return candidate, "the first digit is lost"
    return notation, "a point belongs after every third digit"


def _groups(number: str) -> list[str]:
    """List the runs of digits of the first number: the end of a span may rightly be shortened."""
    return re.findall("[0-9]+", number.split("/")[0])
