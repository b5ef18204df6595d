"""Explore's studies of the parameters: the map, the spread and the pin."""

from dataclasses import dataclass

import sba
from dashboard.scene.checks import one_of

SETTINGS = ("n", "graphs", "missing", "S", "persistence")
COLOURS = ("error", "k", "bound")
SPREADS = ("samples", "pivots")
_PARAMETERS = tuple(dict.fromkeys(name for family in sba.families.values() for name in family.parameters))


@dataclass(frozen=True)
class Studying:
    """Each field is a URL parameter of the same name. An empty one is a study that is off.

    Attributes:
        map: the setting that runs up the map. A parameter that the scene's graphon lacks stands for n.
        colour: what the map's colour shows.
        spread: what is drawn afresh for the bands.
        pin: the query of the pinned scene.
    """

    map: str = ""
    colour: str = "error"
    spread: str = ""
    pin: str = ""

    def __post_init__(self) -> None:
        one_of("The map's setting", self.map or "n", (*SETTINGS, *_PARAMETERS))
        one_of("The map's colour", self.colour, COLOURS)
        one_of("The spread", self.spread or "samples", SPREADS)
