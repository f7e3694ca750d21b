"""The bound from above: the linear programme to play with, and a certificate on the current graph."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache

import streamlit as st

from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.lab.bound.certificates import Certificate, certificates
from bicut.lab.bound.checker import STANDING, Checked, check
from bicut.lab.bound.families import FAMILIES
from bicut.lab.bound.on_graph import Evaluation, evaluate, proofs_tuple
from bicut.lab.bound.programme import best_certificate
from bicut.runs.analysis import Analysis
from bicut.solvers.search import ProgressCallback
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.frame.escaping import plain
from bicut.ui.panels import tuple_choice

_NOTATION = """
| Symbol | Meaning |
| --- | --- |
| **μ**, **β** | Fig. 6's answer, and the optimum |
| **A, B**; **W, X, Y, Z** | An optimal pair; the nodes in neither set, in A only, in B only, in both |
| **X′, Y′**, **K** | The tuple's two minimum cuts, and their intersection |
| **Z10** | A cell: the nodes of Z that are in X′ (1) and not in Y′ (0). There are 16 cells |
| **d(P)** | The weight of the arcs that enter P |
| **d₁**, **d₂** | The same in D₁ and D₂, where some arcs are doubled |
| **F(A₀, B₀)** | The most that the fourth candidate can cost, if Step 3(x) may choose A₀ ⊊ B₀ |
| **F′** | The same with x and y swapped |
| **Cases 0 to 3** | Z leaves K (Case 1), W meets X′ ∪ Y′ (Case 2), both (Case 3) or neither (Case 0) |
"""


@cache
def checked() -> Checked:
    return check(certificates())


def _table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [heads, ["---"] * len(heads), *rows]
    st.markdown("\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines))


def _number(value: int | Fraction) -> str:
    return str(value) if value.denominator < 100 else f"{float(value):.4g}"


def _notation() -> None:
    st.popover("Symbols").markdown(_NOTATION)


def show_programme() -> None:
    switches, answer = st.columns([2, 3], gap="medium")
    with switches:
        st.markdown(
            "If Fig. 6's answer μ is dear, then so is all that it tried, and each fact below says that some "
            "arcs are heavy. A linear programme finds the mix of them that says the most about the optimum "
            "β, in the proof's hard Case 3. Switch one off to see what it is worth."
        )
        with st.container(gap=None):
            without = frozenset(
                name
                for name, family in FAMILIES.items()
                if not st.toggle(family.label, True, f"lab-{name}", family.meaning, persist_state="session")
            )
        step_x = st.slider(
            "The factor of Step 3(x)", 1.0, 2.0, 1.5, 0.01, key="lab-step-x", persist_state="session",
            help="Fig. 1 gives 1.5. Other values ask what a better or worse Fig. 1 would be worth.",
        )  # fmt: skip
        st.caption(STANDING)
    with answer:
        certificate = best_certificate(without, Fraction(round(100 * step_x), 100))
        factor = certificate.factor if certificate else Fraction(2)
        with st.container(horizontal=True, vertical_alignment="center"):
            for label, value in (
                ("ε", 2 - factor),
                ("Factor, 2 − ε" if step_x == 1.5 else "Factor, if that were so", factor),
            ):
                st.metric(
                    label, f"{value} ≈ {float(value):.3f}" if 1 < value.denominator < 100 else _number(value)
                )
            _notation()
        if certificate:
            _show_certificate(certificate)
        else:
            st.info("What is left proves no factor below 2, which two minimum cuts already have.")


def _show_certificate(certificate: Certificate) -> None:
    gain = 1 if certificate.gain >= 100 else certificate.gain
    scale = Fraction(gain, certificate.gain)
    rows = (
        (_number(times * scale), each.term, each.at_least, each.reason) for times, each in certificate.rows
    )
    budget = _number(certificate.budget * scale)
    st.markdown(
        f"These rows add up to at least **{gain}·μ**, and at most **{budget}·β**: an arc that the optimum "
        f"pays for counts at most {budget} times, and no other arc adds anything. That was checked in exact "
        f"fractions, on all {checked().kinds_by_case[3]} kinds of arc."
    )
    _table(("Times", "Term", "At least", "Because"), rows)


@dataclass(frozen=True)
class _Given:
    """The graph determines it, so it is no part of a cache key."""

    analysis: Analysis = field(compare=False)


def _evaluation(_: GraphDocument, given: _Given, progress: ProgressCallback) -> tuple[Evaluation, ...]:
    trace = proofs_tuple(given.analysis, progress)
    return (evaluate(trace),) if trace else ()


def show_terms(document: GraphDocument) -> None:
    found = len(document.nodes) >= 4 and jobs.run(
        _evaluation, document, _Given(tuple_choice.analysis(document))
    )
    if not found:
        st.info(
            "The optimal pair of this graph has no node in both its sets, or none in neither. Then Step 1 is "
            "exact, and the proof needs no certificate."
        )
        st.button("Open six-alphas, which is in Case 3", on_click=state.load_sample, args=("six-alphas",))
        return
    evaluation = found[0]
    certificate, mu, beta = evaluation.certificate, evaluation.mu, evaluation.beta
    words, table = st.columns([2, 3], gap="medium")
    with words:
        st.markdown(
            f"On the current graph the proof chooses the tuple ({plain(', '.join(evaluation.nodes))}), "
            f"which is in **Case {certificate.case.number}**. Fig. 6 returns μ = {show(mu)}, and the optimum "
            f"is β = {show(beta)}. The terms of that case's certificate add up to "
            f"**{show(evaluation.sum)}**, which must lie between two bounds:\n\n"
            f"**{certificate.gain}·μ = {show(certificate.gain * mu)} ≤ {show(evaluation.sum)} ≤ "
            f"{show(certificate.budget * beta)} = {certificate.budget}·β**"
        )
        cells = (
            (name, plain(", ".join(nodes[:6])) + f" and {len(nodes) - 6:,} more" * (len(nodes) > 6))
            for name, nodes in evaluation.cells.items()
        )
        _table(("Cell", "Nodes"), cells)
        _notation()
    with table:
        rows = (
            (times, each.term, show(value), f"{each.at_least} = {show(each.level * mu)}" if each.level else 0)
            for (times, each), value in zip(certificate.rows, evaluation.values, strict=True)
        )
        _table(("Times", "Term", "Here", "At least"), rows)
        st.caption(STANDING)
