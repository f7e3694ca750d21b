"""The way that the proof takes for one tuple: where it can stop, and which candidate it relies on."""

from dataclasses import dataclass

from bicut.proof.anchors import Anchors
from bicut.proof.claims import Claim, Status
from bicut.proof.ledger import Ledger
from bicut.proof.reference import reference
from bicut.records.trace import TraceRecord, Tuple


@dataclass(frozen=True)
class Path:
    """Candidates count from 0, and Case c relies on candidate c."""

    step_one_suffices: bool  # σ ≤ (2 − ε)β, with the true β whatever the pair
    conditions: tuple[str, ...]  # those of Lemma 5 that are true for an optimal pair, such as "(i)"
    case: int | None
    bound: Claim | None  # what the case concludes
    good_early: tuple[int, ...]  # in Case 3, those of the first three candidates that break (19)
    proofs_tuple: Tuple | None  # where the proof would choose z, w or the order of x and y differently


def path(trace: TraceRecord, anchors: Anchors, ledger: Ledger) -> Path:
    claims, place = ledger.claims, reference(trace).position
    suffices = trace.step_one.sigma <= (2 - ledger.epsilon) * trace.optimum.value
    if place and not ledger.optimal:  # the proof never takes such a tuple
        return Path(suffices, (), place.case, claims[f"Case {place.case}"], (), None)
    conditions = tuple(n for n in ("(i)", "(ii)", "(iii)") if claims[f"Condition {n}"].hypothesis.met)
    if place is None or trace.iteration is None:
        return Path(suffices, conditions, None, None, (), None)
    case = place.case
    early = tuple(c for c, one in enumerate(claims["(19)"].comparisons) if case == 3 and not one.true)
    x, y, z, w = trace.iteration.nodes
    assert anchors.best_z
    assert anchors.best_w
    z = z if claims["(a)"].true else anchors.best_z.node
    w = w if claims["(b)"].true else anchors.best_w.node
    same = (x, y, z, w) == trace.iteration.nodes
    if same and case == 3 and not early and claims["α₃ ≥ α₄"].status is Status.ASSUMPTION_UNMET:
        x, y, same = y, x, False
    other = None if same or suffices else (x, y, z, w)
    return Path(suffices, conditions, case, claims[f"Case {case}"], early, other)
