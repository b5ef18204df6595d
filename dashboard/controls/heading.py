"""The row at the top of each page that works on the scene: which graphon this is, and the buttons."""

import streamlit as st

from dashboard import state
from dashboard.compute import stages
from dashboard.controls.sampling import redraw_buttons
from dashboard.controls.sharing import present_switch, share_menu


def heading(title: str = "") -> None:
    """A `title` stands in for the graphon on a page that is not using it."""
    settings = state.scene().settings
    w = stages.graphon(settings.source)
    with st.container(key="heading", gap=None):
        state.report("link", "This link could not be read in full, so defaults stand in.")
        with st.container(horizontal=True, vertical_alignment="center"):
            formula = f" &ensp;$w = {w.latex}$" if w.latex and not title else ""
            st.markdown(f"**{title or w.name}**{formula}", width="stretch")
            redraw_buttons()
            share_menu()
            present_switch()
