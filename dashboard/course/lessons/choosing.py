"""Lesson 5: the two errors that Δ trades, two ways to choose it from the data, and a game against both."""

from dataclasses import dataclass

import numpy as np

import sba
from dashboard.compute.subsets import alike_order
from dashboard.course import examples, figures
from dashboard.course.figures import count
from dashboard.course.marks import Axis, Cells, Dots, Line, Mark, Picture
from dashboard.course.step import Answer, Board, Case, Dial, Frame, Lesson, Score, Step
from sba import diagnostics, theory
from sba.arrays import Floats

_N = 120
_DELTAS = np.arange(1, 31) / 50
_ACROSS = Axis(0, 0.62, "Δ")
_TIE = 1.1


@dataclass(frozen=True, eq=False)
class _Trial:
    """Two graphs, their fit and its error at each Δ, and the steps that the two criteria choose."""

    drawn: sba.Sample
    path: sba.Sweep
    errors: Floats
    by_rule: int
    by_risk: int

    @classmethod
    def of(cls, case: Case) -> "_Trial":
        drawn = case.sample(_N)
        path = case.sweep(drawn, _DELTAS)
        return cls(drawn, path, path.errors(drawn.truth)[0], path.lowest(path.j), path.lowest(path.risk))

    def board(self, beside: list[Picture], captions: list[str], start: float, answer: Answer | None = None) -> Board:
        """ŵ at each Δ, with another picture."""
        frames = [
            Frame([figures.estimate(fit, self.drawn.u), picture], caption)
            for fit, picture, caption in zip(self.path, beside, captions, strict=True)
        ]
        return Board([Dial.over("Δ", _DELTAS, start, "{:.2f}")], frames, answer)

    def outcomes(self) -> list[str]:
        pairs = zip(self.path.k, self.errors, strict=True)
        return [f"{count(k, 'block')}, and an error of {error:.3f}." for k, error in pairs]


def _charts(title: str, up: Axis, followed: Floats, *marks: Mark) -> list[Picture]:
    """The same curves at each Δ, with a spot on the one that is `followed`."""
    return [
        Picture(title, [*marks, figures.spot(delta, value)], _ACROSS, up, picks="x")
        for delta, value in zip(_DELTAS, followed, strict=True)
    ]


def _criterion(name: str, scores: Floats, lowest: int) -> list[Picture]:
    ring = Dots([_DELTAS[lowest]], [scores[lowest]], 0.8, "hollow", colour="red", label="lowest: its choice")
    line = Line(_DELTAS, scores, colour="blue", label=name)
    return _charts(f"The {name} at each Δ", Axis.around(name, scores), scores, ring, line)


def _detail(case: Case) -> Board:
    trial = _Trial.of(case)
    return trial.board([figures.truth(trial.drawn)] * len(_DELTAS), trial.outcomes(), 0.4)


def _two_errors(case: Case) -> Board:
    trial = _Trial.of(case)
    blur, noise = np.array([diagnostics.split_error(fit, trial.drawn.truth)[1:] for fit in trial.path]).T
    total = blur + noise
    lines = [
        Line(_DELTAS, total, colour="blue", label="sum"),
        Line(_DELTAS, blur, "dashed", colour="red", label="blur"),
        Line(_DELTAS, noise, "dotted", colour="green", label="noise"),
    ]
    charts = _charts("Blur and noise", Axis.logarithmic("squared error", total, noise), total, *lines)
    captions = [
        f"With {count(k, 'block')}, {share:.0%} of the squared error is noise, and the rest is blur."
        for k, share in zip(trial.path.k, noise / np.maximum(total, 1e-12), strict=True)
    ]
    return trial.board(charts, captions, 0.06)


def _rule(case: Case) -> Board:
    trial = _Trial.of(case)
    return trial.board(_criterion("score Ĵ", trial.path.j, trial.by_rule), trial.outcomes(), 0.3)


def _risk(case: Case) -> Board:
    trial = _Trial.of(case)
    with_rule, with_risk = trial.errors[[trial.by_rule, trial.by_risk]]
    right = 0 if _TIE * with_rule < with_risk - 1e-9 else 2 if _TIE * with_risk < with_rule - 1e-9 else 1
    reason = ("The risk is only an estimate, too.", "That is within a tenth.", "Ĵ never asks whether blocks fit.")
    why = f"Ĵ's choice has error {with_rule:.3f}, and the risk's {with_risk:.3f}. {reason[right]}"
    answer = Answer(("the rule Ĵ", "a tie", "the risk"), right, why, trial.by_risk)
    return trial.board(_criterion("risk", trial.path.risk, trial.by_risk), trial.outcomes(), 0.4, answer)


def _game(*cases: Case) -> Board:
    rounds = [_round(_Trial.of(case)) for case in cases]
    dials = [Dial.over("Your Δ", _DELTAS, 0.44, "{:.2f}"), Dial.over("Round", np.arange(1, len(cases) + 1), 1)]
    return Board(dials, [frame for frames in zip(*rounds, strict=True) for frame in frames])


