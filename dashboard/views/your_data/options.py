"""A control for each reading option, so that any guess can be corrected."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import streamlit as st

import sba
from dashboard import state
from dashboard.views.your_data.upload import Upload
from sba.readers import LAYOUTS

LABELS = {
    "directed": "Direction",
    "common_only": "Only vertices in every graph",
    "select": "Graphs to keep",
    "bin_width": "Time for each graph",
    "weight": "Weight column",
    "threshold": "An edge is a weight above",
    "edge_codes": "Codes for an edge",
    "missing_codes": "Codes for missing",
    "empty_is_zero": "An empty cell means no edge",
    "layout": "Kind of table",
    "roles": "Role",
    "header": "First row",
    "source_column": "From column",
    "target_column": "To column",
    "layer_column": "Wave or time column",
    "day_first": "Dates",
    "graph_axis": "Axis that counts the graphs",
    "delimiter": "Separator",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
    "comments": "Lines that start with # or %",
}
_TABLE = ("layout", "header", "source_column", "target_column", "layer_column", "day_first", "graph_axis")
_TEXT = ("delimiter", "decimal", "encoding", "comments")


def controls(upload: Upload, data: sba.GraphData | None, errors: Sequence[sba.ReadError]) -> None:
    def bound(option: str, empty: object = None) -> dict[str, Any]:
        key = state.bound(f"read-{option}", upload.entries.get(option, empty))
        return {"label": LABELS[option], "key": key, "on_change": lambda: upload.enter(option, st.session_state[key])}

    def choice(option: str, names: Mapping[Any, str]) -> None:
        st.selectbox(options=names, index=None, format_func=names.__getitem__, placeholder="detect", **bound(option))

    def named(option: str, known: Sequence[str]) -> None:
        """One of the known names, or any other that is typed."""
        names = list(dict.fromkeys([*known, *filter(None, [upload.entries.get(option)])]))
        st.selectbox(options=names, index=None, accept_new_options=True, placeholder="detect", **bound(option))

    def section(title: str, options: Sequence[str]) -> Any:
        needed = any(error.option in options for error in errors) or bool(upload.entries.keys() & set(options))
        return st.expander(title, expanded=needed)

    columns = data.columns if data else []
    st.markdown("**How to read the files**")
    choice("directed", {True: "directed", False: "undirected"})
    titles = dict.fromkeys([*(data.available if data else []), *upload.entries.get("select", [])])
    st.multiselect(options=titles, placeholder="all", **bound("select", []))
    st.checkbox(**bound("common_only", False))
    st.number_input(
        value=None,
        min_value=math.ulp(0),
        format="%g",
        step=3600.0,
        placeholder="for lists of timed contacts",
        help="In the file's own unit, or in seconds for dates. An hour is 3600 seconds, and a day 86400.",
        **bound("bin_width"),
    )
    named("weight", [*(data.weight_choices if data else []), "none"])
    st.number_input(value=None, format="%g", step=1.0, placeholder="anything but zero", **bound("threshold"))
    left, right = st.columns(2, wrap=False)
    left.text_input(placeholder="e.g. 1-3", **bound("edge_codes", ""))
    right.text_input(placeholder="e.g. 9 -1", **bound("missing_codes", ""))
    st.checkbox(**bound("empty_is_zero", False))
    with section("Rows and columns", _TABLE):
        choice("layout", LAYOUTS)
        choice("header", {True: "holds headings", False: "holds data"})
        named("source_column", columns)
        named("target_column", columns)
        named("layer_column", [*columns, "none"])
        choice("day_first", {True: "day/month/year", False: "month/day/year"})
        choice("graph_axis", {"first": "first", "last": "last"})
    with section("How the text is written", _TEXT):
        choice("delimiter", {",": "comma", ";": "semicolon", "\t": "tab", " ": "spaces", "|": "bar"})
        choice("decimal", {".": "point", ",": "comma"})
        named("encoding", ["utf-8", "utf-16", "cp1250", "cp1251", "cp1252", "mac-roman", "shift-jis", "gb18030"])
        choice("comments", {True: "are comments", False: "are data"})
