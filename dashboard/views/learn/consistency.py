"""Lesson 6: error against n, for three ways of shrinking Δ."""

from functools import partial

import numpy as np

from dashboard.components.board import Colour, Frame, Graph, Range, Series, pack
from dashboard.compute import stages
from dashboard.compute.cache import cached
from dashboard.compute.lanes import in_turn
from dashboard.scene.settings import Settings
from dashboard.scene.sources import Pick
from dashboard.views.learn.lesson import Lesson, Outcome
from sba import diagnostics

_TRIALS = {50: 8, 100: 8, 200: 4, 400: 2, 800: 1, 1600: 1}
_STARTS = (0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5)
_ASKED = 0.3
_COLOURS: tuple[Colour, ...] = ("blue", "grey", "red")


@cached
def _outcome(settings: Settings) -> Outcome:
    w, sizes = stages.sampled_graphon(settings), np.array(list(_TRIALS))
    schedules = diagnostics.schedules(sizes[0], sizes)
    deltas = np.multiply.outer(_STARTS, list(schedules.values()))  # By start, schedule and n, as are the results.
    errors, counts = np.empty((2, *deltas.shape))
    for at, (n, trials) in enumerate(_TRIALS.items()):
        work = partial(diagnostics.mean_outcome, w, n, deltas[..., at], trials, settings.directed, settings.seed)
        errors[..., at], counts[..., at] = in_turn(work, n**2)

    across = Range.logarithmic(sizes, label="n")
    text = (
        f"Each point is SBA on two graphs, averaged over {max(_TRIALS.values())} samples at small n and one at large "
        "n. The theorem is about the limit, and gives a sufficient condition: at these sizes another rule may do "
        "better."
    )
    frames = []
    for at, start in enumerate(_STARTS):
        tiles = []
        for title, values in (("Threshold Δ", deltas), ("Blocks K", counts), ("Error (MAE)", errors)):
            lines = [Series(name, sizes, y, c) for name, y, c in zip(schedules, values[at], _COLOURS, strict=True)]
            tiles.append(Graph(title, across, Range.logarithmic(values), lines))
        frames.append(Frame([tiles], f"Δ starts at {start:g}", text))

    last = errors[_STARTS.index(_ASKED), :, -1]
    best, second = np.sort(last)[:2]
    why = (
        f"From {_ASKED}, the errors are {last[0]:.3g} as allowed, {last[1]:.3g} fixed and {last[2]:.3g} too fast. "
        "A fixed Δ never separates vertices closer than Δ, and one that falls below the noise in d̂ splits blocks by "
        "chance. On a smooth w such splits cost little, and the fast rule can lead."
    )
    right = 3 if second <= 1.05 * best + 1e-9 else int(last.argmin())
    return Outcome(pack(frames, "Δ at n = 50", _STARTS.index(_ASKED) - 1), right, why)


LESSON = Lesson(
    tab="Consistency",
    title="Consistency.",
    text="The paper's Theorem 3 says that the mean absolute error (MAE) goes to 0 as n grows, if Δ shrinks, but more "
    "slowly than the noise in d̂. Three rules start from one Δ at n = 50: the allowed $(\\log n/n)^{1/5}$, a fixed Δ, "
    "and 1/n.",
    formula=r"(\log n\,/\,n)^{1/4}\ll\Delta\ll1\ \Rightarrow\ \mathbb E[\mathrm{MAE}]\to0",
    question=f"When you drag the start of Δ to {_ASKED}, which rule will have the least error at n = 1600?",
    options=("allowed", "fixed", "too fast", "a tie"),
    example=Pick.of("unequal-blocks"),
    work=lambda scene: _outcome(scene.settings.without_sizes()),
)
