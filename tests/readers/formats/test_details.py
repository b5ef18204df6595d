"""What the formats' specifications allow, beyond what NetworkX writes."""

import json

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.io import savemat

from sba.readers import ReadError


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "write",
    [
        lambda g: nx.node_link_data(g, edges="links"),
        lambda g: nx.node_link_data(g, edges="edges"),
        nx.adjacency_data,
        nx.cytoscape_data,
    ],
)
@pytest.mark.parametrize("names", [["a", "b", "c", "d"], [3, 1, 0, 2], [(0, 1), ("a", 2), (1, 1), (2, 2)]])
def test_json_from_networkx(read, arcs, kind, write, names):
    graph = kind()
    graph.add_nodes_from(names, team="x")
    graph.add_weighted_edges_from([(names[0], names[1], 2), (names[2], names[1], 5)])
    data = read(json.dumps(write(graph)), "graph.txt")
    assert (data.names, data.directed) == (list(map(str, names)), graph.is_directed())
    assert arcs(data) == {(str(i), str(j)) for i, j in graph.to_directed().edges()}
    assert (data.weight_values, data.attributes["team"]) == ([2, 5], ["x"] * 4)


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": [{"name": name} for name in "abc"], "links": [{"source": 0, "target": 1, "value": 2}]},
        {"nodes": [{"id": name} for name in "abc"], "links": [{"source": 0, "target": 1, "value": 2}]},
        {
            "nodes": [{"id": name} for name in "abc"],
            "links": [{"source": {"id": "a", "x": 1}, "target": {"id": "b"}, "value": 2}],
        },
        {
            "nodes": [{"id": at + 1, "label": name} for at, name in enumerate("abc")],
            "edges": [{"from": 1, "to": 2, "value": 2}],
        },
        {
            "graph": {
                "nodes": {name: {} for name in "abc"},
                "edges": [{"source": "a", "target": "b", "metadata": {"weight": 2}}],
            }
        },
        {"nodes": list("abc"), "links": [["a", "b", 2]]},
    ],
)
def test_json_from_d3_and_its_like(read, arcs, document):
    data = read(json.dumps(document, indent=1), "a.json")
    assert (data.names, arcs(data), data.weight_values) == (list("abc"), {("a", "b"), ("b", "a")}, [2])


@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [
        ('{"title": "x"}', "a.json", "not a node-link graph"),
        ('{"nodes": [],\n"links": [}', "a.json", "line 2: The JSON is damaged"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "z"}]}', "a.json", "“z”"),
        ("[" * 100_000, "a.json", "nested too deeply"),
        ("% a mesh\n4 2\n2\n1 3\n2\n\n", "a.txt", "METIS"),
        ("3 3\n2 3\n1 3\n1 2\n", "a.txt", "METIS"),
        ("3 2 011\n5 2 7\n5 1 7 3 9\n5 2 9\n", "a.graph", "METIS"),
        ("digraph {\n a -> b\n}\n", "a.txt", "DOT"),
        ('/* made by hand */\nstrict graph "G"\n{\ngraph [rankdir=LR];\na -- b\n}\n', "a.txt", "DOT"),
        ("anything", "a.gv", "DOT"),
    ],
    ids=lambda value: value[:20],
)
def test_a_refusal_names_the_format_or_the_fault(read, text, name, cause):
    with pytest.raises(ReadError, match=cause):
        read(text, name)


def test_an_edge_list_called_graph_is_not_metis(read):
    assert read("3 1\n1 2\n2 3\n3 4\n", "a.graph").edge_counts == [4]


def gexf(*edges, nodes='<node id="a"/><node id="b"/><node id="c"/>'):
    """The edges are a-b, b-c and a-c; each is given as its attributes, or as its content."""
    tags = [
        f'<edge source="{i}" target="{j}"' + (f">{edge}</edge>" if edge.startswith("<") else f" {edge}/>")
        for (i, j), edge in zip(["ab", "bc", "ac"], edges, strict=False)
    ]
    return f'<gexf><graph mode="dynamic"><nodes>{nodes}</nodes><edges>{"".join(tags)}</edges></graph></gexf>'


