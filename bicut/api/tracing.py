"""Fig. 6 on one tuple, for Python programs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from bicut.api.inputs import Graph, WeightChoice, doubts_on, read_input
from bicut.api.results import BicutResult, published
from bicut.graph.digraph import Node
from bicut.graph.errors import BicutError
from bicut.records.purposes import Show
from bicut.records.trace import TraceRecord
from bicut.runs.analysis import analyse
from bicut.runs.tuple_search.search import check_show
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback

if TYPE_CHECKING:
    from bicut.api.notebook import StagesView


@dataclass(frozen=True)
class Trace(TraceRecord):
    """Fig. 6 on a graph, with one tuple in detail and that tuple's place in the proof."""

    result: BicutResult

    def stages(self) -> "StagesView":
        """Return the eight panels of Stages for this tuple, to show in a notebook or to `save`."""
        from bicut.api.notebook import StagesView

        return StagesView(self)

    def _repr_html_(self) -> str:
        """In a notebook a trace is the walkthrough's player."""
        from bicut.api.notebook import trace_html

        return trace_html(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def trace(
    G: Graph,
    nodes: Sequence[Node] | None = None,
    *,
    show: Show | None = None,
    weight: WeightChoice = "weight",
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> Trace:
    """Record Fig. 6 on the tuple `nodes` = (x, y, z, w), or on one that is found for a purpose.

    `show` is "winner", "growing", "shrinking", "chain", "alphas" or "liveliest". With neither argument, the
    tuple lies in an optimal pair or beside one. This costs what the exact method does. Raises BicutError if
    it is stopped, or finds no tuple for the purpose.

    >>> import networkx as nx
    >>> trace(nx.cycle_graph("wxzy", nx.DiGraph), "xyzw").to_dict()["X_prime"]
    ['x', 'z']
    """
    if show is not None:
        check_show(show)
        if nodes is not None:
            raise BicutError("Give a tuple, or a purpose to find one for, but not both.")
    clock = Clock(time_limit, progress)
    graph = read_input(G, weight)
    analysis = analyse(graph, time_limit=time_limit, progress=progress)
    record = analysis.trace(nodes, show=show, time_limit=clock.left, progress=progress)
    return Trace(**vars(record) | {"result": published(record.result, *doubts_on(graph))})
