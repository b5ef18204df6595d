"""Several files into one stack: order, names, direction and the rule for weights."""

import gzip
import subprocess
import sys

import pytest

from sba.readers import ReadError, ReadOptions, read_graphs

ABC = ("1.csv", b",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n")
DBA = ("2.csv", b",d,b,a\nd,0,0,1\nb,0,0,1\na,1,1,0\n")
CODED = ",a,b,c\na,0,1,9\nb,2,0,\nc,4,NA,0\n"


def test_natural_order_in_uploads_archives_and_folders(zipped, tmp_path):
    files = {"Wave10.csv": b"from,to\na,b\n", "wave2.csv.gz": gzip.compress(b"from,to\na,b\nb,c\n")}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    archive = zipped(files | {"README.txt": b"Two waves", "__MACOSX/._wave2.csv": b"\0\5"})
    for given in (files.items(), ("waves.ZIP", archive), tmp_path):
        data = read_graphs(given)
        assert (data.titles, data.edge_counts) == (["wave2.csv.gz", "Wave10.csv"], [2, 1])


def test_vertices_match_by_name_and_the_absent_are_unobserved(arcs):
    data = read_graphs([ABC, DBA])
    assert data.names == ["a", "b", "c", "d"]
    assert arcs(data, 1) == {("a", "b"), ("b", "a"), ("a", "d"), ("d", "a")}
    assert data.observed[:, 0].tolist() == [[True, True, True, False], [True, True, False, True]]
    common = read_graphs([ABC, DBA], common_only=True)
    assert (common.names, common.observed) == (["a", "b"], None)


def test_a_vertex_absent_from_an_edge_list_is_isolated():
    assert read_graphs([ABC, ("2.csv", b"from,to\na,b\n")]).observed is None


@pytest.mark.parametrize("other", [ABC, ("1.txt", b"0 1\n1 0\n")])
def test_unnamed_vertices_are_never_forced_to_match(other):
    with pytest.raises(ReadError, match="match"):
        read_graphs([other, ("2.txt", b"0 1 0\n1 0 1\n0 1 0\n")])


@pytest.mark.parametrize(
    ("text", "override", "directed", "edges"),
    [
        ("a b\nb c\n", None, False, 2),
        ("a b\nb c\n", True, True, 2),
        ("a b\nb a\nb c\n", None, True, 3),
        ("a b\nb a\nb c\n", False, False, 2),
        ("# Directed graph\na b\nb c\n", None, True, 2),
    ],
)
def test_direction(read, text, override, directed, edges):
    data = read(text, directed=override)
    assert (data.directed, data.edge_counts) == (directed, [edges])
    assert (data.graphs[0] == data.graphs[0].T).all() != directed


@pytest.mark.parametrize(
    ("options", "edges", "missing"),
    [
        ({}, {"ab", "ac", "ba", "ca"}, 2),
        ({"threshold": 2}, {"ac", "ca"}, 2),
        ({"edge_codes": [1, 2], "missing_codes": [9]}, {"ab", "ba"}, 3),
        ({"empty_is_zero": True}, {"ab", "ac", "ba", "ca"}, 1),
    ],
)
def test_weights_become_edges(read, arcs, options, edges, missing):
    data = read(CODED, directed=True, **options)
    assert (set(map("".join, arcs(data))), data.missing_counts) == (edges, [missing])


def test_direction_in_a_large_graph(read):
    path = "".join(f"{vertex} {vertex + 1}\n" for vertex in range(300))
    undirected = read(path)
    assert (undirected.edge_counts, (undirected.graphs[0] == undirected.graphs[0].T).all()) == ([300], True)
    assert read(path + "300 299\n").directed


def test_repeated_pairs_add_up_before_the_threshold(read, arcs):
    assert arcs(read("from,to\na,b\na,b\nb,c\n", threshold=1, directed=True)) == {("a", "b")}


def test_select():
    data = read_graphs([ABC, DBA], select=["2.csv"])
    assert (data.titles, data.available, data.names) == (["2.csv"], ["1.csv", "2.csv"], ["d", "b", "a"])


def test_options_are_a_cache_key():
    assert len({ReadOptions(edge_codes=[2, 1]), ReadOptions(edge_codes=("1", 2.0))}) == 1


@pytest.mark.parametrize(
    "options", [{"layout": "grid"}, {"bin_width": 0}, {"encoding": "rot13"}, {"threshold": 1, "edge_codes": [1]}]
)
def test_bad_options(options):
    with pytest.raises(ReadError) as caught:
        ReadOptions(**options)
    assert caught.value.option in options


def test_importing_loads_no_heavy_library():
    script = "import sys, sba.readers; print({'pandas', 'networkx', 'openpyxl', 'scipy.io'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
