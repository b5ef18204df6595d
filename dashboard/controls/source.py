"""The choice among the four ways to give a graphon."""

import streamlit as st

from dashboard import state
from dashboard.compute import stages
from dashboard.controls.drawing import drawing_controls
from dashboard.controls.gallery import gallery_controls
from dashboard.controls.table import table_controls
from dashboard.scene.sources import Drawing, Formula, Pick, Source, Table
from sba.formula import FUNCTIONS, LONGEST_FORMULA
from sba.graphon import OutOfRangeError

_FIRST: dict[str, Source] = {
    Pick.kind: Pick.of("paper-blocks"),
    Formula.kind: Formula("0.9 e^(-4|u - v|)"),
    Table.kind: Table.of([[0.8, 0.1, 0.3], [0.1, 0.6, 0.1], [0.3, 0.1, 0.4]], [2, 1, 1]),
}


def source_controls() -> None:
    source = state.scene().settings.source
    st.segmented_control(
        "Graphon w",
        [*_FIRST, Drawing.kind],
        required=True,
        key=state.bound("kind", source.kind),
        on_change=_switch,
        width="stretch",
        help="w(u, v) is the probability of an edge from a vertex labelled u to one labelled v.",
    )
    with st.container():
        match source:
            case Pick():
                gallery_controls(source)
            case Formula():
                _formula_controls(source)
            case Table():
                table_controls(source)
            case Drawing():
                drawing_controls(source)
        state.report("source")


def _switch() -> None:
    kind = st.session_state.kind
    current = stages.graphon(state.scene().settings.source)
    state.choose(lambda: state.kept(kind) or _FIRST.get(kind) or Drawing.traced(current))


def _formula_controls(source: Formula) -> None:
    def enter() -> None:
        state.choose(lambda: Formula(st.session_state.formula, st.session_state.get("clip", False)))

    st.text_input(
        "w(u, v) =",
        key=state.bound("formula", source.text, "source"),
        on_change=enter,
        persist_state="session",
        help=f"In u and v, or x and y, up to {LONGEST_FORMULA} characters. Functions: {', '.join(FUNCTIONS)}.",
    )
    st.caption("Press Enter to apply. Try `uv`, `|u-v|`, `min(u,v)` or `(u<0.5)*(v<0.5)`.")
    if source.clip or isinstance(state.problem("source"), OutOfRangeError):
        st.checkbox("Clip to [0, 1]", key=state.bound("clip", source.clip, "source"), on_change=enter)
