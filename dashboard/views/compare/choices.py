"""Widgets that show and change a field of the scene's `Comparing`, and so are in the link."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from dashboard import state
from sba.estimators import METHODS


def menu(label: str, fill: Callable[[], None], width: int = 420) -> None:
    """It is filled only while it is open: a widget that is given a value while hidden opens at its default."""
    popover = st.popover(label, key=f"compare-menu-{label}", on_change="rerun")
    if popover.open:
        with popover, st.container(width=width):
            fill()


def estimators(label: str, field: str, pressed: tuple[str, ...], inverse: bool = False) -> None:
    """The field lists the estimators that are pressed, or if `inverse` those that are not."""
    key = state.bound(f"compare-{field}", list(pressed))

    def take() -> None:
        if not st.session_state[key] and len(pressed) > 1:
            return  # No press does that: the browser had not yet been told the value.
        listed = (method for method in METHODS if (method in st.session_state[key]) != inverse)
        state.amend("comparing", **{field: "_".join(listed)})

    titles = {method: about.title for method, about in METHODS.items()}
    st.pills(label, titles, selection_mode="multi", format_func=titles.__getitem__, key=key, on_change=take)


def choice(label: str, field: str, options: Mapping[Any, str], **more: Any) -> None:
    key = state.bound(f"compare-{field}", getattr(state.scene().comparing, field))

    def take() -> None:
        if st.session_state[key] is not None:  # A browser that has not yet been told the value reports none.
            state.amend("comparing", **{field: st.session_state[key]})

    more.setdefault("label_visibility", "collapsed")
    st.segmented_control(
        label,
        options,
        format_func=options.__getitem__,
        required=True,
        key=key,
        on_change=take,
        **more,
    )
