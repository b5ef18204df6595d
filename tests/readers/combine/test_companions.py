"""Files that belong together: tables of vertices beside graphs, and the parts of a collection."""

import pytest

from sba.readers import ReadError, read_graphs

EDGES = b"from,to\nann,bo\nbo,cy\ncy,di\n"
TEAMS = ["x", "x", "y", "y", "y"]


@pytest.mark.parametrize(
    ("table", "attributes"),
    [
        ("name,team\nann,x\nbo,x\ncy,y\ndi,y\ned,y\n", {"team": TEAMS}),
        ("Our pupils\n\nteam;who\ny;ed\nx;ann\nx;bo\ny;cy\ny;di\n", {"team": TEAMS}),
        ("ed y\nann x\nbo x\ncy y\ndi y\n", {"column 2": TEAMS}),
        ('"team"\n"ann" "x"\n"bo" "x"\n"cy" "y"\n"di" "y"\n"ed" "y"\n', {"team": TEAMS}),
        ("name\nann\nbo\ncy\ndi\ned\n", {}),
        ("ann\nbo\ncy\ndi\ned\n", {}),
        (
            "id,"
            + ",".join("abcdefghkl")
            + "\n"
            + "".join(f"{name}{',1' * 10}\n" for name in ("ann", "bo", "cy", "di", "ed")),
            {key: ["1"] * 5 for key in "abcdefghkl"},
        ),
    ],
)
def test_a_table_of_vertices_gives_isolated_vertices_and_attributes(zipped, table, attributes):
    files = {"a.csv": table.encode(), "b.csv": EDGES}
    for given in (files.items(), ("both.zip", zipped(files))):
        data = read_graphs(given)
        assert (data.names, data.edge_counts, data.observed) == (["ann", "bo", "cy", "di", "ed"], [3], None)
        assert data.attributes == attributes
        assert [each.layout for each in data.tables] == ["vertices", "edges"]


def test_two_sheets_of_a_workbook_and_codes_that_look_like_vertices(read, workbook):
    nodes = [["Id", "sex", "floor"], [1, 1, 2], [2, 2, 1], [3, 1, 1], [4, 2, 3]]
    data = read(workbook(nodes, [["Source", "Target", "Wave"], [1, 2, 1], [2, 3, 2]]), "a.xlsx")
    assert (data.names, data.edge_counts, data.observed) == (["1", "2", "3", "4"], [1, 1], None)
    assert data.attributes["sex"] == ["1", "2", "1", "2"]


@pytest.mark.parametrize(
    ("name", "table", "heading"),
    [("labels.txt", b"1 1\n2 1\n3 2\n4 2\n", "column 2"), ("a.csv", b"# index, team\n1,1\n2,1\n3,2\n4,2\n", "team")],
)
def test_bare_numbers_are_a_table_of_vertices_if_its_name_or_a_comment_says_so(name, table, heading):
    data = read_graphs([(name, table), ("ties.txt", b"1 2\n2 3\n")])
    assert (data.edge_counts, data.attributes, data.warnings) == ([2], {heading: ["1", "1", "2", "2"]}, [])


def test_a_matrix_takes_only_the_attributes():
    data = read_graphs([("m.csv", b",a,b\na,0,1\nb,1,0\n"), ("v.csv", b"name,team\nb,y\na,x\nc,z\n")])
    assert (data.names, data.attributes) == (["a", "b"], {"team": ["x", "y"]})


def test_a_vertex_that_the_table_lacks_is_named():
    data = read_graphs([("e.csv", EDGES), ("v.csv", b"name,team\nann,x\nbo,x\ncy,y\n")])
    assert data.warnings == ["The table of vertices has no row for “di”."]


@pytest.mark.parametrize("wave", [b"ann,bo\nbo,cy\ncy,di\ndi,ann\n", b"ann,di,2\nbo,di,1\ncy,ed,1\n"])
def test_a_wave_with_one_edge_for_each_vertex_stays_a_wave(wave):
    assert len(read_graphs([("1.csv", EDGES), ("2.csv", wave)]).graphs) == 2


def test_the_user_decides_what_a_doubtful_table_is():
    files = [("1.csv", EDGES), ("2.csv", b"ann,x\nbo,x\ncy,y\ndi,y\n")]
    assert "could be an edge list" in read_graphs(files).warnings[0]
    assert len(read_graphs(files, per_file={"2.csv": {"layout": "edges"}}).graphs) == 2
    assert not read_graphs(files, per_file={"2.csv": {"layout": "vertices"}}).warnings


COLLECTION = {
    "TOY_A.txt": b"1, 2\n2, 1\n4, 5\n5, 4\n5, 6\n6, 5\n",
    "TOY_graph_indicator.txt": b"1\n1\n1\n2\n2\n2\n2\n3\n",
    "TOY_node_labels.txt": b"0\n0\n1\n1\n2\n2\n0\n0\n",
    "TOY_node_attributes.txt": b"0.1, 0.2\n" * 8,
    "TOY_graph_labels.txt": b"1\n-1\n1\n",
}


def test_a_collection_is_named_and_one_of_its_graphs_can_be_opened(zipped):
    for given in (COLLECTION.items(), ("TOY.zip", zipped({f"TOY/{name}": text for name, text in COLLECTION.items()}))):
        for select in (None, [0, 1]):
            with pytest.raises(ReadError, match="3 graphs, each on different vertices") as caught:
                read_graphs(given, select=select)
            assert caught.value.option == "select"
        data = read_graphs(given, select="graph 2")
        assert (data.names, data.edge_counts, data.directed) == (["4", "5", "6", "7"], [2], False)
        assert (data.attributes, len(data.available)) == ({"label": ["1", "2", "2", "0"]}, 3)


def test_the_edges_of_a_collection_alone_are_questioned():
    assert "TU collection" in read_graphs(("TOY_A.txt", COLLECTION["TOY_A.txt"])).warnings[0]


def test_an_edge_between_two_graphs_of_a_collection_is_refused():
    with pytest.raises(ReadError, match="do not fit"):
        read_graphs((COLLECTION | {"TOY_A.txt": b"1, 4\n"}).items(), select=0)
