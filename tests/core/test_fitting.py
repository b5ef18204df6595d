import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import sba
from tests.core import literal

BLOCKS = sba.catalogue["paper-blocks"]


@given(
    name=st.sampled_from(list(sba.catalogue)),
    n=st.integers(5, 16),
    T=st.integers(1, 2),
    directed=st.booleans(),
    missing=st.sampled_from([0, 0.4]),
    loops=st.booleans(),
    delta=st.floats(0.02, 0.6),
    seed=st.integers(0, 999),
)
def test_fit_is_algorithm_1_and_the_papers_average(name, n, T, directed, missing, loops, delta, seed):
    s = sba.sample(sba.catalogue[name], n, T, directed, missing, rng=seed)
    graphs = s.graphs if loops else s.graphs * (1 - np.eye(n, dtype=np.uint8))
    seen = np.ones(graphs.shape, bool) if s.observed is None else s.observed
    if not graphs.diagonal(axis1=1, axis2=2).any():
        seen = seen & ~np.eye(n, dtype=bool)
    blocks = literal.algorithm_1(sba.distances(graphs, s.observed), np.random.default_rng(seed).permutation(n), delta)

    path = sba.sweep(graphs, [delta], s.observed, rng=seed)
    for fit in (path[0], sba.fit(graphs, delta, s.observed, rng=seed)):
        assert list(fit.pivots) == [block[0] for block in blocks]
        assert [set(np.flatnonzero(fit.labels == k)) for k in range(fit.k)] == [set(block) for block in blocks]
        np.testing.assert_allclose(fit.matrix(), literal.estimate(graphs, blocks, seen))
    assert path.j[0] == pytest.approx(literal.cross_validation(blocks))
    assert np.isfinite(path.risk[0])


@pytest.mark.parametrize("directed", [True, False])
def test_risk_and_errors_match_their_definitions(directed):
    s = sba.sample(BLOCKS, n=40, T=2, directed=directed)
    path = sba.sweep(s.graphs)
    mae, mse = path.errors(s.truth)
    np.testing.assert_allclose(path.risk, [literal.risk(s.graphs, fit.matrix(), fit.k, directed) for fit in path])
    np.testing.assert_allclose(mae, [np.abs(fit.matrix() - s.truth).mean() for fit in path])
    np.testing.assert_allclose(mse, [sba.mse(fit.matrix(), s.truth) for fit in path])


@pytest.mark.parametrize(("missing", "size"), [(0, None), (0.2, None), (0.2, 30)])
def test_a_sweep_equals_single_fits(missing, size):
    s = sba.sample(sba.catalogue["paper-w2"], n=150, missing=missing)
    path = sba.sweep(s.graphs, observed=s.observed, rng=4, neighbourhood=size)
    for i in range(0, len(path), 9):
        fit = sba.fit(s.graphs, path.deltas[i], s.observed, rng=4, neighbourhood=size)
        assert np.array_equal(fit.labels, path[i].labels) and np.array_equal(fit.blocks, path[i].blocks)
        assert (fit.k, fit.delta) == (path.k[i], path[i].delta)


@pytest.mark.parametrize("name", sba.catalogue)
def test_the_default_steps_span_the_changes_of_k(name):
    path = sba.sweep(sba.sample(sba.catalogue[name], n=100).graphs)
    assert 100 < len(path) < 140
    assert path.k[-1] == 1 and path.k[-6] > 1 and path.j[-1] == -1


def test_finds_the_papers_blocks():
    samples = [sba.sample(BLOCKS, n=200, rng=seed) for seed in range(8)]
    fits = [sba.fit(s.graphs) for s in samples]
    assert [fit.k for fit in fits] == [4] * 8
    assert 0.003 < np.mean([sba.mae(fit.matrix(), s.truth) for fit, s in zip(fits, samples, strict=True)]) < 0.0055


def test_the_papers_choice_minimises_j():
    graphs = sba.sample(BLOCKS).graphs
    path, fit = sba.sweep(graphs), sba.fit(graphs, "paper")
    assert path.j[list(path.deltas).index(fit.delta)] == path.j.min() and fit.k > 4


@pytest.mark.parametrize("missing", [0, 0.3])
@pytest.mark.parametrize("directed", [True, False])
def test_least_risk_is_nearly_the_best_delta(directed, missing):
    ratios = []
    for w in sba.catalogue.values():
        chosen = best = 0
        for seed in range(3):
            s = sba.sample(w, directed=directed, missing=missing, rng=seed)
            path = sba.sweep(s.graphs, observed=s.observed, rng=seed)
            mae, _ = path.errors(s.truth)
            chosen, best = chosen + mae[path.lowest(path.risk)], best + mae.min()
        ratios.append(chosen / best)
    assert np.mean(ratios) < 1.1


