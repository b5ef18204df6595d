"""How well the corrected distance does on one graph, and on waves that repeat their ties."""

import numpy as np

import sba
from benchmarks.report import at_most, print_table
from sba.sampling import Sample

TRIALS = 8
BLOCK_MODELS = {
    "the paper's 4 blocks": sba.catalogue["paper-blocks"],
    "10 random blocks": sba.catalogue["random-blocks"],
    "6 planted, 0.5 / 0.02": sba.families["planted"](k=6, between=0.02),
    "3 planted, 0.5 / 0.2": sba.catalogue["planted"],
    "bipartite": sba.catalogue["bipartite"],
}
"""Each has blocks of equal width."""
WAVES = ((1, 0.0), (5, 0.3), (5, 0.9))


def index(w: sba.Graphon, directed: bool, graphs: int, persistence: float, independent: bool) -> float:
    """The mean adjusted Rand index between SBA's blocks and the true ones."""
    found = []
    for seed in range(TRIALS):
        s = sba.sample(w, 300, directed=directed, rng=seed, graphs=graphs, persistence=persistence)
        labels = sba.fit(s.graphs, rng=seed, independent=independent).labels
        found.append(sba.adjusted_rand_index(labels, (s.u * (w.q or 1)).astype(int)))
    return float(np.mean(found))


def print_indices() -> None:
    rows = []
    for directed in (True, False):
        for name, w in BLOCK_MODELS.items():
            corrected = [index(w, directed, *waves, False) for waves in WAVES]
            papers = [index(w, directed, *waves, True) for waves in ((5, 0.9), (2, 0.0))]
            cells = [f"{x:.2f}" if x >= 0.9 else f"**{x:.2f}**" for x in corrected] + [f"{x:.2f}" for x in papers]
            rows.append([f"{name}, {'directed' if directed else 'undirected'}", *cells])
    header = [
        "block model",
        "one graph",
        "5 waves, 0.3",
        "5 waves, 0.9",
        "paper's: 5 waves, 0.9",
        "paper's: 2 independent",
    ]
    print_table(f"Adjusted Rand index at n = 300, mean of {TRIALS}; bold **misses** the target ≥ 0.9", header, rows)


def error(s: Sample, graphs: int, seed: int) -> float:
    return sba.mae(sba.fit(s.graphs[:graphs], rng=seed).matrix(), s.truth)


def print_errors() -> None:
    rows, half = [], list(sba.catalogue).index("half")
    for directed in (True, False):
        errors = np.zeros((2, len(sba.catalogue)))
        for at, w in enumerate(sba.catalogue.values()):
            for seed in range(TRIALS):
                s = sba.sample(w, directed=directed, rng=seed)
                errors[:, at] += [error(s, graphs, seed) / TRIALS for graphs in (1, 2)]
        logs = np.log(errors[0] / errors[1])
        means = [at_most(float(np.exp(some.mean())), 1.3, "×") for some in (logs, np.delete(logs, half))]
        on_half = "{:.5f} against {:.5f}".format(*errors[:, half])
        rows.append(["directed" if directed else "undirected", *means, f"{np.exp(np.median(logs)):.2f}×", on_half])
    title = f"MAE from one graph over the paper's from two: the catalogue at n = 200, {TRIALS} samples each"
    print_table(title, ["graphs", "geometric mean", "the same without half", "median", "MAE on half"], rows)


def main() -> None:
    print_indices()
    print_errors()
