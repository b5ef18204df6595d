import asyncio
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from streamlit.runtime.memory_session_storage import MemorySessionStorage

from dashboard.controls import holding
from dashboard.views.your_data.upload import Upload


@pytest.fixture
def room(monkeypatch):
    """Three visitors with 100 bytes of files and 200 of results each, of 1000 in all. `first` left before `second`."""
    ledger, connected = holding.Ledger(300, 1000), {"here", "second"}
    monkeypatch.setattr(holding, "_is_connected", connected.__contains__)
    monkeypatch.setattr(holding, "LEDGER", ledger)
    uploads = {session: Upload([("a", bytes(60))], groups=("g", bytes(40))) for session in ("here", "second", "first")}
    for session, upload in uploads.items():
        upload.remembered("answer", None, lambda: {"parts": [np.zeros(25)]})
        ledger.enter(upload, session)
    ledger.expire([], 60)
    connected.remove("second")
    ledger.expire([], 60)
    return ledger, uploads


@pytest.mark.parametrize(
    ("more", "fits", "with_results", "with_files"),
    [
        (100, True, "here second first", "here second first"),
        (300, True, "here second", "here second first"),
        (500, True, "here", "here second first"),
        (600, True, "here", "here second"),
        (701, False, "here second first", "here second first"),
    ],
)
def test_room_is_made_from_results_before_files_and_only_from_those_away(room, more, fits, with_results, with_files):
    ledger, uploads = room
    assert (ledger.file_bytes("here"), ledger.make_room(more)) == (100, fits)
    assert [session for session, upload in uploads.items() if upload.results()] == with_results.split()
    assert [session for session, upload in uploads.items() if upload.files] == with_files.split()
    assert all(upload.lost != bool(upload.files) for upload in uploads.values())


def test_those_away_too_long_lose_their_files(room):
    ledger, uploads = room
    assert ledger.expire(["stray"], 0) == {"first", "second", "stray"}
    assert [upload.file_bytes() for upload in uploads.values()] == [100, 0, 0]


def test_a_small_file_that_makes_large_graphs_counts_by_them(room):
    upload = Upload([("a.net", b"*Vertices 100\n*Arcs\n1 2\n")])
    room[0].enter(upload, "here")
    data, (error,) = upload.reading()
    assert (data, error.cause) == (None, holding.FULL)


@pytest.mark.parametrize(
    ("session", "size", "status"), [("a", 150, 204), ("a", 151, 413), ("b", 500, 204), ("b", 551, 413)]
)
def test_the_gate_bounds_what_waits_in_streamlits_store(monkeypatch, session, size, status):
    monkeypatch.setattr(holding, "LEDGER", holding.Ledger(300, 2000))
    monkeypatch.setattr(holding, "_stored", lambda: [("a", 450)])
    monkeypatch.setattr(holding, "_start_sweeping", lambda: None)
    sent = []

    async def send(message):
        sent.append(message)

    async def app(scope, receive, send):
        await send({"status": 204})

    scope = {"type": "http", "method": "PUT", "path": f"/_stcore/upload_file/{session}/file"}
    call = holding.Gate(app)(scope | {"headers": [(b"content-length", b"%d" % size)]}, None, send)
    with ThreadPoolExecutor() as pool:  # Playwright may hold this thread's event loop.
        pool.submit(asyncio.run, call).result()
    assert sent[0]["status"] == status


def test_streamlit_still_keeps_its_limit_on_absent_sessions_where_we_raise_it():
    cache = MemorySessionStorage()._cache
    cache._maxsize = 500
    cache.update(dict.fromkeys(range(200)))
    assert len(cache) == 200
