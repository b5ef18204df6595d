"""`find_blocks` on networks with known groups, beside graph-tool; on simulated ones; and on very large ones."""

import json
import os
import resource
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from threadpoolctl import threadpool_limits

import sba
from benchmarks.report import at_most, print_table
from sba.arrays import Array
from sba.blocks import find_blocks
from sba.readers import read_groups

SEEDS = range(3)
SHARED = Path(__file__).resolve().parents[2] / "shared" / "data"
GRAPH_TOOL = ["/usr/bin/python3", "-W", "ignore", str(Path(__file__).parent / "baselines" / "graph_tool_blocks.py")]
ONE_THREAD = os.environ | {"OMP_NUM_THREADS": "1"}


class Known(NamedTuple):
    """A network, and each vertex's group or None."""

    name: str
    graphs: Array
    observed: Array | None
    groups: list[Any]

    def agreement(self, labels: Any) -> float:
        known = [group is not None for group in self.groups]
        return sba.adjusted_rand_index(np.array(labels)[known], np.array(self.groups)[known].astype(str))

    @property
    def k(self) -> int:
        return len(set(self.groups) - {None})


def shipped() -> Iterator[Known]:
    """The largest component of each labelled network that graph-tool ships, without loops and double edges."""
    command = [*GRAPH_TOOL, "collection", "football", "polbooks", "polblogs", "adjnoun"]
    answer = json.loads(subprocess.run(command, capture_output=True, check=True, env=ONE_THREAD).stdout)
    print(f"graph-tool {answer['version']}\n")
    for name, network in answer["networks"].items():
        graph = np.zeros((len(network["groups"]),) * 2, bool)
        graph[tuple(np.transpose(network["edges"]))] = True
        graph = graph if network["directed"] else graph | graph.T
        parts = connected_components(graph, directed=False)[1]
        kept = np.flatnonzero(parts == np.bincount(parts).argmax())
        yield Known(name, graph[np.ix_(kept, kept)][None], None, [network["groups"][i] for i in kept])


def published() -> Iterator[Known]:
    days = sorted((SHARED / "primary-school").glob("*.gexf.gz"))
    for name, files in ("primary school, day 1", days[:1]), ("primary school, 2 days", days):
        data = sba.read_graphs(files)
        yield Known(name, data.graphs, data.observed, data.attributes["classname"])
    data = sba.read_graphs(SHARED / "workplace" / "workplace_InVS_tij.dat.zip", bin_width=86400)
    [teams] = read_groups(SHARED / "workplace" / "workplace_InVS_metadata.txt", data.names).columns.values()
    yield Known("workplace, days merged", data.graphs.max(axis=0, keepdims=True), None, teams)
    yield Known("workplace, 10 days", data.graphs, data.observed, teams)


