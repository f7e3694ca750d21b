"""From a frame to its picture, in any of the views."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from bicut.render.geometry import placement
from bicut.render.indexed import MOST_REGIONS, IndexedGraph, Step
from bicut.render.legend import legend
from bicut.render.scene import WIDE, Box, Canvas, Picture, View, box_around
from bicut.render.views.closeup import CloseUp, close_ups
from bicut.render.views.ground import MOST_LINKS, Ground
from bicut.render.views.matrix import draw_matrix
from bicut.render.views.nodes import draw_nodes, merged_sets
from bicut.render.views.sets import draw_sets
from bicut.story.frame import ArcStyle, Frame, Story

TOO_LARGE = f"The Nodes view stops at {placement.MOST_NODES:,} nodes and {placement.MOST_ARCS:,} arcs"
_MOST_GAME_ARCS = 320


class Composer:
    """Draws a story's frames, numbered from 0."""

    def __init__(self, story: Story, canvas: Canvas = WIDE) -> None:
        story = replace(story, graph=placement.placed(story.graph, rescale=False))
        self.graph, self.canvas = IndexedGraph(story), canvas
        self.drawable = placement.drawable(story.graph)
        playable = self.graph.count <= 36 and len(story.graph.arcs) <= _MOST_GAME_ARCS
        frames = (frame if playable or not frame.game else _without_game(frame) for frame in story.frames)
        self.steps = [Step.of(self.graph, frame) for frame in frames]
        self._grounds: dict[tuple[bytes, ...], Ground] = {}
        self._plain: dict[int, Picture] = {}

    def views(self, index: int) -> list[View]:
        """Return the views that a frame has, with the one that reads best first."""
        step, count = self.steps[index], self.graph.count
        if step.frame.game:
            return [View.NODES]
        links = len(self.graph.tails) / (1 + self.graph.document.undirected)
        if step.frame.grid or step.frame.chain is not None:
            best = View.SETS
        elif index in self._close_ups:
            best = View.CLOSE
        elif len(merged_sets(step)) == 2 and self.drawable and self.ground(step).pairs is not None:
            best = View.NODES  # H, with each arc in sight
        elif count <= 64 and links > 70 and len(self.graph.tails) > 0.3 * count * (count - 1):
            best = View.MATRIX
        elif (count <= 64 and links <= 2 * MOST_LINKS) or not (step.frame.regions or step.letters):
            best = View.NODES
        else:
            best = View.NODES if self.drawable and self.ground().flat else View.SETS
        views = [
            view for view in (View.SETS, View.NODES, View.MATRIX) if view is not View.NODES or self.drawable
        ]
        views += [View.CLOSE] * (index in self._close_ups)
        return sorted(views, key=lambda view: view is not best)

    def picture(self, index: int, view: View | None = None, *, flow: bool = False) -> Picture:
        """Draw a frame in a view, if it has that one, and otherwise in its best."""
        view = view if view and view in self.views(index) else self.views(index)[0]
        if view is View.CLOSE and not flow:
            step, close = self.steps[index], self._close_ups[index]
            picture = close.picture(index)
            return replace(picture, legend=legend(step, picture, view, [close.note(index)]))
        view = View.NODES if view is View.CLOSE else view  # a flow may run anywhere
        step = replace(self.steps[index], flowing=True) if flow else self.steps[index]
        return self._framed(
            self._draw(step, view) if flow or view is not View.NODES else self._nodes(index), view
        )

    def question(self, index: int, view: View) -> Picture:
        """Return what the student sees before a prediction is revealed."""
        view = View.NODES if view is View.CLOSE else view  # the choice of nodes would give it away
        return self._framed(self._draw(self.unanswered(index), view), view)

    def unanswered(self, index: int) -> Step:
        frame = self.steps[index].frame
        kept = (ArcStyle.DOUBLED, ArcStyle.REMOVED, ArcStyle.HIDDEN)
        marks = tuple(mark for mark in frame.marks if mark.style in kept)
        marks += frame.quiz.marked if frame.quiz else ()
        asked = frame.prediction or frame.quiz
        given = asked.given[-MOST_REGIONS:] if asked else ()
        frame = replace(frame, regions=given, marks=marks, grid=None, chain=frame.given_chain)
        return Step.of(self.graph, frame)

    def ground(self, step: Step | None = None) -> Ground:
        merged = [step.sets[at] for at in merged_sets(step)] if step else []
        key = tuple(members.tobytes() for members in merged)
        if key not in self._grounds:
            self._grounds[key] = Ground(self.graph, self.canvas, merged, self.ground() if merged else None)
        return self._grounds[key]

    @cached_property
    def _close_ups(self) -> dict[int, CloseUp]:
        large = self.graph.count > (30 if self.canvas.small else 64)
        return close_ups(self.steps, self.ground()) if large and self.drawable else {}

    def _nodes(self, index: int) -> Picture:
        if index not in self._plain:
            self._plain[index] = self._draw(self.steps[index], View.NODES)
        return self._plain[index]

    def _draw(self, step: Step, view: View) -> Picture:
        if view is View.NODES:
            picture = draw_nodes(step, self.ground(step))
        else:
            picture = (draw_sets if view is View.SETS else draw_matrix)(step, self.canvas)
        notes = [] if self.drawable else [TOO_LARGE]
        return replace(picture, legend=legend(step, picture, view, notes))

    def _framed(self, picture: Picture, view: View) -> Picture:
        if view is not View.NODES:
            return picture
        return replace(picture, box=box_around(np.reshape([picture.box, self._box], (-1, 2)), 0))

    @cached_property
    def _box(self) -> Box:
        """One box for all frames, so that the camera stays still."""
        return box_around(
            np.reshape([self._nodes(index).box for index in range(len(self.steps))], (-1, 2)), 0
        )


def composers(story: Story, frames: Sequence[Frame], canvas: Canvas = WIDE) -> list[tuple[Composer, int]]:
    """Return for each frame the composer of its graph, and its number there."""
    graphs = [frame.graph or story.graph for frame in frames]
    groups: dict[int, list[int]] = {}
    for at, graph in enumerate(graphs):
        groups.setdefault(graphs.index(graph), []).append(at)
    found: dict[int, tuple[Composer, int]] = {}
    for first, group in groups.items():
        part = replace(story, graph=graphs[first], frames=tuple(frames[at] for at in group))
        if part.graph.nodes != story.graph.nodes:  # what is too heavy there need not be so here
            part = replace(part, heavy_above=None)
        composer = Composer(part, canvas)
        found |= {at: (composer, index) for index, at in enumerate(group)}
    return [found[at] for at in range(len(frames))]


def _without_game(frame: Frame) -> Frame:
    sentence = f"The game needs each arc in sight, so it takes up to 36 nodes and {_MOST_GAME_ARCS} arcs."
    return replace(frame, game=None, sentence=sentence)
