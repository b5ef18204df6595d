"""MatrixMarket files.

Coordinates are split by the table reader, not by `scipy.io.mmread`, which takes "0,5" for 0, and "1.5" for 1 in an
integer file, without a word.
"""

import numpy as np

from sba.readers.base.context import Context
from sba.readers.base.errors import NotAGraphError, ReadError
from sba.readers.base.layer import Layer, Pairs
from sba.readers.tables.cells import Table, build_table


def read_market(file: str, text: str, context: Context) -> list[Layer]:
    lines = text.split("\n")
    start = next(index for index, line in enumerate(lines) if line.strip())
    banner = lines[start].lower().split()
    if len(banner) < 5 or banner[1] != "matrix" or banner[2] not in ("coordinate", "array"):
        raise ReadError(
            "The banner should read “%%MatrixMarket matrix coordinate real general” or the like.", file, start + 1
        )
    storage, field, symmetry = banner[2:5]
    if field == "complex" or symmetry not in ("general", "symmetric"):
        raise ReadError(f"A {field} {symmetry} matrix is not an adjacency matrix.", file, start + 1)
    rows = (
        (number, fields) for number, line in enumerate(lines, 1) if (fields := line.split()) and fields[0][0] != "%"
    )
    line, sizes = next(rows, (len(lines), []))
    if len(sizes) != (3 if storage == "coordinate" else 2) or not all(
        size.isdecimal() and len(size) < 19 for size in sizes
    ):
        raise ReadError("The line with the size of the matrix is missing or damaged.", file, line)
    size = int(sizes[0])
    if size != int(sizes[1]):
        raise NotAGraphError(f"An adjacency matrix is square, but this is {sizes[0]} × {sizes[1]}.", file, line)
    context.check_counts(file, vertices=size, line=line)
    symmetric = symmetry == "symmetric"
    expected = int(sizes[2]) if storage == "coordinate" else size * (size + 1) // 2 if symmetric else size**2
    table = build_table(file, rows, context, delimiter=" ")
    if table.height != expected:
        raise ReadError(f"This line promises {expected:,} entries, but {table.height:,} follow.", file, line)
    directed = False if symmetric else None
    if not expected:
        return [Layer(file, Pairs.of([], [], []), size, directed=directed)]
    if storage == "coordinate":
        return [Layer(file, _coordinates(table, size, field == "pattern"), size, directed=directed)]

    table.require_width(1, 1)
    context.reserve_matrices(file, size)
    values = table.weights_in(0)
    if not symmetric:
        return [Layer(file, values.reshape(size, size).T, size)]
    matrix = np.zeros((size, size), values.dtype)
    upper = np.triu_indices(size)
    matrix[upper] = matrix.T[upper] = values
    return [Layer(file, matrix, size, directed=False)]


def _coordinates(table: Table, size: int, pattern: bool) -> Pairs:
    table.require_width(2 if pattern else 3, 3)
    ends = table.numbers[table.cells[:, :2]]
    sound = ((ends >= 1) & (ends <= size) & (ends % 1 == 0)).all(axis=1)
    if not sound.all():
        raise table.error(int(sound.argmin()), f"Rows and columns are whole numbers from 1 to {size}.")
    return Pairs.of(ends[:, 0] - 1, ends[:, 1] - 1, np.ones(table.height) if pattern else table.weights_in(2))
