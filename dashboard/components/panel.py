"""The live panel, as a Streamlit element."""

from collections.abc import Callable, Hashable
from typing import NamedTuple
from uuid import uuid4

import streamlit as st

from dashboard.components import browser
from dashboard.components.packet import Packet
from dashboard.scene.settings import Scene


class View(NamedTuple):
    """Where the slider is, as a number or a mark's name, and how the pictures are drawn, as in `Scene`."""

    delta: float | str
    order: str
    show: str = "network"
    curve: str = "error"

    @classmethod
    def of(cls, scene: Scene) -> "View":
        return cls(scene.delta, scene.order, scene.show, scene.curve)


def live_panel(
    key: str, subject: Hashable, view: View, picture: Callable[[float | str], Packet], on_move: Callable[[View], None]
) -> None:
    """Show `picture(view.delta)`, and call `on_move` when the visitor lets go of a control.

    Args:
        subject: anything that changes when the picture does.

    While `view` only echoes what the panel reported, its bytes stay the same. Streamlit then does not send them
    again, and a late answer cannot pull the slider from under a hand that has moved on.
    """
    memory = st.session_state.setdefault(f"{key}-memory", {})
    if key not in st.session_state or (memory.get("subject"), memory.get("view")) != (subject, view):
        memory.update(subject=subject, view=view, start=view, stamp=uuid4().hex)

    def moved() -> None:
        report = st.session_state[key].get("view")
        try:
            checked = Scene(**{name: report[name] for name in View._fields})
        except (KeyError, TypeError, ValueError):
            return
        reported = View.of(checked)
        if report.get("stamp") == memory["stamp"]:
            memory["view"] = reported
        on_move(reported)

    start: View = memory["start"]
    data = picture(start.delta).encode(start=start._asdict(), stamp=memory["stamp"])
    browser.component("panel")(key=key, data=data, on_view_change=moved)
