"""A story as JSON for the player, which steps through it without the server. story.d.ts has its types."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import asdict, replace
from fractions import Fraction

import numpy as np

from bicut.graph.weights import Weight, show
from bicut.render.compose import Composer, composers
from bicut.render.figure import value_text
from bicut.render.indexed import REMOVED, IndexedGraph
from bicut.render.motion import cues
from bicut.render.packing import Json, Pool, packed_graph
from bicut.render.scene import LINE_HEIGHT, WIDE, Canvas, View
from bicut.render.stages.payload import painter_for, screen
from bicut.render.theme import CONTRACTED, FONTS, SHADES, STROKES, THEMES, shade
from bicut.story.frame import Chart, Frame, Game, Panes, Quiz, Role, Story, Trial
from bicut.story.glossary import GLOSSARY, pattern, terms_in

LOOK: Json = {
    "themes": THEMES,
    "strokes": {name: asdict(stroke) for name, stroke in STROKES.items()},
    "roles": {role.name: asdict(look) for role, look in SHADES.items()},
    "font": FONTS,
    "lineHeight": LINE_HEIGHT,
}


def payload(story: Story, canvases: Sequence[Canvas] = (WIDE,)) -> Json:
    """A frame is `on` one of the `grounds`: a graph, with the pool of the shapes that are drawn on it."""
    outcomes = [one for frame in story.frames if frame.trial for one in frame.trial.outcomes.values()]
    shown = [*story.frames, *(one.frame for one in outcomes if one.frame)]
    pools: dict[Composer, Pool] = {}
    packed = []
    for drawn in zip(*(composers(story, shown, canvas) for canvas in canvases), strict=True):
        first, index = drawn[0]
        pool = pools.setdefault(first, Pool())
        packed.append(_frame([one for one, _ in drawn], index, pool) | {"on": [*pools].index(first)})
    frames, tried = packed[: len(story.frames)], iter(packed[len(story.frames) :])
    for frame, entry in zip(story.frames, frames, strict=True):
        entry["trial"] = frame.trial and _trial(frame.trial, tried)
    return {
        "title": story.title,
        "pseudocode": [asdict(line) for line in story.pseudocode],
        "heading": story.heading,
        "course": story.course and asdict(story.course),
        "glossary": _glossary(story, next(iter(pools)).graph),
        "grounds": [{"graph": packed_graph(one.graph), "pool": pool.items()} for one, pool in pools.items()],
        "frames": frames,
    }


def _frame(drawers: Sequence[Composer], index: int, pool: Pool) -> Json:
    first = drawers[0]
    graph, step = first.graph, first.steps[index]
    frame: Frame = step.frame
    return {
        "title": frame.title,
        "sentence": frame.sentence,
        "line": frame.line,
        "quantities": [
            {
                "label": quantity.label,
                "value": value_text(quantity),
                "strong": quantity.strong,
                "arcs": pool.chosen(graph.arcs(quantity.arcs, step.undirected)) if quantity.arcs else None,
            }
            for quantity in frame.quantities
        ],
        "views": first.views(index),
        "pictures": {one.canvas.name: _pictures(one, index, pool) for one in drawers},
        "cut": pool.chosen(step.marked),
        "doubled": pool.chosen(step.doubled),
        "gone": pool.chosen(step.ranks >= REMOVED),
        "flow": frame.flow and frame.flow.sentence,
        "prediction": frame.prediction and _prediction(first, index, pool),
        "why": frame.why and asdict(frame.why),
        "motion": frame.motion,
        "quiz": frame.quiz and _quiz(frame.quiz),
        "game": frame.game and _game(graph, frame.game),
        "chart": frame.chart and _chart(frame.chart, graph, pool),
        "panes": frame.panes and _panes(frame.panes, graph),
    }


def _trial(trial: Trial, frames: Iterator[Json]) -> Json:
    return {
        "knobs": [asdict(knob) for knob in trial.knobs],
        "answer": trial.answer,
        "outcomes": {
            ",".join(map(str, setting)): {
                "reply": one.reply,
                "right": one.right,
                "frame": one.frame and next(frames),
            }
            for setting, one in trial.outcomes.items()
        },
    }


def _chart(chart: Chart, graph: IndexedGraph, pool: Pool) -> Json:
    """Lengths are shares of the longest bar or rule, and a bar of ∞ runs to the end."""
    ends = [*(bar.value for bar in chart.bars), *chart.rules.values()]
    longest = max(end for end in ends if end < math.inf)

    def measured(label: str, value: Weight) -> Json:
        return {"label": label, "value": show(value), "share": float(min(value, longest) / longest)}

    return {
        "rules": [measured(*rule) for rule in chart.rules.items()],
        "bars": [
            {
                "label": bar.label,
                "value": show(bar.value),
                "arcs": pool.chosen(graph.arcs(bar.arcs)),
                "pieces": [measured(one.label, one.value) | {"tone": one.tone} for one in bar.pieces],
            }
            for bar in chart.bars
        ],
    }


def _panes(panes: Panes, graph: IndexedGraph) -> Json:
    stages = panes.stages
    batch = screen(painter_for(graph.document, stages, stages, None, panes.names), stages, panes.before)
    (state,) = batch.pop("states")
    return batch | {"panes": [pane for pane in state["panes"] if pane["name"] in panes.names]}


def _glossary(story: Story, graph: IndexedGraph) -> list[tuple[str, str, str]]:
    """Leave out a term that is also a word of some node's name."""
    meanings = {**GLOSSARY, **story.meanings}
    names = set(terms_in(" | ".join(graph.labels[:2000]), meanings))
    return [(term, pattern(term), meaning) for term, meaning in meanings.items() if term not in names]


