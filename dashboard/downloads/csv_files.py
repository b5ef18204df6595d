"""CSV downloads."""

import csv
import io
from collections.abc import Iterable, Sequence
from itertools import chain

import sba
from dashboard.compute.analysis import Analysis
from sba.arrays import Floats


def to_csv(header: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8 with a byte-order mark, for Excel. Text is quoted, and gains a ' where it would start a formula."""
    out = io.StringIO()
    writer = csv.writer(out, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([_inert(cell) for cell in row] for row in chain([header], rows))
    return out.getvalue().encode("utf-8-sig")


def _inert(cell: object) -> object:
    risky = isinstance(cell, str) and (cell.lstrip()[:1] in tuple("=+-@") or cell[:1] in tuple("\t\r\n"))
    return f"'{cell}" if risky else cell


def curves(analysis: Analysis) -> bytes:
    path = analysis.path
    columns = {"delta": path.deltas, "K": path.k, "J": path.j, "risk": path.risk}
    if analysis.errors is not None:
        columns |= {"MAE": analysis.errors[0], "MSE": analysis.errors[1]}
    return to_csv(list(columns), zip(*(column.tolist() for column in columns.values()), strict=True))


def labels(fit: sba.Fit, **columns: Sequence[object]) -> bytes:
    """A row for each vertex: the given columns, its block counted from 1, and whether it is that block's pivot."""
    pivots = set(fit.pivots.tolist())
    is_pivot = [int(vertex in pivots) for vertex in range(len(fit.labels))]
    return to_csv(
        [*columns, "block", "pivot"], zip(*columns.values(), (fit.labels + 1).tolist(), is_pivot, strict=True)
    )


def blocks(fit: sba.Fit) -> bytes:
    return matrix([f"block {k + 1}" for k in range(fit.k)], fit.blocks)


def matrix(names: Sequence[str], values: Floats) -> bytes:
    """Rounded to six decimals."""
    return to_csv(["", *names], ([name, *row.round(6).tolist()] for name, row in zip(names, values, strict=True)))
