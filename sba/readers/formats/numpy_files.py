""".npy and .npz files: plain arrays, SciPy's sparse matrices and this project's own export."""

import io
import math

import numpy as np
from numpy.lib import format as npy_format
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError, library_errors
from sba.readers.base.layer import Layer
from sba.readers.base.sources import Source, open_zip, read_within_limit
from sba.readers.formats.variables import check_shape, dense_layers, is_stack, masked, read_variables, sparse_layer

EXPORT_FORMAT = "graphon-sba sample"
EXPORT_VERSION = 1


def read_npy(source: Source, context: Context) -> list[Layer]:
    return read_variables(source.name, {"": _load(source.name, source.content, context)}, context)


def read_npz(source: Source, context: Context) -> list[Layer]:
    archive = open_zip(source.name, source.content)
    entries = [entry for entry in archive.infolist() if entry.filename.endswith(".npy")]
    context.count_files(len(entries), source.name)
    if (declared := sum(entry.file_size for entry in entries)) > context.bytes_left:
        context.spend_bytes(declared, source.name)
    arrays = {}
    with library_errors(source.name, "npz file"):
        for entry in entries:
            with archive.open(entry) as stream:
                content = read_within_limit(stream, source.name, context)
            arrays[entry.filename.removesuffix(".npy")] = _load(source.name, content, context)
        if "format" in arrays and arrays["format"].tolist() == EXPORT_FORMAT:
            return _read_export(source.name, arrays, context)
        if {"format", "shape", "data"} <= arrays.keys():
            from scipy.sparse import load_npz

            context.check_counts(source.name, vertices=int(arrays["shape"].max()))
            matrix = load_npz(io.BytesIO(source.content))
            if masks := {key: arrays[key] for key in ("mask", "observed") if key in arrays}:
                return read_variables(source.name, {"matrix": matrix} | masks, context)
            return [sparse_layer(source.name, matrix, context)]
    return read_variables(source.name, arrays, context)


def _load(file: str, content: bytes, context: Context) -> NDArray:
    """A view of the bytes as an array, once its header has been checked against them."""
    with library_errors(file, "NumPy array"):
        stream = io.BytesIO(content)
        first_version = npy_format.read_magic(stream) == (1, 0)
        read_header = npy_format.read_array_header_1_0 if first_version else npy_format.read_array_header_2_0
        shape, fortran_order, dtype = read_header(stream)
        if dtype.hasobject:
            raise ReadError("It holds pickled Python objects, which are never loaded. Save plain arrays.", file)
        check_shape(file, shape, context)
        if math.prod(shape) * dtype.itemsize > len(content) - stream.tell():
            raise ReadError(f"The file is cut short: its header declares an array of shape {shape}.", file)
        flat = np.frombuffer(content, dtype, math.prod(shape), stream.tell())
        return flat.reshape(shape, order="F" if fortran_order else "C")


def _read_export(file: str, arrays: dict[str, NDArray], context: Context) -> list[Layer]:
    if "version" in arrays and int(arrays["version"]) > EXPORT_VERSION:
        cause = f"This export has version {int(arrays['version'])}, and this graphon-sba reads up to {EXPORT_VERSION}."
        raise ReadError(f"{cause} Upgrade graphon-sba.", file)
    if absent := [key for key in ("version", "graphs", "directed") if key not in arrays]:
        raise ReadError(f"This graphon-sba export is damaged: it has no “{absent[0]}”.", file)
    graphs = arrays["graphs"]
    if graphs.ndim != 3 or graphs.shape[1] != graphs.shape[2] or not is_stack(graphs.shape):
        raise ReadError(f"This graphon-sba export is damaged: its graphs have shape {graphs.shape}.", file)
    if "observed" in arrays:
        graphs = masked(file, graphs, arrays["observed"])
    layers = []
    for number, matrix in enumerate(graphs, 1):
        (layer,) = dense_layers(file, matrix, context, str(number))
        layer.directed = bool(arrays["directed"])
        layers.append(layer)
    context.note("This is a sample exported by graphon-sba; its graphs were read, not its true w.", file)
    return layers
