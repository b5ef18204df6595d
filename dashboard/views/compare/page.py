"""The Compare page: the estimators side by side, and the paper's experiments."""

import streamlit as st

from dashboard import state
from dashboard.compute import stages
from dashboard.controls.heading import heading
from dashboard.controls.live_scene import scene_controls
from dashboard.views.compare.choices import choice, menu
from dashboard.views.compare.experiments import experiments
from dashboard.views.compare.side_by_side import side_by_side

scene = state.scene()
chosen, name = scene.comparing, stages.graphon(scene.settings.source).name
if chosen.compare == "experiments":
    part, title = experiments, "How the error changes, over many samples"
else:
    part, title = side_by_side, f"Which estimator comes closest to “{name}”?"
heading(title)
with st.container(horizontal=True, vertical_alignment="center"):
    choice("Part", "compare", {"estimators": "Side by side", "experiments": "The paper's experiments"})
    st.space("stretch")
    options = st.container(horizontal=True, width="content", vertical_alignment="center")
    menu("Graphon and sample", scene_controls, 300)
part(options)
