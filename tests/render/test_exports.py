import io
import os
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PIL import Image

from bicut import render
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.render.compose import Composer
from bicut.render.scene import View
from bicut.story.frame import ArcStyle, Flow, Frame, Mark, Story
from tests.render.stories import AWKWARD, diamond, large_story

SVG = "{http://www.w3.org/2000/svg}"


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def test_svg_shows_the_step_that_was_asked_for():
    svg = render.to_svg(diamond(), 2)
    assert {"A cut", "X′", "X′: the sink side", "dⁱⁿ(X′) = 0.3", "X′ = {a, t} costs 0.3."} <= {*texts(svg)}
    assert svg.count('class="arc cut"') == 3  # two arcs and the legend's
    assert "A cut" not in texts(render.to_svg(diamond(), 2, bare=True))


def test_flow_and_doubling_are_written_on_the_arcs():
    assert {"0.1/0.1", "0.1/5", "A flow of 0.3 fills it."} <= {
        *texts(render.to_bytes(diamond(), ".svg", 2, flow=True))
    }
    assert "2×5" in texts(render.to_svg(diamond(), 3))


def test_an_arc_inside_a_contracted_set_vanishes():
    assert "5" in texts(render.to_svg(diamond(), 1))
    assert "5" not in texts(render.to_svg(diamond(), 4))


def test_an_edge_is_drawn_once_and_its_flow_has_a_direction():
    graph = GraphDocument(("a", "b"), (("a", "b", 2), ("b", "a", 2)), undirected=True)
    frame = Frame("", "", marks=(Mark(ArcStyle.CUT, [("b", "a")]),), flow=Flow({("b", "a"): 2}, ""))
    composer = Composer(Story("", graph, (frame,)))
    flowing = composer.picture(0, flow=True)
    (edge,), (flow,) = composer.picture(0).links, flowing.links
    assert (edge.style, edge.undirected) == ("cut", True)
    assert (flow.tail, flow.head, flowing.tags[0].text, flow.undirected) == ("n1", "n0", "2/2", False)


@pytest.mark.parametrize("names", [AWKWARD[:4], AWKWARD[3:]])
def test_names_stay_text_in_svg(names):
    for view in View:
        written = "".join(texts(render.to_bytes(diamond(names), ".svg", 2, view))).replace(" ", "")
        assert [name for name in names if name.replace(" ", "") not in written] == []


@pytest.mark.parametrize(("dark", "paper"), [(False, (255, 255, 255)), (True, (14, 17, 23))])
def test_png_has_the_theme_and_the_region(dark, paper):
    image = Image.open(io.BytesIO(render.to_bytes(diamond(), ".png", 2, dark=dark))).convert("RGB")
    colours = {colour for count, colour in image.getcolors(1 << 24) if count > 500}
    assert {paper, (0x3A, 0xA9, 0xE8)} <= colours


@pytest.mark.slow
@pytest.mark.parametrize(
    ("story", "step", "view", "pages"),
    [
        (diamond(AWKWARD[:4]), 3, View.MATRIX, "1 page"),
        (diamond(AWKWARD[3:]), None, None, "7 pages"),
        (large_story(300), 2, View.NODES, "1 page"),
        (large_story(300), 3, View.MATRIX, "1 page"),
        (large_story(300), None, View.SETS, "5 pages"),
    ],
)
def test_tex_compiles(tmp_path, story, step, view, pages):
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("This needs pdflatex, with TikZ and Beamer.")
    render.export(story, tmp_path / "out.tex", step, view)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "out.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace").stdout
    assert f"Output written on out.pdf ({pages}," in log, log[-2000:]
    assert "Overfull" not in log


def test_a_bad_request_names_its_cause_and_writes_nothing(tmp_path):
    for name, step, cause in [
        ("a.pdf", None, "must end in"),
        ("a.svg", 7, "steps are 1 to 6"),
        ("a.html", 0, "no step 0"),
        ("missing/a.svg", 1, "cannot write"),
    ]:
        with pytest.raises(BicutError, match=cause):
            render.export(diamond(), tmp_path / name, step)
    assert not list(tmp_path.iterdir())


def test_pyvis_network_has_the_sets_and_links_nothing_remote():
    story = diamond()
    network = render.to_pyvis(replace(story, frames=story.frames[:3]))
    sets = {node["label"]: sorted(node["sets"]) for node in network.nodes}
    assert sets == {"s": [], "a": ["X′"], "b": ["Y′"], "t": ["X′", "Y′"]}
    assert len(network.edges) == 6
    assert "cdn.jsdelivr" not in network.generate_html()
