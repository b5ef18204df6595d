import csv
import io
import runpy

import numpy as np
import pytest

import sba
from dashboard.components import panel, panel_packet
from dashboard.compute import stages
from dashboard.compute.analysis import analyse
from dashboard.downloads import csv_files, scene_files
from dashboard.downloads.offline import offline_page
from sba.observations import observe
from tests.dashboard.scenes import SCENES


def rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize("scene", SCENES.values(), ids=SCENES)
def test_the_exported_python_prints_the_numbers_that_the_panel_is_given(scene, tmp_path, capsys):
    (file := tmp_path / "reproduce.py").write_text(scene_files.script(scene), "utf-8")
    runpy.run_path(str(file))
    printed = [float(word) for word in capsys.readouterr().out.split()[1::2]]
    facts = panel_packet.of_scene(scene.settings, scene.delta).facts
    step = facts["marks"][scene.delta] if isinstance(scene.delta, str) else facts["deltas"].index(scene.delta)
    assert printed == pytest.approx([facts[name][step] for name in ("deltas", "k", "mae", "mse")], rel=1e-12)


@pytest.mark.parametrize("scene", SCENES.values(), ids=SCENES)
def test_an_exported_sample_reads_back(scene):
    drawn, data = stages.sample(scene.settings), sba.read_graphs(("sample.npz", scene_files.sample(scene)))
    assert np.array_equal(data.graphs, drawn.graphs)
    assert np.array_equal(data.observed, drawn.observed)
    assert data.directed == drawn.directed


def test_the_tables_rebuild_the_estimate_and_its_error():
    scene = SCENES["formula"]
    labels = [int(row[2]) - 1 for row in rows(scene_files.labels(scene))[1:]]
    blocks = np.array([row[1:] for row in rows(scene_files.blocks(scene))[1:]], float)
    header, *curves = rows(scene_files.curves(scene))
    (line,) = [dict(zip(header, map(float, row), strict=True)) for row in curves if row[0] == "0.1234"]
    assert line["K"] == len(blocks)
    truth = stages.sample(scene.settings).truth
    assert line["MAE"] == pytest.approx(sba.mae(blocks[labels][:, labels], truth), abs=1e-6)


def test_a_spreadsheet_will_not_run_a_name():
    names = ["=1+1", " +A1", "-x", "@SUM(A1)", "\tx", "007", 'a,"b"\nc', "é"]
    content = csv_files.to_csv(names, [[-0.5] * len(names)])
    assert rows(content) == [[f"'{name}" for name in names[:5]] + names[5:], ["-0.5"] * len(names)]
    assert b'"007"' in content


def test_names_and_titles_stay_text_in_the_exported_page():
    text = "</script><img src=x>$title"
    data = observe(sba.sample(sba.catalogue["constant"], 10).graphs)
    picture = panel_packet.of_data(analyse(data), [text] * 10, [text] * 2)
    page = offline_page(picture, panel.View("risk", "block"), text, text)
    assert "<img" not in page
    assert "&lt;/script&gt;&lt;img src=x&gt;$title" in page
