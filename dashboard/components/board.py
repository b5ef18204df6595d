"""Boards: the figures of the lessons, and any others that need no Plotly. `web/board/` draws them.

A board is a sequence of frames, each a few rows of tiles. With more than one frame it has a slider, which follows the
hand as Explore's does. An array used in many frames is sent once.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from dashboard.components import browser
from dashboard.components.packet import Packet
from sba.arrays import Array

Colour: TypeAlias = Literal["blue", "amber", "green", "red", "grey", "ink"]

_FULL = 65534  # The level of probability 1. The next one means "not observed".


@dataclass(frozen=True)
class Layer:
    """`values[index][:, index]`: probabilities, or NaN where nothing was observed."""

    values: Array
    index: Array | None = None


def block_layer(blocks: Array, labels: Array) -> Layer:
    """`blocks` at the given labels, without the blocks that none of them has. A label past the last has no value."""
    present, index = np.unique(labels, return_inverse=True)
    known = present[present < len(blocks)]
    values = np.pad(blocks[np.ix_(known, known)], (0, 1), constant_values=np.nan)
    return Layer(values, np.minimum(index, len(known)))


@dataclass(frozen=True)
class Matrix:
    """A heatmap of `layer` from 0 to `limit`, or of `layer − minus` from −`limit` to `limit`.

    Attributes:
        n: its axes count this many vertices. At 0 they are u and v.
        cuts: where to draw lines across it, from 0 to 1.
        lead: a bold line below it.
    """

    title: str
    layer: Layer
    n: int = 0
    minus: Layer | None = None
    limit: float = 1
    cuts: ArrayLike = ()
    lead: str = ""


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    label: str = ""
    scale: Literal["linear", "logarithmic", "counting"] = "linear"

    @classmethod
    def around(cls, *values: ArrayLike, label: str = "") -> "Range":
        low, high = min(float(np.min(part)) for part in values), max(float(np.max(part)) for part in values)
        room = 0.06 * (high - low) if high - low > 1e-9 else 0.05
        return cls(low and low - room, high + room, label)

    @classmethod
    def logarithmic(cls, *values: ArrayLike, label: str = "") -> "Range":
        """Around the values that are clearly above zero. The rest will lie on the axis."""
        positive = [x for part in values for x in np.ravel(part).tolist() if x > 1e-12] or [0.001, 0.1]
        return cls(min(positive) / 1.25, max(positive) * 1.25, label, "logarithmic")


@dataclass(frozen=True)
class Series:
    label: str
    x: ArrayLike
    y: ArrayLike
    colour: Colour = "blue"
    style: Literal["line", "dashed", "dotted", "dust", "dots", "spot"] = "line"


@dataclass(frozen=True)
class Graph:
    """Series on a pair of axes, the first on top, with an upright line at `cursor`."""

    title: str
    across: Range
    up: Range
    series: Sequence[Series]
    cursor: float | None = None


@dataclass(frozen=True)
class Network:
    """Vertices at (n, 2) `places` within [−1, 1], coloured by `shades` within [0, 1], and (edges, 2) ends."""

    title: str
    places: Array
    shades: Array
    edges: Array


Tile: TypeAlias = Matrix | Graph | Network


@dataclass(frozen=True)
class Frame:
    """All frames of a board have the same kinds of tile in the same places."""

    rows: Sequence[Sequence[Tile]]
    label: str = ""
    text: str = ""


def pack(frames: Sequence[Frame], slider: str = "", start: int = 0) -> bytes:
    """A board as `show` takes it. `slider` names the slider for a screen reader."""
    names: dict[int, str] = {}
    arrays: dict[str, Array] = {}

    def store(source: ArrayLike, levels: bool = False) -> str:
        if id(source) not in names:
            values = np.asarray(source, float)
            if levels:
                values = np.nan_to_num(np.rint(values * _FULL), nan=_FULL + 1)
            names[id(source)] = str(len(names))
            arrays[names[id(source)]] = values.astype(np.uint16 if levels else np.float32)
        return names[id(source)]

    def plain(value: Any) -> Any:
        if isinstance(value, Layer):
            index = None if value.index is None else store(value.index)
            return {"values": store(value.values, levels=True), "side": len(value.values), "index": index}
        if isinstance(value, Matrix):
            value = replace(value, cuts=np.asarray(value.cuts).tolist())
        if isinstance(value, Series):
            return vars(value) | {"x": store(value.x), "y": store(value.y)}
        if is_dataclass(value):
            return {"kind": type(value).__name__} | {f.name: plain(getattr(value, f.name)) for f in fields(value)}
        if isinstance(value, np.ndarray):
            return store(value)
        if isinstance(value, list | tuple):
            return [plain(part) for part in value]
        return value.item() if isinstance(value, np.generic) else value

    return Packet({"frames": plain(frames), "slider": slider, "start": start}, arrays).encode()


def show(key: str, board: bytes) -> None:
    browser.component("board")(key=key, data=board)
