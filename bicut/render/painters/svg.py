"""A frame as SVG, traced as paint.js traces it on the screen."""

import cmath
import re
from collections.abc import Iterator, Sequence
from html import escape

from bicut.render.figure import Figure
from bicut.render.geometry import routes
from bicut.render.scene import LINE_HEIGHT, Cloud, Disc, Key, Link, Panel, Picture, Spot, Tag
from bicut.render.text import text_width
from bicut.render.theme import FONTS, STROKES, THEMES, Dash, Shade, colour_of

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MARGIN = 16


def document(figure: Figure, *, dark: bool = False, bare: bool = False) -> str:
    """Return the picture with its title, legend, quantities and sentence. A bare one has no background."""
    pen = _Pen("dark" if dark else "light")
    left, top, right, bottom = figure.picture.box
    body = list(pen.picture(figure.picture))
    if not bare:
        spare = max(640 - (right - left), 2 * _MARGIN) / 2
        left, right = left - spare, right + spare
        room = right - left - 2 * _MARGIN
        for line in reversed(_wrapped(figure.title, 19, room * 0.9)):
            top -= 26
            body.append(
                pen.text(line, left + _MARGIN, top + 10, 19, pen.colours["accent"], bold=True, anchor="start")
            )
        for row in _rows([text_width(key.text, 13) + 58 for key in figure.picture.legend], room):
            bottom += 22
            body += [pen.key(figure.picture.legend[i], left + _MARGIN + x, bottom - 6) for i, x in row]
        texts = [f"{label} = {value}" for label, value, _ in figure.quantities]
        for row in _rows([text_width(text, 15, True) + 22 for text in texts], room):
            bottom += 24
            body += [
                pen.text(
                    texts[i], left + _MARGIN + x, bottom - 4, 15, bold=figure.quantities[i][2], anchor="start"
                )
                for i, x in row
            ]
        for line in _wrapped(figure.sentence, 16, room):
            bottom += 22
            body.append(pen.text(line, left + _MARGIN, bottom + 2, 16, anchor="start"))
        for line in _wrapped(figure.reason and f"Why? {figure.reason}", 14, room):
            bottom += 20
            body.append(pen.text(line, left + _MARGIN, bottom + 5, 14, pen.colours["muted"], anchor="start"))
        top, bottom = top - 10, bottom + 22
        body.insert(0, _rectangle(left, top, right, bottom, 0, f'fill="{pen.colours["paper"]}"'))
    width, height = right - left, bottom - top
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:g} {top:g} {width:g} {height:g}" '
            f'width="{width:g}" height="{height:g}" role="img" '
            f'font-family="{FONTS}" stroke-linejoin="round">',
            f"<title>{_safe(figure.title)}</title>",
            f"<desc>{_safe(figure.sentence)}</desc>",
            *body,
            "</svg>\n",
        ]
    )


def _safe(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))


def _rows(widths: Sequence[float], room: float) -> list[list[tuple[int, float]]]:
    """Break items into rows. Return each item's index and where in its row it starts."""
    rows: list[list[tuple[int, float]]] = []
    x = 0.0
    for i, width in enumerate(widths):
        if not rows or x + width > room:
            rows.append([])
            x = 0
        rows[-1].append((i, x))
        x += width
    return rows


def _wrapped(text: str, size: float, room: float) -> list[str]:
    words = re.findall(r"\S{1,36}", text)
    rows = _rows([text_width(word + " ", size) for word in words], room)
    return [" ".join(words[i] for i, _ in row) for row in rows]


def _stroke(colour: str, width: float, dash: Dash = ()) -> str:
    dashes = f' stroke-dasharray="{" ".join(map(str, dash))}"' if dash else ""
    return f'stroke="{colour}" stroke-width="{width:g}"{dashes}'


def _shaded(shade: Shade) -> str:
    return f'fill="{shade.colour}" fill-opacity="{shade.opacity}" {_stroke(shade.colour, 2.2, shade.dash)}'


def _rectangle(left: float, top: float, right: float, bottom: float, corner: float, paint: str) -> str:
    size = f'width="{right - left:.1f}" height="{bottom - top:.1f}"'
    return f'<rect x="{left:.1f}" y="{top:.1f}" {size} rx="{corner:g}" {paint}/>'


def _xy(*points: complex) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