def weights(*values):
    return (
        "<attvalues>" + "".join(f'<attvalue for="weight" value="{w}" {when}/>' for w, when in values) + "</attvalues>"
    )


START = {"layer_column": "start"}


@pytest.mark.parametrize(
    ("edges", "options", "graphs"),
    [
        (['start="1" end="2"', 'start="3" end="4"'], START, ["ab", "bc"]),
        (['start="1"', 'start="2" end="2"', 'start="3"'], START, ["ab", "ab bc", "ab ac"]),
        (['end="1"', 'start="2"', ""], START, ["ab ac", "ac bc"]),
        (['start="1" endopen="2"', 'start="2" end="3"'], START, ["ab", "bc"]),
        (['startopen="1" end="2"', 'start="1" end="1"'], START, ["bc", "ab"]),
        (['timestamp="1"', 'timestamps="&lt;[1.0, 2.0]&gt;"'], START, ["ab bc", "bc"]),
        (['intervals="&lt;[1, 1]; [3, 4]&gt;"', 'start="2" end="3"'], START, ["ab", "bc", "ab bc"]),
        (['<spells><spell start="1" end="1"/><spell start="3"/></spells>', 'timestamp="2"'], START, ["ab", "bc", "ab"]),
        (['start="0" end="25"', 'start="12" end="13"'], {"bin_width": 10}, ["ab", "ab bc", "ab"]),
        (['start="0" endopen="10"', 'start="30" end="30"'], {"bin_width": 10, **START}, ["ab", "bc"]),
        (
            ['start="2024-01-01" end="2024-01-02"', 'timestamp="2024-01-02T10:00:00"'],
            {"bin_width": 86_400},
            ["ab", "ab bc"],
        ),
        (
            [weights((5, 'timestamp="1"'), (1, 'timestamp="2"')), weights((3, 'timestamp="2"'))],
            {"threshold": 2, **START},
            ["ab", "bc"],
        ),
        ([weights((5, 'start="1" end="2"'), (0, 'start="2" end="3"')), ""], START, ["ab bc", "bc"]),
        ([weights((5, 'timestamp="1"'), (0, 'timestamp="2"'))], {}, ["ab"]),
    ],
)
def test_gexf_time(read, arcs, edges, options, graphs):
    data = read(gexf(*edges), **options)
    assert [" ".join(sorted(i + j for i, j in arcs(data, at) if i < j)) for at in range(len(data.graphs))] == graphs
    assert ("times were merged" in " ".join(data.warnings)) == (not options)


def test_a_gexf_vertex_is_unobserved_outside_its_life(read):
    nodes = '<node id="a" start="1"/><node id="b"/><node id="c" start="2"/>'
    data = read(gexf("", "", nodes=nodes), **START)
    assert (data.edge_counts, data.missing_counts) == ([1, 2], [2, 0])


def test_a_gexf_attribute_that_changes_is_mentioned(read):
    values = '<attvalue for="team" value="x" end="1"/><attvalue for="team" value="y" start="2"/>'
    data = read(gexf("", nodes=f'<node id="a"><attvalues>{values}</attvalues></node><node id="b"/>'))
    assert "“team” changes in time" in data.warnings[0]


@pytest.mark.parametrize("option", [START, {"bin_width": 5}, {"layout": "edges"}])
def test_an_option_without_effect_on_a_static_gexf(read, option):
    assert "has no effect" in read(gexf(""), **option).warnings[0]


@pytest.mark.parametrize(
    ("outer", "inner", "expected"),
    [
        ("undirected", ' edgedefault="directed"', "ab ca ac"),
        ("directed", ' edgedefault="undirected"', "ab ba ca"),
        ("directed", "", "ab ca"),
    ],
)
def test_a_nested_graphml_graph_has_its_own_edgedefault(read, arcs, outer, inner, expected):
    nested = f'<graph{inner}><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>'
    content = f'<node id="c">{nested}</node><edge source="c" target="a"/>'
    text = f'<graphml><graph edgedefault="{outer}">{content}</graph></graphml>'
    assert set(map("".join, arcs(read(text)))) == set(expected.split())


