"""Edge lists and matrices as programs and people write them."""

import codecs
import itertools
import random

import networkx as nx
import pandas as pd
import pytest

from sba.readers import ReadError

KARATE = nx.karate_club_graph()
EDGES = list(KARATE.edges)
BOTH_WAYS = {(str(i), str(j)) for i, j in KARATE.to_directed().edges}
MATRIX = nx.to_pandas_adjacency(KARATE, weight=None, dtype=int)


def listed(row, edges=EDGES):
    """A line for each edge: `row` may use the ends i and j, the line's number k from 1 and a small weight w."""
    return "".join(row.format(i=i, j=j, k=k, w=1 + k * k % 5) + "\n" for k, (i, j) in enumerate(edges, 1))


DIALECTS = {
    "bare": listed("{i} {j}"),
    "weighted": listed("{i}\t{j}\t{w}"),
    "SNAP": "# Undirected graph: karate.txt\n# Nodes: 34 Edges: 78\n# FromNodeId\tToNodeId\n" + listed("{i}\t{j}"),
    "SNAP with times": listed("{i} {j} 108204{k:04}"),
    "KONECT": "% sym posweighted\n% 78 34 34\n" + listed("{i} {j}\t{w} "),
    "Gephi": "Source,Target,Type,Id,Label,timeset,Weight\n" + listed("{i},{j},Undirected,{k},,,{w}.0"),
    "R write.csv": '"","V1","V2"\n' + listed('"{k}",{i},{j}'),
    "R write.table": '"from" "to" "weight"\n' + listed('"{k}" {i} {j} {w}'),
    "R write.table of a matrix": MATRIX.to_csv(sep=" ", index_label=False),
    "R melt": "Var1,Var2,value\n" + MATRIX.stack().to_csv(header=False),
    "pandas without names": ",0,1\n" + listed("{k},{i},{j}"),
    "numpy.savetxt": listed("{i:.18e} {j:.18e}"),
    "counts first": "34 78\n" + listed("{i} {j}"),
    "size first": "34\n" + listed("{i} {j}"),
    "Cytoscape SIF": listed("{i} pp {j}"),
    "arrows": listed("{i} -> {j}"),
    "headings in a comment": "# weight, source, target\n" + listed("{w},{i},{j}"),
    "headings in another language": "Wer;Wen\n" + listed("{i};{j}"),
    "matrix with totals": MATRIX.assign(All=MATRIX.sum(axis=1)).pipe(
        lambda frame: pd.concat([frame, frame.sum().to_frame("All").T]).to_csv()
    ),
    "lower triangle": MATRIX.where([[j <= i for j in range(34)] for i in range(34)]).to_csv(),
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_dialects_give_the_same_graph(read, arcs, dialect):
    data = read(DIALECTS[dialect])
    assert (len(data.graphs), len(data.names), data.directed, data.observed) == (1, 34, False, None)
    assert arcs(data) == BOTH_WAYS


CLEAN = {
    "list": "source,target,weight\nZoë,José,1.5\nJosé,Zoë,0.25\nJosé,007,2.5\n",
    "matrix": ",Zoë,José,007\nZoë,0,1.5,0\nJosé,0.25,0,2.5\n007,0,0,0\n",
}
SAVED_AS = {
    "byte-order mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "decomposed accents": lambda text: text.replace("é", "e\u0301", 1),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "separator line": lambda text: "sep=|\n" + text.replace(",", "|"),
    "comments": lambda text: f"# wave 1, spring\n{text}% the end\n",
    "blank rows": lambda text: text.replace("\n", "\n\n,,\n"),
    "title": lambda text: f"Friendships in 2024\n\n{text}",
    "padded title": lambda text: f"Friendships,,\n{text}",
    "spaces": lambda text: text.replace(",", " , "),
    "capitals": lambda text: text.replace("source,target,weight", "SOURCE,Target,WEIGHT"),
    "trailing delimiters": lambda text: text.replace("\n", ",\n"),
}


@pytest.mark.parametrize(("shape", "change"), list(itertools.product(CLEAN, SAVED_AS)))
def test_a_file_as_saved_equals_the_clean_one(read, arcs, shape, change):
    data = read(SAVED_AS[change](CLEAN[shape]), "WAVE.CSV", threshold=1, directed=True)
    assert (sorted(data.names), arcs(data)) == (["007", "José", "Zoë"], {("Zoë", "José"), ("José", "007")})


def test_another_code_page_is_noted_and_can_be_named(read):
    content = "from,to\nИра,Яна\n".encode("cp1251")
    assert any("`encoding`" in note for note in read(content).notes)
    assert read(content, encoding="cp1251").names == ["Ира", "Яна"]


@pytest.mark.parametrize("delimiter", ", \t")
def test_names_stay_text(read, delimiter):
    data = read("007,NA\nNA,a#1\n7,007\n1e3,7\n".replace(",", delimiter))
    assert (sorted(data.names), data.edge_counts) == (["007", "1e3", "7", "NA", "a#1"], [4])


def test_an_unknown_header_is_told_from_named_edges(read):
    assert len(read("Wer,Wen\n" + listed("p{i},p{j}")).names) == 34


def test_skipped_lines_are_reported(read):
    notes = " ".join(read("Our class\n# by Ann\nfrom,to\na,b\nc,\n").notes)
    assert "title on line 1" in notes and "comment, on line 2" in notes and "No edge was read from line 5" in notes


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{wave} {{i}} {{j}}"),
        ("", "{wave} {{i}} {{j}} {{w}}"),
        ("", "{{i}} {{j}} {wave}"),
        ("", "{{i}} {{j}} {{w}} {wave}"),
        ("", "{{i}} {{j}} term{wave}"),
        ("", "{{i}} kind{wave} {{j}}"),
        ("% sym positive\n", "{{i}} {{j}} {{w}} {wave}"),
        ("Wave,From,To\n", "{wave},{{i}},{{j}}"),
        ("ego,alter,year\n", "{{i}},{{j}},20{wave:02}"),
    ],
)
def test_layers_in_natural_order(read, header, row):
    waves = {10: EDGES[:50], 1: EDGES[10:], 2: EDGES[::2]}
    data = read(header + "".join(listed(row.format(wave=wave), edges) for wave, edges in waves.items()))
    assert (len(data.names), data.edge_counts) == (34, [68, 39, 50])


