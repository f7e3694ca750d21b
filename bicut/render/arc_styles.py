"""Each arc's style and label in a frame."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from bicut.graph.weights import Weight, show
from bicut.render.geometry import routes
from bicut.render.geometry.fold import View
from bicut.render.scene import Link, Spot
from bicut.render.theme import CONTRACTED, STROKES
from bicut.story.frame import Arc, ArcStyle

WEIGHTLESS = (ArcStyle.REMOVED, ArcStyle.HIDDEN)
_BY_RANK = (ArcStyle.PATH, ArcStyle.CUT, ArcStyle.ALPHA, ArcStyle.TWICE, *WEIGHTLESS)
_MOST_WEIGHTS = 44  # with more arcs than this, only the marked ones show their weights


def link_id(view: View, arc: Arc) -> str:
    ends = view.ids[arc[0]], view.ids[arc[1]]
    return "-".join(sorted(ends) if view.undirected else ends)


def link_ids(view: View, arcs: Iterable[Arc]) -> list[str]:
    return sorted({link_id(view, arc) for arc in arcs})


def frame_weights(view: View) -> dict[Arc, Weight]:
    """Return what each arc weighs in this frame, leaving out those that weigh nothing."""
    styles, doubled = _styles(view), _marked(view, ArcStyle.DOUBLED)
    return {
        arc: weight * (2 if arc in doubled else 1)
        for arc, weight in view.weights.items()
        if styles.get(arc) not in WEIGHTLESS
    }


def links_of(view: View, spots: Sequence[Spot], *, flow: bool = False, latent: bool = False) -> list[Link]:
    """Return the links in the order of painting. With `latent`, arrows between cells stand for most arcs."""
    frame = view.frame
    place = {node: i for i, node in enumerate(view.ids)}
    arcs = [(u, v) for u, v in view.weights if not view.undirected or view.ids[u] < view.ids[v]]
    routed = routes.route(tuple(spot.disc for spot in spots), tuple((place[u], place[v]) for u, v in arcs))
    styles, doubled = _styles(view), _marked(view, ArcStyle.DOUBLED)
    capacities = frame_weights(view) if flow else {}
    tags = {link_id(view, arc): mark.tag for mark in frame.marks if mark.tag for arc in mark.arcs}
    crowded = len(arcs) > _MOST_WEIGHTS and not frame.game
    links = []
    for arc, (bend, at) in zip(arcs, routed, strict=True):
        mark, weight, name = styles.get(arc), view.weights[arc], link_id(view, arc)
        if mark is ArcStyle.HIDDEN:
            continue
        bundle = arc[0] in view.folded or arc[1] in view.folded
        heavy = not frame.game and (weight == math.inf or weight > view.heavy_above)
        unmarked = "faint" if bundle else "heavy" if heavy else "thin" if crowded else "plain"
        label = f"{tags[name]}: " if name in tags else ""
        label += f"2×{show(weight)}" if arc in doubled else show(weight)
        obvious = not view.weighted and label == "1"
        link = Link(
            name,
            view.ids[arc[0]],
            view.ids[arc[1]],
            bend,
            at,
            label,
            str(mark or unmarked),
            doubled=arc in doubled,
            undirected=view.undirected,
            quiet=obvious or (not mark and (crowded or bundle)),
            latent=latent and mark in (None, ArcStyle.ALPHA),
        )
        if frame.flow and arc in capacities:
            amounts = frame.flow.amounts
            amount = amounts.get(arc, 0) - (amounts.get(arc[::-1], 0) if view.undirected else 0)
            link = _carrying(link, amount, capacities[arc], marked=bool(mark))
        links.append(link)
    order = list(STROKES)
    return sorted(links, key=lambda link: order.index(link.style))


def _carrying(link: Link, amount: Weight, capacity: Weight, *, marked: bool) -> Link:
    """Return the link with its flow written on it. A negative amount runs from head to tail."""
    if amount < 0:
        link, amount = replace(link, tail=link.head, head=link.tail, bend=-link.bend, at=1 - link.at), -amount
    return replace(
        link,
        label=f"{show(amount)}/{show(capacity)}",
        style=link.style if marked else "flow" if amount else "faint",
        undirected=link.undirected and not amount,
        quiet=not (amount or marked),
    )


def _marked(view: View, style: ArcStyle) -> set[Arc]:
    arcs = {arc for mark in view.frame.marks if mark.style is style for arc in mark.arcs}
    return arcs | {(v, u) for u, v in arcs if view.undirected}


def _styles(view: View) -> dict[Arc, ArcStyle]:
    """Return the style that wins on each marked arc. Arcs inside a contracted set are hidden."""
    styles = {arc: style for style in _BY_RANK for arc in _marked(view, style)}
    for merged in ({*region.nodes} for region in view.frame.regions if region.role in CONTRACTED):
        styles |= {arc: ArcStyle.HIDDEN for arc in view.weights if merged.issuperset(arc)}
    return styles
