"""GraphML, with yEd's labels, positions and groups."""

from collections import defaultdict
from contextlib import suppress

from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.labels import name_key
from bicut.formats.text.numbers import is_numeric
from bicut.formats.text.xml_tree import Element, walk
from bicut.graph.errors import BicutError

_PARTS = frozenset(("data", "default", "graph", "nodelabel", "edgelabel", "geometry", "arrows"))


def read(text: str, raw: RawGraph) -> None:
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
                raw.defaults[name] = default.text

    def node(element: Element) -> None:
        name, values = element.get("id"), data(element)
        raw.describe(name, values)
        for box in element.all("geometry"):
            with suppress(ValueError):  # yEd gives the top left corner
                x, y, width, height = (float(box.get(one) or 0) for one in ("x", "y", "width", "height"))
                raw.set_place(name, x + width / 2, y + height / 2)
        if drawn := next((label.text for label in element.all("nodelabel") if label.text), ""):
            values = {"label": " ".join(drawn.split())}
        for attribute, value in values.items():
            if value and name_key(attribute).endswith(("label", "name")):
                labels[attribute][name] = value
        if any(element.all("graph")):
            groups.add(name)

    def edge(element: Element) -> None:
        values, default = data(element), element.get("edgedefault").lower()
        if drawn := next((label.text for label in element.all("edgelabel") if label.text), ""):
            values["drawn label"] = drawn
        own = element.get("directed").lower()
        raw.direction_stated &= bool(own or default)
        undirected = own in ("false", "0") if own else default == "undirected"
        ends = element.get("source"), element.get("target")
        if (arrows := next(element.all("arrows"), None)) and not undirected:
            heads = arrows.get("source") not in ("", "none"), arrows.get("target") != "none"
            raw.add_drawn_link(*ends, values, *heads)
        else:
            raw.add_link(*ends, values, undirected)

    def graph(element: Element) -> None:
        if element.depth == 1:
            graphs.append(element)
            raw.undirected, raw.crs = element.get("edgedefault") == "undirected", data(element).get("crs", "")
            if len(graphs) > 1:
                raise BicutError("a second graph begins here. Save each graph in a file of its own")

    def hyperedge(_: Element) -> None:
        raise BicutError("this is a hyperedge, and bicut needs arcs with two ends")

    handlers = {"key": key, "node": node, "edge": edge, "graph": graph, "hyperedge": hyperedge}
    walk(text, "graphml", handlers, _PARTS, raw)
    if labels:
        best = max(labels, key=lambda name: sum(not is_numeric(text) for text in set(labels[name].values())))
        raw.nodes = {node: labels[best].get(node, "") for node in raw.nodes}
    raw.drop_groups(groups)
