"""Finding a bicut by hand: the first step of all, and the optional chapters."""

from collections.abc import Iterator

from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.trace import TraceRecord
from bicut.runs.analysis import analyse
from bicut.story.frame import Frame, Game
from bicut.story.phrases import ends

_RULES = (
    "Click arcs to remove them, until two nodes cannot reach each other. Remove as little weight as you can. "
    "Click a node to see who can reach it."
)


def game(trace: TraceRecord, title: str, sentence: str = _RULES, *, open_score: bool = False) -> Frame:
    best = trace.optimum
    solution = ends(trace.graph.entering_either(best.A, best.B))
    return Frame(title, sentence, game=Game(trace.result.value, best.value, solution, open_score))


def play(document: GraphDocument, trace: TraceRecord | None = None) -> Iterator[Frame]:
    yield game(trace or analyse(document).trace(), "Find the bicut")


def not_optimal(document: GraphDocument) -> Iterator[Frame]:
    trace = analyse(document).trace()
    yield game(
        trace,
        f"Can you beat {show(trace.result.value)}?",
        "That is what the algorithm pays here, and it is not optimal. Nobody knows whether the optimum can "
        "always be found quickly. Click arcs to remove them, until two nodes cannot reach each other.",
        open_score=True,
    )
