"""One function run on all cores, even if it is a closure, as a graphon usually is."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

R = TypeVar("R")

_inherited: list[Callable[[int], Any]] = []  # Filled only in a forked worker.


def available() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def in_parallel(work: Callable[[int], R], count: int, workers: int, threads_help: bool) -> Iterator[Iterator[R]]:
    """`work(0)` to `work(count − 1)`, in order. Leaving the block drops what has not begun.

    Forked processes inherit `work`, so they are used wherever forking is safe. Elsewhere threads are, if they help:
    on small arrays they only queue for Python's lock.
    """
    workers = min(workers, count)
    if workers == 1 or not (_can_fork() or threads_help):
        yield map(work, range(count))
        return
    with threadpool_limits(1, "blas"):  # Its threads on top of the workers would spin against each other.
        pool: Executor
        if _can_fork():
            pool, task = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _inherit, (work,)), _call
        else:
            pool, task = ThreadPoolExecutor(workers), work
        try:
            yield pool.map(task, range(count))
        finally:
            pool.shutdown(cancel_futures=True)


def _can_fork() -> bool:
    """A caller outside the main thread is likely a server, whose other threads may hold locks that a fork copies."""
    leading = threading.current_thread() is threading.main_thread() and not multiprocessing.current_process().daemon
    return sys.platform == "linux" and leading


def _inherit(work: Callable[[int], Any]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends the pool.
    _inherited.append(work)


def _call(index: int, /) -> Any:
    return _inherited[-1](index)
