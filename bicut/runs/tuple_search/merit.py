"""Whether a tuple serves a purpose, and how well. Of two ranks the lower is the better."""

from bicut.records.purposes import LEAST_MEMBERS, REPAIRS, Repair, Show, stages_at_work
from bicut.runs.tuple_search.trials import Trial

Rank = tuple[int, ...]
NEED_A_FIT: tuple[Show, ...] = ("alphas", "liveliest")

_EASY, _DRAWABLE = 12, 30  # nodes that a picture must tell apart
_MOST_MEMBERS = 6  # that suit a picture
_VISIBLE = 20  # a gain shows if it is this share of the cut: one twentieth


def rank(trial: Trial, show: Show, alphas: int, optimal: bool) -> Rank | None:
    """Return None if the tuple does not serve. Only NEED_A_FIT look at the last two arguments.

    They are the number of positive α against the fitted pair, and whether that pair is optimal.
    """
    costs, values = trial.costs, trial.values
    if show == "winner":
        return min(costs), len(set(costs)) == 1, trial.spread
    if show == "alphas":
        return (-alphas, trial.spread > _DRAWABLE, trial.spread > _EASY, min(costs)) if alphas else None
    if show != "liveliest":
        return _of_repair(trial, show)
    if not (stages := stages_at_work(values, trial.members, alphas)):
        return None
    faint = sum(_faint(trial, repair) for repair in REPAIRS if repair in stages)
    crowded = trial.spread > _DRAWABLE or trial.members > _MOST_MEMBERS
    return not optimal, -len(stages), crowded, faint, trial.spread > _EASY, min(costs), -alphas


def _of_repair(trial: Trial, repair: Repair) -> Rank | None:
    own = 1 + REPAIRS.index(repair)
    if not trial.values[own] < trial.values[0]:
        return None
    if repair == "chain" and trial.members < LEAST_MEMBERS:
        return None
    shares = sum(value <= trial.values[own] for value in trial.values) > 1
    crowded = trial.spread > _DRAWABLE or trial.members > _MOST_MEMBERS
    return crowded, shares, _faint(trial, repair), trial.spread > _EASY, trial.costs[own], trial.spread


def _faint(trial: Trial, repair: Repair) -> bool:
    return _VISIBLE * (trial.costs[0] - trial.costs[1 + REPAIRS.index(repair)]) < trial.costs[0]
