"""What must hold of every picture. The geometry here shares nothing with the code that shapes regions."""

import math
from itertools import combinations

import numpy as np

from bicut.render.compose import Composer, unanswered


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


def check_picture(picture, view):
    """Each region covers all of its members' discs and nothing of any other, and no outline hides another."""
    spots = [spot for spot in picture.spots if spot.r]
    left, top, right, bottom = picture.box
    assert sorted(spot.id for spot in spots) == sorted(view.ids.values())
    for spot in spots:
        assert left <= spot.x - spot.r < spot.x + spot.r <= right
        assert top <= spot.y - spot.r < spot.y + spot.r <= bottom
    for a, b in combinations(spots, 2):
        assert math.dist((a.x, a.y), (b.x, b.y)) > a.r + b.r + 10, f"{a.name} touches {b.name}"
    regions = sorted(
        (region for region in view.frame.regions if region.nodes), key=lambda r: -len({*r.nodes})
    )
    for region, area in zip(regions, picture.areas, strict=True):
        members = {view.ids[node] for node in region.nodes}
        clearances = distances_to_outline(area.rings, [(spot.x, spot.y) for spot in spots])
        for spot, clearance in zip(spots, clearances, strict=True):
            where = f"{region.label} and {spot.name} in “{view.frame.title}”"
            assert covers(area.rings, spot.x, spot.y) == (spot.id in members), where
            assert clearance > spot.r + 2, where
        assert not region.label or any(tag.text == region.label for tag in picture.tags)
    for a, b in combinations(picture.areas, 2):
        points = [point for ring in a.rings for point in ring]
        assert distances_to_outline(b.rings, points).max() > 2, f"{b.label} hides {a.label}"


def check_story(story):
    """Check every frame at home, arranged, and as a question. Return how many regions that was."""
    composer = Composer(story)
    count = 0
    for index, view in enumerate(composer.views):
        shown = [(composer.picture(index, arranged=arranged), view) for arranged in (False, True)]
        if view.frame.prediction:
            shown.append((composer.question(index), unanswered(view)))
        for picture, source in shown:
            check_picture(picture, source)
            count += len(picture.areas)
    return count
