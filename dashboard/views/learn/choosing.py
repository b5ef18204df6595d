"""Lesson 5: the two errors that Δ trades, the two criteria that choose it, and the bound on K."""

from functools import partial

import numpy as np

from dashboard.components import bound_notes
from dashboard.components.board import Frame, Graph, Layer, Matrix, Range, Series, Tile, block_layer, pack
from dashboard.compute import stages
from dashboard.compute.cache import cached
from dashboard.compute.lanes import in_turn
from dashboard.compute.subsets import thinned
from dashboard.scene.settings import Settings
from dashboard.scene.sources import Pick
from dashboard.views.learn.lesson import Lesson, Outcome
from sba import diagnostics
from sba.arrays import Floats

_STEPS = 36
_MOST_SHOWN = 120


@cached
def _outcome(settings: Settings, delta: float | str) -> Outcome:
    analysis, drawn = stages.analysis(settings, delta), stages.sample(settings)
    assert analysis.errors is not None
    path, start = analysis.path, analysis.index(delta)
    by_j, by_risk = analysis.index("paper"), analysis.index("risk")
    steps = np.union1d(thinned(np.arange(len(path)), _STEPS), [start, by_j, by_risk])
    deltas, fits = path.deltas[steps], [path[step] for step in steps]
    splits = in_turn(lambda: [diagnostics.split_error(fit, drawn.truth) for fit in fits], settings.n**2)
    approximation, sampling = np.array([split[1:] for split in splits]).T
    bounds = bound_notes.describe(stages.graphon(settings.source), settings, deltas)

    total = approximation + sampling
    errors = [
        Series("approximation", deltas, approximation, "amber"),
        Series("sampling", deltas, sampling),
        Series("sum", deltas, total, "grey", "dotted"),
    ]
    counts = _counts(settings, deltas, path.k[steps], bounds["wholeBound"])
    criteria = {
        "Ĵ sees only sizes": [Series("least Ĵ", [path.deltas[by_j]], [path.j[by_j]], "red", "spot")],
        "Risk sees the fit": [Series("least risk", [path.deltas[by_risk]], [path.risk[by_risk]], "green", "spot")],
    }
    for series, curve in zip(criteria.values(), (path.j, path.risk), strict=True):
        series.append(Series("", path.deltas, curve))
    across, shown = Range(0, deltas[-1], "Δ"), thinned(np.argsort(drawn.u), _MOST_SHOWN)
    truth = Layer(drawn.truth[shown][:, shown])
    error_range = Range.logarithmic(total, [total.min() / 30])
    count_range = Range(0, max(np.max(line.y) for line in counts if line.style == "line"), "", "counting")
    frames = []
    for fit, split, note in zip(fits, splits, bounds["notes"], strict=True):
        means, estimate = (block_layer(blocks, fit.labels[shown]) for blocks in (split.means, fit.blocks))
        top: list[Tile] = [
            Matrix("Approximation w − w̄", truth, minus=means, limit=0.2),
            Matrix("Sampling w̄ − ŵ", means, minus=estimate, limit=0.2),
            Graph("Mean squared error", across, error_range, errors, fit.delta),
        ]
        bottom = [Graph(title, across, Range.around(both[1].y), both, fit.delta) for title, both in criteria.items()]
        bottom.append(Graph("K over pivot orders", across, count_range, counts, fit.delta))
        frames.append(Frame([top, bottom], f"Δ = {fit.delta:g}, K = {fit.k}", note))

    with_j, with_risk = analysis.errors[0, [by_j, by_risk]]
    why = (
        f"Least Ĵ gives K = {path.k[by_j]} and MAE {with_j:.3g}; least risk gives K = {path.k[by_risk]} and MAE "
        f"{with_risk:.3g}. Ĵ is lowest for a few big blocks beside many tiny ones, whether or not they fit. "
        "Within 10 % counts as a tie."
    )
    right = 0 if with_j < with_risk / 1.1 - 1e-9 else 2 if with_j > 1.1 * with_risk + 1e-9 else 1
    return Outcome(pack(frames, "Threshold Δ", int(np.searchsorted(steps, start))), right, why)


def _counts(settings: Settings, deltas: Floats, own: Floats, bound: list[float] | None) -> list[Series]:
    data = stages.observations(settings)
    lines = [Series("this order", deltas, own)]
    if bound is not None:
        lines.append(Series("Theorem 2", deltas, bound, "amber", "dashed"))
    for other in range(1, 12 if settings.n <= 700 else 4):
        rng = settings.pivots + other
        counts = in_turn(partial(diagnostics.block_counts, data, deltas, rng, settings.S), settings.n**2)
        lines.append(Series("others" if other == 1 else "", deltas, counts, "grey"))
    return lines


LESSON = Lesson(
    tab="Choosing Δ",
    title="Choosing Δ.",
    text="Let w̄ be w averaged over the blocks. A large Δ makes blocks too coarse for w (Lemma 1). A small Δ leaves "
    "each too few edges to average (Lemma 2). Without w we need a criterion: the paper's Ĵ, which scores the blocks' "
    "sizes, or our risk, the misfit to the graphs plus a charge for each block.",
    formula=r"w-\hat w=(w-\bar w)+(\bar w-\hat w)",
    question="Which criterion picks the Δ with the smaller mean absolute error (MAE) here?",
    options=("least Ĵ", "about a tie", "least risk"),
    example=Pick.of("random-blocks"),
    work=lambda scene: _outcome(scene.settings, scene.delta),
)
