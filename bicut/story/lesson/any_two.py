"""The two places where the method needs the freedom to part any two nodes."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.runs.chain import record_chain
from bicut.story.frame import Frame, Outcome, Panes
from bicut.story.lesson import graphs
from bicut.story.lesson.alphas import EXACT, with_alphas
from bicut.story.lesson.chain import crossing_picture, pair_name, uncrossed_picture
from bicut.story.lesson.parts import PRIMED, Sketch, asked, told


def any_two(document: GraphDocument) -> Iterator[Frame]:
    sketch = graphs.routes(*EXACT)
    x_prime, small = sketch.primed[0], frozenset("uz")

    def parted(node: str, reply: str) -> Outcome:
        return Outcome(reply, node in small - x_prime)

    yield asked(
        with_alphas(sketch, sketch.pair(x_prime, small, ("X′", "{u, z}"), PRIMED)),
        "Any crossing pair counts",
        "For two given nodes, no fast method beats 2, if the Unique Games Conjecture holds. So where did we "
        "use our freedom? We argued that α₅ is not light, or Step 1 would take these two sets. Which nodes "
        "do they part?",
        {
            "x and y": parted("y", "y is in neither set, so x may still reach it."),
            "x and u": parted(
                "u",
                "If we had to part x and y, this pair would be no answer, and Step 1's failure would say "
                "nothing of it. The same freedom let us place z: any two cheap sets that cross were an "
                "answer.",
            ),
        },
    )
    square = Sketch(graphs.SKEWED)
    record = record_chain(square.document, "s", "t")
    least = min(pair.value for pair in record.uncrossed if "b" in pair.B - pair.A)
    answers = {}
    for pair in record.uncrossed:
        (node,) = pair.B - pair.A
        if right := node == "b" and pair.value == least:
            reply = (
                f"against k = {show(record.k)}, and a free choice paid {show(record.best.value)}. With only "
                "two extras to choose from, both may be close to k, and the search promises 2k instead of "
                "3k/2. Then the trade gives up 2α₃ and pays 2α₃."
            )
        else:
            reply = (
                "but another with b between is cheaper."
                if node == "b"
                else f"but the node between is {node}."
            )
        answers[pair_name(square, pair)] = Outcome(
            f"It costs {show(pair.value)}, {reply}", right, uncrossed_picture(square, record, pair)
        )
    yield asked(
        crossing_picture(square, record),
        "Any node may lie between",
        "Again s and t stand for w′ and z′. The node between the nested sets is one of the two that the "
        "trade parts. Suppose that it had to be b. Which of the four pairs is the best that is left?",
        answers,
    )
    new = Sketch(graphs.SUBURBS)
    cost = show(new.cost("a", "b"))
    yield asked(
        new.pair("a", "b"),
        "A new graph: what does it prove?",
        f"Suppose that u and v are given. These two sets cross, and cost {cost} together. What does that "
        "prove?",
        {
            f"u and v can be parted for {cost}": Outcome(
                f"Both are outside the sets. To part them costs {show(new.cost('au', 'bv'))}."
            ),
            f"β is at most {cost}": Outcome(
                "Any two nodes will do, so a light crossing pair anywhere is an answer.",
                True,
            ),
            "Nothing": Outcome("Can a still reach b, or b reach a?"),
        },
    )
    yield told(
        replace(sketch.guesses(), chart=None, panes=Panes(sketch.stages, ("X′", "Y′", "Candidates"))),
        "The whole algorithm",
        "Run Step 1. Then for every tuple find X′ and Y′, and price four pairs: as they are, grown by Z′, "
        "shrunk by W′, and after the trade, which Stages calls the chain. Return the cheapest pair of all.",
        "Either an earlier try pays at most (2 − 1/448)β, or their failures force the two routes, and the "
        "trade does. That ends the core path. Go on to the games, or try all this on Stages.",
    )
