"""Fig. 6 in frames: Step 1, one tuple of Step 3 in detail, and Step 4."""

from dataclasses import replace

from bicut.graph.digraph import Digraph, Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.trace import CANDIDATE_NAMES, Iteration, Trace
from bicut.story.chain import ChainTeller
from bicut.story.frame import ArcStyle, Frame, Line, Mark, Prediction, Quantity, Region, Role, Story
from bicut.story.phrases import (
    against,
    badges,
    braces,
    counted,
    cut_marks,
    ends,
    into,
    into_either,
    name,
    proving_flow,
)

_FIGURE_6 = (
    Line("1", "μ₁ ← best two separate cuts S, T"),
    Line("2, 3", "μ₂ ← ∞; for each tuple (x, y, z, w):"),
    Line("(i)", "X′ ← min cut {w, y} → {x, z}", 1),
    Line("(ii)", "Y′ ← min cut {w, x} → {y, z}", 1),
    Line("(iii, v)", "D₁: double inside X′, Y′", 1),
    Line("(iv, vi)", "D₂: double outside X′, Y′", 1),
    Line("(vii)", "Z′ ← min cut around z in D₁", 1),
    Line("(viii)", "W′ ← min cut around w in D₂", 1),
    Line("(ix)", "H: merge X′ ∩ Y′, and V ∖ X′", 1),
    Line("(x)", "A′ ⊊ B′ ← Fig. 1 on H", 1),
    Line("(xi)", "A₁, B₁ ← A′, B′ unmerged", 1),
    Line("(xii)", "price four candidate pairs", 1),
    Line("(xiii)", "μ₂ ← the cheapest so far", 1),
    Line("4", "return μ = min(μ₁, μ₂)"),
)


def walkthrough_story(trace: Trace, document: GraphDocument) -> Story:
    frames = [_task(trace.graph), *step_one_frames(trace)]
    if step := trace.iteration:
        frames += [
            tuple_frame(step),
            *guess_frames(step),
            *growing_frames(step),
            *shrinking_frames(step),
            *reshaping_frames(step),
            *(candidate_frame(step, candidate) for candidate in range(4)),
            _best_candidate(trace, step),
        ]
    else:
        sentence = (
            f"A tuple is four different nodes, and this graph has {len(trace.graph.nodes)}. So Step 3 has "
            "nothing to try, and none is needed: on so few nodes Step 1 is exact."
        )
        frames.append(Frame("No tuple to try", sentence, "2, 3"))
    frames += [step_four_frame(trace), final_frame(trace)]
    return Story("Walkthrough of Fig. 6", document, tuple(frames), _FIGURE_6, trace.step_one.sigma)


def _task(graph: Digraph) -> Frame:
    return Frame(
        "The task",
        f"Remove arcs of least total weight so that some two of these {len(graph.nodes):,} nodes cannot "
        "reach each other. The way to do it: pick two sets, each with a node that the other lacks, and cut "
        "every arc that enters either.",
    )


def step_one_frames(trace: Trace) -> tuple[Frame, Frame, Frame]:
    graph, one = trace.graph, trace.step_one
    a, b, s, t = name(one.a), name(one.b), one.S.nodes, one.T.nodes
    terminals = badges("st", (one.a, one.b))
    regions = Region(Role.S, "S", s, f"holds {a}, not {b}"), Region(Role.T, "T", t, f"holds {b}, not {a}")
    first = Frame(
        "Step 1: block one direction",
        f"Step 1 blocks each direction on its own, and no two nodes make that cheaper than {a} and {b}. To "
        f"stop {b} reaching {a}, cut the arcs into S = {braces(graph, s)}. Their weight is "
        f"dⁱⁿ(S) = {show(one.S.value)}.",
        "1",
        regions[:1],
        cut_marks(graph, s),
        terminals,
        (into(graph, "S", s, strong=True),),
        flow=proving_flow(graph, one.S),
    )
    second = Frame(
        "Step 1: block the other direction",
        f"To stop {a} reaching {b}, a second minimum cut takes the arcs into T = {braces(graph, t)}, which "
        f"weigh {show(one.T.value)}. Added up, the two cuts cost σ = {show(one.sigma)}.",
        "1",
        regions[1:],
        cut_marks(graph, t),
        terminals,
        (into(graph, "S", s), into(graph, "T", t, strong=True), Quantity("σ", one.sigma)),
        flow=proving_flow(graph, one.T),
    )
    shared = graph.between(set(graph.nodes) - s - t, s & t)
    saving = (
        f"Arcs of weight {show(total(shared))} enter both sets, and need to go only once"
        if shared
        else "No arc enters both sets, so nothing is saved"
    )
    both = Frame(
        "Step 1: a first bicut",
        f"Together the two cuts are a bicut. {saving}: it costs μ₁ = β(S, T) = {show(one.mu1)}. "
        + (
            "That is at most twice the optimum, and Step 3 tries to beat it."
            if one.mu1
            else "Nothing can be cheaper."
        ),
        "1",
        regions,
        cut_marks(graph, s, t),
        terminals,
        (
            Quantity("σ = dⁱⁿ(S) + dⁱⁿ(T)", one.sigma, ends(graph.entering_either(s, t))),
            Quantity("Into both", total(shared), ends(shared)),
            into_either(graph, "μ₁ = β(S, T)", s, t, strong=True),
        ),
    )
    return first, second, both


