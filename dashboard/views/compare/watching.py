"""Shows background work as it arrives, by rerunning one fragment for as long as it lasts."""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from dashboard import state
from dashboard.compute.background import PATIENCE, Job, Plan, Watcher

R = TypeVar("R")


def watch(plan: Plan[R], show: Callable[[Job[R], bool], None], patience: float = PATIENCE) -> None:
    """Call `show(job, running)` now and as the job fills. With no `patience` it is only looked at, and rests."""
    watcher: Watcher = st.session_state.setdefault("compare-watcher", Watcher())
    job = watcher.watch(plan, patience)
    job.wait(0.2)  # Whatever the cache holds comes within this time.
    running = job.unfinished and patience > 0

    def refresh() -> None:
        if running and not watcher.watch(plan, patience).unfinished:
            st.rerun()  # Only a run of the whole page ends the polling.
        if job.problem:
            st.error(state.plain(f"The work could not go on. {job.problem}"), icon=":material/error:")
        show(job, running)

    st.fragment(refresh, run_every=0.5 if running else None)()
