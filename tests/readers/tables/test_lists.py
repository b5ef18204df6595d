"""Headings, names and weights in edge lists, and the roles that a user gives to columns."""

import itertools
import random

import networkx as nx
import pytest

from sba.readers import ReadError, ReadOptions, read_graphs

ARCS = {("n1", "n2"), ("n2", "n3"), ("n1", "n4")}
LABELS = {"n1": "Pam", "n2": "Quin", "n3": "Ray", "n4": "Sue"}


@pytest.mark.parametrize(
    "headings",
    [
        ("Source", "Destination", "Source Label", "Target Label"),
        ("From", "Target", "Source Name", "Target Name"),
        ("source_id", "dest_id", "source_label", "target_label"),
        ("src", "To", "From name", "To name"),
        ("Sender", "Receiver", "Sender Name", "Recipient Name"),
    ],
)
def test_a_label_is_not_an_end_when_the_end_is_there(read, arcs, headings):
    rows = [headings, *((i, j, LABELS[i], LABELS[j]) for i, j in sorted(ARCS))]
    for order in itertools.permutations(range(4)):
        data = read("".join(",".join(row[column] for column in order) + "\n" for row in rows), directed=True)
        assert arcs(data) == ARCS, order


def test_labels_of_the_ends_become_an_attribute(read):
    data = read("Source,Destination,Target Label,Source Label\nn1,n2,Quin,Pam\nn2,n3,Ray,Quin\n")
    assert data.attributes == {"Label": ["Pam", "Quin", "Ray"]}


def test_a_second_pair_of_ends_is_questioned(read):
    assert "could be their ends" in read("source,target,from,to\nweb,app,a,b\nweb,app,b,c\n").warnings[0]


@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ";"])
@pytest.mark.parametrize("data", [False, True, ["weight"]])
@pytest.mark.parametrize("name", [lambda v: v, lambda v: ("a", v), lambda v: (v, (1, 2.5)), frozenset])
def test_brackets_keep_a_name_in_one_piece(read, arcs, delimiter, data, name):
    grid = nx.relabel_nodes(nx.grid_2d_graph(2, 3), lambda v: name((v[0], v[1] + 2)))
    nx.set_edge_attributes(grid, 2, "weight")
    found = read("\n".join(nx.generate_edgelist(grid, delimiter, data)))
    assert arcs(found) == {(str(i), str(j)) for i, j in grid.to_directed().edges}


@pytest.mark.parametrize("text", ["(1, 2)\n(2, 3)\n", "[1, 2],\n[2, 3]\n", "('1', '2')\n('2', '3')\n"])
def test_a_row_that_is_all_one_bracket_is_an_edge(read, text):
    assert (read(text).names, read(text).edge_counts) == (["1", "2", "3"], [2])


@pytest.mark.parametrize(
    "header", ["weight target source", "weight   target   source", "weight target\tsource", "weight,target,source"]
)
@pytest.mark.parametrize("title", ["", "Ties of the club\n"])
def test_a_header_with_spaces_above_rows_with_tabs(read, arcs, header, title):
    data = read(f"{title}{header}\n5\t2\t1\n7\t3\t2\n5\t4\t1\n", directed=True)
    assert (arcs(data), data.weight_values) == ({("1", "2"), ("2", "3"), ("1", "4")}, [5, 7])


def test_names_with_spaces_above_a_matrix_with_tabs(read, arcs):
    assert arcs(read("c b a\na\t0\t1\t0\nb\t0\t0\t0\nc\t0\t0\t1\n")) == {("a", "b"), ("c", "a")}
    assert read("c b a\n0\t1\t0\n0\t0\t0\n0\t0\t1\n").names == ["c", "b", "a"]


@pytest.mark.parametrize("title", ["Friendship network", "Wave 1", "Spring survey"])
def test_a_title_above_rows_with_tabs_stays_a_title(read, title):
    assert read(f"{title}\nann\tbo\nbo\tcy\ncy\tdi\n").names == ["ann", "bo", "cy", "di"]


