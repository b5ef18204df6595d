"""GEXF, the format of Gephi."""

from sba.readers.base.context import Context
from sba.readers.formats.attributed import AttributedGraph, Edge
from sba.readers.formats.xml_tree import Element, add_vertex, key_defaults


def gexf_graph(file: str, element: Element, context: Context) -> AttributedGraph:
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for group in element.find("attributes"):
        kind = "edge" if group.attributes.get("class") == "edge" else "node"
        keys = list(group.find("attribute"))
        titles[kind] |= {key.required("id", file): key.attributes.get("title", key.attributes["id"]) for key in keys}
        defaults[kind] |= key_defaults(keys, titles[kind])

    def values_of(owner: Element, own: tuple[str, ...]) -> dict[str, str]:
        values = defaults[owner.tag] | {key: owner.attributes[key].strip() for key in own if key in owner.attributes}
        for item in owner.find("attvalues", "attvalue"):
            key = item.attributes.get("for") or item.required("id", file)
            values[titles[owner.tag].get(key, key)] = item.required("value", file).strip()
        return values

    default = element.attributes.get("defaultedgetype", "undirected")
    graph = AttributedGraph(default.lower() == "directed")
    for node in element.descendants("node"):
        add_vertex(graph, node, values_of(node, ("label",)), file)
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
