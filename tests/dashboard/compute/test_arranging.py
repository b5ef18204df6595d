from itertools import pairwise

import networkx as nx
import numpy as np

import sba
from dashboard.compute import arranging
from sba.blocks import find_blocks
from sba.observations import observe

DATA = observe(nx.ring_of_cliques(6, 8))
FOUND = find_blocks(DATA)
LEVELS = arranging.levels(FOUND, DATA.edges.sum(axis=0))


def test_arranging_only_renumbers():
    for k, level in LEVELS.items():
        assert sba.adjusted_rand_index(level.labels, FOUND.partitions[k]) == 1
        assert (level.blocks[level.labels][:, level.labels] == FOUND.at(k).matrix()).all()
        assert level.labels[level.order].tolist() == sorted(level.labels)
        assert sorted(level.colours) == list(range(k))


def test_most_vertices_keep_their_colour_from_one_k_to_the_next():
    for before, after in pairwise(LEVELS[k] for k in range(1, 7)):
        assert np.mean(before.colours[before.labels] == after.colours[after.labels]) >= 0.5


def test_a_large_network_is_drawn_by_some_of_every_block(monkeypatch):
    monkeypatch.setattr(arranging, "MOST_DOTS", 18)
    dots = arranging.drawing(DATA, LEVELS[6])
    assert np.bincount(LEVELS[6].labels[dots.drawn]).tolist() == [3] * 6
    assert np.abs(dots.places).max() <= 1
    assert DATA.edges[tuple(dots.ends.T)].all()
    assert set(dots.ends.ravel()) <= set(dots.drawn)
