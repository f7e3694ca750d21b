"""The ledger in frames, one for each claim."""

from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.proof.claims import Claim, Status
from bicut.proof.ledger import Ledger
from bicut.records.cases import ALPHA_NAMES
from bicut.records.trace import TraceRecord
from bicut.story.frame import (
    ArcStyle,
    Frame,
    Line,
    Mark,
    Quantity,
    Story,
    Why,
)
from bicut.story.phrases import ends, listed
from bicut.story.proof.regions import cell_regions, primed_regions, tuple_badges


def _verdict(claim: Claim) -> str:
    if claim.status is Status.UNMET:
        return f"Its hypotheses are not met here: it needs {listed(claim.unmet)}."
    return f"{'That' if claim.assumed else 'It'} {claim.status}."


def ledger_story(document: GraphDocument, trace: TraceRecord, ledger: Ledger) -> Story:
    """A frame for each claim that has numbers, so that each count can light its arcs."""
    frames = []
    for number, section in enumerate(ledger.sections, 1):
        step = trace.iteration if 2 < number < len(ledger.sections) else None
        frames += [
            replace(
                _claim_frame(claim),
                line=str(number),
                regions=(*primed_regions(step), *cell_regions(trace, "WZ"))
                if step
                else cell_regions(trace, "WXYZ"),
                badges=tuple_badges(step) if step else {},
            )
            for claim in section.claims
            if claim.comparisons
        ]
    outline = tuple(Line(str(number), section.title) for number, section in enumerate(ledger.sections, 1))
    return Story("The claims of the proof", document, tuple(frames), outline, trace.step_one.sigma)


def _in_full(claim: Claim) -> str:
    parts = (f"{one} ({show(one.left.value)} against {show(one.right.value)})" for one in claim.comparisons)
    needs = listed([one.name + ("" if one.met else " (not met)") for one in claim.hypotheses])
    return f"In full: {'; '.join(parts)}. " + (
        f"It rests on {needs}." if needs else "It needs no hypothesis."
    )


def _claim_frame(claim: Claim) -> Frame:
    """The sentence gives the comparison with the least slack, and the picture marks what it counts."""
    tightest = min(claim.comparisons, key=lambda one: one.slack)
    left, right = tightest.left, tightest.right
    marked = left if left.counts else right
    counts = dict(count for one in claim.comparisons for count in (*one.left.counts, *one.right.counts))
    return Frame(
        claim.name,
        f"{tightest} reads {show(left.value)} {tightest.relation} {show(right.value)}. {_verdict(claim)}",
        marks=tuple(
            Mark(ArcStyle.ALPHA, ends(arcs), text)
            if text in ALPHA_NAMES
            else Mark(ArcStyle.PATH, ends(arcs), meaning=f"counted by {marked.text}")
            for text, arcs in marked.counts
        ),
        quantities=tuple(Quantity(text, total(arcs), ends(arcs)) for text, arcs in counts.items()),
        why=Why(claim.idea, _in_full(claim)),
    )
