"""SBA's blocks, improved by Lloyd steps."""

import numpy as np

from sba.arrays import Array, Floats, Seed
from sba.blockmodel import BlockModel
from sba.fitting import Sweep, fit, sweep
from sba.observations import Observations
from sba.persistence import repetition

MAX_STEPS = 30
"""All vertices move at once, so a few can swap back and forth for ever."""


def refined(
    data: Observations,
    rng: Seed,
    *,
    delta: float | str = "risk",
    neighbourhood: int | None = None,
    independent: bool | None = None,
) -> Floats:
    """Run SBA, then move each vertex to the block that fits its row and column best; returns (n, n).

    This estimator is ours, not the paper's. With `delta` = "risk", the blocks of a range of Δ are each refined, and
    those with the least `_local_risk` afterwards are kept. Any other `delta` is that of `sba.fit`.
    """
    worth = 1.0
    if delta == "risk":
        starts = _spread_of_starts(sweep(data, rng=rng, neighbourhood=neighbourhood, independent=independent))
        if independent is not None and not independent:
            worth = 1 / (1 + (data.total_trials / data.pairs_seen - 1) * repetition(data).correlation)
    else:
        starts = [fit(data, delta, rng=rng, neighbourhood=neighbourhood, independent=independent).labels]
    model = BlockModel(data)
    labels = min((lloyd(data, start) for start in starts), key=lambda labels: _local_risk(data, labels, worth))
    return model.means(*model.counts(labels))[np.ix_(labels, labels)]


def lloyd(data: Observations, labels: Array, steps: int = MAX_STEPS) -> Array:
    """(n,) labels after Lloyd steps, numbered from 0 without the blocks that emptied.

    With B the block means and N the number of observations, a step moves every vertex i to the block a that
    minimises Σ_j N_ij (Y_ij − B[a, z_j])² + N_ji (Y_ji − B[z_j, a])².
    """
    model = BlockModel(data)
    edges, trials = data.edges.astype(np.float32), data.trials.astype(np.float32)
    vertices = np.arange(data.n)
    before = labels
    for _ in range(steps):
        means = model.means(*model.counts(labels))
        members = np.eye(len(means), dtype=np.float32)[labels]
        cost = (trials @ members) @ (means**2).T - 2 * (edges @ members) @ means.T
        if data.directed:
            cost += (trials.T @ members) @ means**2 - 2 * (edges.T @ members) @ means
        moves = cost.min(axis=1) < cost[vertices, labels] - 1e-9
        after = np.unique(np.where(moves, cost.argmin(axis=1), labels), return_inverse=True)[1]
        if not moves.any() or np.array_equal(after, before):
            break
        before, labels = labels, after
    return labels


def _local_risk(data: Observations, labels: Array, worth: float) -> float:
    """The risk over 2σ̂², with the Bernoulli log-likelihood in place of RSS so that each cell has its own variance.

    Under one variance for all, Lloyd steps split the noisiest blocks, and the risk takes what they fit for signal.
    An observation is `worth` less than 1 when waves repeat.
    """
    edges, trials = BlockModel(data).counts(labels)
    fit = sum(np.sum(part * np.log(np.maximum(part, 1) / np.maximum(trials, 1))) for part in (edges, trials - edges))
    return float(np.count_nonzero(trials) + (1 if data.directed else 2) * data.n * np.log(len(edges)) - worth * fit)


def _spread_of_starts(path: Sweep) -> list[Array]:
    """SBA's best labels, and for each K on a geometric scale up to 3√n the best that have about K blocks."""
    chosen = {path.lowest(path.risk)}
    if path.risk.min() == 0:  # The graphs never disagree, and SBA fits them exactly.
        return [path[chosen.pop()].labels]
    rungs = np.round(4 * np.log2(path.k))
    for rung in np.unique(rungs[path.k <= 3 * np.sqrt(len(path[0].labels))]):
        chosen.add(path.lowest(np.where(rungs == rung, path.risk, np.inf)))
    return [path[index].labels for index in sorted(chosen, reverse=True)]
