"""The order of the walkthrough's frames, and its pseudocode."""

from bicut.graph.digraph import Digraph
from bicut.graph.document import GraphDocument
from bicut.records.trace import TraceRecord
from bicut.story.frame import Frame, Line, Story
from bicut.story.guess import too_heavy
from bicut.story.walkthrough import reasons
from bicut.story.walkthrough.answer import final_frame, step_four_frame
from bicut.story.walkthrough.candidates import best_candidate, candidate_frame
from bicut.story.walkthrough.reshaping import reshaping_frames
from bicut.story.walkthrough.step_one import step_one_frames
from bicut.story.walkthrough.tuple_cuts import growing_frames, guess_frames, shrinking_frames, tuple_frame

_FIGURE_6 = (
    Line("1", "μ₁ ← best two separate cuts S, T"),
    Line("2, 3", "μ₂ ← ∞; for each tuple (x, y, z, w):"),
    Line("(i)", "X′ ← min cut {w, y} → {x, z}", 1),
    Line("(ii)", "Y′ ← min cut {w, x} → {y, z}", 1),
    Line("(iii, v)", "D₁: double inside X′, Y′", 1),
    Line("(iv, vi)", "D₂: double outside X′, Y′", 1),
    Line("(vii)", "Z′ ← min cut around z in D₁", 1),
    Line("(viii)", "W′ ← min cut around w in D₂", 1),
    Line("(ix)", "H: merge X′ ∩ Y′, and V ∖ X′", 1),
    Line("(x)", "A′ ⊊ B′ ← cheap nested sets in H", 1),
    Line("(xi)", "A₁, B₁ ← A′, B′ unmerged", 1),
    Line("(xii)", "price four candidate pairs", 1),
    Line("(xiii)", "μ₂ ← the cheapest so far", 1),
    Line("4", "return μ = min(μ₁, μ₂)"),
)


def walkthrough_story(trace: TraceRecord, document: GraphDocument) -> Story:
    frames = [_task(trace.graph).explained(reasons.task()), *step_one_frames(trace)]
    if step := trace.iteration:
        frames += [
            tuple_frame(step).explained(reasons.guessing(trace)),
            *guess_frames(trace, step),
            *growing_frames(step),
            *shrinking_frames(step),
            *reshaping_frames(step),
            *(candidate_frame(step, candidate) for candidate in range(4)),
            best_candidate(trace, step).explained(reasons.choosing(trace)),
        ]
    else:
        sentence = (
            f"A tuple is four different nodes, and this graph has {len(trace.graph.nodes)}. So Step 3 has "
            "nothing to try, and none is needed: on so few nodes Step 1 is exact."
        )
        frames.append(Frame("No tuple to try", sentence, "2, 3", why=reasons.no_tuple(trace)))
    frames += [step_four_frame(trace).explained(reasons.answering(trace)), final_frame(trace)]
    return Story("Walkthrough of Fig. 6", document, tuple(frames), _FIGURE_6, too_heavy(trace))


def _task(graph: Digraph) -> Frame:
    return Frame(
        "The task",
        f"Remove arcs of least total weight so that some two of these {len(graph.nodes):,} nodes cannot "
        "reach each other. The way to do it: pick two sets, each with a node that the other lacks, and cut "
        "every arc that enters either.",
    )
