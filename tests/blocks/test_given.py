"""Sparse input means what dense input does, and stays sparse."""

import tracemalloc

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from sba.blocks import find_blocks
from sba.blocks.given import as_network
from sba.observations import observe

GRAPHS, MASK = np.random.default_rng(0).random((2, 3, 12, 12)) < np.array([0.3, 0.8])[:, None, None, None]


def assert_same(network, data):
    i, j = np.nonzero(1 - np.eye(data.n))
    assert (network.edges.at(i, j) == data.edges[i, j]).all()
    assert (network.trials_at(i, j) == data.trials[i, j]).all()
    assert (network.chances == data.trials.sum(axis=1) - data.trials.diagonal()).all()
    assert network.directed == data.directed


@pytest.mark.parametrize(
    "form", [np.array, sparse.csr_array, sparse.coo_matrix, sparse.lil_array, nx.DiGraph, nx.Graph]
)
@pytest.mark.parametrize("mask", [None, MASK, MASK[0], MASK[0].tolist()])
def test_every_form_is_counted_as_observe_counts_it(form, mask):
    graphs = [form(graph) for graph in GRAPHS]
    if isinstance(graphs[1], nx.Graph):
        graphs[1].remove_node(4)
    expected = observe(graphs, mask)
    assert_same(as_network(graphs, mask), expected)
    assert_same(as_network(iter(graphs), mask), expected)


@pytest.mark.parametrize("form", [np.array, sparse.csr_array])
def test_a_mask_may_be_sparse(form):
    graphs = [form(graph) for graph in GRAPHS]
    assert_same(as_network(graphs, sparse.csr_array(MASK[0])), observe(GRAPHS, MASK[0]))
    assert_same(as_network(graphs, [sparse.coo_array(each) for each in MASK]), observe(GRAPHS, MASK))


def test_networkx_graphs_are_matched_by_name_and_lose_their_weights():
    graphs = {"monday": nx.MultiGraph([("b", "a"), ("a", "b")]), "friday": nx.Graph([("c", "a", {"weight": 7})])}
    assert_same(as_network(graphs), observe(list(graphs.values())))


def test_labelled_and_masked_arrays_are_matched_as_for_fit():
    frames = [pd.DataFrame(graph, list("abcdefghijkl"), list("abcdefghijkl")) for graph in GRAPHS]
    frames[1] = frames[1].iloc[:0:-1, :0:-1]
    for graphs in frames, dict(enumerate(frames)), np.ma.array(GRAPHS, mask=~MASK):
        assert observe(graphs).observed is not None
        assert_same(as_network(graphs), observe(graphs))


def test_the_input_is_left_as_it_was():
    graph = sparse.csr_array(GRAPHS[0].astype(float))
    find_blocks(graph, MASK[0])
    assert (graph.toarray() == GRAPHS[0]).all()


@pytest.mark.parametrize(
    ("graphs", "mask", "message"),
    [
        (sparse.csr_array([[0, 1], [2.5, 0]]), None, r"graphs\[0\]\[1, 0\] is 2.5. Threshold"),
        (sparse.csr_array([[0, np.nan], [1, 0]]), None, "Mark missing entries"),
        (sparse.csr_array((2, 3)), None, "square"),
        (nx.Graph(), None, "square"),
        ([], None, "No graphs"),
        ([sparse.csr_array((2, 2)), sparse.csr_array((3, 3))], None, "share their vertices"),
        (sparse.csr_array((2, 2)), np.ones((3, 3)), r"has shape \(3, 3\)"),
        (sparse.csr_array((2, 2)), np.full((2, 2), 0.5), "only true and false"),
        (sparse.csr_array((2, 2)), np.zeros((2, 2)), "no pair observed"),
    ],
)
def test_bad_input_is_refused_with_its_cause(graphs, mask, message):
    with pytest.raises(ValueError, match=message):
        find_blocks(graphs, mask)


def test_waves_on_different_vertices_are_never_made_dense():
    n = 8000
    waves = [nx.gnm_random_graph(n - 2000 * t, n, seed=t) for t in range(2)]
    tracemalloc.start()
    found = find_blocks(waves)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found.k == 1
    assert peak < n * n / 2  # Not even a matrix of single bytes was made.
