"""The arithmetic that `find_blocks` and the block model inside `auto` have in common."""

import numpy as np
from scipy.special import betaln, gammaln

from sba.arrays import Array


def label_evidence(sizes: Array) -> float:
    """log p(labels), when all proportions of the K blocks are equally likely."""
    k = len(sizes)
    return gammaln(sizes + 1).sum() + gammaln(k) - gammaln(sizes.sum() + k)


def cell_evidence(edges: Array, trials: Array, for_edge: Array | float, for_gap: Array | float) -> Array:
    """log p(edges among trials) in each cell, with its probability integrated over a Beta prior."""
    return betaln(edges + for_edge, np.maximum(trials - edges, 0) + for_gap) - betaln(for_edge, for_gap)


def ward_costs(levels: Array, sizes: Array) -> Array:
    """(K, K): Ward's cost of merging two blocks, from their rows and columns of `levels`. Infinite on the diagonal."""
    profiles = np.hstack([levels * np.sqrt(sizes), levels.T * np.sqrt(sizes)])
    products = profiles @ profiles.T
    lengths = products.diagonal()
    cost = (lengths[:, None] + lengths - 2 * products) / (1 / sizes[:, None] + 1 / sizes)
    np.fill_diagonal(cost, np.inf)
    return cost
