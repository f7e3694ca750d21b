"""The way that the proof takes for one tuple: where it can stop, and which candidate it relies on."""

from dataclasses import dataclass

from bicut.proof.anchors import Anchors
from bicut.proof.claims import Claim, Status
from bicut.proof.ledger import Ledger
from bicut.records.trace import TraceRecord, Tuple


@dataclass(frozen=True)
class Path:
    """Candidates count from 0, and Case c relies on candidate c."""

    step_one_suffices: bool  # σ ≤ (2 − ε)β
    conditions: tuple[str, ...]  # those of Lemma 5 that are true for this pair, such as "(i)"
    case: int | None
    bound: Claim | None  # what the case concludes
    good_early: tuple[int, ...]  # in Case 3, those of the first three candidates that break (19)
    proofs_tuple: Tuple | None  # where the proof would choose z, w or the order of x and y differently


def path(trace: TraceRecord, anchors: Anchors, ledger: Ledger) -> Path:
    claims, case = ledger.claims, trace.case
    suffices = not claims["(9)"].true
    conditions = tuple(n for n in ("(i)", "(ii)", "(iii)") if claims[f"Condition {n}"].hypothesis.met)
    if case is None or trace.iteration is None:
        return Path(suffices, conditions, None, None, (), None)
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
