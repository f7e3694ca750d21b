"""A frame as SVG, traced as paint.js traces it on the screen."""

import cmath
import re
from collections.abc import Iterator, Sequence
from html import escape

from bicut.render.figure import Still
from bicut.render.geometry import routes
from bicut.render.scene import BADGE_SIZE, TAG_SIZE, WEIGHT_SIZE, Disc, Key, Link, Picture, Spot
from bicut.render.theme import STROKES, THEMES, Dash, Shade, text_width

_FONTS = "Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', 'DejaVu Sans', sans-serif"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_MARGIN = 16


def document(still: Still, *, dark: bool = False, bare: bool = False) -> str:
    """Return the picture with its title, legend, quantities and sentence. A bare one has no background."""
    pen = _Pen("dark" if dark else "light")
    left, top, right, bottom = still.picture.box
    body = list(pen.picture(still.picture))
    if not bare:
        spare = max(640 - (right - left), 2 * _MARGIN) / 2
        left, right = left - spare, right + spare
        room = right - left - 2 * _MARGIN
        for line in reversed(_wrapped(still.title, 19, room * 0.93)):
            top -= 26
            body.append(
                pen.text(line, left + _MARGIN, top + 10, 19, pen.colours["accent"], bold=True, anchor="start")
            )
        for row in _rows([text_width(key.text, 13) + 58 for key in still.picture.legend], room):
            bottom += 22
            body += [pen.key(still.picture.legend[i], left + _MARGIN + x, bottom - 6) for i, x in row]
        texts = [f"{label} = {value}" for label, value, _ in still.quantities]
        for row in _rows([text_width(text, 15) + 26 for text in texts], room):
            bottom += 24
            body += [
                pen.text(
                    texts[i], left + _MARGIN + x, bottom - 4, 15, bold=still.quantities[i][2], anchor="start"
                )
                for i, x in row
            ]
        for line in _wrapped(still.sentence, 16, room):
            bottom += 22
            body.append(pen.text(line, left + _MARGIN, bottom + 2, 16, anchor="start"))
        top, bottom = top - 10, bottom + 22
        body.insert(0, _rectangle(left, top, right, bottom, 0, f'fill="{pen.colours["paper"]}"'))
    width, height = right - left, bottom - top
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:g} {top:g} {width:g} {height:g}" '
            f'width="{width:g}" height="{height:g}" role="img" '
            f'font-family="{_FONTS}" stroke-linejoin="round">',
            f"<title>{_safe(still.title)}</title>",
            f"<desc>{_safe(still.sentence)}</desc>",
            *body,
            "</svg>\n",
        ]
    )


