import numpy as np
import pytest

from bicut.examples import samples
from bicut.render.compose import Composer
from bicut.render.scene import NARROW, WIDE, View
from bicut.story.frame import Frame, Region, Role, Story
from tests.render.checks import check_labels
from tests.render.stories import large_story


@pytest.mark.parametrize("canvas", [WIDE, NARROW], ids=lambda canvas: canvas.name)
@pytest.mark.parametrize(
    ("graph", "free"),
    [(samples.load("six-alphas"), 3), (large_story(40, ()).graph, 5), (large_story(90, ()).graph, 24)],
)
def test_h_fills_the_picture_wherever_its_nodes_were(graph, free, canvas):
    regions = (
        Region(Role.CONTRACTED_W, "w′", graph.nodes[free + 2 :]),
        Region(Role.CONTRACTED_Z, "z′", graph.nodes[:2]),
    )
    composer = Composer(Story("", graph, (Frame("H", "", regions=regions),)), canvas)
    picture = composer.picture(0)
    width, height = np.ptp([(spot.x, spot.y) for spot in picture.spots], axis=0)
    assert composer.views(0)[0] is View.NODES
    assert len(picture.spots) == free + 2
    assert width > 0.6 * canvas.width
    assert height > 0.6 * canvas.height
    check_labels(picture, composer.steps[0], View.NODES)
    if free < 10:
        assert {link.id for link in picture.links} <= {tag.of for tag in picture.tags if not tag.spare}
