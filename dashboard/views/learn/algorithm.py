"""Lesson 4: the fit on screen, replayed pivot by pivot."""

from itertools import islice

import numpy as np
import streamlit as st

from dashboard import state
from dashboard.components.board import Frame, Graph, Layer, Matrix, Range, Series, Tile, block_layer, pack
from dashboard.compute import stages
from dashboard.compute.cache import cached
from dashboard.compute.lanes import in_turn
from dashboard.compute.subsets import mean_graph, thinned
from dashboard.scene.settings import Scene, Settings
from dashboard.scene.sources import Pick
from dashboard.views.learn.lesson import Lesson, Outcome
from sba import diagnostics

_MOST_ROUNDS = 40
_MOST_SHOWN = 200


def _work(scene: Scene) -> Outcome:
    delta = stages.fit(scene).delta
    row = st.container(horizontal=True, vertical_alignment="center", key="lesson-threshold")
    row.markdown("Threshold", width="content")
    row.select_slider(
        "Threshold Δ",
        stages.analysis(scene.settings, scene.delta).path.deltas.tolist(),
        format_func=lambda value: f"Δ = {value:g}",
        key=state.bound("lesson-delta", delta),
        on_change=lambda: state.look(delta=st.session_state["lesson-delta"]),
        label_visibility="collapsed",
        width=260,
    )
    return _outcome(scene.settings, delta)


@cached
def _outcome(settings: Settings, delta: float) -> Outcome:
    data, u, fit = stages.observations(settings), stages.sample(settings).u, stages.fit(Scene(settings, delta))
    replay = diagnostics.replay(data, fit, settings.pivots, settings.S)
    rounds = in_turn(lambda: list(islice(replay, _MOST_ROUNDS)), data.n**2)
    shown = thinned(np.arange(data.n), _MOST_SHOWN)
    mean, labels = mean_graph(data, shown), fit.labels[shown]
    up = Range.around([0, delta**2], *(each.distances for each in rounds))
    threshold = Series("Δ²", [0, 1], [delta**2] * 2, "ink", "dashed")

    def frame(done: int, series: list[Series], label: str, text: str) -> Frame:
        """With the first `done` blocks formed."""
        order = np.argsort(np.minimum(labels, done), kind="stable")
        cuts = np.searchsorted(labels[order].clip(max=done), np.arange(1, min(done, fit.k - 1, _MOST_ROUNDS) + 1))
        tiles: list[Tile] = [
            Graph("d̂ from the pivot, against true u", Range(0, 1, "u"), up, [*series, threshold]),
            Matrix("The graphs, finished blocks first", Layer(mean, order), data.n, cuts=np.unique(cuts) / len(shown)),
            Matrix("ŵ so far", block_layer(fit.blocks[:done, :done], labels[order]), data.n),
        ]
        return Frame([tiles], label, text)

    frames = [frame(0, [], "Start", f"All {data.n} vertices wait for a block. Press Step to draw the first pivot.")]
    for block, (pivot, waiting, distances, joined) in enumerate(rounds):
        spot, count = Series("pivot", [u[pivot]], [0], "red", "spot"), int(joined.sum())
        measured = f"Vertex {pivot + 1} is drawn from the {len(waiting)} still waiting, and measures d̂ to each."
        everyone = Series("waiting", u[waiting], distances, "grey", "dots")
        frames.append(frame(block, [spot, everyone], f"Pivot {block + 1}", measured))
        members = Series("joins", u[waiting[joined]], distances[joined], "blue", "dots")
        formed = f"Those with d̂ ≤ Δ² = {delta**2:.3g} form a block of {count}. That leaves {len(waiting) - count}."
        frames.append(frame(block + 1, [spot, members, everyone], f"Block {block + 1}", formed))
    skipped = f"{fit.k - len(rounds)} more rounds go the same way. " if fit.k > len(rounds) else ""
    finished = f"{skipped}Nobody waits. ŵ is the share of edges between each two blocks: this is Explore's fit."
    frames.append(frame(fit.k, [], f"Done: K = {fit.k}", finished))

    count = int(rounds[0].joined.sum())
    why = (
        f"It takes {count} of {data.n}, which is {count / data.n:.0%}. A pivot takes all that seem within Δ of "
        "itself, so its share depends on how many vertices are like it. Later pivots choose only from those left."
    )
    return Outcome(pack(frames, "Step of Algorithm 1"), int(np.searchsorted([0.15, 0.5], count / data.n)), why)


LESSON = Lesson(
    tab="Algorithm 1",
    title="Algorithm 1, step by step.",
    text="Draw a pivot at random. Every waiting vertex that is near enough joins its block. Repeat until nobody waits, "
    "then average the edges between blocks. This replays the very fit that Explore shows.",
    formula=r"j\text{ joins pivot }p\iff\hat d_{pj}\le\Delta^2",
    question="At this Δ, what share of the vertices will the first pivot take?",
    options=("under 15 %", "15 to 50 %", "over 50 %"),
    example=Pick.of("paper-blocks"),
    work=_work,
)
