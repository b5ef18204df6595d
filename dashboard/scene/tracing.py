"""Any graphon as a table of blocks, for the editors to start from."""

import numpy as np

import sba
from dashboard.scene.sources import MOST_BLOCKS, Table
from sba.arrays import Floats

_SIDE = 240
_COARSE = 4


def traced_table(w: sba.Graphon) -> tuple[Table, bool]:
    """The blocks of a block model, and True; or else the means of w on a few equal blocks, and False."""
    if w.lipschitz == 0 and w.q is not None and w.q <= MOST_BLOCKS and len(cuts := _cuts(w)) == w.q - 1:
        edges = np.concatenate([[0], cuts, [1]])
        widths = np.diff(edges)
        relative = widths / widths.min()  # Sevenths are exact as 1, 1, …, and not as 0.142857.
        whole = np.allclose(relative, relative.round())
        return Table.of(w.matrix(edges[:-1] + widths / 2), relative if whole else widths), True
    means = w.grid(10 * _COARSE).reshape(_COARSE, 10, _COARSE, 10).mean(axis=(1, 3))
    return Table.of(means.round(2), np.ones(_COARSE)), False


def _cuts(w: sba.Graphon) -> Floats:
    """Where the row or the column of a step function changes: seen on a grid, and then pinned down by halving."""
    centres = (np.arange(_SIDE) + 0.5) / _SIDE

    def slices(u: Floats) -> Floats:
        return np.hstack([w(u[:, None], centres), w(centres, u[:, None])])

    before = np.flatnonzero(np.diff(slices(centres), axis=0).any(axis=1))
    low, high = centres[before], centres[before + 1]
    first = slices(low)
    for _ in range(24):
        middle = (low + high) / 2
        same = (slices(middle) == first).all(axis=1)
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return high
