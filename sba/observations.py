"""The one place that turns any graph input into checked arrays."""

import sys
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from sba.arrays import Array, Floats, frozen, is_symmetric

Graphs: TypeAlias = Any
"""An (m, n, n) array, or a sequence of arrays, SciPy sparse matrices or NetworkX graphs."""


@dataclass(frozen=True, eq=False)
class Observations:
    """m graphs on the same n vertices.

    Attributes:
        graphs: (m, n, n) zeros and ones, zero where unobserved.
        observed: a mask of the same shape, or None if every pair was observed.
        directed: whether (i, j) and (j, i) are separate observations.
        loops: whether the diagonal was observed. Graphs without any loop say nothing about w(u, u).
    """

    graphs: Array
    observed: Array | None
    directed: bool
    loops: bool

    @property
    def m(self) -> int:
        return self.graphs.shape[0]

    @property
    def n(self) -> int:
        return self.graphs.shape[1]

    @cached_property
    def edges(self) -> Array:
        """(n, n): in how many graphs each pair is joined."""
        return self._count(self.graphs)

    @cached_property
    def trials(self) -> Array:
        """(n, n): in how many graphs each pair was observed."""
        return self._count(np.broadcast_to(True, self.graphs.shape) if self.observed is None else self.observed)

    @cached_property
    def total_trials(self) -> int:
        if self.observed is None:
            return self.m * self.n * (self.n if self.loops else self.n - 1)
        return self._total(self.trials)

    @cached_property
    def pairs_seen(self) -> int:
        """How many ordered pairs were observed at least once."""
        return self.total_trials // self.m if self.observed is None else int(np.count_nonzero(self.trials))

    @cached_property
    def density(self) -> float:
        """The share of all observations that are edges."""
        return self._total(self.edges) / max(1, self.total_trials)

    def mean(self) -> Floats:
        """(n, n): the mean graph Y, with the overall density where a pair was never observed."""
        return np.divide(self.edges, self.trials, out=np.full((self.n, self.n), self.density), where=self.trials > 0)

    @staticmethod
    def _total(counts: Array) -> int:
        return int(counts.sum(axis=0, dtype=counts.dtype).sum())

    def _count(self, stack: Array) -> Array:
        # Narrow integers add fastest; the type must also hold the sum of a whole column.
        total = stack.sum(axis=0, dtype=np.int16 if self.m * self.n < 1 << 15 else np.int32)
        if not self.loops:
            np.fill_diagonal(total, 0)
        return frozen(total)


def observe(
    graphs: Graphs, observed: ArrayLike | None = None, *, directed: bool | None = None, loops: bool | None = None
) -> Observations:
    """Check `graphs` and their mask. Direction and loops are read from the data unless they are given.

    NetworkX graphs are matched by vertex name, in order of first appearance, and their weights are ignored.
    A vertex that one of them lacks is unobserved there. An (n, n) mask applies to every graph.
    """
    if isinstance(graphs, Observations):
        if observed is None and directed is None and loops is None:
            return graphs
        graphs, present = graphs.graphs, graphs.observed
    else:
        graphs, present = _stack(graphs)
    mask = _mask(observed, present, graphs.shape)
    if mask is not None:
        graphs = np.where(mask, graphs, graphs.dtype.type(0)) if graphs.dtype.kind == "f" else graphs * mask
    stack = _binary(graphs)
    if directed is None:
        directed = not all(map(is_symmetric, [*stack, *([] if mask is None else mask)]))
    if loops is None:
        loops = bool(stack.diagonal(axis1=1, axis2=2).any())
    return Observations(stack, mask, directed, loops)


def _stack(graphs: Graphs) -> tuple[Array, Array | None]:
    present = None
    if not isinstance(graphs, np.ndarray):
        try:
            items = [graphs] if sparse.issparse(graphs) or _is_networkx(graphs) else list(graphs)
        except TypeError:
            raise ValueError(
                f"Graphs must be arrays, sparse matrices or NetworkX graphs, not {type(graphs).__name__}."
            ) from None
        if not items:
            raise ValueError("No graphs were given.")
        if all(map(_is_networkx, items)):
            graphs, present = _from_networkx(items)
        elif any(map(_is_networkx, items)):
            raise ValueError("NetworkX graphs cannot be mixed with matrices, whose vertices have no names to match.")
        else:
            matrices = [item.toarray() if sparse.issparse(item) else np.asarray(item) for item in items]
            if len(shapes := sorted({matrix.shape for matrix in matrices})) > 1:
                raise ValueError(f"The graphs must share their vertices, but have shapes {shapes[0]} and {shapes[1]}.")
            graphs = np.stack(matrices)
    stack = np.asarray(graphs)
    if stack.dtype.kind not in "buif":
        raise ValueError("The graphs must hold the numbers 0 and 1. To read files, use sba.read_graphs.")
    if stack.ndim not in (2, 3) or stack.shape[-1] != stack.shape[-2] or stack.size == 0:
        raise ValueError(f"Expected m square matrices, of shape (m, n, n), but the shape is {stack.shape}.")
    return (stack[None] if stack.ndim == 2 else stack), present


def _is_networkx(item: object) -> bool:
    networkx = sys.modules.get("networkx")  # Whoever holds such a graph has imported it; nobody else should pay.
    return networkx is not None and isinstance(item, networkx.Graph)


def _from_networkx(graphs: list[Any]) -> tuple[Array, Array]:
    index = {name: i for i, name in enumerate(dict.fromkeys(name for graph in graphs for name in graph))}
    stack = np.zeros((len(graphs), len(index), len(index)), np.uint8)
    listed = np.zeros(stack.shape[:2], bool)
    for t, graph in enumerate(graphs):
        listed[t, [index[name] for name in graph]] = True
        tails, heads = np.array([(index[a], index[b]) for a, b in graph.edges()], np.intp).reshape(-1, 2).T
        stack[t, tails, heads] = 1
        if not graph.is_directed():
            stack[t, heads, tails] = 1
    return stack, listed[:, :, None] & listed[:, None, :]


def _mask(observed: ArrayLike | None, present: Array | None, shape: tuple[int, ...]) -> Array | None:
    mask = present
    if observed is not None:
        given = np.asarray(observed)
        if given.shape not in (shape, shape[1:]):
            raise ValueError(f"The mask of observed pairs has shape {given.shape}, but the graphs have {shape}.")
        if given.dtype != bool and not np.isin(given, (0, 1)).all():
            raise ValueError("The mask of observed pairs must hold only true and false, or 1 and 0.")
        given = np.broadcast_to(given.astype(bool, copy=False), shape)
        mask = given if present is None else given & present
    if mask is not None and not mask.any():
        raise ValueError("The mask leaves no pair observed.")
    return None if mask is None or mask.all() else mask


def _binary(stack: Array) -> Array:
    if stack.dtype == bool or (stack.dtype == np.uint8 and stack.max() <= 1):
        return stack.view(np.uint8)
    for t, graph in enumerate(stack):
        wrong = (graph != 0) & (graph != 1)
        if wrong.any():
            i, j = np.unravel_index(wrong.argmax(), wrong.shape)
            advice = "Mark missing entries in `observed`" if np.isnan(graph[i, j]) else "Threshold weights first"
            raise ValueError(f"Edges must be 0 or 1, but graphs[{t}][{i}, {j}] is {graph[i, j]:g}. {advice}.")
    return stack.astype(np.uint8)
