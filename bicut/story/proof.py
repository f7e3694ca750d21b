"""The proof of Theorem 1 on one tuple: its pictures, its path in words, and a frame for each claim."""

from dataclasses import dataclass, replace

from bicut.graph.digraph import Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight, show
from bicut.proof.claims import Claim, Status
from bicut.proof.ledger import Ledger
from bicut.proof.path import Path
from bicut.records.cases import ALPHA_NAMES, Position
from bicut.records.trace import CANDIDATE_NAMES, Iteration, Trace
from bicut.story.frame import (
    ArcStyle,
    Cell,
    CellArrow,
    Frame,
    Grid,
    Line,
    Mark,
    Quantity,
    Region,
    Role,
    Story,
)
from bicut.story.phrases import badges, counted, cut_marks, ends, into, into_either, listed

ALPHA_STEP = 4  # of proof_story, when the tuple lies in an optimal pair

_OUTLINE = (
    Line("Fix", "an optimal pair (A, B), of cost β"),
    Line("If", "σ ≤ (2 − ε)β, Step 1 is enough"),
    Line("Else", "take x, y, z, w in X, Y, Z, W:"),
    Line("Case 0", "X′, Y′ are right: keep them", 1),
    Line("Case 1", "they lack part of Z: add Z′", 1),
    Line("Case 2", "they take part of W: remove W′", 1),
    Line("Case 3", "both: the α lead to Fig. 1", 1),
)
_CASES = (
    "X′ and Y′ both hold all of Z, and neither touches W",
    "neither X′ nor Y′ touches W, but part of Z is missing from one of them",
    "X′ and Y′ both hold all of Z, but part of W lies in one of them",
    "part of Z is missing from X′ or Y′, and part of W lies in one of them",
)
_REPAIRS = ("keeps the two cuts", "adds Z′ to both", "removes W′ from both", "reshapes X′ by Fig. 1")
_ZEROS = (
    "All six α are zero in Case 0: each starts or ends in a part of W or Z that lies in just one of X′ and "
    "Y′, and there is no such part.",
    "α₁ to α₄ are zero in Case 1: each starts or ends in a part of W inside X′ or Y′, and there is none.",
    "α₃ to α₆ are zero in Case 2: each starts or ends in a part of Z outside X′ or Y′, and there is none.",
    "",
)
_CONDITIONS = {
    "(i)": "εβ or more of the optimal cut is paid for only once",
    "(ii)": "a cheap set splits Z",
    "(iii)": "a cheap set splits W",
}


@dataclass(frozen=True)
class Turn:
    """A question that the proof asks on its way, and this tuple's answer."""

    question: str
    answer: str
    reason: str


def proof_story(document: GraphDocument, trace: Trace, ledger: Ledger, path: Path) -> Story:
    """From the optimal pair to the candidate that the case relies on, as far as the tuple allows."""
    frames = [pair_frame(trace), _step_one_frame(trace, ledger, path)]
    if trace.iteration and (place := trace.position):
        line = f"Case {place.case}"
        frames += [
            _case_frame(trace.iteration, place, trace.optimum.value),
            *(replace(frame, line=line) for frame in alpha_frames(trace)),
            _candidate_frame(trace, trace.iteration, path, place.case),
        ]
    return Story("The proof", document, tuple(frames), _OUTLINE, heavy_above=trace.step_one.sigma)


def figure_4_story(document: GraphDocument, trace: Trace) -> Story:
    return Story("Fig. 4", document, alpha_frames(trace)[1:], heavy_above=trace.step_one.sigma)


