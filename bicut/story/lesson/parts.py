"""What the chapters share."""

from dataclasses import replace

from bicut.graph.document import GraphDocument
from bicut.records.trace import Iteration, TraceRecord
from bicut.runs.analysis import analyse
from bicut.story.frame import Dial, Frame, Story


def traced(document: GraphDocument) -> TraceRecord:
    return analyse(document).trace()


def step_of(trace: TraceRecord) -> Iteration:
    assert trace.iteration
    return trace.iteration


def lit(frame: Frame, symbol: str | None = None) -> Frame:
    """Light a symbol of the chapter, in place of a line of pseudocode."""
    return replace(frame, line=symbol)


def with_dial(label: str, settings: dict[str, tuple[GraphDocument, Frame]], start: int = 0) -> Frame:
    """Return a frame with a dial. On paper it is the last setting, which must be on the chapter's graph."""
    stories = {text: Story(label, graph, (frame,)) for text, (graph, frame) in settings.items()}
    return replace([*settings.values()][-1][1], dial=Dial(label, stories, start))
