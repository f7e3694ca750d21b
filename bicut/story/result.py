"""A solver's result as one frame."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from bicut.graph.digraph import Digraph, Node, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight, show
from bicut.records.results import CheckedBicut, CheckedCut, CheckedKCut, CheckedLinear3Cut
from bicut.solvers.figure_6.algorithm import FACTOR
from bicut.story.frame import Arc, ArcStyle, Frame, Mark, Quantity, Region, Role, Story
from bicut.story.phrases import braces, counted, name


def result_story(
    result: CheckedCut, document: GraphDocument, rival: CheckedCut | None = None, place: int | None = None
) -> Story:
    """Draw a result on its graph, whose nodes are the result's as text.

    `rival` is the other method's answer to the same question, and `place` the cut's in a ranking, from 0.
    """
    arcs = [(str(tail), str(head)) for tail, head, _ in result.removed_arcs]
    known = [result, rival] if rival else [result]
    bound = max(one.lower_bound for one in known)
    optimum = bound if any(one.value == bound for one in known) else None
    cheapest = optimum == result.value
    quantities = [Quantity("Cheapest cut" if cheapest else "This cut", result.value, arcs, strong=True)]
    if rival and rival.method == "paper":
        quantities.append(Quantity("The paper's answer", rival.value))
    if not cheapest:
        quantities.append(Quantity("Lower bound", bound) if optimum is None else Quantity("Optimum", optimum))
    if not cheapest and result.guarantee and result.guarantee > 1:
        factor = "2 − 1/448" if result.guarantee == FACTOR else str(result.guarantee)
        quantities.append(Quantity("Guaranteed factor", factor))
    s, t = name(result._graph, result.s), name(result._graph, result.t)
    badges = {"s": str(result.s), "t": str(result.t)}
    noun = "edge" if isinstance(result, CheckedKCut) else "arc"
    if isinstance(result, CheckedKCut):
        effect = f"there are {len(result.parts)} parts, with {s} and {t} apart"
        regions = [
            Region(Role.PART, f"Part {index + 1}", _names(part), index=index)
            for index, part in enumerate(result.parts)
        ]
    else:
        assert isinstance(result, CheckedBicut | CheckedLinear3Cut)
        a, b = _names(result.A), _names(result.B)
        if isinstance(result, CheckedLinear3Cut):
            r, badges["r"] = name(result._graph, result.r), str(result.r)
            effect = f"{s} cannot reach {r} or {t}, and {r} cannot reach {t}"
            regions = [Region(Role.B, "B", b, "holds r and t"), Region(Role.A, "A", a, "holds t")]
        else:
            effect = f"{s} and {t} cannot reach each other"
            regions = [Region(Role.A, "A", a, "holds s, not t"), Region(Role.B, "B", b, "holds t, not s")]
        for label, members in (("A", a), ("B", b)):
            entering = [
                arc for arc in result.removed_arcs if str(arc[1]) in members and str(arc[0]) not in members
            ]
            quantities.append(
                Quantity(f"Into {label}", total(entering), [(str(u), str(v)) for u, v, _ in entering])
            )
    removal = (
        f"Remove {counted(len(arcs), noun)} of total weight {show(result.value)}. Then"
        if arcs
        else "Nothing has to be removed:"
    )
    title = "A cheapest cut" if cheapest else "The cut that was found"
    protected = [(str(tail), str(head)) for tail, head, _ in result.protected]
    frame = Frame(
        title=f"No. {place + 1} of the ranking" if place else title,
        sentence=f"{removal} {effect}. {_verdict(result, optimum, bound)}"
        + (f" {credit(result, rival)}" if arcs and not place else ""),
        regions=tuple(regions),
        marks=(Mark(ArcStyle.CUT, arcs, meaning=f"{noun} to remove"), *_protection(protected)),
        badges=badges,
        quantities=tuple(quantities),
    )
    if noun == "edge":
        graph = result._graph
        edges = tuple((str(tail), str(head), weight) for tail, head, weight in graph.arcs)
        document = replace(document, arcs=edges, undirected=True)
    return Story(document.title or "The cut", document, (frame,), heavy_above=result.value or None)


def credit(result: CheckedCut, rival: CheckedCut | None) -> str:
    """Say which method found a cut, and what the other one gave."""
    if result.method == "paper":
        if rival is None or rival.value >= result.value:
            return "The paper's method found it."
        gave = "" if rival.optimal else f", and the exact method one of {show(rival.value)}"
        return f"The paper's method found this one{gave}. {shortfall(result)}".strip()
    if rival is None:
        return "The exact method found it."
    if rival.value <= result.value:
        too = " too" * (rival.value == result.value)
        return f"The exact method found it, and the paper's method gives {show(rival.value)}{too}."
    return (
        f"The exact method found it. The paper's method gives {show(rival.value)}. {shortfall(rival)}".strip()
    )


def shortfall(paper: CheckedCut) -> str:
    """Say why the paper's method gave more than a cut that is known. Only Fig. 6 has a search to speak of."""
    if paper.stopped:
        return "It was stopped early."
    if not isinstance(paper, CheckedBicut) or paper.all_tuples is None:
        return ""
    if paper.all_tuples:
        return "No tuple does better, so Fig. 6 misses the optimum."
    return "The search of Fig. 6's tuples was cut short."


def closed_story(document: GraphDocument, protected: Collection[Arc]) -> Story:
    """Draw a graph whose protections have left no cut."""
    sentence = "Every cut would need an arc that is protected. Undo takes back the last protection."
    frame = Frame("Nothing can be cut any more", sentence, marks=_protection(protected))
    return Story(document.title or "The cut", document, (frame,))


def list_story(document: GraphDocument, nodes: Sequence[str]) -> Story:
    """Draw a list of nodes while it is being picked."""
    held = f"The list is {braces(Digraph.of(document), nodes)}." if nodes else "The list is empty."
    frame = Frame(
        "Pick the nodes that matter",
        f"Click a node, or search for it, to add it to the list or drop it. {held} It needs at least two.",
        regions=(Region(Role.S, "List", frozenset(nodes), "s and t come from here"),) if nodes else (),
    )
    return Story(document.title or "The list", document, (frame,))


def _protection(arcs: Collection[Arc]) -> tuple[Mark, ...]:
    return (Mark(ArcStyle.PATH, arcs, meaning="protected"),) if arcs else ()


def _verdict(result: CheckedCut, optimum: Weight | None, bound: Weight) -> str:
    cut = "cut between listed nodes" if isinstance(result, CheckedBicut) and result.among else "cut"
    if optimum == result.value:
        return f"No {cut} is cheaper."
    if optimum is not None:
        return f"The cheapest {cut} costs {show(optimum)}."
    early = "The search was stopped early. " if result.stopped else ""
    return f"{early}No {cut} costs less than {show(bound)}."


def _names(nodes: Iterable[Node]) -> frozenset[str]:
    return frozenset(map(str, nodes))
