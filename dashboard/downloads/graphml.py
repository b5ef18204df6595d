"""A network with its blocks as GraphML, for Gephi and its kin."""

import re
from collections.abc import Sequence
from xml.sax.saxutils import escape, quoteattr

import numpy as np

import sba
from sba.arrays import Array
from sba.readers.base.wording import made_unique

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def with_blocks(data: sba.GraphData, labels: Array) -> bytes:
    """One graph. A vertex has its name, its block counted from 1, and its attributes; an edge's weight is the number
    of graphs that have it."""
    ids = [quoteattr(name) for name in made_unique(map(_legal, data.names))]
    columns: list[Sequence[str | None]] = [
        data.names,
        [str(label + 1) for label in labels.tolist()],
        *data.attributes.values(),
    ]
    titles = made_unique(["label", "block", *map(_legal, data.attributes)])
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    keys = ["label", "block", *(f"a{at}" for at in range(len(data.attributes)))]
    for key, title in zip(keys, titles, strict=True):
        kind = "int" if key == "block" else "string"
        lines.append(f'<key id="{key}" for="node" attr.name={quoteattr(title)} attr.type="{kind}"/>')
    lines.append('<key id="weight" for="edge" attr.name="weight" attr.type="double"/>')
    lines.append(f'<graph edgedefault="{"directed" if data.directed else "undirected"}">')
    for vertex, values in zip(ids, zip(*columns, strict=True), strict=True):
        cells = (_data(key, value) for key, value in zip(keys, values, strict=True) if value is not None)
        lines.append(f"<node id={vertex}>{''.join(cells)}</node>")
    parts = ["\n".join(lines).encode()]
    for i, source in enumerate(ids):
        first = 0 if data.directed else i
        counts = data.graphs[:, i, first:].sum(axis=0)
        edges = (
            f'\n<edge source={source} target={ids[first + j]}><data key="weight">{counts[j]}</data></edge>'
            for j in np.flatnonzero(counts).tolist()
        )
        parts.append("".join(edges).encode())
    return b"".join([*parts, b"\n</graph>\n</graphml>\n"])


def _data(key: str, value: str) -> str:
    text = escape(_legal(value), {"\r": "&#13;"})
    return f'<data key="{key}">{text}</data>'


def _legal(text: str) -> str:
    """XML cannot hold most control characters, even escaped."""
    return _NOT_XML.sub("\ufffd", text)
