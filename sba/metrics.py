"""How far an estimate is from the truth, and how far a partition is from known groups."""

import numpy as np
from numpy.typing import ArrayLike

from sba.arrays import Array, Floats
from sba.sweep_errors import sweep_errors


def mae(estimate: ArrayLike, truth: ArrayLike) -> float:
    """The mean absolute error over all n² pairs."""
    return float(np.abs(_difference(estimate, truth)).mean())


def mse(estimate: ArrayLike, truth: ArrayLike) -> float:
    """The mean squared error over all n² pairs."""
    return float(np.square(_difference(estimate, truth)).mean())


def block_errors(blocks: Floats, labels: Array, truth: Floats) -> tuple[float, float]:
    """The MAE and MSE of a block estimate, without building its n × n matrix."""
    absolute, squared = sweep_errors([(blocks, labels)], len(labels), truth)[0].tolist()
    return absolute, squared


def adjusted_rand_index(first: ArrayLike, second: ArrayLike) -> float:
    """Hubert and Arabie's agreement between two partitions: 1 if they are the same, about 0 by chance.

    >>> adjusted_rand_index([0, 0, 1, 1], ["b", "b", "a", "a"])
    1.0
    """
    a, b = (np.unique(np.asarray(labels), return_inverse=True)[1] for labels in (first, second))
    if a.shape != b.shape:
        raise ValueError(f"The partitions label {a.size} and {b.size} vertices; they must label the same ones.")

    def pairs(labels: Array) -> int:
        sizes = np.unique(labels, return_counts=True)[1]
        return int(sizes @ (sizes - 1)) // 2

    in_a, in_b, in_both = pairs(a), pairs(b), pairs(a * len(b) + b)
    chance = in_a * in_b / max(1, len(a) * (len(a) - 1) // 2)
    most = (in_a + in_b) / 2
    return 1.0 if most == chance else (in_both - chance) / (most - chance)


def _difference(estimate: ArrayLike, truth: ArrayLike) -> Floats:
    if np.shape(estimate) != np.shape(truth):
        raise ValueError(f"The estimate has shape {np.shape(estimate)}, but the truth has {np.shape(truth)}.")
    return np.subtract(estimate, truth, dtype=float)
