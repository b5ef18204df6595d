"""The Compare page: the estimators side by side, and the paper's experiments."""

import streamlit as st

from dashboard import controls
from dashboard.controls.heading import heading
from dashboard.views.compare.experiments import experiments, on_own_graphon
from dashboard.views.compare.side_by_side import side_by_side

_PARTS = {"Side by side": side_by_side, "The paper's experiments": experiments}

controls.sidebar()
top = st.container()
part = st.segmented_control(
    "Part",
    list(_PARTS),
    default="Side by side",
    required=True,
    key="compare-part",
    persist_state="session",
    label_visibility="collapsed",
    width="stretch",
)
with top:
    heading("The paper's graphons" if _PARTS[part] is experiments and not on_own_graphon() else "")
_PARTS[part]()
