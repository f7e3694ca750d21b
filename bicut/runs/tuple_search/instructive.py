"""The tuple that is traced when neither a tuple nor a purpose is given.

Scripts and saved links rely on this choice, so it must not change.
"""

from collections.abc import Sequence
from itertools import islice

from bicut.flow.jit import Ints
from bicut.runs.recorder import Recorder
from bicut.runs.tuple_search.sources import Four, Sets, beside, in_pairs
from bicut.runs.tuple_search.trials import Trials
from bicut.solvers.search import Search

_ARCS = 100_000  # the tuples that are tried have at most about this many arcs in all


def of_pairs(recorder: Recorder, search: Search, pairs: Sequence[Sets], nodes: Ints) -> Four | None:
    """Choose among the tuples of some optimal pairs.

    One with all six α goes first, and then one with the best answer by the simplest candidate, since that
    is the repair that the graph really needs.
    """
    trials = Trials(recorder, search, patient=True)

    def score(entry: tuple[Sets, Four]) -> tuple[int, ...]:
        (a, b), four = entry
        trial = trials.one(four)
        x_prime, y_prime, costs = trial.x_prime, trial.y_prime, trial.costs
        case = int((a & b > x_prime & y_prime).any()) + 2 * int((x_prime | y_prime > a | b).any())
        alphas, winner = trials.alphas(trial, a, b), costs.index(min(costs))
        return alphas == 6, -min(costs), -winner, case == winner, alphas, case, four[0] < four[1]

    room = min(1000, max(8, _ARCS // (1 + len(recorder.graph.arcs))))
    best = max(in_pairs(pairs, nodes, room), key=score, default=None)
    return best[1] if best else None


def near_the_cut(recorder: Recorder, search: Search, x: int, y: int) -> Four:
    """Where no optimal pair has all four cells, choose z and w that keep the candidates cheap and small."""
    network, trials = recorder.network, Trials(recorder, search, patient=True)

    def score(four: Four) -> tuple[int, int]:
        trial = trials.one(four)
        sizes = (int(side.sum()) for side in (trial.x_prime, trial.y_prime))
        return min(trial.costs), sum(min(size, network.size - size) for size in sizes)

    return min(islice(beside(network, x, y), max(4, _ARCS // (1 + len(network.tails)))), key=score)
