"""The controls for how graphs are sampled from w."""

import streamlit as st

from dashboard import state
from dashboard.scene import settings as limits

_SIZE_HELP = f"All graphs share their n vertices. SBA compares the first T with the last T. {limits.SIZE_LIMIT}"


def sampling_controls() -> None:
    settings = state.scene().settings
    left, right = st.columns(2, wrap=False)
    left.number_input(
        "Vertices n",
        step=50,
        key=state.bound("n", settings.n, "size"),
        on_change=_resize,
        help=f"From {limits.FEWEST_VERTICES} to {limits.MOST_VERTICES}. Each gets a hidden label u, uniform on [0, 1].",
    )
    right.selectbox(
        "2T graphs",
        range(1, limits.MOST_T + 1),
        format_func=lambda T: str(2 * T),
        key=state.bound("T", settings.T, "size"),
        on_change=_resize,
        help=_SIZE_HELP,
    )
    state.report("size")
    st.toggle(
        "Directed",
        key=state.bound("directed", settings.directed),
        on_change=_take,
        args=["directed"],
        help="Undirected graphs flip one coin for each pair, with probability (w(u, v) + w(v, u))/2.",
    )
    st.slider(
        "Missing edges ξ",
        0.0,
        limits.MOST_MISSING,
        step=0.01,
        key=state.bound("missing", settings.missing),
        on_change=_take,
        args=["missing"],
        help="Each pair of each graph is hidden with this probability. SBA knows which pairs it did not see.",
    )
    left, right = st.columns(2, wrap=False)
    left.number_input(
        "Neighbours S",
        1,
        limits.MOST_VERTICES,
        None,
        step=10,
        placeholder="all",
        key=state.bound("S", settings.S),
        on_change=_take,
        args=["S"],
        help="The distance d̂ between two vertices is averaged over S random others. Leave it empty for all n − 2.",
    )
    right.number_input(
        "Seed",
        0,
        limits.MOST_SEED,
        key=state.bound("seed", settings.seed),
        on_change=_take,
        args=["seed"],
        help="The same seed always gives the same labels and graphs.",
    )
    state.report("settings")
    st.caption(limits.SIZE_LIMIT)


def redraw_buttons() -> None:
    st.button("New sample", icon=":material/casino:", type="primary", on_click=_advance, args=["seed"])
    st.button("New pivot order", on_click=_advance, args=["pivots"])


def _resize() -> None:
    state.change("size", n=st.session_state.n, graphs=2 * st.session_state["T"])


def _take(name: str) -> None:
    state.change(**{name: st.session_state[name]})


def _advance(name: str) -> None:
    state.change(**{name: (getattr(state.scene().settings, name) + 1) % (limits.MOST_SEED + 1)})
