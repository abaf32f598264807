"""The words by which a language's schedules mark their notes and parts: data/keywords/."""

from functools import cache

from classmark.resources import DATA, read_toml

#: Section, then the name of what is marked, then the ways in which it is written.
Keywords = dict[str, dict[str, list[str]]]

#: The language whose file has every list.
_MODEL = "en"


@cache
def keywords(lang: str) -> Keywords:
    """Give the keywords of a language tag; `pt-BR` has those of `pt`.

    A list that the language's file lacks is empty, as are all where it has no file.
    """
    own = _read(lang.split("-")[0].lower())
    empty: Keywords = {
        section: {name: [] for name in lists} for section, lists in _read(_MODEL).items()
    }
    return own | {section: lists | own.get(section, {}) for section, lists in empty.items()}


def _read(language: str) -> Keywords:
    known = [path.stem for path in (DATA / "keywords").glob("*.toml")]
    return read_toml(f"keywords/{language}.toml") if language in known else {}
