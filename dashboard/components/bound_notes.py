"""What Theorem 2 says at each Δ, as two curves and a sentence."""

import math
from typing import Any

import sba
from dashboard.scene.settings import Settings
from sba import theory
from sba.arrays import Floats

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def describe(w: sba.Graphon, settings: Settings, deltas: Floats) -> dict[str, Any]:
    if w.q is None or w.lipschitz is None:
        return {
            "bound": None,
            "wholeBound": None,
            "notes": [f"No bound: w is not piecewise Lipschitz, as {w.no_bound}, so Theorem 2 does not apply."]
            * len(deltas),
        }
    bounds, wholes = (curve(deltas, w.q, w.lipschitz) for curve in (theory.block_bound, theory.whole_block_bound))
    failures = theory.block_bound_failure(
        deltas, settings.n, settings.neighbourhood_size, settings.T, settings.directed
    )
    needed = theory.vertices_for_guarantee(deltas, settings.T, settings.directed)
    constants = (
        f"Q = {w.q} piece{'s' * (w.q > 1)} and slope L = {w.lipschitz:.3g}{' (estimated)' if w.estimated else ''}"
    )
    notes = [
        f"With {constants}, the bound QL√2/Δ is {number(bound)}, and its whole-number form {whole:.0f}. "
        + _promise(settings, failure, n)
        for bound, whole, failure, n in zip(bounds, wholes, failures, needed, strict=True)
    ]
    return {"bound": bounds.tolist(), "wholeBound": wholes.tolist(), "notes": notes}


def _promise(settings: Settings, failure: float, needed: float) -> str:
    if settings.missing:
        return "Theorem 2 does not cover missing edges, so K may cross it."
    if failure < 1:
        return f"By Theorem 2, K exceeds that with probability at most {number(failure)}."
    reason = "because S is small" if settings.n >= needed else f"until n ≈ {number(needed)}"
    chance = f"Theorem 2 caps that probability at {number(failure)}"
    return f"K may cross it: {chance}, which is above 1 and so an empty guarantee {reason}."


def number(value: float) -> str:
    """About three digits, as people write them.

    >>> number(2_480_000), number(14.142), number(0.00002)
    ('2.5×10⁶', '14.1', '2.0×10⁻⁵')
    """
    if value == 0 or not math.isfinite(value) or 0.001 <= abs(value) < 100:
        return f"{value:.3g}"
    if 100 <= abs(value) < 100_000:
        return f"{value:,.0f}"
    digits, power = f"{value:.1e}".split("e")
    return f"{digits}×10{str(int(power)).translate(_RAISED)}"
