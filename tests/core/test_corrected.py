import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sba
from sba.diagnostics import true_distances
from sba.persistence import repetition
from tests.core import literal

BLOCKS = sba.catalogue["paper-blocks"]
both_directions = pytest.mark.parametrize("directed", [True, False])


@both_directions
@pytest.mark.parametrize("m", [1, 3])
def test_the_distance_and_the_risk_match_whole_eigendecompositions(m, directed):
    s = sba.sample(BLOCKS, 150, directed=directed, persistence=0.5, graphs=m)
    expected, variance, unevenness = literal.corrected_distances(s.graphs, directed)
    np.testing.assert_allclose(sba.distances(s.graphs, independent=False), expected, atol=2e-4)
    path = sba.sweep(s.graphs, [0.1, 0.2, 0.3], independent=False)
    for fit, risk in zip(path, path.risk, strict=True):
        charge = fit.k**2 + (1 if directed else 2) * 150 * np.log(fit.k) * unevenness
        assert risk == pytest.approx(np.sum((s.graphs.mean(axis=0) - fit.matrix()) ** 2) + 2 * variance * charge, 1e-4)


@both_directions
@pytest.mark.parametrize(
    ("m", "missing", "size"), [(1, 0, None), (1, 0.4, None), (4, 0.4, None), (4, 0, 40), (1, 0.3, 40)]
)
def test_is_nearly_unbiased_where_the_papers_is_not(m, missing, size, directed):
    w, biases = BLOCKS if directed else BLOCKS.symmetrised(), []
    for seed in range(12):
        s = sba.sample(w, 200, directed=directed, missing=missing, rng=seed, persistence=0.8, graphs=m)
        found = [sba.distances(s.graphs, s.observed, size, seed, independent=flag) for flag in (False, True)]
        biases.append(np.mean(found - true_distances(w, s.u, 40), axis=(1, 2)))
    corrected, papers = np.mean(biases, axis=0)
    assert abs(corrected) < 2.5 / (size or 200) and papers > 0.15


@both_directions
@pytest.mark.parametrize(("m", "persistence", "missing"), [(1, 0, 0), (5, 0.3, 0), (5, 0.9, 0), (5, 0.9, 0.3)])
def test_finds_the_blocks(m, persistence, missing, directed):
    s = sba.sample(BLOCKS, 300, 1, directed, missing, persistence=persistence, graphs=m)
    fit = sba.fit(s.graphs, observed=s.observed, independent=False)
    assert sba.adjusted_rand_index(fit.labels, (4 * s.u).astype(int)) > 0.95


@pytest.mark.parametrize("p", [0, 0.05, 0.5, 1])
def test_noise_that_repeats_is_one_block(p):
    assert (
        sba.fit(sba.sample(sba.families["constant"](p=p), persistence=0.9, graphs=3).graphs, independent=False).k == 1
    )


def test_a_few_noisy_vertices_among_quiet_ones_add_no_dimensions():
    found = sba.distances(sba.sample(sba.catalogue["paper-w1"], graphs=1).graphs)
    assert np.linalg.matrix_rank(found, tol=1e-6) <= 2 + 2  # Squared distances in r dimensions have rank r + 2.


def test_dense_groups_in_a_sparse_graph_are_not_split_by_their_degrees():
    s = sba.sample(sba.families["planted"](k=6, inside=0.5, between=0), 300, directed=False, graphs=1)
    assert sba.adjusted_rand_index(sba.fit(s.graphs).labels, (6 * s.u).astype(int)) > 0.97


def test_one_graph_gets_the_corrected_distance_unless_the_papers_is_asked_for():
    graph = sba.sample(BLOCKS, 60).graphs[0]
    assert np.array_equal(sba.distances(graph), sba.distances([graph, graph], independent=False))
    assert np.array_equal(sba.distances(graph, independent=True), sba.distances([graph, graph]))
    np.testing.assert_allclose(sba.sweep(graph, independent=True).risk, sba.sweep([graph, graph]).risk)


@given(
    name=st.sampled_from(list(sba.catalogue)),
    n=st.integers(3, 40),
    m=st.integers(1, 3),
    directed=st.booleans(),
    missing=st.sampled_from([0, 0.4]),
    size=st.sampled_from([None, 1, 8]),
    seed=st.integers(0, 999),
)
def test_a_sweep_is_algorithm_1_on_the_corrected_distances(name, n, m, directed, missing, size, seed):
    s = sba.sample(sba.catalogue[name], n, 1, directed, missing, seed, graphs=m)
    observed = None if s.observed is None else s.observed | (np.add.outer(range(n), range(n)) == 1)
    found = sba.distances(s.graphs, observed, size, seed, independent=False)
    assert np.array_equal(found, found.T) and not found.diagonal().any()
    path = sba.sweep(s.graphs, None, observed, seed, neighbourhood=size, independent=False)
    assert np.isfinite(path.risk).all() and path.k[-1] == 1
    for fit in (path[10], path[60]):
        blocks = literal.algorithm_1(found, np.random.default_rng(seed).permutation(n), fit.delta)
        assert [set(np.flatnonzero(fit.labels == k)) for k in range(fit.k)] == [set(block) for block in blocks]


@pytest.mark.parametrize("method", ["sba", "refined"])
def test_the_estimators_built_on_sba_take_repeating_waves(method):
    s = sba.sample(BLOCKS, 200, persistence=0.9, graphs=8)
    assert sba.mae(sba.estimate(s.graphs, method, independent=False), s.truth) < 0.01


@both_directions
@pytest.mark.parametrize("missing", [0, 0.3])
@pytest.mark.parametrize("persistence", [0, 0.3, 0.9])
def test_repetition_measures_the_persistence_of_two_waves(persistence, missing, directed):
    s = sba.sample(sba.catalogue["distance"], 200, 1, directed, missing, persistence=persistence)
    found = repetition(s.graphs, s.observed)
    assert found.correlation == pytest.approx(persistence, abs=0.05) and found.independent == (persistence == 0)


@pytest.mark.parametrize("m", [2, 10])
@pytest.mark.parametrize("name", sba.catalogue)
def test_independent_graphs_do_not_seem_to_repeat(name, m):
    assert repetition(sba.sample(sba.catalogue[name], 200, directed=False, graphs=m).graphs).independent


def test_one_graph_and_real_waves_repeat(shared_data):
    friends = sba.read_graphs((shared_data / "s50").glob("*.dat")).graphs
    assert repetition(friends[0]) == (1, False) and not repetition(friends).independent


@pytest.mark.parametrize("loops", [True, False])
def test_the_risk_from_the_list_of_edges_is_the_risk_from_the_table(loops, monkeypatch):
    graphs = sba.sample(sba.Graphon.from_blocks(0.01 + 0.1 * np.eye(4)), 80, persistence=0.6).graphs
    tabled = sba.sweep(graphs, loops=loops)
    monkeypatch.setattr("sba.fitting._MOST_KEPT", 0)
    monkeypatch.setattr("sba.blockmodel.BlockModel.risk", None)
    np.testing.assert_allclose(sba.sweep(graphs, loops=loops).risk, tabled.risk, rtol=1e-12)


def test_a_pattern_in_one_wave_alone_does_not_hide_that_ties_repeat():
    graphs = sba.sample(sba.catalogue["constant"], persistence=0.2).graphs.copy()
    graphs[0, :100, :100] = 1
    graphs[1, :100, :100] = 0
    assert repetition(graphs).correlation == pytest.approx(0.2, abs=0.05)
