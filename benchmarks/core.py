"""The time and memory of `sba.sweep` and `sba.fit`, beside the two matrix products that give all distances."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

import sba
from benchmarks.report import at_most, print_table
from sba.arrays import Array

REPEATS = 7
SIZES = (500, 1000, 2000, 5000)
LARGEST = 10_000


def seconds(*works: Callable[[], object], repeats: int = REPEATS) -> list[float]:
    """The median time of each. They take turns, so that a busy moment costs them alike."""
    times = np.empty((repeats, len(works)))
    for row in times:
        for at, work in enumerate(works):
            start = time.perf_counter()
            work()
            row[at] = time.perf_counter() - start
    return list(np.median(times, axis=0))


def peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def graphs_of(key: str, n: int) -> Array:
    return sba.sample(sba.catalogue[key], n).graphs


def products(a: Array, b: Array) -> tuple[Array, Array]:
    return a @ b.T, a.T @ b


def against_products(label: str, graphs: Array, work: Callable[[Array], object], target: float) -> list[str]:
    a, b = graphs.astype(np.float32)
    own, floor = seconds(partial(work, graphs), partial(products, a, b))
    return [label, f"{own:.3f} s", f"{floor:.3f} s", at_most(own / floor, target, "×")]


def print_ratios() -> None:
    rows = []
    for key in ("paper-blocks", "paper-w2", "distance"):
        graphs = graphs_of(key, 2000)
        own = sba.sweep(graphs).deltas
        for name, deltas in (
            ("its own range", np.linspace(own[0], own[-1], 100)),
            ("0.02 to 0.6", np.linspace(0.02, 0.6, 100)),
        ):
            label = f"`sweep`, n = 2000, {key}, 100 Δs over {name}"
            rows.append(against_products(label, graphs, partial(sba.sweep, deltas=deltas), 3))
    label = "`fit`, n = 5000, paper-blocks, Δ = 0.2"
    rows.append(against_products(label, graphs_of("paper-blocks", 5000), partial(sba.fit, delta=0.2), 0.15))
    print_table(f"Against two float32 products, median of {REPEATS}", ["what", "time", "products", "ratio"], rows)


def print_growth() -> None:
    figures = []
    for n in (*SIZES, LARGEST):
        graphs = graphs_of("paper-blocks", n)
        works = [partial(sba.fit, graphs, delta) for delta in (0.2, "risk")]
        figures.append([*seconds(*works, repeats=3), *(peak_megabytes(work) + graphs.nbytes / 1e6 for work in works)])
    powers = np.log(np.divide(figures[len(SIZES) - 1], figures[0])) / np.log(SIZES[-1] / SIZES[0])
    rows = [
        [f"{n:,}", *(f"{x:.3g} s" for x in row[:2]), *(f"{x:,.0f} MB" for x in row[2:])]
        for n, row in zip((*SIZES, LARGEST), figures, strict=True)
    ]
    rows.append([f"power of n, {SIZES[0]} to {SIZES[-1]}", *(at_most(power, 2) for power in powers)])
    header = ["n", "time, Δ = 0.2", "time, Δ by risk", "memory, Δ = 0.2", "memory, Δ by risk"]
    print_table("Growth of `fit` on the paper's blocks; memory is the peak allocation, with the graphs", header, rows)


def print_worst_case() -> None:
    """Sparse waves that keep most of their ties, as real ones do. Most Δ then leave nearly every vertex alone."""
    rows = []
    for n in (1000, 2000, 5000):
        ties = sba.sample(sba.Graphon.from_blocks(0.002 + 0.1 * np.eye(20)), n, directed=False).graphs[0]
        graphs = ties & sba.sample(sba.Graphon.from_formula("0.8"), n, directed=False, rng=1).graphs
        a, b = graphs.astype(np.float32)
        works = [partial(sba.sweep, graphs, independent=independent) for independent in (True, False)]
        floor, *times = seconds(partial(products, a, b), *works, repeats=1)
        for name, work, own in zip(("the paper's", "corrected"), works, times, strict=True):
            ratio = at_most(own / floor, 5, "×") if n == 5000 else f"{own / floor:.3g}×"
            rows.append([f"{n:,}", name, f"{own:.2f} s", f"{floor:.2f} s", ratio, f"{peak_megabytes(work):,.0f} MB"])
    header = ["n", "distance", "time", "products", "ratio", "peak allocation"]
    print_table("`sweep` on two sparse waves that repeat their ties", header, rows)


def step(w: sba.Graphon, n: int, missing: float = 0.0, graphs: int = 2) -> None:
    s = sba.sample(w, n, missing=missing, graphs=graphs)
    sba.sweep(s.graphs, observed=s.observed).errors(s.truth)


def print_steps() -> None:
    """What a drag computes for each picture."""
    drawing = sba.catalogue["paper-w2"].grid(60)
    graphons = {key: sba.catalogue[key] for key in ("paper-blocks", "piecewise-smooth", "paper-w2", "ring")}
    graphons |= {"60 × 60 blocks": sba.Graphon.from_blocks(drawing), "60 × 60 grid": sba.Graphon.from_grid(drawing)}
    rows = []
    with threadpool_limits(1):
        for n in (200, 1000, 2000):
            for name, w in graphons.items():
                times = seconds(partial(step, w, n), partial(step, w, n, 0.2), partial(step, w, n, graphs=1), repeats=3)
                rows.append([f"{n:,}", name, *(f"{1000 * x:.0f} ms" for x in times)])
    header = ["n", "graphon", "two graphs", "a fifth missing", "one graph"]
    print_table("`sample`, `sweep` and `errors` together on one thread, median of 3", header, rows)


def main() -> None:
    print_ratios()
    print_growth()
    print_worst_case()
    print_steps()
