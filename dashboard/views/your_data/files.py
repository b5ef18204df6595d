"""Choosing what to read: the uploader, the examples, and the list of the visitor's files."""

import io
import zipfile
from collections.abc import Callable
from typing import Any

import streamlit as st
from starlette.formparsers import MultiPartParser

from dashboard import state
from dashboard.controls.sharing import download, present_switch
from dashboard.views.your_data import upload
from dashboard.views.your_data.examples import EXAMPLES
from dashboard.views.your_data.upload import LIMITS, File, Upload

# Streamlit's web server would pass any upload over 1 MB through a temporary file. It limits their size itself.
MultiPartParser.spool_max_size = 2**40

_OWN = "Your files"
_MOST_LISTED = 4
_FORMATS = (
    "Matrices, edge lists and contact lists as text or xlsx; npy, npz, mat, MatrixMarket, GraphML, GEXF, GML, Pajek "
    f"and UCINET DL; or a zip or gzip of them. Up to {LIMITS.vertices:,} vertices, {LIMITS.graphs} graphs, "
    f"{LIMITS.entries // 10**6} million entries in all and {LIMITS.unpacked_bytes // 10**6} MB unpacked. "
    "Files stay in the server's memory, for you alone, until you close or reload this tab."
)


def uploader(label: str, name: str, take: Callable[[list[File]], None], **options: Any) -> None:
    """An uploader that hands its files over and empties itself, since Streamlit's forgets them on another page."""
    turn = st.session_state.setdefault(f"{name}-turn", 0)

    def hand_over() -> None:
        if given := st.session_state[f"{name}-{turn}"]:
            take([(file.name, file.getvalue()) for file in (given if isinstance(given, list) else [given])])
            st.session_state[f"{name}-turn"] += 1

    st.file_uploader(label, key=f"{name}-{turn}", on_change=hand_over, **options)


def chooser(shown: Upload) -> None:
    def take(files: list[File]) -> None:
        upload.own().add(files)
        upload.open_example(None)

    def switch() -> None:
        upload.open_example(None if st.session_state.showing == _OWN else st.session_state.showing)

    left, right = st.container(key="chooser").columns(2, vertical_alignment="top")
    with left:
        label = "**Your graphs:** two or more on the same vertices, in one file or several"
        uploader(label, "graphs", take, accept_multiple_files=True, help=_FORMATS)
    with right.container(horizontal=True, vertical_alignment="bottom"):
        st.pills(
            "Or look at an example",
            [*EXAMPLES, *[_OWN] * bool(upload.own().files)],
            required=True,
            key=state.bound("showing", shown.example or _OWN),
            on_change=switch,
            width="stretch",
            wrap=True,
        )
        present_switch()
    if shown.example:
        with right.container(horizontal=True, vertical_alignment="center"):
            st.caption(EXAMPLES[shown.example].about, width="stretch")
            download("Its files", "example.zip", lambda: _zipped([*shown.files, *filter(None, [shown.groups])]))
    else:
        with right.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
            _removers(shown)


def _removers(own: Upload) -> None:
    def remover(label: str, files: list[File], key: str) -> None:
        st.button(label, key=key, icon=":material/close:", icon_position="right", on_click=own.remove, args=[files])

    listing = (
        st.popover(f"{len(own.files)} files")
        if len(own.files) > _MOST_LISTED
        else st.container(horizontal=True, gap="xsmall")
    )
    with listing:
        for place, file in enumerate(own.files):
            remover(state.plain(file[0]), [file], f"remove-{place}")
        if len(own.files) > 1:
            remover("Remove all", own.files, "remove-all")


def _zipped(files: list[File]) -> bytes:
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files:
            archive.writestr(name, content)
    return out.getvalue()
