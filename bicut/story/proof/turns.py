"""The proof's path in words: the questions that it asks, and this tuple's answers."""

from dataclasses import dataclass

from bicut.graph.weights import show
from bicut.proof.claims import Share, Term
from bicut.proof.ledger import Ledger
from bicut.proof.path import Path
from bicut.records.trace import CANDIDATE_NAMES, Iteration, TraceRecord
from bicut.story.facts import Fact, by_cost, check
from bicut.story.guess import fit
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
    "reshapes X′ and Y′ by the nested pair of Fig. 1",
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
    answer = "Yes" if path.step_one_suffices else "Yes, but σ hides it" if within(trace, ledger) else "No"
    first = Turn("Is Step 1 enough?", answer, step_one_verdict(trace, ledger, path))
    if trace.iteration is None or path.case is None:
        return [first, Turn("Which case?", "None", why_undefined(trace))]
    case = f"Here {CASES[path.case]}."
    if not ledger.optimal:
        case = f"{fit(trace)} Against that cut, {CASES[path.case]}."
    elif path.step_one_suffices:
        case += " At this ε the proof stops before it gets here."
    reliance = reliance_on(trace.iteration, ledger, path)
    return [
        first,
        Turn("Which case?", f"Case {path.case}", case),
        Turn("Which candidate?", CANDIDATE_NAMES[path.case], reliance),
    ]


def _limit(trace: TraceRecord, ledger: Ledger) -> Term:
    return Share(trace.optimum.value, ledger.epsilon)(2, -1)


def within(trace: TraceRecord, ledger: Ledger) -> Fact:
    """Whether Step 1's cut is within the factor. It may be where σ, which the proof goes by, is not."""
    return check(Term("μ₁", trace.step_one.mu1), "≤", _limit(trace, ledger))


def step_one_verdict(trace: TraceRecord, ledger: Ledger, path: Path) -> str:
    if not trace.optimum.value:
        return "Step 1's cut is free, so it is within every factor."
    numbers = f"{check(Term('σ', trace.step_one.sigma), '≤', _limit(trace, ledger))} at ε = {ledger.epsilon}."
    if not path.step_one_suffices:
        if within(trace, ledger):
            return (
                f"{numbers} Step 1's cut, μ₁ = {show(trace.step_one.mu1)}, is within the factor, but the "
                "proof goes by σ alone, and so takes a tuple."
            )
        return f"{numbers} So is Step 1's cut, μ₁ = {show(trace.step_one.mu1)}, and the proof needs a tuple."
    if not ledger.optimal:
        return f"{numbers} So the guarantee needs no tuple here."
    if not path.conditions:
        return f"{numbers} No condition of Lemma 5 is true for this pair: another pair makes σ small."
    reasons = listed([f"{number} {_CONDITIONS[number]}" for number in path.conditions])
    return f"{numbers} Lemma 5 says why: {reasons}."


def reliance_on(step: Iteration, ledger: Ledger, path: Path) -> str:
    assert path.case is not None
    assert path.bound
    bound = path.bound.comparisons[0]
    cost = by_cost(bound.left.value, f"costs {show(bound.left.value)}", infinite="cannot be cut")
    text = f"Case {path.case} {_REPAIRS[path.case]}, which {cost}."
    if not ledger.optimal:
        return f"{text} The fitted pair is not optimal, so the proof promises no factor from it."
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
