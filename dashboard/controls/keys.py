"""Keys for widgets that show the scene on a page that reruns by itself."""

import streamlit as st


def key_showing(name: str, value: object) -> str:
    """The key for a widget whose default is `value`. It changes, to start the widget anew, if that holds another.

    A value that is set through the session reaches the browser once, and is lost if a rerun comes before the widget
    is on screen. A default comes with every run.
    """
    turns = st.session_state.setdefault("widget-turns", {})
    if st.session_state.get(f"{name}-{turns.get(name, 0)}", value) != value:
        turns[name] = turns.get(name, 0) + 1
    return f"{name}-{turns.get(name, 0)}"