def to_png(drawing: str) -> bytes:
    import resvg_py

    # For one missing symbol resvg sets a whole line in another font, so start with those that have most.
    fonts = (
        f"text {{ font-family: 'DejaVu Sans', 'Segoe UI Symbol', {_FONTS}; font-stretch: semi-condensed }}"
    )
    return resvg_py.svg_to_bytes(drawing, zoom=2.5, style_sheet=fonts)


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
        self.dark = theme == "dark"
        self.colours = THEMES[theme]

    def picture(self, picture: Picture) -> Iterator[str]:
        for panel in picture.panels:
            colour = panel.shade.colour if panel.shade else self.colours["muted"]
            paint = f'fill-opacity="0.14" {_stroke(colour, 1)}' if panel.shade else 'fill-opacity="0.07"'
            yield _rectangle(*panel.box, 8, f'fill="{colour}" {paint}')
        for area in picture.areas:
            path = "".join(f"M{_xy(*(complex(*point) for point in ring))}Z" for ring in area.rings)
            yield f'<path class="region" d="{path}" fill-rule="evenodd" {_shaded(area.shade)}/>'
        discs = {spot.id: spot.disc for spot in picture.spots}
        links = [link for link in picture.links if not link.latent]
        for link in links:
            yield self.link(link, discs[link.tail], discs[link.head])
        for link in links:
            if not link.quiet:
                yield self.weight(
                    link, *routes.point_at(discs[link.tail], discs[link.head], link.bend, link.at)
                )
        yield from (self.spot(spot) for spot in picture.spots if spot.r)
        for tag in picture.tags:
            if tag.shade:
                yield self.pill(tag.text, tag.x, tag.y, TAG_SIZE, tag.shade.text, tag.shade.colour, 7)
            elif tag.backed:
                yield self.pill(tag.text, tag.x, tag.y, TAG_SIZE, "", self.colours["paper"], 4)
            else:
                yield self.text(tag.text, tag.x, tag.y, TAG_SIZE)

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

    def pill(
        self,
        text: str,
        x: float,
        y: float,
        size: float,
        colour: str,
        fill: str,
        pad: float,
        bold: bool = True,
        ring: str = "",
    ) -> str:
        paint = f'fill="{fill}"' + (f" {_stroke(ring, 1)}" if ring else "")
        half_height = (size + pad) / 2
        half = max(half_height, text_width(text, size) / 2 + pad - 1)
        shape = _rectangle(x - half, y - half_height, x + half, y + half_height, half_height, paint)
        return shape + self.text(text, x, y, size, colour, bold=bold)

    def link(self, link: Link, tail: Disc, head: Disc) -> str:
        stroke = STROKES[link.style]
        colour = stroke.dark if self.dark else stroke.light
        width = stroke.width + 3.6 * link.doubled
        heads = 0 if link.undirected else stroke.heads
        start, first, second, end = routes.controls(tail, head, link.bend)
        back = cmath.rect(8 + 1.6 * width, cmath.phase(second - end))
        path = f'<path d="M{_xy(start)}C{_xy(first, second, end + 0.7 * back * bool(heads))}" fill="none" '
        parts = [f"{path}{_stroke(colour, width, stroke.dash)}/>"]
        if link.doubled:
            parts.append(f"{path}{_stroke(self.colours['paper'], 2)}/>")
        corners = (0, cmath.rect(1.08, 0.38), 0.78, cmath.rect(1.08, -0.38))
        for i in range(heads):
            points = _xy(*(end + back * (0.7 * i + corner) for corner in corners))
            parts.append(f'<polygon points="{points}" fill="{colour}"/>')
        return f'<g class="arc {link.style}">{"".join(parts)}</g>'

    def weight(self, link: Link, x: float, y: float) -> str:
        stroke = STROKES[link.style]
        colour = self.colours["muted"] if stroke.faint else stroke.dark if self.dark else stroke.light
        colour = self.colours["ink"] if link.style == "plain" else colour
        size = WEIGHT_SIZE - 2 * stroke.faint
        pad, ring = (5, colour) if stroke.ringed else (4, "")
        return self.pill(link.label, x, y, size, colour, self.colours["paper"], pad, stroke.width > 2, ring)

    def spot(self, spot: Spot) -> str:
        x, y, r = spot.disc
        ink, paper, muted = (self.colours[name] for name in ("ink", "paper", "muted"))
        paints = {
            "node": f'fill="{paper}" {_stroke(ink, 1.8)}',
            "terminal": f'fill="{ink}" {_stroke(ink, 1.8)}',
            "merged": f'fill="{paper}" fill-opacity="0.6"',
            "fold": f'fill="{self.colours["panel"]}" {_stroke(muted, 1.8)}',
        }
        parts = [f'<circle cx="{x:g}" cy="{y:g}" r="{r:g}" {paints[spot.kind]}/>']
        if spot.kind == "fold":
            parts.append(f'<circle cx="{x:g}" cy="{y:g}" r="{r - 3.5:g}" fill="none" {_stroke(muted, 1)}/>')
        bold = spot.kind == "terminal"
        if spot.below:
            parts.append(self.pill(spot.label, x, y + r + 10, spot.size, ink, paper, 2, bold))
        else:
            parts.append(self.text(spot.label, x, y, spot.size, paper if bold else ink, bold=bold))
        if spot.badge:
            parts.append(
                self.pill(spot.badge, *spot.badge_place, BADGE_SIZE, paper, self.colours["accent"], 6)
            )
        return f'<g class="node"><title>{_safe(spot.name)}</title>{"".join(parts)}</g>'

    def key(self, key: Key, x: float, y: float) -> str:
        if key.shade:
            swatch = _rectangle(x + 1, y - 7, x + 33, y + 7, 3, _shaded(key.shade))
        elif key.style:
            swatch = self.link(
                Link("", "", "", 0, 0, "", key.style, key.doubled, key.undirected), (x, y, 0), (x + 36, y, 0)
            )
        else:
            return self.text(key.text, x, y, 13, self.colours["muted"], anchor="start")
        return swatch + self.text(key.text, x + 42, y, 13, anchor="start")
