"""Lesson 3: the distance between two vertices' slices, and how well d̂ estimates it."""

from typing import Literal, NamedTuple

import numpy as np
import streamlit as st

from dashboard import state
from dashboard.components.board import Frame, Graph, Layer, Matrix, Range, Series, pack
from dashboard.compute import stages
from dashboard.compute.cache import cached
from dashboard.compute.lanes import in_turn
from dashboard.compute.subsets import thinned
from dashboard.scene.settings import MOST_CELLS, MOST_T, Scene, Settings
from dashboard.scene.sources import Pick
from dashboard.views.learn.lesson import Lesson, Outcome
from sba import diagnostics, theory
from sba.arrays import Array, Floats
from sba.observations import Observations

_MOST = 200  # Pairs among more vertices than this would only paint the same cloud darker.
_MOST_PICKABLE = 50
_NEIGHBOURHOODS = (2, 5, 10, 20, 50, 100, 200, 500, 1000)


class _Pairs(NamedTuple):
    """Matrices over the first vertices: d, and for each S the d̂ from all graphs and from one graph used twice."""

    true: Floats
    honest: dict[int, Floats]
    twice: dict[int, Floats]


def _work(scene: Scene) -> Outcome:
    settings = scene.settings
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        views = ("One pair", "All pairs")
        view = st.segmented_control("Show", views, default=views[0], required=True, label_visibility="collapsed")
        if view == views[0]:
            board = _one_pair(settings, _first_vertex(settings))
        else:
            _graph_count(settings)
            board = _all_pairs(settings)
    pairs, size = _pairs(settings), settings.neighbourhood_size
    true, honest, twice = (_each(d).mean() for d in (pairs.true, pairs.honest[size], pairs.twice[size]))
    why = (
        f"The mean d is {true:.3f}, and the mean d̂ is {honest:z.3f}. With one graph twice it is {twice:z.3f}. Noise "
        "times independent noise averages to zero; noise times itself adds the coins' variance, unless w is all 0 and "
        "1."
    )
    return Outcome(board, int(np.searchsorted([-0.001, 0.001], twice - honest)), why)


def _first_vertex(settings: Settings) -> int:
    u, choices = stages.sample(settings).u, _pickable(settings).tolist()
    return st.selectbox(
        "First vertex",
        choices,
        len(choices) // 8,
        lambda vertex: f"i = vertex {vertex + 1}, at u = {u[vertex]:.2f}",
        label_visibility="collapsed",
        width=270,
    )


def _graph_count(settings: Settings) -> None:
    counts = {T for T in (1, 2, 5, MOST_T) if 2 * T * settings.n**2 <= MOST_CELLS}
    st.segmented_control(
        "Graphs in the sample",
        sorted(counts | {settings.T}),
        format_func=lambda T: f"2T = {2 * T}",
        required=True,
        key=state.bound("lesson-T", settings.T),
        on_change=lambda: state.change("size", graphs=2 * st.session_state["lesson-T"]),
        label_visibility="collapsed",
    )


def _pickable(settings: Settings) -> Array:
    return thinned(np.argsort(stages.sample(settings).u[:_MOST]), _MOST_PICKABLE)


@cached
def _pairs(settings: Settings) -> _Pairs:
    data, u = stages.observations(settings), stages.sample(settings).u[:_MOST]
    sizes = sorted({min(size, data.n - 2) for size in (*_NEIGHBOURHOODS, data.n, settings.neighbourhood_size)})

    def estimates(graphs: Observations) -> dict[int, Floats]:
        return {size: diagnostics.first_distances(graphs, len(u), size, settings.pivots) for size in sizes}

    true = diagnostics.true_distances(stages.sampled_graphon(settings), u)
    return in_turn(lambda: _Pairs(true, estimates(data), estimates(diagnostics.first_graph_twice(data))), data.n**2)


