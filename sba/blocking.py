"""Algorithm 1: greedy blocks around random pivots."""

import numpy as np

from sba.arrays import Array, Floats, frozen
from sba.distance import Distances

# Rows of d̂ computed in each pass over the graphs. A pass costs little more for many rows than for one, so the vertices
# behind a pivot, who are the likely next pivots, come along: a few at first, and more if the blocks prove many.
_FIRST_BATCH, _LARGEST_BATCH = 12, 64


def partitions(slices: Distances, deltas: Floats) -> list[tuple[Array, Array]]:
    """At each Δ, every vertex's block, (n,), and every block's pivot, (K,).

    Each pivot is the first unassigned vertex of one random order. That has the distribution of the paper's random
    choice, and the blocks then change only because Δ did. It also lets all Δ go through the order together, so that
    d̂ is computed once, and only from pivots to vertices that still wait.
    """
    order, limits = slices.order, np.square(deltas)[:, None]
    leaders = np.full((len(deltas), len(order)), -1)  # By place in the order: the place of each vertex's pivot.
    batch = _FIRST_BATCH
    while len(places := np.flatnonzero((leaders < 0).any(axis=0))):
        waiting, chosen = leaders[:, places] < 0, leaders[:, places]
        for first, row in enumerate(slices.between(order[places[:batch]], order[places])):
            runs = np.flatnonzero(waiting[:, first])  # The Δs at which this vertex is a pivot.
            near = np.flatnonzero(row <= limits[runs].max(initial=-np.inf))
            run, column = np.nonzero(waiting[runs[:, None], near] & (row[near] <= limits[runs]))
            joining = runs[run], near[column]
            waiting[joining], chosen[joining] = False, places[first]
        leaders[:, places] = chosen
        batch = min(2 * batch, _LARGEST_BATCH)
    place_of = np.argsort(order)
    is_pivot = leaders == np.arange(len(order))
    return [
        (frozen((np.cumsum(leads) - 1)[leader[place_of]]), frozen(order[leads]))
        for leader, leads in zip(leaders, is_pivot, strict=True)
    ]


def reach(slices: Distances) -> float:
    """The Δ from which there is one block: the distance from the first pivot to the farthest vertex."""
    return float(np.sqrt(slices.between(slices.order[:1], slices.order).max()))
