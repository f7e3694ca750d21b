"""Frames as TikZ for a person to edit: named nodes, named styles, and one line an arc."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from bicut.render.figure import Figure
from bicut.render.painters.latex import GLYPH_MACRO, tex
from bicut.render.scene import LINE_HEIGHT, Cloud, Key, Link, Panel, Picture, Spot, Tag
from bicut.render.theme import LAYERS, SHADES, STROKES, THEMES, Dash
from bicut.story.frame import Line

_PIXELS_IN_A_CM = 50
_SHADE_NAMES = {shade: "set " + role.name.replace("_", " ").lower() for role, shade in SHADES.items()}
_SHADE_NAMES |= {shade: f"set layer {i}" for i, shade in enumerate(LAYERS, 1)}
_COLOURS = {shade.colour: name for shade, name in _SHADE_NAMES.items()} | {
    name: f"{name} arc" for name in STROKES
}
_COLOURS |= {"paper": "white", "#FFFFFF": "white", "#14171C": "ink"}


def single(figure: Figure) -> str:
    """Return a document of one page, cut to the size of the frame."""
    left, _, right, _ = figure.picture.box
    return _lines(
        r"\documentclass{article}",
        *_preamble([figure]),
        r"\renewcommand{\familydefault}{\sfdefault}",
        r"\begin{document}",
        rf"\setbox0=\hbox{{\begin{{minipage}}{{{_cm(max(right - left, 600) + 20)}cm}}\centering",
        rf"{{\large\bfseries\color{{accent}} {tex(figure.title)}\par}}\medskip",
        "",
        "% To use the picture elsewhere, copy it and the preamble's colours and styles.",
        *_picture(figure.picture),
        "",
        rf"\medskip{{\footnotesize {_legend(figure)}\par}}",
        rf"\medskip\raggedright {_words(figure)}",
        r"\end{minipage}}",
        "% Cut the page to fit.",
        r"\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi",
        r"\pdfpagewidth=\dimexpr\wd0+1cm\relax \pdfpageheight=\dimexpr\ht0+\dp0+1cm\relax",
        r"\hoffset=\dimexpr5mm-1in\relax \voffset=\hoffset \shipout\box0",
        r"\end{document}",
    )


def slides(title: str, pseudocode: Sequence[Line], figures: Sequence[Figure]) -> str:
    """Return a Beamer talk with one slide a frame."""
    code = [
        rf"  \codeline{{#1}}{{{i}}}{{{line.depth}}}{{{tex(line.label)}}}{{{tex(line.text)}}}"
        for i, line in enumerate(pseudocode, 1)
    ]
    numbers = {line.label: i for i, line in enumerate(pseudocode, 1)}
    return _lines(
        r"\documentclass[aspectratio=169]{beamer}",
        *_preamble(figures),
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
        *(
            line
            for figure in figures
            for line in _slide(figure, numbers.get(figure.line or "", 0), bool(code))
        ),
        r"\end{document}",
    )


def _slide(figure: Figure, lit: int, with_code: bool) -> Iterator[str]:
    yield ""
    yield rf"\begin{{frame}}[t]{{{tex(figure.title)}}}"
    yield rf"\fit{{{9.8 if with_code else 15.1}cm}}{{5.5cm}}{{%"
    yield from _picture(figure.picture)
    yield rf"}}\hfill\fit{{5.2cm}}{{5.5cm}}{{\pseudocode{{{lit}}}}}" if with_code else "}"
    yield ""
    yield r"\smallskip\fit{15.1cm}{2.1cm}{\begin{minipage}{15.1cm}\raggedright"
    yield rf"{{\scriptsize {_legend(figure)}\par}}"
    yield rf"\smallskip\small {_words(figure)}"
    yield r"\end{minipage}}"
    yield r"\end{frame}"


def _words(figure: Figure) -> str:
    return tex(
        figure.sentence
    ) + rf"\par{{\footnotesize\color{{muted}} Why? {tex(figure.reason)}\par}}" * bool(figure.reason)


def _lines(*lines: str) -> str:
    return "\n".join(lines) + "\n"


def _cm(pixels: float) -> str:
    return f"{round(pixels / _PIXELS_IN_A_CM, 2) + 0:g}"


def _pt(pixels: float) -> str:
    return f"{pixels / _PIXELS_IN_A_CM * 28.45:.1f}pt"


def _at(x: float, y: float) -> str:
    return f"({_cm(x)},{_cm(-y)})"


def _font(pixels: float) -> str:
    return rf"\fontsize{{{_pt(pixels)}}}{{{_pt(LINE_HEIGHT * pixels)}}}\selectfont"


def _pen(width: float, dash: Dash) -> str:
    pattern = " ".join(f"{('on', 'off')[i % 2]} {_pt(length)}" for i, length in enumerate(dash))
    return f"line width={_pt(width)}" + (f", dash pattern={pattern}" if dash else "")


def _preamble(figures: Iterable[Figure]) -> Iterator[str]:
    pictures = [figure.picture for figure in figures]
    used = {key.shade for picture in pictures for key in picture.legend}
    used |= {area.shade for picture in pictures for area in picture.areas}
    shades = [shade for shade in _SHADE_NAMES if shade in used]
    colours = {name: THEMES["light"][name] for name in ("ink", "muted", "panel", "accent")}
    colours |= {_SHADE_NAMES[shade]: shade.colour for shade in _SHADE_NAMES}
    colours |= {f"{name} arc": stroke.light for name, stroke in STROKES.items()}
    yield r"\usepackage[T1]{fontenc}"
    yield r"\usepackage{lmodern, amssymb, tikz}"
    yield r"\usetikzlibrary{arrows.meta}"
    yield GLYPH_MACRO
    yield r"% \within{width}{text} narrows a text that is wider than its place."
    yield r"\newcommand{\within}[2]{\resizebox{\ifdim\width>#1 #1\else\width\fi}{\height}{\strut#2}}"
    yield from (rf"\definecolor{{{name}}}{{HTML}}{{{colour[1:]}}}" for name, colour in colours.items())
    yield r"\tikzset{"
    yield rf"  vertex/.style={{circle, draw=ink, fill=white, text=ink, {_pen(1.8, ())}, inner sep=0pt}},"
    yield r"  terminal/.style={vertex, fill=ink, text=white, node font=\bfseries},"
    yield r"  tag/.style={rounded corners=4pt, inner sep=0pt, align=center, solid, thin, double=none},"
    yield r"  halo/.style={fill=white, fill opacity=0.7, text opacity=1},"
    yield r"  doubled/.style={double, double distance=1.1pt, line width=1pt},"
    for name, stroke in STROKES.items():
        tips = "Stealth[length=3pt 2.6] " * stroke.heads
        text = "muted" if stroke.faint else "ink" if name == "plain" else f"{name} arc"
        paint = f"draw={name} arc, text={text}, {_pen(stroke.width, stroke.dash)}"
        yield f"  {name} arc/.style={{-{{{tips.strip()}}}, {paint}}},"
    for shade in shades:
        name = _SHADE_NAMES[shade]
        paint = f"draw={name}, fill={name}, fill opacity={shade.opacity}"
        yield f"  {name}/.style={{{paint}, even odd rule, line join=round, {_pen(2.2, shade.dash)}}},"
    yield "}"


def _picture(picture: Picture) -> Iterator[str]:
    yield r"\begin{tikzpicture}"
    yield rf"  \useasboundingbox {_at(*picture.box[:2])} rectangle {_at(*picture.box[2:])};"
    yield from map(_panel, picture.panels)
    for area in picture.areas:
        yield f"  % The set {tex(area.label)}"
        rings = " ".join(
            f"plot coordinates {{{' '.join(_at(*p) for p in ring)}}} -- cycle" for ring in area.rings
        )
        path = rf"\path[{_SHADE_NAMES[area.shade]}] {rings};"
        yield textwrap.fill(path, 110, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
    for cloud in picture.clouds:
        yield from _cloud(cloud)
    tags = [tag for tag in picture.tags if not tag.spare]
    for tag in (tag for tag in tags if tag.leader):
        yield rf"  \draw[muted] {_at(tag.x, tag.y)} -- {_at(tag.x + tag.dx, tag.y + tag.dy)};"
    yield "  % Nodes: move one, and its arcs follow"
    yield from map(_node, picture.spots)
    yield "  % Arcs"
    yield from map(_arc, picture.links)
    yield "  % Labels"
    links = {link.id: link for link in picture.links}
    for tag in tags:
        if tag.along is None or tag.of not in links:
            yield rf"  \path {_at(tag.x + tag.dx, tag.y + tag.dy)} {_tag(tag)};"
        else:
            link = links[tag.of]
            yield rf"  \path ({link.tail}) to{_bend(link)} {_tag(tag, f', pos={tag.along:g}')} ({link.head});"
    yield r"\end{tikzpicture}%"


def _colour(name: str) -> str:
    return _COLOURS.get(name, name)


def _panel(panel: Panel) -> str:
    look = [f"fill={_colour(panel.fill)}, fill opacity={panel.opacity:.2g}"] * bool(panel.fill)
    look += [f"draw={_colour(panel.stroke)}, {_pen(panel.width, panel.dash)}"] * bool(panel.stroke)
    look += [f"rounded corners={_pt(panel.corner)}"] * bool(panel.corner)
    return rf"  \path[{', '.join(look)}] {_at(*panel.box[:2])} rectangle {_at(*panel.box[2:])};"


def _cloud(cloud: Cloud) -> Iterator[str]:
    """PGF's quick commands, since TikZ's own would take minutes and exhaust TeX's memory."""
    width, cap = (2 * cloud.size, "round") if cloud.kind == "dots" else (cloud.size, "butt")
    pen = f"{_pen(width, ())}, line cap={cap}"
    yield rf"  \begin{{scope}}[color={_colour(cloud.colour)}, opacity={cloud.opacity}, {pen}]"
    for start in range(0, len(rows := cloud.rows.tolist()), 60):
        for row in rows[start : start + 60]:
            left, top, right, bottom = row * 2 if cloud.kind == "dots" else row
            others = (
                [(right, top), (right, bottom), (left, bottom)]
                if cloud.kind == "tiles"
                else [(right, bottom)]
            )
            lines = "".join(rf"\pgfpathqlineto{{{_pt(x)}}}{{{_pt(-y)}}}" for x, y in others)
            yield rf"\pgfpathqmoveto{{{_pt(left)}}}{{{_pt(-top)}}}{lines}"
        yield r"\pgfusepathqfill" if cloud.kind == "tiles" else r"\pgfusepathqstroke"
    yield r"  \end{scope}"


