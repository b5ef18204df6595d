"""GraphML, also as yEd writes it."""

from collections.abc import Iterator

from sba.readers.base.errors import ReadError
from sba.readers.formats.attributed import AttributedGraph, Edge
from sba.readers.formats.xml_tree import Element, key_defaults


def graphml_graph(file: str, root: Element, element: Element) -> AttributedGraph:
    keys = list(root.find("key"))
    titles = {key.required("id", file): key.attributes.get("attr.name", key.attributes["id"]) for key in keys}
    defaults = {
        kind: key_defaults([key for key in keys if key.attributes.get("for", "all") in (kind, "all")], titles)
        for kind in ("node", "edge")
    }

    def values_of(owner: Element) -> dict[str, str]:
        values = dict(defaults[owner.tag])
        for item in owner.find("data"):
            key = item.required("key", file)
            if not item.children:
                values[titles.get(key, key)] = item.text.strip()
            elif label := next(item.descendants("nodelabel"), None):
                values["label"] = label.text.strip()
        return values

    if hyperedge := next(element.descendants("hyperedge"), None):
        raise ReadError("Hyperedges cannot be read as a graph.", file, hyperedge.line)
    graph = AttributedGraph(element.attributes.get("edgedefault", "undirected").lower() == "directed")
    for node in element.descendants("node"):
        graph.add_vertex(node.required("id", file), values_of(node), file, node.line)
    for edge, default in _edges(element, graph.directed):
        directed = edge.attributes.get("directed", str(default)).lower() in ("true", "1")
        ends = edge.required("source", file), edge.required("target", file)
        graph.edges.append(Edge(*ends, directed, values_of(edge), edge.line))
    return graph


def _edges(element: Element, directed: bool) -> Iterator[tuple[Element, bool]]:
    """Each edge, and whether the nearest graph around it that says so is directed."""
    if element.tag == "graph" and "edgedefault" in element.attributes:
        directed = element.attributes["edgedefault"].lower() == "directed"
    for child in element.children:
        if child.tag == "edge":
            yield child, directed
        if child.children:
            yield from _edges(child, directed)
