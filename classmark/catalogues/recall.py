"""What a run has worked out about its numbers, which its processes pass on to one another."""

import pickle
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any, TypeVar, TypeVarTuple

#: How many numbers' answers each cache keeps. It bounds the memory of a process.
REMEMBERED = 2**16

_Asked = TypeVarTuple("_Asked")
_Found = TypeVar("_Found")
_UNKNOWN: Any = object()


class Recall:
    """A number costs as much as ten records do, so no two processes should work it out."""

    def __init__(self) -> None:
        self._known: dict[object, Any] = {}
        self._old = 0

    def keeping(self, work: Callable[[*_Asked], _Found]) -> Callable[[*_Asked], _Found]:
        """Give a function that remembers its answers."""
        known, name = self._known, work.__name__

        def remembering(*asked: *_Asked) -> _Found:
            found: _Found = known.get((name, asked), _UNKNOWN)
            if found is _UNKNOWN:
                if len(known) > 2 * REMEMBERED:
                    known.clear()
                found = known[name, asked] = work(*asked)
            return found

        return remembering

    def learn(self, news: Iterable[bytes]) -> None:
        for each in news:
            self._known.update(pickle.loads(each))
        self._old = len(self._known)

    def news(self) -> bytes:
        """Give the answers that were worked out since the last `learn`."""
        count = max(len(self._known) - self._old, 0)
        return pickle.dumps(dict(islice(reversed(self._known.items()), count)))
