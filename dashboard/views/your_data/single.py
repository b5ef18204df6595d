"""One graph: why SBA cannot run, and what can."""

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import sba
from dashboard.components import board
from dashboard.components.board import Frame, Layer, Matrix
from dashboard.components.panel_packet import scale_top
from dashboard.compute.lanes import in_turn
from dashboard.compute.subsets import alike_order, mean_graph, thinned
from dashboard.controls.sharing import download
from dashboard.downloads import csv_files
from dashboard.views.your_data import taking
from dashboard.views.your_data.upload import Upload
from sba.observations import observe

MOST_FOR_AUTO = 2500


def show(upload: Upload, data: sba.GraphData, status: DeltaGenerator) -> None:
    graph = observe(data.graphs, data.observed, directed=data.directed)
    st.info(
        "**SBA needs two graphs on the same vertices.** Its distance d̂ multiplies what one graph says by what another "
        "says, so that their noise cancels; one graph alone would make every two vertices look different. Add another "
        "file, or name a wave or time column. Meanwhile here is *Auto*, our estimator that can work from one."
    )
    if graph.n > MOST_FOR_AUTO:
        raise ValueError(f"This page runs Auto on up to {MOST_FOR_AUTO:,} vertices. Use sba.estimate in Python.")
    with status.spinner("Running Auto…", show_time=True):
        estimate = upload.remembered("auto", None, lambda: in_turn(lambda: sba.estimate(graph)))
        order = upload.remembered("order", None, lambda: alike_order(estimate))
    shown = thinned(order)
    tiles = [
        Matrix("The graph", Layer(mean_graph(graph, shown)), graph.n),
        Matrix("Auto's estimate ŵ", Layer(estimate[np.ix_(shown, shown)]), graph.n, limit=scale_top(graph)),
    ]
    board.show("single", board.pack([Frame([tiles], text="Vertices with similar rows of ŵ are side by side.")]))
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        taking.use_as_graphon(estimate, np.ones(graph.n), data.directed)
        download("ŵ (CSV)", "estimate.csv", lambda: csv_files.matrix(data.names, estimate))
