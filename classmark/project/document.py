"""A TOML file whose every mistake is reported with its line and a suggestion."""

import re
import tomllib
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

from classmark.errors import InputError, InputErrors
from classmark.text.decode import read_lines

MAX_LINES = 5_000

Keys = tuple[str | int, ...]

_TYPES: dict[type, str] = {
    str: 'text in quotes, such as "this"',
    bool: "true or false, with no quotes",
    int: "a whole number",
    list: 'a list, such as ["this", "that"]',
    dict: 'a table, such as { name = "value" }',
}
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)$")
#: By a pattern of the faulty line, or else of the parser's message.
_ADVICE = (
    (r"^Cannot (overwrite|declare)", "give each key, and each table, once"),
    ("[“”‘’«»]", 'use straight quotes, "like these"'),
    (r'".*\\.*"', "write a path with / between its folders"),
    (r"^\s*[\w.-]+\s*:", "write = between a key and its value"),
    (r"=\s*(True|False|TRUE|FALSE|yes|no)\b", "write true or false, in small letters"),
    (r"=\s*[^\s\"'\[{]", 'put text in quotes, "like this"'),
    ("", "check the quotes, brackets and commas on this line and the one before"),
)


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._mistakes: dict[tuple[Keys, str], InputError] = {}
        self._lines = [line.replace("\u00a0", " ") for line in read_lines(path, None)]
        if len(self._lines) > MAX_LINES:
            raise InputError(path, f"a project file may have {MAX_LINES:,} lines at most")
        self._up_to = cache(self._parse_up_to)
        self.root = Section(self, (), self._parse())

    def _parse(self) -> dict[str, Any]:
        try:
            return tomllib.loads("\n".join(self._lines))
        except tomllib.TOMLDecodeError as error:
            place, message = _PLACE.search(str(error)), _PLACE.sub("", str(error))
            line = int(place[1]) if place and place[1] else len(self._lines)
            texts = (self._lines[line - 1], message)
            advice = next(a for pattern, a in _ADVICE if any(re.search(pattern, t) for t in texts))
            raise InputError(self.path, f"this is not TOML ({message}); {advice}", line) from None
        except (RecursionError, ValueError):
            raise InputError(self.path, "a value is nested too deeply, or is too long") from None

    def refuse(self, keys: Keys, cause: str) -> None:
        self._mistakes[keys, cause] = InputError(self.path, cause, self._line(keys))

    def raise_errors(self) -> None:
        if self._mistakes:
            raise InputErrors(sorted(self._mistakes.values(), key=lambda error: error.line or 0))

    def _line(self, keys: Keys) -> int:
        """Find a key's line. tomllib keeps none, so this seeks the shortest start that has it."""
        counts = range(1, len(self._lines) + 1)
        return 1 + bisect_left(counts, True, key=lambda count: _has(self._up_to(count), keys))

    def _parse_up_to(self, count: int) -> dict[str, Any]:
        """Parse the first lines, with an open list closed, or as many more as it takes."""
        for end in range(count, len(self._lines)):
            for closing in ("", "\n]"):
                try:
                    return tomllib.loads("\n".join(self._lines[:end]) + closing)
                except tomllib.TOMLDecodeError:
                    continue
        return self.root.values


def _has(values: Any, keys: Keys) -> bool:
    try:
        for key in keys:
            values = values[key]
    except (LookupError, TypeError):
        return False
    return True


def suggest(given: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    alike = [choice for choice in choices if choice[:1] == given.lower()[:1]]
    near = get_close_matches(given.lower(), alike, 1) or get_close_matches(given, choices, 1)
    return f"did you mean {near[0]!r}?" if near else f"use one of {', '.join(choices)}"


class Section:
    """One table. A value that is wrong is reported to the document, and reads as not given."""

    def __init__(self, document: Document, keys: Keys, values: dict[str, Any]) -> None:
        self.document, self.keys, self.values = document, keys, values

    def refuse(self, key: str, cause: str) -> None:
        """Report a key at its line, or at the table's where the file does not spell the key out."""
        keys = (*self.keys, key)
        self.document.refuse(keys if _has(self.document.root.values, keys) else self.keys, cause)

    def allow(self, known: Iterable[str], elsewhere: dict[str, str]) -> None:
        """Refuse every other key. `elsewhere` says where some of those belong."""
        known = list(known)
        for key in self.values:
            if key not in known:
                advice = f"it belongs {elsewhere[key]}" if key in elsewhere else suggest(key, known)
                self.refuse(key, f"there is no key {key!r} here; {advice}")

    def get(self, key: str, kind: type) -> Any:
        value = self.values.get(key)
        if value is None or type(value) is kind:
            return value
        self.refuse(key, f"{key} must be {_TYPES[kind]}")
        return None

    def text(self, key: str) -> str:
        return str(self.get(key, str) or "").strip()

    def prose(self, key: str) -> str:
        """Read text to be published, in one spelling of its accents. A path keeps its own."""
        return unicodedata.normalize("NFC", self.text(key))

    def choice(self, key: str, choices: Iterable[str]) -> str:
        value, choices = self.text(key), list(choices)
        if value and value not in choices:
            self.refuse(key, f"{key} cannot be {value!r}; {suggest(value, choices)}")
            return ""
        return value

    def texts(self, key: str) -> list[str]:
        """Read a list of texts. A single one needs no brackets."""
        values = self._listed(key)
        if not all(isinstance(value, str) for value in values):
            self.refuse(key, f"{key} must be {_TYPES[list]}")
            return []
        return values

    def section(self, key: str) -> "Section":
        return Section(self.document, (*self.keys, key), self.get(key, dict) or {})

    def pairs(self, key: str) -> dict[str, str]:
        section = self.section(key)
        return {name: section.prose(name) for name in section.values}

    def sections(self, key: str, short_for: str) -> list["Section"]:
        """Read a list of tables, in which a text stands for one with only the key `short_for`."""
        found = []
        for position, value in enumerate(self._listed(key)):
            keys = (*self.keys, key, *([position] if isinstance(self.values[key], list) else []))
            values = value if isinstance(value, dict) else {short_for: value}
            found.append(Section(self.document, keys, values))
        return found

    def path(self, key: str, *, is_folder: bool = False) -> Path | None:
        """Read the name of a file that exists, relative to the document."""
        name = self.text(key)
        if not name:
            return None
        path = self.document.path.parent / name.replace("\\", "/")
        try:
            if path.is_dir() if is_folder else path.is_file():
                return path
            names = sorted(p.name for p in path.parent.iterdir()) if path.parent.is_dir() else []
        except OSError:
            names = []
        near = get_close_matches(path.name, names, 1)
        advice = f"did you mean {near[0]!r}?" if near else "a path starts from the project file"
        self.refuse(key, f"there is no {'folder' if is_folder else 'file'} {name!r}; {advice}")
        return None

    def paths(self, key: str) -> list[Path]:
        found = (section.path(key) for section in self.sections(key, key) if self.texts(key))
        return [path for path in found if path]

    def _listed(self, key: str) -> list[Any]:
        value = self.values.get(key, [])
        return value if isinstance(value, list) else [value]
