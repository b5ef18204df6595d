"""Adjacency matrices in tables: bare or labelled, alone or stacked."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.layer import Layer
from sba.readers.base.numerals import number
from sba.readers.base.wording import listing, quoted
from sba.readers.tables.cells import EMPTY, Table
from sba.readers.tables.headings import commented_rows, is_heading, named_ends, reads_as_prose, shape
from sba.readers.tables.roles import record

# A table up to this wide could as well be an edge list, so its shape alone does not make it a matrix.
_NARROW = 5
TOTAL = re.compile(r"(grand |row |column )?(totals?|sum(me)?|all|gesamt|(in|out)?[ -]?degree)", re.IGNORECASE)


class Margins(NamedTuple):
    """Whether the first row, and the first column, hold labels."""

    top: bool
    left: bool


def without_totals(table: Table, context: Context) -> Table:
    """Drop a last row, and a last column, that is called a total and holds the sums of the others."""
    if min(table.cells.shape) < 3:
        return table
    if _is_total(table, table.cells[1:]):
        context.note(f"Skipped the totals on line {table.lines[-1]}.", table.file)
        table = table.take(slice(-1))
    if _is_total(table, table.cells.T[1:]):
        context.note("Skipped the totals in the last column.", table.file)
        table = table.between_columns(0, table.width - 1)
    return table


def _is_total(table: Table, rows: NDArray) -> bool:
    if not TOTAL.fullmatch(table.words[rows[-1, 0]]):
        return False
    values = np.nan_to_num(table.numbers[rows[:, 1:]])
    return bool(values[-1].any() and np.isclose(values[:-1].sum(axis=0), values[-1], rtol=0.01).mean() > 0.7)


def find_margins(table: Table, forced: bool, context: Context) -> Margins | None:
    """How the table is labelled, or None when it does not look like a matrix."""
    if table.height < 2 or table.width < 2:
        return None
    width = table.take(slice(1, None)).usual_width()
    top_row, left_column = table.cells[0, : table.widths[0]], table.cells[1:, 0]
    inner = table.cells[1:200, 1:width]
    if not forced and (not inner.size or table.is_weight[inner].mean() < 0.75):
        return None

    column_labels = top_row if len(top_row) == width - 1 else top_row[1:]
    matching = np.isin(column_labels, left_column).all() and _all_differ(column_labels) and len(column_labels) > 1
    open_corner = len(top_row) == width - 1 or not table.is_number(top_row[0])
    if context.options.header is not False and matching and (open_corner or len(column_labels) > _NARROW):
        bare = table.height == width and not open_corner and not np.array_equal(column_labels, left_column)
        if not bare and table.height % (len(column_labels) + 1) == 0 and not _symmetric_values(table, open_corner):
            return Margins(True, True)

    words_left = table.is_weight[left_column].mean() < 0.5
    words_top = table.is_weight[column_labels].mean() < 0.5 if len(column_labels) else False
    top = context.options.header
    if top is None:
        labels_by_shape = table.height == width + 1 or (open_corner and len(column_labels) > 1)
        top = bool(words_top or (labels_by_shape and counts_up(table, column_labels)))
        top = top or (width > _NARROW and table.height == width + 1 and _are_identifiers(table, top_row))
    one_over = width == table.height - top + 1
    left = bool(words_left or (top and (len(top_row) == width - 1 or top_row[0] == EMPTY)))
    left = left or (one_over and (counts_up(table, table.cells[top:, 0]) or _are_identifiers(table, left_column)))
    margins = Margins(top, left)
    return margins if forced or _is_matrix(table, margins, width) else None


def _symmetric_values(table: Table, open_corner: bool) -> bool:
    """Distances and correlations repeat their first row in their first column, as labels do."""
    first = table.numbers[table.cells[0, 1:]]
    if open_corner and table.cells[0, 0] == EMPTY and table.height > 2 and table.cells[1, 1] != EMPTY:
        return False
    if np.isnan(first).any():
        return False
    if (first % 1).any():
        return True
    corner_on_diagonal = table.height == table.width and (table.cells.diagonal() == table.cells[0, 0]).all()
    return bool(
        corner_on_diagonal and not counts_up(table, table.cells[0, 1:]) and not _binary(table, table.cells[1:, 1:])
    )


def _all_differ(cells: NDArray) -> bool:
    return len(np.unique(cells)) == len(cells)


def counts_up(table: Table, cells: NDArray) -> bool:
    numbers = table.numbers[cells]
    return len(cells) > 1 and numbers[0] in (0, 1, 2) and bool((np.diff(numbers) == 1).all())


def _are_identifiers(table: Table, cells: NDArray) -> bool:
    return len(cells) >= _NARROW and _all_differ(cells) and not (table.numbers[cells] % 1).any()


def _binary(table: Table, cells: NDArray) -> bool:
    words = table.distinct(cells)
    return bool(table.is_weight[words].all() and np.isin(np.nan_to_num(table.weights[words]), (0, 1)).all())


def _is_matrix(table: Table, margins: Margins, width: int) -> bool:
    body = table.cells[margins.top :, margins.left : width]
    rows, size = body.shape
    if size < 2 or rows < 2:
        return False
    if margins.left and margins.top:
        shared = np.isin(table.cells[0], table.cells[1:, 0])
        if (shared & ~table.is_weight[table.cells[0]]).sum() > size / 2:
            return True
        if rows == size and (shared.sum() > size / 2 or (table.cells[0, 0] == EMPTY and _binary(table, body))):
            return True
    if size > _NARROW + 3:
        return bool(rows <= 3 * size or not margins.top or rows % size == 0)
    if table.is_weight[body[:200]].mean() < (0.9 if size > _NARROW else 1):
        return False
    if _binary(table, body) and not margins.left and (size > 2 or rows == size):
        return True
    if rows % size:
        return False
    diagonal = np.nan_to_num(table.weights[body[np.arange(rows), np.arange(rows) % size]])
    if rows > size:
        return size > 2 and not margins.left and not diagonal.any()
    fractions = np.nan_to_num(table.weights[body[:, :2]] % 1).any()
    if size > _NARROW or not diagonal.any() or fractions or _binary(table, body):
        return True
    names = (fields for fields in commented_rows(table) if len(set(fields)) == size > 2)
    if any(not (reads_as_prose(fields) or named_ends(fields) or any(map(is_heading, fields))) for fields in names):
        return True
    if size > 2 and not margins.left:
        cause = f"These {size} rows of {size} numbers may be a matrix or an edge list. Set `layout`."
        raise ReadError(cause, table.file, option="layout")
    return False


def read_matrices(table: Table, margins: Margins, context: Context, beside: Sequence[int] = ()) -> list[Layer]:
    """`beside` are the positions in the file of the columns that were taken off as attributes."""
    width = table.take(slice(int(margins.top), None)).usual_width()
    roles = dict.fromkeys(table.origin[:width].tolist(), "entries") | dict.fromkeys(beside, "attribute")
    if margins.left:
        roles[int(table.origin[0])] = "name"
    record(table, context, "matrix", roles, int(table.lines[0]) if margins.top else None)
    size = width - margins.left
    block = size + margins.top
    count = table.height // block if size and table.height % block == 0 else 1
    if margins.top and count > 1 and not (np.sort(table.cells[::block, 1:]) == np.sort(table.cells[0, 1:])).all():
        count = 1
    context.reserve_matrices(table.file, size, count)
    labels = {
        Margins(True, True): "with names in its first row and column",
        Margins(True, False): "with names in its first row",
        Margins(False, True): "with names in its first column",
        Margins(False, False): "without names",
    }[margins]
    context.note(f"Read as an adjacency matrix {labels} (`layout`, `header`).", table.file)
    if count == 1:
        return [_read_matrix(table, margins, width, context)]
    context.note(f"The rows were read as {count} matrices, one below another.", table.file)
    blocks = (table.take(slice(start, start + block)) for start in range(0, table.height, block))
    return [_read_matrix(rows, margins, width, context) for rows in blocks]


def _read_matrix(table: Table, margins: Margins, width: int, context: Context) -> Layer:
    body = table.take(slice(int(margins.top), None))
    body.require_width(width, width)
    weights = body.weights_in(slice(int(margins.left), width))
    size = weights.shape[1]
    rows = body.text(body.cells[:, 0]) if margins.left else None
    columns = None
    if margins.top:
        columns = table.row(0)
        if margins.left and len(columns) >= width:
            columns = columns[1:]
        if len(columns) < size or any(columns[size:]):
            raise table.error(0, f"The header has {len(columns)} names for {size} columns.", "header")
        columns = [name.removeprefix("# ") for name in columns[:size]]
        _check_labels(columns, [0] * size, table)
    elif context.options.header is not False:
        columns = _commented_names(table, size, rows, context)
    if rows is not None:
        _check_labels(rows, list(range(body.height)), body)

    names: list[str] | None
    if rows is not None and columns is not None:
        names, weights = _align(rows, columns, weights, table, context)
    elif body.height != size:
        cause = f"An adjacency matrix is square, but this has {body.height} rows of {size} values."
        raise table.error(-1, f"{cause} If it is not one, set `layout`.", "layout")
    else:
        names = rows or columns
    if not margins.left and names == [f"V{index + 1}" for index in range(size)]:
        context.note("The headings V1, V2, ... are R's defaults, not names.", table.file)
        names = None
    directed = _fill_blank_half(weights, body, margins, context)
    return Layer(table.file, weights, len(weights), names, directed=directed)


def _commented_names(table: Table, size: int, rows: list[str] | None, context: Context) -> list[str] | None:
    """The names in a comment above the matrix, where NumPy's `savetxt` puts a header."""
    for fields in commented_rows(table):
        if rows is not None:
            fields = [field for field in fields if field in rows]
        elif len(fields) == max(len(row) for _, row in table.top) > size:
            fields = [fields[place] for place in table.origin[:size]]
        fields = fields[1:] if len(fields) == size + 1 and not fields[0] else fields
        if not (len(fields) == len(set(fields)) == size and all(fields)):
            continue
        if rows is None and (reads_as_prose(fields) or (size < 4 and any(map(is_heading, fields)))):
            context.note("A comment has a word for each column, but reads as a sentence, not as names.", table.file)
            continue
        sure = rows is not None or size > 12 or (size > 2 and len({shape(field.split()[0]) for field in fields}) == 1)
        (context.note if sure else context.warn)(
            f"The comment above the matrix was read as its names: {listing(map(quoted, fields), 3)}. If it is a "
            "remark, set `header` to say that there is none.",
            table.file,
        )
        return fields
    return None


