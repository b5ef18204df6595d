"""What people stored opens whole, with the same numbers. Commit 464a3d4 wrote the `-v1` files; never rewrite them."""

import hashlib
import json
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest

import sba
from dashboard.compute import stages
from dashboard.scene import formats

HERE = Path(__file__).parent
LINKS = json.loads((HERE / "links-v1.json").read_text())


def opened(name):
    scene, problems = formats.from_query(dict(parse_qsl(LINKS[name]["query"])))
    assert not problems
    return scene


@pytest.mark.parametrize("name", LINKS)
def test_a_version_1_link_shows_the_numbers_that_it_showed(name):
    scene, then = opened(name), LINKS[name]["shows"]
    analysis = stages.analysis(scene.settings, scene.delta)
    step = analysis.index(scene.delta)
    assert {
        "delta": analysis.path[step].delta,
        "k": analysis.path[step].k,
        "mae": analysis.errors[0, step],
        "marks": analysis.marks,
        "steps": len(analysis.path),
        "graphs": hashlib.sha256(stages.sample(scene.settings).graphs.tobytes()).hexdigest()[:16],
        "view": [scene.order, scene.lesson, scene.present],
    } == then | {"mae": pytest.approx(then["mae"], rel=1e-9)}


def test_a_version_1_scene_file_opens_whole():
    assert formats.from_json((HERE / "scene-v1.json").read_bytes()) == opened("pick")


def test_a_version_1_sample_reads_back_as_the_sample_of_its_link():
    data, drawn = sba.read_graphs(HERE / "sample-v1.npz"), stages.sample(opened("pick").settings)
    assert np.array_equal(data.graphs, drawn.graphs)
    assert np.array_equal(data.observed, drawn.observed)
    assert data.directed == drawn.directed
