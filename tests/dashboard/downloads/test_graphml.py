import io
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import sba
from dashboard.downloads.graphml import with_blocks

NAMES = ["007", '<a b="c">&amp;', "two\nlines\tand 'é'", "bell\x07", "bell\x08"]


@pytest.mark.parametrize("directed", [False, True])
def test_names_blocks_and_ties_come_back(directed):
    files = [("a.csv", b"from,to\na,b\nb,c\nd,e\ne,e\n"), ("b.csv", b"from,to\na,b\nc,d\ne,a\n")]
    data = sba.read_graphs(files, directed=directed)
    data = replace(data, names=NAMES, attributes={"block": ["x", None, "]]>", "y", "y"]})
    graph = nx.read_graphml(io.BytesIO(with_blocks(data, np.array([0, 0, 1, 2, 2]))))
    assert list(graph)[:3] == NAMES[:3]
    assert [label for _, label in graph.nodes(data="label")] == [*NAMES[:3], "bell\ufffd", "bell\ufffd"]
    assert [block for _, block in graph.nodes(data="block")] == [1, 1, 2, 3, 3]
    assert "]]>" in graph.nodes[NAMES[2]].values()
    assert graph.is_directed() == directed
    assert (nx.to_numpy_array(graph) == data.graphs.sum(axis=0)).all()
