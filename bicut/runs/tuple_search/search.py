"""The search: try the tuples of a small graph, or some at random, and vary the best so far."""

import math
from bisect import insort
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from bicut.graph.digraph import Digraph, Graph
from bicut.graph.errors import BicutError
from bicut.records.purposes import SHOWS, Findings, Show
from bicut.runs.fitted import cheapest_around
from bicut.runs.iteration import name_tuple
from bicut.runs.recorder import Recorder
from bicut.runs.tuple_search import merit
from bicut.runs.tuple_search.sources import Draws, Four, Sets
from bicut.runs.tuple_search.trials import Trial, Trials
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback, Search

MOST_FOUND = 12
FEW_NODES = 10  # up to which every tuple is tried
_WORK = 120_000_000  # in arc scans, and on top of that _PASSES over the graph
_PASSES = 600
_PERSISTENCE = 2  # times the work, while nothing is found
_REPEAT = 8000  # the work of drawing a tuple that was tried before
_KEPT = 60
_FIT_ARCS = 300_000  # the fitted pairs that check a guess at the α have about this many arcs in all
_LEAST_FITS = 4
_MOST_OPTIMA = 8  # around one tuple


@dataclass(frozen=True)
class Leads:
    """What is known beforehand, if anything."""

    tuples: Sequence[Four] = ()  # to try first
    optima: Sequence[Sets] = ()  # each in both orders


def find_tuples(
    G: Graph, show: Show, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> Findings:
    """Search with no knowledge of the answer or the optimum. Analysis.find has both."""
    recorder = Recorder.of(Digraph.of(G))
    return Clock(time_limit, progress).run(
        recorder.search(), lambda search: search_for(recorder, search, show, Leads())
    )


def check_show(show: object) -> None:
    if show not in SHOWS:
        raise BicutError(f"`show` must be one of {', '.join(SHOWS)}, not {show!r}.")


def search_for(recorder: Recorder, search: Search, show: Show, leads: Leads) -> Findings:
    check_show(show)
    if not (total := math.perm(recorder.network.size, 4)):
        return Findings(show, (), 0, 0)
    hunt = _Hunt(Trials(recorder, search), show, leads)
    found = tuple(name_tuple(recorder.graph, trial.four) for trial in hunt.run()[:MOST_FOUND])
    return Findings(show, found, hunt.tried, total)


class _Hunt:
    def __init__(self, trials: Trials, show: Show, leads: Leads) -> None:
        self._trials, self._show, self._leads = trials, show, leads
        self._best: list[tuple[merit.Rank, Trial]] = []
        self._seen: set[Four] = set()
        self._drawing = False
        self._draws = Draws(trials.recorder.network)
        self._cells = np.array([a + 2 * b.view(np.uint8) for a, b in leads.optima])

    @property
    def tried(self) -> int:
        return 2 * len(self._seen)

    def run(self) -> list[Trial]:
        """Return the trials that serve, the best first."""
        search = self._trials.search
        search.begin("Looking for a tuple")
        for x, y, z, w in self._tuples():
            if (key := (min(x, y), max(x, y), z, w)) in self._seen:
                self._trials.work += _REPEAT
                continue
            self._seen.add(key)
            tried = self._trials.both_orders((x, y, z, w), if_repaired=self._needs_a_repair())
            for trial in tried:
                self._consider(trial, next((other for other in tried if other is not trial), None))
        if self._show in merit.NEED_A_FIT:
            search.begin("Fitting pairs to the best tuples")
            self._check_guesses()
        return [trial for _, trial in self._best]

    def _tuples(self) -> Iterator[Four]:
        trials, draws, best = self._trials, self._draws, self._best
        work = _WORK + _PASSES * trials.one_pass
        yield from (four for four in self._leads.tuples if trials.work < work // 3)
        if trials.recorder.network.size <= FEW_NODES:
            yield from draws.every_tuple()
            return
        self._drawing = True
        while trials.work < (work if best else _PERSISTENCE * work):
            if best and draws.below(4) < 1 + 2 * (2 * trials.work > work):  # explore first, and then refine
                yield draws.varied(best[draws.below(1 + draws.below(len(best)))][1].four)
            else:
                yield draws.fresh()

    def _needs_a_repair(self) -> bool:
        """Whether the next tuple's chain is worth its cost only if growing or shrinking gains."""
        if self._show not in merit.NEED_A_FIT:
            return self._show in ("growing", "shrinking")
        # A chain alone can make a tuple lively, so the leads and some others are always tried in full.
        return self._drawing and len(self._seen) % 4 > 0

    def _consider(self, trial: Trial, turned: Trial | None) -> None:
        alphas, optimal = 0, False
        if self._show in merit.NEED_A_FIT:
            if optima := self._optima_around(trial):
                alphas, optimal = max(self._trials.alphas(trial, *pair) for pair in optima), True
            elif len(set(trial.costs)) > 1:  # with four equal candidates, (X′, Y′) is seldom beaten
                alphas = self._trials.alphas(trial, *self._trials.likely_fit(trial, turned))
        rank = merit.rank(trial, self._show, alphas, optimal)
        if rank and self._show == "alphas":  # the real fitted pair may have more than the guess
            rank = (rank[0], -trial.room_for_alphas, *rank[1:])
        self._keep(trial, rank)

    def _optima_around(self, trial: Trial) -> list[Sets]:
        if not self._leads.optima:
            return []
        fitting = (self._cells[:, trial.four] == (1, 2, 3, 0)).all(axis=1).nonzero()[0]
        return [self._leads.optima[place] for place in fitting[:_MOST_OPTIMA].tolist()]

    def _keep(self, trial: Trial, rank: merit.Rank | None) -> None:
        best = self._best
        if rank is None or (len(best) == _KEPT and rank >= best[-1][0]):
            return
        twin = next((place for place, (_, other) in enumerate(best) if other.sets == trial.sets), None)
        if twin is None or rank < best[twin][0]:
            del best[slice(_KEPT - 1, None) if twin is None else slice(twin, twin + 1)]
            insort(best, (rank, trial), key=lambda entry: entry[0])

    def _check_guesses(self) -> None:
        """Rank the best again by their real fitted pairs, which cost too much to find for all."""
        trials, guessed = self._trials, self._best[:]
        fits = max(_LEAST_FITS, _FIT_ARCS // (5000 + trials.one_pass))
        self._best.clear()
        for place, (_, trial) in enumerate(guessed):
            if not (optima := self._optima_around(trial)) and place >= fits:
                continue
            pairs = optima or [cheapest_around(trials.recorder, trials.search, trial.four, trial.pairs)[:2]]
            alphas = max(trials.alphas(trial, *pair) for pair in pairs)
            self._keep(trial, merit.rank(trial, self._show, alphas, bool(optima)))
