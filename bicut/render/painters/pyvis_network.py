"""A frame as a pyvis network, for people who want to go on with it themselves."""

import re
import webbrowser
from os import PathLike
from pathlib import Path

from pyvis.network import Network

from bicut.render.scene import Picture
from bicut.render.theme import STROKES, THEMES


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


def network(picture: Picture) -> Network:
    """pyvis has no regions, so a node takes the colours of the sets that hold it."""
    net = _OfflineNetwork(directed=True, cdn_resources="in_line")
    net.toggle_physics(False)
    colours = THEMES["light"]
    for spot in (spot for spot in picture.spots if spot.r):
        areas = [area for area in picture.areas if spot.id in area.members]
        fill = areas[-1].shade.colour if areas else colours["paper"]
        border = areas[0].shade.colour if len(areas) > 1 else colours["ink"]
        # A title is never the node's name: pyvis turns every title into HTML if one contains "href".
        net.add_node(
            spot.id,
            label=spot.name + (f" ({spot.badge})" if spot.badge else ""),
            x=spot.x,
            y=spot.y,
            size=spot.r,
            borderWidth=5 if len(areas) > 1 else 2,
            color={"background": fill, "border": border},
            sets=[area.label for area in areas],
        )
    for link in picture.links:
        if link.tail in net.node_map:
            stroke = STROKES[link.style]
            curve = {"type": "curvedCW" if link.bend > 0 else "curvedCCW", "roundness": abs(link.bend) / 90}
            net.add_edge(
                link.tail,
                link.head,
                label="" if link.quiet else link.label,
                color=stroke.light,
                width=stroke.width,
                dashes=list(stroke.dash) or False,
                arrows="" if link.undirected else "to",
                smooth=curve if link.bend else False,
            )
    return net
