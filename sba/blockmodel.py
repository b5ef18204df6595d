"""What a partition of the vertices gives: the block averages ŵ, and the two criteria that judge it."""

from functools import cached_property

import numpy as np
from scipy import sparse

from sba.arrays import Array, Floats, bands, frozen, transposed
from sba.observations import Observations


def block_sums(matrix: Array, labels: Array) -> Floats:
    """(K, K): the sum of an (n, n) matrix over each pair of blocks. Labels run from 0 to K − 1."""
    starts = np.concatenate(([0], np.cumsum(np.bincount(labels))))
    members = sparse.csr_array(
        (np.ones(len(labels), matrix.dtype), np.argsort(labels, kind="stable"), starts),
        shape=(len(starts) - 1, len(labels)),
    )
    return transposed(members.astype(float) @ transposed(members @ matrix))


def cross_validation(labels: Array) -> float:
    """The paper's Ĵ = K (2 − (n + 1) Σ p̂²) / (n − 1). It sees only the blocks' sizes."""
    sizes, n = np.bincount(labels), len(labels)
    return len(sizes) * (2 * n * n - (n + 1) * int(sizes @ sizes)) / (n * n * (n - 1))


class BlockModel:
    """Fits and judges any partition of one set of graphs.

    The `variance` of one observation is read from how the graphs differ, unless it is given.
    """

    def __init__(self, data: Observations, variance: float | None = None) -> None:
        self._data, self._variance = data, variance

    def counts(self, labels: Array) -> tuple[Floats, Floats]:
        """The edges seen and the observations made between each pair of blocks, both (K, K)."""
        data = self._data
        if data.observed is not None:
            return block_sums(data.edges, labels), block_sums(data.trials, labels)
        sizes = np.bincount(labels).astype(float)
        pairs = np.outer(sizes, sizes) - (0 if data.loops else np.diag(sizes))
        return block_sums(data.edges, labels), data.m * pairs

    def means(self, edges: Floats, trials: Floats) -> Floats:
        """(K, K): the paper's ŵ. A cell in which nothing was observed takes the overall density."""
        density = edges.sum() / max(1.0, trials.sum())
        return frozen(np.divide(edges, trials, out=np.full(edges.shape, density), where=trials > 0))

    def risk(self, edges: Floats, trials: Floats) -> float:
        """RSS + 2σ̂²(K² + c·n·log K): Mallows' Cp, plus a charge for having fitted the labels.

        RSS = Σ(Y − ŵ)² for the mean graph Y, σ̂² is the variance of one entry of Y, and c is 1 for directed graphs
        and 2 for undirected. Under a mask each pair weighs as the share of graphs that observed it, and K² counts only
        the cells that hold an observation. It needs no knowledge of w. It ranks partitions; it is not an error.
        """
        data = self._data
        squares, variance = self._spread
        residual = squares - float(np.sum(edges * edges / np.maximum(trials, 1)))
        parameters = np.count_nonzero(trials) + (1 if data.directed else 2) * data.n * np.log(len(edges))
        return float(residual + 2 * variance * parameters) / data.m

    @cached_property
    def _spread(self) -> tuple[float, float]:
        """Σ trials·Y², and the variance of one observation, from the pairs that were observed more than once."""
        data = self._data
        squares = 0.0
        for band in bands(data.n, data.n):
            edges = data.edges[band].astype(float)
            trials = data.m if data.observed is None else np.maximum(data.trials[band], 1)
            squares += float(np.einsum("ij,ij->", edges, edges / trials))
        if self._variance is not None:
            return squares, self._variance
        repeats = data.total_trials - data.pairs_seen
        if repeats == 0:
            return squares, data.density * (1 - data.density)
        return squares, max(0.0, data.density * data.total_trials - squares) / repeats
