"""The search for two nested sets, and its factor 3/2."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from bicut.examples import samples
from bicut.graph.digraph import Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.proof.claims import Term
from bicut.records.chain import ChainRecord
from bicut.records.cuts import Pair
from bicut.runs.chain import record_chain
from bicut.runs.nested_optimum import nested_optimum
from bicut.story.chain.reasons import extras, half_more
from bicut.story.facts import check
from bicut.story.frame import ArcStyle, Bar, Chart, Frame, Mark, Outcome, Piece, Region, Role
from bicut.story.lesson import graphs
from bicut.story.lesson.parts import Sketch, asked, slider, told, tried
from bicut.story.phrases import braces, ends
from bicut.story.walkthrough.reshaping import teller_on_h


def chain(document: GraphDocument) -> Iterator[Frame]:
    sketch = Sketch(document, pieces={("w", "z"): Piece("ignored", 8, "shared")})
    sizes = range(2, len(sketch.step.chain.members) + 1)
    yield tried(
        "List the sets by cost",
        "No fast way to the best nested pair is known. But neither set costs more than the pair. So list "
        "the sets with z′ but not w′, cheapest first, as long as they nest, and try every two of this "
        "chain. Here is your last trade's graph, mirrored, with each set to the left of its line. List "
        f"more, to beat {show(sketch.step.values[0])}.",
        [slider("Sets listed", sizes)],
        lambda at: _listed(sketch, sizes[at]),
    )
    square = Sketch(graphs.CROSSING)
    record = record_chain(square.document, *graphs.SEARCH_ENDS)
    k, shown = show(record.k), crossing_picture(square, record)
    yield asked(
        shown,
        "A crossing ends the chain",
        f"A smaller search. The next cheapest set, N, costs k = {k} and crosses the member "
        "C. We stop: a chain stays short, but sets that cross can be exponentially many. If the best "
        "nested pair costs under k, where are its sets?",
        {
            "Both in the chain": Outcome(
                "Each costs under k, and all such sets are listed, so we find that pair. Otherwise the best "
                "costs k or more, and any pair up to 3k/2 is within 3/2 of it.",
                True,
            ),
            "One may be unlisted": Outcome(
                "We listed the sets cheapest first. What does an unlisted one cost?"
            ),
        },
    )
    yield asked(
        shown,
        "Use the crossing",
        "The overlap of C and N lies inside each, and their union holds each. That makes four nested pairs. "
        "Each pays for C or N, at most k, and for some extra arcs. Find the cheapest.",
        {
            pair_name(square, pair): Outcome(
                f"It costs {show(pair.value)}, with an extra of {show(extra)}."
                + " Another extra is lighter." * (extra > min(extras(record))),
                pair.value == min(one.value for one in record.uncrossed),
                uncrossed_picture(square, record, pair),
            )
            for pair, extra in zip(record.uncrossed, extras(record), strict=True)
        },
    )
    groups = [square.graph.between(*group) for group in _extra_groups(record)]
    all_four = Bar("The four extras", tuple(Piece("", total(arcs), "extra") for arcs in groups))
    best = uncrossed_picture(square, record, record.best).chart
    assert best
    yield told(
        replace(
            shown,
            marks=tuple(Mark(ArcStyle.CUT, ends(arcs), meaning="an extra") for arcs in groups),
            chart=Chart((all_four, *best.bars), {"k": record.k, "2k": 2 * record.k}),
        ),
        "Where 3/2 comes from",
        "Two of the extras run from C or N into the overlap, and two from outside into just one of the sets. "
        "So no arc is in two extras, and each enters C or N. Together they weigh at most 2k, and the "
        "lightest at most k/2.",
        "Its pair costs at most k + k/2. The search returns that pair or the chain's best, whichever is "
        "cheaper. Here "
        f"{check(Term('its cost', record.best.value), '≤', Term('3k/2', half_more(record.k)))}.",
    )
    new = Sketch(graphs.searched(samples.load("long-chain")))
    record = record_chain(new.document, *graphs.SEARCH_ENDS)
    assert record.in_chain
    found, k, optimum = show(record.in_chain.value), show(record.k), nested_optimum(new.document, record).pair
    revealed = new.pair(optimum.A, optimum.B, ("inner", "outer"))
    yield asked(
        crossing_picture(new, record),
        "A new graph: what is known?",
        f"This chain was ended by N at k = {k}. The best two of its members cost {found} as a pair. What "
        "follows for the best nested pair of all?",
        {
            f"It costs {found}": Outcome(f"It may use a set that was never listed, of cost {k} or more."),
            f"It costs at least {k}": Outcome(
                f"A cheaper one would be in the chain. In fact it costs {show(optimum.value)}. The search "
                "misses it, as it pairs N only with the overlap and the union, but that is enough: "
                f"{check(Term('the answer', record.best.value), '≤', Term('3k/2', half_more(record.k)))}.",
                True,
                revealed,
            ),
            f"It may cost under {k}": Outcome(
                "Then both its sets would be listed, and we would have found it."
            ),
        },
    )


def crossing_picture(sketch: Sketch, record: ChainRecord) -> Frame:
    last = record.rounds[-1]
    assert last.crossed
    assert last.Z
    regions = Region(Role.CHAIN_X, "C", last.crossed), Region(Role.CHAIN_Z, "N", last.Z.nodes)
    bars = [
        sketch.bar(
            f"{'C = ' * (one.nodes == last.crossed)}{braces(sketch.graph, one.nodes)}, listed", one.nodes
        )
        for one in record.members
    ]
    bars.append(sketch.bar(f"N = {braces(sketch.graph, last.Z.nodes)}", last.Z.nodes))
    return sketch.picture(*regions, chart=Chart(tuple(bars), {"k": record.k}))


def pair_name(sketch: Sketch, pair: Pair) -> str:
    return f"{braces(sketch.graph, pair.A)} in {braces(sketch.graph, pair.B)}"


def uncrossed_picture(sketch: Sketch, record: ChainRecord, pair: Pair) -> Frame:
    crossed = record.rounds[-1].crossed
    label, own = ("C", sketch.cost(crossed)) if crossed and crossed in (pair.A, pair.B) else ("N", record.k)
    pieces = Piece(label, own), Piece("extra", pair.value - own, "extra")
    bar = Bar(pair_name(sketch, pair), pieces, ends(sketch.graph.entering_either(pair.A, pair.B)))
    chart = Chart((bar,), {"k": record.k, "2k": 2 * record.k})
    return sketch.pair(pair.A, pair.B, ("inner", "outer"), chart=chart)


def _extra_groups(record: ChainRecord) -> list[tuple[Nodes, Nodes]]:
    last = record.rounds[-1]
    assert last.crossed
    assert last.Z
    c, n = last.crossed, last.Z.nodes
    outside = frozenset(record.graph.nodes) - c - n
    return [(c - n, c & n), (n - c, c & n), (outside, c - n), (outside, n - c)]


def _listed(sketch: Sketch, size: int) -> Outcome:
    teller = teller_on_h(sketch.step)
    pairs = [(a, b) for a, b in permutations(teller.sets(size), 2) if a < b]
    inner, outer = min(pairs, key=lambda pair: sketch.cost(*pair))
    traded = sketch.bar("After the trade", outer, sketch.primed[1] | inner)
    pair = Pair(inner, outer, sketch.cost(inner, outer) - total(sketch.step.chain.ignored))
    columns = teller.in_columns(teller.pair_frame("", "", None, pair, ("inner", "outer")), size)
    picture = replace(
        columns,
        regions=tuple(replace(region, meaning="") for region in columns.regions),
        quantities=(),
        chart=Chart((sketch.bar("X′ and Y′", *sketch.primed), traded)),
        graph=sketch.document,
    )
    saves = traded.value < sketch.step.values[0]
    reason = (
        "That took the fourth set, which is why we go on listing. Each next set is a minimum cut, with two "
        "nodes forced so that it differs from all before. Chapter 12 shows how. If no set ever crosses, we "
        "list them all, and find the best pair."
        if saves
        else "They share no arc."
    )
    reply = (
        f"The best two have P = {show(pair.value)}, and the whole trade costs {show(traded.value)}. {reason}"
    )
    return Outcome(reply, saves, picture)
