"""Keeps heavy work from starving the room: it queues for a few lanes, first come first served."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from threadpoolctl import threadpool_limits

R = TypeVar("R")

HEAVY_CELLS = 250_000

_lanes = ThreadPoolExecutor(max(2, (os.cpu_count() or 2) // 2), "lane")

# Visitors already run in threads of their own. BLAS threads on top of those spin against each other.
threadpool_limits(1, "blas")


def in_turn(work: Callable[[], R], cells: float = HEAVY_CELLS) -> R:
    """Do work on this many matrix entries: at once if it is light, and otherwise when a lane is free.

    `work` must call no cached function, nor this one: either could wait for the lane that it holds.
    """
    return work() if cells < HEAVY_CELLS else _lanes.submit(work).result()
