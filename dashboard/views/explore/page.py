"""The Explore page: the live panel on the chosen graphon."""

from functools import partial

import streamlit as st

from dashboard import controls, state
from dashboard.components import browser, panel_packet
from dashboard.components.panel import View, live_panel
from dashboard.compute import stages
from dashboard.controls.heading import heading
from dashboard.downloads import scene_files

controls.sidebar()
heading()
scene = state.scene()
with st.container(key="summary"):
    teaches = "" if scene.present else stages.graphon(scene.settings.source).teaches
    st.caption(f"{teaches} {scene_files.summary(scene.settings)}.")
with browser.status().spinner("Sampling and fitting…", show_time=True):
    panel_packet.of_scene(scene.settings, scene.delta)
live_panel(
    "panel",
    scene.settings,
    View(scene.delta, scene.order),
    partial(panel_packet.of_scene, scene.settings),
    lambda view: state.look(**view._asdict()),
)