def _round(trial: _Trial) -> list[Frame]:
    """Until it is revealed, nothing here comes from w: not even the order of the vertices."""
    mean, errors = trial.drawn.graphs.mean(axis=0), trial.errors
    order, best = alike_order(mean), trial.path.lowest(errors)
    together = "alike ones together"
    data = figures.square("Graphs A and B, averaged", Cells(mean, order), order=together, bar=("no edges", "all edges"))
    truth = figures.square("The hidden w, revealed", Cells(trial.drawn.truth, order), order=together)
    frames = []
    for at, fit in enumerate(trial.path):
        yours = figures.square("Your estimate ŵ", figures.blocks(fit, order), order=together)
        players = {"You": at, "Paper's rule": trial.by_rule, "Risk": trial.by_risk, "Best": best}
        worst = max(errors[list(players.values())].max(), 1e-9)
        scores = [
            Score(name, f"{_DELTAS[i]:.2f}", f"{errors[i]:.3f}", errors[i] / worst) for name, i in players.items()
        ]
        revealed = Frame([yours, truth], _verdict(errors[at], errors[best]), scores=scores)
        frames.append(Frame([yours, data], f"Your Δ gives {count(fit.k, 'block')}. w is hidden.", revealed=revealed))
    return frames


def _verdict(error: float, best: float) -> str:
    if error <= best + 1e-9:
        return "No Δ does better than yours."
    if error <= _TIE * best:
        return "Your error is within a tenth of the best."
    return f"Your error is {error - best:.3f} above the best that any Δ gives."


def _bound(case: Case) -> Board:
    trial, w = _Trial.of(case), case.w
    counts = trial.path.k.astype(float)
    lines = [Line(_DELTAS, counts, colour="blue", label="K")]
    captions = [f"K = {k}. This w has no such pieces, so the theorem sets no limit." for k in trial.path.k]
    if w.q is not None and w.lipschitz is not None:
        printed, whole = (bound(_DELTAS, w.q, w.lipschitz) for bound in (theory.block_bound, theory.whole_block_bound))
        lines.append(Line(_DELTAS, printed, "dotted", colour="red", label="limit"))
        lines.append(Line(_DELTAS, whole, "dashed", colour="amber", label="limit, rounded up"))
        needed = theory.vertices_for_guarantee(_DELTAS, 1, case.directed)
        captions = [
            f"K = {k}; the limit is {limit:.0f} (Q = {w.q}, L = {w.lipschitz:.2g}). "
            f"It is promised only from n ≈ {float(f'{n:.2g}'):,.0f}, and we have {_N}."
            for k, limit, n in zip(trial.path.k, whole, needed, strict=True)
        ]
    up = Axis(0, 1.5 * max(counts.max(), 4), "blocks")
    return trial.board(_charts("Blocks at each Δ", up, counts, *lines), captions, 0.2)


_EXAMPLE = (examples.SIX_BLOCKS,)

LESSON = Lesson(
    "Choosing Δ",
    (
        Step(
            "Δ sets the level of detail",
            "A large Δ gives each pivot a long reach, so unlike vertices share a block. A small Δ gives many tiny "
            "blocks, each with only a few coins to average.",
            "Find the Δ with the smallest error.",
            _EXAMPLE,
            _detail,
        ),
        Step(
            "Two ways to be wrong",
            "Blocks that are too big smear different chances together: **blur**. Blocks that are too small copy the "
            "luck of the coins: **noise**. Square each pair's miss, and the average splits exactly into these two.",
            "Drag Δ from noise to blur. The best lies between.",
            _EXAMPLE,
            _two_errors,
            "squared error = blur + noise",
        ),
        Step(
            "The paper's rule",
            "With real graphs, w is unknown, so we cannot see the error. The **paper's rule** gives each Δ a score, "
            "**Ĵ**, and takes the lowest. Borrowed from histograms, Ĵ looks only at the sizes of the blocks.",
            "Drag Δ to the lowest Ĵ. Does ŵ look clean?",
            _EXAMPLE,
            _rule,
        ),
        Step(
            "Another guide: the risk",
            "Our **risk** also needs no w. It measures how badly ŵ fits the graphs, and adds a charge for more blocks.",
            "Whose Δ will have the smaller error?",
            _EXAMPLE,
            _risk,
        ),
        Step(
            "Your turn: w is hidden",
            "You have only the graphs. Make ŵ keep their pattern but not their speckle.",
            "Choose Δ, then reveal w.",
            examples.HIDDEN,
            _game,
        ),
        Step(
            "How many blocks can there be?",
            "Suppose the positions fall into **Q** pieces, within which w's slope is at most **L**. The paper's "
            "Theorem 2 then limits K, but only for huge n. In small graphs, luck can push K higher.",
            "Drag Δ, and compare K with the limit.",
            (examples.TWO_GROUPS,),
            _bound,
            "K ≤ Q · L · √2 / Δ",
            further=True,
        ),
    ),
)
