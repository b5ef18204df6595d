import subprocess
import sys
import threading
import time

import pytest

from dashboard.compute import lanes


def test_whoever_has_had_the_least_time_goes_next():
    queue, gate, order = lanes.FairQueue(1), threading.Event(), []
    greedy, modest = lanes.Hand(), lanes.Hand()
    queue.submit(greedy, lambda: time.sleep(0.05)).result()
    queue.submit(lanes.Hand(), gate.wait)
    waiting = [queue.submit(hand, lambda hand=hand: order.append(hand is modest)) for hand in (greedy, modest)]
    gate.set()
    for result in waiting:
        result.result()
    assert order == [True, False]


def test_a_failed_drag_reaches_its_owner_and_the_queue_goes_on():
    dragger = lanes.Dragger()
    with pytest.raises(ZeroDivisionError):
        dragger.submit(lambda: 1 / 0, 1).result()
    assert dragger.submit(lambda: 2, 1).result() == 2


def test_a_light_drag_does_not_wait_for_heavy_ones():
    gate = threading.Event()
    heavy = [lanes.Dragger().submit(gate.wait, lanes.HEAVY_CELLS) for _ in range(100)]
    try:
        assert lanes.Dragger().submit(lambda: "done", 1).result(timeout=60) == "done"
    finally:
        gate.set()
    assert all(result.result() for result in heavy)


def test_background_work_waits_for_a_drag(monkeypatch):
    monkeypatch.setattr(lanes, "_LONGEST_YIELD", 60)
    drag = lanes.Dragger().submit(lambda: time.sleep(0.1), 1)
    assert lanes.in_background(drag.done)


def test_every_blas_is_held_to_one_thread(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    script = """import dashboard.compute.lanes, scipy.optimize, scipy.sparse.linalg, threadpoolctl
print({pool["num_threads"] for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas"})"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "{1}"
