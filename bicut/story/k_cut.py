"""Fig. 2 in frames: the near-minimum cuts of H, the split of each, and why one of them is optimal."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from bicut.graph.digraph import Digraph, Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.proof.claims import Term
from bicut.records.k_cut import KCutRecord, SplitCut
from bicut.story.facts import by_cost, check
from bicut.story.frame import ArcStyle, Frame, Line, Mark, Motion, Quantity, Region, Role, Story
from bicut.story.glossary import IN_FIGURE_2
from bicut.story.phrases import badges, braces, counted, ends, name, proving_flow, subscript

FIRST_CUTS = 6  # of a longer list, only these, the winner and the last get frames
_FIGURE_2 = (
    Line("1", "H ← G with s and t merged"),
    Line("1a", "γ ← its cheapest (k − 1)-cut", 1),
    Line("1b", "list all that cost at most 2γ", 1),
    Line("2", "split s from t inside their part"),
    Line("3", "return the cheapest total"),
    Line("Why", "Proposition 3: the list is enough"),
)


def k_cut_story(record: KCutRecord, document: GraphDocument, also: int | None = None) -> Story:
    """Tell Fig. 2. Of a long list of cuts some are passed over, but not `also`, counted from 1."""
    cuts = record.cuts
    frames = [*_made_undirected(Digraph.of(document), record.graph), _task(record), *_listing(record)]
    wanted = {*range(FIRST_CUTS), cuts.index(record.winner), len(cuts) - 1, (also or 1) - 1}
    following = 0
    for at in sorted(wanted.intersection(range(len(cuts)))):
        if at - following > 1:
            frames.append(_passed_over(record, range(following, at)))
            following = at
        for shown in range(following, at + 1):
            frames += _cut_and_split(record, shown)
        following = at + 1
    frames += [_winner(record), *_proposition_3(record)]
    terminals = badges("st", (record.result.s, record.result.t))
    return Story(
        "Separating k-cut by Fig. 2",
        replace(document, arcs=record.graph.arcs, undirected=True),
        tuple(replace(frame, badges=terminals) for frame in frames),
        _FIGURE_2,
        meanings=IN_FIGURE_2,
    )


def _made_undirected(given: Digraph, graph: Digraph) -> Iterator[Frame]:
    if given.undirected:
        return
    weights = {(tail, head): weight for tail, head, weight in given.arcs}
    opposite = [arc for arc in graph.arcs if arc[:2] in weights and arc[1::-1] in weights]
    example = "No two arcs are opposite, so no weight changes."
    if opposite:
        u, v, weight = opposite[0]
        example = (
            f"Opposite arcs add their weights: between {name(graph, u)} and {name(graph, v)}, "
            f"{show(weights[u, v])} + {show(weights[v, u])} = {show(weight)}."
        )
    yield Frame(
        "First, forget the directions",
        f"Fig. 2 works on undirected graphs, so each arc becomes an edge. {example}",
        marks=(Mark(ArcStyle.PATH, ends(tuple(opposite)), meaning="two opposite arcs, added"),),
    )


def _task(record: KCutRecord) -> Frame:
    s, t = _terminals(record)
    return Frame(
        "The task",
        f"Remove edges of least total weight so that the graph G falls into at least k = "
        f"{len(record.winner.parts)} parts, with {s} and {t} in different parts.",
    )


def _listing(record: KCutRecord) -> Iterator[Frame]:
    (s, t), parts, gamma = _terminals(record), len(record.winner.parts) - 1, show(record.gamma)
    merged = Region(Role.CONTRACTED, "s = t", frozenset((record.result.s, record.result.t)), "merged")
    plan = f"cut the graph into {parts} parts" if parts > 1 else "leave the graph whole,"
    yield Frame(
        "Merge s and t",
        f"The plan is to {plan} with {s} and {t} together, and to part "
        "those two last. To keep them together, the graph H merges them into one node.",
        "1",
        (merged,),
        motion=Motion.MERGE,
    )
    quantities = (Quantity("2γ", 2 * record.gamma),)
    cheapest = _cheapest(record)
    drawn = _parts_frame(record, _merged_parts(cheapest), "γ") if cheapest else Frame("", "")
    yield replace(
        drawn,
        title="γ: the cheapest cut of H",
        sentence=f"The cheapest way to cut H into {parts} parts costs γ = {gamma}. {_room_to_gain(record)}"
        if parts > 1
        else f"With k = 2, H is left in one part, at a cost of γ = 0. What remains is a plain minimum cut "
        f"between {s} and {t}.",
        line="1a",
        quantities=(drawn.quantities or (Quantity("γ", record.gamma),)) + quantities,
    )
    if record.gamma == 0:
        sentence = (
            "With γ = 0 only cuts that remove nothing count. They are all equally good, so one is enough."
        )
    else:
        found = counted(len(record.cuts), "cut")
        sentence = (
            f"So list every cut of H into {parts} parts that costs at most 2γ = {show(2 * record.gamma)}. "
            + (
                f"The list has {found}, taken here from the cheapest up."
                if record.complete
                else f"The list is too long to keep, so it is cut down to {found}, including the winner."
            )
        )
    counts = (Quantity("γ", record.gamma), *quantities, Quantity("Cuts listed", f"{len(record.cuts):,}"))
    yield Frame("The near-minimum cuts", sentence, "1b", (merged,), quantities=counts)


def _room_to_gain(record: KCutRecord) -> str:
    """No total is under γ or λ, so one that meets either cannot be beaten."""
    (s, t), cheapest = _terminals(record), _cheapest(record)
    reached = {cheapest.value} if cheapest else set()
    if record.gamma == 0 or record.connectivity in reached:
        settled = f"With {s} then parted from {t}, the total is a minimum cut between them"
    elif record.connectivity == 0 or record.gamma in reached:
        settled = f"Parting {s} from {t} then adds nothing"
    else:
        return (
            f"But parting {s} from {t} is still to be paid for, so a dearer cut of H may give a cheaper "
            "total."
        )
    return f"{settled}, so here no dearer cut of H can give a cheaper total."


def _cut_and_split(record: KCutRecord, at: int) -> tuple[Frame, Frame]:
    graph, cut, (s, t) = record.graph, record.cuts[at], _terminals(record)
    *others, home = parts = _merged_parts(cut)
    number, label = f"Cut {at + 1:,} of {len(record.cuts):,}", f"W{subscript(len(parts))}"
    if len(others) > 2:
        does = f"It parts {braces(graph, home)} from {len(others)} other parts"
    elif others:
        does = f"It cuts off {' and '.join(braces(graph, part) for part in others)}"
    else:
        does = "It leaves the graph whole"
    listed = replace(
        _parts_frame(record, parts, "This cut of H"),
        title=number,
        sentence=f"{does}, at a cost of {show(cut.cut_value)}. The part {label} still holds both {s} and "
        f"{t}.",
        line="1b",
    )
    before = min((earlier.value for earlier in record.cuts[:at]), default=None)
    verdict = ""
    if before is not None:
        verdict = ": the best so far" if cut.value < before else f": no better than {show(before)}"
    outer, inner = ends(graph.crossing(parts)), ends(graph.between(*cut.parts[-2:]))
    split = Frame(
        f"{number}: split s from t",
        f"Inside {label}, a minimum cut between {s} and {t} costs {show(cut.split.value)}. That makes "
        f"{len(cut.parts)} parts for {show(cut.cut_value)} + {show(cut.split.value)} = {show(cut.value)}"
        f"{verdict}.",
        "2",
        _regions(cut.parts, split=True),
        (
            Mark(ArcStyle.REMOVED, outer, meaning="cut already"),
            Mark(ArcStyle.CUT, inner, meaning="the split"),
        ),
        quantities=(
            Quantity("This cut of H", cut.cut_value, outer),
            Quantity("The split", cut.split.value, inner),
            Quantity("Total", cut.value, outer + inner, strong=True),
            *([] if before is None else [Quantity("Best before", before)]),
        ),
        flow=proving_flow(graph, cut.split),
    )
    return listed, split


def _passed_over(record: KCutRecord, places: range) -> Frame:
    cuts = record.cuts[places.start : places.stop]
    best = min(cuts, key=lambda cut: cut.value)
    low, high = show(cuts[0].cut_value), show(cuts[-1].cut_value)
    return replace(
        _parts_frame(record, best.parts, "Their best total", split=True),
        title=f"Cuts {places.start + 1:,} to {places.stop:,}",
        sentence=f"The next {len(cuts):,} cuts cost "
        f"{f'{low} each' if low == high else f'from {low} to {high}'}, and each is split in the same way. "
        f"Their best total, drawn here, is {show(best.value)}.",
        line="2",
    )


def _winner(record: KCutRecord) -> Frame:
    best, cheapest, (s, t) = record.winner, _cheapest(record), _terminals(record)
    lesson = ""
    if cheapest and cheapest.value > best.value:
        lesson = f" Cut 1, though no dearer in H, came to {show(cheapest.value)}."
    return replace(
        _parts_frame(record, best.parts, "γ*, the answer", split=True),
        title="The winner",
        sentence=f"No total is below that of cut {record.cuts.index(best) + 1:,}, so the answer is "
        f"γ* = {show(best.value)}: {len(best.parts)} parts, with {s} and {t} apart.{lesson}",
        line="3",
    )


def _proposition_3(record: KCutRecord) -> Iterator[Frame]:
    """Inequalities (1) and (2), and what they give together."""
    best, cheapest, (s, t) = record.winner, _cheapest(record), _terminals(record)
    gamma, connectivity, rejoined = record.gamma, record.connectivity, best.cut_value
    known = (Quantity("γ", gamma), Quantity(f"λ, to part {s} from {t} in G", connectivity))
    answer = Quantity("γ*", best.value, ends(record.graph.crossing(best.parts)))
    upper = _parts_frame(record, cheapest.parts, "Cut 1, split", split=True) if cheapest else Frame("", "")
    yield replace(
        upper,
        title="Why it is optimal: an upper bound",
        sentence=f"Parting {s} from {t} in all of G costs λ = {show(connectivity)}, and inside one part it "
        f"costs no more. So splitting a cheapest cut of H shows that the optimum is at most γ + λ = "
        f"{show(gamma)} + {show(connectivity)} = {show(gamma + connectivity)}.",
        line="Why",
        quantities=(*known, *upper.quantities),
    )
    lower = _parts_frame(record, _merged_parts(best), "c, the optimum rejoined")
    yield replace(
        lower,
        title="Why it is optimal: a lower bound",
        sentence=f"Rejoin the optimum's parts of {s} and {t}: that is a cut of H, of cost c = "
        f"{show(rejoined)}. A path between them crosses the split, or this cut twice. So the optimum is at "
        f"least λ + c/2 = {show(connectivity + rejoined * Fraction(1, 2))}.",
        line="Why",
        quantities=(*known, *lower.quantities, answer),
    )
    here = by_cost(
        gamma,
        f"Here {check(Term('c', rejoined), '≤', 2 * Term('γ', gamma))}.",
        zero="Here γ = 0, so that cut of H is free.",
    )
    yield replace(
        lower,
        title="Proposition 3",
        sentence=f"Together, λ + c/2 ≤ γ* ≤ γ + λ, so c ≤ 2γ. {here} On "
        "any graph, then, the optimum is the split of a cut that costs at most 2γ, and Fig. 2 finds it.",
        line="Why",
        quantities=(
            Quantity("λ + c/2", connectivity + rejoined * Fraction(1, 2)),
            answer,
            Quantity("γ + λ", gamma + connectivity),
            *lower.quantities,
            Quantity("2γ", 2 * gamma),
        ),
    )


def _cheapest(record: KCutRecord) -> SplitCut | None:
    """A list that was too long to keep may lack every cut of value γ."""
    return record.cuts[0] if record.cuts[0].cut_value == record.gamma else None


def _terminals(record: KCutRecord) -> tuple[str, str]:
    return name(record.graph, record.result.s), name(record.graph, record.result.t)


def _merged_parts(cut: SplitCut) -> tuple[Nodes, ...]:
    return *cut.parts[:-2], cut.parts[-2] | cut.parts[-1]


def _regions(parts: Sequence[Nodes], split: bool) -> tuple[Region, ...]:
    """The parts of s and t come last, and keep the first two colours whatever k is."""
    last = (
        [("U₁", "holds s"), ("U₂", "holds t")] if split else [(f"W{subscript(len(parts))}", "holds s and t")]
    )
    others = parts[: -len(last)]
    return (
        *(Region(Role.PART, f"W{subscript(i + 1)}", part, index=i + 2) for i, part in enumerate(others)),
        *(Region(Role.PART, text, parts[len(others) + i], why, i) for i, (text, why) in enumerate(last)),
    )


def _parts_frame(record: KCutRecord, parts: Sequence[Nodes], label: str, split: bool = False) -> Frame:
    """A partition and what it costs, still without words."""
    edges = record.graph.crossing(parts)
    return Frame(
        "",
        "",
        regions=_regions(parts, split),
        marks=(Mark(ArcStyle.CUT, ends(edges), meaning="cut edge"),),
        quantities=(Quantity(label, total(edges), ends(edges), strong=True),),
    )
