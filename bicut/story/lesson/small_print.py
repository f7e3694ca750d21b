"""Two claims that the core path uses and does not prove."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.runs.chain import record_chain
from bicut.story.frame import Frame, Outcome, Region, Role
from bicut.story.lesson import graphs
from bicut.story.lesson.parts import PRIMED, Sketch, asked
from bicut.story.phrases import braces


def small_print(document: GraphDocument) -> Iterator[Frame]:
    square = Sketch(graphs.CROSSING)
    last = record_chain(square.document, *graphs.SEARCH_ENDS).rounds[-1]
    assert last.crossed
    assert last.Z
    member = Region(Role.CHAIN_X, "C", last.crossed)
    shown = square.picture(member)
    found = square.picture(member, Region(Role.CHAIN_Z, "N", last.Z.nodes), cut=[last.Z.nodes])
    yield asked(
        shown,
        "Finding the chain's next set",
        "A new set that nests lies in a gap of the chain, or beyond an end. Force its smaller neighbour "
        "in, and all outside its larger one out. For each neighbour, also force one node so that the set "
        "differs from it. Try a minimum cut for each choice. Now for a set that crosses the member C. "
        "Besides z′ in and w′ out, what do we force?",
        {
            "All of C in": Outcome("Then the set holds C, and does not cross it."),
            "A node of C out, and one outside C in": Outcome(
                "Each set then has a node that the other lacks. Here that finds "
                f"{braces(square.graph, last.Z.nodes)}, for {show(last.Z.value)}. There are few such "
                "choices, and a chain has fewer members than the graph has nodes, so all this is fast.",
                True,
                found,
            ),
        },
    )
    leaky = Sketch(document)
    cut, pair = leaky.step.z_prime.value, leaky.step.candidates[1]
    yield asked(
        replace(leaky.guesses(), chart=None),
        "A new graph: an unfilled cut",
        "The arc w → x enters X′, but no flow to z can use it, so 1 stays unfilled. Z′ is {p, q, z}, and its "
        f"doubled cut is {show(cut)}. What does the grown pair cost?",
        {
            show(cut): Outcome("That pays for the flow. But w → x still enters the grown X′."),
            show(pair.value): Outcome(
                "The doubled cut pays for each arc into Z′. Any other cut arc enters X′ or Y′ short of Z′. "
                "If it is a path's last entry into that set, the path goes on into Z′ inside it, and the "
                "second copy pays. So only what X′ and Y′ cost beyond the flow can escape.",
                True,
                leaky.pair(pair.A, pair.B, ("grown X′", "grown Y′"), PRIMED),
            ),
            show(cut + 2): Outcome("w → x enters only one of the two sets."),
        },
    )
