"""Limits, unsafe content and damaged files."""

import gzip
import random
import tracemalloc

import numpy as np
import pytest
from numpy.lib import format as npy_format
from scipy import sparse
from scipy.io import savemat

from sba.readers import ROLES, Limits, ReadError, read_graphs, read_groups

GOOD = ("good.csv", b"from,to\na,b\n")
SMALL = Limits(unpacked_bytes=100_000)


@pytest.fixture(scope="module")
def oversized(saved, zipped):
    """Small files that declare, or unpack to, far more than the limits."""
    huge = sparse.coo_array(([1.0], ([0], [1])), shape=(10**9, 10**9))
    header = {"descr": "|u1", "fortran_order": False, "shape": (10**6, 10**6)}
    zeros = np.zeros((4000, 4000), np.uint8)
    return {
        "a.net": b"*Vertices 2000000000\n*Arcs\n1 2\n",
        "a.dl": b"dl n=900000\ndata:\n0 1\n",
        "stack.dl": b"dl n=10000 nm=4000\ndata:\n0 1\n",
        "relations.net": b"*Vertices 19000\n*Arcs\n1: 1 2\n2: 1 2\n3: 1 2\n",
        "a.mtx": b"%%MatrixMarket matrix coordinate pattern general\n900000 900000 1\n1 2\n",
        "a.npy": saved(lambda stream: npy_format.write_array_header_1_0(stream, header)),
        "sparse.npz": saved(lambda stream: sparse.save_npz(stream, huge)),
        "a.npz": saved(lambda stream: np.savez_compressed(stream, zeros)),
        "a.mat": saved(lambda stream: savemat(stream, {"A": zeros}, do_compression=True)),
        "a.gz": gzip.compress(zeros.tobytes()),
        "a.zip": zipped({"a.csv": zeros.tobytes()}),
        "a.xlsx": zipped({"[Content_Types].xml": zeros.tobytes()}),
    }


def test_limits_are_applied_before_allocating(read, oversized):
    import openpyxl  # noqa: F401  Loaded here, so that its modules are not counted below.

    for name, content in oversized.items():
        assert len(content) < SMALL.unpacked_bytes
        tracemalloc.start()
        try:
            with pytest.raises(ReadError, match="limit"):
                read(content, name, limits=SMALL)
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
        assert peak < 10_000_000, name


@pytest.mark.parametrize("limits", [Limits(vertices=2), Limits(graphs=1), Limits(entries=17), Limits(files=1)])
def test_limits_hold_over_all_files_together(limits):
    read_graphs(GOOD, limits=limits)
    with pytest.raises(ReadError, match="limit"):
        read_graphs([GOOD, ("other.csv", b"from,to\nb,c\n")], limits=limits)


@pytest.mark.parametrize(("name", "write"), [("a.npy", np.save), ("a.npz", np.savez), ("a.pkl", np.save)])
def test_pickles_are_refused(read, saved, name, write):
    with pytest.raises(ReadError, match="never loaded"):
        read(saved(lambda stream: write(stream, np.array([{}, {}]))), name)


@pytest.mark.parametrize("root", ["graphml", "gexf"])
def test_xml_entities_are_refused(read, root):
    with pytest.raises(ReadError, match=r"line 2.*entities"):
        read(f'<!DOCTYPE x [\n<!ENTITY a "aaaa">]><{root}><graph><node id="&a;"/></graph></{root}>')


DAMAGED = {
    "weight.csv": (b"from,to,weight\na,b,1\nb,c,1x\nc,a,2\n", 3),
    "short.txt": (b"1 2\n2 3\n4\n3 1\n1 4\n", 3),
    "long.csv": (b"from,to\na,b\n\nb,c,d\nc,a\n", 4),
    "quote.csv": (b'from,to\na,b\n"b,c\nc,a\n', 3),
    "byte.csv": ("from,to\nZoë,José\nb".encode() + b"\xff,c\n", 3),
    "matrix.csv": (b",a,b,c\na,0,1,0\nb,1,0\nc,0,1,0\n", 3),
    "twice.csv": (b",a,b,c\na,0,1,0\nb,1,0,1\nb,0,1,0\n", 4),
    "a.net": (b"*Vertices 2\n*Arcs\n1 2\n2 3\n", 4),
    "a.dl": (b"dl n=3\ndata:\n0 1 0\n1 0\n0 1 0\n", 4),
    "a.mtx": (b"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n2 5 1\n", 4),
    "a.graphml": (b'<graphml><graph>\n<node id="a"/>\n<edge source="a" target="z"/>\n</graph></graphml>', 3),
    "a.gexf": (b"<gexf>\n<graph>\n</gexf>", 3),
    "a.gml": (b"graph [\nnode [ id 1 ]\nnode [ id @ ]\n]", 3),
    "a.csv.gz": (gzip.compress(GOOD[1])[:-9], None),
    "a.zip": (b"PK\x03\x04 and no more", None),
    "a.npy": (b"\x93NUMPY\x01", None),
    "a.mat": (b"MATLAB 5.0\0\0", None),
    "empty.csv": (b"", None),
}


@pytest.mark.parametrize("name", DAMAGED)
def test_a_damaged_file_is_named_and_the_others_stay(name):
    content, line = DAMAGED[name]
    with pytest.raises(ReadError, match=f"^{name}, line {line}: " if line else f"^{name}: "):
        read_graphs([GOOD, (name, content)])
    data = read_graphs([GOOD, (name, content)], on_error="skip")
    assert (data.titles, [(error.file, error.line) for error in data.errors]) == (["good.csv"], [(name, line)])


