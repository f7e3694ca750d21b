"""A picture's motion, as cues for the player. With all its cues played, a picture is as it is on paper."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bicut.graph.weights import brief
from bicut.render.indexed import Step
from bicut.render.scene import Picture
from bicut.render.theme import CONTRACTED, shade
from bicut.story.frame import Motion

_MOST_PATHS = 6


@dataclass(frozen=True)
class Cue:
    """Something that happens to a shape between two moments of a motion, which runs from 0 to 1.

    run, back: a token of the colour `value` travels along the link, or against it
    style: the link has the style `value`
    say: its label reads `value`
    split: it doubles
    fall: it drops out of sight, and stays away until the end
    reach: the spot gains a halo of the colour `value`, until the end
    wait: the regions are not drawn
    """

    target: str
    effect: str
    start: float
    end: float
    value: str = ""


def cues(step: Step, picture: Picture) -> tuple[Cue, ...]:
    players = {Motion.DOUBLE: _doubling, Motion.SHARE: _sharing, Motion.SEARCH: _searching}
    player = _flowing if step.flowing else players.get(step.frame.motion) if step.frame.motion else None
    found = player(step, picture) if player and picture.links else ()
    return tuple(
        Cue(cue.target, cue.effect, round(cue.start, 3), round(cue.end, 3), cue.value) for cue in found
    )


def _owners(step: Step, picture: Picture) -> list[str]:
    owners = [f"n{node}" for node in range(step.graph.count)]
    for group in picture.groups:
        for node in np.flatnonzero(np.unpackbits(np.frombuffer(group.nodes, np.uint8), bitorder="little")):
            owners[node] = group.id
    return owners


def _labels(picture: Picture) -> dict[str, str]:
    return {tag.of: tag.text for tag in picture.tags}


def _doubling(step: Step, picture: Picture) -> Iterator[Cue]:
    labels = _labels(picture)
    for link in (link for link in picture.links if link.doubled):
        yield Cue(link.id, "split", 0.2, 0.8)
        yield Cue(link.id, "say", 0, 0.5, labels.get(link.id, "").removeprefix("2×"))


def _sharing(step: Step, picture: Picture) -> Iterator[Cue]:
    labels = _labels(picture)
    sets = [region for region in step.frame.regions if region.role not in CONTRACTED]
    colours = (
        [shade(region.role, region.index).colour for region in sets] if len(sets) == 2 else ["accent", "cut"]
    )
    for link in (link for link in picture.links if link.style == "twice"):
        weight = labels.get(link.id, "")
        yield Cue(link.id, "style", 0, 0.25, "plain")
        yield Cue(link.id, "run", 0, 0.25, colours[0])
        yield Cue(link.id, "style", 0.25, 0.7, "cut")
        yield Cue(link.id, "run", 0.28, 0.53, colours[1])
        yield Cue(link.id, "say", 0.45, 0.7, f"{weight} + {weight}")
        yield Cue(link.id, "run", 0.7, 0.95, "twice")
        yield Cue(link.id, "say", 0.7, 1, f"{weight}, once")


def _searching(step: Step, picture: Picture) -> Iterator[Cue]:
    owners, spots = _owners(step, picture), {spot.id for spot in picture.spots}
    into: defaultdict[str, list[tuple[str, str, str]]] = defaultdict(list)
    for link in picture.links:
        tail, head = link.id.split("-")
        if link.style == "cut":
            yield Cue(link.id, "fall", 0.05, 0.25)
        else:
            into[head].append((tail, link.id, "back"))
            into[tail] += [(head, link.id, "run")] * link.undirected
    yield Cue("", "wait", 0, 0.94)
    for turn, (region, node) in enumerate(zip(step.frame.regions, step.frame.badges.values(), strict=False)):
        colour, root = shade(region.role).colour, owners[step.graph.index[node]]
        depths, edges = {root: 0}, []
        for head in (queue := [root]):
            for tail, name, effect in into[head]:
                if tail not in depths:
                    depths[tail] = depths[head] + 1
                    queue.append(tail)
                    edges.append((name, effect, depths[tail]))
        start, stride = 0.28 + 0.32 * turn, 0.28 / max(*depths.values(), 1)
        for name, effect, depth in edges:
            yield Cue(name, effect, start + stride * (depth - 1), start + stride * depth, colour)
        for member in np.flatnonzero(step.sets[turn]).tolist():
            if f"n{member}" in spots:
                yield Cue(f"n{member}", "reach", start + stride * depths.get(owners[member], 0), 1, colour)


def _flowing(step: Step, picture: Picture) -> Iterator[Cue]:
    """Send the flow path after path. Each arc counts up, and a cut arc turns red when it is full."""
    owners, graph, labels = _owners(step, picture), step.graph, _labels(picture)
    amounts: defaultdict[tuple[str, str], float] = defaultdict(float)
    for arc in np.flatnonzero(step.flow).tolist():
        tail, head = owners[graph.tails[arc]], owners[graph.heads[arc]]
        if tail != head:
            amounts[tail, head] += float(step.flow[arc])
    paths = _paths(amounts)
    turns, sent, last = min(len(paths), _MOST_PATHS), defaultdict[str, float](float), dict[str, float]()
    links = {link.id: link for link in picture.links}
    for number, (amount, nodes) in enumerate(paths[:60]):
        start, stride = (
            0.95 * (number * turns // min(len(paths), 60)) / turns,
            0.95 / turns / (len(nodes) - 1),
        )
        for hop, ends in enumerate(pairwise(nodes)):
            if (name := "-".join(ends)) in links:
                arrival, capacity = start + stride * (hop + 1), labels.get(name, "").rpartition("/")[2]
                yield Cue(name, "run", arrival - stride, arrival, "flow")
                yield Cue(name, "say", last.get(name, 0), arrival, f"{brief(sent[name])}/{capacity}")
                if name not in last:
                    yield Cue(name, "style", 0, arrival, "plain")
                sent[name], last[name] = sent[name] + amount, max(arrival, last.get(name, 0))
    yield from (
        Cue(name, "style", 0, end, "flow") for name, end in last.items() if links[name].style != "flow"
    )


def _paths(amounts: dict[tuple[str, str], float]) -> list[tuple[float, list[str]]]:
    """Split a flow into paths from where it starts to where it ends, the heaviest first."""
    onward: defaultdict[str, dict[str, float]] = defaultdict(dict)
    supply: defaultdict[str, float] = defaultdict(float)
    for (tail, head), amount in amounts.items():
        onward[tail][head] = amount
        supply[tail] += amount
        supply[head] -= amount
    paths: list[tuple[float, list[str]]] = []
    tiny = 1e-9 * max(amounts.values(), default=0)
    while len(paths) < 60 and supply and supply[source := max(supply, key=supply.__getitem__)] > tiny:
        routes = {source: [source]}
        for tail in (queue := [source]):
            for head, amount in onward[tail].items():
                if amount > tiny and head not in routes:
                    routes[head] = [*routes[tail], head]
                    queue.append(head)
        nodes = next((route for end, route in routes.items() if supply[end] < -tiny), None)
        if nodes is None:
            break
        amount = min(supply[source], -supply[nodes[-1]], *(onward[u][v] for u, v in pairwise(nodes)))
        for tail, head in pairwise(nodes):
            onward[tail][head] -= amount
        supply[source] -= amount
        supply[nodes[-1]] += amount
        paths.append((amount, nodes))
    return sorted(paths, key=lambda path: -path[0])
