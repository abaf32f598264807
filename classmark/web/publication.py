"""The build that a request reads, and what is kept with it.

@router.get("/api/example")
def example(published: Published) -> str:
    return published.build.explain("ddc", "330.944").notation
"""

import ctypes
import gc
import logging
import sys
import threading
import time
import weakref
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Request

from classmark.errors import ClassmarkError
from classmark.store.manifest import check_files
from classmark.store.reader import Build

T = TypeVar("T")

SECONDS_BETWEEN_CHECKS = 0.5
SECONDS_BEFORE_RETRYING = 10
_SECONDS_BETWEEN_COLLECTIONS = [2**power / 10 for power in range(16)]

_log = logging.getLogger(__name__)


class Publication:
    """One build. A request keeps to the one that it started with.

    Its RDF is loaded in the background, and only a request that needs that waits for it.
    """

    def __init__(self, build: Build) -> None:
        check_files(build.folder)
        self.build = build
        build.start_loading()
        self._kept: dict[Hashable, Any] = {}
        self._making: dict[Hashable, threading.Lock] = {}

    def keep(self, make: Callable[..., T], *arguments: Hashable) -> T:
        """Give `make(build, *arguments)`, which is made once and dropped with the build."""
        key = (make, *arguments)
        if key not in self._kept:
            with self._making.setdefault(key, threading.Lock()):
                if key not in self._kept:
                    self._kept[key] = make(self.build, *arguments)
        kept: T = self._kept[key]
        return kept


class Publisher:
    """Follows a folder. A new build is opened aside, and the old one answers until it is ready."""

    def __init__(self, folder: Path, prepare: Callable[[Publication], None]) -> None:
        self._prepare = prepare
        self._publication = self._open(folder)
        self._checked = time.monotonic()
        self._checking = threading.Lock()

    def current(self) -> Publication:
        is_due = time.monotonic() - self._checked > SECONDS_BETWEEN_CHECKS
        if is_due and self._checking.acquire(blocking=False):
            threading.Thread(target=self._check, daemon=True).start()
        return self._publication

    def _open(self, folder: Path) -> Publication:
        opened = Publication(Build(folder))
        self._prepare(opened)
        return opened

    def _check(self) -> None:
        checked = weakref.ref(self._publication)
        if self._follow():
            _release(checked)

    def _follow(self) -> bool:
        """Open the folder's build if it is a new one, and tell whether it has taken over."""
        build = self._publication.build
        try:
            if build.is_outdated():
                opened = self._open(build.folder)
                opened.build.store  # noqa: B018 (the old build answers until this is loaded)
                self._publication = opened
                return True
        except ClassmarkError as error:
            _log.warning("The new build cannot be served, so the last one still is: %s", error)
            time.sleep(SECONDS_BEFORE_RETRYING)
        finally:
            self._checked = time.monotonic()
            self._checking.release()
        return False


def _release(replaced: weakref.ref[Publication]) -> None:
    """Free a replaced build, and so end its workers, once its last request has been answered.

    A build that has been used is held in cycles of references. Python looks for those by the count
    of new objects, which says nothing of the store that hangs on one.
    """
    for seconds in _SECONDS_BETWEEN_COLLECTIONS:
        time.sleep(seconds)
        gc.collect()
        if replaced() is None:
            break
    if sys.platform == "linux" and hasattr(ctypes.CDLL(None), "malloc_trim"):
        ctypes.CDLL(None).malloc_trim(0)  # or each thread that has opened a build keeps as much


async def _current(request: Request) -> Publication:
    publisher: Publisher = request.app.state.publisher
    return publisher.current()


Published = Annotated[Publication, Depends(_current)]
