"""The pictures that several lessons share."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

import sba
from dashboard.compute.subsets import thinned
from dashboard.course.marks import Axis, Cells, Colour, Dots, Line, Mark, Picture, Sliding
from sba.arrays import Array, Floats

CHANCE = ("chance 0", "1")
IN_TWO_GRAPHS = ("edge in neither", "in both")
FACTORS = ("under 2×", "2 to 8×", "over 8×")
SHARES = np.linspace(0, 1, 21)
_MOST_SHOWN = 120
EDGE_KEY = (
    Dots([], [], style="square", colour=1.0, label="edge"),
    Dots([], [], style="square", colour=0.0, label="no edge"),
)


def graphon(w: sba.Graphon, *marks: Mark, title: str = "The graphon w", picks: str = "") -> Picture:
    axes = Axis(0, 1, "position v"), Axis(1, 0, "position u")
    return Picture(title, [Cells(w.grid(120)), *marks], *axes, CHANCE, picks)


def square(title: str, *marks: Mark, order: str, bar: tuple[str, str] | None = CHANCE) -> Picture:
    """A row and a column for each vertex, in the `order` that its axes name. With no `bar`, it shows one graph."""
    axes = Axis(0, 1, f"vertices, {order}", ticks=False), Axis(1, 0, f"vertices, {order}", ticks=False)
    return Picture(title, marks if bar else [*marks, *EDGE_KEY], *axes, bar)


def loopless(graph: Array) -> Array:
    """The paper lets a vertex have an edge to itself, but the first two lessons draw none."""
    return np.where(np.eye(len(graph), dtype=bool), 0, graph)


def by_position(u: Floats) -> Array:
    """The vertices that a picture has room for, sorted by u."""
    return thinned(np.argsort(u), _MOST_SHOWN)


def blocks(fit: sba.Fit, shown: Array) -> Cells:
    """ŵ among some vertices, in their order."""
    present, rows = np.unique(fit.labels[shown], return_inverse=True)
    return Cells(fit.blocks_among(present), rows)


def estimate(fit: sba.Fit, u: Floats) -> Picture:
    return square("The estimate ŵ", blocks(fit, by_position(u)), order="by true position")


def truth(drawn: sba.Sample) -> Picture:
    shown = by_position(drawn.u)
    return square("The true chances w", Cells(drawn.truth[np.ix_(shown, shown)]), order="by true position")


def places(keys: ArrayLike) -> Array:
    """Where each vertex stands when they are sorted by `keys`."""
    return np.argsort(np.argsort(keys, kind="stable"))


def sorting(values: Array, first: ArrayLike, last: ArrayLike, start: str, end: str) -> list[tuple[Sliding, str]]:
    """A matrix at each of `SHARES` of the way from one set of sort keys to another, and the name of each order."""
    orders = [places((1 - share) * places(first) + share * places(last)) for share in SHARES]
    names = [start, *["partly sorted"] * (len(SHARES) - 2), end]
    return [(Sliding(values, order, name="matrix"), name) for order, name in zip(orders, names, strict=True)]


def spot(x: float, y: float, colour: Colour = "blue") -> Dots:
    """The point of a curve that the slider is at."""
    return Dots([x], [y], 0.45, colour=colour, name=f"{colour} spot")


def so_far(x: Sequence[float] | Array, y: Floats, at: int, label: str = "") -> list[Mark]:
    """A curve that ends at the slider, so that it gives no answer away."""
    return [Line(x[: at + 1], y[: at + 1], colour="blue", label=label), spot(x[at], y[at])]


def count(number: int, one: str, many: str = "") -> str:
    """
    >>> count(1, "block"), count(1200, "vertex", "vertices")
    ('1 block', '1,200 vertices')
    """
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def outcome(fit: sba.Fit, error: float) -> str:
    return f"{count(fit.k, 'block')}, and an error of {error:.3f}."


def how_much_smaller(before: float, after: float) -> int:
    """Which of `FACTORS` holds. Nothing is not smaller than nothing."""
    return int(np.searchsorted([2, 8], (before + 1e-9) / (after + 1e-9)))
