"""The widgets that change the scene, shared by the pages."""

import streamlit as st

from dashboard.controls.sampling import sampling_controls
from dashboard.controls.source import source_controls


def scene_controls(sampling: bool = True) -> None:
    """A narrow column that sets the graphon and, with `sampling`, the sample."""
    source_controls()
    if sampling:
        sampling_controls()


def sidebar() -> None:
    with st.sidebar:
        scene_controls()
