"""The area codes listed by code, as in the Library of Congress's "Code Sequence"."""

import re
from collections.abc import Mapping

from classmark.conversion import Account, Conversion, Doubt, Job, LineRole
from classmark.model import Entry, SchemeInfo, Status, Text
from classmark.notation import gac

from ..languages import guess_language
from .areas import LANG

#: A hyphen before a code marks it as discontinued.
_ROW = re.compile(
    r"""[\s|"']*(?P<discontinued>[-–])?(?P<code>[a-z][a-z-]{0,6})["']?"""
    r"""(?:\s*[,;:|=]\s*|\s+[-–]\s+|\s+)["']?(?P<name>[^\W\d_].*?)["'|\s]*"""
)
_LIKE_A_ROW = re.compile(r"\W*[a-zA-Z]{1,2}-\S*\s|\W*[a-z-]{1,7}\s*$|\W*[A-Z]{1,2}\t")


def is_code_sequence(lines: Mapping[int, str]) -> bool:
    """Tell whether most lines open with a code, and some with a country's."""
    codes = [row["code"] for row in map(_row, lines.values()) if row]
    return 2 * len(codes) > len(lines) and any("-" in code for code in codes)


def read_code_sequence(lines: Mapping[int, str], job: Job) -> Conversion:
    """Read one area from each line. Only what stands above the first is passed over in silence."""
    guess = guess_language(list(lines.values()))
    lang = job.lang or (guess.lang if guess.is_sure else LANG)
    conversion = Conversion(SchemeInfo(job.scheme or "gac", "gac", lang, is_open=True), [])
    if not job.lang and lang != LANG:
        conversion.doubts.append(Doubt(0, f"the names were taken to be in {lang}; give --lang"))
    entries: dict[str, Entry] = {}
    for number, line in lines.items():
        role = LineRole.ENTRY
        if row := _row(line):
            code, name = gac.normalize(row["code"]), row["name"].partition("\t")[0].strip()
            if "\t" in row["name"]:
                message = "only the first two columns were read"
                conversion.doubts.append(Doubt(number, message, code))
            status = Status.UNUSED if row["discontinued"] else Status.CURRENT
            entry = Entry(code, {lang: name}, status, job.source(number))
            if entries.setdefault(code, entry) is not entry:
                conversion.doubts.append(_repeat(entries[code], entry, lang))
        elif entries or _LIKE_A_ROW.match(line):
            role = LineRole.NOT_UNDERSTOOD
        else:
            role = LineRole.PROSE
        conversion.accounts.append(Account(number, role, "list"))
    conversion.entries = list(entries.values())
    return conversion


def _row(line: str) -> re.Match[str] | None:
    """Match a code and its name. A short code needs a capital after it, or it may be a word."""
    row = _ROW.fullmatch(line)
    if not row or not gac.valid_code(row["code"]):
        return None
    is_region = row["code"] != "code" and not row["name"][0].islower()
    return row if is_region or "-" in row["code"] else None


def _repeat(first: Entry, again: Entry, lang: str) -> Doubt:
    """Keep a second name for a code as an alternative label."""
    name = again.heading()
    if name != first.heading():
        first.alt_labels.append(Text(name, lang))
    message = f"{first.notation} is listed again, as {name}; the first is preferred"
    return Doubt(again.source.line, message, first.notation)
