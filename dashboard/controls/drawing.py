"""The drawing canvas."""

import base64
from uuid import uuid4

import numpy as np
import streamlit as st

import sba
from dashboard import state
from dashboard.components import browser
from dashboard.components.packet import Packet
from dashboard.compute import stages
from dashboard.scene.sources import DRAWING_LEVELS, DRAWING_SIDE, Drawing, Formula, Pick, Source, Table


def drawing_controls(source: Drawing) -> None:
    # The stamp changes only when the drawing came from elsewhere, so an echo never undoes a newer stroke.
    memory = st.session_state.setdefault("canvas-memory", {})
    if memory.get("source") != source:
        memory.update(source=source, stamp=uuid4().hex)

    def stroke() -> None:
        drawn = st.session_state.canvas.get("drawing") or {}
        state.choose(lambda: Drawing(base64.b64decode(str(drawn.get("cells"))), bool(drawn.get("smooth"))))
        memory["source"] = state.scene().settings.source

    facts = {"side": DRAWING_SIDE, "levels": DRAWING_LEVELS, "smooth": source.smooth, "stamp": memory["stamp"]}
    packet = Packet(facts, {"cells": np.frombuffer(source.cells, np.uint8)})
    browser.component("sketchpad")(key="canvas", data=packet.encode(), on_drawing_change=stroke)

    own = [kept for kind in (Formula.kind, Table.kind) if (kept := state.kept(kind))]
    starts: dict[str, Source] = {stages.graphon(s).name: s for s in [*own, *map(Pick.of, sba.catalogue)]}

    def start() -> None:
        if name := st.session_state.start:
            state.choose(lambda: Drawing.traced(stages.graphon(starts[name])))

    st.selectbox(
        "Start from",
        starts,
        None,
        key=state.bound("start", None),
        on_change=start,
        placeholder="Start from another graphon…",
        label_visibility="collapsed",
    )
