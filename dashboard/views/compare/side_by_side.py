"""Every chosen estimator on the sample that Explore shows."""

import time
from typing import Any, NamedTuple

import numpy as np
import streamlit as st

import sba
import sba.estimators.auto  # Now, or its first time would include the import.
from dashboard import state
from dashboard.components import board, browser
from dashboard.components.board import Frame, Layer, Matrix
from dashboard.components.bound_notes import number
from dashboard.components.text_table import plain_table
from dashboard.compute import stages
from dashboard.compute.cache import cached
from dashboard.compute.lanes import in_turn
from dashboard.compute.subsets import thinned
from dashboard.downloads import scene_files
from dashboard.scene.settings import Scene, Settings
from sba.arrays import Array, Floats
from sba.estimators import METHODS

_MOST_SHOWN = 240


class _Result(NamedTuple):
    method: str
    title: str
    estimate: Layer
    mae: float
    mse: float
    seconds: float


def side_by_side() -> None:
    scene = state.scene()
    chosen = st.pills(
        "Estimators",
        METHODS,
        selection_mode="multi",
        default=list(METHODS),
        format_func=lambda method: METHODS[method].title,
        key="estimators",
        persist_state="session",
        label_visibility="collapsed",
    )
    settings, status = scene.settings, browser.status()
    truth = Layer(_shown(stages.sample(settings).truth, settings))
    results = []
    for done, method in enumerate(method for method in METHODS if method in chosen):
        with status.spinner(f"{METHODS[method].title}, {done + 1} of {len(chosen)}…", show_time=True):
            results.append(_result(settings, method, _threshold(scene) if method == "sba" else None))
    tiles = [Matrix(each.title, each.estimate, lead=f"MAE {number(each.mae)}") for each in results]
    sample = scene_files.summary(settings)
    note = f"All see the same {sample}. Vertices are sorted by their true u, which none of them sees."
    board.show("side-by-side", board.pack([Frame([[Matrix("True w", truth), *tiles]], text=note)]))
    if results:
        header = ("From best to worst", "MAE", "MSE", "CPU time", "How it works", "When it fails", "From")
        plain_table("ranking", header, map(_row, sorted(results, key=lambda each: each.mae)), "none")


def _row(result: _Result) -> tuple[str, ...]:
    about, seconds = METHODS[result.method], result.seconds
    took = (
        f"{seconds:.1f}\N{NO-BREAK SPACE}s" if seconds >= 1 else f"{max(1, round(1000 * seconds))}\N{NO-BREAK SPACE}ms"
    )
    return result.title, f"{result.mae:.4f}", f"{result.mse:.6f}", took, about.how, about.fails, about.source


def _threshold(scene: Scene) -> float | str:
    """Explore's Δ. One that SBA can choose for itself is left to it, so that its time includes the choosing."""
    return stages.fit(scene).delta if scene.delta == "best" else scene.delta


@cached
def _result(settings: Settings, method: str, delta: float | str | None) -> _Result:
    data, truth, about = stages.observations(settings), stages.sample(settings).truth, METHODS[method]
    title, options = about.title, dict[str, Any]()
    if delta is not None:
        title += f" at Δ = {stages.fit(Scene(settings, delta)).delta:g}"
        options = {"delta": delta, "neighbourhood": settings.S}

    def timed() -> tuple[Floats, float]:
        start = time.thread_time()
        return sba.estimate(data, method, rng=settings.pivots, **options), time.thread_time() - start

    estimate, seconds = in_turn(timed)
    errors = sba.mae(estimate, truth), sba.mse(estimate, truth)
    return _Result(method, title, Layer(_shown(estimate, settings)), *errors, seconds)


def _shown(matrix: Floats, settings: Settings) -> Array:
    shown = thinned(np.argsort(stages.sample(settings).u), _MOST_SHOWN)
    return matrix[np.ix_(shown, shown)]