def _pictures(composer: Composer, index: int, pool: Pool) -> Json:
    step, frame, pictures = composer.steps[index], composer.steps[index].frame, {}
    for view in composer.views(index):
        picture = composer.picture(index, view)
        pictures[str(view)] = pool.picture(picture, cues(step, picture))
        if view is View.CLOSE:  # the player shows its flow and its question in Nodes
            continue
        if frame.flow:
            picture = composer.picture(index, view, flow=True)
            pictures[f"{view} flow"] = pool.picture(picture, cues(replace(step, flowing=True), picture))
        if frame.prediction or frame.quiz:
            pictures[f"{view} question"] = pool.picture(composer.question(index, view))
    return pictures


def _prediction(composer: Composer, index: int, pool: Pool) -> Json:
    prediction = composer.steps[index].frame.prediction
    assert prediction

    def nodes(names: Collection[str]) -> int:
        return pool.chosen(composer.graph.nodes(names))

    return {
        "question": prediction.question,
        "label": prediction.label,
        "shade": asdict(shade(Role.GUESS)),
        "answer": nodes(prediction.answer),
        "inside": nodes(prediction.inside),
        "outside": nodes(prediction.outside),
        "counts": prediction.counts,
        "smallest": prediction.smallest,
        "nestedWith": [nodes(one) for one in prediction.nested_with],
        "crossesOneOf": [nodes(one) for one in prediction.crosses_one_of],
        "together": [nodes(region.nodes) for region in prediction.given if region.role in CONTRACTED],
    }


def _quiz(quiz: Quiz) -> Json:
    return {name: value for name, value in asdict(quiz).items() if name not in ("given", "marked")}


def _game(graph: IndexedGraph, game: Game) -> Json:
    """The game's costs are whole multiples of 1/scale, in text, for the browser's BigInt."""
    weights = [weight for _, _, weight in graph.document.arcs]
    scale = math.lcm(
        *(Fraction(w).denominator for w in (*weights, game.algorithm, game.optimum) if w != math.inf)
    )

    def scaled(weight: Weight) -> str | None:
        return None if weight == math.inf else str(int(Fraction(weight) * scale))

    arcs = [
        {"id": f"n{tail}-n{head}", "tail": f"n{tail}", "head": f"n{head}", "weight": scaled(weight)}
        for tail, head, weight in zip(graph.tails.tolist(), graph.heads.tolist(), weights, strict=True)
    ]
    return {
        "scale": str(scale),
        "told": game.told,
        "arcs": arcs,
        "algorithm": scaled(game.algorithm),
        "optimum": scaled(game.optimum),
        "solution": [arcs[at]["id"] for at in np.flatnonzero(graph.arcs(game.solution))],
    }
