"""The paper's formulas, transcribed term by term and with no thought for speed."""

import math

import numpy as np


def distance(graphs, i, j, neighbours=None):
    graphs = np.asarray(graphs, float)
    first, second = graphs[: len(graphs) // 2], graphs[len(graphs) // 2 :]

    def c(a, b, k):
        return sum(g[k, a] for g in first) * sum(g[k, b] for g in second) / (len(first) * len(second))

    def r(a, b, k):
        return sum(g[a, k] for g in first) * sum(g[b, k] for g in second) / (len(first) * len(second))

    if neighbours is None:
        neighbours = [k for k in range(graphs.shape[1]) if k not in (i, j)]
    terms = [f(i, i, k) - f(i, j, k) - f(j, i, k) + f(j, j, k) for k in neighbours for f in (r, c)]
    return sum(terms) / (2 * len(neighbours))


def algorithm_1(distances, order, delta):
    omega, blocks = list(order), []
    while omega:
        pivot = omega[0]
        blocks.append([pivot] + [vertex for vertex in omega[1:] if distances[pivot][vertex] <= delta**2])
        omega = [vertex for vertex in omega if vertex not in blocks[-1]]
    return blocks


def estimate(graphs, blocks, observed):
    n = graphs.shape[1]
    result = np.empty((n, n))
    for rows in blocks:
        for columns in blocks:
            seen = [
                g[i, j] for g, mask in zip(graphs, observed, strict=True) for i in rows for j in columns if mask[i, j]
            ]
            result[np.ix_(rows, columns)] = np.mean(seen) if seen else graphs[observed].mean()
    return result


def cross_validation(blocks):
    n, h = sum(map(len, blocks)), 1 / len(blocks)
    return 2 / (h * (n - 1)) - (n + 1) / (h * (n - 1)) * sum((len(block) / n) ** 2 for block in blocks)


def risk(graphs, estimate, k, directed):
    m, n, mean = len(graphs), graphs.shape[1], graphs.mean(axis=0)
    variance = np.mean(mean * (1 - mean)) / (m - 1)
    return np.sum((mean - estimate) ** 2) + 2 * variance * (k**2 + (1 if directed else 2) * n * math.log(k))


def corrected_distances(graphs, directed):
    """With whole eigendecompositions, run until they settle. Returns d̂, the noise's variance and its unevenness."""
    mean, n = np.mean(graphs, axis=0), graphs.shape[1]
    rows, columns = mean - mean.mean(axis=0), mean.T - mean.T.mean(axis=0)
    gram = (rows @ rows.T + columns @ columns.T) / (2 * n)
    seen, edge = gram.diagonal().copy(), 0.5 + math.sqrt(2) if directed else 3
    np.fill_diagonal(gram, 0)
    for _ in range(30):
        values, vectors = np.linalg.eigh(gram)
        noise = seen - gram.diagonal()
        kept = [k for k in range(n) if values[k] > 1.1 * edge * np.sum(noise * vectors[:, k] ** 2)]
        np.fill_diagonal(gram, sum(values[k] * vectors[:, k] ** 2 for k in kept))
    low = sum(values[k] * np.outer(vectors[:, k], vectors[:, k]) for k in kept)
    distances = [[low[i, i] + low[j, j] - 2 * low[i, j] for j in range(n)] for i in range(n)]
    projection = vectors[:, kept] @ vectors[:, kept].T
    chances = np.clip(np.hstack([mean - rows + projection @ rows, mean.T - columns + projection @ columns]), 0, 1)
    spread = chances * (1 - chances)
    unevenness = np.mean([np.sum(row**2) / np.sum(row) for row in spread]) / spread.mean()
    return np.array(distances), np.mean(seen - gram.diagonal()), unevenness
