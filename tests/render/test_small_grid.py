import random
from dataclasses import replace
from itertools import combinations

import pytest

from bicut import trace
from bicut.examples import samples
from bicut.render.compose import Composer
from bicut.render.scene import Canvas, View
from bicut.story.frame import Frame, Grid, Story
from bicut.story.proof.alphas import figure_4
from tests.render.checks import check_labels
from tests.render.stories import large_story, unruly


def drawn(document, grid, canvas, badges):
    composer = Composer(Story("", document, (Frame("", "", grid=grid, badges=badges),)), canvas)
    return composer.picture(0), composer.steps[0]


@pytest.fixture(scope="module")
def grid():
    traced = trace(samples.load("six-alphas"))
    return figure_4(traced.iteration, traced.position)


@pytest.mark.parametrize("size", [(272, 222), (320, 230)])
@pytest.mark.parametrize(
    "document", [unruly(30, 90, seed=1), large_story(3000, ()).graph], ids=["long", "many"]
)
def test_figure_4_keeps_to_a_small_canvas_whatever_its_cells_hold(grid, document, size):
    cells = [*grid.cells, replace(grid.cells[0], label="the rest of W and Z", column=1.5)]
    nodes = random.Random(1).sample(document.nodes, len(document.nodes))
    values = (624_000, 0, 1_234_567, 0.0000155, 9999, 12)
    full = Grid(
        tuple(replace(cell, nodes=nodes[at :: len(cells)]) for at, cell in enumerate(cells)),
        tuple(replace(arrow, value=value) for arrow, value in zip(grid.arrows, values, strict=True)),
    )
    picture, step = drawn(document, full, Canvas("small", *size), dict(zip("xyzw", nodes, strict=False)))
    assert picture.box == (0, 0, *size)
    check_labels(picture, replace(step, letters={}), View.SETS)
    assert not [tag for tag in picture.tags if tag.leader or tag.spare or tag.size < 10]
    assert {link.id for link in picture.links} == {tag.of for tag in picture.tags if "α" in tag.text}
    for a, b in combinations((panel.box for panel in picture.panels if panel.id), 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1]


def test_a_small_figure_4_names_the_nodes_that_fit(grid):
    document = samples.load("six-alphas")
    picture, _ = drawn(document, grid, Canvas("small", 272, 222), {})
    assert {*document.nodes} <= {tag.text for tag in picture.tags}