@pytest.mark.parametrize(
    "text",
    [
        'graph[node[id 1 label "a # b"]node[id 2 label "R&amp;D"]edge[source 1 target 02]]',
        'Version 1 # "odd\ngraph # here\n'
        '[ comment "graph [ ]\n*Vertices 2\n# multigraph 0" node [ id\n1 label "a\n  # b" ]\n'
        'node [ id 2 label "R&#38;D" graphics [ x 1e-3 ] ] # ] ]\nedge [ source 1 target 2 ] ]',
    ],
)
def test_gml_is_free_form(read, text):
    data = read(text)
    assert (data.names, data.edge_counts) == (["a # b", "R&D"], [1])


@pytest.mark.parametrize(
    "text",
    [
        "dl n=3 format=nodelist1\nlabels:\nAnn Bob Cy\nlabels embedded\ndata:\nANN bob\nBOB cy\n",
        "dl n=3\nlabels embedded\ndata:\nCY BOB ANN\nAnn 0 1 0\nBob 1 0 0\nCy 0 0 0\n",
        "dl n=3\nrow labels:\nAnn Bob Cy\ncol labels:\nann bob cy\ndata:\n0 1 0\n0 0 1\n0 0 0\n",
        *(
            f"{head}\nlabels:\nAnn Bob Cy\ndata:\n0 1 0\n0 0 1\n0 0 0\n"
            for head in (
                "dl n=3\ntitle = Sample n=50, format free, labels embedded",
                'dl title="Raw data: n=50" n=3',
                "dl n=3\nTITLE:\nWith the diagonal absent",
                "Our data: the diagonal absent\ndl n=3",
                "dl title=friends n=3",
            )
        ),
    ],
)
def test_ucinet_labels_ignore_case_and_a_title_holds_no_settings(read, arcs, text):
    data = read(text)
    assert (data.names, arcs(data)) == (["Ann", "Bob", "Cy"], {("Ann", "Bob"), ("Bob", "Cy")})


GRAPH = np.array([[0, 1, 1], [0, 0, 1], [0, 0, 0.0]])
SEEN = np.array([[1, 1, 0], [1, 1, 1], [0, 1, 1]], bool)


def cells(*items):
    array = np.empty(len(items), object)
    array[:] = items
    return array


@pytest.mark.parametrize(
    ("variables", "missing"),
    [
        ({"A": sparse.csc_array(GRAPH), "mask": SEEN}, [2]),
        ({"A": sparse.csc_array(GRAPH), "Observed": sparse.csc_array(SEEN)}, [2]),
        ({"A": GRAPH, "mask": sparse.csc_array(SEEN)}, [2]),
        ({"net": {"A": sparse.csc_array(GRAPH), "mask": SEEN}}, [2]),
        ({"A": cells(sparse.csc_array(GRAPH), sparse.csc_array(GRAPH.T)), "mask": SEEN}, [2, 2]),
        (
            {
                "A": cells(*map(sparse.csc_array, [GRAPH, GRAPH.T])),
                "mask": cells(*map(sparse.csc_array, [SEEN, SEEN | True])),
            },
            [2, 0],
        ),
        ({"A": cells(*map(sparse.csc_array, [GRAPH, GRAPH.T])), "mask": np.dstack([SEEN, SEEN | True])}, [2, 0]),
        ({"A": sparse.csc_array(GRAPH), "A_mask": SEEN, "B": sparse.csc_array(GRAPH.T)}, [2, 0]),
        ({"A": np.dstack([GRAPH, GRAPH.T]), "mask": SEEN}, [2, 2]),
    ],
)
def test_a_mask_holds_for_sparse_matrices_too(read, saved, variables, missing):
    data = read(saved(lambda stream: savemat(stream, variables)), "a.mat")
    assert (data.missing_counts, data.graphs[0].tolist()) == (missing, (GRAPH * SEEN).tolist())
    assert (data.observed[0] == SEEN).all()
