"""Long work on one visitor's own data. It reports its progress, can be cancelled, and is shared with nobody."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from typing import Generic, TypeAlias, TypeVar

from dashboard.compute.lanes import HEAVY_CELLS

R = TypeVar("R")
Report: TypeAlias = Callable[[float], None]

PATIENCE = 90  # Seconds without a look, after which the work is dropped. A browser wakes a hidden tab once a minute.
_heavy_lanes = threading.Semaphore(2)


class Task(Generic[R]):
    """Runs `work` at once, or if it is heavy when a lane is free. `work` is given a function to report its progress to.

    Attributes:
        share: of the work that is done.
        problem: why there is no result, if the work failed.
        cancelled, abandoned: whether it was told to stop, or stopped because nobody was looking.
    """

    def __init__(self, work: Callable[[Report], R], cells: float) -> None:
        self.result: R | None = None
        self.share, self.problem = 0.0, ""
        self.cancelled = self.abandoned = False
        self._looked, self._ended = time.monotonic(), threading.Event()
        threading.Thread(target=self._run, args=(work, cells >= HEAVY_CELLS), name="task", daemon=True).start()

    def wait(self, seconds: float) -> bool:
        """Look, for at most this long. Returns whether there is nothing more to wait for."""
        self._looked = time.monotonic()
        return self.cancelled or self._ended.wait(seconds)

    def cancel(self) -> None:
        """The work stops when it next reports."""
        self.cancelled = True

    def _report(self, share: float) -> None:
        self.abandoned = time.monotonic() - self._looked > PATIENCE
        if self.cancelled or self.abandoned:
            raise CancelledError
        self.share = share

    def _run(self, work: Callable[[Report], R], heavy: bool) -> None:
        lane = _heavy_lanes if heavy else threading.Semaphore()
        try:
            while not lane.acquire(timeout=0.2):
                self._report(0)
            try:
                self.result = work(self._report)
            finally:
                lane.release()
        except CancelledError:
            pass
        except MemoryError:
            self.problem = "The server has too little memory for a network of this size."
        except Exception as error:
            self.problem = str(error) or type(error).__name__
            if not isinstance(error, ValueError):
                raise
        finally:
            self._ended.set()
