"""What must hold of every picture. The geometry here shares nothing with the code that shapes regions."""

import math
from itertools import combinations

import numpy as np

from bicut.render.compose import Composer
from bicut.render.scene import WIDE, View
from bicut.render.theme import CONTRACTED


def covers(rings, x, y):
    """Whether a point is painted, by the even-odd rule."""
    crossings = 0
    for ring in rings:
        for (x1, y1), (x2, y2) in zip(ring, ring[1:] + ring[:1], strict=True):
            crossings += (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
    return crossings % 2 == 1


def distances_to_outline(rings, points):
    starts = np.array([complex(*p) for ring in rings for p in ring])
    steps = np.array([complex(*p) for ring in rings for p in ring[1:] + ring[:1]]) - starts
    offsets = np.array([complex(*p) for p in points])[:, None] - starts
    along = np.clip((offsets * steps.conj()).real / np.maximum(abs(steps) ** 2, 1e-9), 0, 1)
    return abs(offsets - along * steps).min(axis=1)


def check_regions(picture, step):
    """Each region covers all of its members' discs and nothing of any other, and no outline hides another."""
    spots, index = picture.spots, step.graph.index
    merged = [region for region in step.frame.regions if region.role in CONTRACTED and region.nodes]
    owners = {node: f"n{at}" for node, at in index.items()}
    owners |= {node: f"c{at}" for at, region in enumerate(merged) for node in region.nodes}
    assert sorted(spot.id for spot in spots) == sorted({*owners.values()})
    for a, b in combinations(spots, 2):
        assert math.dist((a.x, a.y), (b.x, b.y)) > a.r + b.r + 10, f"{a.name} touches {b.name}"
    regions = [region for region in step.frame.regions[:8] if region.nodes and region not in merged]
    regions.sort(key=lambda region: -len({owners[node] for node in region.nodes}))
    for region, area in zip(regions, picture.areas, strict=True):
        members = {owners[node] for node in region.nodes}
        clearances = distances_to_outline(area.rings, [(spot.x, spot.y) for spot in spots])
        for spot, clearance in zip(spots, clearances, strict=True):
            where = f"{region.label} and {spot.name} in “{step.frame.title}”"
            assert covers(area.rings, spot.x, spot.y) == (spot.id in members), where
            assert clearance > spot.r + 2, where
    for a, b in combinations(picture.areas, 2):
        points = [point for ring in a.rings for point in ring]
        assert distances_to_outline(b.rings, points).max() > 2, f"{b.label} hides {a.label}"


def check_labels(picture, step, view):
    """No label touches another or leaves the picture, and those that must be there are."""
    tags, where = [tag for tag in picture.tags if not tag.spare], f"{view} of “{step.frame.title}”"
    boxes = np.array([tag.box for tag in tags]).reshape(-1, 4)
    meets = ((boxes[:, None, :2] < boxes[:, 2:] - 0.3) & (boxes[:, :2] < boxes[:, None, 2:] - 0.3)).all(2)
    assert not [(tags[a].text, tags[b].text) for a, b in np.argwhere(meets) if a < b], where
    assert (boxes[:, :2] >= picture.box[:2]).all(), where
    assert (boxes[:, 2:] <= picture.box[2:]).all(), where
    for spot in picture.spots:
        gaps = np.maximum(np.maximum(boxes[:, :2] - (spot.x, spot.y), (spot.x, spot.y) - boxes[:, 2:]), 0)
        assert (np.hypot(*gaps.T) >= spot.r - 0.3).all(), (spot.name, where)

    graph, frame = step.graph, step.frame
    written = "|".join(
        "".join(part.split()) for part in [*(t.text for t in tags), *(s.label for s in picture.spots)]
    )
    named = range(graph.count) if graph.count <= 20 else step.letters
    if frame.chain is not None and view is View.SETS:  # the others are in piles
        named = [int(spot.id[1:]) for spot in picture.spots if spot.id[0] == "n"]
    needed = [graph.labels[node] for node in named]
    if not (frame.grid and view is View.SETS):
        needed += [region.label.split(" · ")[0] for region in frame.regions[:8] if region.nodes]
    assert not [name for name in needed if "".join(name.split()) not in written], where
    cut = [shape.id for shape in picture.links if shape.style in ("cut", "twice")]
    cut += [panel.id for panel in picture.panels if panel.stroke in ("cut", "twice")]
    assert len(cut) > 12 or {*cut} <= {tag.of for tag in tags}, where


def check_story(story, canvas=WIDE, views=tuple(View)):
    """Check every frame in each view, and as a question. Return how many regions that was."""
    composer = Composer(story, canvas)
    count = 0
    for index, step in enumerate(composer.steps):
        for view in (view for view in views if view in composer.views(index)):
            shown = [(composer.picture(index, view), step)]
            if step.frame.prediction:
                shown.append((composer.question(index, view), composer.unanswered(index)))
            for picture, source in shown:
                check_labels(picture, source, view)
                if view is View.NODES and composer.ground(source).detailed:
                    check_regions(picture, source)
                    count += len(picture.areas)
    return count
