"""What GraphML and GEXF share: the XML as a tree, and its default values.

NetworkX's readers expand entities, reject files that mix directed and undirected edges, and invent a vertex for a
mistyped id. Here expat builds the tree, with entities refused and line numbers kept.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from sba.readers.base.context import Context
from sba.readers.base.errors import ReadError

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


def parse_xml(file: str, text: str, context: Context) -> Element:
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


def key_defaults(keys: list[Element], titles: dict[str, str]) -> dict[str, str]:
    return {titles[key.attributes["id"]]: default.text.strip() for key in keys for default in key.find("default")}
