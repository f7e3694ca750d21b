"""Solve's protected arcs: adding one, taking it back, and what each did to the cheapest cut."""

from typing import Any, Literal

import altair as alt
import pandas as pd
import streamlit as st

import bicut
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.runs.restrictions import NothingToCutError
from bicut.ui.background import jobs
from bicut.ui.both_methods import Answers, Solver, solve_both
from bicut.ui.frame import state

Ends = tuple[str, str]
_CHOICE = "protect"
_MOST_PLOTTED = 30  # the last protections, since each is a solve
_MOST_IN_A_LINE = 5


def protected(document: GraphDocument) -> tuple[Ends, ...]:
    """Return the chosen arcs that the graph still has, oldest first."""
    chosen = state.choice(_CHOICE)
    if not chosen or not isinstance(chosen, list):
        return ()
    arcs = {arc[:2] for arc in document.arcs}
    pairs = (tuple(map(str, ends)) for ends in chosen if isinstance(ends, list))
    return tuple(dict.fromkeys((ends[0], ends[1]) for ends in pairs if ends in arcs))


def protect(document: GraphDocument, ends: Ends) -> None:
    _choose((*protected(document), ends))


def solve(solver: Solver, document: GraphDocument, arcs: tuple[Ends, ...], **options: Any) -> Answers | None:
    """Return the answers with these arcs protected, or None if nothing can be cut."""
    return jobs.run(_or_nothing, document, solver, arcs, **options) or None


def protection_controls(document: GraphDocument, result: bicut.Result | None, by_click: bool) -> None:
    """Show the cut's arcs to choose from, and Undo, in a horizontal container."""
    arcs = protected(document)
    if result and result.removed_arcs:
        cut, key = [arc[:2] for arc in result.removed_arcs], "protect-arc"
        st.session_state[key] = None
        st.selectbox(
            "Protect an arc",
            cut,
            format_func=" → ".join,
            key=key,
            on_change=lambda: protect(document, st.session_state[key]) if st.session_state[key] else None,
            placeholder="Protect a cut arc: click it, or choose" if by_click else "Protect a cut arc",
            label_visibility="collapsed",
            width=290,
        )
    if arcs:
        st.button("Undo", icon=":material/undo:", on_click=_choose, args=(arcs[:-1],))
        st.button("Unprotect all", type="tertiary", on_click=_choose, args=((),))


def show_growth(
    solver: Solver, document: GraphDocument, line: st.delta_generator.DeltaGenerator, **options: Any
) -> None:
    """Plot the cheapest cut against the number of protections, and write the last values into `line`."""
    arcs = protected(document)
    counts = range(max(0, len(arcs) - _MOST_PLOTTED), len(arcs) + 1)
    results = {count: solve(solver, document, arcs[:count], **options) for count in counts}
    found = {count: answers.result for count, answers in results.items() if answers}
    is_beta = all(one.optimal and one.result.problem == "bicut" for one in results.values() if one)
    title = "β" if is_beta else "Cost"
    values = [show(found[count].value) if count in found else "∞" for count in counts]
    earlier = ["…"] * (len(arcs) >= _MOST_IN_A_LINE)
    line.caption(f"{title}: {' → '.join(earlier + values[-_MOST_IN_A_LINE:])}", width="content")
    table = pd.DataFrame(
        [
            (count, float(result.value), " → ".join(arcs[count - 1]) if count else "")
            for count, result in found.items()
        ],
        columns=["protected", "value", "latest"],
    )
    st.markdown(f"**{title} as the protections add up**")
    chart = (
        alt.Chart(table, height=170)
        .mark_line(point=True)
        .encode(
            x=alt.X("protected:O", title="Arcs protected", axis=alt.Axis(labelAngle=0)),
            y=alt.Y("value:Q", title=title),
            tooltip=[alt.Tooltip("latest:N", title="Protected last"), alt.Tooltip("value:Q", title=title)],
        )
    )
    st.altair_chart(chart, width="stretch")


def _or_nothing(
    document: GraphDocument, solver: Solver, arcs: tuple[Ends, ...], **options: Any
) -> Answers | Literal[False]:
    """An error would end the page, and take Undo with it."""
    try:
        return solve_both(document, solver, protect=arcs, **options)
    except NothingToCutError:
        return False


def _choose(arcs: tuple[Ends, ...]) -> None:
    state.choose(_CHOICE, [list(ends) for ends in arcs])
    state.choose("rank", 0)
