"""The ledger in frames, one for each claim."""

import re
from dataclasses import replace
from fractions import Fraction

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.proof.claims import Claim, Comparison, Status
from bicut.proof.ledger import EPSILON, Ledger
from bicut.records.cases import ALPHA_NAMES
from bicut.records.trace import TraceRecord
from bicut.story.facts import check
from bicut.story.frame import (
    ArcStyle,
    Frame,
    Line,
    Mark,
    Quantity,
    Story,
    Why,
)
from bicut.story.guess import too_heavy
from bicut.story.phrases import ends, listed
from bicut.story.proof.regions import cell_regions, primed_regions, tuple_badges

_ROUGH = re.compile(r"\b(nearly|about|little)\b", re.IGNORECASE)


def _needed(hypothesis: str) -> str:
    """Case 1 is both a claim and a hypothesis of that claim."""
    return f"a tuple in {hypothesis}" if hypothesis.startswith("Case") else hypothesis


def _verdict(claim: Claim, comparison: Comparison) -> str:
    numbers = check(comparison.left, comparison.relation, comparison.right)
    if claim.status is Status.UNMET:
        return (
            f"This is not promised here: it needs {listed([_needed(name) for name in claim.unmet])}. As "
            f"it is, {numbers}."
        )
    return f"{numbers}. So {claim.name} {claim.status}."


def idea_of(claim: Claim, epsilon: Fraction) -> str:
    """Return a claim's idea, as a fact only where the ledger has shown it to be one."""
    if claim.assumed:  # a question or a supposition, which states nothing
        return claim.idea
    if claim.status is Status.UNMET:
        return f"If its hypotheses were met: {claim.idea}"
    if claim.status is Status.FAILS:
        return f"This fails here. It should say: {claim.idea}"
    if epsilon > EPSILON and _ROUGH.search(claim.idea):
        return f"This ε leaves a wider margin than the paper's. At 1/448 it would say: {claim.idea}"
    return claim.idea


def ledger_story(document: GraphDocument, trace: TraceRecord, ledger: Ledger) -> Story:
    """A frame for each claim that has numbers, so that each count can light its arcs."""
    frames = []
    for number, section in enumerate(ledger.sections, 1):
        step = trace.iteration if 2 < number < len(ledger.sections) else None
        frames += [
            replace(
                _claim_frame(claim, ledger.epsilon),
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
    return Story("The claims of the proof", document, tuple(frames), outline, too_heavy(trace))


def _in_full(claim: Claim) -> str:
    parts = (str(check(one.left, one.relation, one.right)) for one in claim.comparisons)
    needs = listed([_needed(one.name) + ("" if one.met else " (not met)") for one in claim.hypotheses])
    return f"In full, it asks for {listed(list(map(str, claim.comparisons)))}. Here {'; '.join(parts)}. " + (
        f"It rests on {needs}." if needs else "It needs no hypothesis."
    )


def _claim_frame(claim: Claim, epsilon: Fraction) -> Frame:
    """The sentence gives the comparison with the least slack, and the picture marks what it counts."""
    tightest = min(claim.comparisons, key=lambda one: one.slack)
    left, right = tightest.left, tightest.right
    marked = left if left.counts else right
    counts = dict(count for one in claim.comparisons for count in (*one.left.counts, *one.right.counts))
    return Frame(
        claim.name,
        _verdict(claim, tightest),
        marks=tuple(
            Mark(ArcStyle.ALPHA, ends(arcs), text)
            if text in ALPHA_NAMES
            else Mark(ArcStyle.PATH, ends(arcs), meaning=f"counted by {marked.text}")
            for text, arcs in marked.counts
        ),
        quantities=tuple(Quantity(text, total(arcs), ends(arcs)) for text, arcs in counts.items()),
        why=Why(idea_of(claim, epsilon), _in_full(claim)),
    )
