"""What the two repairs would find with no arc doubled."""

from bicut.flow.network import min_cut
from bicut.graph.digraph import Digraph, Nodes
from bicut.records.trace import Iteration
from bicut.runs.recorder import Recorder


def undoubled(step: Iteration, *, growing: bool) -> Nodes:
    """Return Z′, or W′, as the smallest cheapest set in the graph itself."""
    graph, cut = step.chain.graph, step.z_prime if growing else step.w_prime
    if growing:
        recorder, sources, sinks = Recorder.of(graph), cut.sources, cut.sinks
    else:  # the smallest source side is the smallest sink side of the reversed graph
        reverse = Digraph(graph.nodes, tuple((head, tail, weight) for tail, head, weight in graph.arcs))
        recorder, sources, sinks = Recorder.of(reverse), cut.sinks, cut.sources
    return recorder.names(min_cut(recorder.network.flow(), recorder.mask(sources), recorder.mask(sinks))[1])
