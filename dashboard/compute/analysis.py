"""A sweep of some graphs with all that the live panel says about it, whether or not the true w is known."""

from dataclasses import dataclass, replace

import numpy as np

import sba
from dashboard.compute.lanes import in_turn
from sba.arrays import Floats
from sba.observations import Observations


@dataclass(frozen=True, eq=False)
class Analysis:
    """
    Attributes:
        marks: the Δ of least risk ("risk"), of least Ĵ ("paper") and, given the truth, of least MAE ("best").
        errors: (2, steps) the MAE and the MSE at each Δ, or None without the truth.
        pivots, neighbourhood, independent: the `rng`, the S and the distance of the sweep.
    """

    data: Observations
    path: sba.Sweep
    marks: dict[str, float]
    truth: Floats | None
    errors: Floats | None
    pivots: int
    neighbourhood: int | None
    independent: bool | None

    def value(self, delta: float | str) -> float:
        return self.marks[delta] if isinstance(delta, str) else delta

    def index(self, delta: float | str) -> int:
        """The step at a mark, or the one nearest to a number."""
        return int(np.abs(self.path.deltas - self.value(delta)).argmin())

    def has(self, delta: float | str) -> bool:
        return self.value(delta) in self.path.deltas

    def including(self, delta: float) -> "Analysis":
        """With one more step, so that a Δ from a link or from an earlier sample is shown exactly. The marks stay."""
        one = analyse(self.data, self.truth, self.pivots, self.neighbourhood, [delta], self.independent)
        at = int(np.searchsorted(self.path.deltas, delta))
        curves = [np.insert(getattr(self.path, name), at, getattr(one.path, name)) for name in _CURVES]
        path = sba.Sweep(
            curves[0], curves[1], curves[2], curves[3], (*self.path.fits[:at], one.path[0], *self.path.fits[at:])
        )
        if self.errors is None or one.errors is None:
            return replace(self, path=path)
        return replace(self, path=path, errors=np.insert(self.errors, at, one.errors[:, 0], axis=1))


_CURVES = ("deltas", "k", "j", "risk")


def analyse(
    data: Observations,
    truth: Floats | None = None,
    pivots: int = 0,
    neighbourhood: int | None = None,
    deltas: list[float] | None = None,
    independent: bool | None = None,
) -> Analysis:
    path = in_turn(
        lambda: sba.sweep(data, deltas, rng=pivots, neighbourhood=neighbourhood, independent=independent), data.n**2
    )
    errors = None if truth is None else np.array(in_turn(lambda: path.errors(truth), data.n**2))
    curves = {"risk": path.risk, "paper": path.j} | ({} if errors is None else {"best": errors[0]})
    marks = {name: path[path.lowest(curve)].delta for name, curve in curves.items()}
    return Analysis(data, path, marks, truth, errors, pivots, neighbourhood, independent)
