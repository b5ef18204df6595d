"""A Bayesian block model: soft labels by variational Bayes, and the number of blocks by the evidence."""

import numpy as np
from scipy.cluster.hierarchy import fcluster
from scipy.special import digamma

from sba.arrays import Array
from sba.blocks.shared import cell_evidence, label_evidence, ward_costs
from sba.estimators.candidates.counts import Counts, Tally, one_hot

LADDER = (1, 2, 3, 4, 6, 8, 11, 16, 22, 32, 45, 64, 90, 128)


class Blocks:
    """The block model given (n, K) memberships, with a Beta prior on each probability and a Dirichlet on the sizes.

    `evidence` is the variational lower bound on the log-probability of the data.
    """

    def __init__(self, counts: Counts, memberships: Array) -> None:
        self.tally = tally = Tally(counts, memberships)
        self.k = len(tally.sizes)
        self.prior = _beta_prior(tally.edges, tally.trials, counts.density)

    @property
    def evidence(self) -> float:
        tally = self.tally
        return _evidence(tally.edges, tally.trials, tally.sizes, self.prior, tally.counts.directed) + tally.entropy()

    def improved(self, steps: int) -> "Blocks":
        """The model after at most that many mean-field steps, without the blocks that emptied."""
        model = self
        for _ in range(steps if self.k > 1 else 0):
            tally, (for_edge, for_gap) = model.tally, model.prior
            total = digamma(tally.trials + for_edge + for_gap)
            memberships = tally.reassign(
                digamma(tally.edges + for_edge) - total,
                digamma(tally.trials - tally.edges + for_gap) - total,
                digamma(tally.sizes + 1),
            )
            settled = np.abs(memberships - tally.memberships).max() < 0.02
            memberships = memberships[:, memberships.sum(axis=0) > 0.05] + np.float32(1e-12)
            model = Blocks(tally.counts, memberships / memberships.sum(axis=1, keepdims=True))
            if settled:
                break
        return model

    def merged(self) -> "Blocks":
        """Merge the two most alike blocks again and again, and return the stage with the most evidence."""
        tally = self.tally
        edges, trials, sizes, memberships = tally.edges, tally.trials, tally.sizes, tally.memberships
        best, most, misses = memberships, self.evidence, 0
        while len(sizes) > 1 and misses < 3:
            join = _joining_closest(edges, trials, sizes, self.prior)
            edges, trials, sizes = join.T @ edges @ join, join.T @ trials @ join, sizes @ join
            memberships = memberships @ join.astype(np.float32)
            entropy = -np.sum(memberships * np.log(memberships + np.float32(1e-20)), dtype=float)
            evidence = _evidence(edges, trials, sizes, self.prior, tally.counts.directed) + entropy
            best, most, misses = (memberships, evidence, 0) if evidence > most else (best, most, misses + 1)
        return Blocks(tally.counts, best)

    def on(self, counts: Counts) -> "Blocks":
        """The same memberships, on other observations of the same vertices."""
        return Blocks(counts, self.tally.memberships)

    def matrix(self) -> Array:
        """The (n, n) posterior mean. Opposite directions are pooled as far as they differ by noise alone."""
        edges, trials = self.tally.edges + self.prior[0], self.tally.trials + sum(self.prior)
        probabilities = edges / trials
        if self.tally.counts.directed and self.k > 1:
            pooled = (edges + edges.T) / (trials + trials.T)
            scores = (probabilities - probabilities.T) ** 2 / (pooled * (1 - pooled) * (1 / trials + 1 / trials.T))
            signal = scores.sum() / (self.k * (self.k - 1))
            probabilities = pooled + (1 - 1.5 / max(signal, 1.5)) * (probabilities - pooled)
        return self.tally.expand(probabilities)


def fit_blocks(counts: Counts, tree: Array) -> Blocks:
    """The best block model found from the cuts of a linkage `tree`: climb in K while the evidence grows, then merge."""
    models: list[Blocks] = []
    evidence: list[float] = []
    for k in LADDER:
        if k > counts.n or (k > 4 and np.argmax(evidence) < len(evidence) - 2):
            break
        models.append(Blocks(counts, one_hot(fcluster(tree, k, "maxclust"))).improved(5))
        evidence.append(models[-1].evidence)
    best = int(np.argmax(evidence))
    # Merging down from too many blocks finds small ones that the tree cuts off late, but costs K³.
    finalists = [model.merged().improved(10) for model in models[best : best + (3 if LADDER[best] < 16 else 2)]]
    return max([models[0], *finalists], key=lambda model: model.evidence)


def random_blocks(counts: Counts, embedding: Array, k: int, rng: np.random.Generator) -> Blocks:
    """About k blocks around pivots drawn far apart in the embedding, lightly improved. Made to be averaged."""
    labels, nearest = np.zeros(counts.n, dtype=int), np.full(counts.n, np.inf)
    pivot = int(rng.integers(counts.n))
    for label in range(k):
        distances = np.sum((embedding - embedding[pivot]) ** 2, axis=1, dtype=float)
        labels[distances < nearest] = label
        nearest = np.minimum(nearest, distances)
        reach = np.cumsum(nearest)
        if reach[-1] == 0:
            break
        pivot = int(np.searchsorted(reach, rng.random() * reach[-1]))
    return Blocks(counts, one_hot(labels)).improved(2)


def _beta_prior(edges: Array, trials: Array, density: float) -> tuple[float, float]:
    """Pseudo-counts of edges and gaps, matching the density and the spread of the block means beyond their noise."""
    variance = density * (1 - density)
    trials = trials + 1e-6
    excess = (edges / trials - density) ** 2 - variance / trials
    strength = 2.0
    for _ in range(2):
        # Each block pair weighs by how well it is measured, not by its size, so a small unusual block still counts.
        weights = (trials / (trials + strength + 20)) ** 2
        spread = np.sum(weights * excess) / weights.sum()
        strength = float(np.clip(variance / max(spread, 1e-12) - 1, 0.2, 20 / variance))
    return strength * density, strength * (1 - density)


def _evidence(edges: Array, trials: Array, sizes: Array, prior: tuple[float, float], directed: bool) -> float:
    """log p(data, partition), with the block probabilities and the block proportions integrated out."""
    k = len(sizes)
    if not directed:
        once = np.triu(np.ones((k, k))) - np.eye(k) / 2
        edges, trials = (edges * once)[once > 0], (trials * once)[once > 0]
    data = np.sum(cell_evidence(edges, trials, *prior))
    return float(data + label_evidence(sizes))


def _joining_closest(edges: Array, trials: Array, sizes: Array, prior: tuple[float, float]) -> Array:
    """The (K, K − 1) matrix that adds together the two blocks nearest by Ward's criterion, on a scale of even noise."""
    angles = np.arcsin(np.sqrt((edges + prior[0]) / (trials + sum(prior))))
    cost = ward_costs(angles, sizes)
    kept, absorbed = np.unravel_index(np.argmin(cost), cost.shape)
    join = np.eye(len(sizes))
    join[absorbed, kept] = 1
    return np.delete(join, absorbed, axis=1)
