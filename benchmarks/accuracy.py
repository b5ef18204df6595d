"""How accurate the estimators are, as Markdown tables: `python -m benchmarks.accuracy --help`."""

import argparse
import sys
import time
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

import sba
from benchmarks.report import print_table
from sba import experiments
from sba.estimators import METHODS, estimate
from sba.observations import observe

SETTINGS = ((200, 2), (200, 8), (500, 2))
TIMED_SIZES = (200, 1000, 2000)
RIVALS = ("usvt", "usvt-noise", "largest-gap", "optspace", "sas", "nbs")
COLUMNS = ("sba", "refined", *RIVALS, "auto")
EXACT = 1e-9
"""An error below this is rounding."""

REFERENCE = (
    # The label, the experiment and its x; then the MAE of SBA, USVT, largest gap and OptSpace.
    ("4 blocks, n = 200", "vertices", 200, (0.014, 0.089, 0.189, 0.122)),
    ("4 blocks, n = 400", "vertices", 400, (0.0054, 0.066, 0.170, 0.115)),
    ("4 blocks, n = 1000", "vertices", 1000, (0.0019, 0.029, 0.116, None)),
    ("K = 2 random, n = 200", "blocks", 2, (0.023, 0.055, 0.050, None)),
    ("K = 5", "blocks", 5, (0.036, 0.107, 0.215, None)),
    ("K = 10", "blocks", 10, (0.040, 0.170, 0.230, None)),
    ("K = 20", "blocks", 20, (0.057, 0.234, 0.240, None)),
    ("w₁, n = 400", "w1", 400, (0.010, 0.017, None, None)),
    ("w₂, n = 400", "w2", 400, (0.068, 0.021, None, None)),
)
"""The rivals' figures are from the authors' MATLAB code, and SBA's from a separate program for Algorithm 1."""
REFERENCE_METHODS = ("sba", "usvt", "largest-gap", "optspace")


class Case(NamedTuple):
    """Each method's mean MAE on one graphon at one setting."""

    graphon: str
    n: int
    m: int
    directed: bool
    errors: Mapping[str, float]

    @property
    def best_rival(self) -> str:
        return min(RIVALS, key=self.errors.__getitem__)

    @property
    def ratio(self) -> float:
        """The error of auto over that of the best rival; 1 if both are exact."""
        return max(self.errors["auto"], EXACT) / max(self.errors[self.best_rival], EXACT)


def other_graphons() -> dict[str, sba.Graphon]:
    """Graphons from outside the catalogue: sparse, dense, faint, rough, and of high and low rank."""
    rng = np.random.default_rng(2013)
    rows, columns = np.indices((60, 60))
    drawing = np.full((60, 60), 0.1)
    drawing[(abs(rows - 40) < 4) | (abs(rows + columns - 45) < 5)] = 0.8
    drawing[np.hypot(rows - 15, columns - 48) < 9] = 0.45
    return {
        "sparse": sba.Graphon(lambda u, v: 0.01 + 0.08 * np.exp(-4 * np.abs(u - v))),
        "near 1": sba.Graphon(lambda u, v: 0.999 - 0.1 * (u * v) ** 2),
        "near 0 and 1": sba.Graphon(lambda u, v: 0.02 + 0.96 * (u * v > 0.2)),
        "high frequency": sba.Graphon(lambda u, v: 0.5 + 0.2 * np.sin(25 * (u + v)) + 0.2 * np.cos(9 * (u - v))),
        "40 blocks": sba.Graphon.from_blocks(rng.random((40, 40))),
        "rank 2": sba.Graphon(lambda u, v: 0.6 * u * v + 0.35 * np.sin(np.pi * u) * np.sin(np.pi * v)),
        "monotone": sba.Graphon(lambda u, v: np.log1p(u + 2 * v) / 2),
        "faint slope": sba.Graphon(lambda u, v: 0.4 + 0.05 * (u + v)),
        "hubs": sba.Graphon(lambda u, v: (u * v) ** 4),
        "drawn 60 × 60": sba.Graphon.from_grid(drawing),
    }


