"""A frame as a pyvis network, for people who want to go on with it themselves."""

import re
import webbrowser
from os import PathLike
from pathlib import Path

import numpy as np
from pyvis.network import Network

from bicut.render.bundles import bundles
from bicut.render.indexed import Step
from bicut.render.theme import STROKES, THEMES, shade
from bicut.render.views.ground import Ground


class _OfflineNetwork(Network):  # type: ignore[misc]
    def generate_html(self, *args: object, **kwargs: object) -> str:
        """Drop the links to Bootstrap that pyvis writes even when told to inline everything."""
        html = super().generate_html(*args, **kwargs)
        return re.sub(r'<link\s+href="https://[^>]*>|<script\s+src="https://[^>]*>\s*</script>', "", html)

    def write_html(
        self,
        name: str | PathLike[str],
        local: bool = True,
        notebook: bool = False,
        open_browser: bool = False,
    ) -> None:
        """Write UTF-8, as the page declares. pyvis would use the locale's encoding."""
        self.html = self.generate_html(notebook=notebook)
        Path(name).write_text(self.html, encoding="utf-8")
        if open_browser:
            webbrowser.open(Path(name).resolve().as_uri())


def network(step: Step, ground: Ground | None) -> Network:
    """Return each node and arc. pyvis has no regions, so a node takes the colours of its sets."""
    net = _OfflineNetwork(directed=True, cdn_resources="in_line")
    net.prep_notebook()  # or `show`, which assumes a notebook, has no template
    net.toggle_physics(ground is None)
    colours, graph, regions = THEMES["light"], step.graph, step.frame.regions
    largest_first = sorted(range(len(step.sets)), key=lambda at: -step.sets[at].sum())
    nodes = []
    for node, name in enumerate(graph.document.nodes):
        held = [regions[at] for at in largest_first if step.sets[at][node]]
        shades = [shade(region.role, region.index).colour for region in held]
        letter = step.letters.get(node, name)
        # A title is never the node's name: pyvis turns every title into HTML if one contains "href".
        nodes.append(
            {
                "id": f"n{node}",
                "label": name + f" ({letter})" * (letter != name),
                "shape": "dot",
                "borderWidth": 5 if len(held) > 1 else 2,
                "color": {
                    "background": shades[-1] if held else colours["paper"],
                    "border": shades[0] if len(held) > 1 else colours["ink"],
                },
                "sets": [region.label for region in held],
                **(dict(zip(("x", "y", "size"), ground.discs[node], strict=True)) if ground else {}),
            }
        )
    # pyvis's own add_node and add_edge search a list each time.
    net.nodes, net.node_map = nodes, {node["id"]: node for node in nodes}
    net.node_ids = list(net.node_map)
    arcs = bundles(step, np.arange(graph.count))
    joined = {(arc.tail, arc.head) for arc in arcs}
    net.edges = [
        {
            "from": f"n{arc.tail}",
            "to": f"n{arc.head}",
            "label": arc.label * (graph.weighted and (arc.marked or len(arcs) <= 44)),
            "color": STROKES[arc.style].light,
            "width": STROKES[arc.style].width,
            "dashes": list(STROKES[arc.style].dash) or False,
            "arrows": "" if arc.undirected else "to",
            "smooth": (arc.head, arc.tail) in joined and {"type": "curvedCW", "roundness": 0.15},
        }
        for arc in arcs
    ]
    return net
