"""CP-SAT, for what the combinatorial methods leave open. Importing it is slow, so import this late."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from ortools.sat.python import cp_model

from bicut.flow.jit import Mask
from bicut.flow.tables import X, Y
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import inseparable_groups

Reader = Callable[[list[cp_model.IntVar]], Mask]
_SMALL_TOTAL = 1 << 31  # below this, no product of two sums of weights overflows 64 bits


def minimise(
    search: Search,
    model: cp_model.CpModel,
    removed: list[cp_model.IntVar],
    weights: list[int],
    found: Callable[[Reader], object],
) -> None:
    """Look for an answer below the search's best. `found` gets each one, with a way to read Booleans.

    We price each answer ourselves, so only "nothing is cheaper" is taken on trust. With large weights
    CP-SAT must say that twice, the second time without its presolve.
    """
    own_bound = search.lower_bound

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            found(lambda variables: np.array([self.boolean_value(variable) for variable in variables]))
            if search.value < search.lower_bound:  # this answer refutes a bound of CP-SAT's
                search.lower_bound = own_bound

    def bounded(bound: float) -> None:
        search.prove(min(int(bound) - (int(bound) >> 48), search.value - 1))

    cost = cp_model.LinearExpr.weighted_sum(removed, weights)
    model.minimize(cost)
    for presolve in (True,) if sum(weights) < _SMALL_TOTAL else (True, False):
        if search.value <= own_bound:
            break
        model.add(cost < search.value)
        solver = _new_solver(presolve)
        solver.best_bound_callback = bounded
        search.on_stop = solver.stop_search
        search.begin("Exact search (CP-SAT)" if presolve else "Confirming the optimum (CP-SAT)")
        status = solver.solve(model, Listener())
        if status not in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
            search.check()
            raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}: {model.validate()}")
    search.prove(search.value)


def _new_solver(presolve: bool) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # several would race, and return different optima in different runs
    solver.parameters.linearization_level = 2
    solver.parameters.absolute_gap_limit = 0  # the gap is measured in floats
    solver.parameters.catch_sigint_signal = False
    solver.parameters.cp_model_presolve = presolve
    # In OR-Tools 9.15 this part of the presolve overflows on large weights, and discards the optimum.
    solver.parameters.presolve_inclusion_work_limit = 0
    return solver


def solve_pair(search: Search, wanted: Wanted) -> None:
    """Settle the cheapest wanted pair, with two Booleans for each group of nodes."""
    groups, model = inseparable_groups(search, search.value), cp_model.CpModel()
    network = search.network.contract(groups)
    a, b = ([model.new_bool_var("") for _ in range(network.size)] for _ in range(2))
    removed, weights = [], []
    for tail, head, weight in np.column_stack((network.tails, network.heads, network.weights)).tolist():
        search.check()
        paid = [model.new_bool_var("")] if weight < search.value else []
        for member in (a, b):
            model.add_bool_or([member[tail], ~member[head], *paid])
        removed += paid
        weights += [weight] * len(paid)

    def in_cell(group: int, cell: int) -> list[cp_model.LiteralT]:
        return [a[group] if cell & X else ~a[group], b[group] if cell & Y else ~b[group]]

    for cell, node in np.argwhere(~wanted.allowed).tolist():
        model.add_bool_or(~literal for literal in in_cell(groups[node], cell))
    counting = np.unique(groups[wanted.counts]).tolist()
    for cell, some in ((X, counting[:-1]), (Y, counting[1:])):  # of two mirrored pairs, one has X first
        if wanted.case & cell:
            witnesses = {group: model.new_bool_var("") for group in (some if wanted.mirrored else counting)}
            for group, witness in witnesses.items():
                model.add_bool_and(in_cell(group, cell)).only_enforce_if(witness)
            model.add_exactly_one(witnesses.values())
    minimise(search, model, removed, weights, lambda read: search.offer(read(a)[groups], read(b)[groups]))


def solve_k_cut(search: Search, s: int, t: int, k: int) -> None:
    """Settle {s,t}-separating k-cut with a Boolean for each node and part, independently of Fig. 2."""
    network, model = search.network, cp_model.CpModel()
    parts = [[model.new_bool_var("") for _ in range(network.size)] for _ in range(k)]
    for node in range(network.size):
        model.add_exactly_one(part[node] for part in parts)
    model.add_bool_and(parts[-2][s], parts[-1][t])
    firsts = []
    for part in parts[:-2]:  # these are interchangeable, so order them by a node of each
        search.check()
        chosen = [model.new_bool_var("") for _ in part]
        model.add_exactly_one(chosen)
        for is_chosen, is_member in zip(chosen, part, strict=True):
            model.add_implication(is_chosen, is_member)
        firsts.append(cp_model.LinearExpr.weighted_sum(chosen, range(network.size)))
    for earlier, later in pairwise(firsts):
        model.add(earlier < later)
    removed, weights = [], []
    for tail, head, weight in np.column_stack((network.tails, network.heads, network.weights)).tolist():
        search.check()
        if tail < head:
            removed.append(model.new_bool_var(""))
            weights.append(weight)
            for part in parts:
                model.add_bool_or(part[tail], ~part[head], removed[-1])
                model.add_bool_or(~part[tail], part[head], removed[-1])
    minimise(search, model, removed, weights, lambda read: search.offer_partition(*map(read, parts)))
