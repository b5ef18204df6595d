import threading

from dashboard.compute import tasks
from dashboard.compute.tasks import Task


def endless(started, ended):
    def work(report):
        try:
            while True:
                report(0.5)
                started.set()
                ended.wait(0.005)
        finally:
            ended.set()

    return work


def test_a_task_gives_its_result_or_its_problem():
    done, failed = Task(lambda report: 7, 0), Task(lambda report: int("seven"), 0)
    assert done.wait(30)
    assert failed.wait(30)
    assert (done.result, done.problem, failed.result) == (7, "", None)
    assert "seven" in failed.problem


def test_heavy_tasks_queue_light_ones_do_not_and_cancelling_frees_a_lane():
    events = [(threading.Event(), threading.Event()) for _ in range(3)]
    heavy = []
    for started, ended in events:
        heavy.append(Task(endless(started, ended), 1e9))
        assert started.wait(30 if len(heavy) < 3 else 0.1) == (len(heavy) < 3)
    assert Task(lambda report: 1, 0).wait(30)
    assert (heavy[0].share, heavy[0].wait(0)) == (0.5, False)
    heavy[0].cancel()
    assert events[2][0].wait(30)
    for task, (_, ended) in zip(heavy, events, strict=True):
        task.cancel()
        assert ended.wait(30)


def test_a_task_that_nobody_looks_at_stops(monkeypatch):
    monkeypatch.setattr(tasks, "PATIENCE", 0.02)
    task = Task(endless(threading.Event(), ended := threading.Event()), 0)
    assert ended.wait(30)
    assert (task.abandoned, task.result) == (True, None)