def _tag(tag: Tag, more: str = "") -> str:
    look = f"text={_colour(tag.colour)}, minimum width={_pt(tag.w)}, minimum height={_pt(tag.h)}"
    look += ", halo" if tag.fill == "halo" else f", fill={_colour(tag.fill)}" * bool(tag.fill)
    look += f", draw={_colour(tag.colour)}" * tag.ring
    font = _font(tag.size) + r"\bfseries" * tag.bold
    lines = r"\\".join(rf"\within{{{_pt(tag.w - 1)}}}{{{tex(line)}}}" for line in tag.text.split("\n"))
    return f"node[tag, {look}, font={font}{more}] {{{lines}}}"


def _node(spot: Spot) -> str:
    if not spot.r:
        return rf"  \coordinate ({spot.id}) at {_at(spot.x, spot.y)};"
    style = "vertex" if spot.kind == "node" else spot.kind
    style += f", fill={_colour(spot.fills[-1])}, text=white" if spot.fills else ""
    style += f", draw={_colour(spot.fills[0])}" if len(spot.fills) > 1 else ""
    # A box of no size keeps a wide name from swelling the circle.
    text = rf"\within{{{_pt(2 * spot.r - 2)}}}{{{tex(spot.label)}}}"
    label = rf"\makebox(0,0){{{_font(spot.size)}{text}}}" if spot.label else ""
    place = f"({spot.id}) at {_at(spot.x, spot.y)}"
    return rf"  \node[{style}, minimum size={_cm(2 * spot.r)}cm] {place} {{{label}}};"


