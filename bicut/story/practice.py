"""Exercises made from a seed: a hard sample with new names and weights, graded by the solver."""

import random
from collections.abc import Callable
from dataclasses import replace
from itertools import combinations

from bicut.examples import samples
from bicut.graph.digraph import Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.cases import ALPHA_NAMES
from bicut.runs.analysis import analyse
from bicut.runs.chain import record_chain
from bicut.story.chain.rounds import nesting_frame
from bicut.story.chain.teller import ChainTeller
from bicut.story.facts import by_cost
from bicut.story.frame import ArcStyle, Frame, Mark, Motion, Quiz, Region, Role, Story, Why
from bicut.story.glossary import GLOSSARY, IN_FIGURE_1
from bicut.story.phrases import braces, cut_marks, ends, into, into_either, listed, shared_arcs
from bicut.story.proof.alphas import alpha_frames
from bicut.story.proof.pictures import case_frame
from bicut.story.walkthrough.tuple_cuts import guess_frames

TITLES = {
    "x-prime": "Find X′",
    "price": "Price a pair",
    "case": "Name the case",
    "alpha": "Read off an α",
    "chain": "The next member of 𝒞",
}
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
Made = tuple[GraphDocument, Frame] | None


def exercise(kind: str, seed: int) -> Story:
    """Return a story of one frame: a question, and behind it the worked answer."""
    rng = random.Random(f"{kind} {seed}")
    wanted = rng.randrange(60)  # drawn once, so that an answer that is hard to come by is no rarer
    graph, frame = next(filter(None, (_MAKERS[kind](rng, wanted) for _ in range(1000))))
    frame = replace(frame, title=TITLES[kind], line=None)
    return Story(
        f"Sheet {seed}: {TITLES[kind]}", graph, (frame,), meanings=IN_FIGURE_1 if kind == "chain" else {}
    )


def sheet(seed: int) -> list[Story]:
    return [exercise(kind, seed) for kind in TITLES]


def _disturbed(rng: random.Random, sample: str) -> GraphDocument:
    """Rename the nodes, change each weight a little, add a light arc, and perhaps mirror the picture."""
    base = samples.load(sample)
    names = dict(zip(base.nodes, rng.sample("abcdefgh"[: len(base.nodes)], len(base.nodes)), strict=True))
    scale = 1 if max(weight for _, _, weight in base.arcs) > 15 else rng.choice((1, 2, 3))
    weights = {(names[u], names[v]): max(1, int(w) * scale + rng.randint(-2, 2)) for u, v, w in base.arcs}
    tail, head = rng.choice(list(weights))
    weights.setdefault((head, tail), rng.randint(1, 3))
    across, down = rng.choice((-1, 1)), rng.choice((-1, 1))
    return GraphDocument(
        tuple(sorted(names.values())),
        tuple((*arc, weight) for arc, weight in sorted(weights.items())),
        positions={names[node]: (across * x, down * y) for node, (x, y) in base.positions.items()},
        terminals={role: names[node] for role, node in base.terminals.items()},
    )


def _x_prime(rng: random.Random, wanted: int) -> Made:
    graph = _disturbed(rng, rng.choice(_SMALL))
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
    return graph, guess_frames(trace, trace.iteration)[0].explained(why)


def _price(rng: random.Random, wanted: int) -> Made:
    graph = _disturbed(rng, rng.choice(_SMALL))
    trace = analyse(graph).trace(rng.sample(graph.nodes, 4))
    assert trace.iteration
    pair, named = trace.iteration.candidates[wanted % 3], trace.graph
    if not (shared := shared_arcs(named, pair.A, pair.B)):
        return None
    costs = [show(total(named.entering(nodes))) for nodes in (pair.A, pair.B)]
    regions = Region(Role.A, "A", pair.A), Region(Role.B, "B", pair.B)
    return graph, Frame(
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
        ),
        why=Why("An arc that enters both sets is removed only once."),
        motion=Motion.SHARE,
    )


def _case(rng: random.Random, wanted: int) -> Made:
    graph = _disturbed(rng, _BY_CASE[wanted % 4])
    trace = analyse(graph).trace()
    if trace.case != wanted % 4:
        return None
    frame, case = case_frame(trace), f"Case {trace.case}"
    sets = ", ".join(f"{region.label} = {braces(trace.graph, region.nodes)}" for region in frame.regions)
    quiz = Quiz(
        f"Here {sets}. Which case of the proof is this?",
        case,
        tuple(f"Case {one}" for one in range(4)),
        frame.regions,
    )
    return graph, replace(
        frame, sentence=f"{case}: {GLOSSARY[case]}.", quiz=quiz, quantities=frame.quantities[2:]
    )


def _alpha(rng: random.Random, wanted: int) -> Made:
    graph = _disturbed(rng, "six-alphas")
    trace = analyse(graph).trace()
    if not trace.position or not all(trace.position.alpha):
        return None
    frame, which = alpha_frames(trace)[0], wanted % 6
    label, arcs = ALPHA_NAMES[which], trace.position.alpha_arcs[which]
    named = listed([f"{tail} → {head}" for tail, head, _ in arcs])
    sets = ", ".join(f"{region.label} = {braces(trace.graph, region.nodes)}" for region in frame.regions)
    return graph, replace(
        frame,
        sentence=f"{label} = {show(total(arcs))}, the weight of {named}.",
        marks=(Mark(ArcStyle.ALPHA, ends(arcs), label),),
        quiz=Quiz(
            f"Here {sets}. What is {label}, the weight of the arcs {_ALPHAS[which]}?",
            show(total(arcs)),
            given=frame.regions,
        ),
    )


def _chain(rng: random.Random, wanted: int) -> Made:
    graph = _disturbed(rng, "long-chain")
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
    frame = nesting_frame(teller, at).explained(Why(f"{ending}, so Y joins the chain."))
    others = [teller.braced(nodes) for nodes in _as_cheap(teller, at)]
    ties = f"Just as right: {listed(others)}." if others else "No other set that fits is as cheap."
    return graph, replace(frame, sentence=f"{frame.sentence} {ties}")


def _as_cheap(teller: ChainTeller, at: int) -> list[Nodes]:
    """The other right answers, for the key. An exercise is small enough to try every set."""
    record, chosen = teller.record, teller.record.members[at + 1]
    free = [node for node in record.graph.nodes if node not in record.sources | record.sinks]
    sets = (record.sinks.union(more) for size in range(len(free) + 1) for more in combinations(free, size))
    return [
        nodes
        for nodes in sets
        if nodes != chosen.nodes
        and all(nodes < member or member < nodes for member in teller.sets(at + 1))
        and total(record.graph.entering(nodes)) == chosen.value
    ]


_MAKERS: dict[str, Callable[[random.Random, int], Made]] = dict(
    zip(TITLES, (_x_prime, _price, _case, _alpha, _chain), strict=True)
)