def measure(
    name: str, w: sba.Graphon, n: int, m: int, directed: bool, trials: int, methods: Sequence[str] = COLUMNS
) -> Case:
    """Run every method on the same samples. On a block model, largest gap has the better of the true K and its own."""
    runs: list[tuple[str, dict]] = [(method, {}) for method in methods]
    if w.lipschitz == 0:
        runs.append(("largest-gap", {"k": w.q}))
    totals = np.zeros(len(runs))
    for trial in range(trials):
        seed = np.random.SeedSequence([trial, n, m, directed, *name.encode()])
        drawn = sba.sample(w, n, m // 2, directed, rng=seed)
        data = observe(drawn.graphs)
        totals += [sba.mae(estimate(data, method, rng=trial, **options), drawn.truth) for method, options in runs]
    errors: dict[str, float] = {}
    for (method, _), total in zip(runs, totals, strict=True):
        errors[method] = min(errors.get(method, np.inf), total / trials)
    return Case(name, n, m, directed, errors)


def geometric_mean(cases: Iterable[Case]) -> float:
    """Of the ratios, without the cases that auto gets exactly: a single 0 would make the mean 0."""
    return float(np.exp(np.mean([np.log(case.ratio) for case in cases if case.errors["auto"] > EXACT])))


def print_accuracy(graphons: Mapping[str, sba.Graphon], trials: int) -> None:
    groups = {}
    for n, m in SETTINGS:
        for directed in (True, False):
            label = f"n = {n}, 2T = {m}, {'directed' if directed else 'undirected'}"
            groups[label] = cases = [measure(name, w, n, m, directed, trials) for name, w in graphons.items()]
            print_table(
                f"{label}: mean MAE of {trials} samples",
                ["graphon", *COLUMNS, "auto / best rival"],
                ([case.graphon, *(_error(case, method) for method in COLUMNS), f"{case.ratio:.2f}"] for case in cases),
            )
    groups["all"] = [case for cases in groups.values() for case in cases]
    rows = []
    for label, cases in groups.items():
        worst = max(cases, key=lambda case: case.ratio)
        against = f"{worst.graphon}, against {worst.best_rival}"
        rows.append([label, f"{geometric_mean(cases):.2f}", f"{worst.ratio:.2f}", against])
    print_table("auto / best rival", ["setting", "geometric mean", "worst", "where"], rows)


def reference_errors(name: str, x: int, methods: Sequence[str], trials: int) -> dict[str, float]:
    """Each method's mean MAE at one point of one of the paper's experiments."""
    study = experiments.run(name, experiments.Setting((x,), trials), methods=methods)
    return {point.method: point.mean for point in experiments.summarise(study)}


def print_reference(trials: int) -> None:
    rows = []
    for label, name, x, figures in REFERENCE:
        expected = {method: figure for method, figure in zip(REFERENCE_METHODS, figures, strict=True) if figure}
        found = reference_errors(name, x, list(expected), trials)
        cells = {method: f"{found[method]:.4f} ({found[method] / expected[method] - 1:+.0%})" for method in expected}
        rows.append([label, *(cells.get(method, "") for method in REFERENCE_METHODS)])
    title = f"The paper's experiments: mean MAE of {trials} trials, and its difference from the reference"
    print_table(title, ["setting", *(METHODS[method].title for method in REFERENCE_METHODS)], rows)


def print_criteria(trials: int) -> None:
    rows = []
    for directed in (True, False):
        errors = np.zeros((3, len(sba.catalogue)))
        for at, w in enumerate(sba.catalogue.values()):
            for trial in range(trials):
                drawn = sba.sample(w, directed=directed, rng=trial)
                path = sba.sweep(drawn.graphs)
                mae = path.errors(drawn.truth)[0]
                errors[:, at] += [max(EXACT, mae[path.lowest(curve)]) for curve in (path.risk, path.j, mae)]
        for name, ratios in zip(("least risk", "least Ĵ"), errors[:2] / errors[2], strict=True):
            worst = f"{ratios.max():,.2f}, on {list(sba.catalogue)[ratios.argmax()]}"
            label = f"{name}, {'directed' if directed else 'undirected'}"
            rows.append([label, f"{np.median(ratios):.2f}", f"{np.quantile(ratios, 0.75):.2f}", worst])
    title = f"MAE at the chosen Δ over MAE at the best Δ: the catalogue at n = 200, 2T = 2, {trials} samples each"
    print_table(title, ["choice", "median", "upper quartile", "worst"], rows)


def print_timing() -> None:
    w = sba.catalogue["distance"]
    _seconds(w, 20, True, "auto")  # The first call imports parts of SciPy.
    print_table(
        "CPU seconds on one thread for |u − v|, 2T = 2, directed",
        ["method", *(f"n = {n}" for n in TIMED_SIZES)],
        ([method, *(f"{_seconds(w, n, True, method):.3f}" for n in TIMED_SIZES)] for method in COLUMNS),
    )
    graphons = {**sba.catalogue, **other_graphons()}
    rows = []
    for n in TIMED_SIZES[:2]:
        for directed in (True, False):
            seconds = {name: _seconds(w, n, directed, "auto") for name, w in graphons.items()}
            slowest = max(seconds, key=seconds.__getitem__)
            label = f"n = {n}, {'directed' if directed else 'undirected'}"
            rows.append([label, f"{np.median(list(seconds.values())):.2f}", f"{seconds[slowest]:.2f}", slowest])
    title = f"CPU seconds on one thread for auto, 2T = 2, over {len(graphons)} graphons"
    print_table(title, ["setting", "median", "most", "where"], rows)


def _error(case: Case, method: str) -> str:
    text = f"{case.errors[method]:.4f}"
    return f"**{text}**" if method == case.best_rival else text


def _seconds(w: sba.Graphon, n: int, directed: bool, method: str) -> float:
    graphs = sba.sample(w, n, 1, directed).graphs
    with threadpool_limits(1):
        start = time.process_time()
        estimate(graphs, method)
        return time.process_time() - start


def main(arguments: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(description="By default, compare every estimator on the catalogue's graphons.")
    part = parser.add_mutually_exclusive_group()
    part.add_argument("--others", action="store_true", help="use graphons from outside the catalogue")
    part.add_argument("--reference", action="store_true", help="check the paper's experiments against known figures")
    part.add_argument("--criteria", action="store_true", help="compare the Δ of least risk with that of least Ĵ")
    part.add_argument("--timing", action="store_true", help="time every method, and auto on every graphon")
    parser.add_argument("--trials", type=int, help="samples for each figure (default 4, or 100 with --reference)")
    chosen = parser.parse_args(arguments)
    if chosen.trials is not None and chosen.trials < 1:
        parser.error("--trials must be at least 1")
    if chosen.timing:
        print_timing()
    elif chosen.criteria:
        print_criteria(chosen.trials or 4)
    elif chosen.reference:
        print_reference(chosen.trials or 100)
    else:
        print_accuracy(other_graphons() if chosen.others else sba.catalogue, chosen.trials or 4)


if __name__ == "__main__":
    main(sys.argv[1:])