def tuple_frame(step: Iteration) -> Frame:
    x, y, z, w = map(name, step.nodes)
    return _frame(
        step,
        "Step 3: guess four nodes",
        f"A cheaper pair of sets would share arcs. Step 3 guesses four of its nodes, in every way: here "
        f"x = {x} in the first set only, y = {y} in the second only, z = {z} in both and w = {w} in neither.",
        "2, 3",
    )


def guess_frames(step: Iteration) -> tuple[Frame, Frame]:
    """(i) and (ii)."""
    graph, frames = step.chain.graph, []
    for line, which, cut, region in zip(
        ("(i)", "(ii)"), ("first", "second"), (step.x_prime, step.y_prime), _guesses(step), strict=True
    ):
        label, inside, outside = region.label, braces(graph, cut.sinks), braces(graph, cut.sources)
        rule = f"The {which} set must hold {inside} and leave out {outside}."
        frames.append(
            replace(
                _frame(
                    step,
                    f"{label}: a guess at the {which} set",
                    f"{rule} The cheapest such set, and the smallest if several tie, is "
                    f"{label} = {braces(graph, cut.nodes)}: the arcs into it weigh {show(cut.value)}.",
                    line,
                    (region,),
                    cut_marks(graph, cut.nodes),
                    (into(graph, label, cut.nodes, strong=True),),
                ),
                flow=proving_flow(graph, cut),
                prediction=Prediction(
                    f"{rule} Click the nodes of the one with the least weight coming in. If several tie, "
                    "take the smallest.",
                    region.role,
                    label,
                    cut.nodes,
                    cut.sinks,
                    cut.sources,
                    smallest=True,
                ),
            )
        )
    return frames[0], frames[1]


def growing_frames(step: Iteration) -> tuple[Frame, Frame]:
    """(iii), (v) and (vii)."""
    graph, cut, z = step.chain.graph, step.z_prime, name(step.nodes[2])
    doubled = Mark(ArcStyle.DOUBLED, ends(step.e1), meaning="in E₁, doubled")
    doubling = _frame(
        step,
        "D₁: double the arcs inside",
        "One repair adds the same nodes to X′ and Y′. An arc inside either is uncut so far, and the repair "
        f"should avoid it, so the graph D₁ doubles its weight. {_how_many(len(step.e1))}",
        "(iii, v)",
        _guesses(step),
        (doubled,),
        (Quantity("E₁, before doubling", total(step.e1), ends(step.e1), strong=True),),
    )
    rule = f"holds {z} but none of {braces(graph, cut.sources)}"
    effect = (
        "It lies in both X′ and Y′ already, so it has nothing to add."
        if cut.nodes <= step.x_prime.nodes & step.y_prime.nodes
        else "It will be added to both X′ and Y′."
    )
    cutting = _frame(
        step,
        "Z′: what to add to both sets",
        f"In D₁, a cheapest set that {rule} is Z′ = {braces(graph, cut.nodes)}: the arcs into it weigh "
        f"{show(cut.value)}. {effect}",
        "(vii)",
        (Region(Role.Z_PRIME, "Z′", cut.nodes, "to add to both sets"),),
        (doubled, *cut_marks(graph, cut.nodes)),
        (Quantity("dⁱⁿ(Z′) in D₁", cut.value, ends(graph.entering(cut.nodes)), strong=True),),
    )
    question = (
        f"Click the nodes of a set that {rule}, with the least weight coming in. Doubled arcs count twice."
    )
    prediction = Prediction(question, Role.Z_PRIME, "Z′", cut.nodes, cut.sinks, cut.sources)
    return doubling, replace(cutting, flow=proving_flow(graph, cut), prediction=prediction)


