"""What the chapters are made of: pictures of a graph's sets with their costs as bars, and questions."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import product

from bicut.graph.digraph import Arcs, Digraph, Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight
from bicut.records.cuts import MinCut, Pair
from bicut.records.stages import Stages
from bicut.records.trace import Iteration, StepOne, TraceRecord, Tuple
from bicut.runs.analysis import Analysis, analyse
from bicut.runs.chain import record_chain
from bicut.runs.iteration import record_iteration, record_step_one
from bicut.story.frame import Arc, Bar, Chart, Frame, Knob, Outcome, Panes, Piece, Region, Role, Trial, Why
from bicut.story.phrases import cut_marks, ends

XYZW: Tuple = ("x", "y", "z", "w")
PRIMED = Role.X_PRIME, Role.Y_PRIME
FAILING = Fraction(19, 10)  # the share of β over which the sliders call a try a failure


class Sketch:
    """A graph, with what the solvers find on it. `pieces` names some arcs for the bars."""

    def __init__(
        self, document: GraphDocument, nodes: Tuple = XYZW, pieces: Mapping[Arc, Piece] | None = None
    ) -> None:
        self.document, self.graph, self.nodes = document, Digraph.of(document), nodes
        self.pieces = pieces or {}

    @cached_property
    def step_one(self) -> StepOne:
        return record_step_one(self.document)

    @cached_property
    def step(self) -> Iteration:
        return record_iteration(self.document, self.nodes)

    @cached_property
    def _analysis(self) -> Analysis:
        return analyse(self.document)

    @cached_property
    def trace(self) -> TraceRecord:
        return self._analysis.trace()

    @property
    def optimum(self) -> Pair:
        return self.trace.optimum

    @property
    def beta(self) -> Weight:
        return self.optimum.value

    @cached_property
    def stages(self) -> Stages:
        return Stages(self.graph, self.step_one, self.step, self._analysis.trace(self.nodes))

    @property
    def early(self) -> tuple[Weight, ...]:
        """What Step 1, the pair X′, Y′ and the two repairs pay."""
        return self.step_one.mu1, *self.step.values[:3]

    @property
    def primed(self) -> tuple[Nodes, Nodes]:
        return self.step.x_prime.nodes, self.step.y_prime.nodes

    @property
    def primed_regions(self) -> tuple[Region, ...]:
        return tuple(map(Region, PRIMED, ("X′", "Y′"), self.primed))

    @property
    def badges(self) -> dict[str, str]:
        return dict(zip("xyzw", map(str, self.nodes), strict=True))

    def cost(self, a: Iterable[str], b: Iterable[str] = ()) -> Weight:
        return total(self.graph.entering_either(frozenset(a), frozenset(b)))

    def min_cut(self, w: str, z: str) -> MinCut:
        return record_chain(self.document, w, z).members[0]

    def stack(self, label: str, arcs: Arcs, shared: Collection[Arc] = ()) -> Bar:
        pieces = [
            self.pieces.get((tail, head))
            or Piece("", weight, "shared" if (tail, head) in shared else "plain")
            for tail, head, weight in arcs
        ]
        return Bar(
            label, tuple(sorted(pieces, key=lambda piece: (piece.tone, piece.label))[::-1]), ends(arcs)
        )

    def bar(self, label: str, a: Iterable[str], b: Iterable[str] = ()) -> Bar:
        """What a set costs, or a pair."""
        into_a, into_b = (set(ends(self.graph.entering(frozenset(one)))) for one in (a, b))
        return self.stack(label, self.graph.entering_either(frozenset(a), frozenset(b)), into_a & into_b)

    @property
    def step_one_bar(self) -> Bar:
        return self.bar("Step 1", self.step_one.S.nodes, self.step_one.T.nodes)

    @property
    def optimum_bar(self) -> Bar:
        return self.bar("The optimum", self.optimum.A, self.optimum.B)

    def chart(self, *bars: Bar) -> Chart:
        return Chart(bars, {"β": self.beta, "2β": 2 * self.beta})

    def picture(
        self, *regions: Region, cut: Sequence[Iterable[str]] = (), chart: Chart | None = None
    ) -> Frame:
        """`cut` has the one or two sets whose entering arcs are marked."""
        marks = cut_marks(self.graph, frozenset(cut[0]), frozenset(cut[1] if cut[1:] else ())) if cut else ()
        letters = self.badges if set(self.nodes) <= set(self.graph.nodes) else {}
        return Frame("", "", regions=regions, marks=marks, badges=letters, chart=chart, graph=self.document)

    def pair(
        self,
        a: Iterable[str],
        b: Iterable[str],
        labels: tuple[str, str] = ("A", "B"),
        roles: tuple[Role, Role] = (Role.A, Role.B),
        chart: Chart | None = None,
    ) -> Frame:
        """Two sets and their cut. Unless there is another chart, with their costs alone and together."""
        a, b = frozenset(a), frozenset(b)
        chart = chart or Chart((self.bar(labels[0], a), self.bar(labels[1], b), self.bar("The pair", a, b)))
        return self.picture(*map(Region, roles, labels, (a, b)), cut=(a, b), chart=chart)

    def guesses(self, chart: Chart | None = None) -> Frame:
        return self.pair(*self.primed, ("X′", "Y′"), PRIMED, chart)

    def panels(self, *names: str, chart: Chart | None = None, before: "Sketch | None" = None) -> Frame:
        """Panels of Stages. An exported picture has X′ and Y′ instead."""
        panes = Panes(self.stages, names, before.stages if before else None)
        return replace(self.guesses(), chart=chart, panes=panes)

    def cells(self, letters: str = "WXYZ") -> list[Region]:
        a, b = self.optimum.A, self.optimum.B
        cells = {"W": frozenset(self.graph.nodes) - a - b, "X": a - b, "Y": b - a, "Z": a & b}
        return [Region(Role[letter], letter, cells[letter]) for letter in letters]


def cross(a: Iterable[str], b: Iterable[str]) -> bool:
    return bool({*a} - {*b} and {*b} - {*a})


def told(picture: Frame, title: str, sentence: str, why: str = "", more: str = "") -> Frame:
    return replace(picture, title=title, sentence=sentence, why=Why(why, more) if why else None)


def asked(picture: Frame, title: str, question: str, answers: Mapping[str, Outcome]) -> Frame:
    """A question with a few answers to choose from."""
    knob = Knob("choice", "", tuple(answers), None)
    trial = Trial((knob,), {(at,): outcome for at, outcome in enumerate(answers.values())})
    return replace(picture, title=title, sentence=question, trial=trial)


def tried(title: str, task: str, knobs: Sequence[Knob], judge: Callable[..., Outcome]) -> Frame:
    """A task with knobs. `judge` gets the place of each knob, and gives an outcome with a picture."""
    settings = product(*(range(len(knob.options)) for knob in knobs))
    outcomes = {setting: judge(*setting) for setting in settings}
    start = outcomes[tuple(knob.start or 0 for knob in knobs)].frame
    assert start
    return replace(start, title=title, sentence=task, trial=Trial(tuple(knobs), outcomes))


def picked(title: str, task: str, names: Sequence[str], judge: Callable[[frozenset[str]], Outcome]) -> Frame:
    """A task of picking some of `names`. Those of nodes can be picked in the picture too."""
    return tried(
        title,
        task,
        [Knob("switch", name) for name in names],
        lambda *on: judge(frozenset(name for name, flag in zip(names, on, strict=True) if flag)),
    )


def slider(label: str, values: Iterable[object], start: int = 0) -> Knob:
    return Knob("slider", label, tuple(map(str, values)), start)
