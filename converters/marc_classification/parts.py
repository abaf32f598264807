"""Field 765: the classes that a listed Dewey number is built from."""

import re
from collections.abc import Sequence

from classmark.marc_files.record import Field
from classmark.model import Part
from classmark.notation import dewey

from .fields import is_short
from .reading import FileReading, RecordContext


def digits(printed: str) -> str:
    """The digits that a number gives to one that is built from it."""
    return re.sub(r"^.*(?::|--)|\D", "", printed)


def read_parts(fields: Sequence[Field], context: RecordContext, reading: FileReading) -> None:
    """Each field is one step, whose base is the result of the step before.

    Fields that analyse an example, or an end of a span, say nothing of the record's own number.
    """
    own = context.entry.notation
    steps = [field for field in fields if field.indicators[:1] != "1"]
    if not steps or not own or dewey.is_span(own):
        return
    steps.sort(key=lambda field: len(digits(field.first("b"))))
    base, found = "", []
    so_far = digits(steps[0].first("b"))
    for field in steps:
        own_base, added, given = _step(field)
        base = base or own_base
        stem = digits(own_base)
        fits = so_far.rstrip("0") == stem.rstrip("0")
        so_far = _joined(stem, given, digits(own)) if fits else ""
        found += added
    found.insert(0, dewey.from_digits(base) if is_short(base) else base)
    if so_far.rstrip("0") == digits(own).rstrip("0") and all(map(dewey.is_notation, found)):
        context.entry.parts = tuple(map(Part, found))
    else:
        reading.doubt(context, f"the fields 765 do not add up to {own}, so it has no components")


def _joined(base: str, given: str, whole: str) -> str:
    """A base such as 500 may give up its filling zeros, and a facet's zeros may go uncoded."""
    stem = base.rstrip("0") if len(base) == 3 else base
    tried = (stem + "0" * zeros + given for zeros in range(5))
    return next(
        (number for number in tried if whole.ljust(len(number), "0").startswith(number)), ""
    )


def _step(field: Field) -> tuple[str, list[str], str]:
    """The base, the classes added to it, and the digits that they give."""
    base = table = root = given = instructed = ""
    added = []
    for code, value in field.subfields:
        value = value.strip()
        if code == "z":
            table = f"T{value}--"
        elif code == "b":
            base, table = base or table + value.rstrip("."), ""
        elif code in ("a", "w"):
            instructed, table = table + value, ""
        elif code == "c":
            instructed += f"-{value}"
        elif code == "f":
            given += digits(value)
        elif code == "r":
            root = digits(value)
        elif code in ("s", "t") and value:
            number = root + digits(value)
            whole = f"{instructed}:{number}" if code == "t" else table + number
            added.append(whole if table or code == "t" else dewey.from_digits(number))
            given, root, table = given + digits(value), "", ""
    return base, added, given
