"""The last chapters: the chain and its 3/2, the number 1/448, and what the algorithm does not promise."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.trace import TraceRecord
from bicut.runs.chain import record_chain
from bicut.runs.nested_optimum import nested_optimum
from bicut.story.chain import reasons as chain_reasons
from bicut.story.chain.brief import brief_frames
from bicut.story.chain.teller import ChainTeller, member_name
from bicut.story.frame import ArcStyle, Frame, Mark, Quantity, Region, Role, Why
from bicut.story.lesson.parts import with_dial
from bicut.story.lesson.two_cuts import game_frame
from bicut.story.phrases import braces, cut_marks, ends, into_either, listed
from bicut.story.proof.alphas import alpha_frames, trade_frame
from bicut.story.walkthrough.answer import final_frame

_EPSILONS = (
    Fraction(1, 20),
    Fraction(1, 100),
    Fraction(1, 300),
    Fraction(1, 448),
    Fraction(1, 1000),
    Fraction(0),
)


def _teller(document: GraphDocument) -> ChainTeller:
    return ChainTeller.between(record_chain(document, document.terminals["s"], document.terminals["t"]))


def _uncrossed(teller: ChainTeller, option: int) -> Frame:
    """One of Step 4's pairs, with the crossing sets called as in the lesson."""
    member = member_name(teller.crossed(len(teller.record.rounds) - 1))
    labels = (
        (f"{member} ∩ N", member),
        (f"{member} ∩ N", "N"),
        ("N", f"{member} ∪ N"),
        (member, f"{member} ∪ N"),
    )[option]
    pair = teller.record.uncrossed[option]
    sentence = f"{labels[0]} lies inside {labels[1]}, and this nested pair costs {show(pair.value)}."
    return teller.pair_frame("", sentence, "N", pair, labels)


