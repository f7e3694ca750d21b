"""The proof's path in words: the questions that it asks, and this tuple's answers."""

from dataclasses import dataclass

from bicut.graph.weights import show
from bicut.proof.ledger import Ledger
from bicut.proof.path import Path
from bicut.records.trace import CANDIDATE_NAMES, Iteration, TraceRecord
from bicut.story.phrases import listed
from bicut.story.proof.alphas import why_undefined

CASES = (
    "X′ and Y′ both hold all of Z, and neither touches W",
    "neither X′ nor Y′ touches W, but part of Z is missing from one of them",
    "X′ and Y′ both hold all of Z, but part of W lies in one of them",
    "part of Z is missing from X′ or Y′, and part of W lies in one of them",
)
_REPAIRS = (
    "keeps the two cuts",
    "adds Z′ to both",
    "removes W′ from both",
    "makes that trade with the nested pair of Fig. 1",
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


def turns(trace: TraceRecord, ledger: Ledger, path: Path) -> list[Turn]:
    """Return the path through the proof in words."""
    first = Turn(
        "Is Step 1 enough?", "Yes" if path.step_one_suffices else "No", step_one_verdict(ledger, path)
    )
    if trace.iteration is None or path.case is None:
        return [first, Turn("Which case?", "None", why_undefined(trace))]
    case = (
        f"Here {CASES[path.case]}."
        + " At this ε the proof stops before it gets here." * path.step_one_suffices
    )
    reliance = Turn("Which candidate?", CANDIDATE_NAMES[path.case], reliance_on(trace.iteration, path))
    return [first, Turn("Which case?", f"Case {path.case}", case), reliance]


def step_one_verdict(ledger: Ledger, path: Path) -> str:
    nine = ledger.claims["(9)"].comparisons[0]
    numbers = f"σ = {show(nine.left.value)} is {'at most' if path.step_one_suffices else 'above'} (2 − ε)β"
    numbers += f" = {show(nine.right.value)} at ε = {ledger.epsilon}."
    if not path.step_one_suffices:
        return f"{numbers} None of Lemma 5's conditions is true, so the proof needs a tuple."
    if not path.conditions:
        return f"{numbers} No condition of Lemma 5 is true for this pair: another pair makes σ small."
    reasons = listed([f"{number} {_CONDITIONS[number]}" for number in path.conditions])
    return f"{numbers} Lemma 5 says why: {reasons}."


def reliance_on(step: Iteration, path: Path) -> str:
    assert path.case is not None
    assert path.bound
    bound = path.bound.comparisons[0]
    text = f"Case {path.case} {_REPAIRS[path.case]}, which costs {show(bound.left.value)}."
    if path.step_one_suffices:
        return f"{text} The proof does not need it here, since Step 1 is within the factor already."
    if path.good_early:
        early = path.good_early[0]
        value = show(step.candidates[early].value)
        return f"{text} The proof stops sooner: {CANDIDATE_NAMES[early]} costs {value}, within (2 − ε)β."
    if path.bound.unmet:
        needs = listed(path.bound.unmet)
        return f"{text} Its bound of {bound.right.text} is not promised here: it needs {needs}."
    return f"{text} The proof promises at most {bound.right.text} = {show(bound.right.value)}."
