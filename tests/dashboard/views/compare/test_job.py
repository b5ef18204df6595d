import threading
from dataclasses import replace

import sba
from dashboard.views.compare import job
from sba import experiments

STUDY = experiments.run("vertices", experiments.Setting((20, 30), 3), methods=["sba", "usvt"])


def watched(work):
    work.watch()
    work._thread.join()
    return work


def test_a_job_that_is_stopped_goes_on_where_it_was():
    reached, release = threading.Event(), threading.Event()

    def slow(u, v):
        reached.set()
        release.wait()
        return u * v

    work = job.Job(study := replace(STUDY, graphon=sba.Graphon(slow)))
    work.watch()
    reached.wait()
    work.stopped = True
    release.set()
    assert (len(watched(work).records), work.running, work.unfinished) == (1, False, True)
    work.stopped = False
    assert watched(work).records == list(study)
    assert not work.unfinished


def test_a_job_that_nobody_watches_pauses(monkeypatch):
    monkeypatch.setattr(job, "PATIENCE", 0)
    work = watched(job.Job(STUDY))
    assert (work.records, work.running) == ([], True)


def test_a_graphon_that_fails_ends_the_job_with_its_message():
    work = watched(job.Job(replace(STUDY, graphon=sba.Graphon(lambda u, v: u + v))))
    assert "between 0 and 1" in work.problem
    assert not work.running
