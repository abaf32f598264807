"""Sparing the garbage collector work that finds nothing."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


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
            if not gc.get_freeze_count():  # count all as old, or the next search would walk them
                gc.freeze()
                gc.unfreeze()
            gc.enable()
