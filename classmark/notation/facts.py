"""What data/systems.toml says of every scheme in a notation system."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from classmark.resources import read_toml


class SystemFacts(NamedTuple):
    """See the comments in data/systems.toml. A system that it lacks has none of these."""

    standard: str = ""
    places: str = ""
    languages: str = ""
    history: str = ""
    occupations: str = ""
    unnested: Sequence[str] = ()
    territories: Sequence[str] = ()
    regions: Sequence[str] = ()
    with_origin: Sequence[str] = ()
    introduced_by: Mapping[str, Sequence[str]] = {}


@cache
def facts_of(system: str) -> SystemFacts:
    return SystemFacts(**read_toml("systems.toml").get(system, {}))
