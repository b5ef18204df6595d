"""MATLAB .mat files up to version 7: dense, sparse, and inside cells or structures."""

import io
import math
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError, library_errors
from sba.readers.base.layer import Layer
from sba.readers.base.sources import Source
from sba.readers.formats.variables import check_shape, read_variables

_HEADER_BYTES = 128
_COMPRESSED = 15
_MOST_NESTING = 4


def read_mat(source: Source, context: Context) -> list[Layer]:
    from scipy.io import loadmat, whosmat

    if source.content.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise ReadError("This is a version 7.3 (HDF5) file. In MATLAB, save it again with -v7.", source.name)
    with library_errors(source.name, "MATLAB file"):
        _measure(source, context)
        for _, shape, kind in whosmat(io.BytesIO(source.content)):
            if kind == "sparse":
                context.check_counts(source.name, vertices=min(shape))
            elif kind in ("cell", "struct"):
                context.check_cells(2 * math.prod(shape), source.name)
            else:
                check_shape(source.name, shape, context)
        loaded = loadmat(io.BytesIO(source.content))
        variables = dict(
            item for key, value in loaded.items() if not key.startswith("__") for item in _flatten(key, value, 0)
        )
        return read_variables(source.name, variables, context)


def _measure(source: Source, context: Context) -> None:
    """Count what the compressed variables unpack to, without keeping it."""
    content = source.content
    order = {b"IM": "<", b"MI": ">"}.get(content[_HEADER_BYTES - 2 : _HEADER_BYTES])
    position, total = _HEADER_BYTES, 0
    while order and position + 8 <= len(content):
        kind, length = struct.unpack_from(order + "II", content, position)
        start, position = position + 8, position + 8 + length
        if position > len(content):
            raise ReadError("The file is cut short.", source.name)
        inflater = zlib.decompressobj()
        while kind == _COMPRESSED and start < position and total <= context.bytes_left:
            total += len(inflater.decompress(content[start : min(start + 4096, position)]))
            start += 4096
    context.spend_bytes(total, source.name)


def _flatten(name: str, value: Any, depth: int) -> Iterator[tuple[str, Any]]:
    """The arrays in a variable, under the names that MATLAB would index them by."""
    if not isinstance(value, np.ndarray) or not value.dtype.hasobject or depth > _MOST_NESTING:
        if hasattr(value, "shape"):
            yield name, value
        return
    items = value.ravel(order="F")
    if value.dtype.names:
        for number, item in enumerate(items, 1):
            for field in value.dtype.names:
                yield from _flatten(f"{name}{f'({number})' if len(items) > 1 else ''}.{field}", item[field], depth + 1)
    elif all(isinstance(item, np.ndarray) and item.dtype.kind == "U" and item.size == 1 for item in items):
        yield name, np.array([item.item() for item in items])
    else:
        for number, item in enumerate(items, 1):
            yield from _flatten(f"{name}{{{number}}}", item, depth + 1)