class _Pen:
    def __init__(self, theme: str) -> None:
        self.theme = theme
        self.colours = THEMES[theme]

    def colour(self, name: str) -> str:
        return colour_of(name, self.theme) if name else "none"

    def picture(self, picture: Picture) -> Iterator[str]:
        yield from map(self.panel, picture.panels)
        for area in picture.areas:
            path = "".join(f"M{_xy(*(complex(*point) for point in ring))}Z" for ring in area.rings)
            yield f'<path class="region" d="{path}" fill-rule="evenodd" {_shaded(area.shade)}/>'
        yield from map(self.cloud, picture.clouds)
        discs = {spot.id: spot.disc for spot in picture.spots}
        yield from (self.link(link, discs[link.tail], discs[link.head]) for link in picture.links)
        tags = [tag for tag in picture.tags if not tag.spare]
        for tag in (tag for tag in tags if tag.leader):
            ends = _xy(complex(tag.x, tag.y), complex(tag.x + tag.dx, tag.y + tag.dy))
            yield f'<path d="M{ends}" {_stroke(self.colours["muted"], 1)}/>'
        yield from (self.spot(spot) for spot in picture.spots if spot.r)
        yield from map(self.tag, tags)

    def panel(self, panel: Panel) -> str:
        rim = f" {_stroke(self.colour(panel.stroke), panel.width, panel.dash)}" if panel.stroke else ""
        paint = f'fill="{self.colour(panel.fill)}" fill-opacity="{panel.opacity:.2g}"{rim}'
        return _rectangle(*panel.box, panel.corner, paint)

    def cloud(self, cloud: Cloud) -> str:
        colour, rows = self.colour(cloud.colour), cloud.rows.round(1).tolist()
        if cloud.kind == "tiles":
            path = "".join(
                f"M{left:g},{top:g}H{right:g}V{bottom:g}H{left:g}Z" for left, top, right, bottom in rows
            )
            return f'<path d="{path}" fill="{colour}" fill-opacity="{cloud.opacity}"/>'
        if cloud.kind == "dots":
            path = "".join(f"M{x:g},{y:g}h.01" for x, y in rows)
            return f'<path d="{path}" stroke-linecap="round" {_stroke(colour, 2 * cloud.size)}/>'
        # Lines of one path would not darken where they cross.
        lines = [f"M{x:g},{y:g} {far_x:g},{far_y:g}" for x, y, far_x, far_y in rows]
        paths = "".join(f'<path d="{"".join(lines[start::24])}"/>' for start in range(min(24, len(lines))))
        return f'<g {_stroke(colour, cloud.size)} stroke-opacity="{cloud.opacity}">{paths}</g>'

    def tag(self, tag: Tag) -> str:
        x, y, lines, colour = tag.x + tag.dx, tag.y + tag.dy, tag.text.split("\n"), self.colour(tag.colour)
        texts = "".join(
            self.text(
                line,
                x,
                y + (at - (len(lines) - 1) / 2) * LINE_HEIGHT * tag.size,
                tag.size,
                colour,
                bold=tag.bold,
            )
            for at, line in enumerate(lines)
        )
        if tag.fill == "halo":
            halo = _stroke(self.colours["paper"], 3.5)
            return f'<g paint-order="stroke" {halo} stroke-opacity="0.85">{texts}</g>'
        paint = f'fill="{self.colour(tag.fill)}"' + f" {_stroke(colour, 1)}" * tag.ring
        return _rectangle(*tag.box, min(tag.h / 2, 11), paint) * bool(tag.fill) + texts

    def text(
        self,
        text: str,
        x: float,
        y: float,
        size: float,
        colour: str = "",
        *,
        bold: bool = False,
        anchor: str = "middle",
    ) -> str:
        weight = ' font-weight="bold"' if bold else ""
        return (
            f'<text x="{x:.1f}" y="{y + 0.34 * size:.1f}" font-size="{size:g}" text-anchor="{anchor}" '
            f'fill="{colour or self.colours["ink"]}"{weight}>{_safe(text)}</text>'
        )

    def link(self, link: Link, tail: Disc, head: Disc) -> str:
        stroke = STROKES[link.style]
        colour = self.colour(link.style)
        width = link.scale * (stroke.width + 3.6 * link.doubled)
        heads = 0 if link.undirected else stroke.heads
        start, first, second, end = routes.controls(tail, head, link.bend)
        back = cmath.rect(8 * link.scale + 1.6 * width, cmath.phase(second - end))
        path = f'<path d="M{_xy(start)}C{_xy(first, second, end + 0.7 * back * bool(heads))}" fill="none" '
        parts = [f"{path}{_stroke(colour, width, stroke.dash)}/>"]
        if link.doubled:
            parts.append(f"{path}{_stroke(self.colours['paper'], 2 * link.scale)}/>")
        corners = (0, cmath.rect(1.08, 0.38), 0.78, cmath.rect(1.08, -0.38))
        for i in range(heads):
            points = _xy(*(end + back * (0.7 * i + corner) for corner in corners))
            parts.append(f'<polygon points="{points}" fill="{colour}"/>')
        return f'<g class="arc {link.style}">{"".join(parts)}</g>'

    def spot(self, spot: Spot) -> str:
        x, y, r = spot.disc
        ink, paper, dark = self.colours["ink"], self.colours["paper"], spot.kind == "terminal"
        first, *others = [self.colour(fill) for fill in spot.fills] or [ink if dark else paper]
        centre = f'<circle cx="{x:g}" cy="{y:g}"'
        parts = [f'{centre} r="{r:g}" fill="{first}" {_stroke(ink, min(1.8, r / 5))}/>']
        parts += [f'{centre} r="{0.6 * r:g}" fill="{fill}"/>' for fill in others]
        if spot.label:
            colour = "#FFFFFF" if spot.fills else paper if dark else ink
            parts.append(self.text(spot.label, x, y, spot.size, colour, bold=dark))
        return f'<g class="node"><title>{_safe(spot.name)}</title>{"".join(parts)}</g>'

    def key(self, key: Key, x: float, y: float) -> str:
        if key.shade:
            swatch = _rectangle(x + 1, y - 7, x + 33, y + 7, 3, _shaded(key.shade))
        elif key.tile:
            swatch = self.panel(Panel((x + 15, y - 7, x + 33, y + 7), key.style, 0.5, key.style, corner=3))
        elif key.style:
            swatch = self.link(
                Link("", "", "", 0, key.style, key.doubled, key.undirected), (x, y, 0), (x + 36, y, 0)
            )
        else:
            return self.text(key.text, x, y, 13, self.colours["muted"], anchor="start")
        return swatch + self.text(key.text, x + 42, y, 13, anchor="start")
