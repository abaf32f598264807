"""The keywords that the schedules' reader goes by."""

import re
from functools import cache

from ..lines import any_of
from ..words import Words, layout


@cache
def vocabulary(lang: str) -> Words:
    """The lists of the `schedules` section, each joined to the `layout` list of the same name."""
    words = Words(lang, "schedules")
    shared = layout(lang)
    joined = {name: [*shared.lists.get(name, ()), *own] for name, own in words.lists.items()}
    words.lists = shared.lists | joined
    words.patterns = shared.patterns | {
        name: re.compile(any_of(own)) for name, own in joined.items()
    }
    return words
