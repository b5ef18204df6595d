"""One visitor's files, the options they chose, and what was computed from them."""

import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from itertools import count
from typing import Any, TypeAlias, TypeVar

import streamlit as st

import sba
from dashboard.components.panel import View
from dashboard.compute.lanes import in_turn
from dashboard.views.your_data.examples import EXAMPLES
from sba.readers import Limits, ReadOptions
from sba.readers.base.errors import NotAGraphError

R = TypeVar("R")
File: TypeAlias = tuple[str, bytes]

LIMITS = Limits(vertices=5000, graphs=500, entries=250_000_000, unpacked_bytes=300_000_000)
_START = View("risk", "block")
_CODES = ("edge_codes", "missing_codes")


@dataclass
class Upload:
    """
    Attributes:
        example: the name of the example that `files` are, or None if they are the visitor's.
        entries: the fields of `ReadOptions` that were set.
        groups: a table of known groups.
        about: the number of blocks asked for, while that decides Δ.
        edition: new whenever the files or the options change.
    """

    files: list[File] = field(default_factory=list)
    example: str | None = None
    entries: dict[str, Any] = field(default_factory=dict)
    groups: File | None = None
    view: View = _START
    about: int | None = None
    pivots: int = 0
    edition: object = field(default_factory=object)
    _results: dict[str, tuple[Hashable, Any]] = field(default_factory=dict)

    def add(self, files: Iterable[File]) -> None:
        """Add those that are not there yet. Waves from different folders often share a name, and are numbered."""
        for name, content in [file for file in files if file not in self.files]:
            stem, dot, extension = name.partition(".")
            names = (f"{stem}_{copy}{dot}{extension}" if copy > 1 else name for copy in count(1))
            self.files = [*self.files, (next(each for each in names if each not in dict(self.files)), content)]
        self._changed()

    def remove(self, files: Iterable[File]) -> None:
        gone = list(files)
        self.files = [file for file in self.files if file not in gone]
        self._changed()
        if not self.files:
            self.entries, self.groups, self.about = {}, None, None

    def enter(self, option: str, value: object) -> None:
        self.entries[option] = value
        if value in (None, "", []):
            del self.entries[option]
        self._changed()

    def reading(self) -> tuple[sba.GraphData | None, list[sba.ReadError]]:
        """The graphs, if any could be read, and what failed."""

        def read() -> tuple[sba.GraphData | None, list[sba.ReadError]]:
            try:
                data = sba.read_graphs(self.files, ReadOptions(on_error="skip", limits=LIMITS, **self._options()))
            except sba.ReadError as error:
                return None, [sba.ReadError(*error.args)]  # Without its traceback, which holds the parsed files.
            return data, data.errors

        return self.remembered("reading", None, lambda: in_turn(read, sum(len(file[1]) for file in self.files)))

    def set_aside(self) -> list[sba.ReadError]:
        """Those of the reading's errors that only say a file among good graphs looks like a table of attributes."""
        data, errors = self.reading()
        return [error for error in errors if data and isinstance(error, NotAGraphError) and error.option == "layout"]

    def group_table(self) -> File | None:
        """The table of known groups, or else one that came with the graphs."""
        aside = {error.file for error in self.set_aside()}
        return self.groups or next((file for file in self.files if file[0] in aside), None)

    def remembered(self, name: str, key: Hashable, compute: Callable[[], R]) -> R:
        """The last result of each name is kept until its key, the files or the options change."""
        if name not in self._results or self._results[name][0] != key:
            self._results.pop(name, None)
            self._results[name] = key, compute()
        return self._results[name][1]

    def _options(self) -> dict[str, Any]:
        return self.entries | {name: _codes(self.entries.get(name, "")) for name in _CODES}

    def _changed(self) -> None:
        self.edition = object()
        self.view = _START._replace(order=self.view.order)
        self._results.clear()


def _codes(text: str) -> list[str]:
    """The words of a list such as "1-3, 7; NA"."""
    words: list[str] = []
    for word in re.findall(r"[^\s,;]+", text):
        span = re.fullmatch(r"(\d{1,3})[-–:](\d{1,3})", word)
        words += map(str, range(int(span[1]), int(span[2]) + 1)) if span and int(span[1]) < int(span[2]) else [word]
    return words


def own() -> Upload:
    """The visitor's files, which a look at an example leaves as they are."""
    return st.session_state.setdefault("own-upload", Upload())


def open_example(name: str | None) -> None:
    """Show an example, or with None the visitor's files."""
    st.session_state["example-upload"] = None
    if name is not None:
        files, groups, entries = EXAMPLES[name].make()
        st.session_state["example-upload"] = Upload(files, name, dict(entries), groups)


def shown() -> Upload:
    if not own().files and not st.session_state.get("example-upload"):
        open_example(next(iter(EXAMPLES)))
    return st.session_state.get("example-upload") or own()
