"""The one line that says what happened. Each clause is chosen by the comparison that it states."""

from collections.abc import Sequence
from itertools import pairwise

from bicut.graph.digraph import Arcs, Digraph
from bicut.graph.weights import Weight, show
from bicut.records.stages import Ends, Lever, Range, Stages
from bicut.story.phrases import listed, name
from bicut.story.stages.panes import STAGES, Pane, source

NO_CUT = "There is no bicut: each one would need an arc of weight ∞."


def line(stages: Stages, before: Stages | None, shown: Sequence[Pane]) -> str:
    trace, graph = stages.trace, stages.graph
    if stages.has_no_cut:
        return f"{NO_CUT} Give one of those arcs a finite weight."
    if trace and not trace.optimum.value:
        s, t = name(graph, trace.result.s), name(graph, trace.result.t)
        return f"β = 0: {s} and {t} already cannot reach each other, so nothing has to be removed."
    cause = _cause(stages, before) if before else ""
    if not stages.iteration:
        exact = f"A tuple needs four nodes. With fewer, Step 1 is exact: it pays {show(stages.prices[0])}."
        return f"{cause} {exact}".lstrip()
    compared = trace and before and before.trace and stages.is_near(before)
    if cause and compared and not any(one.changed for one in shown):
        return f"{cause} No stage changes. {_standing(stages, before)}"
    return f"{cause} {_standing(stages, before)}".lstrip()


def another_tuple_wins(stages: Stages) -> bool:
    return bool(stages.trace and not stages.has_the_answer)


def arc_name(graph: Digraph, arc: Ends) -> str:
    return f"{name(graph, arc[0])} {'–' if graph.undirected else '→'} {name(graph, arc[1])}"


def lever_note(lever: Lever) -> str:
    return f"Paid for by {listed([STAGES[at] for at in lever.payers])}."


def turns(values: Range) -> dict[Weight, str]:
    """Say at which weights the winner or the cut is not what it was at the weight before."""
    found = {}
    for (_, old), (weight, new) in pairwise(values.stages.items()):
        if not (old.trace and new.trace):
            continue
        if (winner := source(new)) != source(old):
            found[weight] = f"{winner} wins"
        elif _cut(new, old) != _cut(old, old):
            found[weight] = "another cut"
    return found


def _cut(stages: Stages, on: Stages) -> Arcs:
    """Both cuts are taken in one graph, since an arc that has weight 0 in it is no difference."""
    assert stages.answer
    return on.graph.entering_either(stages.answer.A, stages.answer.B)


def _cause(stages: Stages, before: Stages) -> str:
    graph = stages.graph
    old, new = ({arc[:2]: arc[2] for arc in one.graph.arcs} for one in (before, stages))
    edited = [
        arc
        for arc in {**old, **new}
        if old.get(arc) != new.get(arc)
        and not (graph.undirected and graph.index[arc[0]] > graph.index[arc[1]])
    ]
    if len(edited) > 1:
        return f"{len(edited)} arcs changed."
    if edited:
        return f"{arc_name(graph, edited[0])} {_went(old.get(edited[0], 0), new.get(edited[0], 0))}."
    moved = stages.iteration and before.iteration and stages.iteration.nodes != before.iteration.nodes
    return "The tuple moved." if moved and stages.is_near(before) else ""


def _went(old: Weight, new: Weight) -> str:
    if not old or not new:
        return f"is new, at {show(new)}" if new else "is gone"
    return f"went from {show(old)} to {show(new)}"


def _standing(stages: Stages, before: Stages | None) -> str:
    trace, mu1 = stages.trace, stages.prices[0]
    if trace is None:
        return f"Step 1 gives {show(mu1)}. {_repairs(stages, before)}"
    beta, mu = trace.optimum.value, trace.result.value
    turned = before and before.trace and (before.prices[0] == before.trace.optimum.value) != (mu1 == beta)
    now = " now" if turned else ""
    if mu1 == beta:
        return f"Step 1 is{now} optimal, at {show(beta)}. {_repairs(stages, before)}"
    missed = f"Step 1{now} fails: it gives {show(mu1)}, and the optimum is {show(beta)}."
    if mu == mu1:
        return f"{missed} No tuple that the algorithm tried does better."
    outcome = "the optimum" if mu == beta else show(mu)
    if another_tuple_wins(stages):
        assert trace.winning_candidate is not None
        return f"{missed} Another tuple reaches {outcome}, by {STAGES[1 + trace.winning_candidate]}."
    return f"{missed} The rescue comes from {STAGES[stages.leader]}, which reaches {outcome}."


def _repairs(stages: Stages, before: Stages | None) -> str:
    """Say which of this tuple's candidates is best."""
    best, plain = _best(stages), stages.prices[1]
    now = " now" if before and stages.is_near(before) and _best(before) != best else ""
    if best == 1:
        return f"On this tuple no repair{now} beats the {show(plain)} of X′ and Y′."
    if best == 4:
        return (
            f"On this tuple the chain{now} beats both repairs: {show(stages.prices[4])} against "
            f"{show(min(stages.prices[2:4]))}."
        )
    return (
        f"On this tuple {STAGES[best]}{now} cuts the cost from {show(plain)} to {show(stages.prices[best])}."
    )


def _best(stages: Stages) -> int:
    return stages.prices.index(min(stages.prices[1:]), 1)
