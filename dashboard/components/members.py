"""Who is in each block, beside the block's colour."""

from collections.abc import Sequence

import numpy as np

from dashboard.components import browser
from sba.arrays import Array


def show(names: Sequence[str], labels: Array, order: Array, colours: Array, searchable: bool) -> None:
    """`order` lists the vertices block by block."""
    members = np.split(order, np.bincount(labels).cumsum()[:-1])
    blocks = [
        {"colour": colour, "names": [names[i] for i in block]}
        for colour, block in zip(colours.tolist(), members, strict=True)
    ]
    browser.component("members")(key="members", data={"blocks": blocks, "searchable": searchable})
