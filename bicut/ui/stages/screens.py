"""What the board is sent for a trial: its screen, and the slider of its arc. Each is made once."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from bicut.graph.edits import reweighted, weights_of
from bicut.graph.weights import Weight
from bicut.records.stages import Ends, Lever, Range, Stages
from bicut.render.figure import Figure
from bicut.render.stages import payload
from bicut.render.stages.painter import Painter
from bicut.render.stages.sheet import sheet
from bicut.runs.stages.levers import levers_of, weights_to_try
from bicut.ui.stages import solved
from bicut.ui.stages.trial import Trial

TICK_SECONDS = 1.0  # if the optimum at one weight takes longer, the slider goes on without optima


@dataclass(frozen=True)
class Screens:
    trial: Trial

    @cached_property
    def levers(self) -> list[Lever]:
        """They hold still while one weight is dragged."""
        trial = self.trial
        still = trial.before_weighing(trial.last_arc) if trial.last_arc else trial
        return levers_of(solved.quick(still.document, still.nodes))

    @cached_property
    def arc(self) -> Ends:
        trial = self.trial
        arcs = (*(lever.arc for lever in self.levers), *(arc[:2] for arc in trial.document.arcs[:1]))
        return trial.arc or next(iter(arcs), (trial.kept.nodes[0], trial.kept.nodes[1]))

    @cached_property
    def screen_id(self) -> str:
        before = self.trial.before()
        return self._id(self.trial, before and (before.document.arcs, before.nodes))

    @cached_property
    def family(self) -> str:
        return self._id(self._unweighed)

    @cached_property
    def slider_id(self) -> str:
        return f"{self.family} {_digest(self._weights)}"

    def screen(self, stages: Stages) -> str:
        def make() -> str:
            return _text(payload.screen(self._painter(stages), stages, self._before))

        # A screen that could not wait may lack the optimum, or show a tuple that is not yet the winner.
        known = tuple(
            one and (bool(one.trace), one.iteration and one.iteration.nodes) for one in (stages, self._before)
        )
        return solved.remembered((self.screen_id, known), solved.size_of(self.trial.kept), make)

    def sheet(self, stages: Stages) -> Figure:
        return sheet(self._painter(stages), stages, self._before)

    def slider(self, with_optima: bool) -> tuple[str, Range]:
        def make() -> tuple[str, Range]:
            with solved.at_leisure() as give_way:
                return work(give_way)

        def work(give_way: Callable[[], None]) -> tuple[str, Range]:
            start, values = self._unweighed, Range(self.arc, {})
            seconds = TICK_SECONDS * with_optima
            for weight in self._weights:
                document = reweighted(start.document, {self.arc: weight})
                stages = solved.full(document, start.nodes, start.follow, seconds)
                seconds *= bool(stages)
                values.stages[weight] = stages or solved.quick(document, start.nodes)
                give_way()
            before = values.stages[weights_of(start.document).get(self.arc, 0)]
            return _text(payload.slider(self._painter(before), values, before, give_way)), values

        size = solved.size_of(self.trial.kept) * len(self._weights)
        return solved.remembered((self.slider_id, with_optima), size, make)

    @cached_property
    def _unweighed(self) -> Trial:
        return self.trial.before_weighing(self.arc)

    @cached_property
    def _weights(self) -> list[Weight]:
        """The round weights, and those that were typed since."""
        start = self._unweighed
        typed = (move.weights[0][2] for move in self.trial.moves[len(start.moves) :])
        stages = solved.quick(start.document, start.nodes)
        round_ones = solved.remembered(
            (self.family, "weights"), 200, lambda: solved.patiently(partial(weights_to_try, stages, self.arc))
        )
        return sorted({*round_ones, *typed})

    @cached_property
    def _before(self) -> Stages | None:
        if (before := self.trial.before()) is None:
            return None
        known = solved.full(before.document, before.nodes, before.follow, solved.MOMENT)
        return known or solved.quick(before.document, before.nodes)

    def _painter(self, stages: Stages) -> Painter:
        """The nodes stand where they do for the graph as it was kept, so that no edit moves them."""
        trial = self.trial
        return payload.painter_for(trial.kept, solved.quick(trial.kept, trial.nodes), stages, self.arc)

    def _id(self, trial: Trial, *more: object) -> str:
        return _digest((trial.kept, trial.document.arcs, trial.nodes, trial.follow, self.arc, more))


def _digest(content: object) -> str:
    return hashlib.sha256(repr(content).encode()).hexdigest()[:24]


def _text(content: Any) -> str:
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"))