@pytest.mark.parametrize("header", ["", "from to weight\n", "# source target weight\n"])
@pytest.mark.parametrize("delimiter", " ,\t")
@pytest.mark.parametrize("weighted", [[0], [4], [1, 2], [1, 2, 3, 4], [0, 1, 2, 3]])
@pytest.mark.parametrize("pairs", ["xy ab bc cd da", "89 12 23 34 41"])
def test_a_weight_may_be_left_out(read, header, delimiter, weighted, pairs):
    rows = "".join(f"{i} {j}{' 2.5' * (row in weighted)}\n" for row, (i, j) in enumerate(pairs.split()))
    content = header.replace(" ", delimiter).replace(f"#{delimiter}", "# ") + rows.replace(" ", delimiter)
    assert (read(content).edge_counts, read(content).observed, read(content).warnings) == ([5], None, [])
    assert read(content, threshold=1).edge_counts == [len(weighted)]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (b"from,to,smoker\na,b,1\nb,c,0\n", "“smoker” was taken for weights"),
        (b"#DIV/0!,2\n1,2\n2,3\n3,4\n", "numbered, except for “#DIV/0!”"),
        (b"from,to\nann,bo\n<b>ann</b>,cy\n", "nearly the same"),
        ("from,to\nZoë,José\nZoë,Ren".encode() + b"\xe9\n", "Windows-1252"),
    ],
)
def test_small_damage_is_read_and_mentioned(read, content, warning):
    assert warning in read(content).warnings[0]


def test_a_left_out_weight_that_could_be_something_else(read):
    assert "neighbours" in read("1 2 3\n1 4\n2 3\n3 4 1\n").warnings[0]
    assert "not observed" in read("from,to,weight\na,b,2\nb,c,\n").warnings[0]
    with pytest.raises(ReadError, match=r"fields|differ in length"):
        read("1 2 3\n2 1\n3 1\n")


@pytest.mark.parametrize(
    "text",
    [
        "Red Fox Grey Owl 2\nGrey Owl Field Mouse 1\nRed Fox Field Mouse 4\n",
        "Red Fox mouse\nGrey Owl mouse\nRed Fox hare\n",
        "Red Fox mouse\nowl mouse\nowl hare\nstoat hare\n",
        "Pupil 1 Pupil 2\nPupil 2 Pupil 3\nPupil 1 Pupil 3\n",
        "from to\nRed Fox Grey Owl\nGrey Owl Field Mouse\n",
        "Ann Lee Bo Wu\nCy Day Di Poe\nBo Wu Cy Day\n",
    ],
)
def test_names_that_may_contain_spaces_are_never_cut_in_silence(read, text):
    try:
        said = " ".join(read(text).warnings)
    except ReadError as error:
        said = error.cause
    assert "names contain spaces" in said


def test_wide_gaps_part_names_that_contain_spaces(read):
    assert read("Red Fox    Grey Owl\nGrey Owl   Mouse\n").names == ["Grey Owl", "Mouse", "Red Fox"]


@pytest.mark.parametrize(
    "text",
    [
        "```csv\nfrom,to\n1,2\n2,3\n```\n",
        "| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n",
        "from,to,weight\n-,-,-\n1,2,1\n2,3,1\n",
        "1,,2\n2,,3\n",
        "1E+00,2\n2E+00,3\n",
        "１,2\n2,3\n",
    ],
)
def test_other_ways_to_save_a_list(read, text):
    assert (read(text).names, read(text).edge_counts, read(text).warnings) == (["1", "2", "3"], [2], [])


@pytest.mark.parametrize("weights", [range(1, 8), [1, 2, 3, 9], [0.5, 1.5], [1, 2, 17, 31], [4e8, 9e9, 7e11]])
def test_ordinary_weights_raise_no_warning(read, weights):
    data = read("".join(f"v{at} v{at + 1} {weight:.1f}\n" for at, weight in enumerate(weights)))
    assert (data.warnings, data.weight_values) == ([], sorted(weights))


@pytest.mark.parametrize(
    "text", ["a b 1\nb c -1\n", "a b 1\nb c 99\n", "0 1 10\n1 0 0\n10 0 0\n", "0 .2 .4\n.2 0 .9\n.4 .9 0\n"]
)
def test_codes_and_complete_graphs_do(read, text):
    assert "`threshold`" in read(text).warnings[0]


@pytest.mark.parametrize(
    ("row", "step", "width"),
    [
        ("{t} {i} {j}", 1000, 86_400),
        ("{t} {i} {j}", 100, 3600),
        ("{t} {i} {j}", 2, 100),
        ("{i} {j} 170{t:07}", 9000, 604_800),
        ("{i} {j} 170{t:07}000", 1000, 86_400_000),
    ],
)
def test_a_bin_width_is_proposed(read, row, step, width):
    pairs = random.Random(0).choices(list(nx.karate_club_graph().edges), k=300)
    text = "\n".join(row.format(t=step * at, i=i, j=j) for at, (i, j) in enumerate(pairs))
    data = read(text, bin_width="auto")
    assert (data.bin_width, "`bin_width`" in data.warnings[0]) == (width, True)
    assert (data.graphs == read(text, bin_width=width).graphs).all()


