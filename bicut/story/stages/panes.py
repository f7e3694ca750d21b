"""The eight panels: for each its value, a few words, and the frame that it draws."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from bicut.graph.digraph import Arcs, Digraph, Nodes
from bicut.graph.weights import Weight, brief, show
from bicut.records.cases import ALPHA_NAMES
from bicut.records.stages import Stages
from bicut.records.trace import Iteration
from bicut.story.chain.summary import summary_frame
from bicut.story.frame import ArcStyle, Frame, Mark, Quantity, Region, Role
from bicut.story.guess import fit
from bicut.story.phrases import against, badges, braces, counted, cut_marks, ends, into_either, name
from bicut.story.proof.alphas import figure_4
from bicut.story.walkthrough.reshaping import teller_on_h

NAMES = ("X′", "Y′", "Z′", "W′", "𝒞", "α", "Candidates", "Bicut")
STAGES = ("Step 1", "the pair X′, Y′", "adding Z′", "removing W′", "the chain")  # as `Stages.prices` has them
_WAITING = "working it out…"


@dataclass(frozen=True)
class Pane:
    """`note` fits beside the name, and `sentence` explains the enlarged panel."""

    name: str
    note: str
    value: str = ""
    sentence: str = ""
    frame: Frame | None = None
    arcs: Arcs = ()  # those that the value counts
    content: object = None  # what the panel is about; it has changed if this has
    was: str = ""  # the value before, if that was another
    changed: bool = False


def panes(stages: Stages, before: Stages | None = None) -> tuple[Pane, ...]:
    """Return the panels, each marked if it differs from what it was."""
    now = _panes(stages)
    if before is None:
        return now
    first = 0 if stages.is_near(before) else len(NAMES) - 1  # the Bicut does not depend on the tuple
    pairs = list(zip(now, _panes(before), strict=True))
    return *now[:first], *(_compared(pane, old, stages.graph) for pane, old in pairs[first:])


@lru_cache(maxsize=4)  # a slider compares each of its states with the same one
def _panes(stages: Stages) -> tuple[Pane, ...]:
    if (step := stages.iteration) is None:
        return *(Pane(title, "needs four nodes") for title in NAMES[:6]), _candidates(stages), _bicut(stages)
    return (
        _guess(step, first=True),
        _guess(step, first=False),
        _repair(step, growing=True),
        _repair(step, growing=False),
        _chain(step),
        _alphas(stages),
        _candidates(stages),
        _bicut(stages),
    )


def _compared(pane: Pane, old: Pane, graph: Digraph) -> Pane:
    if pane.content is None or old.content is None:
        return pane
    if pane.value != old.value:
        pane = replace(pane, was=_rounded(old.value, pane.value), changed=True)
    if pane.content == old.content:
        return pane
    if not (isinstance(pane.content, frozenset) and isinstance(old.content, frozenset)):
        return replace(pane, changed=True)
    moves = (("gained", pane.content - old.content), ("lost", old.content - pane.content))
    note = ", ".join(f"{verb} {braces(graph, nodes)[1:-1]}" for verb, nodes in moves if nodes)
    return replace(pane, changed=True, note=note, sentence=f"{pane.sentence} It has {note}.")


def _rounded(old: str, new: str) -> str:
    """Shorten an old value, unless it would then pass for the new one."""
    if len(old) <= 6 or new == "∞":
        return old
    return old if (short := brief(float(old))) == brief(float(new)) else short


def _set_pane(
    step: Iteration, role: Role, title: str, nodes: Nodes, value: Weight, arcs: Arcs, *marks: Mark
) -> Pane:
    regions, marks = (Region(role, title, nodes),), (*marks, Mark(ArcStyle.CUT, ends(arcs)))
    frame = Frame(title, "", regions=regions, marks=marks, badges=badges("xyzw", step.nodes))
    return Pane(title, "", show(value), frame=frame, arcs=arcs, content=nodes)


def _guess(step: Iteration, first: bool) -> Pane:
    graph, (own, other) = step.chain.graph, "xy" if first else "yx"
    title, role, cut = ("X′", Role.X_PRIME, step.x_prime) if first else ("Y′", Role.Y_PRIME, step.y_prime)
    return replace(
        _set_pane(step, role, title, cut.nodes, cut.value, graph.entering(cut.nodes)),
        note=f"min cut {{w, {other}}} → {{{own}, z}}",
        sentence=f"{title} is the cheapest set that holds {own} and z, but neither w nor {other}. A set "
        f"costs the weight of the arcs that enter it. Here it is {braces(graph, cut.nodes)}.",
    )


def _repair(step: Iteration, growing: bool) -> Pane:
    graph, plain, repaired = step.chain.graph, step.candidates[0], step.candidates[2 - growing]
    if growing:
        cut, title, role, verb, doubled = step.z_prime, "Z′", Role.Z_PRIME, "adding", step.e1
        arcs, rule = graph.entering(cut.nodes), "inside X′ or inside Y′, and take the cheapest set around z"
    else:
        cut, title, role, verb, doubled = step.w_prime, "W′", Role.W_PRIME, "removing", step.e2
        arcs = graph.leaving(cut.nodes)
        rule = "outside X′ or outside Y′, and take the set around w that is cheapest to leave"
    same = (repaired.A, repaired.B) == (plain.A, plain.B)
    effect = "changes nothing" if same else _gain(plain.value, repaired.value)
    return replace(
        _set_pane(step, role, title, cut.nodes, cut.value, arcs, Mark(ArcStyle.DOUBLED, ends(doubled))),
        note=f"{verb} it {effect}",
        sentence=f"Double the arcs {rule}, with none of the other three. That is {title} = "
        f"{braces(graph, cut.nodes)}. {verb.capitalize()} it {'to' if growing else 'from'} both X′ and Y′ "
        f"{effect}.",
    )


def _gain(plain: Weight, repaired: Weight) -> str:
    if plain == repaired:
        return "saves nothing"
    if repaired < plain:
        return f"saves {show(plain - repaired)}"
    return f"costs {show(repaired - plain)} more"


def _chain(step: Iteration) -> Pane:
    record, effect = step.chain, _gain(step.candidates[0].value, step.candidates[3].value)
    paid = set(record.graph.entering_either(record.best.A, record.best.B)) - set(record.ignored)
    return Pane(
        "𝒞",
        f"{counted(len(record.members), 'set')}; its pair {effect}",
        show(record.best.value),
        "𝒞 is a chain of cheap sets between X′ ∩ Y′ and X′, each inside the next. Fig. 1 takes two nested "
        f"sets from it, or from a set that crosses it, for {show(record.best.value)}. Moving the borders of "
        f"X′ and Y′ to those two {effect}.",
        summary_frame(teller_on_h(step)),
        tuple(paid),
        (record.chain, tuple(member.value for member in record.members), record.best.A, record.best.B),
    )


def _alphas(stages: Stages) -> Pane:
    trace, step = stages.trace, stages.iteration
    if not (trace and step and (fitted := trace.fitted)):
        return Pane("α", "there is no cut" if stages.has_no_cut else _WAITING)
    if fitted.value == math.inf:
        return Pane("α", "no cut fits this tuple", sentence=fit(trace))
    place, best = fitted.position, "the best fitting pair" if fitted.proven else "the best pair found"
    alphas = list(zip(ALPHA_NAMES, place.alpha, place.alpha_arcs, strict=True))
    frame = Frame(
        "α",
        "",
        marks=tuple(Mark(ArcStyle.ALPHA, ends(arcs), title) for title, _, arcs in alphas if arcs),
        badges=badges("xyzw", step.nodes),
        grid=figure_4(step, place),
    )
    return Pane(
        "α",
        f"Case {place.case}, in {'an optimal pair' if fitted.value == trace.optimum.value else best}",
        show(fitted.value),
        f"The tuple is a guess at a cut. {fit(trace)} W is outside both of its sets, and Z is inside both. "
        "The α add up the arcs on two routes from W to Z, one through X′ and one through Y′.",
        frame,
        stages.graph.entering_either(fitted.A, fitted.B),
        (place.alpha, fitted.A, fitted.B),
    )


def _candidates(stages: Stages) -> Pane:
    graph, one, step = stages.graph, stages.step_one, stages.iteration
    bars = [
        Quantity(STAGES[at], price, ends(stages.cuts[at]), strong=at == stages.leader)
        for at, price in enumerate(stages.prices)
    ]
    if stages.trace:
        bars.append(into_either(graph, "optimum", stages.trace.optimum.A, stages.trace.optimum.B))
    least = min(stages.prices)
    return Pane(
        "Candidates",
        f"best: {STAGES[stages.leader]}" if stages.prices.count(least) == 1 else "a tie for the best",
        show(least),
        "Each bar is a pair of sets, priced as a bicut: an arc that enters both is paid once. Step 1 takes "
        f"the best two separate minimum cuts, which add up to σ = {show(one.sigma)}."
        + " The other four come from this tuple."
        * bool(step),
        Frame("Candidates", "", quantities=tuple(bars)),
        stages.cuts[stages.leader],
        stages.prices,
    )


def _bicut(stages: Stages) -> Pane:
    graph, trace, step = stages.graph, stages.trace, stages.iteration
    bare = Frame("Bicut", "", badges=badges("xyzw", step.nodes) if step else {})
    if trace is None or (pair := stages.answer) is None:
        return Pane("Bicut", "there is no cut" if stages.has_no_cut else _WAITING, frame=bare)
    arcs = graph.entering_either(pair.A, pair.B)
    s, t = (name(graph, graph.ordered(side)[0]) for side in (pair.A - pair.B, pair.B - pair.A))
    return Pane(
        "Bicut",
        f"{'optimal' if pair.value == trace.optimum.value else 'not optimal'}, from {source(stages)}",
        show(pair.value),
        "The algorithm's answer, over Step 1 and all the tuples that it tries. With "
        f"{counted(len(arcs), 'arc')} removed, nothing enters either set, so {s} and {t} cannot reach each "
        f"other. {against(pair.value, trace.optimum.value)}",
        replace(
            bare,
            regions=(Region(Role.A, "A", pair.A), Region(Role.B, "B", pair.B)),
            marks=cut_marks(graph, pair.A, pair.B),
        ),
        arcs,
        sorted(ends(arcs)),
    )


def source(stages: Stages) -> str:
    """Name the stage that gives the algorithm's answer."""
    return STAGES[stages.leader] if stages.has_the_answer else "another tuple"
