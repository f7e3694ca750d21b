"""Solve: any of the problems, by the paper's method, exactly, or by whichever is cheaper."""

from collections.abc import Callable
from typing import Any

import streamlit as st

import bicut
from bicut.story.result import closed_story, result_story
from bicut.ui.frame import notices
from bicut.ui.frame.page import open_page
from bicut.ui.panels import pickers
from bicut.ui.panels.pair_comparison import show_thesis
from bicut.ui.panels.solve import answer, node_list, protection, ranking_panel
from bicut.ui.player import pick_cut_arc, show_story

PROBLEMS: dict[str, tuple[str, Callable[..., bicut.Result], str]] = {
    "bicut": ("Global bicut", bicut.global_bicut, ""),
    "st-bicut": ("{s,t}-bicut", bicut.st_bicut, "st"),
    "lin3cut": ("(s,∗,t)-linear-3-cut", bicut.linear_3_cut, "st"),
    "srt-lin3cut": ("(s,r,t)-linear-3-cut", bicut.linear_3_cut, "srt"),
    "sep-k-cut": ("{s,t}-separating k-cut", bicut.separating_k_cut, "st"),
}
HEIGHT = 600  # which keeps the picture in sight below two rows of choices, at 1366×768

document = open_page("Solve", "What is the answer, and how good is it?")
size = len(document.nodes)
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    choices = [name for name in PROBLEMS if size > 2 or "lin3cut" not in name]
    problem = st.selectbox(
        "Problem",
        format_func=lambda name: PROBLEMS[name][0],
        label_visibility="collapsed",
        width=200,
        **pickers.one_of("problem", choices),
    )
    _, solver, roles = PROBLEMS[problem]
    is_global = problem == "bicut"
    ranks = is_global and ranking_panel.wanted() > 1
    method = st.segmented_control(
        "Method",
        format_func=str.capitalize,
        required=True,
        label_visibility="collapsed",
        **pickers.one_of("method", ["exact"] if ranks else ["cheapest", "paper", "exact"]),
    )
    given: dict[str, Any] = (
        dict(zip(roles, pickers.terminal_picker(roles, key="solve"), strict=True)) if roles else {}
    )
    if problem == "sep-k-cut":
        given["k"] = pickers.k_picker(size)
    among, ranked = node_list.listed(document), {}
    if is_global:
        node_list.list_picker(document)
        ranked = ranking_panel.ranking_options()
        given |= {"among": tuple(among)} if len(among) > 1 else {}
    options: dict[str, Any] = {"lead": method}
    with st.popover("Options"):
        if (
            is_global
            and "among" not in given
            and method != "exact"
            and st.toggle(
                "Try every tuple",
                help="Fig. 6 with no shortcut. The time grows with the fourth power of the number of nodes.",
                **pickers.remembered("exhaustive", False, bool),
            )
        ):
            options["exhaustive"] = True
        if limit := st.number_input(
            "Time limit in seconds (0 for none)",
            0,
            86_400,
            **pickers.remembered("limit", 0, range(86_401).__contains__),
        ):
            options["time_limit"] = limit

line = st.container(horizontal=True, vertical_alignment="center", key="choices-cut")
if is_global and node_list.clicking():
    node_list.show_clicking(document, line, HEIGHT)
    st.stop()

protected = protection.protected(document)
answers = protection.solve(solver, document, protected, **given, **options, **ranked)
result = drawn = answers.result if answers else None
ranking = result.ranking if isinstance(result, bicut.BicutResult) else None
place = 0
with line:
    if isinstance(result, bicut.BicutResult) and ranking:
        place = ranking_panel.place_picker(ranking)
        drawn = result.pick(place)
    protection.protection_controls(document, drawn, by_click=not roles)
    if is_global and len(among) == 1:
        st.caption("The list needs a second node. Until then, any two will do.", width="content")

if answers and result and drawn:
    if is_global and result.value == 0:
        notices.zero_beta(document, result.s, result.t)
    story = result_story(drawn, document, answers.rival, place if ranking else None)
else:
    story = closed_story(document, protected)
if roles:
    pickers.clicked(show_story(story, key="solve", pick=True, height=HEIGHT), roles)
elif arc := pick_cut_arc(story, key="solve", height=HEIGHT):
    protection.protect(document, arc)
    st.rerun()

with st.container(key="choices-answer"):
    if ranking:
        ranking_panel.show_ranking(ranking)
    left, right = st.columns(2, gap="large")
    with left:
        if drawn:
            answer.show_effect(drawn, document)
            answer.show_arcs(drawn)
    with right:
        if protected:
            protection.show_growth(solver, document, line, **given, **options)
        if result and drawn:
            answer.show_run(result, drawn, document)
    thesis = st.expander("Global against fixed terminals", key="thesis", on_change="rerun")
    if thesis.open:
        with thesis:
            show_thesis(document)
