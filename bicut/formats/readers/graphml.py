"""GraphML, with yEd's labels, positions and groups."""

from collections import defaultdict
from html import escape

from bicut.formats.arc_list import listed_once
from bicut.formats.inference.weight_column import is_numeric, offer_labels
from bicut.formats.raw_graph import Listing, folded
from bicut.formats.text.xml_tree import Element, walk
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import to_text

_PARTS = frozenset(("data", "default", "graph", "nodelabel", "edgelabel", "geometry"))


def read(text: str, listing: Listing) -> None:
    keys: dict[str, str] = {}
    labels: defaultdict[str, dict[str, str]] = defaultdict(dict)  # from an attribute and a node to the text
    groups: set[str] = set()
    graphs: list[Element] = []

    def data(element: Element) -> dict[str, str]:
        return {keys.get(one.get("key"), one.get("key")): one.text for one in element.all("data")}

    def key(element: Element) -> None:
        name = keys[element.get("id")] = element.get("attr.name") or element.get("id")
        for default in element.all("default"):
            if element.get("for") in ("edge", "all", "") and default.text:
                listing.defaults[name] = default.text

    def node(element: Element) -> None:
        name, values = element.get("id"), data(element)
        listing.add_node(name)
        listing.locate(name, values.get("x"), values.get("y"))
        for box in element.all("geometry"):
            _centre(name, box, listing)
        if drawn := next((label.text for label in element.all("nodelabel") if label.text), ""):
            values = {"label": " ".join(drawn.split())}
        for attribute, value in values.items():
            if value and folded(attribute).endswith(("label", "name")):
                labels[attribute][name] = value
        if any(element.all("graph")):
            groups.add(name)

    def edge(element: Element) -> None:
        values, default = data(element), element.inherited("edgedefault").lower()
        if drawn := next((label.text for label in element.all("edgelabel") if label.text), ""):
            values["drawn label"] = drawn
        own = element.get("directed").lower()
        listing.direction_stated &= bool(own or default)
        undirected = own in ("false", "0") if own else default == "undirected"
        listing.add_link(
            element.get("source"), element.get("target"), undirected, element.line, values.items()
        )

    def graph(element: Element) -> None:
        if element.parent and element.parent.tag == "graphml":
            graphs.append(element)
            listing.undirected = element.get("edgedefault") == "undirected"
            if len(graphs) > 1:
                raise BicutError("a second graph begins here. Save each graph in a file of its own")

    def hyperedge(_: Element) -> None:
        raise BicutError("this is a hyperedge, and bicut needs arcs with two ends")

    walk(
        text,
        "graphml",
        {"key": key, "node": node, "edge": edge, "graph": graph, "hyperedge": hyperedge},
        _PARTS,
    )
    if labels:
        best = max(labels, key=lambda name: sum(not is_numeric(text) for text in set(labels[name].values())))
        listing.nodes |= labels[best]
    listing.drop_groups(groups)
    offer_labels(listing, "drawn label")


def _centre(node: str, box: Element, listing: Listing) -> None:
    """yEd gives the top left corner."""
    try:
        x, y, width, height = (float(box.get(name) or 0) for name in ("x", "y", "width", "height"))
    except ValueError:
        return
    listing.locate(node, x + width / 2, y + height / 2)


def _attribute(text: str) -> str:
    return '"' + escape(text).replace("\n", "&#10;").replace("\t", "&#9;") + '"'


def dumps(document: GraphDocument) -> str:
    """The weights are declared as text only if one of them, such as 1/3, has no decimal."""
    arcs = listed_once(document)
    texts = [to_text(weight).replace("inf", "Infinity") for _, _, weight in arcs]
    kind = "long" if all(isinstance(weight, int) and weight < 2**63 for _, _, weight in arcs) else "double"
    if any("/" in text for text in texts):
        kind = "string"
    ids = {node: _attribute(node) for node in document.nodes}
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'  <key id="{axis}" for="node" attr.name="{axis}" attr.type="double"/>' for axis in "xy"),
        f'  <key id="weight" for="edge" attr.name="weight" attr.type="{kind}"/>',
        f'  <graph edgedefault="{"undirected" if document.undirected else "directed"}">',
    ]
    for node in document.nodes:
        position = zip("xy", document.positions.get(node, ()), strict=False)
        place = "".join(f'<data key="{axis}">{value}</data>' for axis, value in position)
        lines.append(f"    <node id={ids[node]}>{place}</node>")
    for (tail, head, _), text in zip(arcs, texts, strict=True):
        lines.append(
            f'    <edge source={ids[tail]} target={ids[head]}><data key="weight">{text}</data></edge>'
        )
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])
