import json
import random

import pytest

from bicut.graph.document import GraphDocument
from bicut.render.compose import Composer
from bicut.render.payload import payload
from bicut.story.frame import ArcStyle, Frame, Mark, Quantity, Region, Role, Story
from tests.render.checks import check_story


def large_story(count, sizes=(3, 40, 90)):
    rng = random.Random(count)
    nodes = tuple(f"v{i}" for i in range(count))
    weights = {(nodes[i], nodes[(i + rng.randint(1, 9)) % count]): rng.randint(1, 9) for i in range(count)}
    weights |= {(nodes[i - 1], nodes[i]): 2 for i in range(count)}
    frames = [Frame("The graph", "")]
    for size in sizes:
        sets = (set(nodes[:size]), set(nodes[size // 2 : size + 5]))
        cut = [(u, v) for u, v in weights if u not in sets[0] and v in sets[0]]
        frames.append(
            Frame(
                "A cut",
                "",
                regions=(Region(Role.A, "A", sets[0]), Region(Role.B, "B", sets[1])),
                marks=(Mark(ArcStyle.CUT, cut),),
                badges={"s": nodes[0], "t": nodes[size]},
                quantities=(Quantity("d(A)", sum(weights[arc] for arc in cut), cut),),
            )
        )
    return Story("", GraphDocument(nodes, tuple((*arc, w) for arc, w in weights.items())), tuple(frames))


@pytest.mark.parametrize("count", [100, 10_000])
def test_a_folded_picture_accounts_for_every_node_and_the_whole_cut(count):
    story = large_story(count)
    composer = Composer(story)
    for index, frame in list(enumerate(story.frames))[1:]:
        picture = composer.picture(index)
        assert len(picture.spots) <= 24
        assert sum(int(spot.label) if spot.kind == "fold" else 1 for spot in picture.spots) == count
        assert {spot.name for spot in picture.spots if spot.kind == "terminal"} == {*frame.badges.values()}
        assert (
            sum(int(link.label) for link in picture.links if link.style == "cut") == frame.quantities[0].value
        )
    assert check_story(story) > 0
    assert len(json.dumps(payload(story))) < 200_000


def test_many_sets_are_thinned_and_the_legend_says_so():
    graph = large_story(100).graph
    rng = random.Random(1)
    regions = tuple(Region(Role.PART, f"P{i}", rng.sample(graph.nodes, 10), index=i) for i in range(11))
    story = Story("", graph, (Frame("", "", regions=regions),))
    assert check_story(story) == 16
    assert "8 of 11 sets are drawn" in [key.text for key in Composer(story).picture(0).legend]
