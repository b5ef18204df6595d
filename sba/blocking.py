"""Algorithm 1: greedy blocks around random pivots."""

import numpy as np

from sba.arrays import Floats, frozen, transposed
from sba.distance import Distances
from sba.sums import Partition

# Rows of d̂ computed in each pass over the graphs. A pass costs little more for many rows than for one, so the vertices
# behind a pivot, who are the likely next pivots, come along: a few at first, and more if the blocks prove many.
_FIRST_BATCH, _LARGEST_BATCH = 12, 64


def partitions(slices: Distances, deltas: Floats) -> list[Partition]:
    """At each Δ, every vertex's block, (n,), and every block's pivot, (K,). Equal partitions are one object.

    Each pivot is the first unassigned vertex of one random order. That has the distribution of the paper's random
    choice, and the blocks then change only because Δ did. It also lets all Δ go through the order together, so that
    d̂ is computed once, and only from pivots to vertices that still wait.
    """
    order, limits = slices.order, np.square(deltas)
    leaders = np.full((len(order), len(deltas)), -1, np.int32)  # By place in the order: the place of the pivot.
    places, batch = np.arange(len(order)), _FIRST_BATCH
    waiting = np.ones((len(deltas), len(order)), bool)
    while len(places):
        for first, row in enumerate(slices.between(order[places[:batch]], order[places])):
            (runs,) = waiting[:, first].nonzero()  # The Δs at which this vertex is a pivot.
            if len(runs):
                span = slice(runs[0], runs[-1] + 1)
                joining = row <= np.where(waiting[span, first], limits[span], -np.inf)[:, None]
                joining &= waiting[span]
                waiting[span] ^= joining
                run, column = np.divmod(joining.ravel().nonzero()[0], len(places))
                leaders[places[column], run + span.start] = places[first]
        left = waiting.any(axis=0)
        places, waiting, batch = places[left], waiting.compress(left, axis=1), min(2 * batch, _LARGEST_BATCH)
    place_of, everyone = np.argsort(order), np.arange(len(order))
    found: dict[bytes, Partition] = {}
    result = []
    for leader in transposed(leaders):
        if (key := leader.tobytes()) not in found:
            (leads,) = (leader == everyone).nonzero()
            numbers = np.empty_like(everyone)
            numbers[leads] = everyone[: len(leads)]
            found[key] = frozen(numbers.take(leader.take(place_of))), frozen(order[leads])
        result.append(found[key])
    return result


def reach(slices: Distances) -> float:
    """The Δ from which there is one block: the distance from the first pivot to the farthest vertex."""
    return float(np.sqrt(slices.between(slices.order[:1], slices.order).max()))
