"""Which stage gets under Step 1's price, where X′ and Y′ do not?"""

import random

from bicut.graph.digraph import Digraph, total
from bicut.graph.weights import Weight, show
from bicut.records.cuts import Pair
from bicut.records.trace import CANDIDATE_NAMES
from bicut.runs.analysis import analyse
from bicut.story.facts import versus
from bicut.story.frame import Frame, Quantity, Quiz, Region, Reply, Role, Story, Why
from bicut.story.phrases import badges, braces, cut_marks, ends, into_either, shared_arcs
from bicut.story.practice.graphs import either_way, step_one_may_take, summed

_CHOICES = ("Growing", "Shrinking", "The chain", "None")
_WANTED = (0, 1, 2, 0, 1, 2, 0, 1, 2, 3)
_REPAIRS = ("growing-wins", "shrinking-wins")
_SAMPLES = (_REPAIRS, _REPAIRS, ("chain-wins",), (*_REPAIRS, "chain-wins"))


def rescue(rng: random.Random, wanted: int) -> Story | None:
    right = _WANTED[wanted % len(_WANTED)]
    document = either_way(rng, rng.choice(_SAMPLES[right]))
    trace = analyse(document).trace()
    graph, step, mu1 = trace.graph, trace.iteration, trace.step_one.mu1
    assert step
    plain, *repairs = step.candidates
    cheaper = [at for at, pair in enumerate(repairs) if pair.value < mu1]
    if (
        (cheaper or [3]) != [right]
        or plain.value < mu1
        or len({*step.values}) == 1  # nothing to compare
        or (not cheaper and not trace.step_one_is_optimal)
        or min(mu1, *step.values) != trace.result.value  # no other tuple does better
        or any(total(graph.entering_either(*pair)) != mu1 for pair in step_one_may_take(graph))
    ):
        return None
    given = Region(Role.X_PRIME, "X′", plain.A), Region(Role.Y_PRIME, "Y′", plain.B)
    shown = repairs[right] if cheaper else plain
    first, second = CANDIDATE_NAMES[right + 1].strip("()").split(", ") if cheaper else ("X′", "Y′")
    replies = {
        choice: Reply(f"{_priced(graph, choice, pair)}, {versus(pair.value, mu1)} Step 1's {show(mu1)}.")
        for choice, pair in zip(_CHOICES, repairs, strict=False)
    }
    replies["None"] = Reply(
        f"One of them does get under {show(mu1)}. Look for two new sets that the same arc enters."
    )
    del replies[_CHOICES[right]]
    if cheaper:
        sentence = f"{_priced(graph, _CHOICES[right], shown)}, where Step 1 pays {show(mu1)}."
        why = f"X′ and Y′ {_shared(graph, plain)}. The new sets {_shared(graph, shown)}."
    else:
        growing, shrinking, chain = (show(pair.value) for pair in repairs)
        sentence = (
            f"No stage gets under {show(mu1)}: growing costs {growing}, shrinking {shrinking} and the chain "
            f"{chain}."
        )
        why = f"No pair can: the optimum is {show(trace.optimum.value)}, so Step 1 needs no rescue."
    frame = Frame(
        "",
        sentence,
        regions=(Region(Role.X_PRIME, first, shown.A), Region(Role.Y_PRIME, second, shown.B)),
        marks=cut_marks(graph, shown.A, shown.B),
        badges=badges("xyzw", step.nodes),
        quantities=(
            Quantity(
                "Step 1", mu1, ends(graph.entering_either(trace.step_one.S.nodes, trace.step_one.T.nodes))
            ),
            *(
                into_either(graph, label, pair.A, pair.B, strong=label == _CHOICES[right])
                for label, pair in zip(("X′ and Y′", *_CHOICES), step.candidates, strict=False)
            ),
        ),
        quiz=Quiz(
            f"Step 1 pays {show(mu1)}, and X′ = {braces(graph, plain.A)} with Y′ = {braces(graph, plain.B)} "
            f"does no better. Growing adds Z′ = {braces(graph, step.z_prime.nodes)} to both. Shrinking takes "
            f"W′ = {braces(graph, step.w_prime.nodes)} out of both. The trade along the chain gives "
            f"{braces(graph, repairs[2].A)} and {braces(graph, repairs[2].B)}. Which, if any, pays less "
            "than Step 1?",
            _CHOICES[right],
            _CHOICES,
            given,
            replies=replies,
        ),
        why=Why(why),
    )
    return Story("", document, (frame,))


def _priced(graph: Digraph, stage: str, pair: Pair) -> str:
    return (
        f"{stage} gives {braces(graph, pair.A)} and {braces(graph, pair.B)}. The arcs into them weigh "
        f"{summed(graph.entering_either(pair.A, pair.B))}"
    )


def _shared(graph: Digraph, pair: Pair) -> str:
    """Say how much of the two sets' costs is paid once for both."""
    costs: list[Weight] = [total(graph.entering(nodes)) for nodes in (pair.A, pair.B)]
    shared = total(shared_arcs(graph, pair.A, pair.B))
    return (
        f"cost {show(costs[0])} and {show(costs[1])} and share {show(shared) if shared else 'nothing'}, "
        f"which makes {show(pair.value)}"
    )
