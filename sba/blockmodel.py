"""What a partition of the vertices gives: the block averages ŵ, and the two criteria that judge it."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from sba.arrays import Array, Floats, bands, frozen
from sba.observations import Observations
from sba.sums import Partition, block_sums, running_block_sums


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
        trials = self._unmasked_trials(labels) if data.observed is None else block_sums(data.trials, labels)
        return block_sums(data.edges, labels), trials

    def running_counts(self, partitions: Sequence[Partition]) -> Iterator[tuple[Floats, Floats]]:
        """`counts` for each partition of a sweep in turn."""
        data = self._data
        matrices = [data.edges] if data.observed is None else [data.edges, data.trials]
        for (labels, _), sums in zip(partitions, running_block_sums(matrices, partitions), strict=True):
            yield sums[0], self._unmasked_trials(labels) if data.observed is None else sums[1]

    def _unmasked_trials(self, labels: Array) -> Floats:
        sizes = np.bincount(labels).astype(float)
        trials = self._data.m * sizes[:, None] * sizes
        if not self._data.loops:
            trials.flat[:: len(sizes) + 1] -= self._data.m * sizes
        return trials

    def means(self, edges: Floats, trials: Floats) -> Floats:
        """(K, K): the paper's ŵ. A cell in which nothing was observed takes the overall density."""
        means = edges / np.maximum(trials, 1)
        means[trials == 0] = self._data.density
        return frozen(means)

    def risk(self, edges: Floats, trials: Floats) -> float:
        """RSS + 2σ̂²(K² + c·n·log K): Mallows' Cp, plus a charge for having fitted the labels.

        RSS = Σ(Y − ŵ)² for the mean graph Y, σ̂² is the variance of one entry of Y, and c is 1 for directed graphs
        and 2 for undirected. Under a mask each pair weighs as the share of graphs that observed it, and K² counts only
        the cells that hold an observation. It needs no knowledge of w. It ranks partitions; it is not an error.
        """
        data = self._data
        squares, variance = self._spread
        residual = squares - float((edges * edges / np.maximum(trials, 1)).sum())
        parameters = np.count_nonzero(trials > 0) + (1 if data.directed else 2) * data.n * math.log(len(edges))
        return float(residual + 2 * variance * parameters) / data.m

    @cached_property
    def _spread(self) -> tuple[float, float]:
        """Σ trials·Y², and the variance of one observation, from the pairs that were observed more than once."""
        data = self._data
        squares = 0.0
        for band in bands(data.n, data.n, 1 << 15):
            edges = data.edges[band].astype(float)
            trials = data.m if data.observed is None else np.maximum(data.trials[band], 1)
            squares += float(np.einsum("ij,ij->", edges, edges / trials))
        if self._variance is not None:
            return squares, self._variance
        repeats = data.total_trials - data.pairs_seen
        if repeats == 0:
            return squares, data.density * (1 - data.density)
        return squares, max(0.0, data.density * data.total_trials - squares) / repeats
