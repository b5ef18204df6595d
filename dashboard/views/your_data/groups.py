"""The blocks against groups that the visitor already knows."""

import re

import numpy as np
import streamlit as st

import sba
from dashboard import state
from dashboard.components.text_table import plain_table
from dashboard.views.your_data import account
from dashboard.views.your_data.files import uploader
from dashboard.views.your_data.upload import LIMITS, File, Upload
from sba.arrays import Array
from sba.readers import Groups, read_groups

_MOST_GROUPS = 100
_MOST_ROWS = 200


def show(upload: Upload, data: sba.GraphData, path: sba.Sweep, fit: sba.Fit) -> None:
    file = upload.group_table()
    table = upload.remembered("groups", file, lambda: _read(file, data))
    listed = table.columns if isinstance(table, Groups) else {}
    columns = listed | {f"{name} (in the graphs)" if name in listed else name: v for name, v in data.attributes.items()}
    usable = [name for name, values in columns.items() if _is_grouping(values)]
    if usable:
        name = st.selectbox("**Known groups**", usable)
        best = upload.remembered("best", (file, name, upload.pivots), lambda: _best_delta(columns[name], path))
        _cross_table(columns[name], fit, *best)
    else:
        st.markdown(
            "**Known groups.** Add a table with each vertex's name and group, to see how well the blocks agree."
        )
    if unused := [name for name in listed if name not in usable]:
        st.caption(state.plain(f"Left out, as not 2 to {_MOST_GROUPS} groups with members: {', '.join(unused)}."))
    if isinstance(table, Groups):
        st.caption(" ".join(state.plain(_without_options(note)) for note in table.notes))
    elif table is not None:
        account.refuse(ValueError(_without_options(table)))
    uploader("A table of known groups", "groups", lambda files: setattr(upload, "groups", files[0]))


def _read(file: File | None, data: sba.GraphData) -> Groups | str | None:
    try:
        return file and read_groups(file, data.names, limits=LIMITS)
    except sba.ReadError as error:
        return str(error)


def _without_options(text: str) -> str:
    """The reading options are for the graphs, so advice to set one would mislead here."""
    return re.sub(r" \(`\w+`\)|(?<=\.) [^.]*`\w+`[^.]*\.$", "", text)


def _is_grouping(values: list[str | None]) -> bool:
    known = [value for value in values if value is not None]
    return 2 <= len(set(known)) <= min(_MOST_GROUPS, len(known) - 1)


def _numbered(values: list[str | None]) -> tuple[Array, Array, Array]:
    """The vertices that have a group, the groups' names, and the group of each such vertex."""
    known = np.flatnonzero([value is not None for value in values])
    return known, *np.unique([values[i] for i in known], return_inverse=True)


def _best_delta(values: list[str | None], path: sba.Sweep) -> tuple[float, float]:
    """The Δ that agrees best with the groups, and its adjusted Rand index."""
    known, _, group = _numbered(values)
    scores = [sba.adjusted_rand_index(each.labels[known], group) for each in path]
    return path[path.lowest(np.negative(scores))].delta, max(scores)


def _cross_table(values: list[str | None], fit: sba.Fit, best_delta: float, best_score: float) -> None:
    known, names, group = _numbered(values)
    unknown = f" {len(values) - len(known)} vertices with no group are left out." * (len(known) < len(values))
    st.markdown(
        f"Adjusted Rand index **{sba.adjusted_rand_index(fit.labels[known], group):.2f}**, where 1 is a perfect match "
        f"and 0 is chance. The best of any Δ is {best_score:.2f}, at Δ = {best_delta:g}.{unknown}"
    )
    counts = np.zeros((fit.k, len(names)), int)
    np.add.at(counts, (fit.labels[known], group), 1)
    order = np.argsort(-counts.sum(axis=1), kind="stable")
    rows = [(f"block {k + 1}", *counts[k].tolist()) for k in order[:_MOST_ROWS]]
    if fit.k > _MOST_ROWS:
        rows.append(("the rest", *counts[order[_MOST_ROWS:]].sum(axis=0).tolist()))
    plain_table("cross-table", ("", *names.tolist()), rows, "19rem", shaded=True)