def _check_labels(labels: list[str], rows: list[int], table: Table) -> None:
    seen = set()
    for label, row in zip(labels, rows, strict=True):
        if not label:
            raise table.error(row, "A row or column of the matrix has no name.", "header")
        if label in seen:
            raise table.error(row, f"The name {quoted(label)} labels two rows or two columns.", "header")
        seen.add(label)


def loosely(name: str) -> str:
    """What is left of a name after R has made a heading of it, a change of case, or a change of number format."""
    if name[:1].isdecimal() and (value := number(name)).is_integer() and value < 1e15:
        return str(int(value))
    bare = re.sub(r"[\W_]", ".", name.casefold()).removeprefix("x").rstrip(".")
    return (bare.lstrip("0") or "0") if bare.isdecimal() else bare or name.casefold()


def is_default(labels: list[str]) -> bool:
    """0, 1, 2 from pandas; V1, V2 or X1, X2 from R; [,1] or [1,] from R's console."""
    bare = [re.sub(r"^[VX]|[\[\],]", "", label) for label in labels]
    return any(bare == [str(start + offset) for offset in range(len(labels))] for start in (0, 1))


def _align(
    rows: list[str], columns: list[str], weights: NDArray, table: Table, context: Context
) -> tuple[list[str], NDArray]:
    """The vertex names, and the matrix with its columns in the order of its rows."""
    if len(rows) == len(columns) and set(rows) != set(columns):
        respelled = {loosely(name): name for name in rows}
        if len(respelled) == len(rows) and Counter(map(loosely, columns)) == Counter(list(respelled)):
            context.note("Columns spell the names differently from rows; the rows' spelling is used.", table.file)
            columns = [respelled[loosely(name)] for name in columns]
        elif is_default(columns) or is_default(rows):
            side, names = ("columns", rows) if is_default(columns) else ("rows", columns)
            context.note(f"The {side} are only numbered, so they take the names of the other side.", table.file)
            return names, weights
    if rows == columns:
        return rows, weights
    if set(rows) == set(columns):
        position = {name: index for index, name in enumerate(columns)}
        context.note("Columns are in another order than rows, and were matched to them by name.", table.file)
        return rows, weights[:, [position[name] for name in rows]]

    unmatched = listing(map(quoted, sorted(set(rows) ^ set(columns))), 4)
    if not set(rows) & set(columns):
        cause = "No row has the name of a column: this is a two-mode or attribute table, not an adjacency matrix."
        raise table.error(0, cause)
    if context.options.layout != "matrix" and not table.with_role("entries"):
        cause = f"Rows and columns name different vertices ({unmatched})."
        raise table.error(0, f"{cause} If that is meant, set `layout` to a matrix.", "layout")
    position = {name: index for index, name in enumerate(dict.fromkeys(rows + columns))}
    context.reserve_matrices(table.file, len(position))
    square = np.full((len(position), len(position)), np.nan, weights.dtype)
    square[: len(rows), [position[name] for name in columns]] = weights
    context.note(f"Only a row or only a column is given for {unmatched}; the rest is unobserved.", table.file)
    return list(position), square


def _fill_blank_half(weights: NDArray, body: Table, margins: Margins, context: Context) -> bool | None:
    """Mirror a matrix of which only one triangle is filled in; that declares it undirected."""
    missing = np.isnan(weights)
    if len(weights) < 3 or not missing.any():
        return None
    lower = np.tri(len(weights), k=-1, dtype=bool)
    for half in (lower, lower.T):
        if missing[half].all() and missing[half.T].mean() < 0.5 and context.options.directed is not True:
            weights[half] = weights.T[half]
            context.note("Only one triangle is filled in, so it was mirrored (`directed`).", body.file)
            return False
    if not (weights == 0).any() and (body.cells[:, margins.left :] == EMPTY).sum() > len(weights):
        context.warn("There are empty cells and no zeros. If empty means no edge, set `empty_is_zero`.", body.file)
    return None
