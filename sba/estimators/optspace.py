"""OptSpace: matrix completion from a few entries."""

import numpy as np

from sba.arrays import Array, whole_number
from sba.observations import Observations

MAX_RANK = 50


def optspace(data: Observations, *, rank: int | None = None, steps: int = 30) -> Array:
    """Fit a matrix X S Yᵀ of low rank to the observed cells; returns (n, n).

    Keshavan, Montanari and Oh, "Matrix completion from a few entries", IEEE Trans. Information Theory, 2010.

    1. Trim the rows and columns that were observed more than twice as often as the average.
    2. Estimate the rank, unless it is given, and project the trimmed matrix onto it.
    3. Descend on F(X, Y) = min_S ½ Σ N_ij (M_ij − (X S Yᵀ)_ij)² over the column spaces of X and Y, for at most
       `steps` steps. M is the mean graph and N counts the observations of each cell.

    With every cell observed equally often, the projection already minimises F and the descent stops at once.
    """
    if rank is not None and whole_number(rank, "The rank", 1) > data.n:
        raise ValueError(f"A matrix on {data.n} vertices cannot have rank {rank}.")
    whole_number(steps, "The number of steps", 0)
    mean = data.mean()
    kept = trim(data.trials > 0)
    # Centring on the density before rescaling keeps the pattern of the mask out of the spectrum.
    trimmed = data.density + np.where(kept, mean - data.density, 0) / kept.mean()
    left, values, right = np.linalg.svd(trimmed, hermitian=not data.directed)
    if rank is None:
        above_noise = int(np.sum(values > _noise_level(data, kept)))
        rank = min(max(estimate_rank(values, kept.sum() / data.n), above_noise), MAX_RANK)
    return descend(mean, data.trials / data.trials.max(), left[:, :rank], right[:rank].T, steps)


def trim(seen: Array) -> Array:
    """The (n, n) mask without its over-represented rows and columns; all of it if nothing else would be left."""
    limit = 2 * seen.sum() / len(seen)
    kept = seen & (seen.sum(axis=1) <= limit)[:, None] & (seen.sum(axis=0) <= limit)
    return kept if kept.any() else seen


def estimate_rank(values: Array, per_row: float) -> int:
    """The i that minimises (s_{i+1} + s_1 √(i/ε)) / s_i, with ε observed cells in a row.

    This is one of two rules in the authors' code, which takes the larger answer. The other looks for the last large gap
    between singular values; here `_noise_level` takes its place.
    """
    count = min(int(np.sum(values > 1e-9 * values[0])), len(values) - 1, MAX_RANK)
    if count == 0:
        return 1
    ranks = np.arange(1, count + 1)
    return int(ranks[np.argmin((values[ranks] + values[0] * np.sqrt(ranks / per_row)) / values[ranks - 1])])


def _noise_level(data: Observations, kept: Array) -> float:
    """The singular value that a component must exceed to lower the error.

    `estimate_rank` alone tends to answer 1 on a graph, whose first singular value dwarfs the rest. So components also
    count when they clear both the optimal hard threshold for even noise, (4/√3)σ√n, and the noisiest rows' bound.
    """
    mean = data.mean()
    repeated = data.trials > 1
    by_row = mean.mean(axis=1, keepdims=True)
    variance = np.where(repeated, mean * (1 - mean) / np.maximum(data.trials - 1, 1), by_row * (1 - by_row))
    share = kept.mean()
    variance = kept * (variance + (1 - share) * (mean - data.density) ** 2) / share**2
    noisiest = np.sqrt(variance.sum(axis=1).max()) + np.sqrt(variance.sum(axis=0).max())
    return float(max(4 * np.sqrt(variance.mean() * data.n / 3), noisiest, 1e-9))


def descend(target: Array, weights: Array, left: Array, right: Array, steps: int) -> Array:
    """Gradient descent on F from orthonormal (n, r) bases, with a backtracking line search; returns X S Yᵀ."""
    core, residual, cost = _best_core(target, weights, left, right, left.T @ target @ right)
    for _ in range(steps):
        # Scaling the gradient by (S Sᵀ)⁻¹ lets weak components move as fast as strong ones.
        inverse = np.linalg.pinv(core, rtol=1e-6) / weights.mean()
        left_step, right_step = residual @ right @ inverse, residual.T @ left @ inverse.T
        for length in 0.5 ** np.arange(6):
            new_left = np.linalg.qr(left + length * left_step)[0]
            new_right = np.linalg.qr(right + length * right_step)[0]
            guess = (new_left.T @ left) @ core @ (right.T @ new_right)
            new_core, new_residual, new_cost = _best_core(target, weights, new_left, new_right, guess)
            if new_cost <= cost * (1 + 1e-12):
                break
        else:
            break
        converged = cost - new_cost <= 1e-5 * cost
        left, right, core, residual, cost = new_left, new_right, new_core, new_residual, new_cost
        if converged:
            break
    return left @ core @ right.T


def _best_core(target: Array, weights: Array, left: Array, right: Array, core: Array) -> tuple[Array, Array, float]:
    """The S of F by conjugate gradients from a guess, with the weighted residual and F itself."""
    gradient = left.T @ (weights * (target - left @ core @ right.T)) @ right
    direction, size = gradient, np.sum(gradient**2)
    for _ in range(20):
        if size <= 1e-12 * (1 + np.sum(core**2)):
            break
        image = left.T @ (weights * (left @ direction @ right.T)) @ right
        length = size / np.sum(direction * image)
        core, gradient = core + length * direction, gradient - length * image
        size, previous = np.sum(gradient**2), size
        direction = gradient + size / previous * direction
    error = target - left @ core @ right.T
    return core, weights * error, float(np.sum(weights * error**2) / 2)