def alpha_frames(trace: Trace) -> tuple[Frame, ...]:
    """Return the α on the graph and in Fig. 4, or nothing if the tuple lies in no optimal pair."""
    step, place = trace.iteration, trace.position
    if step is None or place is None:
        return ()
    alphas = list(zip(ALPHA_NAMES, place.alpha, place.alpha_arcs, strict=True))
    quantities = tuple(Quantity(name, value, ends(arcs)) for name, value, arcs in alphas)
    a1, a2, a3, a4, a5, a6 = map(show, place.alpha)
    on_graph = Frame(
        f"α₁…α₆ on the graph: Case {place.case}",
        f"The α measure two routes from W into Z. Through X′: α₁ = {a1} enters it, α₃ = {a3} crosses to Z, "
        f"and α₅ = {a5} goes on into X′ ∩ Y′. Through Y′: α₂ = {a2}, α₄ = {a4} and α₆ = {a6}."
        + " Only Case 3 uses them."
        * (place.case < 3),
        regions=(*_primed(step), *_cells(trace, "WZ")),
        marks=tuple(Mark(ArcStyle.ALPHA, ends(arcs), name) for name, _, arcs in alphas if arcs),
        badges=_badges(step),
        quantities=quantities,
    )
    figure = Frame(
        f"Fig. 4 for this tuple: Case {place.case}",
        "The columns say where a node lies in the optimal pair, and the rows where the algorithm put it. "
        "An α adds up the arcs from one box to another: point at it to see them. "
        f"α₃ + α₄ is {show(sum(place.alpha[2:4]))} of β = {show(trace.optimum.value)}.",
        badges=_badges(step),
        quantities=quantities,
        grid=_figure_4(trace, step, place),
    )
    return on_graph, figure


def why_zero(place: Position) -> str:
    """Say why some α are zero, or return "" if none is."""
    forced = (range(6), range(4), range(2, 6), ())[place.case]
    others = [name for i, name in enumerate(ALPHA_NAMES) if i not in forced and not place.alpha[i]]
    absent = f"No arc of this graph lies where Fig. 4 has {listed(others)}." if others else ""
    return f"{_ZEROS[place.case]} {absent}".strip()


def why_undefined(trace: Trace) -> str:
    """Say why a trace has no α, given that it has no position."""
    pair = trace.optimum
    empty = [region.label for region in _cells(trace, "WZ") if not region.nodes]
    if trace.iteration is None:
        return "The α need four nodes x, y, z and w, and this graph has fewer. Step 1 is exact on it."
    if empty:
        return (
            f"The α run from W to Z, and in this optimal pair {listed(empty)} "
            f"{'is' if len(empty) == 1 else 'are'} empty. No arc is paid for twice, so Step 1 already finds "
            f"β = {show(pair.value)}."
        )
    return "The α are undefined here: no optimal pair has this tuple's x in X, y in Y, z in Z and w in W."


def turns(trace: Trace, ledger: Ledger, path: Path) -> list[Turn]:
    """Return the path through the proof in words."""
    first = Turn("Is Step 1 enough?", "Yes" if path.step_one_suffices else "No", _step_one(ledger, path))
    if trace.iteration is None or path.case is None:
        return [first, Turn("Which case?", "None", why_undefined(trace))]
    case = (
        f"Here {_CASES[path.case]}."
        + " At this ε the proof stops before it gets here." * path.step_one_suffices
    )
    reliance = Turn("Which candidate?", CANDIDATE_NAMES[path.case], _reliance(trace.iteration, path))
    return [first, Turn("Which case?", f"Case {path.case}", case), reliance]


def _verdict(claim: Claim) -> str:
    if claim.status is Status.UNMET:
        return f"Its hypotheses are not met here: it needs {listed(claim.unmet)}."
    return f"{'That' if claim.assumed else 'It'} {claim.status}."


def ledger_story(document: GraphDocument, trace: Trace, ledger: Ledger) -> Story:
    """A frame for each claim that has numbers, so that each count can light its arcs."""
    frames = []
    for number, section in enumerate(ledger.sections, 1):
        step = trace.iteration if 2 < number < len(ledger.sections) else None
        frames += [
            replace(
                _claim_frame(claim),
                line=str(number),
                regions=(*_primed(step), *_cells(trace, "WZ")) if step else _cells(trace, "WXYZ"),
                badges=_badges(step) if step else {},
            )
            for claim in section.claims
            if claim.comparisons
        ]
    outline = tuple(Line(str(number), section.title) for number, section in enumerate(ledger.sections, 1))
    return Story("The claims of the proof", document, tuple(frames), outline, trace.step_one.sigma)


