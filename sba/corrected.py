"""A distance between slices that needs no independent copies of a graph. It is ours, not the paper's.

With Y the mean graph, G = (Y Yᵀ + Yᵀ Y)/2n multiplies different pairs of vertices everywhere but on its diagonal. Pairs
are independent however the waves depend on each other, so only the diagonal is biased, by each vertex's noise variance.
It is filled in from the rest, as in heteroskedastic PCA (Zhang, Cai and Wu, Annals of Statistics 2022).
"""

import numpy as np

from sba.arrays import Array, Floats, bands
from sba.memory import require_memory
from sba.observations import Observations

_ROUNDS = 8
_FIRST_WIDTH, _LARGEST_WIDTH = 16, 64  # How many eigenvectors are followed. Most graphons need only a few.
_MARGIN = 1.1  # The largest eigenvalue of finite noise strays a little past its limit.


class CorrectedDistances:
    """d̂_ij = G_ii + G_jj − 2G_ij, with the noise taken off G's diagonal.

    The noise is always measured on all the vertices. A `pool` limits only the sum over neighbours in G.

    Attributes:
        order: the random order of the vertices in which pivots are taken.
        variance: what one observation would need to vary by for independent graphs to give a mean this noisy.
    """

    def __init__(self, data: Observations, order: Array, pool: Array | None) -> None:
        self.order = order
        advice = "sba.find_blocks needs far less."
        require_memory(16 * data.n**2, f"The corrected distance between {data.n:,} vertices", advice)
        mean, seen = seen_mean(data)
        self._gram, noise = _gram_and_noise(mean, seen, data.directed)
        self.variance: float | None = _per_pair(noise, seen) * data.total_trials / max(1, data.pairs_seen)
        if pool is not None:
            self._gram = _gram(mean, seen, data.directed, pool)
        np.fill_diagonal(self._gram, self._gram.diagonal() - noise)
        self._own = self._gram.diagonal().astype(float)

    def between(self, these: Array, those: Array) -> Floats:
        """(len(these), len(those)): d̂ from each of some vertices to each of some others."""
        return np.add.outer(self._own[these], self._own[those]) - 2 * self._gram[these].take(those, axis=1)


def noise_variance(values: Array, seen: Array | None, directed: bool) -> float:
    """The mean variance of a matrix's `seen` entries that no pattern across vertices explains."""
    return _per_pair(_gram_and_noise(values, seen, directed)[1], seen)


def _per_pair(noise: Array, seen: Array | None) -> float:
    return float(np.average(noise, weights=None if seen is None else seen.sum(axis=0) + seen.sum(axis=1)))


def _gram_and_noise(values: Array, seen: Array | None, directed: bool) -> tuple[Array, Array]:
    """The uncorrected G of a matrix that is zero where not `seen`, and (n,) the noise on its diagonal."""
    gram = _gram(values, seen, directed, slice(None))
    share = 1.0 if seen is None else float(seen.mean())
    return gram, gram.diagonal() - _signal(gram, 0.5 if directed else 1.0, share)


def seen_mean(data: Observations) -> tuple[Array, Array | None]:
    """Y, and ones where a pair was observed at all, or None if all were. Both are single precision."""
    if data.observed is None:
        return np.divide(data.edges, data.m, dtype=np.float32), None
    seen = data.trials > 0
    everything = np.count_nonzero(seen) - np.count_nonzero(seen.diagonal()) == data.n * (data.n - 1)
    mean = np.divide(data.edges, np.maximum(data.trials, 1), dtype=np.float32)
    return mean, None if everything else seen.astype(np.float32)


def _gram(mean: Array, seen: Array | None, directed: bool, pool: Array | slice) -> Array:
    """G over the neighbours in `pool`: for each two vertices, the mean over the neighbours seen with both.

    Each neighbour's average is taken off first. That leaves distances as they are, and keeps the pattern of the holes
    and the rounding of large sums out of them.
    """
    sides = [(mean, seen)] + ([(mean.T, None if seen is None else seen.T)] if directed else [])
    total, terms = np.zeros(mean.shape, np.float32), 0
    for values, known in sides:
        values = values[:, pool]
        if known is None:
            centred = values - values.mean(axis=0)
            terms += values.shape[1]
        else:
            known = known[:, pool]
            centred = values - values.sum(axis=0) / np.maximum(known.sum(axis=0), 1)
            centred *= known
            terms += known @ known.T
        total += centred @ centred.T
    total /= np.maximum(terms, 1, dtype=np.float32)
    return total


def _signal(gram: Array, aspect: float, share: float) -> Array:
    """(n,): the diagonal that the entries off the diagonal imply, that of G's eigenvalues above the noise.

    Noise of variance σ², in a matrix with `aspect` times as many rows as columns, reaches (aspect + 2√aspect)σ² by the
    Marchenko–Pastur law. Vertices differ in σ², so each eigenvalue is held against the noise of the vertices on which
    its eigenvector lies. Seeing only a `share` of the pairs adds to σ².

    Each round takes one step of subspace iteration and renews the diagonal, so the two converge together.
    """
    n, seen = len(gram), gram.diagonal().copy()
    starts = np.random.default_rng(0).standard_normal((n, min(n, _LARGEST_WIDTH)), np.float32)
    signal = np.zeros(n, np.float32)
    least = np.maximum(seen - _nearest(gram), 0) if share == 1 else signal

    def times(vectors: Array) -> Array:
        return gram @ vectors - (seen - signal)[:, None] * vectors

    image = times(starts[:, :_FIRST_WIDTH])
    for _ in range(_ROUNDS):
        basis = np.linalg.qr(image)[0]
        image = times(basis)
        values, turn = np.linalg.eigh(basis.T @ image)
        weights = np.square(basis @ turn)
        kept = values > _MARGIN * (aspect + 2 * aspect**0.5) * ((seen / share - signal) @ weights)
        renewed = np.minimum(np.maximum(weights[:, kept] @ values[kept], least), seen)
        image += (renewed - signal)[:, None] * basis
        signal = renewed
        if np.count_nonzero(kept) > 0.75 * len(kept):
            image = np.hstack([image, times(starts[:, len(kept) : 2 * len(kept)])])
    return signal


def _nearest(gram: Array) -> Array:
    """(n,): the uncorrected distance to the nearest other vertex. It holds both vertices' noise, and so bounds each."""
    own, result = gram.diagonal().copy(), np.empty(len(gram), np.float32)
    for band in bands(len(gram), len(gram), 1 << 16):
        rest = own - 2 * gram[band]
        np.fill_diagonal(rest[:, band], np.inf)
        result[band] = own[band] + rest.min(axis=1)
    return result