def shrinking_frames(step: Iteration) -> tuple[Frame, Frame]:
    """(iv), (vi) and (viii)."""
    graph, cut, w = step.chain.graph, step.w_prime, name(step.nodes[3])
    doubled = Mark(ArcStyle.DOUBLED, ends(step.e2), meaning="in E₂, doubled")
    doubling = _frame(
        step,
        "D₂: double the arcs outside",
        "The opposite repair takes the same nodes out of X′ and Y′. So the graph D₂ doubles each arc with "
        f"both ends outside X′, or both outside Y′. {_how_many(len(step.e2))}",
        "(iv, vi)",
        _guesses(step),
        (doubled,),
        (Quantity("E₂, before doubling", total(step.e2), ends(step.e2), strong=True),),
    )
    rule, leaving = f"holds {w} but none of {braces(graph, cut.sinks)}", ends(graph.leaving(cut.nodes))
    effect = (
        "It will be taken out of both X′ and Y′."
        if cut.nodes & (step.x_prime.nodes | step.y_prime.nodes)
        else "It touches neither X′ nor Y′, so it has nothing to take out."
    )
    cutting = _frame(
        step,
        "W′: what to take out of both sets",
        f"In D₂, a cheapest set that {rule} is W′ = {braces(graph, cut.nodes)}: the arcs that leave it weigh "
        f"{show(cut.value)}. {effect}",
        "(viii)",
        (Region(Role.W_PRIME, "W′", cut.nodes, "to take out of both sets"),),
        (doubled, Mark(ArcStyle.CUT, leaving)),
        (Quantity("dᵒᵘᵗ(W′) in D₂", cut.value, leaving, strong=True),),
    )
    question = (
        f"Click the nodes of a set that {rule}, with the least weight going out. Doubled arcs count twice."
    )
    prediction = Prediction(question, Role.W_PRIME, "W′", cut.nodes, cut.sources, cut.sinks, "leaving")
    return doubling, replace(cutting, flow=proving_flow(graph, cut), prediction=prediction)


def teller_on_h(step: Iteration) -> ChainTeller:
    return ChainTeller(step.chain, badges("xyzw", step.nodes), in_h=True)


def reshaping_frames(step: Iteration) -> tuple[Frame, ...]:
    """(ix) to (xi)."""
    teller, graph, best = teller_on_h(step), step.chain.graph, step.chain.best
    plan = _frame(
        step,
        "The last repair: a little of each",
        "Keep a part of X′ as the first set, and add a smaller part of that to Y′. So we want two nested "
        f"sets between X′ ∩ Y′ = {braces(graph, step.chain.sinks)} and X′ that are cheap to cut off, which "
        "is the problem of Fig. 1.",
        "(ix)",
        _guesses(step),
    )
    unmerged = _frame(
        step,
        "Back from H to the graph",
        f"With z′ written out again, the pair is A₁ = {braces(graph, best.A)} inside "
        f"B₁ = {braces(graph, best.B)}. B₁ will take the place of X′, and A₁ will be added to Y′.",
        "(xi)",
        (Region(Role.A, "A₁", best.A, "to add to Y′"), Region(Role.B, "B₁", best.B, "in place of X′")),
    )
    return (
        plan,
        replace(teller.task(), line="(ix)"),
        *(replace(f, line="(x)") for f in teller.in_brief()),
        unmerged,
    )


def candidate_frame(step: Iteration, candidate: int) -> Frame:
    """(xii). Each candidate is held against the first, which it tries to repair."""
    graph, pair, plain = step.chain.graph, step.candidates[candidate], step.candidates[0]
    x_prime, y_prime = plain.A, plain.B
    if candidate == 0:
        shared = total(graph.between(set(graph.nodes) - x_prime - y_prime, x_prime & y_prime))
        change = f"X′ costs {show(step.x_prime.value)} and Y′ costs {show(step.y_prime.value)}. " + (
            f"Arcs of weight {show(shared)} enter both and are paid once."
            if shared
            else "No arc enters both."
        )
    else:
        repair = ("Adding Z′", "Taking out W′", "The pair from H")[candidate - 1]
        changes = filter(None, (_change(graph, "X′", x_prime, pair.A), _change(graph, "Y′", y_prime, pair.B)))
        change = f"{repair} {' and '.join(changes) or 'changes neither X′ nor Y′'}."
    verdict = "less than" if pair.value < plain.value else "more than"
    verdict = (
        "the same as (X′, Y′)"
        if pair.value == plain.value
        else f"{verdict} the {show(plain.value)} of (X′, Y′)"
    )
    return _frame(
        step,
        f"Candidate {candidate + 1}: {('the two cuts', 'grown', 'shrunk', 'reshaped')[candidate]}",
        f"{change} As a bicut the pair costs {show(pair.value)}{f', {verdict}' * bool(candidate)}.",
        "(xii)",
        _candidate_regions(step, candidate),
        cut_marks(graph, pair.A, pair.B),
        _prices(step, candidate)[: candidate + 1],
    )


