"""Lesson 1: one graph that grows, and the senses in which it approaches w."""

import numpy as np

import sba
from dashboard.components.board import Colour, Frame, Graph, Layer, Matrix, Network, Range, Series, pack
from dashboard.compute import stages
from dashboard.compute.cache import cached
from dashboard.compute.lanes import in_turn
from dashboard.scene.settings import Settings
from dashboard.scene.sources import Pick
from dashboard.views.learn.lesson import Lesson, Outcome
from sba import limits
from sba.arrays import Array, Floats

_SIZES = (8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024)
_MOST_DRAWN = 32
_MOST_CELLS = 64


@cached
def _outcome(settings: Settings) -> Outcome:
    w = stages.sampled_graphon(settings)
    return in_turn(lambda: _work_out(w, sba.sample(w, _SIZES[-1], 1, settings.directed, rng=settings.seed)))


def _work_out(w: sba.Graphon, drawn: sba.Sample) -> Outcome:
    graphs = [drawn.graphs[0, :n, :n] for n in _SIZES]
    edges, triangles = np.array([limits.densities(graph) for graph in graphs]).T
    norms = [limits.cut_distance_lower_bound(graph, drawn.u[: len(graph)], w) for graph in graphs]
    edge_limit, triangle_limit = limits.densities(w.grid(480))
    across, ends = Range.logarithmic(_SIZES, label="n"), (_SIZES[0], _SIZES[-1])
    own = [
        Series("w's own", ends, [edge_limit] * 2, "grey", "dashed"),
        Series("", ends, [triangle_limit] * 2, "grey", "dashed"),
    ]
    up, truth = Range.around([0], edges, triangles, edge_limit), Matrix("The graphon w", Layer(w.grid(120)))
    frames = []
    for count, (n, graph) in enumerate(zip(_SIZES, graphs, strict=True), 1):
        order, cells = np.argsort(drawn.u[:n]), min(n, _MOST_CELLS)
        pictures = [
            Matrix("In order of arrival", Layer(limits.pooled(graph, cells)), n),
            Matrix("Sorted by u", Layer(limits.pooled(graph[order][:, order], cells)), n),
        ]
        densities = [*_so_far("edges", edges[:count], "blue"), *_so_far("triangles", triangles[:count], "amber"), *own]
        cut_norm = _so_far("a lower bound on it", np.array(norms[:count]), "green")
        curves = [
            Graph("Density of edges and of triangles", across, up, densities, n),
            Graph("Cut norm of the sorted picture minus w", across, Range.logarithmic(norms), cut_norm, n),
        ]
        frames.append(Frame([[truth, _network(graph, drawn.u), *pictures], curves], f"n = {n}", _last_flip(drawn, n)))

    before, after = norms[_SIZES.index(64)], norms[-1]
    if after < 1e-9:
        return Outcome(pack(frames, "Vertices n"), 0, "This graph is w exactly, so there is no difference to shrink.")
    why = (
        f"It goes from {before:.3g} to {after:.3g}: {before / after:.1f} times smaller. Chance alone, in the labels "
        "and in the coins, fades like 1/√n, which gives about 4. One sample can stray well away from that."
    )
    return Outcome(pack(frames, "Vertices n"), int(np.searchsorted([2, 8], before / after)), why)


def _so_far(label: str, values: Floats, colour: Colour) -> list[Series]:
    """A curve that ends at the slider, so that it does not give the answer away."""
    sizes = _SIZES[: len(values)]
    return [Series(label, sizes, values, colour), Series("", sizes[-1:], values[-1:], colour, "spot")]


def _network(graph: Array, u: Floats) -> Network:
    n = min(len(graph), _MOST_DRAWN)
    angles = 2 * np.pi * np.argsort(np.argsort(u[:n])) / n
    joined = np.triu(graph[:n, :n] | graph[:n, :n].T, 1)
    title = "Links, without direction" if n == len(graph) else f"Its first {n} vertices"
    return Network(title, np.column_stack([np.sin(angles), -np.cos(angles)]), u[:n], np.argwhere(joined))


def _last_flip(drawn: sba.Sample, n: int) -> str:
    result = "an edge" if drawn.graphs[0, n - 1, 0] else "no edge"
    blur = f" The two pictures are averaged down to {_MOST_CELLS} cells a side." if n > _MOST_CELLS else ""
    return (
        f"Vertex {n} drew u = {drawn.u[n - 1]:.2f}. Its coin for vertex 1, at u = {drawn.u[0]:.2f}, had chance "
        f"{drawn.truth[n - 1, 0]:.2f} and gave {result}.{blur}"
    )


LESSON = Lesson(
    tab="Sampling",
    title="From graphon to graph, and back.",
    text="A graphon w is a square of chances, from 0 (purple) to 1 (yellow). Each vertex draws a hidden label u, and "
    "each pair flips a coin with the chance at their two labels. Drag the slider to grow one graph: it "
    "is noise until sorted by u.",
    formula=r"u_i\sim U[0,1],\qquad \Pr[i\to j]=w(u_i,u_j)",
    question="The cut norm is the largest surplus or lack of edges in any rectangle. From n = 64 to 1024 it shrinks…",
    options=("under 2×", "2 to 8×", "over 8×"),
    example=Pick.of("uniform-attachment"),
    work=lambda scene: _outcome(scene.settings.without_sizes()),
)
