"""A story as JSON for the player, which steps through it without the server. story.d.ts has its types."""

import math
from collections.abc import Collection, Sequence
from dataclasses import asdict, replace
from fractions import Fraction

import numpy as np

from bicut.graph.weights import Weight
from bicut.render.compose import Composer
from bicut.render.figure import value_text
from bicut.render.indexed import REMOVED, IndexedGraph
from bicut.render.motion import cues
from bicut.render.packing import Json, Pool, packed_graph
from bicut.render.scene import LINE_HEIGHT, WIDE, Canvas, View
from bicut.render.theme import CONTRACTED, FONTS, SHADES, STROKES, THEMES, shade
from bicut.story.frame import Dial, Game, Quiz, Role, Story
from bicut.story.glossary import GLOSSARY, pattern, terms_in

LOOK: Json = {
    "themes": THEMES,
    "strokes": {name: asdict(stroke) for name, stroke in STROKES.items()},
    "roles": {role.name: asdict(look) for role, look in SHADES.items()},
    "font": FONTS,
    "lineHeight": LINE_HEIGHT,
}


def payload(story: Story, canvases: Sequence[Canvas] = (WIDE,)) -> Json:
    composers, pool = [Composer(story, canvas) for canvas in canvases], Pool()
    first, graph = composers[0], composers[0].graph
    frames = []
    for index, step in enumerate(first.steps):
        frame = step.frame
        frames.append(
            {
                "title": frame.title,
                "sentence": frame.sentence,
                "line": frame.line,
                "quantities": [
                    {
                        "label": quantity.label,
                        "value": value_text(quantity),
                        "strong": quantity.strong,
                        "arcs": pool.chosen(graph.arcs(quantity.arcs, step.undirected))
                        if quantity.arcs
                        else None,
                    }
                    for quantity in frame.quantities
                ],
                "views": first.views(index),
                "pictures": {one.canvas.name: _pictures(one, index, pool) for one in composers},
                "cut": pool.chosen(step.marked),
                "doubled": pool.chosen(step.doubled),
                "gone": pool.chosen(step.ranks >= REMOVED),
                "flow": frame.flow and frame.flow.sentence,
                "prediction": frame.prediction and _prediction(first, index, pool),
                "why": frame.why and asdict(frame.why),
                "motion": frame.motion,
                "dial": frame.dial and _dial(frame.dial, story, canvases),
                "quiz": frame.quiz and _quiz(frame.quiz),
                "game": frame.game and _game(graph, frame.game),
            }
        )
    return {
        "title": story.title,
        "pseudocode": [asdict(line) for line in story.pseudocode],
        "heading": story.heading,
        "glossary": _glossary(story, graph),
        "graph": packed_graph(graph),
        "frames": frames,
        "pool": pool.items(),
    }


def _dial(dial: Dial, story: Story, canvases: Sequence[Canvas]) -> Json:
    stories = [
        payload(replace(one, heavy_above=story.heavy_above), canvases) for one in dial.settings.values()
    ]
    return {
        "label": dial.label,
        "start": dial.start,
        "texts": list(dial.settings),
        "stories": [one | {"glossary": []} for one in stories],
    }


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