def _best_candidate(trace: Trace, step: Iteration) -> Frame:
    values, mu1 = [pair.value for pair in step.candidates], trace.step_one.mu1
    least = min(values)
    best, ties = values.index(least), values.count(least)
    who = f"Candidate {best + 1} is the cheapest"
    who = who if ties == 1 else f"{('Two', 'Three', 'All four')[ties - 2]} candidates tie for the cheapest"
    verdict = "beats" if least < mu1 else "only equals" if least == mu1 else "loses to"
    pair = step.candidates[best]
    return _frame(
        step,
        "The best of this tuple",
        f"{who}, at {show(least)}, which {verdict} Step 1's {show(mu1)}. Every other tuple gives four "
        "candidates too, and μ₂ keeps the cheapest of them all.",
        "(xiii)",
        _candidate_regions(step, best),
        cut_marks(trace.graph, pair.A, pair.B),
        (*_prices(step, best), _mu1(trace)),
    )


def step_four_frame(trace: Trace) -> Frame:
    graph, result, step = trace.graph, trace.result, trace.iteration
    value, here = show(result.value), min(pair.value for pair in step.candidates) if step else None
    if trace.winner is None or trace.winning_candidate is None:
        sentence = f"No tuple that was tried beats Step 1, so the answer is its pair: μ = μ₁ = {value}."
    else:
        winner = "our tuple," if step and step.nodes == trace.winner else "another tuple,"
        sentence = (
            f"The answer is μ = {value}, below Step 1's {show(trace.step_one.mu1)}. It is candidate "
            f"{trace.winning_candidate + 1} of {winner} (x, y, z, w) = "
            f"({', '.join(map(name, trace.winner))})."
        )
    if here is not None and here < result.value:
        sentence += f" The run skipped our tuple and its {show(here)}: the guarantee does not need it."
    elif step and here == result.value and trace.winner not in (None, step.nodes):
        sentence += " Our tuple does just as well."
    return Frame(
        "Step 4: the cheapest of all",
        sentence,
        "4",
        (Region(Role.A, "A", result.A), Region(Role.B, "B", result.B)),
        cut_marks(graph, result.A, result.B),
        quantities=(
            _mu1(trace),
            *([] if here is None else [Quantity("Our tuple", here)]),
            Quantity("μ = β(A, B)", result.value, ends(result.removed_arcs), strong=True),
        ),
    )


def final_frame(trace: Trace) -> Frame:
    graph, result = trace.graph, trace.result
    s, t, removed = name(result.s), name(result.t), result.removed_arcs
    to_s, to_t = graph.reaching((result.s, result.t), removed)
    cut = f"Remove {counted(len(removed), 'arc')} of weight {show(result.value)} in all, and"
    return Frame(
        "The final bicut",
        f"{cut if removed else 'With no arc removed,'} only {braces(graph, to_s)} can reach {s} and only "
        f"{braces(graph, to_t)} can reach {t}. So neither reaches the other. "
        + against(result.value, trace.optimum.value),
        "4",
        (Region(Role.REACHES_S, f"reaches {s}", to_s), Region(Role.REACHES_T, f"reaches {t}", to_t)),
        (Mark(ArcStyle.CUT, ends(removed)),),
        badges("st", (result.s, result.t)),
        (
            Quantity("μ, the answer", result.value, ends(removed), strong=True),
            into_either(graph, "β, the optimum", trace.optimum.A, trace.optimum.B),
        ),
    )


def _frame(
    step: Iteration,
    title: str,
    sentence: str,
    line: str,
    regions: tuple[Region, ...] = (),
    marks: tuple[Mark, ...] = (),
    quantities: tuple[Quantity, ...] = (),
) -> Frame:
    return Frame(title, sentence, line, regions, marks, badges("xyzw", step.nodes), quantities)


def _guesses(step: Iteration) -> tuple[Region, Region]:
    return _candidate_regions(step, 0)


def _candidate_regions(step: Iteration, candidate: int) -> tuple[Region, Region]:
    pair, (first, second) = step.candidates[candidate], CANDIDATE_NAMES[candidate][1:-1].split(", ")
    return (
        Region(Role.X_PRIME, first, pair.A, "the first set"),
        Region(Role.Y_PRIME, second, pair.B, "the second set"),
    )


def _prices(step: Iteration, strong: int) -> tuple[Quantity, ...]:
    return tuple(
        into_either(step.chain.graph, f"β{label}", pair.A, pair.B, strong=candidate == strong)
        for candidate, (label, pair) in enumerate(zip(CANDIDATE_NAMES, step.candidates, strict=True))
    )


def _mu1(trace: Trace) -> Quantity:
    return into_either(trace.graph, "μ₁, from Step 1", trace.step_one.S.nodes, trace.step_one.T.nodes)


def _change(graph: Digraph, label: str, before: Nodes, after: Nodes) -> str:
    """A repair only adds to a set or only takes from it."""
    if after - before:
        return f"puts {braces(graph, after - before)} into {label}"
    return f"drops {braces(graph, before - after)} from {label}" if before - after else ""


def _how_many(arcs: int) -> str:
    return f"That is {counted(arcs, 'arc')} here." if arcs else "Here there is no such arc."
