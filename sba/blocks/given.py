"""Any graph input as a `Network`. SciPy sparse matrices and NetworkX graphs are never made dense."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np
from scipy import sparse

from sba.arrays import Array
from sba.blocks.network import Network, Pairs
from sba.observations import Graphs, Observations, _is_networkx, observe


def as_network(graphs: Graphs, observed: Any = None) -> Network:
    """Check `graphs` and their mask, by the rules of `observe`. With sparse graphs the mask may be sparse too."""
    if isinstance(graphs, Mapping):
        items = list(graphs.values())
    elif sparse.issparse(graphs) or _is_networkx(graphs):
        items = [graphs]
    elif isinstance(graphs, Sequence | Iterator):
        graphs = items = list(graphs)
    else:
        items = []
    if items and all(map(_is_networkx, items)):
        return _from_sparse(*_from_networkx(items), observed)
    if _all_sparse(items):
        return _from_sparse(items, None, observed)
    if sparse.issparse(observed):
        observed = observed.toarray()
    elif _all_sparse(observed):
        observed = [part.toarray() for part in observed]
    return _from_dense(observe(graphs, observed))


def _all_sparse(parts: object) -> bool:
    return isinstance(parts, Sequence) and len(parts) > 0 and all(map(sparse.issparse, parts))


def _from_dense(data: Observations) -> Network:
    usual, adjustment = data.m, None
    if data.observed is not None:
        usual = int(np.bincount(data.trials.ravel()).argmax())
        adjustment = Pairs(data.trials - usual)
    return Network(Pairs(data.edges), np.full((data.n, 1), np.sqrt(usual)), adjustment, data.directed)


def _from_networkx(graphs: list[Any]) -> tuple[list[sparse.csr_array], Array]:
    """The graphs on all their vertices, in order of first appearance, and (m, n): which graph lists which vertex."""
    index = {name: i for i, name in enumerate(dict.fromkeys(chain.from_iterable(graphs)))}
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
            mask = masks[t] if listed is None else _among(masks[t], listed[t])
            cells = graph.tocoo()
            graph.data[(Pairs(mask).at(cells.row, cells.col) > 0) != are_seen] = 0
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


def _masks(observed: Any, shape: tuple[int, ...]) -> tuple[list[sparse.csr_array], bool]:
    """A sparse matrix of pairs for each graph, and whether those are the observed pairs or the missing ones."""
    if observed is None:
        return [], False
    if sparse.issparse(observed):
        parts, given = [observed], observed.shape
    elif _all_sparse(observed):
        parts = list(observed)
        given = (len(parts), *next((part.shape for part in parts if part.shape != shape[1:]), shape[1:]))
    else:
        whole = np.asarray(observed)
        parts, given = list(whole) if whole.ndim == 3 else [whole], whole.shape
    if given not in (shape, shape[1:]):
        raise ValueError(f"The mask of observed pairs has shape {given}, but the graphs have {shape}.")
    are_seen = sparse.issparse(parts[0])
    for values in (part.tocsr().data if are_seen else part for part in parts):
        if values.dtype != bool and not np.isin(values, (0, 1)).all():
            raise ValueError("The mask of observed pairs must hold only true and false, or 1 and 0.")
    masks = [sparse.csr_array(part if are_seen else part == 0).astype(float) for part in parts]
    return masks * (shape[0] // len(masks)), are_seen


def _among(mask: sparse.csr_array, vertices: Array) -> sparse.csr_array:
    kept = sparse.diags_array(vertices.astype(float))
    return sparse.csr_array(kept @ mask @ kept)


def _require_binary(graph: sparse.csr_array, t: int) -> None:
    wrong = np.flatnonzero((graph.data != 0) & (graph.data != 1))
    if len(wrong):
        i, j, value = graph.indptr.searchsorted(wrong[0], "right") - 1, graph.indices[wrong[0]], graph.data[wrong[0]]
        advice = "Mark missing entries in `observed`" if np.isnan(value) else "Threshold weights first"
        raise ValueError(f"Edges must be 0 or 1, but graphs[{t}][{i}, {j}] is {value:g}. {advice}.")


def _is_symmetric(matrix: sparse.csr_array) -> bool:
    return (matrix != matrix.T).nnz == 0
