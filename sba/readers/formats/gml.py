"""GML, through NetworkX's parser."""

import re
from typing import Any

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError, library_errors
from sba.readers.base.layer import Layer
from sba.readers.formats.attributed import AttributedGraph, Edge, attributed_layers

_OPENING = re.compile(r"^([ \t]*graph\s*\[)", re.MULTILINE | re.IGNORECASE)
# A quoted text, which stays as it is, or an unquoted label, whose leading zeros the parser would drop.
_BARE_LABEL = re.compile(r'"[^"]*"|\b(label|name)([ \t]+)([0-9][\w.]*)')
_SHORT_EXPONENT = re.compile(r'"[^"]*"|(?<![\w.])([0-9]+)([eE][+-]?[0-9]+)\b')


def read_gml(file: str, text: str, context: Context) -> list[Layer]:
    import networkx as nx

    # The parser refuses repeated edges unless told to expect them, and other programs do not say so.
    if not re.search(r"\bmultigraph\s+1", text):
        text = _OPENING.sub(r"\1 multigraph 1 ", re.sub(r"\bmultigraph[ \t]+0", "", text))
    text = _BARE_LABEL.sub(lambda match: f'{match[1]}{match[2]}"{match[3]}"' if match[1] else match[0], text)
    text = _SHORT_EXPONENT.sub(lambda match: f"{match[1]}.0{match[2]}" if match[1] else match[0], text)
    with library_errors(file, "GML file"):
        try:
            parsed = nx.parse_gml(text.split("\n"), label=None)
        except nx.NetworkXError as error:
            place = re.search(r" at \((\d+), \d+\)", str(error))
            line = min(int(place[1]), text.rstrip().count("\n") + 1) if place else None
            detail = str(error).removesuffix(place[0] if place else "")[:200]
            raise ReadError(f"The GML is damaged ({detail}).", file, line) from error
    graph = AttributedGraph(parsed.is_directed())
    graph.vertices = {str(vertex): _texts(values) for vertex, values in parsed.nodes(data=True)}
    graph.edges = [
        Edge(str(source), str(target), graph.directed, _texts(values))
        for source, target, values in parsed.edges(data=True)
    ]
    return attributed_layers(file, graph, True, context)


def _texts(values: dict[str, Any]) -> dict[str, str]:
    return {key: str(value).strip() for key, value in values.items() if isinstance(value, str | int | float)}
