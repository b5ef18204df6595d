"""What the Compare page shows."""

from dataclasses import dataclass

from dashboard.scene.checks import one_of
from sba.estimators import METHODS
from sba.experiments import EXPERIMENTS

PARTS = ("estimators", "experiments")
TILES = ("estimates", "errors")
EFFORTS = ("quick", "paper")
MEASURES = ("mae", "mse")


@dataclass(frozen=True)
class Comparing:
    """Each field is a URL parameter of the same name.

    Attributes:
        without, more: the estimators left out of Side by side, and those added to an experiment, joined by "_".
        mine: whether the experiment runs on the scene's graphon, and not on the paper's.
    """

    compare: str = "estimators"
    tiles: str = "estimates"
    without: str = ""
    experiment: str = "vertices"
    effort: str = "quick"
    mine: bool = False
    more: str = ""
    measure: str = "mae"

    def __post_init__(self) -> None:
        one_of("“compare”", self.compare, PARTS)
        one_of("“tiles”", self.tiles, TILES)
        one_of("The experiment", self.experiment, EXPERIMENTS)
        one_of("The effort", self.effort, EFFORTS)
        one_of("The measure", self.measure, MEASURES)
        for name, methods in (("without", self.without), ("more", self.more)):
            for method in methods.split("_") if methods else ():
                one_of(f"Each estimator in “{name}”", method, METHODS)

    @property
    def shown(self) -> tuple[str, ...]:
        return tuple(method for method in METHODS if method not in self.without.split("_"))

    @property
    def added(self) -> tuple[str, ...]:
        return tuple(method for method in METHODS if method in self.more.split("_"))
