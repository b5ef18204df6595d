"""One cache for all visitors, bounded in bytes. Streamlit's own caches count entries, and ours differ 1000-fold."""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import is_dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar
from weakref import WeakValueDictionary

import numpy as np

P = ParamSpec("P")
R = TypeVar("R")

BUDGET = 400 * 2**20
PASSING_BUDGET = 250 * 2**20  # The sample and the sweep of the largest scene.
_LEAST_CHARGE = 2**15  # What closures and keys hold is not counted, so nothing is free.
_NUMBERS, _NUMBER_BYTES = (float, int), sys.getsizeof(0.0)


class _Shelf:
    """The least recently used values go first."""

    def __init__(self, budget: int) -> None:
        self.budget = budget
        self.used = 0
        self.entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()

    def put(self, key: Hashable, entry: tuple[Any, int]) -> None:
        if key in self.entries:
            self.entries.move_to_end(key)
        elif entry[1] <= self.budget:
            self.entries[key] = entry
            self.used += entry[1]
            while self.used > self.budget:
                self.used -= self.entries.popitem(last=False)[1][1]


class Cache:
    """Two callers who want the same missing value compute it once.

    What a drag passes through has a shelf of its own, so that it pushes out nobody's scene. A value moves up from
    there when somebody stays on it.
    """

    def __init__(self, budget: int, passing_budget: int = 0) -> None:
        self._lasting, self._passing = _Shelf(budget), _Shelf(passing_budget)
        self._turns: WeakValueDictionary[Hashable, Any] = WeakValueDictionary()
        self._lock = threading.Lock()

    @property
    def used(self) -> int:
        return self._lasting.used

    def get(self, key: Hashable, compute: Callable[[], R], passing: bool = False) -> R:
        with self._lock:
            turn = self._turns.setdefault(key, threading.RLock())
        with turn:
            with self._lock:
                entry = self._lasting.entries.get(key) or self._passing.entries.get(key)
            if entry is None:
                value = compute()
                entry = value, max(_LEAST_CHARGE, seal(value))
            with self._lock:
                (self._passing if passing and key not in self._lasting.entries else self._lasting).put(key, entry)
            return entry[0]


def seal(value: object) -> int:
    """Make every array within `value` read-only, and return about how many bytes it all holds."""
    size, seen, waiting = 0, set(), [value]
    for part in waiting:
        if isinstance(part, _NUMBERS):  # Most parts are, and each step of a drag seals thousands.
            size += _NUMBER_BYTES
        elif id(part) not in seen:
            seen.add(id(part))
            if isinstance(part, np.ndarray):
                part.setflags(write=False)
                if isinstance(part.base, np.ndarray):
                    waiting.append(part.base)
                else:
                    size += part.nbytes
            else:
                holder = vars(part) if is_dataclass(part) else part
                size += sys.getsizeof(holder)
                if isinstance(holder, Mapping | tuple | list):
                    waiting += holder.values() if isinstance(holder, Mapping) else holder
    return size


_shared = Cache(BUDGET, PASSING_BUDGET)
_passing = ContextVar("passing", default=False)


@contextmanager
def in_passing() -> Iterator[None]:
    """What is computed within this is unlikely to be wanted again."""
    token = _passing.set(True)
    try:
        yield
    finally:
        _passing.reset(token)


def cached(function: Callable[P, R]) -> Callable[P, R]:
    """Share a pure function's results among all visitors. Its arguments must be hashable, and never an upload."""

    @wraps(function)
    def lookup(*args: P.args, **kwargs: P.kwargs) -> R:
        key = function.__module__, function.__qualname__, args, tuple(kwargs.items())
        return _shared.get(key, lambda: function(*args, **kwargs), _passing.get())

    return lookup
