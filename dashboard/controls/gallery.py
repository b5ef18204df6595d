"""The catalogue, as thumbnails."""

from functools import cache

import numpy as np
import streamlit as st

import sba
from dashboard import state
from dashboard.components import browser
from dashboard.components.packet import Packet
from dashboard.scene.sources import Pick

_SIDE = 40


@cache
def _thumbnails() -> Packet:
    items = [{"key": key, "name": w.name, "teaches": w.teaches} for key, w in sba.catalogue.items()]
    values = np.array([w.grid(_SIDE) for w in sba.catalogue.values()])
    return Packet({"items": items, "side": _SIDE}, {"values": np.rint(255 * values).astype(np.uint8)})


def gallery_controls(source: Pick) -> None:
    def pick() -> None:
        state.choose(lambda: Pick.of(str(st.session_state.gallery.get("picked"))))

    def adjust(name: str, key: str) -> None:
        state.choose(lambda: Pick.of(source.key, **(dict(source.values) | {name: st.session_state[key]})))

    browser.component("gallery")(key="gallery", data=_thumbnails().encode(chosen=source.key), on_picked_change=pick)
    with st.container(horizontal=True):
        for name, value in source.values:
            label, _, low, high, step = sba.families[source.key].parameters[name]
            key = state.bound(f"{source.key}-{name}", value)
            st.slider(label, low, high, step=step, key=key, on_change=adjust, args=[name, key])
