"""Named arrays, from NumPy or MATLAB, to graphs: which are matrices, masks, names or attributes."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import NotAGraphError, ReadError
from sba.readers.base.layer import Layer, Pairs
from sba.readers.base.wording import listing, natural_key, quoted
from sba.readers.tables.cells import build_table
from sba.readers.tables.layout import read_table

_MASK = re.compile(r"(.*[._])?(mask|observed)(_\w+|[\d{}]*)", re.IGNORECASE)
_NAMES = ("names", "name", "nodes", "node_names", "nodenames", "vertices", "vertex_names", "ids", "labels")


def sparse_layer(file: str, matrix: Any, context: Context, part: str = "") -> Layer:
    rows, columns = matrix.shape
    if rows != columns:
        raise NotAGraphError(f"An adjacency matrix is square, but this is {rows:,} × {columns:,}.", file)
    context.check_counts(file, vertices=rows)
    if matrix.dtype.kind not in "biuf":
        raise ReadError("The weights are not real numbers.", file)
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)
    listed = matrix.tocoo()
    return Layer(file, Pairs.of(listed.row, listed.col, listed.data), rows, part=part)


def is_stack(shape: tuple[int, ...]) -> bool:
    """Whether this is the shape of a square matrix or of several."""
    if len(shape) == 2:
        return shape[0] == shape[1] > 1
    return len(shape) == 3 and min(shape) > 0 and shape[1] > 1 and shape[1] in (shape[0], shape[2])


def check_shape(file: str, shape: tuple[int, ...], context: Context) -> None:
    """Refuse, from its header alone, an array of graphs that is past the limits."""
    if is_stack(shape):
        size = shape[1]
        context.check_stack(file, size, int(np.prod(shape, dtype=object)) // size**2)


def read_variables(file: str, variables: dict[str, Any], context: Context) -> list[Layer]:
    """Every square array is a graph, unless its name says that it is the mask of the others."""
    keys = sorted(variables, key=natural_key)
    square = [key for key in keys if is_stack(variables[key].shape) and variables[key].dtype.kind in "biufc"]
    if not square:
        return _edge_array(file, variables, context)
    masks = [key for key in square if _MASK.fullmatch(key)]
    masks = [mask for mask in masks if any(_mask_for(key, [mask]) for key in square if key not in masks)]
    graphs = [key for key in square if key not in masks]
    layers = []
    for key in graphs:
        array, part = variables[key], key if len(graphs) > 1 else ""
        if masks and (mask := _mask_for(key, masks)):
            context.note(f"{quoted(mask)} was read as the mask of observed entries.", file)
            observed = _dense(file, variables[mask], context)
            if len(array.shape) < observed.ndim and len(graphs) in (len(observed), observed.shape[2]):
                observed = observed.take(graphs.index(key), 2 if observed.shape[:2] == array.shape else 0)
            array = masked(file, _dense(file, array, context), observed)
        if isinstance(array, np.ndarray):
            layers += dense_layers(file, array, context, part)
        else:
            layers.append(sparse_layer(file, array, context, part))
    unused = _describe_vertices(layers, {key: variables[key] for key in keys if key not in square}, context)
    if unused:
        context.note(f"Skipped what is not a square matrix: {listing(map(quoted, unused))}.", file)
    return layers


def _mask_for(key: str, masks: list[str]) -> str | None:
    """`mask{2}` goes with `A{2}`, `mask2` with `A2`, and `A_mask` with `A`. A plain `mask` goes with every graph."""

    def fit(mask: str) -> int:
        rest = re.sub(r"(?i)_?(mask|observed)_?", "", mask)
        owner = rest.rpartition(".")[0]
        if rest == key or (owner and rest == f"{owner}." and key.startswith(rest)):
            return 3
        numbers = re.findall(r"\d+", rest)
        if numbers and not re.search(r"[^\W\d]", rest.rpartition(".")[2]):
            return 2 * (numbers == re.findall(r"\d+", key))
        return int(not rest)

    return best if fit(best := max(masks, key=fit)) else None


def _dense(file: str, array: Any, context: Context) -> NDArray:
    if isinstance(array, np.ndarray):
        return array
    context.check_stack(file, array.shape[0], 1)
    context.check_cells(array.shape[0] ** 2, file)
    if hasattr(array, "check_format"):
        array.check_format(full_check=True)
    return np.asarray(array.astype(np.float32).toarray() if array.dtype.kind in "biu" else array.toarray())


def masked(file: str, array: NDArray, observed: NDArray) -> NDArray:
    """The array with NaN where it is not observed. One matrix can mask a whole stack."""
    if observed.ndim == 2 < array.ndim and observed.shape in (array.shape[1:], array.shape[:2]):
        observed = np.broadcast_to(observed if observed.shape == array.shape[1:] else observed[..., None], array.shape)
    if observed.shape != array.shape:
        raise ReadError(f"The mask has shape {observed.shape} but the graphs have {array.shape}.", file)
    return np.where(np.nan_to_num(observed).astype(bool), array, np.float16("nan"))


def dense_layers(file: str, array: NDArray, context: Context, part: str = "") -> list[Layer]:
    if array.dtype.kind not in "biuf":
        raise ReadError("The weights are not real numbers.", file)
    stack = array[None] if array.ndim == 2 else _graphs_first(file, array, context)
    context.reserve_matrices(file, stack.shape[1], len(stack))
    if stack.dtype == bool:
        stack = stack.astype(np.uint8)
    parts = [part] if len(stack) == 1 else [f"{part} {index + 1}".strip() for index in range(len(stack))]
    return [Layer(file, matrix, len(matrix), part=title) for matrix, title in zip(stack, parts, strict=True)]


def _graphs_first(file: str, array: NDArray, context: Context) -> NDArray:
    stacks = {"first": array, "last": np.moveaxis(array, 2, 0)}
    fitting = [axis for axis, stack in stacks.items() if stack.shape[1] == stack.shape[2]]
    if len(fitting) == 1:
        return stacks[fitting[0]]
    if context.options.graph_axis is not None:
        context.heed("graph_axis")
        return stacks[context.options.graph_axis]
    for sign, holds in (("symmetric", _all_symmetric), ("free of loops", _no_loops)):
        if len(likely := [axis for axis, stack in stacks.items() if holds(stack)]) == 1:
            context.note(f"The {likely[0]} axis counts the graphs, as that makes them {sign} (`graph_axis`).", file)
            return stacks[likely[0]]
    cause = f"All three axes have length {len(array)}, so the first or the last may count the graphs. Set `graph_axis`."
    raise ReadError(cause, file, option="graph_axis")


def _all_symmetric(stack: NDArray) -> bool:
    return np.array_equal(stack, stack.transpose(0, 2, 1), equal_nan=True)


def _no_loops(stack: NDArray) -> bool:
    return not np.nan_to_num(stack.diagonal(axis1=1, axis2=2)).any()


def _texts(array: NDArray) -> list[str]:
    values = array.ravel().tolist()
    if array.dtype.kind == "S":
        return [value.decode("utf-8", "replace").strip() for value in values]
    return [str(int(value) if isinstance(value, float) and value.is_integer() else value).strip() for value in values]


def _describe_vertices(layers: list[Layer], others: dict[str, Any], context: Context) -> list[str]:
    """Take vectors with one entry for each vertex as names or attributes; return the keys of the rest."""
    size = layers[0].size
    vectors = {
        key: _texts(array)
        for key, array in others.items()
        if isinstance(array, np.ndarray) and array.size == size and size in array.shape and array.dtype.kind in "biufUS"
    }
    unused = [key for key in others if key not in vectors]
    naming = [
        key
        for key, texts in vectors.items()
        if len(set(texts)) == size and (key.lower() in _NAMES or others[key].dtype.kind in "US")
    ]
    names = None
    if naming:
        key = min(naming, key=lambda key: key.lower() not in _NAMES)
        names = vectors.pop(key)
        context.note(f"Vertex names come from {quoted(key)}.", layers[0].file)
    attributes = {key: dict(enumerate(texts)) for key, texts in vectors.items()}
    for layer in layers:
        if layer.size == size:
            layer.names, layer.attributes = names, attributes
    return unused


def _edge_array(file: str, variables: dict[str, Any], context: Context) -> list[Layer]:
    """A lone array of two to four columns, or of two rows, is an edge list."""
    lists = [
        array.T if len(array) == 2 and array.shape[1] > 4 else array
        for array in variables.values()
        if isinstance(array, np.ndarray) and array.ndim == 2 and array.dtype.kind in "iufUS"
    ]
    lists = [array for array in lists if 2 <= array.shape[1] <= 4]
    if len(lists) != 1 or (lists[0].dtype.kind == "f" and (lists[0][:, :2] % 1).any()):
        shapes = listing(f"{key} {array.shape}".strip() for key, array in variables.items()) or "nothing"
        raise NotAGraphError(f"There is no square matrix, stack of them or edge list in it; it holds {shapes}.", file)
    context.check_cells(lists[0].size, file)
    rows = ((number, _texts(row)) for number, row in enumerate(lists[0], 1))
    return read_table(build_table(file, rows, context), context)
