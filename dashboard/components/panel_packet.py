"""A whole sweep as one packet for the live panel, so that moving Δ never asks the server."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

import sba
from dashboard.components import bound_notes, controls_packet
from dashboard.components.packet import Packet
from dashboard.compute import layout, stages
from dashboard.compute.analysis import Analysis
from dashboard.compute.cache import cached
from dashboard.compute.subsets import MOST_SHOWN, mean_graph, thinned
from dashboard.scene.settings import Settings
from sba.arrays import Array, Floats
from sba.observations import Observations

DOTS = 48  # A sample is dense, and with more dots than this its lines merge.
_FIRST_PIVOTS = 8
_MOST_LINES = 2500


def of_scene(settings: Settings, delta: float | str) -> Packet:
    """The sweep of a sample, with a step at `delta`."""
    return _of_sample(settings, stages.extra_step(settings, delta))


def of_passing_scene(settings: Settings, delta: float | str) -> Packet:
    """The same for a drag. The errors are half the work of a large sample, unless w is a block model, so they are
    then rough, and the packet says so."""
    if settings.n <= MOST_SHOWN or stages.graphon(settings.source).lipschitz == 0:
        return of_scene(settings, delta)
    stamp = controls_packet.subject(settings, delta, "rough")
    return _packed(settings, stages.rough_analysis(settings, delta), stamp) | Packet({"rough": True})


@cached
def _of_sample(settings: Settings, step: float | None) -> Packet:
    return _packed(settings, stages.analysis(settings, step or "risk"), controls_packet.subject(settings, step))


def _packed(settings: Settings, analysis: Analysis, stamp: str) -> Packet:
    u, w = stages.sample(settings).u, stages.graphon(settings.source)
    assert analysis.truth is not None and analysis.errors is not None
    dots = _dots(stages.path(settings), settings.n, DOTS)
    others = np.setdiff1d(np.arange(settings.n), dots)
    shown = np.union1d(dots, thinned(others[np.argsort(u[others])], MOST_SHOWN - DOTS))
    facts, arrays = _common(analysis, shown)
    mae, mse = analysis.errors
    typical_error = max(2 * math.sqrt(mse[-1]), 4 * math.sqrt(mse.min()))
    facts |= bound_notes.describe(w, settings, analysis.path) | {
        "mae": mae.tolist(),
        "mse": mse.tolist(),
        "differenceRange": next((limit for limit in (0.05, 0.1, 0.2, 0.3) if limit >= typical_error), 0.5),
        "stamp": stamp,
    }
    # Dots that w would join lie close, so they stay put when only the coins change. Any other vertex, when it is
    # pointed at, appears beside the dot with the nearest u.
    places = layout.places(analysis.truth[np.ix_(dots, dots)] ** 3, -u[dots])  # Low u at the top, as in w.
    nearest = np.abs(u[shown, None] - u[dots]).argmin(axis=1)
    places = places[nearest] * np.where(np.isin(shown, dots), 1, 0.9)[:, None]
    arrays |= {
        "u": u[shown].astype(np.float32),
        "truth": _levels(analysis.truth[np.ix_(shown, shown)]),
        "dots": np.searchsorted(shown, dots).astype(np.uint16),
        "places": places.astype(np.float32),
    }
    return Packet(facts, arrays) | controls_packet.picture_of_w(settings)


def of_data(analysis: Analysis, names: Sequence[str], titles: Sequence[str]) -> Packet:
    """For graphs with no true w, given the names of their vertices and their own titles."""
    data = analysis.data
    shown = np.sort(thinned(np.argsort(analysis.path[analysis.index("risk")].labels, kind="stable")))
    facts, arrays = _common(analysis, shown)
    facts |= {"names": [names[i] for i in shown], "titles": list(titles), "estimateTop": scale_top(data)}
    room = int(math.sqrt(_MOST_LINES / max(data.density, 1e-9)))
    arrays |= {
        "dots": thinned(np.arange(len(shown)), max(DOTS, room)).astype(np.uint16),
        "places": layout.places(mean_graph(data, shown)).astype(np.float32),
    }
    return Packet(facts, arrays)


def scale_top(data: Observations) -> float:
    """Where the colour scale of ŵ ends. Real networks are often so sparse that up to 1 it would all be dark."""
    return next((top for top in (0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5) if top >= 12 * data.density), 1)


def _dots(path: sba.Sweep, n: int, count: int) -> Array:
    """The pivots that lead blocks while there are few, and then the first vertices, which a change of n keeps."""
    pivots = [pivot for fit in reversed(path.fits) for pivot in fit.pivots[:_FIRST_PIVOTS].tolist()]
    leading = list(dict.fromkeys(pivots))[: 2 * _FIRST_PIVOTS]
    return np.sort(list(dict.fromkeys([*leading, *range(n)]))[:count])


def _common(analysis: Analysis, shown: Array) -> tuple[dict[str, Any], dict[str, Array]]:
    data, path = analysis.data, analysis.path
    distinct = {id(fit.labels): fit for fit in path}
    places = {key: place for place, key in enumerate(distinct)}
    labels, pivots, blocks = [], [], []
    for fit in distinct.values():
        labels.append(fit.labels[shown])
        pivots.append(fit.pivots[labels[-1]] == shown)
        blocks.append(_levels(fit.blocks_among(np.flatnonzero(np.bincount(labels[-1])))).ravel())
    facts = {
        "n": data.n,
        "m": data.m,
        "deltas": path.deltas.tolist(),
        "k": path.k.tolist(),
        "j": path.j.tolist(),
        "risk": path.risk.tolist(),
        "partition": [places[id(fit.labels)] for fit in path.fits],
        "marks": {name: analysis.index(name) for name in analysis.marks},
    }
    arrays: dict[str, Array] = {
        "vertices": shown.astype(np.uint32),
        "labels": np.array(labels, np.uint16),
        "pivots": np.packbits(pivots, bitorder="little"),
        "blocks": np.concatenate(blocks),
        "graphs": _bits(data.graphs, shown),
    }
    if data.observed is not None:
        arrays["observed"] = _bits(data.observed, shown)
    return facts, arrays


def _levels(probabilities: Floats) -> Array:
    return np.rint(probabilities * 65535).astype(np.uint16)


def _bits(stack: Array, shown: Array) -> Array:
    return np.packbits(stack.take(shown, axis=1).take(shown, axis=2), bitorder="little")
