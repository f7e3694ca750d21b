"""Frames drawn: as SVG, PNG, TikZ, Beamer slides, or a page with the player inside.

Steps count from 1. Where one picture is asked for and no step is given, it is the last. With no view,
each step has the one that reads best.
"""

import warnings
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from bicut.graph.errors import BicutError
from bicut.render.compose import TOO_LARGE, Composer
from bicut.render.figure import figure_of
from bicut.render.painters import html, png, svg, tikz
from bicut.render.scene import View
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
    content = to_bytes(story, target.suffix.lower(), step, view, warn=warn)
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
    if suffix not in (".svg", ".png", ".tex", ".html"):
        raise BicutError("the output's name must end in .svg, .png, .tex or .html")
    index = _index(story, step)
    if suffix == ".html":
        return html.document(story, step or 1, view).encode()
    composer = Composer(story)
    if view is View.NODES and not composer.drawable:
        raise BicutError(f"{TOO_LARGE}. Choose Sets or Matrix.")
    if suffix == ".tex" and step is None:
        figures = [figure_of(composer, i, view, flow=flow) for i in range(len(story.frames))]
        return tikz.slides(story.title, story.pseudocode, figures).encode()
    chosen = figure_of(composer, index, view, flow=flow)
    if suffix == ".tex":
        return tikz.single(chosen).encode()
    drawing = svg.document(chosen, dark=dark)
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