def _claim_frame(claim: Claim) -> Frame:
    """The sentence gives the comparison with the least slack, and the picture marks what it counts."""
    tightest = min(claim.comparisons, key=lambda one: one.slack)
    left, right = tightest.left, tightest.right
    marked = left if left.counts else right
    counts = dict(count for one in claim.comparisons for count in (*one.left.counts, *one.right.counts))
    return Frame(
        claim.name,
        f"{claim.idea} {tightest} reads {show(left.value)} {tightest.relation} {show(right.value)}. "
        f"{_verdict(claim)}",
        marks=tuple(
            Mark(ArcStyle.ALPHA, ends(arcs), text)
            if text in ALPHA_NAMES
            else Mark(ArcStyle.PATH, ends(arcs), meaning=f"counted by {marked.text}")
            for text, arcs in marked.counts
        ),
        quantities=tuple(Quantity(text, total(arcs), ends(arcs)) for text, arcs in counts.items()),
    )


def _step_one(ledger: Ledger, path: Path) -> str:
    nine = ledger.claims["(9)"].comparisons[0]
    numbers = f"σ = {show(nine.left.value)} is {'at most' if path.step_one_suffices else 'above'} (2 − ε)β"
    numbers += f" = {show(nine.right.value)} at ε = {ledger.epsilon}."
    if not path.step_one_suffices:
        return f"{numbers} None of Lemma 5's conditions is true, so the proof needs a tuple."
    if not path.conditions:
        return f"{numbers} No condition of Lemma 5 is true for this pair: another pair makes σ small."
    reasons = listed([f"{number} {_CONDITIONS[number]}" for number in path.conditions])
    return f"{numbers} Lemma 5 says why: {reasons}."


def _reliance(step: Iteration, path: Path) -> str:
    assert path.case is not None
    assert path.bound
    bound = path.bound.comparisons[0]
    text = f"Case {path.case} {_REPAIRS[path.case]}, which costs {show(bound.left.value)}."
    if path.step_one_suffices:
        return f"{text} The proof promises nothing of it here, since Step 1 is within the factor already."
    if path.good_early:
        early = path.good_early[0]
        value = show(step.candidates[early].value)
        return f"{text} The proof stops sooner: {CANDIDATE_NAMES[early]} costs {value}, within (2 − ε)β."
    if path.bound.unmet:
        needs = listed(path.bound.unmet)
        return f"{text} Its bound of {bound.right.text} is not promised here: it needs {needs}."
    return f"{text} The proof promises at most {bound.right.text} = {show(bound.right.value)}."


def pair_frame(trace: Trace) -> Frame:
    graph, pair = trace.graph, trace.optimum
    cells = _cells(trace, "WXYZ")
    cut, twice = graph.entering_either(pair.A, pair.B), graph.between(cells[0].nodes, cells[3].nodes)
    return Frame(
        "An optimal pair and its four cells",
        f"The proof starts from an optimal pair (A, B), which the algorithm does not know. The arcs that "
        f"enter A or B cost β = {show(pair.value)}. Of that, {show(total(twice))} runs from W to Z and "
        "enters both.",
        "Fix",
        cells,
        cut_marks(trace.graph, pair.A, pair.B),
        quantities=(
            Quantity("β", pair.value, ends(cut), strong=True),
            Quantity("d(W, Z)", total(twice), ends(twice)),
            *(into(trace.graph, name, nodes) for name, nodes in (("A", pair.A), ("B", pair.B))),
        ),
    )


def _step_one_frame(trace: Trace, ledger: Ledger, path: Path) -> Frame:
    one, nine = trace.step_one, ledger.claims["(9)"].comparisons[0]
    s, t = one.S.nodes, one.T.nodes
    return Frame(
        "Step 1 is within the factor" if path.step_one_suffices else "Step 1 misses the factor",
        _step_one(ledger, path),
        "If",
        (Region(Role.S, "S", s, "Step 1's first set"), Region(Role.T, "T", t, "its second")),
        cut_marks(trace.graph, s, t),
        quantities=(
            into(trace.graph, "S", s),
            into(trace.graph, "T", t),
            Quantity("σ", one.sigma, ends(trace.graph.entering_either(s, t)), strong=True),
            Quantity(nine.right.text, nine.right.value),
        ),
    )


