"""Settings → graphon → sample → sweep → picture. Each stage is a pure, cached function of what it depends on."""

from dataclasses import replace

import sba
from dashboard import pictures
from dashboard.analysis import Analysis, analyse
from dashboard.cache import cached
from dashboard.packet import Packet
from dashboard.scene.settings import Scene, Settings
from dashboard.scene.sources import Source
from dashboard.turns import in_turn
from sba.observations import Observations, observe


@cached
def graphon(source: Source) -> sba.Graphon:
    return source.build()


def sampled_graphon(settings: Settings) -> sba.Graphon:
    """The w that the graphs come from, which is symmetrised if they are undirected."""
    w = graphon(settings.source)
    return w if settings.directed or w.symmetric else w.symmetrised()


def sample(settings: Settings) -> sba.Sample:
    return _sample(replace(settings, S=None, pivots=0))


def observations(settings: Settings) -> Observations:
    drawn = sample(settings)
    return observe(drawn.graphs, drawn.observed, directed=drawn.directed, loops=True)


def analysis(settings: Settings, delta: float | str = "risk") -> Analysis:
    """The sweep, with a step at `delta`."""
    return _analysis(settings, _extra_step(settings, delta))


def fit(scene: Scene) -> sba.Fit:
    """The fit at the scene's Δ."""
    result = analysis(scene.settings, scene.delta)
    return result.path[result.index(scene.delta)]


def picture(settings: Settings, delta: float | str) -> Packet:
    """What the live panel needs to show `analysis(settings, delta)`."""
    return _picture(settings, _extra_step(settings, delta))


def _extra_step(settings: Settings, delta: float | str) -> float | None:
    return None if isinstance(delta, str) or _analysis(settings, None).has(delta) else delta


@cached
def _sample(settings: Settings) -> sba.Sample:
    w = graphon(settings.source)
    arguments = settings.n, settings.T, settings.directed, settings.missing, settings.seed
    return in_turn(lambda: sba.sample(w, *arguments), settings.cells / 20)


@cached
def _analysis(settings: Settings, extra_step: float | None) -> Analysis:
    if extra_step is not None:
        return _analysis(settings, None).including(extra_step)
    return analyse(observations(settings), sample(settings).truth, settings.pivots, settings.S)


@cached
def _picture(settings: Settings, extra_step: float | None) -> Packet:
    result = _analysis(settings, extra_step)
    return pictures.of_sample(result, sample(settings).u, graphon(settings.source), settings)
