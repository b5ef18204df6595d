"""Sums of a matrix over pairs of blocks, for one partition or along a sweep."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from scipy import sparse

from sba.arrays import Array, Floats, transposed

Partition = tuple[Array, Array]
"""Every vertex's block, (n,), and every block's pivot, (K,)."""

_RUN_CELLS = 1 << 19  # A run of partitions holds a row of n sums for each of its blocks.


def block_sums(matrix: Array, labels: Array) -> Floats:
    """(K, K): the sum of an (n, n) matrix over each pair of blocks. Labels run from 0 to K − 1."""
    starts = np.concatenate(([0], np.cumsum(np.bincount(labels))))
    members = sparse.csr_array(
        (np.ones(len(labels), matrix.dtype), np.argsort(labels, kind="stable"), starts),
        shape=(len(starts) - 1, len(labels)),
    )
    return transposed(members.astype(float) @ transposed(members @ matrix))


def running_block_sums(matrices: Sequence[Array], partitions: Sequence[Partition]) -> Iterator[list[Floats]]:
    """For each partition in turn, the `block_sums` of each of some matrices of one type."""
    if not partitions:
        return
    ends = np.cumsum([len(pivots) for _, pivots in partitions]) * len(matrices[0]) // _RUN_CELLS
    for first, last in pairwise([0, *np.flatnonzero(np.diff(ends)) + 1, len(partitions)]):
        if last - first == 1:
            yield [block_sums(matrix, partitions[first][0]) for matrix in matrices]
        else:
            yield from _run_sums(matrices, partitions[first:last])


def _run_sums(matrices: Sequence[Array], partitions: Sequence[Partition]) -> Iterator[list[Floats]]:
    """From one Δ to the next few vertices change their pivot, so a block's row sums follow from those before it.

    The blocks of all the partitions are numbered on from one partition to the next.
    """
    labels = np.array([labels for labels, _ in partitions])
    pivots = np.concatenate([pivots for _, pivots in partitions])
    counts = [len(pivots) for _, pivots in partitions]
    bounds, n = np.cumsum([0, *counts]), labels.shape[1]
    blocks = labels + bounds[:-1, None]

    # A block's parent had the same pivot one partition earlier. A block with none gets the last row, which is zero.
    earlier = blocks[np.repeat(np.arange(len(counts)), counts) - 1, pivots]
    parent = np.where(pivots[earlier] == pivots, earlier, -1)
    parent[: counts[0]] = -1
    child = np.full(len(pivots) + 1, -1)
    child[parent] = np.arange(len(pivots))
    heirs = np.vstack([np.full(n, -1), child[blocks[:-1]]])  # Where each vertex would be if it had stayed.
    moved = np.flatnonzero(heirs != blocks)
    left = moved[heirs.flat[moved] >= 0]
    signs = np.repeat(np.array([1, -1], matrices[0].dtype), [len(moved), len(left)])
    places = np.concatenate([blocks.flat[moved], heirs.flat[left]]), np.concatenate([moved, left]) % n
    moves = sparse.coo_array((signs, places), shape=(len(pivots) + 1, n)).tocsr()

    changes = [moves @ matrix for matrix in matrices]
    orders = np.argsort(labels.astype(np.min_scalar_type(max(counts))), axis=1, kind="stable")
    sizes = np.bincount(blocks.ravel())
    starts = (np.cumsum(sizes) - sizes) % n
    for order, (first, last) in zip(orders, pairwise(bounds.tolist()), strict=True):
        sums = []
        for rows in changes:
            own = rows[first:last]
            own += rows.take(parent[first:last], axis=0)
            sums.append(np.add.reduceat(own.take(order, axis=1), starts[first:last], 1, float))
        yield sums
