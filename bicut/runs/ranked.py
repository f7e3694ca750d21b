"""A ranking joined to its result, and any of its cuts as a result of its own."""

from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from bicut.records.results import CheckedBicut, RankedCut, Ranking, amended

Bicut = TypeVar("Bicut", bound=CheckedBicut)


def with_ranking(result: Bicut, ranking: Ranking) -> Bicut:
    """The ranking's first cut stands in for the result's, which a stop or rounding can leave dearer."""
    first = ranking.cuts[0]
    if first.removed_arcs != result.removed_arcs:
        result = as_result(result, first)
    if ranking.proven and not result.optimal:
        result = amended(result, lower_bound=result.value, guarantee=Fraction(1))
    notes = () if ranking.proven == len(ranking.cuts) and not ranking.stopped else (ranking.verdict,)
    stopped = result.stopped or ranking.stopped
    return amended(result, ranking=ranking, stopped=stopped, notes=result.notes + notes)


def as_result(result: Bicut, cut: RankedCut) -> Bicut:
    """A and B are the nodes that still reach s and t. A minimal bicut is the arcs that enter them."""
    a, b = result._graph.reaching((cut.s, cut.t), cut.removed_arcs)
    guarantee = result.guarantee if cut.value <= result.value else None
    return replace(result, **vars(cut), A=a, B=b, guarantee=guarantee, ranking=None)
