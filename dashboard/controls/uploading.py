"""The one file uploader of all pages."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit.runtime.uploaded_file_manager import UploadedFile

from dashboard import state
from dashboard.controls import holding
from sba.readers.base.wording import listing

File = tuple[str, bytes]

# Streamlit's web server would pass any upload over 1 MB through a temporary file. It limits their size itself.
MultiPartParser.spool_max_size = 2**40


def uploader(label: str, name: str, take: Callable[[list[File]], None], **options: Any) -> None:
    """An uploader that hands its files over, if there is room for them, and leaves nothing in Streamlit's store."""
    turn = st.session_state.setdefault(f"{name}-turn", 0)

    def hand_over() -> None:
        given = st.session_state[f"{name}-{turn}"]
        arrived = [file for file in (given if isinstance(given, list) else [given]) if isinstance(file, UploadedFile)]
        if not arrived:
            return
        st.session_state[f"{name}-turn"] += 1
        holding.free(file.file_id for file in arrived)
        if refusal := _refusal(arrived):
            st.session_state[f"{name}-refusal"] = refusal
        else:
            take([(file.name, file.getvalue()) for file in arrived])

    st.file_uploader(label, key=f"{name}-{turn}", on_change=hand_over, **options)
    if refusal := st.session_state.pop(f"{name}-refusal", None):
        st.error(state.plain(refusal), icon=":material/error:")


def _refusal(arrived: list[UploadedFile]) -> str | None:
    size, ledger = sum(file.size for file in arrived), holding.LEDGER
    lead = f"{listing((file.name for file in arrived), 3)} could not be added."
    if (total := size + ledger.file_bytes(holding.session())) > ledger.most_each:
        return (
            f"{lead} Your files would come to {total / 1e6:,.0f} MB, and the limit is {ledger.most_each / 1e6:,.0f} "
            "MB. Remove some, or zip them."
        )
    return None if ledger.make_room(size) else f"{lead} {holding.FULL}"