@cached
def _one_pair(settings: Settings, i: int) -> bytes:
    w, u, pairs = stages.sampled_graphon(settings), stages.sample(settings).u, _pairs(settings)
    estimate, x = pairs.honest[settings.neighbourhood_size], (np.arange(240) + 0.5) / 240
    truth, others = Layer(w.grid(120)), [j for j in _pickable(settings).tolist() if j != i]
    cloud = np.delete(pairs.true[i], i), np.delete(estimate[i], i)
    axes = Range.around([0], cloud[0], label="d"), Range.around([0], *cloud)
    frames = []
    for j in others:
        slices = [
            Graph(title, Range(0, 1, "x"), Range(0, 1.02), [Series("i", x, of_i), Series("j", x, of_j, "amber")])
            for title, of_i, of_j in (
                ("Rows w(u, x): sending", w(u[i], x), w(u[j], x)),
                ("Columns w(x, u): receiving", w(x, u[i]), w(x, u[j])),
            )
        ]
        spot = Series("this pair", [pairs.true[i, j]], [estimate[i, j]], "amber", "spot")
        both = Graph("d̂ against d", *axes, [spot, _exact(cloud[0]), Series("i and others", *cloud, style="dots")])
        text = f"j is vertex {j + 1}. From w, d = {pairs.true[i, j]:.4f}. From the graphs, d̂ = {estimate[i, j]:z.4f}."
        if estimate[i, j] < 0:
            text += " An unbiased estimate of a distance near 0 has to be negative at times."
        frames.append(
            Frame([[Matrix("w, cut at i and j", truth, cuts=u[[i, j]]), *slices, both]], f"j at u = {u[j]:.2f}", text)
        )
    return pack(frames, "Second vertex j", 2 * len(frames) // 3)


@cached
def _all_pairs(settings: Settings) -> bytes:
    pairs = _pairs(settings)
    true, gaps = _each(pairs.true), np.geomspace(0.001, 1, 80)
    widest = [_each(by_size[min(size for size in by_size if size >= 8)]) for by_size in (pairs.honest, pairs.twice)]
    axes = Range.around([0], true, label="d"), Range.around([0], true, *(np.quantile(d, [0.01, 0.99]) for d in widest))
    which = "all pairs" if settings.n <= _MOST else f"all pairs of the first {_MOST} vertices"
    grain: Literal["dust", "dots"] = "dust" if len(true) > 500 else "dots"
    frames = []
    for size in pairs.honest:
        honest, twice = _each(pairs.honest[size]), _each(pairs.twice[size])
        tails = [
            Series("share of pairs", gaps, (np.abs(honest - true) > gaps[:, None]).mean(axis=1)),
            Series(
                "Theorem 1",
                gaps,
                theory.distance_tail_bound(gaps, size, settings.T, settings.directed),
                "amber",
                "dashed",
            ),
        ]
        tiles = [
            Graph(f"d̂ from {2 * settings.T} graphs", *axes, [_exact(true), Series("", true, honest, style=grain)]),
            Graph("d̂ from one graph used twice", *axes, [_exact(true), Series("", true, twice, "red", grain)]),
            Graph(
                "How often |d̂ − d| > ε", Range(0.001, 1, "ε", "logarithmic"), Range(1e-4, 12, "", "logarithmic"), tails
            ),
        ]
        text = (
            f"Over {which}, with S neighbours each, d̂ misses d by {np.abs(honest - true).mean():.3f} on average. "
            "Theorem 1's bound, 8 exp(−Sε²/(32/T + 8ε/3)) with 64/T if undirected, says nothing where it is above 1."
        )
        frames.append(
            Frame([tiles], f"S = {size}", text + " It does not cover missing edges." * bool(settings.missing))
        )
    return pack(frames, "Neighbours S", list(pairs.honest).index(settings.neighbourhood_size))


def _each(matrix: Floats) -> Floats:
    return matrix[np.triu_indices(len(matrix), 1)]


def _exact(true: Floats) -> Series:
    ends = [0, true.max()] if true.max() > 1e-9 else [-1, 1]
    return Series("d̂ = d", ends, ends, "ink", "dashed")


LESSON = Lesson(
    tab="Distance",
    title="Distance between slices.",
    text="Two vertices are alike if their rows of w agree, and their columns. d is the mean squared gap. SBA estimates "
    "it without w, by multiplying the gap seen in one half of the graphs, A, by the gap in the other half, B.",
    formula=r"\hat d_{ij}=\tfrac1{2S}\textstyle\sum_{k}(A_{ik}-A_{jk})(B_{ik}-B_{jk})+\text{columns}",
    question="Use one graph as both A and B. What happens to the mean d̂? Look under “All pairs”.",
    options=("it falls", "it stays", "it rises"),
    example=Pick.of("senders-receivers"),
    work=_work,
)
