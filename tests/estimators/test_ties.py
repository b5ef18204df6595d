import networkx as nx
import numpy as np
import pytest

import sba
from sba.estimators.ties import judge, likely_ties
from sba.observations import observe


def test_the_score_counts_pairs_and_shares_equal_chances():
    erased, others = np.array([0.9, 0.5, 0.1]), np.array([0.7, 0.5, 0.5, 0.2, 0.0])
    trial = judge(erased, others)
    assert trial.auc == pytest.approx(np.mean([(a > b) + (a == b) / 2 for a in erased for b in others]))
    assert (trial.hidden, trial.found, trial.by_luck) == (3, pytest.approx(1 + 1 / 3), 9 / 8)


@pytest.mark.parametrize("copies", [1, 3])
def test_ties_taken_out_of_cliques_come_first(copies):
    graph = nx.ring_of_cliques(4, 10)
    graph.remove_edges_from(gone := {(2, 5), (13, 17), (34, 38)})
    likely = likely_ties(observe([graph] * copies), 10)
    assert set(map(tuple, likely.pairs[:3].tolist())) == gone
    assert likely.chances.tolist() == sorted(likely.chances, reverse=True)
    assert likely.trial.auc > 0.95
    assert likely.trial.found > 0.7 * likely.trial.hidden


@pytest.mark.parametrize("directed", [False, True])
def test_noise_earns_no_trust_however_it_repeats(directed):
    noise = sba.sample(sba.Graphon.from_blocks([[0.2]]), 80, directed=directed, missing=0.1, graphs=3, persistence=0.9)
    data = observe(noise.graphs, noise.observed)
    likely = likely_ties(data, 10_000)
    assert likely.trial.auc == pytest.approx(0.5, abs=0.06)
    tails, heads = likely.pairs.T
    assert not data.edges[tails, heads].any()
    assert (tails != heads).all()
    assert (tails > heads).any() == directed


@pytest.mark.parametrize(("graph", "message"), [(nx.path_graph(5), "at least 10"), (nx.complete_graph(8), "already")])
def test_too_little_to_learn_from_is_said(graph, message):
    with pytest.raises(ValueError, match=message):
        likely_ties(observe(graph), 5)
