"""Frames drawn: as SVG, PNG, TikZ, Beamer slides, or a page with the player inside.

Steps count from 1. Where one picture is asked for and no step is given, it is the last. With no view,
each step has the one that reads best.
"""

import warnings
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.records.trace import Tuple
from bicut.render.compose import TOO_LARGE, Composer, composers
from bicut.render.figure import Figure, figure_of
from bicut.render.painters import html, png, svg, tikz
from bicut.render.scene import View
from bicut.render.stages.offline import solved_stages
from bicut.render.stages.payload import painter_for
from bicut.render.stages.sheet import sheet
from bicut.runs.stages.solving import full_stages
from bicut.story.frame import Story

if TYPE_CHECKING:
    from pyvis.network import Network


def export(
    story: Story,
    path: str | PathLike[str],
    step: int | None = None,
    view: View | None = None,
    *,
    warn: png.Warn = warnings.warn,
) -> None:
    """Write the kind of file that the suffix names. A .tex file is a figure of one step, or else slides."""
    target = Path(path)
    _write(target, to_bytes(story, target.suffix.lower(), step, view, warn=warn))


def export_stages(
    document: GraphDocument, nodes: Tuple | None, path: str | PathLike[str], *, warn: png.Warn = warnings.warn
) -> None:
    """Write the sheet of eight panels, or as .html the panels with their sliders."""
    target = Path(path)
    if (suffix := _checked(target.suffix.lower())) == ".html":
        return _write(target, stages_page(document, nodes).encode())
    stages = full_stages(document, nodes)
    figure = sheet(painter_for(document, stages, stages, None), stages, None)
    return _write(target, figure_bytes(figure, suffix, warn=warn))


def stages_page(document: GraphDocument, nodes: Tuple | None) -> str:
    title = document.title or "Stages"
    return html.whole_page(title, html.stages(title, solved_stages(document, nodes), {}))


def _checked(suffix: str) -> str:
    if suffix not in (".svg", ".png", ".tex", ".html"):
        raise BicutError("the output's name must end in .svg, .png, .tex or .html")
    return suffix


def _write(target: Path, content: bytes) -> None:
    try:
        target.write_bytes(content)
    except OSError as error:
        raise BicutError(f"cannot write {target}: {error.strerror}") from error


def to_bytes(
    story: Story,
    suffix: str,
    step: int | None = None,
    view: View | None = None,
    *,
    flow: bool = False,
    dark: bool = False,
    warn: png.Warn = warnings.warn,
) -> bytes:
    """Return a file's content, with the player's switches as given. TeX is always drawn for white paper.

    `warn` is told of letters that a PNG cannot show.
    """
    _checked(suffix)
    index = _index(story, step)
    if suffix == ".html":
        return html.document(story, step or 1, view).encode()
    drawn = composers(story, story.frames)
    if view is View.NODES and not drawn[index][0].drawable:
        raise BicutError(f"{TOO_LARGE}. Choose Sets or Matrix.")
    if suffix == ".tex" and step is None:
        figures = [figure_of(*one, view, flow=flow) for one in drawn]
        return tikz.slides(story.title, story.pseudocode, figures).encode()
    return figure_bytes(figure_of(*drawn[index], view, flow=flow), suffix, dark=dark, warn=warn)


def figure_bytes(figure: Figure, suffix: str, *, dark: bool = False, warn: png.Warn = warnings.warn) -> bytes:
    """Return one figure as TikZ, SVG or else PNG."""
    if suffix == ".tex":
        return tikz.single(figure).encode()
    drawing = svg.document(figure, dark=dark)
    if suffix == ".svg":
        return drawing.encode()
    return png.to_png(drawing, warn)


def to_svg(story: Story, step: int | None = None, *, bare: bool = False, dark: bool = False) -> str:
    """Return one step as SVG. A `bare` one is the picture alone, on no background."""
    return svg.document(figure_of(Composer(story), _index(story, step)), bare=bare, dark=dark)


def to_pyvis(story: Story, step: int | None = None) -> "Network":
    from bicut.render.painters.pyvis_network import network

    composer, index = Composer(story), _index(story, step)
    return network(composer.steps[index], composer.ground() if composer.drawable else None)


def _index(story: Story, step: int | None) -> int:
    count = len(story.frames)
    if step is not None and not 1 <= step <= count:
        raise BicutError(f"there is no step {step}: the steps are 1 to {count}")
    return (step or count) - 1
