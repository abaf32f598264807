"""A field as text and whole numbers: `$z1 $a093 $c099 $y1 $a021` is `T1--093-099:021`."""

import re
import unicodedata
from collections.abc import Iterable

from classmark import notation
from classmark.errors import NotationError
from classmark.marc_files.record import Field
from classmark.notation import dewey

#: A subfield's code, and its text or the whole number that starts in it.
Piece = tuple[str, str]

_NUMBERS = frozenset("abdenrx")
_SPAN_ENDS = frozenset("c")
_CONTROL = frozenset("0123456789w")
_CLOSING = frozenset(".,;:)]?!،؛")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ufffe\uffff]")
_SHORT = re.compile(r"[0-9]{1,2}")
_DEWEY_PUNCTUATION = " .,;()[]،؛"


def tidy(text: str) -> str:
    """On one line and composed, less control characters such as the marks of non-filing words."""
    if not text.isprintable():
        text = _UNPRINTABLE.sub("", " ".join(text.split()))
    else:  # a space is the only white space that is printable
        text = " ".join(text.split()) if "  " in text else text.strip()
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def sentence(pieces: Iterable[Piece]) -> str:
    return tidy("".join([text if text[0] in _CLOSING else f" {text}" for _, text in pieces]))


def first_number(pieces: Iterable[Piece]) -> str:
    return next((text for code, text in pieces if code == "a"), "")


def is_short(printed: str) -> bool:
    """WebDewey writes the main class 500 as `5`, and the division 510 as `51`."""
    return len(printed) < 3 and bool(_SHORT.fullmatch(printed))


class NumberReader:
    """Reads the numbers of one notation system."""

    def __init__(self, system: str) -> None:
        self.is_dewey, self.is_udc = system == "dewey", system == "udc"
        self._normalize = notation.system(system).normalize

    def pieces(self, field: Field, span_ends: frozenset[str] = _SPAN_ENDS) -> list[Piece]:
        found: list[Piece] = []
        table = add_table = last = ""
        for code, value in field.subfields:
            if code in _CONTROL or not (value := value.strip()):
                continue
            if code in _NUMBERS:
                if add_table and last == code:
                    table = found.pop()[1]
                found.append((code, table + add_table + value))
                table, add_table, last = "", "", code
            elif code in span_ends and last:
                found[-1] = last, f"{found[-1][1]}{'/' if self.is_udc else '-'}{value}"
            elif code == "z":
                table = "" if self.is_udc else f"T{value}--" if value[0].isdigit() else f"{value}--"
            elif code == "y":
                add_table = ":" if value == "1" else f":{value};"
            else:
                found.append((code, value))
                last = ""
        return found

    def cited(self, printed: str) -> str:
        """A number in a note, less the sentence's punctuation; nothing if it is not well formed."""
        marks = _DEWEY_PUNCTUATION if self.is_dewey else " ,;"
        try:
            return self.normal(printed.strip(marks).rstrip("."))
        except NotationError:
            return ""

    def normal(self, printed: str) -> str:
        """Raises `NotationError`."""
        if not self.is_dewey:
            return self._normalize(printed)
        if dewey.is_notation(printed):
            return printed
        ends = printed.split("-")
        if len(ends) <= 2 and all(map(is_short, ends)):
            return "-".join(map(dewey.from_digits, ends))
        return self._normalize(printed)
