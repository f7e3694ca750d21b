"""The hunt: its settings, its climb and its find."""

from dataclasses import replace

import altair as alt
import pandas as pd
import streamlit as st

from bicut.formats import json_document
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.lab.hunt.confirmation import Find
from bicut.lab.hunt.goals import CLEAR_ENOUGH, FIGURE_1, GOALS
from bicut.lab.hunt.plan import Plan
from bicut.lab.records import RECORDS
from bicut.ui.frame import notices, state
from bicut.ui.frame.escaping import plain
from bicut.ui.lab.graph_card import open_in_explorer, show_graph
from bicut.ui.lab.hunting import MOST_SECONDS, Hunt

_SCRATCH, _CURRENT, _KEPT = _STARTS = ("Scratch", "The current graph", "The current graph, keeping its arcs")
_CHART_HEIGHT = 400


def show_hunt(document: GraphDocument) -> None:
    _settings(document)
    hunt: Hunt | None = st.session_state.get("lab-hunt")
    if hunt is None:
        st.markdown(
            "On almost every graph Step 1 is already optimal, so bad graphs have to be hunted. The hunt "
            "changes arc weights at random, and mostly keeps the changes that bring the goal nearer. A find "
            "counts only if enumeration shows it under every tie rule, and the real solver agrees.\n\n"
            "To make Step 1 fail on your own graph, choose that goal, and start from the current graph, "
            f"keeping its arcs. A hunt here lasts at most {MOST_SECONDS} seconds. `bicut lab hunt` has no "
            "such limit."
        )
    elif not hunt.wait(0.2):
        _running(hunt)
    elif isinstance(hunt.error, BicutError):
        notices.error(hunt.error)
    elif hunt.error:
        raise hunt.error
    else:
        _outcome(hunt)


def _settings(document: GraphDocument) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.selectbox(
            "Goal", GOALS, format_func=lambda name: GOALS[name].title, key="lab-goal", persist_state="session"
        )
        start = st.selectbox("Start from", _STARTS, key="lab-start", persist_state="session")
        sizes = GOALS[name].sizes
        if start == _SCRATCH:
            size = st.number_input("Nodes", sizes[0], sizes[-1], max(7, sizes[0]), width=90)
        seed = st.number_input("Seed", 0, 10**9, key="lab-seed", persist_state="session", width=90)
        seconds = st.number_input(
            "Seconds", 1, MOST_SECONDS, 20, key="lab-seconds", persist_state="session", width=90
        )
        if not st.button("Hunt", type="primary", icon=":material/search:"):
            return
    try:
        if start == _SCRATCH:
            plan = Plan.from_scratch(name, size, seed)
        else:
            chosen = dict(zip("st", state.terminals("st"), strict=True)) if len(document.nodes) > 1 else {}
            plan = Plan.from_graph(name, replace(document, terminals=chosen), seed, keep_arcs=start == _KEPT)
        if earlier := st.session_state.get("lab-hunt"):
            earlier.cancel()
        st.session_state["lab-hunt"] = Hunt(plan, seconds, document)
    except BicutError as error:
        notices.error(error)


@st.fragment(run_every=0.5)
def _running(hunt: Hunt) -> None:
    if hunt.wait(0):
        st.rerun()
    tally = hunt.tally
    with st.container(horizontal=True, vertical_alignment="center"):
        best = f" Best ratio so far: {float(tally.ratio):.4f}." if tally.ratio else ""
        st.progress(min(1.0, tally.seconds / hunt.seconds), f"{hunt.stage}{best}")
        st.button("Cancel", on_click=hunt.cancel, disabled=hunt.cancelled)
    _climb(hunt)


def _climb(hunt: Hunt) -> None:
    tally, goal = hunt.tally, hunt.plan.goal
    points = [(0, 1), *tally.climb, (max(1, tally.evaluations), tally.ratio)]
    frame = pd.DataFrame({"evaluations": at, "ratio": max(1.0, float(ratio))} for at, ratio in points)
    record = next((each for each in RECORDS if each.goal == hunt.plan.goal_name), None)
    level, label = (
        (record.limit, f"{record.limit}: the limit of the best known family")
        if record
        else (CLEAR_ENOUGH, "Clear enough to teach with")
    )
    ink = "#B8C0C8" if st.context.theme.type == "dark" else "#555B61"
    scale = alt.Scale(domain=[1, max(float(level), frame["ratio"].max()) + 0.04], nice=False)
    line = (
        alt.Chart(frame)
        .mark_line(interpolate="step-after")
        .encode(
            alt.X("evaluations:Q", title="Graphs evaluated").axis(format="~s", tickCount=6, tickMinStep=1),
            alt.Y("ratio:Q", title=f"Best ratio: {goal.ratio}", scale=scale),
        )
    )
    mark = alt.Chart(pd.DataFrame({"ratio": [float(level)]})).encode(y="ratio:Q")
    rule = mark.mark_rule(strokeDash=[4, 4], color=ink)
    text = mark.mark_text(text=label, align="right", x="width", dy=-8, color=ink)
    st.altair_chart(line + rule + text, height=_CHART_HEIGHT)


def _outcome(hunt: Hunt) -> None:
    chart, result = st.columns(2, gap="medium")
    with chart:
        ending = "Cancelled" if hunt.cancelled else "Finished"
        st.caption(
            f"{ending} after {hunt.tally.evaluations:,} evaluations in {hunt.tally.seconds:.1f} s, "
            f"with seed {hunt.plan.seed}."
        )
        _climb(hunt)  # below the caption, or its toolbar would cover the settings
    with result:
        if hunt.find and hunt.find.ratio > 1:
            _show_find(hunt.find)
        else:
            advice = (
                "Some graphs' arcs allow no such weights."
                if hunt.plan.keep_arcs
                else "More nodes may help too."
            )
            st.info(f"Nothing was found yet. Try another seed, or more time. {advice}")


def _show_find(find: Find) -> None:
    document = find.document
    st.markdown(
        f"**{find.goal.title}: {find.value}/{find.optimum} ≈ {float(find.ratio):.4f}**  \n"
        f"{plain(find.lesson)}"
    )
    show_graph(document, height=320)
    with st.container(horizontal=True):
        open_in_explorer(document, "find", on_chain=find.goal.kind == FIGURE_1, nodes=find.nodes)
        st.download_button(
            "Download", json_document.dumps(document), "find.json", "application/json", on_click="ignore"
        )
    traded = " Some of the ratio was given up for that." * find.goal.teaches
    st.caption(
        f"Reduced to small integers on {len(document.arcs):,} arcs.{traded} "
        "Enumeration and the real solver confirmed it."
    )
