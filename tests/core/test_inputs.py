import io
import sys
from types import ModuleType

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import sba
from sba.inputs import gather
from sba.observations import observe
from sba.persistence import repetition

S = sba.sample(sba.catalogue["paper-blocks"], n=12, missing=0.3)
WHOLE = sba.sample(sba.catalogue["paper-blocks"], n=12).graphs
NAMES = list("lkjihgfedcba")
ORDER = list("dbalkcjeifhg")


def frames(stack, names=NAMES):
    return [pd.DataFrame(matrix, names, names) for matrix in stack]


def saved(frame, **options):
    return pd.read_csv(io.StringIO(frame.to_csv(**options)), index_col=0 if options.get("index", True) else None)


A, B = frames(WHOLE)
NUMBERED = frames(WHOLE, range(20, 8, -1))
SEEN = frames(S.observed)

COMPLETE = {
    "rows and columns reordered": [A, B.loc[ORDER, ORDER]],
    "columns unlike rows": [A[ORDER], B.loc[ORDER]],
    "Int64": [A.astype("Int64"), B.astype("Int64")[ORDER]],
    "other types": [A.astype("boolean"), B.astype({"a": bool, "b": object, "c": "category", "d": "int8[pyarrow]"})],
    "booleans beside numbers": [A.astype({"a": bool}), B],
    "a dict": {"Tuesday": A, "Monday": B.loc[ORDER]},
    "a dict of arrays": dict(enumerate(WHOLE)),
    "a dict of sparse matrices": dict(enumerate(map(sparse.csr_array, WHOLE))),
    "numbers on rows and text on columns": [saved(NUMBERED[0]), saved(NUMBERED[1].sort_index(axis=1))],
    "names on columns only": [saved(A, index=False), saved(B.loc[ORDER, ORDER], index=False)],
    "pandas' own numbers": [pd.DataFrame(WHOLE[0]), pd.DataFrame(WHOLE[1]).iloc[::-1]],
    "an array beside a frame": [WHOLE[0], B[ORDER]],
    "an unlabelled frame beside a labelled one": [pd.DataFrame(WHOLE[0]), B],
    "repeated labels in one order": frames(WHOLE, list("aabbccddeeff")),
    "objects": WHOLE.astype(object),
    "nothing masked": np.ma.array(WHOLE),
}
HOLES = {
    "a masked array": (np.ma.array(np.where(S.observed, S.graphs, 9), mask=~S.observed), None),
    "masked arrays": (list(np.ma.masked_invalid(np.where(S.observed, S.graphs, np.nan))), None),
    "masked and observed": (np.ma.array(WHOLE, mask=[~S.observed[0], WHOLE[0] < 0]), [WHOLE[0] < 2, S.observed[1]]),
    "pandas.NA": ([A.astype("Int64").where(SEEN[0]), B.astype("Int64").where(SEEN[1]).loc[ORDER]], None),
    "labelled masks": ([A, B.loc[ORDER, ORDER]], [SEEN[0].loc[ORDER], SEEN[1][ORDER]]),
    "a dict of masks": ({"x": A, "y": B}, {"y": SEEN[1], "x": SEEN[0]}),
    "labelled masks of NetworkX graphs": (
        [nx.from_pandas_adjacency(frame, nx.DiGraph) for frame in (A, B)],
        [seen.loc[ORDER] for seen in SEEN],
    ),
    "sparse masks": (WHOLE, list(map(sparse.csr_array, S.observed))),
    "a masked mask": (WHOLE, np.ma.array(WHOLE < 2, mask=~S.observed)),
    "a code": (np.where(S.observed, S.graphs.astype(int), -1), S.observed),
}


@pytest.mark.parametrize("name", COMPLETE)
def test_graphs_are_matched_by_label_in_the_order_of_the_first_rows(name):
    data = observe(COMPLETE[name])
    assert np.array_equal(data.graphs, WHOLE) and data.observed is None


@pytest.mark.parametrize("name", HOLES)
def test_holes_are_kept(name):
    data = observe(*HOLES[name])
    assert np.array_equal(data.graphs, S.graphs) and np.array_equal(data.observed, S.observed)


