"""An XML file: tell GraphML from GEXF, and read each graph in it."""

from sba.readers.base.context import Context
from sba.readers.base.errors import NotAGraphError, ReadError
from sba.readers.base.layer import Layer
from sba.readers.base.wording import quoted
from sba.readers.formats.attributed import attributed_layers
from sba.readers.formats.gexf import gexf_graph
from sba.readers.formats.graphml import graphml_graph
from sba.readers.formats.xml_tree import parse_xml


def read_xml(file: str, text: str, context: Context) -> list[Layer]:
    root = parse_xml(file, text, context)
    if root.tag not in ("graphml", "gexf"):
        raise NotAGraphError(f"This XML is {quoted(root.tag)}, not GraphML or GEXF.", file)
    elements = list(root.find("graph"))
    if not elements:
        raise ReadError("There is no <graph> in it.", file, root.line)
    context.check_counts(file, graphs=len(elements))
    layers = []
    for number, element in enumerate(elements, 1):
        graph = gexf_graph(file, element, context) if root.tag == "gexf" else graphml_graph(file, root, element)
        if len(elements) > 1:
            graph.title = element.attributes.get("id", str(number))
        layers += attributed_layers(file, graph, root.tag == "gexf", context)
    return layers
