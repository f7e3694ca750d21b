"""The Proof page's choices, which are the optimal pair and ε, and its offers of somewhere better to look."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import streamlit as st

from bicut.graph.document import GraphDocument
from bicut.proof.anchors import Anchors, find_anchors
from bicut.proof.epsilon import EPSILONS, least_needed, opening_epsilon
from bicut.proof.path import Path
from bicut.proof.reference import reference
from bicut.records.cuts import Pair
from bicut.records.trace import TraceRecord
from bicut.solvers.search import ProgressCallback
from bicut.story.phrases import braces, named
from bicut.story.proof.alphas import why_undefined, why_zero
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.frame.escaping import plain
from bicut.ui.panels import tuple_choice

_VIEWS = ("Pictures", "Fig. 4", "Ledger", "Each claim")


def chosen_trace(document: GraphDocument) -> TraceRecord:
    """Trace the current tuple. A chosen pair lasts until the tuple changes."""
    analysis, nodes = tuple_choice.analysis(document), tuple_choice.current_tuple(document)
    match state.choice("optimum"):
        case [int(number), *then] if then == list(nodes or ()) and 0 <= number < len(analysis.optima):
            pair = analysis.optima[number]
            for turned in analysis.optima_for(nodes) if nodes else ():
                if _same(turned, pair):
                    return tuple_choice.current_trace(document, turned)
            if not nodes:
                return replace(tuple_choice.current_trace(document), optimum=pair)
    return tuple_choice.current_trace(document)


def anchors(document: GraphDocument, trace: TraceRecord) -> Anchors:
    return jobs.run(_anchors, document, trace)


def _anchors(document: GraphDocument, trace: TraceRecord, progress: ProgressCallback) -> Anchors:
    return find_anchors(trace, progress=progress)


def linked_step() -> int | None:
    asked = st.query_params.get("step", "")[:3]
    return int(asked) if asked.isdecimal() else None


def view_picker() -> str:
    def picked() -> None:
        state.choose("view", st.session_state["proof-view"])
        st.query_params.pop("step", None)

    view: str = state.choice("view") if state.choice("view") in _VIEWS else _VIEWS[0]
    st.session_state["proof-view"] = view
    st.segmented_control(
        "View", _VIEWS, required=True, key="proof-view", on_change=picked, label_visibility="collapsed"
    )
    return view


def pair_picker(document: GraphDocument, trace: TraceRecord) -> None:
    """Choose among several optimal pairs. The tuple moves into the pair unless it is there already."""
    analysis = tuple_choice.analysis(document)
    nodes = trace.iteration.nodes if trace.iteration else ()
    # Only a pair with W and Z can hold a tuple. Those come first, so they keep their numbers.
    pairs = [p for p in analysis.optima if not nodes or (p.A & p.B and len(p.A | p.B) < len(document.nodes))]
    current = _number(pairs, trace.optimum) if trace.position or not nodes else None
    if current is not None:
        pairs[current : current + 1] = [trace.optimum]  # as the tuple turns it
    if len(pairs) <= (current is not None):
        return

    def label(number: int) -> str:
        a, b = pairs[number].A, pairs[number].B
        x, y, z = (braces(trace.graph, cell) for cell in (a - b, b - a, a & b))
        count = f"{len(pairs)}{'+' * (not analysis.all_optima)}"
        return f"Pair {number + 1} of {count}: X = {x}, Y = {y}, Z = {z}"

    def picked() -> None:
        pair = pairs[number := st.session_state["proof-pair"]]
        fits = not nodes or any(_same(pair, other) for other in analysis.optima_for(nodes))
        _move(nodes if fits else analysis.tuple_in(pair) or nodes, number)

    st.session_state["proof-pair"] = current
    st.selectbox(
        "Optimal pair",
        range(len(pairs)),
        format_func=label,
        index=None if current is None else 0,
        placeholder="Move into an optimal pair",
        key="proof-pair",
        on_change=picked,
        label_visibility="collapsed",
    )


def _number(pairs: Sequence[Pair], wanted: Pair) -> int:
    """A pair that is not listed comes after the last."""
    return next((number for number, pair in enumerate(pairs) if _same(pair, wanted)), len(pairs))


def _same(one: Pair, other: Pair) -> bool:
    return {one.A, one.B} == {other.A, other.B}


def explain_alphas(trace: TraceRecord) -> None:
    """Where some α are zero or undefined, say why, and offer a sample where they are not."""
    place = reference(trace).position
    if reason := why_zero(place) if place else why_undefined(trace):
        with st.container(horizontal=True, vertical_alignment="center", key="alpha-notice"):
            st.markdown(reason, width="stretch")
            st.button("Open “Six alphas”", help="All six α are 10.", on_click=_open, args=("six-alphas",))


def _move(nodes: Sequence[str], pair: int) -> None:
    tuple_choice.set_tuple(nodes)
    state.choose("optimum", [pair, *(nodes or ())])
    st.query_params.pop("step", None)


def _open(sample: str) -> None:
    view = state.choice("view")
    state.load_sample(sample)
    state.choose("view", view)
    st.query_params.pop("step", None)


def offer_a_hard_graph() -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="alpha-notice"):
        st.markdown(
            "Two minimum cuts are optimal on this graph, so most of the proof is not needed.", width="stretch"
        )
        st.button("Open a graph that needs it", type="primary", on_click=_open, args=("motorway",))


def epsilon(trace: TraceRecord) -> Fraction:
    chosen = state.choice("epsilon")
    return Fraction(chosen) if chosen in EPSILONS else opening_epsilon(trace)


def epsilon_picker(document: GraphDocument, trace: TraceRecord, path: Path) -> None:
    """Show the slider, and beside it the ways to get further into the proof."""
    st.session_state["proof-epsilon"] = str(epsilon(trace))
    enough = least_needed(trace)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.select_slider(
            "ε: the proof asks for a factor of 2 − ε. The paper takes 1/448.",
            EPSILONS,
            key="proof-epsilon",
            on_change=lambda: state.choose("epsilon", st.session_state["proof-epsilon"]),
        )
        if path.step_one_suffices:
            if enough:
                words = "Then σ is above (2 − ε)β, and the proof goes on."
                st.button(f"Raise ε to {enough}", help=words, on_click=state.choose, args=("epsilon", enough))
            words = "It meets the hypotheses of Case 3 at the paper's own ε."
            st.button("Open the tight sample", help=words, on_click=_open, args=("six-alphas-tight",))
        elif path.proofs_tuple:
            st.button(
                f"Move to ({plain(', '.join(named(trace.graph, path.proofs_tuple)))})",
                help="The proof picks z and w by (a) and (b), and orders x and y so that α₃ ≥ α₄.",
                on_click=_move,
                args=(path.proofs_tuple, _number(tuple_choice.analysis(document).optima, trace.optimum)),
            )
