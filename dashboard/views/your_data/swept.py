"""Two or more graphs: the live panel, and the blocks at its Δ."""

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import sba
from dashboard.components import panel_packet
from dashboard.components.panel import View, live_panel
from dashboard.components.text_table import plain_table
from dashboard.compute.analysis import analyse
from dashboard.controls.sharing import download
from dashboard.downloads import csv_files
from dashboard.downloads.offline import offline_page
from dashboard.views.your_data import groups, taking
from dashboard.views.your_data.upload import Upload
from sba.observations import observe
from sba.readers.base.wording import counted

_WAVES = (
    "Repeated waves are rarely independent: a tie seen on Monday tends to be there on Tuesday. Ĵ and the risk take "
    "that for structure, and then ask for too many blocks. If you know roughly how many groups to expect, ask for them."
)


def show(upload: Upload, data: sba.GraphData, status: DeltaGenerator) -> None:
    with status.spinner("Fitting at every Δ…", show_time=True):
        graphs = upload.remembered("graphs", None, lambda: observe(data.graphs, data.observed, directed=data.directed))
        analysis = upload.remembered("analysis", upload.pivots, lambda: analyse(graphs, pivots=upload.pivots))
        picture = upload.remembered(
            "picture", upload.pivots, lambda: panel_packet.of_data(analysis, data.names, data.titles)
        )
    if upload.about is not None:
        upload.view = upload.view._replace(delta=analysis.path[analysis.path.about(upload.about)].delta)
    view, fit = upload.view, analysis.path[analysis.index(upload.view.delta)]
    _choosing(upload, fit)

    def moved(new: View) -> None:
        upload.about = upload.about if new.delta == upload.view.delta else None
        upload.view = new

    live_panel("data-panel", (upload.edition, upload.pivots), view, lambda _: picture, moved)
    left, right = st.columns(2, gap="medium")
    with left:
        st.markdown(f"**Who is in each block**, at Δ = {fit.delta:g}")
        members = np.split(np.argsort(fit.labels, kind="stable"), np.cumsum(np.bincount(fit.labels))[:-1])
        rows = [(k + 1, len(block), " · ".join(data.names[i] for i in block)) for k, block in enumerate(members)]
        plain_table("members", ("Block", "Size", "Vertices"), sorted(rows, key=lambda row: -row[1]), "27rem")
    with right:
        groups.show(upload, data, analysis.path, fit)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        taking.use_as_graphon(fit.blocks, np.bincount(fit.labels), data.directed)
        download("Labels (CSV)", "labels.csv", lambda: csv_files.labels(fit, name=data.names))
        download("Block matrix (CSV)", "blocks.csv", lambda: csv_files.blocks(fit))
        download("ŵ (CSV)", "estimate.csv", lambda: csv_files.matrix(data.names, fit.matrix()))
        download("Curves (CSV)", "curves.csv", lambda: csv_files.curves(analysis))
        caption = f"{graphs.m} graphs on {graphs.n} vertices"
        download("Live panel (HTML)", "panel.html", lambda: offline_page(picture, view, "Your data", caption))


def _choosing(upload: Upload, fit: sba.Fit) -> None:
    st.session_state.about = upload.about
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "About K blocks",
            1,
            1000,
            None,
            key="about",
            on_change=lambda: setattr(upload, "about", st.session_state.about),
            placeholder="any",
            width=150,
            help="Moves Δ to where about this many blocks are sizeable: at least a fifth of n/K vertices.",
        )
        st.button("New pivot order", on_click=setattr, args=[upload, "pivots", upload.pivots + 1])
        lead = ""
        if upload.about is not None:
            sizeable = fit.sizeable(upload.about)
            lead = (
                f"**This Δ gives {counted(sizeable, 'sizeable block')} and {counted(fit.k - sizeable, 'tiny one')}.** "
            )
        st.container(key="waves").caption(lead + _WAVES)
