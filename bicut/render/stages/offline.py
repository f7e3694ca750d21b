"""Stages for a page with no server. The slider of each arc that is worth dragging is solved beforehand."""

from collections.abc import Sequence

from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted, weights_of
from bicut.graph.weights import to_text
from bicut.records.stages import Lever, Range
from bicut.records.trace import Tuple
from bicut.render.packing import Json
from bicut.render.stages import payload
from bicut.runs.stages.levers import levers_of, weights_to_try
from bicut.runs.stages.solving import full_stages


def solved_stages(
    document: GraphDocument, nodes: Tuple | None, levers: Sequence[Lever] | None = None
) -> Json:
    """Return what web/stages/offline.js takes."""
    stages = full_stages(document, nodes)
    levers = levers_of(stages) if levers is None else levers
    entries = payload.levers(stages, levers)
    for entry, arc in zip(entries, (lever.arc for lever in levers), strict=True):
        weights = weights_to_try(stages, arc)
        values = Range(arc, {one: full_stages(reweighted(document, {arc: one}), nodes) for one in weights})
        entry["slider"] = payload.slider(payload.painter_for(document, stages, stages, arc), values, stages)
        entry["weight"] = to_text(weights_of(document).get(arc, 0))
    painter = payload.painter_for(document, stages, stages, levers[0].arc if levers else None)
    return {"screen": payload.screen(painter, stages, None), "levers": entries}
