"""α₁…α₆ on the graph and in Fig. 4, and why some are zero or undefined."""

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.proof.claims import Term
from bicut.proof.reference import reference
from bicut.records.cases import ALPHA_NAMES, Position
from bicut.records.trace import Iteration, TraceRecord
from bicut.story.facts import by_cost, nearly_all, versus
from bicut.story.frame import (
    ArcStyle,
    Cell,
    CellArrow,
    Frame,
    Grid,
    Mark,
    Motion,
    Quantity,
    Region,
    Role,
    Story,
)
from bicut.story.guess import fit, too_heavy
from bicut.story.phrases import braces, cut_marks, ends, into_either, listed
from bicut.story.proof import reasons
from bicut.story.proof.regions import cell_regions, primed_regions, tuple_badges

_ZEROS = (
    "All six α are zero in Case 0: each starts or ends in a part of W or Z that lies in just one of X′ and "
    "Y′, and there is no such part.",
    "α₁ to α₄ are zero in Case 1: each starts or ends in a part of W inside X′ or Y′, and there is none.",
    "α₃ to α₆ are zero in Case 2: each starts or ends in a part of Z outside X′ or Y′, and there is none.",
    "",
)


def figure_4_story(document: GraphDocument, trace: TraceRecord) -> Story:
    return Story("Fig. 4", document, alpha_frames(trace)[1:], heavy_above=too_heavy(trace))


def alpha_frames(trace: TraceRecord) -> tuple[Frame, ...]:
    """Return the α on the graph and in Fig. 4, or nothing if there is no tuple or no cut fits it."""
    step, pair = trace.iteration, reference(trace)
    if step is None or (place := pair.position) is None:
        return ()
    alphas = list(zip(ALPHA_NAMES, place.alpha, place.alpha_arcs, strict=True))
    quantities = tuple(Quantity(name, value, ends(arcs)) for name, value, arcs in alphas)
    a1, a2, a3, a4, a5, a6 = map(show, place.alpha)
    on_graph = Frame(
        f"α₁…α₆ on the graph: Case {place.case}",
        by_cost(
            sum(place.alpha),
            f"The α weigh two routes from W into Z. Through X′: the arcs that enter it (α₁ = {a1}), cross to "
            f"Z (α₃ = {a3}), and go on into X′ ∩ Y′ (α₅ = {a5}). Through Y′: α₂ = {a2}, α₄ = {a4} and "
            f"α₆ = {a6}.",
            zero="All six α are 0 here. They would weigh two routes from W into Z, one through X′ and one "
            "through Y′.",
        )
        + " Only Case 3 uses them." * (place.case < 3),
        regions=(*primed_regions(step), *cell_regions(trace, "WZ")),
        marks=tuple(Mark(ArcStyle.ALPHA, ends(arcs), name) for name, _, arcs in alphas if arcs),
        badges=tuple_badges(step),
        quantities=quantities,
        why=reasons.routes(trace),
    )
    boxes = (
        f"Each box says where its nodes lie in {'the optimal pair' if pair.optimal else 'that cut'}, and "
        "where the algorithm put them. An α adds up the arcs from one box to another: point at it to see "
        "them."
    )
    middle = nearly_all(Term("α₃ + α₄", sum(place.alpha[2:4])), pair.cost)
    figure = Frame(
        f"Fig. 4 for this tuple: Case {place.case}",
        f"{boxes} Here {middle}." if pair.optimal else f"{fit(trace)} {boxes}",
        regions=on_graph.regions,
        marks=on_graph.marks,
        badges=tuple_badges(step),
        quantities=quantities,
        grid=figure_4(step, place),
        why=reasons.balance(trace),
    )
    return on_graph, figure


