"""Adding files to the Your data page, correcting how they are read, and keeping them."""

import re
import time
import tomllib
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from benchmarks import harness
from tests.browser.actions import choose, settle

TIES = "from,to,other\nann,bo,cy\nbo,cy,di\ncy,ann,ed\nann,cy,flo\n"
PATIENCE = 12
KEEP_SOCKETS = """{
  const Real = WebSocket;
  window.sockets = [];
  window.WebSocket = class extends Real {
    constructor(...given) { super(...given); sockets.push(this); }
  };
}"""


def add(page, **files):
    given = [{"name": f"{name}.csv", "mimeType": "text/csv", "buffer": text.encode()} for name, text in files.items()]
    page.get_by_test_id("stFileUploaderDropzoneInput").first.set_input_files(given)


def pick(page, label, option):
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option, exact=True).click()


def reads(page, text):
    expect(page.locator(".st-key-account-line summary")).to_contain_text(text)
    settle(page)


def open_account(page, tab):
    """Open the line that says what was read, at one of its tabs."""
    if not page.get_by_role("tab", name=tab).count():
        page.locator(".st-key-account-line summary").click()
    page.get_by_role("tab", name=tab).click()
    settle(page)


def stored_bytes(page, server):
    metrics = page.request.get(f"{server.url}/_stcore/metrics").text()
    return sum(map(int, re.findall(r'UploadedFileManager".*\} (\d+)', metrics)))


@contextmanager
def asleep(page):
    state = "data-test-connection-state"
    page.context.set_offline(True)
    page.evaluate("sockets.forEach((socket) => socket.close())")
    expect(page.get_by_test_id("stApp")).not_to_have_attribute(state, "CONNECTED")
    yield
    page.context.set_offline(False)
    expect(page.get_by_test_id("stApp")).to_have_attribute(state, "CONNECTED", timeout=90_000)


def test_roles_are_changed_file_by_file_and_messages_lead_to_their_controls(visit, server):
    page = visit("data")
    expect(page.get_by_role("tab", name="Columns")).to_have_count(0)
    add(page, odd="1 2 5\n2 3 4\n3 4 7\n")
    expect(page.get_by_role("alert")).to_contain_text("may be a matrix or an edge list. Set Kind of table.")
    page.get_by_role("button", name="Show me").click()
    expect(page.locator(".column-cells")).to_have_count(3)
    pick(page, "Kind of table", "list of edges")
    reads(page, "1 undirected graph on 4 vertices")
    page.get_by_role("button", name="odd.csv").click()
    expect(page.get_by_role("radio", name="Your files")).to_have_count(0)
    settle(page)

    add(page, first="from,to\nann,bo\nbo,cy\n", second=TIES + "<b>x</b>,ann,bo\n")
    reads(page, "2 directed graphs on 4 vertices")
    open_account(page, "Columns")
    pick(page, "File", "second.csv")
    expect(page.locator(".column-cells").first).to_contain_text("<b>x</b>")
    expect(page.get_by_role("combobox", name="Role of column 3")).to_have_value("Ignore")
    pick(page, "Role of column 3", "Edge to")
    reads(page, "on 7 vertices, with 7 edges")
    expect(page.get_by_role("combobox", name="Role of column 2")).to_have_value("Ignore")
    page.get_by_role("button", name="Undo my changes").click()
    reads(page, "on 4 vertices")
    assert stored_bytes(page, server) == 0


def test_timed_contacts_open_with_a_proposed_width(visit):
    page = visit("data")
    add(page, met="time,i,j\n" + "".join(f"{2000 * at},{at % 7},{7 + at % 5 + at // 50}\n" for at in range(120)))
    reads(page, "3 undirected graphs")
    expect(page.get_by_role("combobox", name="Time for each graph")).to_have_value("a day")
    pick(page, "Time for each graph", "a week")
    reads(page, "1 undirected graph")


def test_the_server_waits_for_longer_than_a_lecture():
    config = tomllib.loads((harness.APP.parent / ".streamlit" / "config.toml").read_text())
    assert config["server"]["disconnectedSessionTTL"] >= 3 * 3600


@pytest.fixture
def impatient_server(browser):
    with harness.serve([*harness.streamlit_run(), f"--server.disconnectedSessionTTL={PATIENCE}"]) as running:
        yield running
        assert "Traceback" not in running.log.read_text()


def test_a_short_sleep_loses_nothing_and_a_long_one_is_explained(visit, impatient_server):
    page = visit(f"{impatient_server.url}/data")
    page.add_init_script(KEEP_SOCKETS)
    page.reload()
    reads(page, "Read")
    add(page, ties=TIES)
    reads(page, "on 3 vertices")
    gone = page.get_by_text("Your files are no longer on the server")
    with asleep(page):
        pass
    open_account(page, "Columns")
    expect(page.locator(".column-cells").first).to_contain_text("ann")
    expect(gone).to_have_count(0)

    with asleep(page):
        time.sleep(PATIENCE + 2)  # The passing of time is what is tested.
    expect(gone).to_be_visible()
    settle(page)
    choose(page, "Contacts")
    reads(page, "on 150 vertices")
    add(page, ties=TIES)
    reads(page, "on 3 vertices")
    expect(gone).to_have_count(0)
