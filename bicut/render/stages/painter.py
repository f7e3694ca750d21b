"""The pictures of the eight panels."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace

import numpy as np

from bicut.graph.digraph import Arcs
from bicut.graph.document import GraphDocument
from bicut.records.stages import Ends, Stages
from bicut.render.indexed import HIDDEN, REMOVED, IndexedGraph, Step
from bicut.render.scene import Canvas, Picture
from bicut.render.stages.bars import draw_bars
from bicut.render.stages.focus import focus_on, refined
from bicut.render.stages.small_graph import SmallGraph
from bicut.render.views.sets import draw_sets
from bicut.story.frame import Story
from bicut.story.stages.panes import NAMES, Pane

PANEL = Canvas("panel", 272, 222)


class Painter:
    """Draws stages whose arcs are all in `document`, with the nodes where they stand for `home`.

    The graph's pictures take their weights from the document. So one serves for each value of the chosen
    `arc` that leaves its sets as they are, and the browser writes that one weight in. A panel that is not
    in `names` gets no picture.
    """

    def __init__(
        self, document: GraphDocument, home: Stages, arc: Ends | None, names: Collection[str] = NAMES
    ) -> None:
        self._names = names
        self.graph = graph = IndexedGraph(Story("", document, ()))
        self._ends = [graph.index[node] for node in arc or ()]
        step, one = home.iteration, home.step_one
        cuts = (step.x_prime, step.y_prime, step.z_prime, step.w_prime) if step else ()
        sets = [graph.nodes(cut.nodes) for cut in (*cuts, one.S, one.T)]
        home_graph = IndexedGraph(Story("", replace(document, arcs=home.graph.arcs), ()))
        self._home = focus_on(home_graph, PANEL, sets, self._lettered(home))
        self._grounds: dict[Hashable, SmallGraph] = {}
        self._drawn: dict[Hashable, Picture] = {}

    def pictures(self, stages: Stages, panes: Sequence[Pane], before: Stages | None) -> list[Picture | None]:
        graph = self.graph
        gone = ~graph.arcs([arc[:2] for arc in stages.graph.arcs])
        steps = {at: Step.of(graph, frame) for at in (0, 1, 2, 3, 7) if (frame := panes[at].frame)}
        sets = [members for step in steps.values() for members in step.sets]
        ground = self._ground(sets, self._lettered(stages))
        pictures: list[Picture | None] = [None] * len(panes)
        # A ghost among the arcs of a pool would pass for all of them.
        alone = (np.bincount(ground.focus.owners) == 1)[ground.focus.owners]
        absent = np.where(alone[graph.tails] & alone[graph.heads], REMOVED, HIDDEN)
        for at, step in steps.items():
            if panes[at].name not in self._names:
                continue
            step = replace(step, ranks=np.where(gone, absent, step.ranks))
            key = at, id(ground), *(part.tobytes() for part in (step.ranks, step.doubled, *step.sets))
            if key not in self._drawn:
                self._drawn[key] = ground.picture(step)
            pictures[at] = self._drawn[key]
        for at in (4, 5):
            if panes[at].name in self._names and (frame := panes[at].frame):
                weights = self._in_h(stages) if at == 4 else None
                about = (
                    at,
                    id(ground),
                    weights,
                    panes[at].value,
                    *(panes[one].content for one in (0, 1, at)),
                )
                if about not in self._drawn:
                    step = Step.of(graph.weighing(stages.graph.arcs), frame)
                    self._drawn[about] = draw_sets(
                        replace(step, ranks=np.where(gone, HIDDEN, step.ranks)), PANEL
                    )
                pictures[at] = self._drawn[about]
        if panes[6].name in self._names:
            assert panes[6].frame
            old = before.prices[: None if stages.is_near(before) else 1] if before else ()
            pictures[6] = draw_bars(graph, PANEL, panes[6].frame.quantities, old)
        return pictures

    @staticmethod
    def _in_h(stages: Stages) -> Arcs:
        """The chain adds up arcs, the chosen one among them, so its picture depends on these weights."""
        assert stages.iteration
        merged = stages.iteration.chain.sources, stages.iteration.chain.sinks
        return tuple(
            arc for arc in stages.graph.arcs if not any(arc[0] in one and arc[1] in one for one in merged)
        )

    def _lettered(self, stages: Stages) -> list[int]:
        return [self.graph.index[node] for node in stages.iteration.nodes] if stages.iteration else []

    def _ground(self, sets: Sequence[np.ndarray], nodes: list[int]) -> SmallGraph:
        focus = refined(self._home, self.graph, PANEL, sets, [*nodes, *self._ends])
        if (key := (focus.key, *nodes)) not in self._grounds:
            letters = dict(zip(nodes, "xyzw", strict=False))
            self._grounds[key] = SmallGraph(self.graph, focus, PANEL, letters, self._ends)
        return self._grounds[key]
