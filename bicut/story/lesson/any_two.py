"""The two places where the method needs the freedom to part any two nodes."""

from collections.abc import Iterator

from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.runs.chain import record_chain
from bicut.story.frame import Frame, Outcome, Region, Role
from bicut.story.lesson import graphs
from bicut.story.lesson.chain import crossing_picture, pair_name, uncrossed_picture
from bicut.story.lesson.parts import Sketch, asked
from bicut.story.phrases import braces


def any_two(document: GraphDocument) -> Iterator[Frame]:
    split = Sketch(graphs.SPLIT)
    given = split.cost("xpq", "ypq")
    flows = {z: split.min_cut("w", z) for z in "pq"}
    yield asked(
        split.pair("xpq", "ypq"),
        "Any crossing pair counts",
        "For two given nodes, it is believed that no fast method beats 2. So where does our proof break? "
        f"Suppose that we must part x and y, which costs {show(given)} here. Chapter 4 needed a z in "
        f"Z = {{p, q}} that a flow of {show(given)} can reach. Where can z go?",
        {
            **{
                f"At {z}": Outcome(
                    f"Only {show(cut.value)} gets there, as the set {braces(split.graph, cut.nodes)} is "
                    "cheap.",
                    cut.value >= given,
                    split.picture(Region(Role.A, "cheap", cut.nodes), cut=[cut.nodes]),
                )
                for z, cut in flows.items()
            },
            "Nowhere": Outcome(
                "The cheap sets {p} and {q} cross, and cover Z. If any two nodes will do, two such sets "
                "are an answer, so Step 1's failure rules them out. But they do not part x and y. Without "
                "a good z no flow fills the cuts, and every repair rested on that flow.",
                all(cut.value < given for cut in flows.values()),
                split.pair("p", "q", ("cheap", "cheap too")),
            ),
        },
    )
    square = Sketch(graphs.SKEWED)
    record = record_chain(square.document, *graphs.SEARCH_ENDS)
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
        "The search needs that freedom too. The node between the nested sets is one of the two that the "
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
            f"Some bicut costs {cost}": Outcome(
                "Any two nodes will do, so a light crossing pair anywhere is an answer. That ends the core "
                "path. The other chapters are optional.",
                True,
            ),
            "Nothing": Outcome("Can a still reach b, or b reach a?"),
        },
    )
