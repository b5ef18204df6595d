"""What was read, with every guess and everything skipped. It is always on the page."""

import re
from collections.abc import Sequence

import streamlit as st

import sba
from dashboard import state
from dashboard.components.text_table import plain_table
from dashboard.views.your_data.options import LABELS
from sba.readers.base.wording import counted

_MOST_ERRORS = 5
_OPTION = re.compile(f"`({'|'.join(LABELS)})`")


def show(data: sba.GraphData | None, failures: Sequence[sba.ReadError], aside: Sequence[sba.ReadError]) -> None:
    with st.container(gap="xsmall"):
        for error in failures[:_MOST_ERRORS]:
            refuse(error)
        if data is None:
            return
        doubts = [*(f"{error.file} is not among the graphs. {error.cause}" for error in aside), *data.warnings]
        if doubts:
            st.warning("  \n".join(map(with_controls, doubts)), icon=":material/warning:")
    with st.container(border=True, key="account", gap="xsmall"):
        graphs = counted(len(data.graphs), f"{'directed' if data.directed else 'undirected'} graph")
        st.markdown(f"**Read {graphs} on {len(data.names):,} vertices.** {with_controls(data.rule)} {_weights(data)}")
        row = st.container(horizontal=True, gap="medium")
        with row.container(width="content"):
            rows = zip(data.titles, data.edge_counts, data.missing_counts, strict=True)
            plain_table("graphs-read", ("Graph", "Edges", "Missing pairs"), rows, "20rem")
        notes = [f"Not read: {error}" for error in failures[_MOST_ERRORS:]]
        notes += [note for note in data.notes if note not in data.warnings]
        names = f"The vertices are {' · '.join(data.names[:4])}{' …' if len(data.names) > 4 else '.'}"
        row.container(key="notes").caption("\n".join(f"- {with_controls(note)}" for note in [*notes, names]))


def refuse(error: Exception) -> None:
    st.error(with_controls(str(error)), icon=":material/error:")


def with_controls(text: str) -> str:
    """A reader's sentence as inert Markdown, with each option called what its control is."""
    parts = _OPTION.split(" ".join(text.split()))
    return "".join(f"*{LABELS[part]}*" if at % 2 else state.plain(part) for at, part in enumerate(parts))


def _weights(data: sba.GraphData) -> str:
    if data.weight_range is None or set(data.weight_values or [2]) <= {0, 1}:
        return ""
    if data.weight_values is not None:
        return f"The weights are {', '.join(f'{value:g}' for value in data.weight_values)}."
    return f"The weights run from {data.weight_range[0]:g} to {data.weight_range[1]:g}."
