"""The sparse sums and the description lengths, against the formulas as plain loops over all pairs."""

import math
from itertools import product

import networkx as nx
import numpy as np
import pytest

from sba.blocks.given import as_network
from sba.blocks.models import LABEL_SHARE, DegreeCorrected, Plain
from sba.blocks.moves import _merge_losses, _preferences
from sba.observations import observe

N, K, WEIGHT = 14, 3, 0.7
LABELS = np.arange(N) % K


@pytest.fixture(params=product([False, True], ["whole", "masked", "absent"]), ids=str)
def case(request):
    """A network, and its (n, n) edges and trials."""
    (directed, gaps), rng = request.param, np.random.default_rng(0)
    graphs, mask = rng.random((2, 3, N, N)) < np.array([0.3, 0.8])[:, None, None, None]
    if not directed:
        graphs, mask = (np.triu(each) | np.triu(each).transpose(0, 2, 1) for each in (graphs, mask))
    if gaps == "absent":
        graphs = [nx.from_numpy_array(each, create_using=nx.DiGraph) for each in graphs]
        graphs[1].remove_nodes_from([2, 5])
    mask = mask if gaps == "masked" else None
    data = observe(graphs, mask, loops=False)
    return as_network(graphs, mask), data.edges, data.trials


def cells(edges, trials, sending, receiving):
    counts = np.zeros((2, K, K))
    for i, j in product(range(N), repeat=2):
        counts[:, LABELS[i], LABELS[j]] += edges[i, j], trials[i, j] * sending[i] * receiving[j]
    return WEIGHT * counts


def literal_length(edges, trials, sizes, directed, evidence):
    mean = (edges.sum() + 0.01) / (trials.sum() + 0.02)
    length = math.log(1 + edges.sum()) / 2
    for r, s in product(range(K), repeat=2):
        alike = np.eye(K) == (r == s)
        prior = (edges[alike].sum() + 1) / (trials[alike].sum() + 1 / mean)
        share = 1 if directed or r < s else 0.5 if r == s else 0
        length -= evidence(share * edges[r, s], share * trials[r, s], prior)
    total = int(sum(sizes))
    arrangements = math.factorial(total) / math.prod(math.factorial(int(size)) for size in sizes)
    return length + math.log(arrangements * math.comb(total + K - 1, K - 1))


def test_the_plain_length_is_the_beta_binomial_evidence(case):
    network, edges, trials = case

    def evidence(edges, trials, mean):
        a, b = np.array([mean, 1 - mean]) / min(mean, 1 - mean)
        top = math.lgamma(a + edges) + math.lgamma(b + trials - edges) - math.lgamma(a + b + trials)
        return top - math.lgamma(a) - math.lgamma(b) + math.lgamma(a + b)

    counts = cells(edges, trials, np.ones(N), np.ones(N))
    expected = literal_length(*counts, np.bincount(LABELS), network.directed, evidence)
    assert Plain(network, WEIGHT).judge(LABELS, K).length == pytest.approx(expected)


def test_the_corrected_length_is_the_gamma_poisson_evidence(case):
    network, edges, trials = case

    def evidence(edges, trials, mean):
        return math.lgamma(edges + 1) - (edges + 1) * math.log(trials + 1 / mean) - math.log(mean)

    factors = [edges.sum(axis) / trials.sum(axis) * trials.sum() / edges.sum() for axis in (1, 0)]
    expected = literal_length(*cells(edges, trials, *factors), np.bincount(LABELS), network.directed, evidence)
    model = DegreeCorrected(network, WEIGHT)
    assert model.judge(LABELS, K).length - model.offset == pytest.approx(expected)


@pytest.mark.parametrize("kind", [Plain, DegreeCorrected])
def test_a_vertex_judges_its_own_block_without_itself(case, kind):
    network, edges, trials = case
    model = kind(network, WEIGHT)
    partition = model.judge(LABELS, K)
    exposure = trials * np.outer(model.sending, model.receiving)

    def score(i, block):
        kept = np.ones(N) if block != LABELS[i] else np.arange(N) != i
        counts = cells(edges * np.outer(kept, kept), trials, model.sending * kept, model.receiving * kept)
        of_edge, of_trial = model.worth((counts[0] + partition.prior[0]) / (counts[1] + partition.prior[1]))
        total = edges[i] @ of_edge[block, LABELS] + exposure[i] @ of_trial[block, LABELS]
        if network.directed:
            total += edges[:, i] @ of_edge[LABELS, block] + exposure[:, i] @ of_trial[LABELS, block]
        return WEIGHT * total + LABEL_SHARE * math.log(kept[block == LABELS].sum() + 1)

    scores = np.array([[score(i, block) for block in range(K)] for i in range(N)])
    wanted, gains = _preferences(model, partition)
    assert wanted.tolist() == scores.argmax(axis=1).tolist()
    assert gains == pytest.approx(scores.max(axis=1) - scores[np.arange(N), LABELS])


@pytest.mark.parametrize("kind", [Plain, DegreeCorrected])
def test_a_merge_loses_what_recounting_says(case, kind):
    model = kind(case[0], WEIGHT)
    wide = model.prior(0.4)
    model.prior = lambda mean: wide  # A merge is judged under the prior as it stands.
    labels = np.arange(N) % 4
    first, second = np.triu_indices(4, 1)
    after = [
        model.judge(np.unique(np.where(labels == b, a, labels), return_inverse=True)[1], 3).misfit
        for a, b in zip(first, second, strict=True)
    ]
    assert np.ptp(_merge_losses(model, model.judge(labels, 4), first, second) - after) < 1e-9
