"""A story as JSON for the player, which steps through it without the server."""

import math
from collections.abc import Collection
from dataclasses import asdict, fields
from fractions import Fraction
from typing import Any

from bicut.graph.weights import Weight, show
from bicut.render import scene
from bicut.render.arc_styles import frame_weights, link_id, link_ids
from bicut.render.compose import Composer, unanswered
from bicut.render.geometry.fold import View
from bicut.render.theme import CONTRACTED, SHADES, STROKES, THEMES, shade
from bicut.story.frame import Game, Prediction, Quantity, Story

Json = dict[str, Any]

LOOK: Json = {
    "themes": THEMES,
    "strokes": {name: asdict(stroke) for name, stroke in STROKES.items()},
    "roles": {role.name: asdict(look) for role, look in SHADES.items()},
    "sizes": {"weight": scene.WEIGHT_SIZE, "tag": scene.TAG_SIZE, "badge": scene.BADGE_SIZE},
}


def value_text(quantity: Quantity) -> str:
    return quantity.value if isinstance(quantity.value, str) else show(quantity.value)


def payload(story: Story) -> Json:
    """Frames share most of their parts, so a picture lists them by their place in one `pool`."""
    composer = Composer(story)
    pool: dict[Any, int] = {}

    def packed(picture: scene.Picture) -> Json:
        parts = {f.name: getattr(picture, f.name) for f in fields(picture) if f.name != "box"}
        places = {name: [pool.setdefault(item, len(pool)) for item in items] for name, items in parts.items()}
        return {"box": picture.box, **places}

    frames = []
    for i, view in enumerate(composer.views):
        frame = view.frame
        pictures = {
            "arranged" * arranged + "flow" * flow or "home": composer.picture(i, arranged=arranged, flow=flow)
            for arranged in (False, True)[: 1 + composer.can_arrange(i)]
            for flow in (False, True)[: 1 + bool(frame.flow)]
        }
        if frame.prediction:
            pictures["question"] = composer.question(i)
        arrows = {arrow.label for arrow in frame.grid.arrows} if frame.grid else set()
        quantities = [
            {
                "label": q.label,
                "value": value_text(q),
                "strong": q.strong,
                "links": link_ids(view, q.arcs) or [q.label] * (q.label in arrows),
            }
            for q in frame.quantities
        ]
        frames.append(
            {
                "title": frame.title,
                "sentence": frame.sentence,
                "line": frame.line,
                "quantities": quantities,
                "pictures": {name: packed(picture) for name, picture in pictures.items()},
                "flow": frame.flow and frame.flow.sentence,
                "prediction": frame.prediction and _prediction(unanswered(view), frame.prediction),
                "game": frame.game and _game(view, frame.game),
            }
        )
    return {
        "title": story.title,
        "pseudocode": [asdict(line) for line in story.pseudocode],
        "frames": frames,
        "pool": [_plain(item) for item in pool],
    }


def _plain(item: Any) -> Json:
    """Return a part's fields, less those that are unset."""
    kept = {name: value for name, value in vars(item).items() if value is not None and value is not False}
    return kept | ({"shade": vars(kept["shade"])} if "shade" in kept else {})


def _costs(view: View, *others: Weight) -> tuple[int, Json]:
    """Return the frame's weights as whole multiples of 1/scale, in text, for the browser's BigInt."""
    weights = frame_weights(view)
    scale = math.lcm(*(Fraction(w).denominator for w in (*weights.values(), *others) if w != math.inf))
    arcs = [
        {
            "id": link_id(view, arc),
            "tail": view.ids[arc[0]],
            "head": view.ids[arc[1]],
            "weight": _scaled(weight, scale),
        }
        for arc, weight in weights.items()
    ]
    return scale, {"scale": str(scale), "arcs": arcs}


def _scaled(weight: Weight, scale: int) -> str | None:
    return None if weight == math.inf else str(int(Fraction(weight) * scale))


def _prediction(view: View, prediction: Prediction) -> Json:
    def ids(nodes: Collection[str]) -> list[str]:
        return sorted(view.ids[node] for node in nodes)

    return _costs(view)[1] | {
        "question": prediction.question,
        "label": prediction.label,
        "shade": asdict(shade(prediction.role)),
        "answer": ids(prediction.answer),
        "inside": ids(prediction.inside),
        "outside": ids(prediction.outside),
        "counts": prediction.counts,
        "smallest": prediction.smallest,
        "nestedWith": [ids(nodes) for nodes in prediction.nested_with],
        "crossesOneOf": [ids(nodes) for nodes in prediction.crosses_one_of],
        "together": [ids(region.nodes) for region in prediction.given if region.role in CONTRACTED],
    }


def _game(view: View, game: Game) -> Json:
    scale, costs = _costs(view, game.algorithm, game.optimum)
    return costs | {
        "algorithm": _scaled(game.algorithm, scale),
        "optimum": _scaled(game.optimum, scale),
        "solution": link_ids(view, game.solution),
    }