def _style(arc: Link | Key) -> str:
    return f"{arc.style} arc" + ", doubled" * arc.doubled + ", -" * arc.undirected


def _bend(link: Link) -> str:
    return f"[bend {'left' if link.bend > 0 else 'right'}={abs(link.bend):g}]" if link.bend else ""


def _arc(link: Link) -> str:
    thinner = f", line width={_pt(link.scale * STROKES[link.style].width)}" * (
        link.scale < 1 and not link.doubled
    )
    return rf"  \draw[{_style(link)}{thinner}] ({link.tail}) to{_bend(link)} ({link.head});"


def _legend(figure: Figure) -> str:
    """Return the legend, and under it the quantities."""

    def entry(key: Key) -> str:
        if key.shade:
            swatch = rf"\tikz[baseline=0.1ex]{{\path[{_SHADE_NAMES[key.shade]}] (0,0) rectangle (0.5,0.2);}}~"
        elif key.tile:
            swatch = rf"\tikz{{\path[fill={key.style} arc, opacity=0.5] (0,0) rectangle (0.3,0.2);}}~"
        else:
            swatch = (
                rf"\tikz[baseline=-0.6ex]{{\draw[{_style(key)}] (0,0) -- (0.7,0);}}~" if key.style else ""
            )
        return rf"\mbox{{{swatch}{tex(key.text)}}}"

    quantities = [
        ("\\textbf" if strong else "") + rf"{{\mbox{{{tex(f'{label} = {value}')}}}}}"
        for label, value, strong in figure.quantities
    ]
    rows = (" \\quad\n".join(row) for row in ([*map(entry, figure.picture.legend)], quantities) if row)
    return "\\par\\smallskip\n".join(rows)