def test_a_column_for_each_wave(read):
    data = read("from,to,wave1,wave2\na,b,1,0\nb,c,1,NA\na,c,0,1\n")
    assert (data.titles, data.edge_counts, data.missing_counts) == (["wave1", "wave2"], [2, 1], [0, 1])


CONTACTS = [(20 * step, *edge) for step, edge in enumerate(random.Random(0).choices(EDGES, k=300))]


@pytest.mark.parametrize("row", ["{t} {i} {j}", "{t}\t{j}\t{i}\t{ci}\t{cj}", "{i} {j} {t}"])
def test_contacts_are_binned(read, row):
    text = "\n".join(row.format(t=t, i=i, j=j, ci="AB"[j % 2], cj="AB"[i % 2]) for t, i, j in CONTACTS)
    data = read(text, bin_width=2000)
    assert data.edge_counts == [len({(i, j) for t, i, j in CONTACTS if t // 2000 == day}) for day in range(3)]
    assert data.attributes == ({"class": ["AB"[int(name) % 2] for name in data.names]} if "ci" in row else {})


def test_a_clock_in_the_last_column_is_not_a_weight(read):
    assert read("\n".join(f"{i} {j} {t}" for t, i, j in CONTACTS)).weight_values == [1]


def test_nominations(read, arcs):
    data = read("id,friend1,friend2\n1,2,3\n2,1,NA\n3,NA,NA\n", layout="neighbours", missing_codes=["NA"])
    assert (data.names, arcs(data)) == (["1", "2", "3"], {("1", "2"), ("1", "3"), ("2", "1")})


def test_digits_without_a_delimiter(read):
    assert read("011\n001\n000\n").graphs.tolist() == [[[0, 1, 1], [0, 0, 1], [0, 0, 0]]]


def test_each_sheet_is_a_graph(read, saved):
    def write(stream):
        with pd.ExcelWriter(stream) as book:
            MATRIX.to_excel(book, sheet_name="spring", startrow=2, startcol=1)
            MATRIX.iloc[:10, :10].to_excel(book, sheet_name="autumn")

    data = read(saved(write), "Class.XLSX")
    assert data.titles == ["Class.XLSX [spring]", "Class.XLSX [autumn]"]
    assert data.edge_counts == [78, KARATE.subgraph(range(10)).number_of_edges()]


@pytest.mark.parametrize(
    ("text", "given", "option", "value", "edge_counts"),
    [
        ("1 2 5\n2 3 4\n3 4 7\n", {}, "layout", "edges", [3]),
        (listed("{k},{i},{j}"), {"target_column": 3}, "source_column", 2, [78]),
        ("a;b;c;d\nb;c\nc;d;e\n", {}, "layout", "neighbours", [6]),
        ("from;to;weight\na;b;1,500\nb;c;2,250\n", {"threshold": 2}, "decimal", ",", [1]),
        ("from,to,date\na,b,01/02/2024\nb,c,01/02/2024\na,c,02/01/2024\n", {}, "day_first", True, [1, 2]),
        ("from,to,weight\na,b,1\nb,c,refused\n", {}, "missing_codes", ["refused"], [1]),
        (",a,b,c\na,0,1,1\nb,1,0,0\n", {}, "layout", "matrix", [3]),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(read, text, given, option, value, edge_counts):
    with pytest.raises(ReadError, match=option) as caught:
        read(text, **given)
    assert caught.value.option == option
    assert read(text, **given, **{option: value}).edge_counts == edge_counts


@pytest.mark.parametrize(
    "text",
    [
        "id,age,class\n1,12,A\n2,13,B\n3,12,A\n",
        "0 0.5 0 0 1 0\n0.5 0 0 2 0 0\n0 0 0 1 0 1\n1 0 0.5 0 0 0\n",
        ",a,b,c\nunit,-,-,-\na,0,1.5,1\nb,1,0,0\nc,2,0,0\n",
        "a " * 1000,
        "% bip unweighted\n1 1\n1 2\n",
    ],
)
def test_other_tables_are_not_taken_for_edge_lists(read, text):
    with pytest.raises(ReadError, match=r"attributes|a square matrix|different vertices|two-mode"):
        read(text)


def test_a_survey_of_nominations_is_recognised_and_its_filler_is_questioned(read, arcs):
    survey = "ID,Friend 1,Friend 2\n1,2,3\n2,1,0\n3,4,0\n4,1,\n"
    assert "“0”" in read(survey).warnings[0]
    data = read(survey, missing_codes=[0, 4])
    assert arcs(data) == {("1", "2"), ("1", "3"), ("2", "1"), ("3", "4"), ("4", "1")}
    assert not data.warnings


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (",a,b,c\na,,1,\nb,1,,1\nc,1,,\n", "`empty_is_zero`"),
        ("0 1 4 9\n2 0 4 1\n4 4 0 1\n9 9 9 0\n", "`edge_codes`"),
        ("from,to,wave\na,b,1\nb,c,2\na,b,3\n", "exact copies"),
    ],
)
def test_a_likely_misreading_is_a_warning_and_a_routine_guess_is_not(read, text, warning):
    data = read(text)
    (found,) = data.warnings
    assert warning in found
    assert {found} < set(data.notes)


def test_an_encoding_that_gives_broken_characters_is_refused(read):
    with pytest.raises(ReadError, match="`encoding`"):
        read("from,to\na,+2AA-\n", encoding="utf-7")