@pytest.mark.parametrize(
    "work",
    [
        lambda *given: sba.fit(given[0], observed=given[1]).matrix(),
        lambda *given: sba.sweep(given[0], observed=given[1]).risk,
        lambda *given: sba.estimate(given[0], "nbs", given[1]),
        sba.distances,
        repetition,
    ],
)
def test_every_function_reads_alike(work):
    for name in ("a masked array", "pandas.NA", "a dict of masks"):
        assert np.array_equal(work(*HOLES[name]), work(S.graphs, S.observed))


def test_one_frame_is_one_graph():
    assert np.array_equal(observe(A[ORDER]).graphs, WHOLE[:1])


def test_a_vertex_that_a_frame_lacks_is_unobserved_there():
    data = observe([A.iloc[:-1, :-1], B.loc[ORDER, ORDER]])
    assert np.array_equal(data.graphs[1], WHOLE[1]) and np.array_equal(data.graphs[0, :-1, :-1], WHOLE[0, :-1, :-1])
    assert data.observed.sum(axis=(1, 2)).tolist() == [11 * 11, 12 * 12] and not data.observed[0, -1].any()


@pytest.mark.parametrize(
    "second", [B.add_prefix("X."), frames(WHOLE, list("ABCDEFGHIJKL"))[1]], ids=["columns", "both"]
)
def test_labels_with_nothing_in_common_are_still_matched_by_position_but_with_a_warning(second):
    with pytest.warns(UserWarning, match="matched by position"):
        assert np.array_equal(observe([A, second]).graphs, WHOLE[:2])


def test_gathering_keeps_sparse_graphs_sparse():
    graphs, observed = gather({"only": sparse.eye_array(10**6)})
    assert sparse.issparse(graphs[0]) and observed is None


@pytest.mark.parametrize(
    ("graphs", "observed", "message"),
    [
        (A.rename(columns={"a": "z"}), None, "'a' labels a row but no column"),
        (pd.crosstab(pd.Series([0, 1, 2]), pd.Series([1, 2, 3])), None, "'0' labels a row but no column"),
        (A.reset_index(), None, "Column 'index' .* make it the index"),
        (pd.DataFrame({"from": [0, 1, 2], "to": [1, 2, 0]}), None, "3 rows and 2 columns.*list of edges"),
        ([A, B, frames(WHOLE, list("ABCDEFGHIJKL"))[1]], None, "shares no vertex"),
        ([A, B.loc[ORDER, ORDER], WHOLE[0]], None, "without labels"),
        ([A, frames(WHOLE, list("aabbccddeeff"))[1]], None, "2 vertices have the label 'a'"),
        (A.astype("Int64").where(A > 0), None, "fill them with 0"),
        (A.where(SEEN[0]), None, "`observed`"),
        (A, SEEN[0].rename(index={"a": "z"}, columns={"a": "z"}), "'z' that no graph has"),
        ({"x": A}, {"y": SEEN[0]}, "same keys"),
        ({0: [1, 0], 1: [0, 1]}, None, "neighbours"),
        (HOLES["a code"][0], None, r"is -1. If -1 is a code .*observed=\(graphs != -1\)"),
        (WHOLE * 9, None, "Threshold weights.*`observed`"),
    ],
)
def test_what_cannot_be_matched_is_named(graphs, observed, message):
    with pytest.raises(ValueError, match=message):
        observe(graphs, observed)


def test_what_cannot_fit_is_refused_with_its_size():
    with pytest.raises(ValueError, match="40,000 GB"):
        sba.sample(sba.catalogue["constant"], 2_000_000)
    with pytest.raises(ValueError, match="80,000 GB"):
        sba.sample(sba.catalogue["constant"], 200, T=10**9)
    with pytest.raises(ValueError, match=r"1,000,000 vertices .* GB .*find_blocks"):
        sba.fit(sparse.eye_array(10**6))


@pytest.mark.parametrize("name", ["pandas", "networkx"])
def test_arrays_are_taken_while_another_thread_is_importing_a_library(name, monkeypatch):
    monkeypatch.setitem(sys.modules, name, ModuleType(name))
    assert sba.fit(list(WHOLE), 1.0).k == sba.fit(S.graphs, 1.0, S.observed).k == 1
