"""One cache for all visitors, bounded in bytes. Streamlit's own caches count entries, and ours differ 1000-fold."""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import is_dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar
from weakref import WeakValueDictionary

import numpy as np

P = ParamSpec("P")
R = TypeVar("R")

BUDGET = 400 * 2**20
_LEAST_CHARGE = 2**15  # What closures and keys hold is not counted, so nothing is free.


class Cache:
    """Least recently used values go first. Two callers who want the same missing value compute it once."""

    def __init__(self, budget: int) -> None:
        self.budget = budget
        self.used = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._turns: WeakValueDictionary[Hashable, Any] = WeakValueDictionary()
        self._lock = threading.Lock()

    def get(self, key: Hashable, compute: Callable[[], R]) -> R:
        with self._lock:
            turn = self._turns.setdefault(key, threading.RLock())
        with turn:
            with self._lock:
                if key in self._entries:
                    self._entries.move_to_end(key)
                    return self._entries[key][0]
            value = compute()
            self._keep(key, value, max(_LEAST_CHARGE, seal(value, set())))
            return value

    def _keep(self, key: Hashable, value: object, size: int) -> None:
        if size > self.budget:
            return
        with self._lock:
            self._entries[key] = value, size
            self.used += size
            while self.used > self.budget:
                self.used -= self._entries.popitem(last=False)[1][1]


def seal(value: object, seen: set[int]) -> int:
    """Make every array within `value` read-only, and return about how many bytes it all holds."""
    if id(value) in seen:
        return 0
    seen.add(id(value))
    if isinstance(value, np.ndarray):
        value.setflags(write=False)
        return seal(value.base, seen) if isinstance(value.base, np.ndarray) else value.nbytes
    if is_dataclass(value):
        value = vars(value)
    parts = value.values() if isinstance(value, Mapping) else value if isinstance(value, tuple | list) else ()
    return sys.getsizeof(value) + sum(seal(part, seen) for part in list(parts))


_shared = Cache(BUDGET)


def cached(function: Callable[P, R]) -> Callable[P, R]:
    """Share a pure function's results among all visitors. Its arguments must be hashable, and never an upload."""

    @wraps(function)
    def lookup(*args: P.args, **kwargs: P.kwargs) -> R:
        key = function.__module__, function.__qualname__, args, tuple(kwargs.items())
        return _shared.get(key, lambda: function(*args, **kwargs))

    return lookup
