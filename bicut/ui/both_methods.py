"""One question put to the paper's method and to the exact one, so that a page can lead with the cheaper."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal

from bicut.api.results import Result
from bicut.graph.document import GraphDocument
from bicut.solvers.search import StoppedError

Solver = Callable[..., Result]
Lead = Literal["cheapest", "paper", "exact"]
RIVAL_SECONDS = 2  # for the method that was not asked for


@dataclass(frozen=True)
class Answers:
    result: Result  # the one to show
    rival: Result | None = None  # the other method's, unless it was not needed or found nothing in time

    @property
    def stopped(self) -> bool:
        return self.result.stopped or bool(self.rival and self.rival.stopped)

    @property
    def optimal(self) -> bool:
        return self.result.optimal or bool(self.rival and self.rival.lower_bound == self.result.value)


def solve_both(
    document: GraphDocument,
    solver: Solver,
    lead: Lead = "cheapest",
    *,
    time_limit: float | None = None,
    **options: Any,
) -> Answers:
    """Run the paper's method, or the exact one if that is to lead, and then the other for a short while."""
    first, second = ("exact", "paper") if lead == "exact" else ("paper", "exact")
    result, rival = solver(document, method=first, time_limit=time_limit, **options), None
    if "top" in options or (first == "paper" and result.optimal):  # only the exact method ranks
        return Answers(result)
    with suppress(StoppedError):
        seconds = min(RIVAL_SECONDS, time_limit or RIVAL_SECONDS)
        rival = solver(document, method=second, time_limit=seconds, **options)
    if rival and lead == "cheapest" and rival.value < result.value:
        return Answers(rival, result)
    return Answers(result, rival)
