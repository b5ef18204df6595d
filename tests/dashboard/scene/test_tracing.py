import numpy as np
import pytest

import sba
from dashboard.scene.tracing import traced_table

BLOCK_MODELS = {key: w for key, w in sba.catalogue.items() if w.lipschitz == 0}


@pytest.mark.parametrize("w", [*BLOCK_MODELS.values(), sba.families["planted"](k=7)], ids=[*BLOCK_MODELS, "sevenths"])
def test_a_block_model_becomes_a_table_that_gives_the_same_sample(w):
    table, exact = traced_table(w)
    assert exact
    assert sba.sample(table.build(), 500).truth == pytest.approx(sba.sample(w, 500).truth, abs=1e-6)


def test_a_smooth_graphon_becomes_its_means_on_a_few_blocks():
    table, exact = traced_table(sba.catalogue["paper-w2"])
    centres = np.array([1, 3, 5, 7]) / 8
    assert not exact
    assert np.array(table.rows) == pytest.approx(np.outer(centres, centres), abs=0.005)


def test_too_many_blocks_for_a_table_are_not_called_exact():
    assert not traced_table(sba.families["random-blocks"](k=30))[1]
