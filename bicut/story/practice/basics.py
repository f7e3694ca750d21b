"""Exercises that ask for a set or a number."""

import random
from dataclasses import replace

from bicut.graph.digraph import Digraph, Nodes, total
from bicut.graph.weights import show
from bicut.records.cases import ALPHA_NAMES, Position
from bicut.runs.analysis import analyse
from bicut.runs.chain import record_chain
from bicut.story.chain.rounds import nesting_frame
from bicut.story.chain.teller import ChainTeller, member_name
from bicut.story.facts import by_cost
from bicut.story.frame import ArcStyle, Frame, Line, Mark, Motion, Quiz, Region, Reply, Role, Story, Why
from bicut.story.glossary import GLOSSARY, IN_FIGURE_1
from bicut.story.phrases import braces, cut_marks, ends, into, into_either, listed, shared_arcs
from bicut.story.practice.graphs import disturbed, subsets
from bicut.story.proof.alphas import alpha_frames
from bicut.story.proof.pictures import case_frame
from bicut.story.walkthrough.tuple_cuts import guess_frames

_BY_CASE = ("two-cuts-win", "growing-wins", "shrinking-wins", "six-alphas")
_SMALL = ("growing-wins", "shrinking-wins", "chain-wins", "not-optimal")
_ALPHAS = (
    "from the part of W outside X′ and Y′ to the part of W that is only in X′",
    "from the part of W outside X′ and Y′ to the part of W that is only in Y′",
    "from W to Z with both ends only in X′",
    "from W to Z with both ends only in Y′",
    "from the part of Z that is only in X′ to the part of Z in both X′ and Y′",
    "from the part of Z that is only in Y′ to the part of Z in both X′ and Y′",
)


def x_prime(rng: random.Random, wanted: int) -> Story | None:
    graph = disturbed(rng, rng.choice(_SMALL))
    trace = analyse(graph).trace(rng.sample(graph.nodes, 4))
    assert trace.iteration
    cut = trace.iteration.x_prime
    if len(cut.nodes) != 2 + (1 if wanted % 3 else 2):
        return None
    arcs = " + ".join(f"{weight} ({tail} → {head})" for tail, head, weight in trace.graph.entering(cut.nodes))
    why = Why(
        by_cost(
            cut.value,
            f"The arcs into it are {arcs}. A flow of {show(cut.value)} shows that no such set is cheaper.",
            zero="No arc enters it.",
        )
    )
    return Story("", graph, (guess_frames(trace, trace.iteration)[0].explained(why),))


def price(rng: random.Random, wanted: int) -> Story | None:
    graph = disturbed(rng, rng.choice(_SMALL))
    trace = analyse(graph).trace(rng.sample(graph.nodes, 4))
    assert trace.iteration
    pair, named = trace.iteration.candidates[wanted % 3], trace.graph
    if not (shared := shared_arcs(named, pair.A, pair.B)):
        return None
    costs = [show(total(named.entering(nodes))) for nodes in (pair.A, pair.B)]
    regions = Region(Role.A, "A", pair.A), Region(Role.B, "B", pair.B)
    each = total(named.entering(pair.A)) + total(named.entering(pair.B))
    slips = {
        each - 2 * total(shared): "That leaves out the arcs that enter both sets. They are cut too, once.",
        each: "That is the cost of A plus the cost of B. An arc that enters both is removed only once.",
    }
    frame = Frame(
        "",
        f"A costs {costs[0]} and B costs {costs[1]}. Arcs of weight {show(total(shared))} enter both, so "
        f"β(A, B) = {costs[0]} + {costs[1]} − {show(total(shared))} = {show(pair.value)}.",
        regions=regions,
        marks=cut_marks(named, pair.A, pair.B),
        quantities=(
            into(named, "A", pair.A),
            into(named, "B", pair.B),
            into_either(named, "β(A, B)", pair.A, pair.B, strong=True),
        ),
        quiz=Quiz(
            f"What is β(A, B), for A = {braces(named, pair.A)} and B = {braces(named, pair.B)}?",
            show(pair.value),
            given=regions,
            replies={show(value): Reply(hint) for value, hint in slips.items()},
            otherwise="Mark each arc that enters A and each that enters B, and add up the marked arcs.",
        ),
        why=Why("An arc that enters both sets is removed only once."),
        motion=Motion.SHARE,
    )
    return Story("", graph, (frame,))