def test_proposing_leaves_waves_alone(read):
    data = read("from,to,time\na,b,1\nb,c,2\n", bin_width="auto")
    assert (data.edge_counts, data.bin_width, data.warnings) == ([1, 1], None, [])


TABLE = "a,b,c,d,e\nx,y,z,2,1\ny,z,x,0,1\nx,z,y,3,2\n"


@pytest.mark.parametrize(
    ("roles", "edges"),
    [
        ({"c": "source", "a": "target", "d": "ignore", "e": "ignore"}, [["xy", "yx", "zx"]]),
        ({1: "source", 2: "target", 4: "weight", 5: "layer"}, [["xy"], ["xz"]]),
        ({"a": "ignore", "d": "wave", "e": "wave"}, [["yz", "zy"], ["yz", "zx", "zy"]]),
        ({"a": "name", "b": "neighbour", "d": "ignore", "e": "ignore"}, [["xy", "xz", "yx", "yz"]]),
    ],
)
def test_roles_override_every_guess(read, arcs, roles, edges):
    data = read(TABLE, roles=roles, header=True, directed=True)
    assert [sorted(map("".join, arcs(data, index))) for index in range(len(data.graphs))] == edges
    shown = dict(zip("abcde", data.tables[0].roles, strict=True)) | dict(enumerate(data.tables[0].roles, 1))
    assert shown.items() >= roles.items()


@pytest.mark.parametrize(
    "text",
    [
        "Ties\n\n,Source,,Target,Weight\n,a,,b,2\n,b,,c,0\n,c,,d,1\n",
        '"from" "to" "weight"\n"1" a b 2\n"2" b c 0\n"3" c d 1\n',
        '"","V1","V2"\n"1",a,b\n"2",b,c\n',
        "name,class,a,b,c\na,x,0,1,0\nb,x,1,0,1\nc,y,0,1,0\n",
        '"a" "b" "c"\n"a" 0 1 0\n"b" 1 0 1\n"c" 0 1 0\n',
        "0 1 0\n1 0 1\n0 1 0\n",
        "a 0 1 0\nb 1 0 1\nc 0 1 0\n",
        "id,friend1,friend2\n1,2,3\n2,1,\n3,2,1\n",
        "a b 2\nb c\nc d\n",
        "Source,Target,Type,Id\na,b,Directed,0\nb,c,Undirected,1\n",
    ],
)
def test_the_roles_that_are_shown_give_the_same_graph_when_given(read, text):
    data = read(text)
    (table,) = data.tables
    again = read(text, roles=dict(enumerate(table.roles, 1)), header=table.header)
    assert (again.names, again.graphs.tolist(), again.tables) == (data.names, data.graphs.tolist(), data.tables)


def test_options_for_one_file(arcs):
    files = [("1.csv", b"a,b\nb,c\n"), ("2.csv", b"a,b\na,c\n")]
    options = ReadOptions(per_file={"2.csv": {"roles": {1: "target", 2: "source"}}}, directed=True)
    data = read_graphs(files, options)
    assert [arcs(data, 0), arcs(data, 1)] == [{("a", "b"), ("b", "c")}, {("b", "a"), ("c", "a")}]
    assert options in {options}
    assert "“3.csv”" in read_graphs(files, per_file={"3.csv": {"header": True}}).warnings[0]


@pytest.mark.parametrize(
    "roles",
    [{"z": "source"}, {9: "source"}, {1: "boss"}, {1: "source", 2: "source"}, {1: "source", 2: "entries"}, "source"],
)
def test_roles_that_cannot_be(read, roles):
    with pytest.raises(ReadError) as caught:
        read("a,b\nb,c\n", roles=roles)
    assert caught.value.option == "roles"


@pytest.mark.parametrize(
    "option", [{"bin_width": 5}, {"weight": 3}, {"layer_column": "wave"}, {"graph_axis": "last"}, {"day_first": True}]
)
def test_an_option_that_has_no_effect_gets_a_warning(read, option):
    assert read("0 1 0\n1 0 1\n0 1 0\n", **option).warnings[0].startswith(f"`{next(iter(option))}` has no effect")


@pytest.mark.parametrize("title", ["Class 5B\n\n", "Lincoln school 2024\n\n"])
@pytest.mark.parametrize("rows", ["ann bo\nbo cy\n", "ann bo 2\nbo cy 1\n", "1 2 2\n2 3 1\n"])
def test_a_title_is_not_an_edge_with_or_without_a_weight(read, title, rows):
    assert len(read(title + rows).names) == 3
