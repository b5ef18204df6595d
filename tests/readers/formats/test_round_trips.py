"""What NumPy, SciPy, pandas and NetworkX write is read back unchanged."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import io as scipy_io
from scipy import sparse

AWKWARD = [
    "007",
    "7",
    "NA",
    "a#1",
    "1e3",
    "1.50",
    "null",
    "True",
    "Zoë",
    "李",
    "Ann Lee",
    "O'Neil",
    "a,b",
    "x;y",
    "<&>",
]
few = settings(max_examples=15)


@st.composite
def stacks(draw, counts=(1,)):
    """Graphs in which some edge is returned and, if directed, some is not: so the direction can be told."""
    size, count, directed = draw(st.integers(5, 12)), draw(st.sampled_from(counts)), draw(st.booleans())
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    graphs = (rng.random((count, size, size)) < draw(st.sampled_from([0.1, 0.4, 0.9]))) & ~np.eye(size, dtype=bool)
    graphs[:, 0, 1] = graphs[:, 1, 0] = graphs[:, 1, 2] = True
    graphs[:, 2, 1] = False
    if not directed:
        graphs |= graphs.transpose(0, 2, 1)
    return graphs.astype(np.uint8), directed


@st.composite
def networks(draw, names=AWKWARD):
    (matrix,), directed = draw(stacks())
    graph = nx.from_numpy_array(matrix.astype(float), create_using=nx.DiGraph if directed else nx.Graph)
    return nx.relabel_nodes(graph, dict(enumerate(draw(st.permutations(names)))))


MATRIX_WRITERS = {
    "a.npy": np.save,
    "fortran.npy": lambda stream, matrix: np.save(stream, np.asfortranarray(matrix > 0)),
    "a.npz": np.savez_compressed,
    "sparse.npz": lambda stream, matrix: sparse.save_npz(stream, sparse.csr_array(matrix)),
    "a.txt": np.savetxt,
    "a.csv": lambda stream, matrix: np.savetxt(stream, matrix, "%d", ","),
    "indexed.csv": lambda stream, matrix: pd.DataFrame(matrix).to_csv(stream),
    "headed.csv": lambda stream, matrix: pd.DataFrame(matrix).to_csv(stream, index=False),
    "dense.mtx": lambda stream, matrix: scipy_io.mmwrite(stream, matrix.astype(float)),
    "sparse.mtx": lambda stream, matrix: scipy_io.mmwrite(stream, sparse.coo_array(matrix.astype(float))),
    "a.mat": lambda stream, matrix: scipy_io.savemat(stream, {"A": matrix}, do_compression=True),
    "old.mat": lambda stream, matrix: scipy_io.savemat(stream, {"A": matrix.astype(float)}, format="4"),
    "sparse.mat": lambda stream, matrix: scipy_io.savemat(stream, {"Problem": {"A": sparse.csc_array(matrix * 1.0)}}),
}


def _write_cells(stream, graphs):
    cells = np.empty(len(graphs), object)
    cells[:] = [sparse.csc_array(graph * 1.0) for graph in graphs]
    scipy_io.savemat(stream, {"G": cells})


STACK_WRITERS = {
    "first.npy": np.save,
    "last.npy": lambda stream, graphs: np.save(stream, np.moveaxis(graphs, 0, 2)),
    "each.npz": lambda stream, graphs: np.savez(stream, *graphs),
    "last.mat": lambda stream, graphs: scipy_io.savemat(stream, {"G": np.moveaxis(graphs, 0, 2)}),
    "cells.mat": _write_cells,
    "stacked.txt": lambda stream, graphs: np.savetxt(stream, np.vstack(graphs), "%d"),
}

VERTEX_LISTING_WRITERS = {
    "a.graphml": nx.write_graphml,
    "a.gexf": nx.write_gexf,
    "a.gml": nx.write_gml,
    "a.net": nx.write_pajek,
    "a.csv": lambda graph, stream: nx.to_pandas_adjacency(graph).to_csv(stream),
    "a.tsv": lambda graph, stream: nx.to_pandas_adjacency(graph).iloc[:, ::-1].to_csv(stream, sep="\t"),
    "semicolons.csv": lambda graph, stream: nx.to_pandas_adjacency(graph).to_csv(stream, sep=";", decimal=","),
    "a.xlsx": lambda graph, stream: nx.to_pandas_adjacency(graph).to_excel(stream),
}

EDGE_WRITERS = {
    "a.csv": lambda graph, stream: nx.to_pandas_edgelist(graph).to_csv(stream),
    "a.tsv": lambda graph, stream: nx.to_pandas_edgelist(graph).to_csv(stream, sep="\t", index=False),
    "a.xlsx": lambda graph, stream: nx.to_pandas_edgelist(graph).to_excel(stream, index=False),
}


def both_ways(graph):
    return set(graph.to_directed().edges)


@pytest.mark.parametrize("name", MATRIX_WRITERS)
@few
@given(stacks())
def test_one_matrix(read, saved, name, case):
    graphs, directed = case
    data = read(saved(lambda stream: MATRIX_WRITERS[name](stream, graphs[0])), name)
    np.testing.assert_array_equal(data.graphs, graphs)
    assert (data.directed, data.observed) == (directed, None)


@pytest.mark.parametrize("name", STACK_WRITERS)
@few
@given(stacks(counts=(2, 4, 13)))
def test_stack_of_matrices(read, saved, name, case):
    graphs, directed = case
    data = read(saved(lambda stream: STACK_WRITERS[name](stream, graphs)), name)
    np.testing.assert_array_equal(data.graphs, graphs)
    assert data.directed == directed


@pytest.mark.parametrize("name", VERTEX_LISTING_WRITERS)
@few
@given(networks())
def test_formats_that_list_vertices(read, saved, arcs, name, graph):
    data = read(saved(lambda stream: VERTEX_LISTING_WRITERS[name](graph, stream)), name)
    assert (data.names, arcs(data), data.directed) == (list(graph), both_ways(graph), graph.is_directed())


@pytest.mark.parametrize("name", EDGE_WRITERS)
@few
@given(networks())
def test_edge_tables(read, saved, arcs, name, graph):
    data = read(saved(lambda stream: EDGE_WRITERS[name](graph, stream)), name)
    assert (arcs(data), data.directed) == (both_ways(graph), graph.is_directed())


@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_weighted_edgelist, nx.write_adjlist])
@few
@given(networks([f"{letter}#1" for letter in "abcdefghijkl"]))
def test_networkx_text(read, saved, arcs, write, graph):
    data = read(saved(lambda stream: write(graph, stream)))
    assert (arcs(data), data.directed) == (both_ways(graph), graph.is_directed())


@few
@given(stacks(counts=(2, 6)), st.booleans())
def test_our_own_export(read, saved, case, with_mask):
    graphs, directed = case
    arrays = {"format": "graphon-sba sample", "version": 1, "graphs": graphs, "directed": directed}
    arrays |= {"u": np.linspace(0, 1, graphs.shape[1]), "truth": graphs.mean(axis=0)}
    observed = np.ones(graphs.shape, bool)
    observed[0, 3, 4] = observed[0, 4, 3] = not with_mask
    data = read(
        saved(lambda stream: np.savez(stream, **arrays, **{"observed": observed} if with_mask else {})), "s.npz"
    )
    np.testing.assert_array_equal(data.graphs, graphs * observed)
    np.testing.assert_array_equal(data.observed, observed if with_mask else None)
    assert data.directed == directed
