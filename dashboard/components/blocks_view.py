"""The network, its sorted matrix and ŵ at every K as one packet, so that moving K never asks the server."""

from collections.abc import Callable, Mapping, Sequence
from uuid import uuid4

import numpy as np
import streamlit as st

from dashboard.components import browser
from dashboard.components.packet import Packet
from dashboard.components.panel_packet import scale_top
from dashboard.compute.arranging import Level, drawing
from dashboard.compute.subsets import MOST_SHOWN
from sba.arrays import Array
from sba.blocks import Blocks
from sba.observations import Observations

_POOLED_SIDE = 200
_MOST_TIES = 200_000


def pack(data: Observations, names: Sequence[str], found: Blocks, levels: Mapping[int, Level]) -> Packet:
    """In a large network each pixel of the matrix pools several pairs, and each of ŵ shows the pair at its middle."""
    side = data.n if data.n <= MOST_SHOWN else _POOLED_SIDE
    middles = (2 * np.arange(side) + 1) * data.n // (2 * side)
    dots = drawing(data, levels[found.k])
    joined = data.edges > 0
    np.fill_diagonal(joined, False)
    facts = {
        "stamp": uuid4().hex,
        "names": list(names),
        "ks": list(levels),
        "best": found.k,
        "side": side,
        "waves": data.m,
        "directed": data.directed,
        "top": scale_top(data),
        "linesLeftOut": dots.ties > len(dots.ends),
    }
    factors = [np.array(found.at(k).factors)[:, level.order[middles]] for k, level in levels.items()]
    arrays: dict[str, Array] = {
        "labels": np.array([level.labels for level in levels.values()], np.uint16),
        "orders": np.array([level.order for level in levels.values()], np.uint16),
        "colours": np.concatenate([level.colours for level in levels.values()]).astype(np.uint16),
        "blocks": np.concatenate([level.blocks.ravel() for level in levels.values()]).astype(np.float32),
        "factors": np.array(factors, np.float32),
        "degrees": (joined | joined.T).sum(axis=1).astype(np.uint16),
        "places": dots.places.astype(np.float32),
        "drawn": dots.drawn.astype(np.uint16),
        "ends": dots.ends.astype(np.uint16),
        "unseen": _unseen(data).astype(np.uint16) if side == data.n else np.zeros(0, np.uint16),
    }
    return Packet(facts, arrays | _ties(data))


def _unseen(data: Observations) -> Array:
    return np.argwhere((data.trials == 0) & ~np.eye(data.n, dtype=bool))


def _ties(data: Observations) -> dict[str, Array]:
    """The tied pairs, and the share of graphs that tie them. If they are too many, some stand for all."""
    cells = np.flatnonzero(data.edges)
    kept = cells if len(cells) <= _MOST_TIES else np.random.default_rng(0).choice(cells, _MOST_TIES, replace=False)
    shares = data.edges.flat[kept] / data.trials.flat[kept] * (len(cells) / max(1, len(kept)))
    return {"ties": np.column_stack(np.divmod(kept, data.n)).astype(np.uint16), "shares": shares.astype(np.float32)}


def show(key: str, picture: Packet, k: int, on_move: Callable[[int], None]) -> None:
    """Open at `k`, and call `on_move` when the visitor lets go of the slider.

    The bytes stay the same while the view is on the page, so Streamlit does not send them again.
    """
    stamp, memory = picture.facts["stamp"], st.session_state.setdefault(f"{key}-memory", {})
    if key not in st.session_state or memory.get("stamp") != stamp:
        memory.update(stamp=stamp, start=k)

    def moved() -> None:
        report = st.session_state[key].get("view")
        if isinstance(report, dict) and report.get("stamp") == stamp and report.get("k") in picture.facts["ks"]:
            on_move(int(report["k"]))

    browser.component("blocks")(key=key, data=picture.encode(start=memory["start"]), on_view_change=moved)
