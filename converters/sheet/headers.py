"""What a column's name says: its role, and the language of its cells."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from classmark.model import CODE_LISTS, Status
from classmark.text.clean import words
from classmark.text.sheets import sheet_words

#: Roles that go by their own name alone, since only an export has them.
_EXPORTED = (
    "instructions",
    "repairs",
    "parts",
    "statements",
    "borrowed",
    "zeros",
    "source file",
    "source line",
    *CODE_LISTS,
)
_IN_A_LANGUAGE = ("heading", "alt labels", "assigned names", "topics", "note")
#: The tag in the name of a column whose texts have no language.
NO_LANGUAGE = "none"

_TAGGED = re.compile(r"(.*)@([A-Za-z0-9-]+)")
_WITH_REGION = re.compile(r"(.*?)\b([a-z]{2})[-_ ]([a-z]{2})\W*", re.IGNORECASE)

Words = tuple[str, ...]


class Column(NamedTuple):
    """`lang` is empty where the name gives none."""

    role: str
    lang: str = ""


class _Meaning(NamedTuple):
    """`rank` is the place of the role, then of the name. `spoken` is the name's own language."""

    rank: tuple[int, int]
    role: str
    spoken: str = ""


class Header(NamedTuple):
    """The columns that are understood, by position; and what their names tell of the scheme."""

    columns: dict[int, Column]
    spoken: str = ""
    system: str = ""

    def roles(self) -> set[str]:
        return {column.role for column in self.columns.values()}


def read_header(names: Sequence[str], given: Mapping[str, str]) -> Header:
    """Find each column's role. `given` holds those that the user explained: `heading@pt`."""
    explained = {_words(name): role for name, role in given.items()}
    claims: list[tuple[bool, _Meaning, int, str]] = []
    for position, name in enumerate(names):
        role = explained.get(_words(name))
        meanings, lang = _understand(role or name)
        claims += ((not role, meaning, position, lang) for meaning in meanings)
    columns: dict[int, Column] = {}
    spoken: Counter[str] = Counter()
    for _, meaning, position, lang in sorted(claims):
        column = Column(meaning.role, lang)
        if position not in columns and column not in columns.values():
            columns[position] = column
            spoken[meaning.spoken] += bool(meaning.spoken)
    named = (names[at] for at, column in columns.items() if column.role == "notation")
    language = max(sorted(+spoken), key=lambda lang: (spoken[lang], lang != "en"), default="")
    return Header(dict(sorted(columns.items())), language, _system(_words(next(named, ""))))


def is_role(name: str) -> bool:
    return bool(_understand(name)[0])


def language_named(name: str) -> str:
    """Give the tag for `ar`, `ara`, `pt-BR`, `Arabic`, `árabe` or `العربية`; else nothing."""
    if regional := re.fullmatch(r"([a-z]{2})[-_]([a-z]{2})", name.lower()):
        return f"{regional[1]}-{regional[2]}"
    return _languages().get(_words(name), "")


def status_named(name: str) -> Status | None:
    for status, names in sheet_words()["statuses"].items():
        if _words(name) in map(_words, names):
            return Status(status)
    return None


def says_unused(heading: str) -> bool:
    """Tell whether a heading is such as `Unassigned` or `[Obsolete]`."""
    is_enclosed = heading[:1] + heading[-1:] in ("[]", "()")
    if is_enclosed and status_named(heading) is Status.UNUSED:
        return True
    return heading.strip("[]() .").casefold() in sheet_words()["headings"]["unused"]


def _understand(name: str) -> tuple[list[_Meaning], str]:
    """Give the roles that a name may have, and the language that it gives."""
    if tagged := _TAGGED.fullmatch(name.strip()):
        return _in_a_language(_words(tagged[1])), tagged[2].lower()
    said = _words(name)
    if said in _meanings():
        return _meanings()[said], ""
    if _system(said):
        return [_Meaning((0, 1), "notation")], ""
    if not said or len(said) > 8:
        return [], ""
    regional = _WITH_REGION.fullmatch(name.replace("_", " "))
    if regional and regional[2].lower() in sheet_words()["languages"]["alone"]:
        return _in_a_language(_words(regional[1])), f"{regional[2]}-{regional[3]}".lower()
    for cut in range(len(said)):
        for rest, language in ((said[:cut], said[cut:]), (said[cut + 1 :], said[: cut + 1])):
            lang = _languages().get(language)
            if lang and (rest or not _is_chance(language)) and _in_a_language(rest):
                return _in_a_language(rest), lang
    return [], ""


def _is_chance(language: Words) -> bool:
    """Tell whether it is a short word that only happens to be a code: `to`, `new`, `cat`."""
    is_common = _languages()[language] in sheet_words()["languages"]["alone"]
    return len(language[0]) < 4 and not is_common


def _in_a_language(said: Words) -> list[_Meaning]:
    """List the roles that take a language. A language alone names a column of headings."""
    meanings = _meanings().get(said, []) if said else [_Meaning((1, 0), "heading")]
    return [meaning for meaning in meanings if meaning.role.startswith(_IN_A_LANGUAGE)]


def _system(said: Words) -> str:
    """Find the system in a name such as `DDC`, `Dewey number` or `رقم ديوي`."""
    for system, names in sheet_words()["systems"].items():
        for name in map(_words, names):
            rest = tuple(word for word in said if word not in name and not word.isdigit())
            roles = [meaning.role for meaning in _meanings().get(rest, ())]
            if set(name) <= set(said) and (not rest or "notation" in roles):
                return str(system)
    return ""


@cache
def _joining() -> frozenset[str]:
    return frozenset(words(" ".join(sheet_words()["languages"]["joining"])))


def _words(name: str) -> Words:
    """List the words that count. `labelEn`, `label_en` and `Label (EN)` have the same."""
    said = words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200]))
    return tuple(word for word in said if word not in _joining()) or tuple(said)


@cache
def _meanings() -> dict[Words, list[_Meaning]]:
    found = {_words(role): [_Meaning((0, 0), role)] for role in _EXPORTED}
    for place, (role, by_language) in enumerate(sheet_words()["columns"].items()):
        for spoken, names in by_language.items():
            for rank, name in enumerate(names):
                found.setdefault(_words(name), []).append(_Meaning((place, rank), role, spoken))
    return found


@cache
def _languages() -> dict[Words, str]:
    """File languages by code, and by their names in CLDR."""
    from babel import Locale
    from babel.core import get_global

    known = sheet_words()["languages"]
    names = {code: code for code in map(str, Locale("en").languages) if len(code) == 2}
    aliases = get_global("language_aliases").items()
    names |= {alias: code for alias, code in aliases if len(alias) == 3 and code in names}
    for spoken in sheet_words()["columns"]["heading"]:
        names |= {name: code for code, name in Locale(spoken).languages.items() if "_" not in code}
    names |= {Locale(code).languages[code]: code for code in known["alone"]}
    return {_words(name): code for name, code in (names | known["names"]).items()}
