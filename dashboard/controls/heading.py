"""The row at the top of each page that works on the scene: what this is, and the buttons."""

import streamlit as st

from dashboard import state
from dashboard.compute import stages
from dashboard.controls.sharing import present_switch, share_menu


def heading(title: str = "", sentence: str = "") -> None:
    """With no `title`, it names the scene's graphon."""
    with st.container(key="heading", gap=None):
        with st.container(key="actions", horizontal=True, vertical_alignment="center", width="content"):
            share_menu()
            present_switch()
        state.report_link()
        with st.container(key="title"):
            st.markdown(f"**{title}** &ensp;{sentence}" if title else named_graphon())


def named_graphon() -> str:
    w = stages.graphon(state.scene().settings.source)
    return f"**{w.name}**" + (f" &ensp;$w = {w.latex}$" if w.latex else "")
