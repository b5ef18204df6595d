"""Graphs whose vertices and edges carry attributes, as GraphML, GEXF and GML hold them."""

import math
import re
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError
from sba.readers.base.layer import Layer, Pairs
from sba.readers.base.numerals import MISSING_WORDS, number, parse_weight
from sba.readers.base.options import NO_COLUMN
from sba.readers.base.waves import group_values
from sba.readers.base.wording import counted, listing, quoted
from sba.readers.tables.headings import plain

_NEVER_A_WEIGHT = ("id", "key", "networkx_key", "label", "Edge Id", "Edge Label")
_DRAWING = ("x", "y", "z", "r", "g", "b")


class Edge(NamedTuple):
    source: str
    target: str
    directed: bool
    attributes: dict[str, str]
    line: int | None = None


class Snapshot(NamedTuple):
    """A dynamic graph at one time: the positions of the edges that exist, and a mask of the vertices that do."""

    title: str
    edges: NDArray
    vertices: NDArray


@dataclass
class AttributedGraph:
    """
    Attributes:
        directed: The default, which single edges may override.
        vertices: Maps each id to its attributes.
        declares: False if the direction is only a guess.
        snapshots: The graphs to make of it, if the format itself divides it by time.
    """

    directed: bool
    title: str = ""
    vertices: dict[str, dict[str, str]] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    declares: bool = True
    has_times: bool = False
    snapshots: list[Snapshot] | None = None

    def add_vertex(self, vertex: str, values: dict[str, str], file: str, line: int | None = None) -> None:
        if vertex in self.vertices:
            raise ReadError(f"Two vertices have the id {quoted(vertex)}.", file, line)
        self.vertices[vertex] = values


def attributed_layers(file: str, graph: AttributedGraph, label_is_name: bool, context: Context) -> list[Layer]:
    context.check_counts(file, vertices=len(graph.vertices))
    position = {vertex: index for index, vertex in enumerate(graph.vertices)}
    for edge in graph.edges:
        for end in (edge.source, edge.target):
            if end not in position:
                raise ReadError(f"An edge ends at {quoted(end)}, which is not among the vertices.", file, edge.line)
    names, naming = _names(file, graph, label_is_name, context)
    attributes: dict[str, dict[int, str]] = {}
    for index, values in enumerate(graph.vertices.values()):
        for key, value in values.items():
            if key != naming and key not in _DRAWING and value and not (key == "label" and value == names[index]):
                attributes.setdefault(key, {})[index] = value

    keys = list(dict.fromkeys(key for edge in graph.edges for key in edge.attributes))
    layer_key = None if graph.snapshots else _layer_key(file, keys, context)
    choices = [key for key in keys if key not in (*_NEVER_A_WEIGHT, layer_key) and _is_numeric(graph, key)]
    pairs = Pairs.of(
        [position[edge.source] for edge in graph.edges],
        [position[edge.target] for edge in graph.edges],
        _weights(file, graph, keys, choices, context),
    )
    mutual = np.array([not edge.directed for edge in graph.edges], bool)
    directed = not mutual.all() if graph.edges else graph.directed
    declared = directed if graph.declares or not directed else None
    columns = keys + ["start"] * graph.has_times
    template = Layer(file, pairs, len(names), names, graph.title, declared, True, attributes, choices, columns)
    everyone = np.ones(len(names), bool)
    layers = []
    parts = graph.snapshots or [Snapshot(*group, everyone) for group in _groups(file, graph, layer_key, context)]
    for part, rows, present in parts:
        entries = pairs.take(rows).with_reverse_of(mutual[rows] & directed)
        layer = replace(template, part=f"{graph.title} {part}".strip(), entries=entries)
        layers.append(layer if present.all() else _among(layer, entries, present))
    return layers


def _among(layer: Layer, pairs: Pairs, present: NDArray) -> Layer:
    """The graph on the vertices that are present, so that the others count as unobserved."""
    place = np.cumsum(present) - 1
    return replace(
        layer,
        entries=Pairs(place[pairs.sources], place[pairs.targets], pairs.weights),
        size=int(present.sum()),
        names=[name for name, here in zip(layer.labels, present, strict=True) if here],
        attributes={
            key: {int(place[at]): value for at, value in values.items() if present[at]}
            for key, values in layer.attributes.items()
        },
    )