def test_primary_school_classes_are_recovered(shared_data):
    days = [nx.read_gexf(shared_data / "primary-school" / f"sp_school_day{day}.gexf.gz") for day in (1, 2)]
    people = [name for name in days[0] if name in days[1]]
    classes = [days[0].nodes[name]["classname"] for name in people]
    path = sba.sweep([nx.to_numpy_array(day, people, weight=None) for day in days])
    assert len(people) == 232
    assert max(sba.adjusted_rand_index(fit.labels, classes) for fit in path) >= 0.65
    assert sba.adjusted_rand_index(path[path.about(10)].labels, classes) >= 0.6


def test_every_kind_of_input_gives_the_same_fit():
    graphs = sba.sample(BLOCKS, n=30).graphs
    named = [nx.from_numpy_array(graph, create_using=nx.DiGraph) for graph in graphs]
    reordered = nx.DiGraph()
    reordered.add_nodes_from(reversed(range(30)))
    reordered.add_edges_from(named[1].edges, weight=7)
    expected = sba.fit(graphs, 0.2).matrix()
    for same in (
        graphs.tolist(),
        graphs.astype(float),
        graphs > 0,
        map(sparse.csr_array, graphs),
        [named[0], reordered],
    ):
        assert np.array_equal(sba.fit(same, 0.2).matrix(), expected)


def test_a_vertex_missing_from_a_networkx_graph_is_unobserved():
    assert np.all(sba.fit([nx.complete_graph(8), nx.complete_graph(7)]).matrix() == 1)


def test_values_under_the_mask_are_ignored():
    s = sba.sample(BLOCKS, n=30, missing=0.3)
    holes = np.where(s.observed, s.graphs, np.nan)
    assert np.array_equal(sba.fit(holes, 0.2, s.observed).blocks, sba.fit(s.graphs, 0.2, s.observed).blocks)


@pytest.mark.parametrize("value", [0, 1])
def test_empty_and_complete_graphs_are_one_block(value):
    assert sba.fit(np.full((2, 5, 5), value)).blocks.tolist() == [[value]]


PAIR = np.ones((2, 4, 4))


@pytest.mark.parametrize(
    ("graphs", "options", "message"),
    [
        (PAIR, {"independent": "no"}, "True, False or None"),
        (PAIR[:, :2, :2], {}, "three vertices"),
        (PAIR[:, :3], {}, "square"),
        ([PAIR[0], PAIR[0, :3, :3]], {}, "share their vertices"),
        ([], {}, "No graphs"),
        (None, {}, "not NoneType"),
        (["a.csv", "b.csv"], {}, "read_graphs"),
        (PAIR * 3, {}, r"graphs\[0\]\[0, 0\] is 3"),
        (PAIR * np.nan, {}, "missing entries"),
        (PAIR, {"observed": PAIR[:, :2]}, "mask"),
        (PAIR, {"observed": PAIR * 0}, "no pair observed"),
        (PAIR, {"observed": [PAIR[0], PAIR[0] * 0]}, "in one half"),
        (PAIR[0] * 0, {"observed": np.eye(4)}, "no pair of different vertices"),
        (PAIR, {"delta": -1}, "positive"),
        (PAIR, {"delta": np.nan}, "positive"),
        (PAIR, {"delta": "best"}, "risk"),
        (PAIR, {"neighbourhood": 0}, "neighbourhood"),
    ],
)
def test_bad_input_is_named(graphs, options, message):
    with pytest.raises(ValueError, match=message):
        sba.fit(graphs, **options)


def test_adjusted_rand_index_of_a_worked_example():
    # Pairs together: 6 in the first, 3 in the second, 2 in both, of 15.
    assert sba.adjusted_rand_index([0, 0, 0, 1, 1, 1], [0, 0, 1, 1, 2, 2]) == pytest.approx((2 - 1.2) / (4.5 - 1.2))


def test_blocks_that_a_sweep_does_not_keep_are_the_same_on_request(monkeypatch):
    s = sba.sample(sba.catalogue["paper-w2"], 60, missing=0.6)
    kept = sba.sweep(s.graphs, observed=s.observed)
    monkeypatch.setattr("sba.fitting._MOST_KEPT", 0)
    lean = sba.sweep(s.graphs, observed=s.observed)
    for one, other in zip(kept, lean, strict=True):
        some = np.arange(one.k)[::-2]
        assert np.array_equal(one.blocks, other.blocks)
        assert np.array_equal(one.blocks[some][:, some], other.blocks_among(some))
    assert np.array_equal(kept.errors(s.truth), lean.errors(s.truth))
