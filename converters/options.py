"""A converter's options, checked, so that a mistyped one is not passed over."""

from collections.abc import Mapping, Sequence

from classmark.conversion import Job
from classmark.errors import UsageError

#: A project passes these to every converter.
_COMMON = ("base", "part", "system")


def check_options(job: Job, form: str, known: Mapping[str, Sequence[str]]) -> None:
    """Refuse an unknown option or value. `known` gives each one's choices, or none for any."""
    for key, value in job.options.items():
        if key not in known and key not in _COMMON:
            raise UsageError(f"the format {form} has no option {key!r}; it has {', '.join(known)}")
        choices = known.get(key)
        if choices and value not in choices:
            raise UsageError(f"the option {key} is {' or '.join(choices)}, not {value!r}")
