"""GEXF, Gephi's format, in any version."""

from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.xml_tree import Element, walk

_PARTS = frozenset(("attvalue", "default", "position"))


def read(text: str, raw: RawGraph) -> None:
    titles: dict[str, str] = {}
    raw.y_up = True

    def attribute(element: Element) -> None:
        if element.get("class") == "edge":
            title = element.get("title") or element.get("id")
            title = titles[element.get("id")] = "weight" if title.lower() == "weight" else title
            for default in element.all("default"):
                raw.defaults[title] = default.text

    def node(element: Element) -> None:
        raw.add_node(element.get("id"), element.get("label"))
        for position in element.all("position"):
            raw.set_place(element.get("id"), position.get("x"), position.get("y"))

    def edge(element: Element) -> None:
        values = {"weight": element.get("weight")}
        for value in element.all("attvalue"):
            key = value.get("for") or value.get("id")
            values[titles.get(key, key)] = value.get("value")
        kind = (element.get("type") or element.get("defaultedgetype")).lower()
        raw.add_link(element.get("source"), element.get("target"), values, kind != "directed")

    def graph(element: Element) -> None:
        raw.undirected = element.get("defaultedgetype") != "directed"
        if element.get("mode") == "dynamic":
            raw.notes.append("The graph changes over time. Each arc was read once, with its last weight.")

    walk(text, "gexf", {"attribute": attribute, "node": node, "edge": edge, "graph": graph}, _PARTS, raw)