def beside_graph_tool() -> None:
    try:
        networks = list(shipped())
    except (OSError, subprocess.CalledProcessError):
        print("Skipped the known groups: /usr/bin/python3 cannot import graph-tool (Debian's python3-graph-tool).\n")
        return
    if SHARED.is_dir():
        networks += published()
    else:
        print("Skipped the school and the workplace: there is no ../shared/data.\n")
    with subprocess.Popen(
        [*GRAPH_TOOL, "fit"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=ONE_THREAD
    ) as rival:
        results = np.array([np.mean([_trial(network, seed, rival) for seed in SEEDS], axis=0) for network in networks])
    print_table(
        f"Adjusted Rand index with the known groups, and CPU time on one thread; mean of {len(SEEDS)} seeds",
        ("network", "n", "groups", "graph-tool (K)", "find_blocks (K)", "told K", "seconds", "over graph-tool's"),
        (_row(network, *result) for network, result in zip(networks, results, strict=True)),
    )
    their_index, _, their_time, index, _, our_time, told = results.T
    large = [len(each.groups) >= 200 for each in networks]
    print_table(
        "Against the targets",
        ("measure", "result"),
        [
            ("mean index, K chosen", _at_least(index.mean(), round(their_index.mean(), 3))),
            ("furthest behind graph-tool", at_most(round(max(0, (their_index - index).max()), 3), 0.1)),
            ("mean index, told K", _at_least(told.mean(), 0.7)),
            ("worst time over graph-tool's, n ≥ 200", at_most((our_time / their_time)[large].max(), 0.5, "×")),
        ],
    )


def _row(network: Known, *result: float) -> list[str]:
    their_index, their_k, their_time, index, k, seconds, told = result
    chosen = f"{their_index:.2f} ({their_k:.0f})", f"{index:.2f} ({k:.0f})"
    figures = (f"{figure:.2f}" for figure in (told, seconds, seconds / their_time))
    return [network.name, str(len(network.groups)), str(network.k), *chosen, *figures]


def _trial(network: Known, seed: int, rival: subprocess.Popen[str]) -> list[float]:
    """graph-tool's index, K and time; ours; and our index when told K. It has no waves, and gets their union."""
    assert rival.stdin and rival.stdout
    start = time.process_time()
    found = find_blocks(network.graphs, network.observed, rng=seed)
    seconds = time.process_time() - start
    told = find_blocks(network.graphs, network.observed, k=network.k, rng=seed)
    union = network.graphs.max(axis=0)
    edges = np.argwhere(np.triu(union, 1) | (np.tril(union, -1) & found.directed)).tolist()
    question = {"n": len(union), "edges": edges, "directed": found.directed, "seed": seed}
    print(json.dumps(question), file=rival.stdin, flush=True)
    answer = json.loads(rival.stdout.readline())
    theirs = network.agreement(answer["labels"]), len(set(answer["labels"])), answer["seconds"]
    return [*theirs, network.agreement(found.labels), found.k, seconds, network.agreement(told.labels)]


def _at_least(value: float, target: float) -> str:
    return f"{value:.3f} ({'target' if value >= target else '**misses**'} ≥ {target:g})"


def block_models() -> None:
    planted, paper = sba.families["planted"], sba.catalogue["paper-blocks"]
    models = [
        ("the paper's 4 blocks, directed", paper, 4, True),
        ("3 planted, 0.5 inside and 0.2 between", planted(k=3, inside=0.5, between=0.2), 3, False),
        ("4 that avoid each other, 0.1 and 0.4", planted(k=4, inside=0.1, between=0.4), 4, False),
        ("noise, 0.3 everywhere", sba.Graphon.from_blocks([[0.3]]), 1, False),
    ]
    waves = {"one graph": (1, 0.0), **{f"5 waves, persistence {each}": (5, each) for each in (0.3, 0.9)}}

    def worst(w: sba.Graphon, k: int, directed: bool, graphs: int, persistence: float) -> str:
        samples = [
            sba.sample(w, 300, directed=directed, rng=seed, graphs=graphs, persistence=persistence) for seed in SEEDS
        ]
        return _at_least(min(sba.adjusted_rand_index(find_blocks(s.graphs).labels, s.u * k // 1) for s in samples), 0.9)

    print_table(
        f"Block models at n = 300: the lowest index in {len(SEEDS)} samples",
        ("model", *waves),
        ((name, *(worst(w, k, directed, *each) for each in waves.values())) for name, w, k, directed in models),
    )


def _large(n: int) -> tuple[str, ...]:
    """Ten groups with hubs, ten edges a vertex, and three edges in four inside a group. Run in a process of its own."""
    rng, groups = np.random.default_rng(0), np.arange(n) % 10
    activity = np.minimum(rng.pareto(2.5, n // 10) + 1, 30)
    tails, heads = 10 * rng.choice(n // 10, (2, 10 * n), p=activity / activity.sum())
    own, other = rng.integers(10, size=(2, 10 * n))
    ends = tails + own, heads + np.where(rng.random(10 * n) < 0.72, own, other)
    graph = sparse.csr_array((np.ones(10 * n), ends), shape=(n, n))
    graph = graph + graph.T > 0
    with threadpool_limits(1):
        start = time.process_time()
        found = find_blocks(graph)
        seconds = time.process_time() - start
    edges, peak = graph.nnz // 2, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    index = f"{sba.adjusted_rand_index(found.labels, groups):.2f} ({found.k})"
    return f"{n:,}", f"{edges:,}", index, f"{seconds:.1f}", f"{1e6 * seconds / edges:.0f}", at_most(peak, 2, " GB")


def large_networks() -> None:
    # On Linux a spawned process would report this one's peak memory as its own.
    with ProcessPoolExecutor(1, get_context("forkserver"), max_tasks_per_child=1) as pool:
        print_table(
            "Ten groups with hubs, as a sparse matrix",
            ("n", "edges", "index (K)", "CPU seconds", "µs an edge", "peak memory of the process"),
            pool.map(_large, (1_000, 10_000, 100_000)),
        )


def main() -> None:
    with threadpool_limits(1):
        find_blocks(np.ones((3, 3)))  # Imports are not timed.
        beside_graph_tool()
        block_models()
    large_networks()


if __name__ == "__main__":
    main()
