"""Which vertices a picture shows, and in what order."""

import numpy as np

from sba.arrays import Array, Floats
from sba.observations import Observations

MOST_SHOWN = 400  # A heatmap has no more pixels than this to a side. The figures always use every vertex.


def thinned(order: Array, most: int = MOST_SHOWN) -> Array:
    """At most `most` entries of `order`, evenly spaced."""
    return order[np.linspace(0, len(order) - 1, min(len(order), most)).round().astype(int)]


def alike_order(matrix: Floats) -> Array:
    """An order in which similar rows and columns are neighbours."""
    from scipy.cluster import hierarchy  # Slow to import, and Explore does not need it.

    some = thinned(np.arange(len(matrix)), 100)
    tree = hierarchy.linkage(np.hstack([matrix[:, some], matrix[some].T]), "ward", optimal_ordering=len(matrix) <= 500)
    return hierarchy.leaves_list(tree)


def mean_graph(data: Observations, shown: Array) -> Floats:
    """The mean graph among some vertices, with NaN where a pair was never observed."""
    edges = data.graphs[:, shown][:, :, shown]
    trials = len(edges) if data.observed is None else data.observed[:, shown][:, :, shown].sum(axis=0)
    return edges.sum(axis=0) / np.where(trials, trials, np.nan)
