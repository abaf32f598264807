"""The MARC geographic area codes, listed by name (Appendix D of the UNIMARC manual) or by code."""

import re

from classmark.conversion import Account, Conversion, Doubt, Job, LineRole
from classmark.errors import InputError
from classmark.model import SchemeInfo

from ..keywords import keywords
from .areas import LANG, AreaList
from .lines import ListReader
from .sequence import is_code_sequence, read_code_sequence

_CODE_IN_EXAMPLE = re.compile(r"\b[a-z]{1,4}-[a-z-]{2,6}(?<=-)|\b[a-z]-[a-z]{2}-[a-z]{2}\b")
_LONGEST_EXAMPLE = 120


def convert(job: Job) -> Conversion:
    text = job.read()
    lines = {number: line for number, line in enumerate(text.lines, 1) if line.strip()}
    if is_code_sequence(lines):
        conversion = read_code_sequence(lines, job)
        conversion.attach_repairs(text.repairs)
        return conversion
    titles = keywords(LANG)["areas"]["list"]
    start = next((number for number, line in lines.items() if line.strip() in titles), 0)
    reader = ListReader(job)
    reader.read({number: line for number, line in lines.items() if number > start})
    areas = AreaList(job, reader.headings)
    unread = [number for number, role in reader.roles.items() if role is LineRole.NOT_UNDERSTOOD]
    if not areas.entries or 2 * len(unread) > len(reader.roles):
        cause = (
            'this is not a list of area codes, which has lines such as "Iraq [a-iq]" or "a-iq Iraq"'
        )
        raise InputError(job.path, cause)
    info = SchemeInfo(job.scheme or "gac", "gac", job.lang or LANG, is_open=True)
    conversion = Conversion(info, areas.entries)
    for number, line in lines.items():
        if number > start:
            conversion.accounts.append(Account(number, reader.roles[number], "list"))
        else:
            conversion.accounts.append(Account(number, _introductory_role(line), "introduction"))
    lost = (Doubt(number, "this line is no heading, and belongs to none") for number in unread)
    conversion.doubts = sorted([*areas.doubts, *lost])
    for repair in [*text.repairs, *reader.repairs]:
        (areas.entry_at(repair.source.line) or conversion.general).repairs.append(repair)
    return conversion


def _introductory_role(line: str) -> LineRole:
    """Give a line of the introduction its role. Its misprinted examples are not read."""
    if line.strip().isdigit():
        return LineRole.FURNITURE
    is_example = len(line) <= _LONGEST_EXAMPLE and _CODE_IN_EXAMPLE.search(line)
    return LineRole.EXAMPLE if is_example else LineRole.PROSE
