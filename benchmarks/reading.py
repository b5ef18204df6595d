"""How long `read_graphs` takes on large files."""

import gzip
import io
import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.report import at_most, print_table
from sba.readers import read_graphs

ROWS = 1_000_000
VERTICES = 2_000
REPEATS = 3


def _cases() -> Iterator[tuple[str, str, bytes, dict[str, Any]]]:
    """A description, a file name, its content and the options that it needs."""
    rng = np.random.default_rng(0)
    ends = rng.integers(VERTICES, size=(2, ROWS)).tolist()
    columns = list(zip(*ends, rng.integers(1, 5, ROWS).tolist(), rng.random(ROWS).tolist(), range(ROWS), strict=True))

    def lines(header: str, row: str) -> bytes:
        return (header + "".join(row.format(*fields) for fields in columns)).encode()

    bare = lines("", "{0} {1}\n")
    yield "1M rows: i j", "a.txt", bare, {}
    yield "1M rows: i j, gzipped", "a.txt.gz", gzip.compress(bare, 1), {}
    yield "1M rows: wave i j, no header", "a.txt", lines("", "{2} {0} {1}\n"), {}
    yield "1M rows: quoted names, wave", "a.csv", lines("from,to,wave\n", '"p{0}","p{1}",{2}\n'), {}
    yield "1M rows: all weights differ", "a.csv", lines("from,to,weight\n", "{0},{1},{3}\n"), {"threshold": 0.5}
    european = lines("from;to;weight\n", "{0};{1};{3}\n").replace(b".", b",")
    yield "1M rows: decimal commas", "a.csv", european, {"threshold": 0.5}
    yield "1M rows: R's write.csv", "a.csv", lines('"","from","to","weight"\n', '"{4}","p{0}","p{1}",{3}\n'), {}
    yield "1M rows: t i j, all times differ", "a.dat", lines("", "{4} {0} {1}\n"), {"bin_width": ROWS / 10}
    many = rng.integers(15_000, size=(ROWS, 2)).tolist()
    yield "1M rows: i j, 15,000 vertices", "a.txt", "".join(f"{i} {j}\n" for i, j in many).encode(), {}
    matrix = io.BytesIO()
    np.savetxt(matrix, rng.integers(2, size=(VERTICES, VERTICES)), "%d", ",")
    yield f"{VERTICES} × {VERTICES} matrix", "a.csv", matrix.getvalue(), {}
    names = [f"p{vertex}" for vertex in range(VERTICES)]
    rows = zip(names, matrix.getvalue().decode().splitlines(), strict=True)
    framed = f"name,class,{','.join(names)}\n" + "".join(f"{name},c{len(name)},{row}\n" for name, row in rows)
    yield "the same with names and a column of classes", "a.csv", framed.encode(), {}


def main() -> None:
    rows = []
    for description, name, content, options in _cases():
        seconds = []
        for _ in range(REPEATS):
            start = time.perf_counter()
            data = read_graphs((name, content), **options)
            seconds.append(time.perf_counter() - start)
        sizes = [f"{len(content) / 1e6:.1f}", str(len(data.graphs)), f"{sum(data.edge_counts):,}"]
        rows.append([description, *sizes, at_most(float(np.median(seconds)), 5, " s")])
    print_table(f"Reading large files, median of {REPEATS}", ["file", "MB", "graphs", "edges", "time"], rows)
