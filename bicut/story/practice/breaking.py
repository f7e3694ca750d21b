"""At which weights of one arc does Step 1 miss the optimum?

Two pairs compete. A and B share the arc, so σ counts it twice and β once. S and T do not cut it. They lie
inside both A and B, since otherwise Step 1 could mix the pairs, and there would be four to compare.
"""

import random
from dataclasses import dataclass

from bicut.graph.digraph import Digraph, total
from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted
from bicut.graph.weights import Weight, show
from bicut.records.cuts import Pair
from bicut.records.stages import Ends
from bicut.runs.analysis import analyse
from bicut.runs.iteration import record_step_one
from bicut.story.frame import ArcStyle, Frame, Mark, Quantity, Quiz, Region, Reply, Role, Story, Why
from bicut.story.phrases import braces, ends, listed, shared_arcs
from bicut.story.practice.graphs import disturbed, step_one_may_take

_PLACES = {"w": (-330, 0), "x": (-80, -170), "y": (-80, 170), "z": (60, 0), "s": (320, -110), "t": (320, 110)}
_MOST = 25  # the heaviest weight that is asked about
_MEANINGS = {
    "A": "the first set of one pair",
    "B": "the second set of that pair",
    "S": "the first set of the other pair",
    "T": "the second set of the other pair",
}


@dataclass(frozen=True)
class _Race:
    """σ and β of A and B without the arc, and `rival`, which is both σ and β of S and T."""

    sigma: Weight
    beta: Weight
    rival: Weight

    def paid(self, weight: int) -> Weight:
        return self.beta + weight if self.sigma + 2 * weight < self.rival else self.rival

    def least(self, weight: int) -> Weight:
        return min(self.beta + weight, self.rival)

    def reply(self, weight: int) -> Reply:
        sigma, paid, least = self.sigma + 2 * weight, self.paid(weight), self.least(weight)
        if paid > least:
            return Reply(f"At {weight} it pays {show(paid)}, not {show(least)}.", right=True)
        if sigma < self.rival:
            return Reply(
                f"At {weight}, A and B have σ = {show(sigma)}, against {show(self.rival)}. Step 1 takes them "
                f"and pays {show(paid)}, the optimum. Make them look worse to it."
            )
        return Reply(
            f"At {weight}, Step 1 pays {show(paid)} for S and T. But A and B now cost "
            f"{show(self.beta + weight)}, which is no better. They must stay the cheaper pair."
        )


def breaking(rng: random.Random, wanted: int) -> Story | None:
    drawn = disturbed(rng, _shape(rng, 4 + wanted % 10))
    pair = analyse(drawn).optima[0]
    if len(shared := shared_arcs(Digraph.of(drawn), pair.A, pair.B)) != 1:
        return None
    arc = shared[0][:2]
    rest, one = Digraph.of(reweighted(drawn, {arc: 0})), record_step_one(reweighted(drawn, {arc: _MOST}))
    race = _Race(
        total(rest.entering(pair.A)) + total(rest.entering(pair.B)),
        total(rest.entering_either(pair.A, pair.B)),
        one.sigma,
    )
    rival, weights = Pair(one.S.nodes, one.T.nodes, one.mu1), range(1, _MOST + 1)
    failing = [weight for weight in weights if race.paid(weight) > race.least(weight)]
    if (
        len(failing) < 2
        or {1, _MOST} & {*failing}
        or not total(rest.entering_either(rival.A, rival.B)) == one.mu1 == one.sigma
        or (race.rival - race.sigma) % 2 == 0  # at some weight the two pairs would tie in σ
        or not all(_decides(race, reweighted(drawn, {arc: weight}), weight) for weight in weights)
    ):
        return None
    graph = reweighted(drawn, {arc: rng.choice([weight for weight in weights if weight not in failing])})
    frame = _frame(Digraph.of(graph), arc, pair, rival, race, failing)
    return Story("", graph, (frame,), meanings=_MEANINGS)


def _shape(rng: random.Random, into_rival: int) -> GraphDocument:
    """The arc from w to z enters both {x, z, s, t} and {y, z, s, t}. The other pair is {s} and {t}."""
    weights = {arc: rng.randint(24, 36) for arc in ("xw", "yw", "zx", "zy", "sz", "tz")}
    weights |= dict.fromkeys(("zs", "zt"), into_rival)
    weights |= {arc: rng.randint(1, 3) for arc in ("wz", "wx", rng.choice(("wy", "yt", "xs")))}
    arcs = tuple((arc[0], arc[1], weight) for arc, weight in weights.items())
    return GraphDocument(tuple(_PLACES), arcs, positions=_PLACES)


def _decides(race: _Race, graph: GraphDocument, weight: int) -> bool:
    """Whether the solver gives what the two pairs foretell, however it breaks its ties."""
    found = analyse(graph)
    foretold = min(race.sigma + 2 * weight, race.rival), race.paid(weight), race.least(weight)
    return (found.step_one.sigma, found.step_one.mu1, found.optima[0].value) == foretold and all(
        total(found.graph.entering_either(*pair)) == found.step_one.mu1
        for pair in step_one_may_take(found.graph)
    )


def _frame(graph: Digraph, arc: Ends, pair: Pair, rival: Pair, race: _Race, failing: list[int]) -> Frame:
    regions = (
        Region(Role.A, "A", pair.A),
        Region(Role.B, "B", pair.B),
        Region(Role.S, "S", rival.A),
        Region(Role.T, "T", rival.B),
    )
    a, b, s, t = (f"{region.label} = {braces(graph, region.nodes)}" for region in regions)
    named, marked = " → ".join(arc), Mark(ArcStyle.PATH, (arc,), meaning="the arc to change")
    others = [one for one in ends(graph.entering_either(pair.A, pair.B)) if one != arc]
    sigma, beta = (
        f"{show(rest)} + {term}" if rest else term for rest, term in ((race.sigma, "2t"), (race.beta, "t"))
    )
    return Frame(
        "",
        f"Step 1 fails at {listed([str(weight) for weight in failing])}, and at no other whole weight up to "
        f"{_MOST}. From {failing[0]} on, A and B have the larger σ, so it takes S and T and pays "
        f"{show(race.rival)}. Yet up to {failing[-1]}, A and B cost less.",
        regions=regions,
        marks=(marked, Mark(ArcStyle.CUT, others, meaning="also enters A or B")),
        quantities=(
            Quantity("σ(A, B)", sigma),
            Quantity("β(A, B)", beta),
            Quantity("σ(S, T)", race.rival, ends(graph.entering_either(rival.A, rival.B))),
            Quantity("β(S, T)", race.rival, ends(graph.entering_either(rival.A, rival.B))),
        ),
        quiz=Quiz(
            f"Find a whole weight for {named}, from 1 to {_MOST}, at which Step 1 misses the optimum. "
            "Step 1 takes the pair of least σ, the sum of the two sets' costs. Only two pairs matter: "
            f"{a} with {b}, and {s} with {t}.",
            str(failing[0]),
            given=regions,
            marked=(marked,),
            replies={str(weight): race.reply(weight) for weight in range(1, _MOST + 1)},
            otherwise=f"Keep to the whole numbers from 1 to {_MOST}.",
        ),
        why=Why(
            f"{named} enters both A and B. If it weighs t, their σ is {sigma}, but they cost only {beta}. "
            f"S and T do not cut it, and share no arc: their σ and their cost are {show(race.rival)}."
        ),
    )
