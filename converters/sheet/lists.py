"""Several values in one cell, each with its particulars.

    including: Reed boats {line=12} | see: For sails, see 623.86 {lang=en; line=13}

A character that would be taken for one of these signs is written as an escape such as `\\u007c`.
"""

import re
from collections.abc import Iterable
from enum import StrEnum
from functools import cache
from typing import Any, get_args, get_type_hints

from classmark.model import AddRule, Entry, Repair, Source

_FRAGILE = r"\\(?=u[0-9a-f]{4})|_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x1f\ufffe\uffff]|^\s|\s\Z"
_ESCAPE = re.compile(r"\\u([0-9a-f]{4})")
_PARTICULARS = re.compile(r"\{(\w+=[^{]*)\}$")
_NEXT_PARTICULAR = r";(?= ?\w+=)"


#: A tuple is written as its first two fields, with this or a colon between, then the rest by name.
_JOINERS: dict[type, str] = {AddRule: " + ", Repair: " > "}


def escape(text: str, signs: str = r"\|") -> str:
    """Write as escapes what is fragile, and the `signs` that have a meaning where it will stand."""
    pattern = f"{_FRAGILE}|{signs}" if signs else _FRAGILE
    return re.sub(pattern, lambda found: f"\\u{ord(found[0]):04x}", text)


def unescape(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text.strip())


def join(items: Iterable[str]) -> str:
    return " | ".join(items)


def split(cell: str, separators: str = r"\|") -> list[str]:
    return [item.strip() for item in re.split(separators, cell) if item.strip()]


def write_item(value: Any, understood: dict[str, str]) -> str:
    """Write a tuple, less the `understood` particulars that the reader supplies: `file`, `lang`."""
    first, second, *rest = value._asdict().items()
    particulars = {name: _written(part) for name, part in rest if name not in ("source", "target")}
    if "source" in value._fields:
        particulars |= {"file": value.source.file, "line": str(value.source.line)}
    signs, joiner = r"[|{]", _JOINERS.get(type(value), ": ")
    said = "; ".join(
        f"{name}={escape(text, f'{signs}|{_NEXT_PARTICULAR}')}"
        for name, text in particulars.items()
        if text != understood.get(name, "")
    )
    before = escape(_written(first[1]), f"{signs}|{re.escape(joiner.strip())}(?= |$)")
    return f"{before}{joiner}{escape(_written(second[1]), signs)}" + (said and f" {{{said}}}")


def read_item(form: Any, item: str, understood: dict[str, str], here: Source) -> Any:
    """Read what `write_item` writes. Raises ValueError.

    The first field may be left out if it is `understood`. An item with no line stands `here`.
    """
    first, second, *rest = types = _types(form)
    given = {}
    if found := _PARTICULARS.search(item):
        item = item[: found.start()]
        pairs = (pair.split("=", 1) for pair in re.split(_NEXT_PARTICULAR, found[1]))
        given = {name.strip(): unescape(text) for name, text in pairs}
    if unknown := sorted(given.keys() - {*rest, "file", "line"} | given.keys() & {"source"}):
        known = ", ".join(name for name in rest if name not in ("source", "target"))
        raise ValueError(f"there is no particular {unknown[0]!r}; use {known or 'none'}")
    before, joiner, after = f" {item} ".partition(_JOINERS.get(form, ": "))
    kinds = types[first] if issubclass(types[first], StrEnum) else None
    if not joiner or (kinds and first in understood and before.strip() not in set(kinds)):
        before, after = understood.get(first, ""), item
    texts = understood | given | {first: unescape(before), second: unescape(after)}
    if "line" in given and not re.fullmatch("[0-9]{1,18}", given["line"]):
        raise ValueError(f"the line {given['line']!r} is not a whole number")
    source = Source(texts.get("file", ""), int(given["line"])) if "line" in given else here
    fields = ((kind, texts.get(name, "")) for name, kind in types.items())
    return form(*(source if kind is Source else _read(kind, text) for kind, text in fields))


def item_type(field: str) -> Any:
    """Give the tuple that one of an entry's lists holds: `Note` for `notes`."""
    return get_args(_types(Entry)[field])[0]


_types = cache(get_type_hints)


def _written(value: object) -> str:
    if isinstance(value, bool):
        return "y" if value else ""
    return " ".join(value) if isinstance(value, tuple) else str(value)


def _read(kind: Any, text: str) -> object:
    if kind is bool:
        return text.lower() not in ("", "n", "no", "false")
    if kind == tuple[str, ...]:
        return tuple(text.split())
    if issubclass(kind, StrEnum) and text not in set(kind):
        raise ValueError(f"start each item with one of {', '.join(kind)}, and a colon")
    return kind(text)
