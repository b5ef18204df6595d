"""An experiment that runs in the background for as long as somebody watches it."""

import threading
import time

from dashboard.compute.lanes import in_turn
from sba.experiments import Record, Run

PATIENCE = 90  # Seconds. A browser wakes a hidden tab about once a minute.


class Job:
    """Each record waits for its own turn, so a long experiment shares the lanes with everybody else.

    Attributes:
        problem: why the experiment ended early, if it did so by itself.
    """

    def __init__(self, run: Run) -> None:
        self.run = run
        self.records: list[Record] = []
        self.stopped = False
        self.problem = ""
        self._pending = iter(run)
        self._watched = 0.0
        self._thread = threading.Thread()

    @property
    def unfinished(self) -> bool:
        return len(self.records) < len(self.run) and not self.problem

    @property
    def running(self) -> bool:
        return self.unfinished and not self.stopped

    def watch(self) -> None:
        """Start the work or keep it going. Unwatched, it pauses: its visitor has left, or is on another page."""
        self._watched = time.monotonic()
        if self.running and not self._thread.is_alive():
            self._thread = threading.Thread(target=self._work, daemon=True)
            self._thread.start()

    def _work(self) -> None:
        try:
            while self.running and time.monotonic() - self._watched < PATIENCE:
                self.records.append(in_turn(self._pending.__next__))
        except Exception as error:
            self.problem = str(error) or type(error).__name__
            if not isinstance(error, ValueError):
                raise
