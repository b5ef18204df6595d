"""Decide whether a table is a matrix or a list, and hand it to that reader."""

import numpy as np

from sba.readers.base.context import Context
from sba.readers.base.errors import NotAGraphError
from sba.readers.base.layer import Layer
from sba.readers.base.wording import counted
from sba.readers.tables.cells import EMPTY, Table
from sba.readers.tables.edge_list import read_edge_list, read_neighbour_list
from sba.readers.tables.headings import names_ends, without_counts, without_titles
from sba.readers.tables.matrix import find_margins, read_matrices, without_totals


def read_table(whole: Table, context: Context, layout: str | None = None) -> list[Layer]:
    """`layout` is what the file's extension implies; the option of that name overrides it."""
    layout = context.options.layout or layout
    table = whole.trimmed()
    if not table.height:
        raise NotAGraphError("There is no data in it.", table.file)
    if layout == "neighbours":
        return read_neighbour_list(table, context)
    if layout in (None, "matrix") and _is_square_with_gaps(whole, table):
        table = whole
    elif blank := whole.height - table.height:
        context.note(f"Skipped {counted(blank, 'row')} of empty cells.", table.file)
    if table is not whole:
        table = without_counts(without_titles(table, context), context)

    options = context.options
    listed = options.source_column is not None or (options.header is not False and names_ends(table, 0))
    if layout == "matrix" or (layout is None and not listed):
        table = without_totals(table, context)
        margins = find_margins(table, context)
        if margins is not None:
            return read_matrices(table, margins, context)
        if layout == "matrix":
            raise NotAGraphError("It is too small to be a matrix. Check `delimiter`.", table.file, option="delimiter")
    return read_edge_list(table, context)


def _is_square_with_gaps(whole: Table, trimmed: Table) -> bool:
    """Whether the blank rows or columns are absent vertices of a bare matrix, and not mere spacing."""
    if whole.height != whole.width or whole.cells.shape == trimmed.cells.shape or (whole.widths != whole.width).any():
        return False
    words = whole.distinct(whole.cells)
    if not whole.is_weight[words].all():
        return False
    return whole.width > 5 or bool(np.isin(whole.weights[words[words != EMPTY]], (0, 1)).all())
