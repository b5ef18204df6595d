"""Pajek, UCINET DL, GraphML, GEXF, MATLAB and NumPy files beyond what a round trip reaches."""

import numpy as np
import pytest
from scipy.io import savemat

from sba.readers import ReadError

PATH = {("a", "b"), ("b", "a"), ("b", "c"), ("c", "b")}
VERTICES = '*Vertices 3\n1 "a" 0.1 0.2 0.5 ic Red\n2 b ellipse\n3 "c"\n'
THE_PATH = {
    "Pajek edges": VERTICES + "*Arcs\n*Edges\n1 2 1 c Blue\n2 3\n",
    "Pajek edge lists": "% a comment\n*network path\n" + VERTICES.lower() + "*edgeslist\n2 1 3\n",
    "Pajek matrix": VERTICES + "*Matrix\n0 1 0\n1 0 1\n0 1 0\n",
    "Pajek arcs and edges": VERTICES + "*Arcs\n1 2\n2 1\n*Edges\n2 3\n",
    "DL full matrix": "dl n=3\nlabels:\na,b,c\ndata:\n0 1 0 1 0\n1 0 1 0\n",
    "DL under a title": "Our path\nDL N = 3\nLABELS EMBEDDED\nDATA:\nc b a\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
    "DL lower half": "dl n=3 format=lowerhalf diagonal=absent\nlabels:\na b c\ndata:\n1\n0 1\n",
    "DL upper half": "dl n=3 format=upperhalf\nlabels:\na b c\ndata:\n0 1 0\n0 1\n0\n",
    "DL edge list": "dl n=3\nformat=edgelist1\nlabels embedded:\ndata:\na b\nb a 2\nb c\nc b\n",
    "DL node list": "dl n=3, format=nodelist1\nlabels:\na b c\ndata:\n1 2\n2 1 3\n3 2\n",
    "GraphML from igraph": '<graphml><key id="k" for="node" attr.name="name"/><graph edgedefault="undirected">'
    + "".join(f'<node id="n{index}"><data key="k">{name}</data></node>' for index, name in enumerate("abc"))
    + '<edge source="n0" target="n1"/><edge source="n2" target="n1"/></graph></graphml>',
    "GEXF of mixed edges": '<gexf><graph defaultedgetype="directed"><nodes><node id="a"/><node id="b"/><node id="c"/>'
    '</nodes><edges><edge source="a" target="b"/><edge source="b" target="a"/>'
    '<edge source="b" target="c" type="undirected"/></edges></graph></gexf>',
    "GML with a repeated edge": 'Creator "x"\ngraph\n[\n'
    + "".join(f'node [ id {index} label "{name}" ]\n' for index, name in enumerate("abc"))
    + "edge [ source 0 target 1 ] edge [ source 1 target 0 ] edge [ source 1 target 2 ]\n]\n",
}


@pytest.mark.parametrize("kind", THE_PATH)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_formats_are_known_by_their_content(read, arcs, kind, encoding):
    data = read(THE_PATH[kind].replace("\n", "\r\n").encode(encoding), "PATH.DAT")
    assert (data.names, arcs(data)) == (["a", "b", "c"], PATH)


@pytest.mark.parametrize(
    ("vertices", "names"),
    [
        ("", ["1", "2"]),
        ("1\n2\n", ["1", "2"]),
        ("1 0.1 0.2 0.5\n2 0.3 0.2 0.5\n", ["1", "2"]),
        ("1 Ann Lee\n2 Ann Wu 0.1 0.2\n", ["Ann Lee", "Ann Wu"]),
        ('2 "x"\n1 "x"\n', ["x", "x (2)"]),
    ],
)
def test_pajek_labels(read, vertices, names):
    assert read(f"*Vertices 2\n{vertices}*Arcs\n1 2\n").names == names


def test_pajek_relations_and_partitions(read):
    data = read(VERTICES + '*Arcs :1 "likes"\n1 2\n*Arcs :2 "helps"\n2 3\n3 1\n*Partition sex\n*Vertices 3\n1\n2\n1\n')
    assert (data.titles, data.edge_counts, data.attributes) == (["likes", "helps"], [1, 2], {"sex": ["1", "2", "1"]})


def test_matlab_names_and_attributes(read, saved):
    variables = {"A": np.ones((3, 3)), "names": np.array(["007", "NA", "c"], object), "year": [1, 1, 2]}
    data = read(saved(lambda stream: savemat(stream, variables)), "a.mat")
    assert (data.names, data.attributes) == (["007", "NA", "c"], {"year": ["1", "1", "2"]})


def test_a_cube_needs_its_axis(read, saved):
    cube = np.random.default_rng(0).integers(2, size=(5, 5, 5))
    content = saved(lambda stream: np.save(stream, cube))
    with pytest.raises(ReadError, match="graph_axis"):
        read(content, "a.npy")
    assert (read(content, "a.npy", graph_axis="last").graphs[1] == cube[:, :, 1]).all()


def test_an_export_from_a_later_version(read, saved):
    content = saved(lambda stream: np.savez(stream, format="graphon-sba sample", version=2))
    with pytest.raises(ReadError, match=r"version 2.*Upgrade"):
        read(content, "sample.npz")
