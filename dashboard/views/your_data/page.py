"""The Your data page: SBA on the visitor's own files."""

import streamlit as st

from dashboard.components import browser
from dashboard.views.your_data import account, files, options, single, swept, upload

mine = upload.shown()
files.chooser(mine)
status = browser.status()
with status.spinner("Reading…", show_time=True):
    data, errors = mine.reading()
aside = mine.set_aside()
failures = [error for error in errors if error not in aside]
with st.sidebar:
    options.controls(mine, data, failures)
account.show(data, failures, aside)
if data is not None:
    try:
        (swept if len(data.graphs) > 1 else single).show(mine, data, status)
    except ValueError as error:
        account.refuse(error)
