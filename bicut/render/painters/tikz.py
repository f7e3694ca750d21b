"""Frames as TikZ for a person to edit: named nodes, named styles, and one line an arc."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from bicut.render.figure import Still
from bicut.render.painters.latex import GLYPH_MACRO, tex
from bicut.render.scene import BADGE_SIZE, TAG_SIZE, WEIGHT_SIZE, Key, Link, Panel, Picture, Spot
from bicut.render.theme import LAYERS, SHADES, STROKES, THEMES, Dash, Shade
from bicut.story.frame import Line

_PIXELS_IN_A_CM = 50
_SHADE_NAMES = {shade: "set " + role.name.replace("_", " ").lower() for role, shade in SHADES.items()}
_SHADE_NAMES |= {shade: f"set layer {i}" for i, shade in enumerate(LAYERS, 1)}


def figure(still: Still) -> str:
    """Return a document of one page, cut to the size of the frame."""
    left, _, right, _ = still.picture.box
    return _lines(
        r"\documentclass{article}",
        *_preamble([still]),
        r"\renewcommand{\familydefault}{\sfdefault}",
        r"\begin{document}",
        rf"\setbox0=\hbox{{\begin{{minipage}}{{{_cm(max(right - left, 600) + 20)}cm}}\centering",
        rf"{{\large\bfseries\color{{accent}} {tex(still.title)}\par}}\medskip",
        "",
        "% To use the picture elsewhere, copy it and the preamble's colours and styles.",
        *_picture(still.picture),
        "",
        rf"\medskip{{\footnotesize {_legend(still)}\par}}",
        rf"\medskip\raggedright {tex(still.sentence)}",
        r"\end{minipage}}",
        "% Cut the page to fit.",
        r"\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi",
        r"\pdfpagewidth=\dimexpr\wd0+1cm\relax \pdfpageheight=\dimexpr\ht0+\dp0+1cm\relax",
        r"\hoffset=\dimexpr5mm-1in\relax \voffset=\hoffset \shipout\box0",
        r"\end{document}",
    )


def slides(title: str, pseudocode: Sequence[Line], stills: Sequence[Still]) -> str:
    """Return a Beamer talk with one slide a frame."""
    code = [
        rf"  \codeline{{#1}}{{{i}}}{{{line.depth}}}{{{tex(line.label)}}}{{{tex(line.text)}}}"
        for i, line in enumerate(pseudocode, 1)
    ]
    numbers = {line.label: i for i, line in enumerate(pseudocode, 1)}
    return _lines(
        r"\documentclass[aspectratio=169]{beamer}",
        *_preamble(stills),
        r"\setbeamertemplate{navigation symbols}{}",
        r"\setbeamersize{text margin left=4mm, text margin right=4mm}",
        r"\setbeamercolor{structure}{fg=accent}",
        r"\setbeamerfont{frametitle}{size=\large, series=\bfseries}",
        r"% \fit{width}{height}{content} shrinks what is too large.",
        r"\newsavebox{\fitted}",
        r"\newcommand{\fit}[3]{\sbox{\fitted}{#3}%",
        r"  \ifdim\wd\fitted>#1\sbox{\fitted}{\resizebox{#1}{!}{\usebox{\fitted}}}\fi",
        r"  \ifdim\dimexpr\ht\fitted+\dp\fitted>#2\sbox{\fitted}{\resizebox*{!}{#2}{\usebox{\fitted}}}\fi",
        r"  \parbox[c][#2][c]{#1}{\centering\usebox{\fitted}}}",
        r"\newcommand{\codeline}[5]{\setlength{\fboxsep}{1pt}\ifnum#1=#2\def\ground{accent!18}\else\def\ground{white}\fi",
        r"  \colorbox{\ground}{\hspace{#3em}\makebox[2.4em][r]{#4~}%",
        r"  \parbox[t]{\dimexpr\linewidth-#3em-2.4em-2pt}{\raggedright#5\strut}}\par\nointerlineskip}",
        r"% \pseudocode{n} lights the nth line.",
        r"\newcommand{\pseudocode}[1]{\begin{minipage}{6cm}\scriptsize",
        *code,
        r"\end{minipage}}",
        rf"\title{{{tex(title)}}}\author{{}}\date{{}}",
        r"\begin{document}",
        r"\frame{\titlepage}",
        *(line for still in stills for line in _slide(still, numbers.get(still.line or "", 0), bool(code))),
        r"\end{document}",
    )


def _slide(still: Still, lit: int, with_code: bool) -> Iterator[str]:
    yield ""
    yield rf"\begin{{frame}}[t]{{{tex(still.title)}}}"
    yield rf"\fit{{{9.8 if with_code else 15.1}cm}}{{5.5cm}}{{%"
    yield from _picture(still.picture)
    yield rf"}}\hfill\fit{{5.2cm}}{{5.5cm}}{{\pseudocode{{{lit}}}}}" if with_code else "}"
    yield ""
    yield r"\smallskip\fit{15.1cm}{2.1cm}{\begin{minipage}{15.1cm}\raggedright"
    yield rf"{{\scriptsize {_legend(still)}\par}}"
    yield rf"\smallskip\small {tex(still.sentence)}"
    yield r"\end{minipage}}"
    yield r"\end{frame}"


def _lines(*lines: str) -> str:
    return "\n".join(lines) + "\n"


def _cm(pixels: float) -> str:
    return f"{round(pixels / _PIXELS_IN_A_CM, 2) + 0:g}"


def _pt(pixels: float) -> str:
    return f"{pixels / _PIXELS_IN_A_CM * 28.45:.1f}pt"


def _at(x: float, y: float) -> str:
    return f"({_cm(x)},{_cm(-y)})"


def _font(pixels: float) -> str:
    return rf"\fontsize{{{_pt(pixels)}}}{{{_pt(pixels)}}}\selectfont"


def _pen(width: float, dash: Dash) -> str:
    pattern = " ".join(f"{('on', 'off')[i % 2]} {_pt(length)}" for i, length in enumerate(dash))
    return f"line width={_pt(width)}" + (f", dash pattern={pattern}" if dash else "")


def _preamble(stills: Iterable[Still]) -> Iterator[str]:
    parts: list[Key | Panel] = [part for s in stills for part in s.picture.legend + s.picture.panels]
    shades: list[Shade] = [shade for shade in _SHADE_NAMES if any(part.shade == shade for part in parts)]
    colours = {name: THEMES["light"][name] for name in ("ink", "muted", "panel", "accent")}
    colours |= {_SHADE_NAMES[shade]: shade.colour for shade in shades}
    colours |= {f"{name} arc": stroke.light for name, stroke in STROKES.items()}
    yield r"\usepackage[T1]{fontenc}"
    yield r"\usepackage{lmodern, amssymb, tikz}"
    yield r"\usetikzlibrary{arrows.meta}"
    yield GLYPH_MACRO
    yield from (rf"\definecolor{{{name}}}{{HTML}}{{{colour[1:]}}}" for name, colour in colours.items())
    yield r"\tikzset{"
    yield rf"  vertex/.style={{circle, draw=ink, fill=white, text=ink, {_pen(1.8, ())}, inner sep=0pt}},"
    yield r"  terminal/.style={vertex, fill=ink, text=white, node font=\bfseries},"
    yield r"  merged/.style={vertex, draw=none, fill opacity=0.6, text opacity=1},"
    yield r"  fold/.style={vertex, draw=muted, fill=panel, double, line width=0.6pt},"
    yield r"  pill/.style={rounded corners=4pt, inner sep=2pt, minimum size=10pt},"
    yield rf"  badge/.style={{pill, fill=accent, text=white, font={_font(BADGE_SIZE)}\bfseries}},"
    yield rf"  caption/.style={{text=ink, font={_font(TAG_SIZE)}}},"
    yield rf"  long name/.style={{below, text=ink, fill=white, inner sep=0.8pt, font={_font(13)}}},"
    yield rf"  weight/.style={{fill=white, rounded corners=3pt, inner sep=1.2pt, font={_font(WEIGHT_SIZE)}}},"
    yield r"  ringed/.style={draw, solid, thin, double=none, rounded corners=4pt, minimum size=10pt},"
    yield r"  doubled/.style={double, double distance=1.1pt, line width=1pt},"
    yield r"  cell/.style={rounded corners=4pt, fill=#1, fill opacity=0.1},"
    for name, stroke in STROKES.items():
        tips = f"Stealth[length={_pt(8 + 1.6 * stroke.width)}] " * stroke.heads
        text = "muted" if stroke.faint else "ink" if name == "plain" else f"{name} arc"
        paint = f"draw={name} arc, text={text}, {_pen(stroke.width, stroke.dash)}"
        yield f"  {name} arc/.style={{-{{{tips.strip()}}}, {paint}}},"
    for shade in shades:
        name, text = _SHADE_NAMES[shade], "white" if shade.text == "#FFFFFF" else "ink"
        paint = f"draw={name}, fill={name}, fill opacity={shade.opacity}"
        yield f"  {name}/.style={{{paint}, even odd rule, line join=round, {_pen(2.2, shade.dash)}}},"
        yield rf"  {name} label/.style={{pill, fill={name}, text={text}, font={_font(TAG_SIZE)}\bfseries}},"
    yield "}"


def _picture(picture: Picture) -> Iterator[str]:
    yield r"\begin{tikzpicture}"
    yield rf"  \useasboundingbox {_at(*picture.box[:2])} rectangle {_at(*picture.box[2:])};"
    for panel in picture.panels:
        colour = _SHADE_NAMES[panel.shade] if panel.shade else "muted"
        yield rf"  \path[cell={colour}] {_at(*panel.box[:2])} rectangle {_at(*panel.box[2:])};"
    for area in picture.areas:
        yield f"  % The set {tex(area.label)}"
        rings = " ".join(
            f"plot coordinates {{{' '.join(_at(*p) for p in ring)}}} -- cycle" for ring in area.rings
        )
        path = rf"\path[{_SHADE_NAMES[area.shade]}] {rings};"
        yield textwrap.fill(path, 110, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
    yield "  % Nodes: move one, and its arcs follow"
    yield from map(_node, picture.spots)
    yield "  % Arcs"
    yield from (_arc(link) for link in picture.links if not link.latent)
    yield "  % Labels"
    for spot in picture.spots:
        if spot.below:
            yield rf"  \node[long name] at ({spot.id}.south) {{{tex(spot.label)}}};"
        if spot.badge:
            angle = spot.badge_angle
            yield rf"  \node[badge] at ([shift={{({angle}:2pt)}}]{spot.id}.{angle}) {{{tex(spot.badge)}}};"
    for tag in picture.tags:
        style = f"{_SHADE_NAMES[tag.shade]} label" if tag.shade else "weight" if tag.backed else "caption"
        yield rf"  \node[{style}] at {_at(tag.x, tag.y)} {{{tex(tag.text)}}};"
    yield r"\end{tikzpicture}%"


def _node(spot: Spot) -> str:
    if not spot.r:
        return rf"  \coordinate ({spot.id}) at {_at(spot.x, spot.y)};"
    style = "vertex" if spot.kind == "node" else spot.kind
    # A box of no width keeps a wide name from swelling the circle.
    label = "" if spot.below else rf"\makebox[0pt]{{{_font(spot.size)} {tex(spot.label)}}}"
    place = f"({spot.id}) at {_at(spot.x, spot.y)}"
    return rf"  \node[{style}, minimum size={_cm(2 * spot.r)}cm] {place} {{{label}}};"


def _style(arc: Link | Key) -> str:
    return f"{arc.style} arc" + ", doubled" * arc.doubled + ", -" * arc.undirected


def _arc(link: Link) -> str:
    ring = ", ringed" * STROKES[link.style].ringed
    weight = "" if link.quiet else f" node[weight{ring}, pos={link.at:g}] {{{tex(link.label)}}}"
    bend = f"[bend {'left' if link.bend > 0 else 'right'}={abs(link.bend):g}]" if link.bend else ""
    return rf"  \draw[{_style(link)}] ({link.tail}) to{bend}{weight} ({link.head});"


def _legend(still: Still) -> str:
    """Return the legend, and under it the quantities."""

    def entry(key: Key) -> str:
        if key.shade:
            swatch = rf"\tikz[baseline=0.1ex]{{\path[{_SHADE_NAMES[key.shade]}] (0,0) rectangle (0.5,0.2);}}~"
        else:
            swatch = (
                rf"\tikz[baseline=-0.6ex]{{\draw[{_style(key)}] (0,0) -- (0.7,0);}}~" if key.style else ""
            )
        return rf"\mbox{{{swatch}{tex(key.text)}}}"

    quantities = [
        ("\\textbf" if strong else "") + rf"{{\mbox{{{tex(f'{label} = {value}')}}}}}"
        for label, value, strong in still.quantities
    ]
    rows = (" \\quad\n".join(row) for row in ([*map(entry, still.picture.legend)], quantities) if row)
    return "\\par\\smallskip\n".join(rows)
