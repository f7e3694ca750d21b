"""What a tuple is worth, in a line: how good a guess it is, and what there is to see on it."""

import math

from bicut.graph.weights import Weight, show
from bicut.proof.reference import reference
from bicut.records.cases import ALPHA_NAMES
from bicut.records.trace import TraceRecord
from bicut.story.facts import Fact, by_cost
from bicut.story.phrases import counted, listed


def fit(trace: TraceRecord) -> str:
    """Say what the best cut that holds the tuple costs, beside the optimum."""
    pair, beta = reference(trace), show(trace.optimum.value)
    if trace.iteration is None:
        return "A tuple is four different nodes, and this graph has fewer."
    if pair.position is None:
        return f"No cut fits this guess, as each would need an arc of weight ∞; the optimum is {beta}."
    if pair.optimal:
        return f"This guess fits an optimal cut, which costs {beta}."
    best = Fact(
        pair.lower_bound >= pair.value,
        f"The best cut that fits this guess costs {show(pair.value)}",
        f"The best cut found for this guess costs {show(pair.value)}, and none that fits it costs under "
        f"{show(pair.lower_bound)}",
    )
    return f"{best}; the optimum is {beta}."


def step_one_has_it(trace: TraceRecord) -> Fact:
    mu1, beta = trace.step_one.mu1, trace.optimum.value
    return Fact(
        trace.step_one_is_optimal,
        f"Step 1 already has the answer, {show(beta)}",
        f"Step 1 gives {show(mu1)}, and the optimum is {show(beta)}",
    )


def sight(trace: TraceRecord) -> str:
    """Say what happens on the tuple, or return "" if nothing does. What it was chosen for comes first."""
    if (step := trace.iteration) is None:
        return ""
    place, plain = reference(trace).position, step.candidates[0].value
    positive = [name for name, value in zip(ALPHA_NAMES, place.alpha, strict=True) if value] if place else []
    if (gain := trace.gain) and not (trace.show == "alphas" and positive):
        how = {
            "growing": "adding Z′",
            "shrinking": "taking out W′",
            "chain": f"a chain of {counted(len(step.chain.members), 'set')}",
        }[gain.repair]
        return by_cost(
            gain.before,
            f"Here {how} cuts the cost from {show(gain.before)} to {show(gain.after)}.",
            infinite=f"Here X′ and Y′ cannot be cut, but {how} gives a cut of {show(gain.after)}.",
        )
    if positive:
        which = "all six α" if len(positive) == len(ALPHA_NAMES) else listed(positive)
        return f"Here {which} {'is' if len(positive) == 1 else 'are'} positive."
    if plain < trace.step_one.mu1:
        return f"Here X′ and Y′ cost {show(plain)}, which beats Step 1's {show(trace.step_one.mu1)}."
    return ""


def opening_line(trace: TraceRecord) -> str:
    """Say first if Step 1 leaves nothing to find, and then why this tuple is worth following."""
    settled, seen = step_one_has_it(trace), sight(trace)
    if not settled:
        return seen
    if trace.iteration is None:
        return f"{settled}."
    if not seen:
        return f"{settled}, and no repair helps on this tuple."
    return f"{settled}, so this tuple only shows the later steps at work. {seen}"


def too_heavy(trace: TraceRecord) -> Weight | None:
    """Return the weight above which arcs recede. A poor guess cuts arcs that Step 1 would never touch."""
    costs = [trace.step_one.sigma]
    if trace.iteration and not trace.position:
        costs += [value for value in trace.iteration.values if value < math.inf]
    return max(costs) or None
