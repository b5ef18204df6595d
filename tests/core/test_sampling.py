import numpy as np
import pytest

import sba

BLOCKS = sba.catalogue["paper-blocks"]


def test_edges_follow_w_and_holes_follow_xi():
    s = sba.sample(BLOCKS, n=12, T=2000, missing=0.25)
    assert np.array_equal(s.truth, BLOCKS(s.u[:, None], s.u))
    assert np.abs(s.graphs.sum(axis=0) / s.observed.sum(axis=0) - s.truth).max() < 0.04
    assert s.observed.mean() == pytest.approx(0.75, abs=0.005) and not s.graphs[~s.observed].any()


def test_undirected_graphs_come_from_the_symmetrised_w():
    s = sba.sample(BLOCKS, n=600, directed=False, missing=0.1)
    plain = BLOCKS(s.u[:, None], s.u)
    assert np.array_equal(s.truth, (plain + plain.T) / 2)
    assert all(np.array_equal(matrix, matrix.T) for matrix in (*s.graphs, *s.observed))
    corner = np.ix_(s.u < 0.25, (s.u > 0.25) & (s.u < 0.5))
    assert s.graphs[0][corner].mean() == pytest.approx(0.9 * 0.5, abs=0.02)


def test_a_seed_fixes_the_sample_and_more_graphs_extend_it():
    two, four = sba.sample(BLOCKS, n=20, rng=5), sba.sample(BLOCKS, n=20, T=2, rng=5)
    assert np.array_equal(two.graphs, four.graphs[:2]) and two.observed is None
    assert not np.array_equal(two.graphs, sba.sample(BLOCKS, n=20, rng=6).graphs)
    assert not any(array.flags.writeable for array in (two.graphs, two.u, two.truth))


@pytest.mark.parametrize("options", [{"n": 0}, {"n": 2.5}, {"T": 0}, {"missing": 1}, {"missing": np.nan}])
def test_bad_settings_are_refused(options):
    with pytest.raises(ValueError, match="must be"):
        sba.sample(BLOCKS, **options)


@pytest.mark.parametrize("options", [{"graphs": 0}, {"graphs": 1.5}, {"persistence": 1.1}, {"persistence": np.nan}])
def test_bad_waves_are_refused(options):
    with pytest.raises(ValueError, match="must be"):
        sba.sample(BLOCKS, **options)


@pytest.mark.parametrize("persistence", [0, 0.5])
@pytest.mark.parametrize("m", [1, 2, 3, 4])
def test_a_number_of_graphs_is_the_start_of_the_next_even_number(m, persistence):
    some = sba.sample(BLOCKS, 20, missing=0.2, persistence=persistence, graphs=m)
    even = sba.sample(BLOCKS, 20, (m + 1) // 2, missing=0.2, persistence=persistence)
    assert np.array_equal(some.graphs, even.graphs[:m]) and np.array_equal(some.observed, even.observed[:m])


@pytest.mark.parametrize("directed", [True, False])
def test_persistence_is_the_correlation_of_neighbouring_waves(directed):
    s = sba.sample(sba.catalogue["constant"], 300, directed=directed, persistence=0.6, graphs=3)
    np.testing.assert_allclose(s.graphs.mean(axis=(1, 2)), 0.3, atol=0.01)
    np.testing.assert_allclose(np.corrcoef(s.graphs.reshape(3, -1))[0], [1, 0.6, 0.36], atol=0.015)
    assert directed or all(np.array_equal(graph, graph.T) for graph in s.graphs)


def test_more_persistence_repeats_more_of_the_same_pairs_under_the_same_mask():
    samples = [sba.sample(BLOCKS, 40, missing=0.2, persistence=p) for p in (0, 0.3, 0.6, 1)]
    changed = np.array([(s.graphs[0] != s.graphs[1]) & s.observed.all(axis=0) for s in samples])
    assert np.all(changed[1:] <= changed[:-1]) and changed[2].any() and not changed[3].any()
    assert all(np.array_equal(s.observed, samples[0].observed) for s in samples)
    assert all(np.array_equal(s.graphs[0], samples[0].graphs[0]) for s in samples)