def chain(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    teller = _teller(document)
    record, k = teller.record, show(teller.record.k)
    start, *grown, stop, _ = brief_frames(teller)
    optimum = nested_optimum(document, record).pair
    yield teller.frame(
        "Searching for two nested sets",
        "Here is the search on its own, with s in place of w′ and t in place of z′. We want two nested "
        "sets that hold t and not s, with the least weight entering either. The paper calls this (s, ∗, "
        "t), and its method Fig. 1.",
        "(s, ∗, t)",
    ).explained(
        Why("A pair costs at least as much as each of its sets, so a cheap pair is made of cheap sets.")
    )
    yield replace(
        teller.pair_frame(
            "The two cheapest sets are not enough",
            f"The best pair is this one, at {show(optimum.value)}. Its inner set is not the second "
            "cheapest, but it shares arcs with the outer one. The two cheapest sets share none, and cost "
            f"{show(total(trace.graph.entering_either(*teller.sets(2))))} as a pair.",
            None,
            optimum,
            ("A", "B"),
        ),
        why=Why(
            "We could list all cheap sets and try every two. But a graph can have exponentially many. We "
            "need a list that is sure to stay short."
        ),
    )
    yield replace(
        start,
        line="𝒞",
        prediction=None,
        why=Why(
            "List the sets from the cheapest up, for as long as they nest. Such a chain has fewer members "
            "than the graph has nodes, and any two members are a nested pair."
        ),
    )
    for at, frame in enumerate(grown):
        cost = show(record.members[at + 1].value)
        why = Why(
            f"Call k the cost up to which the list is complete. Now k = {cost}: every cheaper set is in the "
            "chain, since we go on only while no set that crosses a member is cheaper.",
            "Each round finds two sets by minimum cuts. The cheapest new one that nests lies between two "
            "neighbouring members, with one more node forced in or out. The cheapest one that crosses has "
            "one node of a member forced out, and one node outside that member forced in.",
        )
        yield replace(frame, line="k", why=why, prediction=frame.prediction if at == 0 else None)
    yield replace(
        stop,
        line="crosses",
        why=Why(
            "Going on would make the list branch, and it could explode. Stopping loses nothing: it is "
            f"complete up to k = {k}, and the crossing itself is of use."
        ),
    )
    assert record.in_chain
    yield replace(
        teller.in_columns(
            teller.pair_frame(
                "Either the chain has the best pair",
                f"If the best pair costs less than k = {k}, so do both its sets, and they are in the chain. "
                "Then trying all pairs of members finds it. Here the best of those costs "
                f"{show(record.in_chain.value)}.",
                "k",
                record.in_chain,
                ("A", "B"),
            )
        ),
        why=Why(
            "Otherwise the best pair costs k or more. Then any pair of cost up to 3k/2 = "
            f"{show(chain_reasons.half_more(record.k))} is within 3/2 of it."
        ),
    )
    extras, settings = chain_reasons.extras(record), {}
    for option in range(4):
        frame = teller.in_columns(_uncrossed(teller, option))
        settings[str(option + 1)] = (
            document,
            replace(
                frame,
                title="Or the crossing gives a good one",
                sentence="The overlap and the union of two crossing sets each nest with both, which makes "
                f"four pairs. Drag through them. {frame.sentence}",
                why=Why(
                    f"Each pair pays for one crossing set, at most k = {k}, and for an extra group of arcs "
                    f"into the other. Here the extra is {show(extras[option])}."
                ),
            ),
        )
    yield with_dial("Pair", settings)
    last = record.rounds[-1]
    assert last.crossed
    assert last.Z
    member, new, graph = last.crossed, last.Z.nodes, trace.graph
    outside = frozenset(graph.nodes) - member - new
    groups = (
        (member - new, member & new),
        (new - member, member & new),
        (outside, member - new),
        (outside, new - member),
    )
    spelled = "; ".join(
        listed([f"{tail} → {head}" for tail, head, _ in arcs]) + f" ({show(total(arcs))})"
        for arcs in (graph.between(*group) for group in groups)
    )
    grouped = teller.frame(
        "Where 3/2 comes from",
        f"The four extras are {', '.join(map(show, extras))}. Two run from one set into the overlap, and "
        "two from outside into just one set. So no arc is in two of them, and each enters a crossing set: "
        f"together they weigh at most 2k = {show(2 * record.k)}.",
        "k",
        (Region(Role.CHAIN_X, member_name(teller.index_of(member)), member), Region(Role.CHAIN_Z, "N", new)),
        tuple(
            Mark(ArcStyle.ALPHA, ends(graph.between(*group)), f"extra {at}", "an extra")
            for at, group in enumerate(groups, 1)
        ),
    )
    yield teller.in_columns(grouped).explained(
        Why(
            "The least of the four is then at most k/2, and its pair costs at most k + k/2. Here Fig. 1 "
            f"pays {show(record.best.value)} against {show(optimum.value)}, which is nearly 3/2 times as "
            "much.",
            f"The extras are these arcs: {spelled}.",
        )
    )


def epsilon(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    assert trace.position
    figure, beta, a3 = alpha_frames(trace)[1], trace.optimum.value, trace.position.alpha[2]
    yield replace(
        figure,
        title="The worst case: two equal routes",
        sentence="The trade is made on one route only, so we take the heavier. Since α₃ + α₄ is nearly β, "
        f"that route carries at least about β/2. Here the two are equal: α₃ = {show(a3)} and β = "
        f"{show(beta)}.",
        line=None,
        why=Why(
            "The algorithm also tries the tuple with x and y swapped, so it is sure to try the heavier route."
        ),
    )
    yield replace(
        trade_frame(trace),
        title="The trade saves a quarter of β",
        sentence="X′ and Y′ cost at most 2β. The trade gives up α₁ + α₅, which is about 2α₃. It pays for a "
        "nested pair: α₃ at best, and (3/2)α₃ at worst. So it saves at least α₃/2, or about β/4, and costs "
        "about (7/4)β.",
        why=Why(
            "The picture has the best nested pair; one that overpaid by half would cost about 7000. So why "
            "is the guarantee not 7/4? Because every step of this argument said “nearly”."
        ),
    )
    yield replace(
        figure,
        title="What “nearly” costs",
        sentence="Fix a small ε, and let “fails” mean costing over (2 − ε)β. If Step 1 fails, then d(W, Z) "
        "is over (1 − ε)β: that “nearly” is an error of εβ. Each later one builds on those before. The "
        "paper adds them up to 111εβ, so the last candidate costs at most (7/4 + 111ε)β.",
        line="ε",
        why=Why(
            "So there are two promises. If an earlier candidate does not fail, we pay at most 2 − ε. If "
            "all fail, at most 7/4 + 111ε. We can only claim the worse one."
        ),
    )
    yield with_dial("ε", {str(one): (document, _promises(figure, one)) for one in _EPSILONS})
    yield replace(
        _promises(figure, Fraction(1, 448)),
        title="2 − 1/448",
        sentence="The best ε makes the two promises equal: 2 − ε = 7/4 + 111ε. Then 112ε = 1/4, and ε = "
        "1/448.",
        line="Theorem 1",
        why=Why(
            "The number comes from the proof's bookkeeping, and not from any graph. What matters is that "
            "it is below 2. The Lab looks for the true factor."
        ),
    )


def _promises(figure: Frame, epsilon: Fraction) -> Frame:
    early, last = 2 - epsilon, Fraction(7, 4) + 111 * epsilon
    verdict = (
        "They are equal."
        if early == last
        else "The errors swamp the saving."
        if last > early
        else "The first has become the weaker."
    )
    return replace(
        figure,
        title="Try it: choose ε",
        sentence=f"Drag ε to make the worse promise as small as you can. At ε = {epsilon} they are "
        f"{float(early):.5g} and {float(last):.5g}. {verdict}",
        line="ε",
        quantities=(
            Quantity("2 − ε", f"{float(early):.5g}", strong=early >= last),
            Quantity("7/4 + 111ε", f"{float(last):.5g}", strong=last >= early),
        ),
        why=Why(
            "A large ε asks much of the earlier candidates, so their failure tells us little. A small ε "
            "tells us much, but promises little when they succeed."
        ),
    )


def any_two(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    teller = _teller(document)
    record, graph = teller.record, trace.graph
    last = record.rounds[-1]
    assert last.crossed
    assert last.Z
    a, b = last.crossed, last.Z.nodes
    yield Frame(
        "If the two nodes were fixed",
        "Suppose that we had to part two given nodes. Two minimum cuts are still within 2. But that "
        "problem is NP-hard, and under a well-known conjecture no fast method beats 2 at all. So what did "
        "our freedom buy?",
        badges=teller.badges,
        why=Why(
            "We used it twice: once to learn the graph's shape, and once in the last repair.",
            "The conjecture is the Unique Games Conjecture. Whether the free problem is NP-hard is not "
            "known.",
        ),
    )
    yield Frame(
        "Any two sets that cross are a bicut",
        f"These two sets part {braces(graph, a - b)} from {braces(graph, b - a)}. With fixed nodes they "
        "would be useless, but for us they are an answer. So when Step 1 fails, we know of any two sets "
        "that cross, anywhere, that their costs add up to nearly 2β or more.",
        "Lemma 5",
        (Region(Role.A, "A", a), Region(Role.B, "B", b)),
        cut_marks(graph, a, b),
        why=Why(
            "We used that for Y′ ∩ Z and X′, to show that α₅ is nearly α₃ or more. Y′ ∩ Z does not hold y, "
            "so with x and y fixed that pair would not count."
        ),
    )
    settings = {}
    for option, pair in enumerate(record.uncrossed):
        settings[str(option + 1)] = (
            document,
            replace(
                _uncrossed(teller, option),
                title="Any node may lie between the nested sets",
                sentence="The node between the two nested sets is the one that ends up apart from y. In "
                f"this pair it is in {braces(graph, pair.B - pair.A)}. Drag through the four pairs: it "
                "changes, and we cannot choose which pair is the cheap one.",
                line=None,
                why=Why(
                    "If that node had to be x, we could not take the cheapest of the four, and 3/2 would "
                    "be lost. At a factor of 2 the trade saves nothing."
                ),
            ),
        )
    yield with_dial("Pair", settings)


def not_optimal(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    graph, best, value, answer = trace.graph, trace.optimum, show(trace.result.value), final_frame(trace)
    yield replace(
        answer,
        title="The whole algorithm",
        sentence="Fig. 6 of the paper is all of this together: Step 1, then four candidates for every "
        "tuple, and the cheapest of them all is the answer μ. On this graph it removes these arcs, for "
        f"{value}.",
        line="μ",
        quantities=answer.quantities[:1],
    )
    game = game_frame(trace)
    assert game.game
    yield replace(
        game,
        title=f"Can you beat {value}?",
        game=replace(game.game, told=True),
        why=Why("It can be done: no tuple leads to the cheapest bicut here."),
    )
    yield Frame(
        "What the paper promises",
        f"The optimum, drawn here, is β = {show(best.value)}, and the algorithm paid {value}. It is not "
        "exact. But on every graph it pays at most (2 − 1/448)β, where two minimum cuts promise only 2β.",
        "Fig. 6",
        (Region(Role.A, "A", best.A), Region(Role.B, "B", best.B)),
        cut_marks(graph, best.A, best.B),
        quantities=(
            Quantity("μ", trace.result.value, ends(trace.result.removed_arcs)),
            into_either(graph, "β", best.A, best.B, strong=True),
        ),
        why=Why("Nobody knows whether the optimum can be found quickly on every graph."),
    )
