"""Keeps heavy work from starving the room. Pages, drags and background work each queue for a few lanes."""

import heapq
import itertools
import os
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

import scipy.linalg  # noqa: F401  SciPy has a BLAS of its own, which must be loaded for the limit below to reach it.
from threadpoolctl import threadpool_limits

R = TypeVar("R")

HEAVY_CELLS = 250_000
_HALF_THE_CORES = max(1, (os.cpu_count() or 2) // 2)
_STILLNESS = 0.15  # Seconds without a drag, after which background work goes on.
_LONGEST_YIELD = 1.0  # In a room somebody is always dragging, and background work must still end.

# Visitors already run in threads of their own. BLAS threads on top of those spin against each other.
threadpool_limits(1, "blas")


@dataclass
class Hand:
    """One visitor's drags. `served` is the time, on its queue's clock, up to which it has had its share."""

    served: float = 0.0


class FairQueue:
    """Whoever has had the least time goes next, so costly requests come round less often than cheap ones.

    A hand that has rested starts level with the others: it saves up nothing.
    """

    def __init__(self, lanes: int) -> None:
        self._pool = ThreadPoolExecutor(lanes, "drag")
        self._waiting: list[tuple[float, int, Hand, Callable[[], Any], Future[Any]]] = []
        self._arrivals = itertools.count()
        self._lock = threading.Lock()
        self._clock = 0.0
        self._open = 0
        self._last_end = 0.0

    def submit(self, hand: Hand, work: Callable[[], R]) -> Future[R]:
        result: Future[R] = Future()
        with self._lock:
            self._open += 1
            heapq.heappush(self._waiting, (max(hand.served, self._clock), next(self._arrivals), hand, work, result))
        self._pool.submit(self._serve)
        return result

    @property
    def busy(self) -> bool:
        return self._open > 0 or time.monotonic() - self._last_end < _STILLNESS

    def _serve(self) -> None:
        with self._lock:
            start, _, hand, work, result = heapq.heappop(self._waiting)
            self._clock = start
        began = time.monotonic()
        try:
            if result.set_running_or_notify_cancel():
                try:
                    value = work()
                finally:
                    hand.served = start + time.monotonic() - began
                result.set_result(value)
        except Exception as error:
            result.set_exception(error)
        with self._lock:
            self._open -= 1
            self._last_end = time.monotonic()


_pages = ThreadPoolExecutor(max(2, _HALF_THE_CORES), "lane")
_background = ThreadPoolExecutor(_HALF_THE_CORES, "background")
_drags = {heavy: FairQueue(_HALF_THE_CORES) for heavy in (False, True)}


def in_turn(work: Callable[[], R], cells: float = HEAVY_CELLS) -> R:
    """Do work on this many matrix entries: at once if it is light, and otherwise when a lane is free.

    `work` must call no cached function, nor this one: either could wait for the lane that it holds.
    """
    return work() if cells < HEAVY_CELLS else _pages.submit(work).result()


def in_background(work: Callable[[], R]) -> R:
    """Do one short piece of work that nobody's hand is waiting for. It first gives way to drags."""

    def politely() -> R:
        deadline = time.monotonic() + _LONGEST_YIELD
        while any(queue.busy for queue in _drags.values()) and time.monotonic() < deadline:
            time.sleep(0.02)
        return work()

    return _background.submit(politely).result()


class Dragger:
    """One visitor's place in the queues for drags. Heavy scenes have their own, so light ones never wait for them."""

    def __init__(self) -> None:
        self._hands = {heavy: Hand() for heavy in _drags}

    def submit(self, work: Callable[[], R], cells: float) -> Future[R]:
        heavy = cells >= HEAVY_CELLS
        return _drags[heavy].submit(self._hands[heavy], work)
