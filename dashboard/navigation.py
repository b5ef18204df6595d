"""The script that Streamlit runs for each visitor: the bar of pages, and then the chosen page."""

import streamlit as st

from dashboard import state
from dashboard.components import browser

st.set_page_config("graphon-sba", browser.read("icon.svg"), layout="wide", initial_sidebar_state=320)
page = st.navigation(
    [
        st.Page("views/explore/page.py", title="Explore", url_path="explore", default=True),
        st.Page("views/learn/page.py", title="Learn", url_path="learn"),
        st.Page("views/compare/page.py", title="Compare", url_path="compare"),
        st.Page("views/your_data/page.py", title="Your data", url_path="data"),
    ],
    position="top",
)
browser.dress_page(state.scene().present, state.mirror())
page.run()
state.finish()
