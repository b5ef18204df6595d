"""graph-tool's side of `benchmarks.networks`. It runs under the system's Python, and reads and prints JSON.

`collection NAME...` prints networks that graph-tool ships. `fit` reads a network and a seed a line, and answers each.
"""

import json
import sys
import time

import graph_tool  # type: ignore[import-not-found]
from graph_tool import collection, inference


def shipped(name: str) -> dict[str, object]:
    graph = collection.data[name]
    groups = graph.vp.get("value_tsevans", graph.vp["value"])
    return {"edges": graph.get_edges().tolist(), "directed": graph.is_directed(), "groups": list(map(str, groups))}


def fit(n: int, edges: list[list[int]], directed: bool, seed: int) -> dict[str, object]:
    graph = graph_tool.Graph(directed=directed)
    graph.add_vertex(n)
    graph.add_edge_list(edges)
    graph_tool.seed_rng(seed + 1)  # It takes 0 to mean no seed.
    start = time.process_time()
    state = inference.minimize_blockmodel_dl(graph)
    return {"seconds": time.process_time() - start, "labels": state.get_blocks().a.tolist()}


if __name__ == "__main__":
    if sys.argv[1] == "collection":
        networks = {name: shipped(name) for name in sys.argv[2:]}
        print(json.dumps({"version": graph_tool.__version__.split()[0], "networks": networks}))
    else:
        for line in sys.stdin:
            print(json.dumps(fit(**json.loads(line))), flush=True)