FUZZ_SEEDS = [
    b'Title\n"from","to",weight,wave\n007,b,1.5,1\nb,c,NA,1\nc,007,2,2\n',
    b";a;b;c\na;0;1,5;0\nb;1;0;\nc;0;1;0\nTotal;1;2,5;0\n",
    b"0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n",
    b"% sym positive\n1 2 1 10\n2 3 1 20\n3 1 2 20\n",
    b"12 11\n" + b"".join(b"%d %d\n" % (vertex // 2, vertex) for vertex in range(1, 12)),
    b"date,i,j\n2024-01-02 10:00,a,b\n13/01/2024,b,c\n",
    b"from,to,type,wave1,wave2\na,b,directed,1,0\nb,c,undirected,0,1\n",
    b"20 1 2 A B\n40 2 3 B A\n60 1 3 A A\n",
    b"a b {'weight': 2}\nb c {}\n",
    b'*Network x\n*Vertices 2\n1 "a" 0.1 0.2\n2 b\n*Arcs :1 "r"\n1 2 1\n*Matrix :2\n0 1\n1 0\n'
    b"*Edgeslist\n1 2\n*Partition p\n*Vertices 2\n1\n2\n",
    b"dl n=2 nm=2\nlabels:\na b\nlevel labels:\nx y\ndata:\n0 1\n1 0\n0 1\n0 0\n",
    b"dl n=3 format=edgelist1\nlabels embedded\ndata:\na b 1\nb c\n",
    b"dl n=3 format=lowerhalf diagonal=absent\nlabels embedded\ndata:\na b c\na\nb 1\nc 0 1\n",
    b"%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1\n3 2 0.5\n",
    b"%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n",
    b'<graphml><key id="w" attr.name="weight"><default>1</default></key><graph><node id="a"/><node id="b"/>'
    b'<edge source="a" target="b"><data key="w">2</data></edge></graph></graphml>',
    b'<gexf><graph><attributes class="edge"><attribute id="0" title="wave"/></attributes><node id="a" label="x"/>'
    b'<edge source="a" target="a"><attvalues><attvalue for="0" value="1"/></attvalues></edge></graph></gexf>',
    b'graph [\nnode [ id 1 label "a" ]\nnode [ id 2 ]\nedge [ source 1 target 2 value 1 ]\n]\n',
    b",,A,,B\ngroup,name,a,b,c,age\nA,a,0,1,0,9\n,b,1,0,1,8\nB,c,0,1,0,9\n,Total,1,2,1\n",
    b"id,x,1,2,3\n1,u,0,1,0\n2,u,1,0,1\n3,v,0,1,0\n",
    b"# a,b,c\n0,1,,0,x\n1,0,,1,y\n0,1,,0,x\n",
    b"from to weight\n(0, 1)\t(1, 1)\t2\n(0, 1)\t(0, 2)\n",
    b"id,team\na,x\nb,x\n1,y\n",
    b"3 2 1\n2 7\n1 7 3 9\n2 9\n",
    b'{"nodes": [{"id": 1, "k": 2}, {"id": [0, 1]}], "links": [{"source": 1, "target": [0, 1], "value": 1}]}',
    b'<gexf><graph><node id="a" start="1"/><node id="b"/><edge source="a" target="b" startopen="1" end="19"><attvalues>'
    b'<attvalue for="weight" value="1" timestamp="10"/></attvalues></edge></graph></gexf>',
]
FUZZ_PIECES = [
    *(bytes([byte]) for byte in b'\n\n\t ,;"#%*:!=-.019\0\xff'),
    b"",
    b"NA",
    b"1e999",
    b"9" * 25,
    "²٣".encode(),
]
FUZZ_OPTIONS = [
    *[{}] * 20,
    *({"layout": layout} for layout in ("matrix", "edges", "neighbours", "layer-last", "contacts")),
    *({"header": True}, {"header": False}, {"bin_width": 30}, {"threshold": 1}, {"weight": 3}, {"layer_column": 1}),
    *({"bin_width": "auto"}, {"layer_column": "start"}, {"layout": "vertices"}),
    *({"roles": {column: role}} for role in ROLES for column in (1, 3)),
]


def mutated(content, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(content) + 1)
        piece = rng.choice([*FUZZ_PIECES, content[start : start + 20]])
        content = content[:start] + piece + content[start + rng.choice([0, 0, 1, 1, 2, 8, 999]) :]
    return content


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(len(FUZZ_SEEDS)))
def test_fuzz_gives_a_sound_result_or_a_read_error(read, seed):
    rng = random.Random(seed)
    for _ in range(150):
        content = mutated(FUZZ_SEEDS[seed], rng)
        try:
            data = read(content, limits=Limits(vertices=200), **rng.choice(FUZZ_OPTIONS))
            assert data.graphs.shape == (len(data.titles), len(set(data.names)), len(data.names)), content
            assert data.directed or (data.graphs == data.graphs.transpose(0, 2, 1)).all(), content
            assert read_graphs([GOOD, ("b", content)], on_error="skip", limits=Limits(vertices=200)).names, content
            assert all(len(column) == 2 for column in read_groups(("g", content), ["a", "1"]).columns.values())
        except ReadError as error:
            assert error.cause.endswith((".", "?")), content
