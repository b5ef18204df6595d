"""The bounds on what visitors keep in the server's memory, and on how long they keep it while they are away."""

import threading
import time
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any, Protocol
from weakref import WeakKeyDictionary

import streamlit as st
from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

# One visitor's files, and all visitors' files with what was computed from them.
MOST_EACH = 200_000_000
MOST_IN_ALL = 2_000_000_000
FULL = "The server has no memory left for more data. Remove some of your files, or add them again later."
# Streamlit keeps 128 sessions that are away, and a class that reloads its pages would push a sleeping laptop out.
_MOST_AWAY = 2000
_DEEPEST = 12


class Holder(Protocol):
    def file_bytes(self) -> int: ...

    def results(self) -> object: ...

    def forget_results(self) -> None: ...

    def release(self) -> None: ...


class Ledger:
    """Who holds what. A session is away while its browser is not connected."""

    def __init__(self, most_each: int = MOST_EACH, most_in_all: int = MOST_IN_ALL) -> None:
        self.most_each, self.most_in_all = most_each, most_in_all
        self._sessions: WeakKeyDictionary[Holder, str] = WeakKeyDictionary()
        self._away_since: dict[str, float] = {}
        self._lock = threading.RLock()

    def enter(self, holder: Holder, session: str) -> None:
        with self._lock:
            self._sessions[holder] = session

    def file_bytes(self, session: str) -> int:
        with self._lock:
            return sum(holder.file_bytes() for holder, owner in self._sessions.items() if owner == session)

    def make_room(self, more: int) -> bool:
        """Whether `more` bytes fit. Those who are away give up their results, and then the longest away their files."""
        with self._lock:
            files = {holder: holder.file_bytes() for holder in self._sessions}
            results = {holder: _size(holder.results(), set()) for holder in files}
            excess = more + sum(files.values()) + sum(results.values()) - self.most_in_all
            away = [holder for holder in files if not _is_connected(self._sessions[holder])]
            away.sort(key=lambda holder: self._away_since.get(self._sessions[holder], time.monotonic()))
            if excess > sum(files[holder] + results[holder] for holder in away):
                return False
            for holder in away:
                if excess > 0:
                    holder.forget_results()
                    excess -= results[holder]
            for holder in away:
                if excess > 0 and files[holder]:
                    holder.release()
                    excess -= files[holder]
            return True

    def expire(self, others: Iterable[str], patience: float) -> set[str]:
        """Release what belongs to the sessions, ours and `others`, that have been away too long, and return those."""
        with self._lock:
            now = time.monotonic()
            away = {session for session in {*self._sessions.values(), *others} if not _is_connected(session)}
            self._away_since = {session: self._away_since.get(session, now) for session in away}
            gone = {session for session, since in self._away_since.items() if now - since >= patience}
            for holder, session in list(self._sessions.items()):
                if session in gone:
                    holder.release()
                    del self._sessions[holder]
            return gone


LEDGER = Ledger()


def session() -> str:
    context = get_script_run_ctx(suppress_warning=True)
    return context.session_id if context else ""


def patience() -> float:
    """How many seconds a visitor may be away."""
    return float(st.get_option("server.disconnectedSessionTTL"))


def free(file_ids: Iterable[str]) -> None:
    """Take files out of Streamlit's store, which otherwise keeps them for as long as the session lasts."""
    _start_sweeping()
    for file_id in file_ids:
        _store().remove_file(session(), file_id)


class Gate:
    """Middleware that turns an upload away before it is read, if too much is already on its way in.

    A page sees files only when a whole batch has arrived, and it is then too late to protect the server's memory.
    The gate lets twice a visitor's share through, so that the usual refusal is the page's, which explains itself.
    """

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self._arriving: list[tuple[str, int]] = []

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "PUT" or "/_stcore/upload_file/" not in scope["path"]:
            await self.app(scope, receive, send)
            return
        _start_sweeping()
        length = Headers(scope=scope).get("content-length", "")
        upload = scope["path"].split("/")[-2], int(length) if length.isdecimal() else LEDGER.most_each
        waiting = [upload, *self._arriving, *_stored()]
        own = sum(size for owner, size in waiting if owner == upload[0])
        if own > 2 * LEDGER.most_each or sum(size for _, size in waiting) > LEDGER.most_in_all / 2:
            await PlainTextResponse("Too many files at once.", 413)(scope, receive, send)
            return
        self._arriving.append(upload)
        try:
            await self.app(scope, receive, send)
        finally:
            self._arriving.remove(upload)


@cache
def _start_sweeping() -> None:
    """Streamlit lets go of a session that has expired only when another one leaves, and then only by chance."""

    def sweep() -> None:
        while True:
            time.sleep(min(30, max(0.5, patience() / 4)))
            for gone in LEDGER.expire((owner for owner, _ in _stored()), patience()):
                _store().remove_session_files(gone)

    manager: Any = runtime.get_instance()._session_mgr
    manager._session_storage._cache._maxsize = _MOST_AWAY
    threading.Thread(target=sweep, name="sweep-uploads", daemon=True).start()


def _store() -> Any:
    return runtime.get_instance().uploaded_file_mgr


def _stored() -> Iterator[tuple[str, int]]:
    for owner, files in list(_store().file_storage.items()):
        yield from ((owner, len(file.data)) for file in list(files.values()))


def _is_connected(session: str) -> bool:
    return runtime.exists() and runtime.get_instance().is_active_session(session)


def _size(value: object, seen: set[int], depth: int = 0) -> int:
    """The bytes of the arrays that can be reached from a result."""
    if id(value) in seen or depth > _DEEPEST or isinstance(value, str | bytes | int | float | type) or callable(value):
        return 0
    seen.add(id(value))
    if isinstance(size := getattr(value, "nbytes", None), int):
        return size
    parts = value if isinstance(value, dict | list | tuple) else getattr(value, "__dict__", {})
    return sum(_size(part, seen, depth + 1) for part in list(parts.values() if isinstance(parts, dict) else parts))
