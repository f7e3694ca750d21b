"""Stages as JSON for the browser. web/stages/stages.d.ts has the types."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted, weights_of
from bicut.graph.weights import brief, to_text
from bicut.records.stages import Ends, Lever, Range, Stages
from bicut.render.packing import Json, Pool, packed_graph
from bicut.render.scene import Picture
from bicut.render.stages.painter import Painter
from bicut.story.phrases import ends
from bicut.story.stages.line import another_tuple_wins, arc_name, lever_note, line, turns
from bicut.story.stages.panes import NAMES, panes


def painter_for(
    document: GraphDocument, home: Stages, stages: Stages, arc: Ends | None, names: Collection[str] = NAMES
) -> Painter:
    """An arc that was removed stays in the picture as a ghost, so that it can be brought back."""
    weights = {**({arc: 1} if arc else {}), **weights_of(document)}
    weights |= {one[:2]: one[2] for one in stages.graph.arcs}
    return Painter(reweighted(document, weights), home, arc, names)


def screen(painter: Painter, stages: Stages, before: Stages | None) -> Json:
    return _states(painter, [stages], before)


def slider(painter: Painter, values: Range, before: Stages, pause: Callable[[], None] = lambda: None) -> Json:
    """Return a state for each weight, so that dragging needs no server. `pause` is called before each."""

    def each() -> Iterator[Stages]:
        for stages in values.stages.values():
            pause()
            yield stages

    marks = turns(values)
    return _states(painter, each(), before) | {
        "arc": numbered(before, values.arc),
        "ticks": [
            {"weight": to_text(weight), "label": brief(weight), "turn": marks.get(weight, "")}
            for weight in values.stages
        ],
    }


def levers(stages: Stages, found: Sequence[Lever]) -> list[Json]:
    return [
        {"arc": numbered(stages, one.arc), "name": arc_name(stages.graph, one.arc), "note": lever_note(one)}
        for one in found
    ]


def numbered(stages: Stages, nodes: Sequence[str]) -> list[int]:
    return [stages.graph.index[node] for node in nodes]


def _states(painter: Painter, several: Iterable[Stages], before: Stages | None) -> Json:
    pool = Pool()
    packed: dict[int, tuple[Picture, Json]] = {}  # by identity: most states share most of their pictures

    def pack(picture: Picture) -> Json:
        if id(picture) not in packed:
            packed[id(picture)] = picture, pool.picture(picture)
        return packed[id(picture)][1]

    states = [_state(painter, pool, pack, stages, before) for stages in several]
    return {"graph": packed_graph(painter.graph), "states": states, "pool": pool.items()}


def _state(
    painter: Painter, pool: Pool, pack: Callable[[Picture], Json], stages: Stages, before: Stages | None
) -> Json:
    shown, trace = panes(stages, before), stages.trace
    return {
        "line": line(stages, before, shown),
        "tuple": numbered(stages, stages.iteration.nodes) if stages.iteration else [],
        "anotherWins": another_tuple_wins(stages),
        "stepOneOptimal": bool(trace and 0 < trace.optimum.value == stages.prices[0] < math.inf),
        "apart": bool(trace and not trace.optimum.value),
        "panes": [
            {
                **{
                    key: getattr(pane, key) for key in ("name", "note", "value", "was", "changed", "sentence")
                },
                "arcs": pool.chosen(painter.graph.arcs(ends(pane.arcs))),
                "picture": picture and pack(picture),
            }
            for pane, picture in zip(shown, painter.pictures(stages, shown, before), strict=True)
        ],
    }
