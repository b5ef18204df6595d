"""Lesson 2: many graphons, one distribution of graphs."""

from collections.abc import Callable

import numpy as np

from dashboard.components.board import Frame, Graph, Layer, Matrix, Range, Series, Tile, pack
from dashboard.compute import stages
from dashboard.compute.cache import cached
from dashboard.scene.settings import Settings
from dashboard.scene.sources import Pick
from dashboard.views.learn.lesson import Lesson, Outcome
from sba import limits
from sba.arrays import Array, Floats

_MOST = 120
_SQUARED = "squared"
_ASKED = ("folded", "cut and dealt", _SQUARED)
_MAPS = {
    "as it is": "φ(u) = u changes nothing.",
    "flipped": "φ(u) = 1 − u reverses the interval.",
    "rotated": "φ adds ⅓, and wraps round at 1.",
    "folded": "φ runs up through the interval and back down.",
    "doubled": "φ runs through the interval twice.",
    "cut and dealt": "φ cuts the interval into 12 pieces and shuffles them.",
}


@cached
def _outcome(settings: Settings) -> Outcome:
    w, u = stages.sampled_graphon(settings), stages.sample(settings).u[:_MOST]
    n, rng = len(u), np.random.default_rng([settings.seed, 2])
    coins = rng.random((n, n))
    if not settings.directed:
        coins = np.triu(coins) + np.triu(coins, 1).T
    first, steps = coins < w.matrix(u), (np.arange(240) + 0.5) / 240
    changed: dict[str, int] = {}

    def frame(name: str, phi: Callable[[Floats], Floats], labels: Floats, text: str, order: Array | None) -> Frame:
        moved = limits.relabelled(w, phi)
        graph = coins < moved.matrix(labels)
        changed[name] = int(np.count_nonzero(graph != first))
        edges, triangles = limits.densities(graph)
        tiles: list[Tile] = [
            Graph("The map φ", Range(0, 1, "u"), Range(0, 1), [Series("", steps, phi(steps), style="dots")]),
            Matrix("w(φ(u), φ(v))", Layer(moved.grid(240))),
            Matrix("Its graph, by the new labels", Layer(graph, np.argsort(labels)), n),
            Matrix("Its graph, as observed", Layer(graph, order), n),
        ]
        figures = f"{changed[name]:,} pairs differ from the first graph. Edges {edges:.3f}, triangles {triangles:.4f}."
        return Frame([tiles], name, f"{text} {figures}")

    frames = [
        frame(name, phi.at, phi.preimage(u, rng), f"{_MAPS[name]} The labels stay uniform.", None)
        for name, phi in limits.RELABELLINGS.items()
    ]
    renamed = "Only the vertices' names change, so the picture does and the graph does not."
    frames.insert(1, frame("vertices shuffled", limits.RELABELLINGS["as it is"].at, u, renamed, rng.permutation(n)))
    frames.append(frame(_SQUARED, np.square, u, "φ(u) = u² crowds the labels towards 0: it is no relabelling.", None))

    counts = [changed[name] for name in _ASKED]
    why = (
        f"Among {n} vertices, folding changes {counts[0]:,} pairs, dealing {counts[1]:,} and squaring {counts[2]:,}. "
        "The first two keep the labels uniform. Squaring does not, which shows unless w is the same everywhere."
    )
    return Outcome(pack(frames, "Relabelling"), int(np.argmax([count > 0 for count in [*counts, 1]])), why)


LESSON = Lesson(
    tab="Relabelling",
    title="Only up to relabelling.",
    text="Nobody observes the labels. If a map φ keeps them uniform, w(φ(u), φ(v)) gives the same graphs as w, however "
    "different it looks. So no method can recover w's picture. The stochastic blockmodel approximation, SBA, "
    "estimates the chance of each edge instead.",
    formula=r"\varphi(u)\sim U[0,1]\ \Rightarrow\ w(\varphi(u),\varphi(v))\simeq w(u,v)",
    question="We flip the same coins after each map. Which map changes the graph?",
    options=(*_ASKED, "none"),
    example=Pick.of("paper-w2"),
    work=lambda scene: _outcome(scene.settings),
)
