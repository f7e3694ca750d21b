"""Edits that are tried on the current graph, and can be taken back until they are kept.

A trial is saved among a visit's choices, and so in links and in the browser. Version 1 is
{"version": 1, "moves": [...], "arc": [tail, head] or null, "follow": bool, "large": a panel's name or null}.
A move is {"weights": [[tail, head, old, new], ...], "left": the tuple before it, or null if that stayed}.
Weights are text, as `to_text` writes them.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from bicut.formats.text.numbers import parse_weight
from bicut.graph.document import GraphDocument
from bicut.graph.edits import Weights, reweighted, weights_of
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, to_text
from bicut.records.stages import Ends
from bicut.records.trace import Tuple
from bicut.story.stages.panes import NAMES

VERSION = 1
_MOST_MOVES = 100  # that can be undone one by one


@dataclass(frozen=True)
class Move:
    """New weights, each with the one that it replaced, and the tuple that was `left` for another."""

    weights: tuple[tuple[Ends, Weight, Weight], ...] = ()
    left: Tuple | None = None


@dataclass(frozen=True)
class Trial:
    kept: GraphDocument
    nodes: Tuple | None
    moves: tuple[Move, ...] = ()
    arc: Ends | None = None
    follow: bool = False
    large: str | None = None

    @cached_property
    def document(self) -> GraphDocument:
        # The later weight of an edge counts, whichever way it was named.
        arc_of = frozenset if self.kept.undirected else tuple
        weights = dict(
            {arc_of(ends): (ends, new) for move in self.moves for ends, _, new in move.weights}.values()
        )
        return reweighted(self.kept, weights) if weights else self.kept

    @cached_property
    def changes(self) -> dict[Ends, tuple[Weight, Weight]]:
        """The arcs, or edges, that are not as they were kept, each with its old weight and its new."""
        old, new = weights_of(self.kept), weights_of(self.document)
        return {
            ends: (old.get(ends, 0), new.get(ends, 0))
            for ends in old | new
            if old.get(ends) != new.get(ends) and not (self.kept.undirected and ends[0] > ends[1])
        }

    def moved(self, weights: Weights | None = None, nodes: Tuple | None = None) -> "Trial":
        """Set some weights, or the tuple, or both, in one move."""
        old = weights_of(self.document)
        changes = tuple(
            (ends, old.get(ends, 0), new) for ends, new in (weights or {}).items() if new != old.get(ends, 0)
        )
        move = Move(changes, self.nodes if nodes not in (None, self.nodes) else None)
        moves = (*self.moves, move) if move != Move() else self.moves
        if len(moves) > _MOST_MOVES:
            moves = (Move(moves[0].weights + moves[1].weights), *moves[2:])
        return replace(self, moves=moves, nodes=nodes or self.nodes)

    def undone(self) -> "Trial":
        left = self.moves[-1].left if self.moves else None
        return replace(self, moves=self.moves[:-1], nodes=left or self.nodes)

    def reset(self) -> "Trial":
        """A reset is a move too, so it can be undone."""
        return self.moved(dict.fromkeys(weights_of(self.document), 0) | weights_of(self.kept))

    def before_weighing(self, arc: Ends) -> "Trial":
        """Return the trial before the last moves, as far as they changed this arc alone."""
        trial = self
        while trial.last_arc and self.is_same(trial.last_arc, arc):
            trial = trial.undone()
        return trial

    def before(self) -> "Trial | None":
        """Return what the screen is compared with. A run of weights for one arc is one change."""
        if self.last_arc:
            return self.before_weighing(self.last_arc)
        return self.undone() if self.moves else None

    @property
    def last_arc(self) -> Ends | None:
        """The arc that the last move changed, if it changed nothing else."""
        move = self.moves[-1] if self.moves else Move()
        return move.weights[0][0] if len(move.weights) == 1 and not move.left else None

    def is_same(self, one: Ends, other: Ends) -> bool:
        return one == other or (self.kept.undirected and one == other[::-1])

    def to_json(self) -> dict[str, Any]:
        moves = [
            {
                "weights": [[*ends, to_text(old), to_text(new)] for ends, old, new in move.weights],
                "left": move.left and list(move.left),
            }
            for move in self.moves
        ]
        arc = self.arc and list(self.arc)
        return {"version": VERSION, "moves": moves, "arc": arc, "follow": self.follow, "large": self.large}

    @classmethod
    def from_json(cls, saved: Any, kept: GraphDocument, nodes: Tuple | None = None) -> "Trial":
        """The graph may have been edited since. A change is dropped if its arc is not as it found it."""
        if not isinstance(saved, dict) or saved.get("version") != VERSION:
            return cls(kept, nodes)
        weights, entries = weights_of(kept), saved.get("moves")
        moves = [_read_move(entry, kept, weights) for entry in entries] if isinstance(entries, list) else []
        arc = saved.get("arc")
        return cls(
            kept,
            nodes,
            tuple(move for move in moves if move.weights or move.left),
            tuple(saved["arc"]) if _are_nodes(arc, 2, kept) else None,
            saved.get("follow") is True,
            saved.get("large") if saved.get("large") in NAMES else None,
        )


def _are_nodes(names: Any, count: int, document: GraphDocument) -> bool:
    listed = isinstance(names, list) and len(names) == count
    return listed and all(name in document.nodes for name in names) and len(set(names)) == count


def _read_move(entry: Any, kept: GraphDocument, weights: dict[Ends, Weight]) -> Move:
    """Read a move, and make it in `weights`."""
    if not isinstance(entry, dict) or not isinstance(entry.get("weights"), list):
        return Move()
    changes = []
    for row in entry["weights"]:
        with suppress(BicutError):
            match row:
                case [tail, head, str(old), str(new)] if _are_nodes([tail, head], 2, kept):
                    if parse_weight(old) == weights.get((tail, head), 0):
                        changes.append(((tail, head), parse_weight(old), parse_weight(new)))
                        weights[tail, head] = changes[-1][2]
                        if kept.undirected:
                            weights[head, tail] = changes[-1][2]
    return Move(tuple(changes), tuple(entry["left"]) if _are_nodes(entry.get("left"), 4, kept) else None)
