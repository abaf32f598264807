"""The scheme as a whole: the `#scheme key: value` rows of a sheet, written and read."""

import re
from collections.abc import Iterator
from difflib import get_close_matches

from classmark import notation
from classmark.conversion import Conversion
from classmark.model import Correspondence, Scheme
from classmark.rdf.iris import SCHEME_ID

from . import lists
from .checks import check_language
from .table import SCHEME_MARK, Setting, Table

VERSION = 1

#: Each key, with the form of its value where it has one.
_KEYS = {
    "format": "[0-9]{1,9}",
    "id": SCHEME_ID.pattern,
    "system": "|".join(notation.SYSTEMS),
    "lang": "",
    "rights": "",
    "rights holder": "",
    "open": "yes|no",
    "table": r"[\w-]+@[\w-]*: .+",
    "concordance": "",
}


def describe(scheme: Scheme) -> Iterator[str]:
    info = scheme.info
    table_of = notation.system(info.system).table_of
    in_use = {table_of(number) for number in scheme.entries}
    said = [("format", str(VERSION)), ("id", info.id), ("system", info.system), ("lang", info.lang)]
    if info.rights:
        said.append(("rights", info.rights))
    said += (("rights holder", holder) for holder in info.rights_holders)
    said.append(("open", "yes" if info.is_open else "no"))
    for table, titles in info.tables.items():
        if table in in_use:
            said += (("table", f"{table}@{lang}: {title}") for lang, title in titles.items())
    for key, value in said:
        yield f"{SCHEME_MARK} {key}: {lists.escape(value, '')}"
    for row in scheme.concordance:
        yield f"{SCHEME_MARK} concordance: {lists.write_item(row, {})}"


def read_description(table: Table, facts: Conversion) -> set[str]:
    """Put what the rows say into `facts`, and give the keys that they have."""
    keys = set()
    for setting in table.settings:
        try:
            _check(setting)
            _read(setting, table, facts)
            keys.add(setting.key)
        except ValueError as error:
            table.refuse(setting.record, f"{SCHEME_MARK} {setting.key}: {error}")
    return keys


def _check(setting: Setting) -> None:
    key, value, _ = setting
    if key not in _KEYS:
        raise ValueError(f"unknown; use {', '.join(get_close_matches(key, _KEYS, 1) or _KEYS)}")
    if _KEYS[key] and not re.fullmatch(_KEYS[key], value):
        choices = _KEYS[key].replace("|", ", ") if key in ("system", "open") else ""
        raise ValueError(f"{value!r} is not " + (f"one of {choices}" if choices else "well formed"))
    if key == "format" and int(value) > VERSION:
        raise ValueError(f"version {value} needs a newer Classmark")


def _read(setting: Setting, table: Table, facts: Conversion) -> None:
    info, key, value = facts.info, setting.key, lists.unescape(setting.value)
    if key in ("id", "system", "rights"):
        setattr(info, key, value)
    elif key == "lang":
        info.lang = check_language(value)
    elif key == "rights holder":
        info.rights_holders.append(value)
    elif key == "open":
        info.is_open = value == "yes"
    elif key == "table":
        name, _, title = value.partition(": ")
        id, _, lang = name.partition("@")
        info.tables.setdefault(id, {})[check_language(lang)] = title
    elif key == "concordance":
        here = table.job.source(setting.record.row)
        facts.concordance.append(lists.read_item(Correspondence, setting.value, {}, here))
