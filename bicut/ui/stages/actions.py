"""What the reader does on the board. web/stages/stages.d.ts lists the actions."""

import math
from dataclasses import replace
from typing import Any

from bicut.formats.text.numbers import parse_weight
from bicut.graph.edits import Weights, weights_of
from bicut.graph.errors import BicutError
from bicut.records.stages import Ends
from bicut.runs.stages.breaking import break_step_one
from bicut.story.stages.line import NO_CUT
from bicut.story.stages.panes import NAMES
from bicut.ui.panels.pickers import with_node
from bicut.ui.stages import solved
from bicut.ui.stages.trial import Trial


def acted(trial: Trial, action: dict[str, Any]) -> Trial:
    """Return the trial after an action that concerns it alone. One that cannot be taken raises BicutError."""
    match action:
        case {"do": "choose"}:
            return replace(trial, arc=_arc(trial, action))
        case {"do": "weigh", "weight": str(text)}:
            return _weighed(trial, _arc(trial, action), text)
        case {"do": "add"}:
            weights, arc = weights_of(trial.document), _arc(trial, action)
            finite = sorted(weight for weight in weights.values() if weight < math.inf) or [1]
            usual = weights.get(arc) or weights_of(trial.kept).get(arc) or finite[len(finite) // 2]
            return replace(trial.moved({arc: usual}), arc=arc)
        case {"do": "place", "letter": int(letter), "node": int(node)}:
            return _placed(trial, letter, trial.kept.nodes[node])
        case {"do": "follow", "on": bool(on)}:
            return replace(trial if on else standing_still(trial), follow=on)
        case {"do": "enlarge", "name": name}:
            return replace(trial, large=name if name in NAMES else None)
        case {"do": "undo"}:
            return replace(trial.undone(), arc=trial.last_arc or trial.arc)
        case {"do": "reset"}:
            return trial.reset()
        case {"do": "break"}:
            return _broken(trial)
    return trial


def standing_still(trial: Trial) -> Trial:
    """Hold the tuple that is on the screen, which may be a winner that was followed."""
    stages = solved.full(trial.document, trial.nodes, True, 0) if trial.follow else None
    return replace(trial, nodes=stages.iteration.nodes) if stages and stages.iteration else trial


def _arc(trial: Trial, action: dict[str, Any]) -> Ends:
    tail, head = (trial.kept.nodes[node] for node in action["arc"])
    if tail == head:
        raise BicutError(f"An arc needs two different nodes, and both ends are {tail}.")
    return tail, head


def _weighed(trial: Trial, arc: Ends, text: str) -> Trial:
    try:
        weight = parse_weight(text)
    except BicutError as error:
        raise BicutError(
            f"Nothing was changed: {error}. Type a number such as 3, 0.5 or 1/3, or inf."
        ) from None
    changed = trial.moved({arc: weight})
    if weight == math.inf and _has_no_cut(changed) and not _has_no_cut(trial):
        raise BicutError(f"Nothing was changed. With that weight {NO_CUT[0].lower()}{NO_CUT[1:]}")
    return replace(changed, arc=arc)


def _has_no_cut(trial: Trial) -> bool:
    return solved.quick(trial.document, trial.nodes).has_no_cut


def _placed(trial: Trial, letter: int, node: str) -> Trial:
    """A node that has a letter already trades places, as on the other pages."""
    trial = replace(standing_still(trial), follow=False)
    assert trial.nodes
    x, y, z, w = with_node(trial.nodes, letter, node)
    return trial.moved(nodes=(x, y, z, w))


def _broken(trial: Trial) -> Trial:
    weights: Weights = solved.patiently(lambda progress: break_step_one(trial.document, progress))
    rescued = solved.full(trial.moved(weights).document, trial.nodes, True, math.inf)
    assert rescued
    assert rescued.iteration
    return replace(trial.moved(weights, rescued.iteration.nodes), arc=max(weights, key=weights.__getitem__))
