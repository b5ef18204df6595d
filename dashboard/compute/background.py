"""Work that arrives piece by piece, for as long as somebody watches: maps, spreads, experiments and estimators.

Visitors who watch the same plan share one job. Each piece is a cached function, so a job that was left loses nothing:
the next one picks up its pieces from the cache.
"""

import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, Generic, Protocol, TypeVar
from weakref import WeakKeyDictionary, WeakValueDictionary

from dashboard.compute.lanes import in_background

R = TypeVar("R")
R_co = TypeVar("R_co", covariant=True)

PATIENCE = 4.0  # Seconds without a look, after which a visitor is taken to have gone.

_jobs: WeakValueDictionary[object, "Job[Any]"] = WeakValueDictionary()
_changed = threading.Condition()
_long_lanes = threading.Semaphore(2)  # A piece cannot be interrupted, and one that was left must not hold up the next.


class Plan(Protocol[R_co]):
    """A frozen, hashable description of some work."""

    def pieces(self) -> Sequence[Callable[[], R_co]]:
        """In the order in which they are wanted. Each is cached, and does its work through `piece`."""


def piece(work: Callable[[], R], long: bool = False) -> R:
    """Do the work of one piece, after giving way to drags. `long` ones queue apart, so that short ones keep coming."""
    if not long:
        return in_background(work)
    with _long_lanes:
        in_background(lambda: None)
        return work()


class Job(Generic[R]):
    """
    Attributes:
        results: of the first pieces. The list only grows.
        problem: why the job ended early, if it did.
    """

    def __init__(self, plan: Plan[R]) -> None:
        self.plan = plan
        self.results: list[R] = []
        self.problem = ""
        self._pieces = plan.pieces()
        self._wanted: WeakKeyDictionary[Watcher, float] = WeakKeyDictionary()
        self._working = False

    @property
    def total(self) -> int:
        return len(self._pieces)

    @property
    def unfinished(self) -> bool:
        return len(self.results) < self.total and not self.problem

    def wait(self, seconds: float, count: int | None = None) -> None:
        """Until there are `count` results, or the work has ended or paused, or the time is up."""
        with _changed:
            _changed.wait_for(lambda: not self._working or len(self.results) >= (count or self.total), seconds)

    def _work(self) -> None:
        while self._go_on():
            try:
                self.results.append(self._pieces[len(self.results)]())
            except Exception as error:
                self.problem = str(error) or type(error).__name__
                if not isinstance(error, ValueError):
                    self._go_on()
                    raise

    def _go_on(self) -> bool:
        with _changed:
            self._working = self.unfinished and any(until > time.monotonic() for until in self._wanted.values())
            _changed.notify_all()
            return self._working


class Watcher:
    """One visitor's interest in one plan at a time."""

    def __init__(self) -> None:
        self.job: Job[Any] | None = None

    def watch(self, plan: Plan[R], patience: float = PATIENCE) -> Job[R]:
        """Leave any other plan, and keep this one going for `patience` seconds more."""
        with _changed:
            self.leave()
            self.job = job = _jobs.get(plan) or _jobs.setdefault(plan, Job(plan))
            job._wanted[self] = time.monotonic() + patience
            if patience > 0 and job.unfinished and not job._working:
                job._working = True
                threading.Thread(target=job._work, name="job", daemon=True).start()
            return job

    def leave(self) -> None:
        """The job stops after its present piece, unless somebody else is watching."""
        with _changed:
            if self.job:
                self.job._wanted.pop(self, None)
