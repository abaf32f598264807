"""Sparing the garbage collector work that finds nothing."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_program_has_frozen = False


@contextmanager
def keeping_everything() -> Iterator[None]:
    """Pause the search for reference cycles, while a stage makes only objects that stay in use.

    Python would otherwise walk a build's millions of objects again and again as they grow.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            _count_all_as_old()
            gc.enable()


def _count_all_as_old() -> None:
    """Keep the next search from walking the new objects, unless the program freezes its own.

    That is remembered, since asking walks all that is frozen.
    """
    global _program_has_frozen
    _program_has_frozen = _program_has_frozen or gc.get_freeze_count() > 0
    if not _program_has_frozen:
        gc.freeze()
        gc.unfreeze()
