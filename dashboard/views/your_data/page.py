"""The Your data page: SBA on the visitor's own files."""

from dashboard.components import browser
from dashboard.views.your_data import account, files, single, swept, upload

mine = upload.shown()
files.chooser(mine)
status = browser.status()
with status.spinner("Reading…", show_time=True):
    data, _ = mine.reading()
account.show(mine)
if data is not None:
    try:
        (swept if len(data.graphs) > 1 else single).show(mine, data, status)
    except ValueError as error:
        account.refuse(error)