def trade_frame(trace: TraceRecord) -> Frame:
    """The pair that Case 3 would take if it knew W and Z."""
    graph, step, place = trace.graph, trace.iteration, reference(trace).position
    assert step
    assert place
    x_prime, y_prime, before = step.x_prime.nodes, step.y_prime.nodes, step.candidates[0].value
    dropped, gained = (x_prime - y_prime) & place.W, (x_prime - y_prime) & place.Z
    first, second = x_prime - dropped, y_prime | gained
    after = total(graph.entering_either(first, second))
    price = by_cost(
        after,
        f"The pair costs {show(after)}, {versus(after, before)} X′ and Y′"
        + f" at {show(before)}" * (after != before)
        + ".",
        infinite="An arc of weight ∞ enters that pair, so it cannot be cut.",
    )
    title = "The trade of Case 3"
    if dropped and gained:
        sentence = (
            "Move both borders: let X′ drop the part of W that only it holds, and let Y′ take on the part of "
            f"Z that is in X′. {'Now both cut the arcs of α₃. ' * bool(place.alpha[2])}{price}"
        )
        title = "The idea: give up α₁ and α₅, and pay α₃" if all(place.alpha[::2]) else title
    elif dropped:
        sentence = (
            f"No part of Z lies in X′ alone, so only X′ moves: it drops {braces(graph, dropped)}. {price}"
        )
    elif gained:
        sentence = (
            f"No part of W lies in X′ alone, so only Y′ moves: it gains {braces(graph, gained)}. {price}"
        )
    else:
        sentence = (
            "No part of W or Z lies in X′ alone, so no border moves. If some did, X′ would drop that part "
            "of W, and Y′ would take on that part of Z."
        )
    return Frame(
        title,
        sentence,
        regions=(
            Region(Role.X_PRIME, "X′, shrunk" if dropped else "X′", first),
            Region(Role.Y_PRIME, "Y′, grown" if gained else "Y′", second),
        ),
        marks=cut_marks(graph, first, second),
        badges=tuple_badges(step),
        quantities=(
            *(Quantity(ALPHA_NAMES[i], place.alpha[i], ends(place.alpha_arcs[i])) for i in (0, 2, 4)),
            into_either(
                graph, "The moved pair" if dropped or gained else "The pair", first, second, strong=True
            ),
        ),
        why=reasons.trade(place),
        motion=Motion.SHARE,
    )


def why_zero(place: Position) -> str:
    """Say why some α are zero, or return "" if none is."""
    forced = (range(6), range(4), range(2, 6), ())[place.case]
    others = [name for i, name in enumerate(ALPHA_NAMES) if i not in forced and not place.alpha[i]]
    absent = f"No weight lies where Fig. 4 has {listed(others)}." if others else ""
    return f"{_ZEROS[place.case]} {absent}".strip()


def why_undefined(trace: TraceRecord) -> str:
    """Say why a trace has no α, given that its reference has no position."""
    if trace.iteration is None:
        return "The α need four nodes x, y, z and w, and this graph has fewer. Step 1 is exact on it."
    return f"{fit(trace)} So this tuple has no W, no Z and no α."


def figure_4(step: Iteration, place: Position) -> Grid:
    """The six cells on the two routes from W to Z, the cells X and Y, and what is left of W and Z."""
    x_prime, y_prime, w, z = step.x_prime.nodes, step.y_prime.nodes, place.W, place.Z
    only_x, only_y, both = x_prime - y_prime, y_prime - x_prime, x_prime & y_prime
    cells = [
        Cell("W, outside X′, Y′", w - x_prime - y_prime, 1, 0, Role.W),
        Cell("W, in X′ only", w & only_x, 0, 1, Role.W),
        Cell("W, in Y′ only", w & only_y, 2, 1, Role.W),
        Cell("Z, in X′ only", z & only_x, 0, 2, Role.Z),
        Cell("Z, in Y′ only", z & only_y, 2, 2, Role.Z),
        Cell("Z, in X′ and Y′", z & both, 1, 3, Role.Z),
        Cell("X", place.X, 0, 3, Role.X),
        Cell("Y", place.Y, 2, 3, Role.Y),
    ]
    if rest := (w & both) | (z - x_prime - y_prime):
        cells.append(Cell("the rest of W and Z", rest, 1, 1.5))
    arrows = zip(((0, 1), (0, 2), (1, 3), (2, 4), (3, 5), (4, 5)), ALPHA_NAMES, place.alpha, strict=True)
    return Grid(
        tuple(cells), tuple(CellArrow(tail, head, name, value) for (tail, head), name, value in arrows)
    )
