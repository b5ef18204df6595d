"""What a visitor has chosen about one reading of their files, and the long work done on it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar
from weakref import finalize

import streamlit as st

import sba
from dashboard.components.panel import View
from dashboard.compute.tasks import Report, Task
from sba.arrays import Array, Floats
from sba.observations import Observations, observe

R = TypeVar("R")

_UNNOTICED = 0.6  # Seconds that the page waits before it shows a progress bar.


class Shown(NamedTuple):
    """The blocks at the slider's place, by either method.

    Attributes:
        order: the vertices, block by block.
        colours: (K,) as in the pictures.
        place: the slider's, such as "K = 4".
        partitions: the labels at each of the slider's places.
        files: a label, a file name and a maker for each download that is the method's own.
    """

    labels: Array
    order: Array
    colours: Array
    blocks: Floats
    place: str
    partitions: dict[str, Array]
    matrix: Callable[[], Floats]
    files: list[tuple[str, str, Callable[[], str | bytes]]]


@dataclass
class Answer:
    """
    Attributes:
        k: the place of the slider over K, once it has been moved.
        view, pivots: of SBA's panel.
        independent: SBA's distance, if the visitor overruled the one that suits the graphs.
        about: the number of blocks asked of SBA, while that decides Δ.
        edition: tells this answer from those to other files.
    """

    data: sba.GraphData
    graphs: Observations
    k: int | None = None
    view: View = field(default_factory=lambda: View("risk", "block"))
    pivots: int = 0
    independent: bool | None = None
    about: int | None = None
    edition: object = field(default_factory=object)
    _tasks: dict[str, tuple[Hashable, Task[Any]]] = field(default_factory=dict)

    @classmethod
    def of(cls, data: sba.GraphData) -> "Answer":
        answer = cls(data, observe(data.graphs, data.observed, directed=data.directed))
        finalize(answer, _cancel_all, answer._tasks)
        return answer

    def awaited(self, doing: str, work: Callable[[Report], R], key: Hashable = None) -> R | None:
        """The result of `work`, which is kept until `key` changes. If the visitor cancels it, None.

        `work` must not hold this answer, which could then not be dropped when the files change.
        """
        kept, task = self._tasks.get(doing, (None, None))
        if task is None or kept != key or task.abandoned:
            if task is not None:
                task.cancel()
            task = Task(work, self.graphs.n**2)
            self._tasks[doing] = key, task
        _wait(task, doing)
        if task.problem:
            raise ValueError(task.problem)
        if task.cancelled or task.result is None:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(f"{doing} was cancelled.", width="content")
                st.button("Start again", key=f"again {doing}", on_click=self._forget, args=[doing])
            return None
        return task.result

    def _forget(self, doing: str) -> None:
        self._tasks.pop(doing, None)


def _cancel_all(tasks: dict[str, tuple[Hashable, Task[Any]]]) -> None:
    for _, task in tasks.values():
        task.cancel()


def _wait(task: Task[Any], doing: str) -> None:
    """Show a progress bar until the task ends. Any click ends this run of the script, but only Cancel ends the task."""
    place = st.empty()
    if task.wait(_UNNOTICED):
        return
    with place.container(horizontal=True, vertical_alignment="bottom", key=f"progress {doing}"):
        bar = st.progress(task.share, f"{doing}…")
        st.button("Cancel", key=f"cancel {doing}", on_click=task.cancel)
    while not task.wait(0.25):
        bar.progress(task.share, f"{doing}…")
    place.empty()
