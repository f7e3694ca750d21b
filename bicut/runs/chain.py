"""Runs Fig. 1, between two nodes or on the H of a tuple."""

import numpy as np

from bicut.flow.jit import Mask
from bicut.flow.kernel import UNLIMITED
from bicut.graph.digraph import Digraph, Graph, Node
from bicut.records.chain import ChainRecord, Round
from bicut.records.cuts import MinCut, Pair
from bicut.runs.recorder import Recorder
from bicut.solvers.figure_1.algorithm import run_chain
from bicut.solvers.figure_1.chain import EMPTY, EVERYTHING, FIRST_MEMBER, NONE, new_chain
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback, Search


def record_chain(
    G: Graph, s: Node, t: Node, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> ChainRecord:
    """Run Fig. 1 from s to t."""
    recorder = Recorder.of(Digraph.of(G))
    recorder.graph.require_nodes(3, "A linear 3-cut")
    source, sink = (recorder.network.mask([node]) for node in recorder.graph.locate(s=s, t=t))
    return Clock(time_limit, progress).run(
        recorder.search(), lambda search: chain_between(recorder, search, sink, ~source, in_h=False)
    )


def chain_between(recorder: Recorder, search: Search, core: Mask, hull: Mask, in_h: bool) -> ChainRecord:
    network = recorder.network
    ignored = ~hull[network.tails] & core[network.heads] & in_h
    weights, constant = np.where(ignored, 0, network.weights), int(network.weights[ignored].sum())
    search.begin("Growing the chain")
    chain = new_chain(network, keep_rounds=True)
    best = run_chain(search.flow(), chain, core, hull)
    search.check()
    sets, summary = chain.members, chain.summary
    rows = range(FIRST_MEMBER, FIRST_MEMBER + summary.length)

    def cut(found: Mask, members: range, crossed: Mask | None = None) -> MinCut:
        """Name the subproblem: the members around the set, and a node on each side that makes it new."""
        low, high = sets[EMPTY], sets[EVERYTHING]
        if crossed is None:
            for member in sets[members.start : members.stop]:
                low, high = (low | member, high) if (member <= found).all() else (low, high & member)
        sinks, sources = core | low, ~(hull & high)
        for pinned, witnesses in (
            (sinks, found & ~(low if crossed is None else crossed)),
            (sources, ~found & (high if crossed is None else crossed)),
        ):
            pinned[witnesses.argmax()] |= not (pinned & witnesses).any()
        return recorder.cut(sources, sinks, found, weights)

    def pair(a: Mask, b: Mask, value: int) -> Pair:
        return recorder.pair(a, b, value - constant)

    members = [cut(sets[row], range(rows.start, row)) for row in rows]
    last = min((EMPTY, *rows), key=lambda row: chain.y_values[row])
    ys = [*members[1:], cut(chain.y_sets[last], rows) if chain.y_values[last] < UNLIMITED else None]
    rounds = []
    for row, y in zip(rows, ys, strict=True):
        search.check()
        x = chain.z_crosses[row]
        if x == NONE:
            rounds.append(Round(y, None, None))
        else:
            rounds.append(Round(y, cut(chain.z_sets[row], rows, sets[x]), recorder.names(sets[x])))
    uncrossed = zip(chain.uncrossed_a, chain.uncrossed_b, chain.uncrossed_values, strict=True)
    return ChainRecord(
        recorder.graph,
        sources=recorder.names(~hull),
        sinks=recorder.names(core),
        ignored=recorder.arcs(ignored),
        members=tuple(members),
        rounds=tuple(rounds),
        in_chain=pair(sets[summary.pair_a], sets[summary.pair_b], summary.pair_value)
        if len(rows) > 1
        else None,
        uncrossed=() if summary.crossed == NONE else tuple(pair(*option) for option in uncrossed),
        best=pair(chain.a, chain.b, best),
    )
