"""Which arcs are worth dragging, and over which weights."""

import math
from collections import defaultdict
from fractions import Fraction

from bicut.graph.digraph import Arc
from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted, weights_of
from bicut.graph.weights import Weight, simplest
from bicut.records.stages import Ends, Lever, Stages
from bicut.runs.stages.solving import quick_stages
from bicut.solvers.search import ProgressCallback

MOST_LEVERS = 3
_MOST_STEPS = 21


def levers_of(stages: Stages) -> list[Lever]:
    """Return arcs that some stages pay for and others do not, first those that can soonest change the lead.

    Arcs with the same payers have much the same effect, so the heaviest stands for them.
    """
    payers: dict[Arc, list[int]] = defaultdict(list)
    for at, cut in enumerate(stages.cuts):
        for arc in cut:
            if arc[2] < math.inf:
                payers[arc].append(at)
    heaviest = {tuple(payers[arc]): arc for arc in sorted(payers, key=lambda arc: arc[2])}

    # So far ahead, Step 1 would only move to another cut. Its own lever then comes last.
    far_ahead = 2 * stages.prices[0] < min(stages.prices[1:], default=0)

    def effort(paying: tuple[int, ...]) -> tuple[Weight, ...]:
        """The least change of the weight that could give another stage the lead, or another candidate."""
        weight = heaviest[paying][2]
        return tuple(_overtaking(stages.prices, first, paying, weight) for first in (far_ahead, 1))

    ranked = sorted(heaviest, key=lambda paying: (*effort(paying), -heaviest[paying][2]))
    if far_ahead and (0,) in ranked:
        ranked.remove((0,))
        ranked.insert(MOST_LEVERS - 1, (0,))
    found: dict[frozenset[object] | Ends, Lever] = {}
    for paying in ranked:
        ends = heaviest[paying][:2]
        found.setdefault(frozenset(ends) if stages.graph.undirected else ends, Lever(ends, paying))
    return list(found.values())[:MOST_LEVERS]


def _overtaking(prices: tuple[Weight, ...], first: int, paying: tuple[int, ...], weight: Weight) -> Weight:
    racing = [at for at in range(first, len(prices)) if prices[at] < math.inf]
    leader = min(racing, key=prices.__getitem__, default=0)
    gaps = [prices[at] - prices[leader] for at in racing if (at in paying) != (leader in paying)]
    return min((gap for gap in gaps if leader in paying or gap < weight), default=math.inf)


def weights_to_try(stages: Stages, arc: Ends, progress: ProgressCallback | None = None) -> list[Weight]:
    """Return round weights from 0 to a little past where the arc stops mattering, and its own weight.

    A stage that pays for the arc follows its weight. So the most that a price rises, from no arc to a very
    heavy one, suggests how far that goes.
    """
    graph = GraphDocument(stages.graph.nodes, stages.graph.arcs, stages.graph.undirected)
    own, nodes = weights_of(graph).get(arc, 0), stages.iteration.nodes if stages.iteration else None
    finite = [weight for weight in (*stages.prices, *weights_of(graph).values()) if weight < math.inf]
    heavy = 4 * max(finite, default=1) or 1
    low, high = (quick_stages(reweighted(graph, {arc: t}), nodes, progress).prices for t in (0, heavy))
    reach = max((b - a for a, b in zip(low, high, strict=True) if b < math.inf), default=0)
    top = Fraction(5, 4) * min(reach, heavy / Fraction(2)) or (2 * own if 0 < own < math.inf else 1)
    step = round_step(Fraction(top) / _MOST_STEPS)
    if all(isinstance(weight, int) for weight in finite):
        step, top = max(step, 1), max(top, 8)
    return sorted({own, *(simplest(step * at) for at in range(math.ceil(top / step) + 1))})


def round_step(least: Fraction) -> Fraction | int:
    """Return the first of 1, 2 and 5 times a power of ten that is at least this.

    >>> round_step(Fraction(3)), round_step(Fraction(11, 100))
    (Fraction(5, 1), Fraction(1, 5))
    """
    power = Fraction(10) ** (len(str(least.numerator)) - len(str(least.denominator)) - 1)
    return next(power * times for times in (1, 2, 5, 10, 20, 50, 100) if power * times >= least)
