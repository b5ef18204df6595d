import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sba
from sba.sums import running_block_sums

TABLE = np.random.default_rng(0).random((7, 7))


@given(seed=st.integers(0, 999), cells=st.sampled_from([1, 900, 1 << 19]))
def test_running_sums_are_the_sums_of_each_partition_in_any_order(seed, cells):
    generator = np.random.default_rng(seed)
    s = sba.sample(sba.catalogue["paper-w2"], 30, rng=seed)
    deltas = generator.uniform(0.01, 0.6, 12)
    path = sba.sweep(s.graphs, deltas if seed % 2 else np.sort(deltas), rng=seed)
    matrices = list(generator.integers(0, 9, (2, 30, 30), np.int16))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("sba.sums._RUN_CELLS", cells)
        found = list(running_block_sums(matrices, [(fit.labels, fit.pivots) for fit in path]))
    for fit, sums in zip(path, found, strict=True):
        members = np.eye(fit.k)[fit.labels]
        assert np.array_equal(sums, members.T @ matrices @ members)
        assert np.array_equal(fit.labels, sba.fit(s.graphs, fit.delta, rng=seed).labels)


@pytest.mark.parametrize("w", [*sba.catalogue.values(), sba.Graphon.from_grid(TABLE)], ids=lambda w: w.name)
def test_the_matrix_of_w_is_w_at_every_pair_to_the_last_bit(w):
    u = np.append(np.random.default_rng(1).random(300), [0, 0.5, 1])
    for each in (w, w.symmetrised()):
        assert np.array_equal(each.matrix(u), each(u[:, None], u))


@pytest.mark.parametrize("name", ["paper-blocks", "ring", "one odd entry"])
def test_errors_match_their_definitions_on_steps_and_slopes(name):
    s = sba.sample(sba.catalogue.get(name, sba.catalogue["planted"]), 260, missing=0.2)
    truth = s.truth.copy()
    if name == "one odd entry":
        truth[101, 203] = 1
    path = sba.sweep(s.graphs, observed=s.observed)
    expected = [[error(fit.matrix(), truth) for fit in path] for error in (sba.mae, sba.mse)]
    np.testing.assert_allclose(path.errors(truth), expected, rtol=1e-12)
    assert np.array_equal(path.errors(truth), path.errors(truth.copy()))
