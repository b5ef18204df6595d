import threading
from dataclasses import dataclass, field, replace
from functools import partial

import pytest

import sba
from dashboard.compute import stages
from dashboard.compute.background import Watcher, piece
from dashboard.compute.comparison import Contest, Trials
from dashboard.scene.settings import Scene, Settings
from sba import experiments
from sba.estimators import METHODS


@dataclass(eq=False)
class Gated:
    """Three pieces, each of which waits to be let through."""

    long: bool = False
    begun: threading.Semaphore = field(default_factory=lambda: threading.Semaphore(0))
    gate: threading.Semaphore = field(default_factory=lambda: threading.Semaphore(0))

    def pieces(self):
        return [partial(piece, partial(self.work, index), self.long) for index in range(3)]

    def work(self, index):
        self.begun.release()
        assert self.gate.acquire(timeout=30)
        return index


@dataclass(frozen=True)
class Calls:
    functions: tuple = (int,)

    def pieces(self):
        return [partial(piece, function) for function in self.functions]


def finished(plan):
    watcher = Watcher()
    job = watcher.watch(plan, 60)
    job.wait(60)
    assert not job.unfinished
    return job


def test_results_arrive_one_by_one_and_are_shared():
    plan, first, second = Gated(), Watcher(), Watcher()
    job = first.watch(plan, 60)
    assert second.watch(plan, 60) is job
    plan.gate.release()
    job.wait(30, 1)
    assert (job.results, job.unfinished) == ([0], True)
    first.leave()
    plan.gate.release(2)
    job.wait(30)
    assert (job.results, job.unfinished) == ([0, 1, 2], False)


@pytest.mark.parametrize("go", [Watcher.leave, lambda watcher: watcher.watch(Calls())])
def test_a_job_that_is_left_stops_and_goes_on_where_it_was(go):
    plan, watcher = Gated(), Watcher()
    job = watcher.watch(plan, 60)
    assert plan.begun.acquire(timeout=30)
    go(watcher)
    plan.gate.release(3)
    job.wait(30)
    assert (job.results, job.unfinished) == ([0], True)
    assert finished(plan).results == [0, 1, 2]


def test_a_job_that_nobody_looks_at_pauses():
    plan, watcher = Gated(), Watcher()
    job = watcher.watch(plan, 1e-9)
    plan.gate.release(3)
    job.wait(30)
    assert (job.results, job.unfinished) == ([], True)


def test_a_long_piece_does_not_hold_up_short_ones():
    plan, watcher = Gated(long=True), Watcher()
    job = watcher.watch(plan, 60)
    assert plan.begun.acquire(timeout=30)
    assert (finished(Calls()).results, job.results) == ([0], [])
    plan.gate.release(3)


def test_a_graphon_that_fails_ends_the_job_with_its_message():
    job = finished(Calls((int, lambda: sba.sample(sba.Graphon(lambda u, v: u + v)), int)))
    assert "between 0 and 1" in job.problem and job.results == [0]


def test_an_experiment_is_the_librarys_and_a_longer_one_reuses_its_trials():
    plan = Trials("vertices", experiments.Setting((20, 30), 3), ("sba", "usvt"))
    pieces = finished(plan).results
    assert [record for records in pieces for record in records] == list(plan.run())
    assert finished(replace(plan, setting=experiments.Setting((30,), 4))).results[0] is pieces[1]


@pytest.mark.parametrize(
    "more", [{}, {"graphs": 1}, {"graphs": 1, "distance": "paper"}, {"graphs": 3, "persistence": 0.6, "S": 9}]
)
@pytest.mark.parametrize("delta", ["risk", "best", 0.2])
def test_every_estimator_runs_and_sba_is_explores(more, delta):
    scene = Scene(Settings(n=30, pivots=3, **more), delta)
    entries = {entry.method: entry for entry in finished(Contest.of(scene)).results}
    assert entries.keys() == METHODS.keys()
    fit, truth = stages.fit(scene), stages.sample(scene.settings).truth
    assert (entries["sba"].delta, entries["sba"].mae) == (fit.delta, pytest.approx(sba.mae(fit.matrix(), truth)))
