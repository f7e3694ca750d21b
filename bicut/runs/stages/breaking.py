"""A few changes of weights after which Step 1 misses the optimum, and a tuple does better.

Step 1 pays twice for the arcs from W to Z. So take a pair with all four cells, make it a little cheaper
than Step 1's with most of its weight on such arcs, and raise whatever Step 1 then finds in its place.
"""

import math
import random
from collections import defaultdict
from fractions import Fraction
from itertools import product

from bicut.graph.digraph import Digraph, Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.edits import Weights, reweighted, weights_of
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, simplest
from bicut.records.stages import Ends
from bicut.runs.analysis import analyse
from bicut.runs.iteration import record_step_one
from bicut.runs.stages.levers import round_step
from bicut.solvers.search import ProgressCallback

Sets = tuple[Nodes, Nodes]
_DRAWS, _TARGETS, _ROUNDS = 400, 8, 10


def break_step_one(document: GraphDocument, progress: ProgressCallback | None = None) -> Weights:
    """Return the fewest new weights that were found to do it. The solver has confirmed them."""
    if document.undirected:
        raise BicutError("Step 1 cannot fail on an undirected graph: as much enters each node as leaves it.")
    mu1 = record_step_one(document, progress=progress).mu1
    best: Weights | None = None
    for target, lowering in product(_targets(Digraph.of(document)), (False, True)):
        most = len(best) - 1 if best else math.inf
        edits = _edits_for(document, target, mu1, lowering, most, progress)
        if edits and analyse(reweighted(document, edits), choose_tuple=False, progress=progress).winner:
            best = edits
    if best is None:
        raise BicutError(
            "No few changes were found that make Step 1 fail here. The sample “Motorway” shows it fail."
        )
    return best


def _targets(graph: Digraph) -> list[Sets]:
    """Draw pairs in which all but one cell are single nodes, and keep those with fewest arcs in the way."""
    heads, tails = defaultdict(list), defaultdict(list)
    for tail, head, _ in graph.arcs:
        heads[tail].append(head)
        tails[head].append(tail)
    rng, scores = random.Random(0), {}
    for draw in range(_DRAWS):
        into, out = (tails, heads) if draw % 2 else (heads, tails)  # the lone node is z, or else w
        lone = min(rng.sample(graph.nodes, 2), key=lambda node: len(into[node]))
        near = sorted(out[lone], key=lambda node: len(into[node]) * rng.uniform(1, 2))
        x, y = [node for node in dict.fromkeys([*near[:2], *rng.sample(graph.nodes, 3)]) if node != lone][:2]
        in_the_way = sum(node != lone for node in into[x] + into[y]) + (x in into[lone]) + (y in into[lone])
        scores[draw % 2, lone, x, y] = in_the_way + 2 * (2 - len(near[:2])) + len(into[lone]) / 2
    everything = frozenset(graph.nodes)
    pairs = {}
    for is_z, lone, x, y in sorted(scores, key=scores.__getitem__)[: 2 * _TARGETS]:
        a, b = frozenset((lone, x)), frozenset((lone, y))
        pairs[is_z, frozenset((a, b))] = (a, b) if is_z else (everything - a, everything - b)
    return list(pairs.values())[:_TARGETS]


def _edits_for(
    document: GraphDocument,
    target: Sets,
    mu1: Weight,
    lowering: bool,
    most: float,
    progress: ProgressCallback | None,
) -> Weights | None:
    old, (a, b) = weights_of(document), target
    shared = _shared(document, a, b)
    unit = round_step(Fraction(mu1) / 16)
    if not lowering and all(isinstance(weight, int) for weight in old.values()):
        unit = max(unit, 1)
    edits = _lowered(document, target, shared, mu1 - unit) if lowering else {}
    for _ in range(_ROUNDS):
        edits = {ends: simplest(weight) for ends, weight in edits.items() if weight != old.get(ends, 0)}
        graph = Digraph.of(reweighted(document, edits))
        if len(edits) > most or (price := total(graph.entering_either(a, b))) == math.inf:
            return None
        one, now = record_step_one(graph, progress=progress), old | edits
        if one.mu1 > price:
            return edits
        if {one.S.nodes, one.T.nodes} == {a, b}:
            edits[shared] = now.get(shared, 0) + unit * max(1, price // (2 * unit))
        else:
            raised = _spared(graph, target, (one.S.nodes, one.T.nodes), edits)
            edits[raised] = now.get(raised, 0) + price - one.mu1 + unit
    return None


def _shared(document: GraphDocument, a: Nodes, b: Nodes) -> Ends:
    """Return the heaviest arc from W to Z, or the ends of a new one."""
    w, z = ([node for node in document.nodes if (node in a) == (node in b) == side] for side in (False, True))
    arcs = Digraph.of(document).between(set(w), set(z))
    return max(arcs, key=lambda arc: arc[2])[:2] if arcs else (w[0], z[0])


def _lowered(document: GraphDocument, target: Sets, shared: Ends, price: Weight) -> dict[Ends, Weight]:
    """Make the target cost `price`. Its lightest arcs stay, as far as they leave most of that to `shared`."""
    graph, edits = Digraph.of(document), {}
    kept: Weight = 0
    a, b = target
    for tail, head, weight in sorted(graph.entering_either(a, b), key=lambda arc: arc[2]):
        twice = tail not in a | b and head in a & b
        if (tail, head) != shared and kept + weight < price * (1 if twice else Fraction(2, 3)):
            kept += weight
        else:
            edits[tail, head] = 0
    return {**edits, shared: price - kept}


def _spared(graph: Digraph, target: Sets, found: Sets, edits: Weights) -> Ends:
    """Return an arc, new if need be, that Step 1's pair pays for and the target does not."""
    paid = set(graph.entering_either(*target))
    if arcs := [arc for arc in graph.entering_either(*found) if arc not in paid]:
        return max(arcs, key=lambda arc: (arc[:2] in edits, arc[2]))[:2]
    a, b = target
    # One node stands for all that lie in the same four sets.
    kinds = {tuple(node in one for one in (*target, *found)): node for node in graph.nodes}.values()
    return next(
        (tail, head)
        for tail, head in product(kinds, kinds)
        if any(head in one and tail not in one for one in found)
        and not any(head in one and tail not in one for one in (a, b))
    )
