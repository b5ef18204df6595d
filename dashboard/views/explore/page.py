"""The Explore page: the live panel on the chosen graphon."""

from functools import partial

import streamlit as st

from dashboard import browser, controls, exports, stages, state
from dashboard.controls.heading import heading
from dashboard.panel import View, live_panel

controls.sidebar()
heading()
scene = state.scene()
with st.container(key="summary"):
    teaches = "" if scene.present else stages.graphon(scene.settings.source).teaches
    st.caption(f"{teaches} {exports.summary(scene.settings)}.")
with browser.status().spinner("Sampling and fitting…", show_time=True):
    stages.picture(scene.settings, scene.delta)
live_panel(
    "panel",
    scene.settings,
    View(scene.delta, scene.order),
    partial(stages.picture, scene.settings),
    lambda view: state.look(**view._asdict()),
)
