"""GraphML and GEXF.

NetworkX's readers expand entities, reject files that mix directed and undirected edges, and invent a vertex for a
mistyped id. Here expat builds the tree, with entities refused and line numbers kept.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from sba.readers.attributed import AttributedGraph, Edge, attributed_layers
from sba.readers.context import Context
from sba.readers.errors import NotAGraphError, ReadError
from sba.readers.layer import Layer
from sba.readers.wording import quoted

_MOST_DEPTH = 100


@dataclass(slots=True)
class Element:
    """An XML element, named without its namespace."""

    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    def find(self, *path: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == path[0]:
                yield from child.find(*path[1:]) if path[1:] else (child,)

    def descendants(self, tag: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.descendants(tag)

    def required(self, name: str, file: str) -> str:
        if name not in self.attributes:
            raise ReadError(f"This <{self.tag}> has no “{name}”.", file, self.line)
        return self.attributes[name]


def read_xml(file: str, text: str, context: Context) -> list[Layer]:
    root = _parse(file, text, context)
    if root.tag not in ("graphml", "gexf"):
        raise NotAGraphError(f"This XML is {quoted(root.tag)}, not GraphML or GEXF.", file)
    elements = list(root.find("graph"))
    if not elements:
        raise ReadError("There is no <graph> in it.", file, root.line)
    context.check_counts(file, graphs=len(elements))
    layers = []
    for number, element in enumerate(elements, 1):
        graph = _gexf(file, element, context) if root.tag == "gexf" else _graphml(file, root, element)
        if len(elements) > 1:
            graph.title = element.attributes.get("id", str(number))
        layers += attributed_layers(file, graph, root.tag == "gexf", context)
    return layers


def _parse(file: str, text: str, context: Context) -> Element:
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    stack = [Element("", {}, 0)]
    count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1
        # An element takes about as much memory as sixteen cells of a table are allowed.
        context.check_cells(16 * count, file)
        element = Element(tag.rpartition(":")[2].lower(), attributes, parser.CurrentLineNumber + skipped)
        if len(stack) > _MOST_DEPTH:
            raise ReadError("The XML is nested too deeply.", file, element.line)
        stack[-1].children.append(element)
        stack.append(element)

    def characters(piece: str) -> None:
        if stack[-1].text or not piece.isspace():
            stack[-1].text += piece

    def refuse_entity(*_: object) -> None:
        raise ReadError(
            "The XML declares entities, which are never expanded.", file, parser.CurrentLineNumber + skipped
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(body.encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        raise ReadError(
            f"The XML is damaged ({expat.ErrorString(error.code)}).", file, error.lineno + skipped
        ) from error
    return stack[0].children[0]


def _add_vertex(graph: AttributedGraph, node: Element, values: dict[str, str], file: str) -> None:
    vertex = node.required("id", file)
    if vertex in graph.vertices:
        raise ReadError(f"Two vertices have the id {quoted(vertex)}.", file, node.line)
    graph.vertices[vertex] = values


def _defaults(keys: list[Element], titles: dict[str, str]) -> dict[str, str]:
    return {titles[key.attributes["id"]]: default.text.strip() for key in keys for default in key.find("default")}


def _graphml(file: str, root: Element, element: Element) -> AttributedGraph:
    keys = list(root.find("key"))
    titles = {key.required("id", file): key.attributes.get("attr.name", key.attributes["id"]) for key in keys}
    defaults = {
        kind: _defaults([key for key in keys if key.attributes.get("for", "all") in (kind, "all")], titles)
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
        _add_vertex(graph, node, values_of(node), file)
    for edge in element.descendants("edge"):
        directed = edge.attributes.get("directed", str(graph.directed)).lower() in ("true", "1")
        ends = edge.required("source", file), edge.required("target", file)
        graph.edges.append(Edge(*ends, directed, values_of(edge), edge.line))
    return graph


def _gexf(file: str, element: Element, context: Context) -> AttributedGraph:
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for group in element.find("attributes"):
        kind = "edge" if group.attributes.get("class") == "edge" else "node"
        keys = list(group.find("attribute"))
        titles[kind] |= {key.required("id", file): key.attributes.get("title", key.attributes["id"]) for key in keys}
        defaults[kind] |= _defaults(keys, titles[kind])

    def values_of(owner: Element, own: tuple[str, ...]) -> dict[str, str]:
        values = defaults[owner.tag] | {key: owner.attributes[key].strip() for key in own if key in owner.attributes}
        for item in owner.find("attvalues", "attvalue"):
            key = item.attributes.get("for") or item.required("id", file)
            values[titles[owner.tag].get(key, key)] = item.required("value", file).strip()
        return values

    default = element.attributes.get("defaultedgetype", "undirected")
    graph = AttributedGraph(default.lower() == "directed")
    for node in element.descendants("node"):
        _add_vertex(graph, node, values_of(node, ("label",)), file)
    for edge in element.descendants("edge"):
        directed = edge.attributes.get("type", default).lower() == "directed"
        ends = edge.required("source", file), edge.required("target", file)
        values = values_of(edge, ("weight", "kind", "start", "timestamp"))
        spells = [spell.attributes["start"] for spell in edge.find("spells", "spell") if "start" in spell.attributes]
        if spells and context.options.layer_column == "start":
            graph.edges += [Edge(*ends, directed, values | {"start": start}, edge.line) for start in spells]
        else:
            graph.edges.append(Edge(*ends, directed, values | {"start": spells[0]} if spells else values, edge.line))
    if element.attributes.get("mode") == "dynamic" and context.options.layer_column is None:
        context.warn("The graph is dynamic and all its times were merged; `layer_column` “start” parts them.", file)
    return graph
