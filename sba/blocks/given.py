"""Any graph input as a `Network`. SciPy sparse matrices and NetworkX graphs are never made dense."""

from typing import Any

import numpy as np
from scipy import sparse

from sba.arrays import Array
from sba.blocks.network import Network, Pairs
from sba.inputs import Graphs, checked_mask, gather, is_networkx, not_an_edge, vertices_of
from sba.observations import Observations, observe


def as_network(graphs: Graphs, observed: Any = None) -> Network:
    """Check `graphs` and their mask, by the rules of `observe`. With sparse graphs the mask may be sparse too."""
    if not isinstance(graphs, Observations):
        graphs, observed = gather(graphs, observed)
    if not isinstance(graphs, list):
        return _from_dense(observe(graphs, observed))
    matrices, listed = _from_networkx(graphs) if is_networkx(graphs[0]) else (graphs, None)
    return _from_sparse(matrices, listed, observed)


def _from_dense(data: Observations) -> Network:
    usual, adjustment = data.m, None
    if data.observed is not None:
        usual = int(np.bincount(data.trials.ravel()).argmax())
        adjustment = Pairs(data.trials - usual)
    return Network(Pairs(data.edges), np.full((data.n, 1), np.sqrt(usual)), adjustment, data.directed)


def _from_networkx(graphs: list[Any]) -> tuple[list[sparse.csr_array], Array]:
    """The graphs on all their vertices, in order of first appearance, and (m, n): which graph lists which vertex."""
    index = vertices_of(graphs)
    listed, matrices = np.zeros((len(graphs), len(index)), bool), []
    for t, graph in enumerate(graphs):
        tails = np.fromiter((index[name] for name, _ in graph.adjacency()), np.intp)
        degrees = np.fromiter((len(others) for _, others in graph.adjacency()), np.intp)
        heads = np.fromiter((index[name] for _, others in graph.adjacency() for name in others), np.intp)
        listed[t, tails] = True
        matrices.append(sparse.csr_array((np.ones(len(heads)), (tails.repeat(degrees), heads)), (len(index),) * 2))
    return matrices, listed


def _from_sparse(matrices: list[Any], listed: Array | None, observed: Any) -> Network:
    shapes = sorted({matrix.shape for matrix in matrices})
    if len(shapes) > 1:
        raise ValueError(f"The graphs must share their vertices, but have shapes {shapes[0]} and {shapes[1]}.")
    shape = (len(matrices), *shapes[0])
    if len(shape) != 3 or shape[1] != shape[2] or shape[1] == 0:
        raise ValueError(f"Expected m square matrices, of shape (m, n, n), but the shape is {shape}.")
    m, n, _ = shape
    present = np.full((n, 1), np.sqrt(m)) if listed is None or listed.all() else listed.T.astype(float)
    edges, adjustment, directed = sparse.csr_array((n, n)), None, False
    masks, are_seen = _masks(observed, shape)
    for t, matrix in enumerate(matrices):
        graph = sparse.csr_array(matrix, dtype=float, copy=True)
        graph.sum_duplicates()
        if masks:
            mask = masks[t].matrix if listed is None else _among(masks[t].matrix, listed[t])
            cells = graph.tocoo()
            graph.data[(masks[t].at(cells.row, cells.col) > 0) != are_seen] = 0
            change = mask if are_seen else -mask
            adjustment = change if adjustment is None else adjustment + change
            directed = directed or not _is_symmetric(mask)
        _require_binary(graph, t)
        edges = edges + graph
        directed = directed or not _is_symmetric(graph)
    network = Network(
        Pairs(edges),
        np.zeros((n, 1)) if are_seen else present,
        None if adjustment is None else Pairs(adjustment),
        directed,
    )
    if masks and n > 1 and not network.chances.any():
        raise ValueError("The mask leaves no pair observed.")
    return network


def _masks(observed: Any, shape: tuple[int, ...]) -> tuple[list[Pairs], bool]:
    """Some pairs for each graph, and whether those are the observed pairs or the missing ones."""
    if observed is None:
        return [], False
    parts = observed if isinstance(observed, list) else [observed]
    if not all(map(sparse.issparse, parts)):
        return [Pairs(~mask) for mask in checked_mask(observed, shape)], False
    wrong = [part.shape for part in parts if part.shape != shape[1:]]
    if wrong or len(parts) not in (1, shape[0]):
        given = (len(parts), *(wrong or [shape[1:]])[0])
        raise ValueError(f"The mask of observed pairs has shape {given}, but the graphs have {shape}.")
    for values in (part.tocsr().data for part in parts):
        checked_mask(values, values.shape)
    return [Pairs(part) for part in parts] * (shape[0] // len(parts)), True


def _among(mask: sparse.csr_array, vertices: Array) -> sparse.csr_array:
    kept = sparse.diags_array(vertices.astype(float))
    return sparse.csr_array(kept @ mask @ kept)


def _require_binary(graph: sparse.csr_array, t: int) -> None:
    wrong = np.flatnonzero((graph.data != 0) & (graph.data != 1))
    if len(wrong):
        i, j, value = graph.indptr.searchsorted(wrong[0], "right") - 1, graph.indices[wrong[0]], graph.data[wrong[0]]
        raise not_an_edge(t, int(i), int(j), value)


def _is_symmetric(matrix: sparse.csr_array) -> bool:
    return (matrix != matrix.T).nnz == 0
