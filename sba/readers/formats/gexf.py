"""GEXF, the format of Gephi."""

import math
from typing import NamedTuple

import numpy as np

from sba.readers.base.context import Context
from sba.readers.base.numerals import number
from sba.readers.base.wording import listing, quoted
from sba.readers.formats.attributed import AttributedGraph, Edge, Snapshot
from sba.readers.formats.gexf_times import Moments, Spell, moments, spells_of
from sba.readers.formats.xml_tree import Element, key_defaults

_TIME_KEYS = ("start", "timestamp", "time")


class Change(NamedTuple):
    """A value that an attribute has for a while."""

    key: str
    value: str
    spells: list[Spell]


class Life(NamedTuple):
    """When a vertex or an edge exists, and how its attributes change."""

    spells: list[Spell]
    changes: list[Change]


def gexf_graph(file: str, element: Element, context: Context) -> AttributedGraph:
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for group in element.find("attributes"):
        kind = "edge" if group.attributes.get("class") == "edge" else "node"
        keys = list(group.find("attribute"))
        titles[kind] |= {key.required("id", file): key.attributes.get("title", key.attributes["id"]) for key in keys}
        defaults[kind] |= key_defaults(keys, titles[kind])
    lives: dict[str, list[Life]] = {"node": [], "edge": []}

    def values_of(owner: Element, own: tuple[str, ...]) -> dict[str, str]:
        """The values that do not change. The others are kept in `lives`."""
        values = defaults[owner.tag] | {key: owner.attributes[key].strip() for key in own if key in owner.attributes}
        changes = []
        for item in owner.find("attvalues", "attvalue"):
            key = item.attributes.get("for") or item.required("id", file)
            key, value = titles[owner.tag].get(key, key), item.required("value", file).strip()
            if len(item.attributes) > 2 and (spells := spells_of(item)):
                changes.append(Change("weight" if key.lower() == "weight" else key, value, spells))
            else:
                values[key] = value
        lives[owner.tag].append(Life(spells_of(owner), changes))
        return values

    default = element.attributes.get("defaultedgetype", "undirected")
    graph = AttributedGraph(default.lower() == "directed")
    changing: dict[str, None] = {}
    for node in element.descendants("node"):
        values, changes = values_of(node, ("label",)), lives["node"][-1].changes
        values |= {change.key: change.value for change in changes}
        changing |= {change.key: None for change in changes if change.value != values[change.key]}
        graph.add_vertex(node.required("id", file), values, file, node.line)
    if changing:
        context.warn(
            f"For some vertices {listing(map(quoted, changing))} changes in time; the last value is kept.", file
        )
    for edge in element.descendants("edge"):
        directed = edge.attributes.get("type", default).lower() == "directed"
        ends = edge.required("source", file), edge.required("target", file)
        graph.edges.append(Edge(*ends, directed, values_of(edge, ("weight", "kind")), edge.line))
    _read_times(file, graph, lives["node"], lives["edge"], context)
    return graph


def _read_times(file: str, graph: AttributedGraph, nodes: list[Life], edges: list[Life], context: Context) -> None:
    spells = [spell for life in nodes + edges for spell in life.spells]
    spells += [spell for life in edges for change in life.changes for spell in change.spells]
    if not spells:
        return
    graph.has_times = True
    choice, width = context.options.layer_column, context.bin_width
    by_time = str(choice).lower() in _TIME_KEYS and not any(choice in edge.attributes for edge in graph.edges)
    if (by_time or (choice is None and width is not None)) and width != math.inf:
        context.heed("layer_column")
        _part(file, graph, nodes, edges, moments(spells, file, context), context)
        return
    graph.edges = [_with(edge, life.changes, greatest=True) for edge, life in zip(graph.edges, edges, strict=True)]
    if width == math.inf:
        context.heed("bin_width", "layer_column")
        graph.snapshots = [Snapshot("", np.arange(len(edges)), np.ones(len(nodes), bool))] if by_time else None
    elif choice is None:
        weights = ", keeping each edge's greatest weight" * any(life.changes for life in edges)
        context.warn(
            f"The graph changes in time, and all its times were merged{weights}. To part them, set `layer_column` to "
            "“start”, or set `bin_width`.",
            file,
        )


def _part(
    file: str, graph: AttributedGraph, nodes: list[Life], edges: list[Life], times: Moments, context: Context
) -> None:
    """Give the graph a snapshot for each moment. An edge whose values change is listed once for each set of them."""
    count = len(times.titles)
    context.check_cells(count * (len(nodes) + len(edges) + 16 * sum(len(life.changes) for life in edges)), file)
    present = {vertex: times.during(life.spells) for vertex, life in zip(graph.vertices, nodes, strict=True)}
    listed, rows = [], []
    for edge, life in zip(graph.edges, edges, strict=True):
        exists = times.during(life.spells) & present.get(edge.source, True) & present.get(edge.target, True)
        if not life.changes:
            listed.append(edge)
            rows.append(exists)
            continue
        holds = np.array([times.during(change.spells) for change in life.changes])
        for pattern in np.unique(holds, axis=1).T:
            current = [change for change, held in zip(life.changes, pattern, strict=True) if held]
            # An edge that is dated only by its values exists while it has one.
            if current or life.spells or not any(change.key == "weight" for change in life.changes):
                listed.append(_with(edge, current, greatest=times.width is not None))
                rows.append(exists & (pattern == holds.T).all(axis=1))
    graph.edges = listed
    edge_times, vertex_times = (np.array(found, bool).reshape(-1, count) for found in (rows, list(present.values())))
    graph.snapshots = [
        Snapshot(title, np.flatnonzero(edge_times[:, at]), vertex_times[:, at]) for at, title in enumerate(times.titles)
    ]
    if times.width is None:
        context.note("There is a graph for each time at which something starts (`layer_column`, `bin_width`).", file)


def _with(edge: Edge, changes: list[Change], greatest: bool) -> Edge:
    """The edge with these values. Of several for one attribute it takes the greatest, or else the last."""
    if greatest:
        changes = sorted(changes, key=lambda change: np.nan_to_num(number(change.value), nan=-math.inf))
    return edge._replace(attributes=edge.attributes | {change.key: change.value for change in changes})
