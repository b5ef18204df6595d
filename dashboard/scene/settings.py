"""The settings that decide every number, and the scene that adds how they are looked at."""

from dataclasses import dataclass, field

from dashboard.scene.checks import one_of, within
from dashboard.scene.comparing import Comparing
from dashboard.scene.learning import Learning
from dashboard.scene.sources import Pick, Source
from dashboard.scene.studying import Studying

FEWEST_VERTICES, MOST_VERTICES = 10, 2000
MOST_T = 20
MOST_GRAPHS = 2 * MOST_T
MOST_CELLS = 40_000_000
MOST_MISSING = 0.9
MOST_PERSISTENCE = 0.95
MOST_SEED = 2**31 - 1
LESSONS = 6
MARKS = ("risk", "paper", "best")
ORDERS = ("u", "block", "observed")
DISTANCES = ("auto", "paper", "corrected")
CURVES = ("error", "risk", "k", "j", "sample", "difference")
SAMPLE_VIEWS = ("network", "matrix")
SIZE_LIMIT = f"Graphs × n² may be at most {MOST_CELLS // 10**6} million: 40 graphs up to n = 1000, and 10 at n = 2000."


@dataclass(frozen=True)
class Settings:
    """
    Attributes:
        graphs: how many; the paper's 2T.
        S: the size of the neighbourhood, or None for every vertex.
        seed: fixes the sample.
        pivots: fixes the pivot order and the neighbourhood.
        persistence: the chance that a pair keeps its state from one graph to the next.
        distance: one of `DISTANCES`. "auto" is the paper's, unless there is only one graph.
    """

    source: Source = field(default=Pick.of("paper-blocks"))
    n: int = 200
    graphs: int = 2
    directed: bool = True
    missing: float = 0.0
    S: int | None = None
    seed: int = 0
    pivots: int = 0
    persistence: float = 0.0
    distance: str = "auto"

    def __post_init__(self) -> None:
        within("n", self.n, FEWEST_VERTICES, MOST_VERTICES)
        within("The number of graphs", self.graphs, 1, MOST_GRAPHS)
        within("The persistence", self.persistence, 0, MOST_PERSISTENCE)
        one_of("The distance", self.distance, DISTANCES)
        within("The missing rate ξ", self.missing, 0, MOST_MISSING)
        within("S", 1 if self.S is None else self.S, 1, MOST_VERTICES)
        within("The seed", self.seed, 0, MOST_SEED)
        within("The pivot order", self.pivots, 0, MOST_SEED)
        if self.cells > MOST_CELLS:
            raise ValueError(f"{self.graphs} graphs of {self.n} vertices are too many. {SIZE_LIMIT}")

    @property
    def cells(self) -> int:
        return self.graphs * self.n**2

    @property
    def T(self) -> int:
        """The graphs in the smaller half, as the theorems count them."""
        return max(1, self.graphs // 2)

    @property
    def corrected(self) -> bool:
        """Whether SBA uses our corrected distance."""
        return self.distance == "corrected" or (self.distance == "auto" and self.graphs == 1)

    @property
    def neighbourhood_size(self) -> int:
        """The S in effect: a pair has only n − 2 other vertices."""
        return min(self.S or self.n, self.n - 2)


@dataclass(frozen=True)
class Scene:
    """
    Attributes:
        delta: a number, or one of `MARKS`, which then follows the sample.
        order: how the heatmaps are sorted.
        show: how Explore draws the graphs.
        curve: what Present shows beside w and ŵ. At any time, "risk" takes the place of the error.
    """

    settings: Settings = field(default_factory=Settings)
    delta: float | str = "risk"
    order: str = "u"
    lesson: int = 1
    present: bool = False
    show: str = "network"
    curve: str = "error"
    learning: Learning = field(default_factory=Learning)
    comparing: Comparing = field(default_factory=Comparing)
    studying: Studying = field(default_factory=Studying)

    def __post_init__(self) -> None:
        if self.delta not in MARKS and (isinstance(self.delta, str) or not 1e-9 <= self.delta <= 10):
            raise ValueError(f"Δ must be a positive number up to 10, or one of {', '.join(MARKS)}.")
        one_of("The order", self.order, ORDERS)
        one_of("“show”", self.show, SAMPLE_VIEWS)
        one_of("The curve", self.curve, CURVES)
        within("The lesson", self.lesson, 1, LESSONS)


# For an address with no parameters: w has a slope, so the bound is a curve and Δ trades one error for another.
OPENING = Scene(Settings(Pick.of("piecewise-smooth"), n=100, graphs=4, directed=False))
