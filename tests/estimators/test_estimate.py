"""What every method promises, whatever the input."""

import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sba
from sba.estimators import METHODS, estimate

every_method = pytest.mark.parametrize("method", METHODS)
pytestmark = pytest.mark.filterwarnings("error")


@st.composite
def small_inputs(draw):
    n, m = draw(st.integers(3, 14)), draw(st.integers(1, 4))
    density, missing = draw(st.sampled_from([0, 0.03, 0.5, 0.97, 1])), draw(st.sampled_from([0, 0.3, 0.95]))
    directed, loops = draw(st.booleans()), draw(st.booleans())
    rng = np.random.default_rng(draw(st.integers(0, 1000)))
    graphs, observed = rng.random((m, n, n)) < density, rng.random((m, n, n)) >= missing
    observed[:, 0, 1] = True
    if not loops:
        graphs &= ~np.eye(n, dtype=bool)
    if not directed:
        graphs, observed = (np.triu(stack) | np.triu(stack).transpose(0, 2, 1) for stack in (graphs, observed))
    return graphs, observed, directed


@every_method
@given(small_inputs())
def test_any_small_input_gives_probabilities(method, case):
    graphs, observed, directed = case
    result = estimate(graphs, method, observed)
    assert result.shape == graphs.shape[1:] and result.dtype == np.float64
    assert np.all((result >= 0) & (result <= 1))
    assert directed or np.array_equal(result, result.T)


@every_method
@pytest.mark.parametrize("value", [0, 1])
def test_empty_and_complete_graphs_are_exact(method, value):
    loopless = np.full((2, 20, 20), value) * (1 - np.eye(20, dtype=int))
    assert estimate(loopless, method) == pytest.approx(np.full((20, 20), value), abs=1e-9)


@every_method
def test_hidden_entries_are_neither_read_nor_taken_for_zeros(method):
    drawn = sba.sample(sba.catalogue["core-periphery"], n=120, missing=0.4)
    result = estimate(drawn.graphs, method, drawn.observed)
    assert np.array_equal(result, estimate(np.where(drawn.observed, drawn.graphs, 1), method, drawn.observed))
    assert result.mean() == pytest.approx(drawn.truth.mean(), abs=0.02)
    assert sba.mae(result, drawn.truth) < 0.09


@every_method
def test_a_vertex_that_was_never_observed(method):
    drawn = sba.sample(sba.catalogue["planted"], n=40)
    observed = np.ones((40, 40), bool)
    observed[7] = observed[:, 7] = False
    assert np.isfinite(estimate(drawn.graphs, method, observed)).all()


@every_method
def test_the_seed_alone_decides(method):
    graphs = sba.sample(sba.catalogue["distance"], n=40).graphs
    assert np.array_equal(estimate(graphs, method, rng=3), estimate(graphs, method, rng=np.random.default_rng(3)))


def test_sba_is_the_core_fit():
    graphs = sba.sample(sba.catalogue["paper-blocks"], n=60).graphs
    assert np.array_equal(estimate(graphs, "sba", rng=2, delta=0.15), sba.fit(graphs, 0.15, rng=2).matrix())


def test_one_real_graph_without_loops():
    club = nx.karate_club_graph()
    result, joined = estimate(club), nx.to_numpy_array(club, weight=None) > 0
    assert result[joined].mean() > 2 * result[~joined].mean()
    assert result.diagonal().mean() > 0.05


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        ("best", {}, "no method 'best'"),
        ("usvt", {"threshold": "high"}, "threshold"),
        ("usvt", {"threshold": -1}, "threshold"),
        ("largest-gap", {"k": 0}, "number of blocks"),
        ("largest-gap", {"k": 11}, "10 vertices"),
        ("optspace", {"rank": 11}, "rank 11"),
        ("optspace", {"rank": 1.5}, "whole number"),
        ("sas", {"width": 0}, "width"),
        ("sas", {"smoothing": -1}, "smoothing"),
        ("nbs", {"bandwidth": 0}, "bandwidth"),
        ("refined", {"delta": -1}, "positive"),
    ],
)
def test_bad_choices_are_explained(method, options, message):
    with pytest.raises(ValueError, match=message):
        estimate(sba.sample(sba.catalogue["constant"], n=10).graphs, method, **options)


def test_too_little_data_is_explained():
    with pytest.raises(ValueError, match="3 vertices"):
        estimate(np.ones((2, 2, 2)))
    with pytest.raises(ValueError, match="no pair"):
        estimate(np.zeros((2, 4, 4)), observed=np.eye(4))


def test_the_library_imports_no_interface():
    heavy = "{'streamlit', 'plotly', 'pandas', 'networkx', 'scipy.optimize', 'scipy.cluster'}"
    code = f"import sys, sba.estimators, sba.experiments; assert not {heavy} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