def case(rng: random.Random, wanted: int) -> Story | None:
    graph = disturbed(rng, _BY_CASE[wanted % 4])
    trace = analyse(graph).trace()
    if not trace.position or not trace.iteration or trace.case != wanted % 4:
        return None
    frame, case = case_frame(trace), f"Case {trace.case}"
    sets = ", ".join(f"{region.label} = {braces(trace.graph, region.nodes)}" for region in frame.regions)
    quiz = Quiz(
        f"Here {sets}. Which case of the proof is this?",
        case,
        tuple(f"Case {one}" for one in range(4)),
        frame.regions,
        replies=_other_cases(
            trace.graph, trace.position, trace.iteration.x_prime.nodes, trace.iteration.y_prime.nodes
        ),
    )
    frame = replace(frame, sentence=f"{case}: {GLOSSARY[case]}.", quiz=quiz, quantities=frame.quantities[2:])
    lines = tuple(Line(one, GLOSSARY[one]) for one in quiz.choices)
    return Story("", graph, (replace(frame, line=case),), lines, heading="The proof's four cases")


def _other_cases(graph: Digraph, place: Position, first: Nodes, second: Nodes) -> dict[str, Reply]:
    """A case's number has a bit for Z and a bit for W. A hint names one that is wrong."""
    missing, held = place.Z - (first & second), place.W & (first | second)
    of_z = (
        f"X′ and Y′ both hold all of Z. Here one of them lacks {braces(graph, missing)}"
        if missing
        else "X′ or Y′ lacks part of Z. Here both hold all of it"
    )
    of_w = (
        f"neither X′ nor Y′ touches W. Here {braces(graph, held)} is in W, and in X′ ∪ Y′"
        if held
        else "X′ or Y′ holds part of W. Here neither does"
    )
    return {
        f"Case {one}": Reply(f"In Case {one}, {of_z if (one ^ place.case) & 1 else of_w}.")
        for one in range(4)
        if one != place.case
    }


def alpha(rng: random.Random, wanted: int) -> Story | None:
    graph = disturbed(rng, "six-alphas")
    trace = analyse(graph).trace()
    if not trace.position or not all(trace.position.alpha):
        return None
    frame, which = alpha_frames(trace)[0], wanted % 6
    label, arcs = ALPHA_NAMES[which], trace.position.alpha_arcs[which]
    named = listed([f"{tail} → {head}" for tail, head, _ in arcs])
    sets = ", ".join(f"{region.label} = {braces(trace.graph, region.nodes)}" for region in frame.regions)
    values = trace.position.alpha
    others = {
        show(value): Reply(f"{ALPHA_NAMES[at]} is {show(value)}, but its arcs run {_ALPHAS[at]}.")
        for at, value in enumerate(values)
        if value != values[which]
    }
    frame = replace(
        frame,
        sentence=f"{label} = {show(total(arcs))}, the weight of {named}.",
        marks=(Mark(ArcStyle.ALPHA, ends(arcs), label),),
        quiz=Quiz(
            f"Here {sets}. What is {label}, the weight of the arcs {_ALPHAS[which]}?",
            show(total(arcs)),
            given=frame.regions,
            replies=others,
            otherwise="Find the two groups of nodes first. Count only arcs from the first to the second.",
        ),
    )
    return Story("", graph, (frame,))


def chain(rng: random.Random, wanted: int) -> Story | None:
    graph = disturbed(rng, "long-chain")
    s, t = rng.sample(graph.nodes, 2) if wanted % 2 else (graph.terminals["s"], graph.terminals["t"])
    teller, at = ChainTeller.between(record_chain(graph, s, t)), wanted // 2 % 2
    if len(teller.record.members) < at + 2 or not teller.record.members[0].value:
        return None
    rival = teller.record.rounds[at].Z
    ending = (
        f"The cheapest set that crosses a member costs {show(rival.value)}"
        if rival
        else "No set crosses a member"
    )
    label = member_name(at + 1)  # Fig. 1 calls it Y, which would be taken for the Y′ of the other exercises
    frame = nesting_frame(teller, at, label).explained(Why(f"{ending}, so {label} joins the chain."))
    others = [teller.braced(nodes) for nodes in _as_cheap(teller, at)]
    ties = f"Just as right: {listed(others)}." if others else "No other set that fits is as cheap."
    return Story("", graph, (replace(frame, sentence=f"{frame.sentence} {ties}"),), meanings=IN_FIGURE_1)


def _as_cheap(teller: ChainTeller, at: int) -> list[Nodes]:
    """The other right answers, for the key."""
    record, chosen = teller.record, teller.record.members[at + 1]
    free = [node for node in record.graph.nodes if node not in record.sources | record.sinks]
    sets = (record.sinks | more for more in subsets(free))
    return [
        nodes
        for nodes in sets
        if nodes != chosen.nodes
        and all(nodes < member or member < nodes for member in teller.sets(at + 1))
        and total(record.graph.entering(nodes)) == chosen.value
    ]