def _case_frame(step: Iteration, place: Position, beta: Weight) -> Frame:
    graph, x_prime, y_prime = step.chain.graph, step.x_prime, step.y_prime
    return Frame(
        f"X′ and Y′ against W and Z: Case {place.case}",
        f"X′ and Y′ are the algorithm's guesses at A and B. They cost {show(x_prime.value)} and "
        f"{show(y_prime.value)}, each at most β = {show(beta)}. Here {_CASES[place.case]}.",
        f"Case {place.case}",
        (*_primed(step), _cell("W", place.W), _cell("Z", place.Z)),
        badges=_badges(step),
        quantities=(
            into(graph, "X′", x_prime.nodes),
            into(graph, "Y′", y_prime.nodes),
            Quantity("Z outside X′ ∩ Y′", counted(len(place.Z - (x_prime.nodes & y_prime.nodes)), "node")),
            Quantity("W inside X′ ∪ Y′", counted(len(place.W & (x_prime.nodes | y_prime.nodes)), "node")),
        ),
    )


def _candidate_frame(trace: Trace, step: Iteration, path: Path, case: int) -> Frame:
    chosen = step.candidates[case]
    first, second = CANDIDATE_NAMES[case][1:-1].split(", ")
    return Frame(
        f"The candidate that Case {case} relies on",
        f"{_reliance(step, path)} The optimum is {show(trace.optimum.value)}.",
        f"Case {case}",
        (Region(Role.X_PRIME, first, chosen.A), Region(Role.Y_PRIME, second, chosen.B)),
        cut_marks(trace.graph, chosen.A, chosen.B),
        _badges(step),
        tuple(
            into_either(trace.graph, f"β{name}", pair.A, pair.B, strong=c == case)
            for c, (name, pair) in enumerate(zip(CANDIDATE_NAMES, step.candidates, strict=True))
        ),
    )


def _figure_4(trace: Trace, step: Iteration, place: Position) -> Grid:
    """W and Z are neighbours, so that no arrow passes through the cell of x or of y."""
    x_prime, y_prime = step.x_prime.nodes, step.y_prime.nodes
    rows = {
        "in X′ only": x_prime - y_prime,
        "not in X′, Y′": frozenset(trace.graph.nodes) - x_prime - y_prime,
        "in X′ and Y′": x_prime & y_prime,
        "in Y′ only": y_prime - x_prime,
    }
    columns = _cells(trace, "XWZY")
    cells = tuple(
        Cell("", trace.graph.ordered(members.intersection(region.nodes)), row, column, region.role)
        for column, region in enumerate(columns)
        for row, members in enumerate(rows.values())
    )
    links = ((5, 4), (5, 7), (4, 8), (7, 11), (8, 10), (11, 10))
    arrows = zip(links, ALPHA_NAMES, place.alpha, strict=True)
    return Grid(
        cells,
        tuple(rows),
        ("X: in A only", "W: in neither", "Z: in both", "Y: in B only"),
        tuple(CellArrow(tail, head, name, value) for (tail, head), name, value in arrows),
        always=True,
    )


def _cell(letter: str, nodes: Nodes) -> Region:
    meaning = {"W": "in neither A nor B", "X": "in A only", "Y": "in B only", "Z": "in both A and B"}
    return Region(Role[letter], letter, nodes, meaning[letter])


def _cells(trace: Trace, letters: str) -> tuple[Region, ...]:
    a, b = trace.optimum.A, trace.optimum.B
    cells = {"W": frozenset(trace.graph.nodes) - a - b, "X": a - b, "Y": b - a, "Z": a & b}
    return tuple(_cell(letter, cells[letter]) for letter in letters)


def _primed(step: Iteration) -> tuple[Region, Region]:
    return (
        Region(Role.X_PRIME, "X′", step.x_prime.nodes, "the guess at A"),
        Region(Role.Y_PRIME, "Y′", step.y_prime.nodes, "the guess at B"),
    )


def _badges(step: Iteration) -> dict[str, str]:
    return badges("xyzw", step.nodes)