def _names(file: str, graph: AttributedGraph, label_is_name: bool, context: Context) -> tuple[list[str], str | None]:
    """The vertex names and the attribute that gave them: ids such as n0, n1 are positions, and differ by file."""
    ids = list(graph.vertices)
    serial = [vertex.removeprefix("n") for vertex in ids]
    generated = any(set(serial) == {str(start + offset) for offset in range(len(ids))} for start in (0, 1))
    for wanted in ("label", "name") if label_is_name else ("name", "label", "id") if generated else ():
        key = next((key for values in graph.vertices.values() for key in values if key.lower() == wanted), None)
        if key is None:
            continue
        names = [values.get(key) or vertex for vertex, values in graph.vertices.items()]
        if names == ids:
            continue
        if len(set(names)) == len(names):
            context.note(f"Vertices are named by their {quoted(key)}, not by their ids.", file)
            return names, key
        context.note(f"Some vertices share a {quoted(key)}, so it was not used to name them.", file)
    return ids, None


def _is_numeric(graph: AttributedGraph, key: str) -> bool:
    words = {edge.attributes.get(key, "") for edge in graph.edges}
    words = {word for word in words if word.lower() not in MISSING_WORDS}
    return bool(words) and not any(math.isnan(number(word)) for word in words)


def _find(file: str, keys: list[str], option: str, choice: str | int) -> str:
    for key in sorted(keys, key=lambda key: key != choice):
        if key.casefold() == str(choice).casefold():
            return key
    cause = f"`{option}` is {quoted(choice)}, but the edges carry {listing(map(quoted, keys), 10) or 'no attributes'}."
    raise ReadError(cause, file, option=option)


def _weights(file: str, graph: AttributedGraph, keys: list[str], choices: list[str], context: Context) -> list[float]:
    choice = context.options.weight
    if choice == NO_COLUMN or not graph.edges:
        return [1.0] * len(graph.edges)
    usual = [
        key
        for wanted in ("weight", "value")
        for key in keys
        if key.lower() == wanted and (wanted == "weight" or key in choices)
    ]
    key = next(iter(usual), None) if choice is None else _find(file, keys, "weight", choice)
    if key is None:
        if choices:
            offer = listing(map(quoted, choices))
            if context.options.threshold is not None or context.options.edge_codes:
                raise ReadError(f"The edges have no “weight” but carry {offer}. Set `weight`.", file, option="weight")
            context.note(f"Every listed edge counts. Edges carry {offer}, which `weight` can choose.", file)
        return [1.0] * len(graph.edges)
    context.heed("weight")
    context.note(f"Weights come from the edge attribute {quoted(key)} (`weight`).", file)
    default = "1" if key in usual else "NA"
    if lacking := sum(key not in edge.attributes for edge in graph.edges):
        fate = "have weight 1" if key in usual else "are missing"
        context.note(f"Edges without {quoted(key)} {fate}: {counted(lacking, 'edge')}.", file)
    return [parse_weight(edge.attributes.get(key, default), file, edge.line, context) for edge in graph.edges]


def _layer_key(file: str, keys: list[str], context: Context) -> str | None:
    choice = context.options.layer_column
    if choice is None:
        return next((key for key in keys if re.fullmatch("layer|wave", plain(key))), None)
    return None if choice == NO_COLUMN or not keys else _find(file, keys, "layer_column", choice)


def _groups(file: str, graph: AttributedGraph, key: str | None, context: Context) -> list[tuple[str, np.ndarray]]:
    if key is None:
        return [("", np.arange(len(graph.edges)))]
    for edge in graph.edges:
        if not edge.attributes.get(key):
            raise ReadError(f"An edge has no {quoted(key)}. Check `layer_column`.", file, edge.line, "layer_column")
    values, first, inverse = np.unique(
        [edge.attributes[key] for edge in graph.edges], return_index=True, return_inverse=True
    )
    words = values.tolist()
    lines = np.array([graph.edges[index].line or 0 for index in first])
    groups, titles = group_values(words, np.array([number(word) for word in words]), lines, False, file, context)
    context.check_counts(file, graphs=len(titles))
    context.heed("layer_column")
    context.note(f"The edge attribute {quoted(key)} divides the edges into graphs (`layer_column`).", file)
    graph_of_edge = groups[inverse]
    return [(f"{key} {title}", np.flatnonzero(graph_of_edge == index)) for index, title in enumerate(titles)]
