"""How weights become edges."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.layer import Layer, Pairs
from sba.readers.base.options import NO_COLUMN, ReadOptions
from sba.readers.base.wording import listing

_FEW_VALUES = 20
_NINES = (88, 98, 99, 888, 998, 999, 9999)


def describe_rule(options: ReadOptions) -> str:
    if options.edge_codes:
        rule = f"An edge is a weight among {_numbers(options.edge_codes)}."
    elif options.threshold is not None:
        rule = f"An edge is a weight above {options.threshold:.10g}."
    else:
        rule = "An edge is any weight but zero."
    marks = ["NA"] if options.empty_is_zero else ["empty cells", "NA"]
    marks += [code if isinstance(code, str) else f"{code:.10g}" for code in options.missing_codes]
    return f"{rule} Missing: {listing(marks, _FEW_VALUES)}."


def _numbers(values: tuple[float, ...] | list[float]) -> str:
    return listing((f"{value:.10g}" for value in values), _FEW_VALUES)


def _among(weights: NDArray, codes: list[float]) -> NDArray:
    found = np.zeros(weights.shape, bool)
    for code in codes:
        found |= weights == code
    return found


def _is_missing(weights: NDArray, options: ReadOptions) -> NDArray:
    return np.isnan(weights) | _among(weights, [code for code in options.missing_codes if not isinstance(code, str)])


def _is_edge(weights: NDArray, options: ReadOptions) -> NDArray:
    if options.edge_codes:
        return _among(weights, list(options.edge_codes))
    return weights != 0 if options.threshold is None else weights > options.threshold


def apply_rule(layer: Layer, context: Context) -> tuple[NDArray, NDArray]:
    """Two boolean matrices in the layer's own vertex order: its edges, and its missing entries."""
    options = context.options
    if not isinstance(layer.entries, Pairs):
        missing = _is_missing(layer.entries, options)
        return _is_edge(layer.entries, options) & ~missing, missing

    sources, targets, weights = layer.entries
    if layer.directed is False:
        weights = _without_mirrored_copies(layer.entries, layer.size)
        sources, targets = np.minimum(sources, targets), np.maximum(sources, targets)
    keys = sources * layer.size + targets
    unknown = _is_missing(layer.entries.weights, options)
    pairs, inverse = np.unique(keys[~unknown], return_inverse=True)
    if options.threshold is None:
        joined = keys[~unknown & _is_edge(layer.entries.weights, options)]
    else:
        joined = pairs[np.bincount(inverse, weights[~unknown], len(pairs)) > options.threshold]
    if len(pairs) < len(inverse):
        fate = "their weights were added before the threshold" if options.threshold is not None else "each is one edge"
        context.note(f"Some pairs are listed more than once in a graph; {fate}.", layer.file)
    edges, missing = np.zeros((2, layer.size**2), bool)
    edges[joined] = True
    missing[keys[unknown]] = True
    missing[pairs] = False
    edges, missing = edges.reshape(layer.size, layer.size), missing.reshape(layer.size, layer.size)
    if layer.directed is False:
        edges[targets, sources], missing[targets, sources] = edges[sources, targets], missing[sources, targets]
    return edges, missing


def _without_mirrored_copies(pairs: Pairs, size: int) -> NDArray:
    """The weights, halved if an undirected file lists every edge from both ends, so that sums do not double."""
    apart = pairs.sources != pairs.targets
    forward, backward = pairs.sources * size + pairs.targets, pairs.targets * size + pairs.sources
    mirrored = np.array_equal(np.sort(forward), np.sort(backward))
    return np.where(apart, pairs.weights / 2, pairs.weights) if mirrored else pairs.weights


def survey_weights(layers: list[Layer], context: Context) -> tuple[list[float] | None, tuple[float, float] | None]:
    """The distinct weights off the diagonal if they are few, and their range; with a note where they need a rule."""
    values: set[float] = set()
    least, greatest = math.inf, -math.inf
    for layer in layers:
        for weights in _off_diagonal(layer):
            weights = weights[np.isfinite(weights)]
            if not weights.size:
                continue
            low, high = float(weights.min()), float(weights.max())
            least, greatest = min(least, low), max(greatest, high)
            if len(values) <= _FEW_VALUES:
                others = weights[(weights != low) & (weights != high)]
                values.update((low, high), np.unique(others)[: _FEW_VALUES + 1].astype(float).tolist())
    few = sorted(values) if len(values) <= _FEW_VALUES else None
    options = context.options
    ruled = options.threshold is not None or options.edge_codes or options.weight == NO_COLUMN
    if not ruled and values - {0, 1, *options.missing_codes}:
        listed = f"The weights are {_numbers(few)}" if few else f"Weights run from {least:.10g} to {greatest:.10g}"
        counted = f"{listed}, and all but zero count as edges"
        dense = [layer for layer in layers if not isinstance(layer.entries, Pairs)]
        if few and (
            codes := _likely_codes([value for value in few if value not in options.missing_codes], bool(dense))
        ):
            context.warn(
                f"{counted}, though {_numbers(codes)} may be {'a code' if len(codes) == 1 else 'codes'}. If so, set "
                "`missing_codes` or `edge_codes`; for strengths, set `threshold`."
            )
        elif (
            dense and all(weights.all() for layer in dense for weights in _off_diagonal(layer)) and not _has_gaps(dense)
        ):
            context.warn(f"{counted}, so every pair is one. Set `threshold` or `edge_codes`.")
        else:
            context.note(f"{counted} (`threshold`, `edge_codes`).")
    return few, (least, greatest) if values else None


def _likely_codes(values: list[float], in_matrix: bool) -> list[float]:
    """The whole numbers that surveys use for “missing” or “impossible”, where they stand apart from the rest."""
    if any(value % 1 for value in values):
        return []
    codes = [value for value in values if value < 0]
    high = [value for value in values if value in _NINES or (in_matrix and value == 9)]
    if in_matrix and {*values} <= {0, 1, 9, 10, 11}:
        high = [value for value in values if value > 1]
    rest = max((value for value in values if value not in high), default=0)
    return codes + high if high and high[0] > rest + 2 else codes


def _has_gaps(layers: list[Layer]) -> bool:
    return any(np.isnan(weights).any() for layer in layers for weights in _off_diagonal(layer))


def _off_diagonal(layer: Layer) -> Iterator[NDArray]:
    if isinstance(layer.entries, Pairs):
        yield layer.entries.weights[layer.entries.sources != layer.entries.targets]
        return
    step = 256
    for start in range(0, layer.size, step):
        rows = layer.entries[start : start + step]
        yield rows[~np.eye(len(rows), layer.size, start, dtype=bool)]
