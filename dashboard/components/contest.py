"""Side by side's packet: the true w, and a tile for each estimator that has finished. `web/contest/` draws it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dashboard.components.packet import Packet
from dashboard.compute.comparison import Contest, Entry, Refusal
from sba.arrays import Array, Floats
from sba.estimators import METHODS


def pack(plan: Contest, results: Sequence[Entry | Refusal], errors: bool) -> Packet:
    """The tiles hold the estimates, or with `errors` their differences from w, as levels of one colour scale."""
    truth = plan.truth()
    # The scale depends on w alone, so that it holds still as the tiles arrive.
    limit = next((limit for limit in (0.05, 0.1, 0.2) if limit >= truth.std()), 0.3)
    low, high = (-limit, limit) if errors else (0, 1)
    arrays = {"truth": _levels(truth, 0, 1)}
    tiles: dict[str, dict[str, Any]] = {
        method: {"method": method, "title": METHODS[method].title, "how": METHODS[method].how}
        for method in plan.methods
    }
    for refusal in (result for result in results if isinstance(result, Refusal)):
        tiles[refusal.method]["refusal"] = refusal.reason
    entries = [result for result in results if isinstance(result, Entry)]
    for entry in entries:
        arrays[entry.method] = _levels(entry.estimate - truth if errors else entry.estimate, low, high)
        rank = 1 + sum(other.mae < entry.mae - 1e-12 for other in entries)
        figures = {"rank": rank, "mae": entry.mae, "mse": entry.mse, "seconds": entry.seconds}
        tiles[entry.method] |= {"result": figures, "delta": entry.delta}
    return Packet({"side": len(truth), "low": low, "high": high, "tiles": list(tiles.values())}, arrays)


def _levels(values: Floats, low: float, high: float) -> Array:
    return np.rint(np.interp(values, (low, high), (0, 255))).astype(np.uint8)
